"""What the paper says of a setup: its regime, bound and estimate, and the drift in its proof."""

from math import e, log
from typing import NamedTuple

from ..base.text import counted
from ..graphs.families import Complete, PathGraph
from .config import Config


class Claim(NamedTuple):
    """The paper's runtime bound O(μ^a m^b), up to logarithms, and its estimate μ m^c."""

    bound: str
    bound_mu: float
    bound_m: float
    estimate: str
    estimate_m: float


CLAIMS = {
    ("big gap", "ea"): Claim("O(μ²m² log m)", 2, 2, "μm²", 2),
    ("big gap", "2p"): Claim("O(μ²n² log n)", 2, 1, "μm", 1),  # n² grows like m at a fixed gap
    ("small gap", "ea"): Claim("O(μ²m⁴ log m)", 2, 4, "μm^2.5", 2.5),
    ("small gap", "2p"): Claim("O(μ²m² log m)", 2, 2, "μm", 1),
    ("path", "ea"): Claim("O(μ³m³)", 3, 3, "μm³", 3),
    ("path", "2p"): Claim("O(μ³m²)", 3, 2, "μm²", 2),
}
TRAP_BOUND = "Ω(m^3.5)"
TRAP_EXPONENT = 3.5


class Drift(NamedTuple):
    """The proof's lower bound on the expected gain of one iteration."""

    multiplicative: bool
    delta: float
    formula: str

    def at(self, deficit: float) -> float:
        return self.delta * deficit if self.multiplicative else self.delta

    def runtime_bound(self, deficit: float) -> float:
        if not deficit:
            return 0.0
        return ((1 + log(deficit)) if self.multiplicative else deficit) / self.delta


class Theory(NamedTuple):
    regime: str | None = None
    condition: str = ""
    claim: Claim | None = None
    estimate: float | None = None
    drift: Drift | None = None
    failures: tuple[str, ...] = ()  # the preconditions that do not hold

    @property
    def hypotheses(self) -> list[str]:
        """The failures without this setup's own figures, so that several setups can share them."""
        return [failure.partition(" = ")[0] for failure in self.failures]


def theory_of(config: Config) -> Theory:
    family, mu = config.family, config.mu
    failures = []
    if config.additions:
        return Theory()
    if isinstance(family, Complete):
        small, large = sorted((family.left, family.right))
        regime, sign = ("big gap", ">") if large - small > mu else ("small gap", "≤")
        condition = f"gap {large - small} {sign} μ {mu}"
        if small == large:
            failures.append("needs |R| < |L|")
        if 2 * mu >= small:
            side = "R" if family.right <= family.left else "L"
            failures.append(f"needs μ < |{side}|/2 = {small / 2:g}")
    elif isinstance(family, PathGraph):
        matchings = 1 if family.length % 2 else family.length // 2 + 1
        regime, condition = "path", counted(matchings, "matching")
        if family.length % 2:
            failures.append("needs an even m")
        elif mu >= matchings:
            failures.append(f"needs μ < m/2 + 1 = {matchings}")
    else:
        return Theory()
    claim = CLAIMS.get((regime, config.algorithm))
    if not claim:
        return Theory(regime, condition, failures=("needs algorithm ea or 2p",))
    if config.rate != 1:
        failures.append("needs rate 1")
    if config.ties != "random":
        failures.append("needs ties random")
    drift = _drift(regime, config.algorithm, mu, family.vertices, family.edges)
    estimate = mu * float(family.edges) ** claim.estimate_m
    return Theory(regime, condition, claim, estimate, drift, tuple(failures))


def estimate_caveats(config: Config) -> list[str]:
    """Return why the paper's estimate does not apply. Unlike its bound, it assumes its start."""
    failures = list(theory_of(config).failures)
    return failures if config.start == "paper" else [*failures, "needs start paper"]


def _drift(regime: str, algorithm: str, mu: int, n: int, m: int) -> Drift:
    if regime == "path" and algorithm == "ea":
        return Drift(False, 1 / (e * mu * m**2), "1/(eμm²)")
    if regime == "path":
        return Drift(False, 1 / (2 * e * mu * n), "1/(2eμn)")
    size, letter = (m, "m") if algorithm == "ea" else (n, "n")
    power, raised = (2, "²") if regime == "big gap" else (4, "⁴")
    return Drift(True, 1 / (e * mu**2 * size**power), f"X/(eμ²{letter}{raised})")
