"""How numbers and setups are written, on the command line and in the lab alike."""

import re
from math import inf

from matchdiv.model.config import Config
from matchdiv.model.measures import wording_of
from matchdiv.model.settings import DEFAULT_WITHIN, DIGESTS, addition_label

_DISTINGUISHING: tuple[str, ...] = (
    "instance",
    "algorithm",
    "mu",
    "ties",
    "rate",
    "start",
    "engine",
    "seed",
)
_DISTINGUISHING += ("measure", "values", "within", "forbid", "pin", *DIGESTS.values())
_SETTING_NAMES = {"instance": "", "algorithm": "", "mu": "μ "}

FREE_CELL = "·"
ENDINGS = {
    "optimal": "optimum reached",
    "max-iterations": "iteration limit reached",
    "time-limit": "time limit reached",
    "stopped": "end of the recording",
}


def rounded(value: float, below: float = 1e5) -> str:
    """Write a number briefly, as in 0.00123 or 48,211, and from ``below`` on as in 5.09e7."""
    if abs(value) >= below or 0 < abs(value) < 1e-3:
        mantissa, exponent = f"{value:.2e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def roughly(value: float) -> str:
    """Write a number rounded to two significant digits."""
    return rounded(float(f"{value:.2g}"), below=1e4)


def significant(value: float, digits: int) -> str:
    """Write a number with at most ``digits`` significant digits, using an exponent if needed."""
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:,.{digits}g}")


def chance(probability: float, decimals: int) -> str:
    """Write a probability that is below 1, so that rounding never makes it exactly 0 or 1."""
    text = f"{probability:.{decimals}f}".rstrip("0").rstrip(".")
    return "just below 1" if text == "1" else "about 0" if text == "0" and probability else text


def fitted(value: int, width: int) -> str:
    """Write a number exactly if it fits in ``width`` characters, and otherwise rounded."""
    exact = f"{value:,}"
    return exact if len(exact) <= width else rounded(value, below=0)


def number(diversity: float, digits: int = 6) -> str:
    """Write a diversity: a whole number with all its digits, and any other with ``digits``."""
    is_whole = isinstance(diversity, int) or (diversity.is_integer() and abs(diversity) < 1e15)
    return (f"{int(diversity):,}" if is_whole else significant(diversity, digits)).replace("-", "−")


def signed(gain: float) -> str:
    return "±0" if not gain else f"{'+' if gain > 0 else ''}{number(gain, 3)}"


def duration(seconds: float) -> str:
    if seconds < 1:
        return f"{seconds * 1000:.2g} ms" if seconds < 0.01 else f"{seconds * 1000:.0f} ms"
    if seconds < 60:
        return f"{seconds:.1f} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if minutes < 60 else f"{minutes // 60} h {minutes % 60} min"


def of_optimum(diversity: float, optimum: float | None, exact: bool, measure: str) -> str:
    reached = f"{wording_of(measure).symbol} {number(diversity)}"
    if optimum is None or optimum == inf:
        return reached
    return f"{reached} of {'' if exact else 'bound '}{number(optimum)}"


def setting(config: Config, key: str) -> str:
    value = config.start_name if key == "start" else getattr(config, key)
    if key in DIGESTS.values():
        return addition_label(key, value) if value else "built in"
    if key in ("values", "within", "forbid", "pin"):
        return addition_label(
            key, value or {"values": "none", "within": DEFAULT_WITHIN}.get(key, ())
        )
    return _SETTING_NAMES.get(key, f"{key} ") + (f"{value:g}" if key == "rate" else str(value))


def algorithm_title(config: Config) -> str:
    return config.method.title if config.method else config.algorithm


def headline(config: Config, title: str) -> list[str]:
    """Return the phrases that name a run, the most important first."""
    plain = Config()
    unusual = [key for key in _DISTINGUISHING[3:7] if getattr(config, key) != getattr(plain, key)]
    parts = [title, algorithm_title(config), f"μ {config.mu}"]
    parts += [
        label for label in dict.fromkeys(config.addition_labels) if not label.startswith("values")
    ]
    parts += [setting(config, key) for key in ("seed", *unusual)]
    if config.runs_literally and "engine" not in unusual:
        parts.append("engine literal")
    return parts


def distinguishing_labels(configs: list[Config]) -> list[str]:
    """Label each setup with only the settings in which the setups differ."""
    keys = [key for key in _DISTINGUISHING if len({getattr(c, key) for c in configs}) > 1]
    implied = [DIGESTS[key] for key in keys if key in DIGESTS]  # another name has another version
    keys = [key for key in keys if key not in implied] or ["algorithm", "seed"]
    return [
        " · ".join(dict.fromkeys(setting(config, key).rpartition("/")[2] for key in keys))
        for config in configs
    ]
