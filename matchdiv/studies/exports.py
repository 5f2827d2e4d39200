"""A study's findings for other programs: JSON, CSV and LaTeX."""

from pathlib import Path
from typing import Any

from ..base.files import write_text
from ..base.text import latex_text
from ..model.config import Config
from ..model.parsers import Lists, items_of
from ..records.tables import latex_table, write_csv
from .analysis import Findings, PointResult, Series
from .comparisons import Comparison

_SETTINGS = ("algorithm", "mu", "ties", "rate", "start")
_ADDITIONS = ("measure", "values", "within", "forbid", "pin")
_OUTCOME = ("seed", "iterations", "status", "diversity", "optimum", "optimum_is_exact", "edges")


def _setup(point: PointResult) -> dict[str, Any]:
    return {"instance": point.point.label} | _settings(point.config)


def _settings(config: Config) -> dict[str, Any]:
    return {key: getattr(config, key) for key in _SETTINGS} | {"start": config.start_name}


def _additions(config: Config) -> dict[str, Any]:
    return {key: getattr(config, key) for key in _ADDITIONS}


def as_data(findings: Findings, comparisons: list[Comparison]) -> dict[str, Any]:
    study, rows, _ = findings.results
    return {
        "title": study.title,
        "runs_planned": study.runs,
        "runs_stored": len(rows),
        "points": [
            _setup(point)
            | _additions(point.config)
            | {
                "runs": len(point.rows),
                "finished": len(point.runtimes),
                "over_budget": point.over_budget,
                "share_of_optimum": point.share_of_optimum,
                "trace": None if point.trace is None else [at._asdict() for at in point.trace],
            }
            | (
                point.summary._asdict()
                if point.summary
                else dict.fromkeys(("mean", "sd", "interval"))
            )
            for point in findings.points
        ],
        "fits": [
            {
                "grid": series.grid,
                "series": series.label,
                "algorithm": series.algorithm,
                "variable": "mu" if series.axis == "μ" else "m",
                "points": len(series.points),
                "points_left_out": series.left_out,
                "exponent": series.fit.exponent if series.fit else None,
                "interval": series.fit.interval if series.fit else None,
                "regime": series.regime,
                "paper_estimate": series.estimate,
                "paper_bound": series.bound,
                "failed_hypotheses": series.failures,
                "verdict": series.verdict,
            }
            for series in findings.series
        ],
        "comparisons": [*map(_comparison, comparisons)],
    }


def _comparison(test: Comparison) -> dict[str, Any]:
    first, second, better = _setup(test.first), _setup(test.second), test.better
    return (
        first
        | _additions(test.first.config)
        | {
            "setting": test.setting,
            "value": first[test.setting],
            "other_value": second[test.setting],
            "other_algorithm": second["algorithm"],
            "better": _setup(better)[test.setting] if better else None,
            "p_value": test.p_value,
            "p_holm": test.p_holm,
            "effect_size": test.effect_size,
            "share_faster": test.effect_size,
        }
    )


def export_runs(path: Path, findings: Findings) -> None:
    """Write a CSV row for each run, without its seconds, so that two sweeps give the same file."""
    points = findings.results.study.points
    added = _ADDITIONS if any(point.config.additions for point in points) else ()
    lines: list[list[object]] = [["instance", *_SETTINGS, "repetition", *_OUTCOME, *added]]
    for row in findings.results.rows:
        config, _, label = points[row.point]
        settings = _settings(config).values()
        lines.append([label, *settings, row.repetition, *(getattr(row, key) for key in _OUTCOME)])
        lines[-1] += [_cell(getattr(config, key)) for key in added]
    write_csv(path, lines)


def _cell(setting: Lists | None) -> str:
    items = items_of(setting or ())
    return "; ".join(item if isinstance(item, str) else "–".join(item) for item in items)


def fit_text(series: Series) -> str:
    if not series.fit:
        return "–"
    exponent, interval = series.fit
    return f"{exponent:.2f}" + (" [{:.2f}, {:.2f}]".format(*interval) if interval else "")


def _latex(text: str) -> str:
    return latex_text(text).replace("μ", r"$\mu$").replace("Ω", r"$\Omega$").replace("–", "--")


def _number(value: float | None) -> str:
    if value is None:
        return "--"
    mantissa, _, exponent = f"{value:.4g}".partition("e")
    return rf"${mantissa} \cdot 10^{{{int(exponent)}}}$" if exponent else mantissa


def _claimed(exponent: float | None, series: Series) -> str:
    return _number(exponent) + (r"$^\dagger$" if exponent and series.failures else "")


def export_latex(path: Path, findings: Findings) -> None:
    fits = (
        [
            *map(_latex, (s.label, s.algorithm, s.axis, fit_text(s))),
            *(_claimed(exponent, s) for exponent in (s.estimate, s.bound)),
        ]
        for s in findings.series
    )
    header = ["Series", "Algorithm", "In", r"Exponent [95\%]", "Estimate", "Bound"]
    tables = [latex_table(header, fits, "lllrrr")]
    if any(series.failures for series in findings.series):
        tables[0] += r"\par $^\dagger$ A hypothesis of the theorem fails at some point." + "\n"
    header = ["Instance", "Algorithm", r"$\mu$", "Ties", "Rate", "Start", "Finished", "Mean", "SD"]
    header.append(r"95\% interval")
    for grid in findings.results.study.grids:
        rows = (
            [
                _latex(", ".join([point.point.label, *point.config.addition_labels])),
                *(_latex(str(value)) for value in _settings(point.config).values()),
                f"{len(point.runtimes)} of {len(point.rows)}",
                *map(_number, point.summary[:2] if point.summary else (None, None)),
                " to ".join(map(_number, (point.summary.interval or ()) if point.summary else ())),
            ]
            for point in (findings.points[entry.point] for entry in grid.entries)
        )
        note = f"% {latex_text(grid.name)}. Means are of the finished runs alone.\n"
        tables.append(note + latex_table(header, rows, "llrlrlrrrr"))
    write_text(path, "\n".join(tables))
