"""A study's charts: the diversity against the budget, and the runtime against the size."""

from collections import defaultdict
from typing import NamedTuple

from ..model.measures import wording_of
from ..pictures.chart import Axis, Chart, Curve
from .analysis import Findings, PointResult, Series, variant

_MOST_PROBLEMS = 12  # past this many, a report draws only the last problem of each grid
NO_TRACES = "These runs were stored without their diversity at fixed budgets; sweep anew for it."


class Panel(NamedTuple):
    chart: Chart
    points: list[PointResult]  # those that the chart shows


def growth_panels(findings: Findings) -> list[Panel]:
    """Return a log-log chart for each grid, algorithm and size that grows."""
    groups = defaultdict(list)
    for series in findings.series:
        groups[f"{series.grid} · {series.algorithm} · against {series.axis}"].append(series)
    return [_growth(title, group) for title, group in groups.items()]


def _growth(title: str, group: list[Series]) -> Panel:
    guides: list[Curve] = []
    curves = []
    for ink, series in enumerate(group):
        summaries = [(p.size(series.axis), p.summary) for p in series.points if p.summary]
        points = [(size, summary.mean) for size, summary in summaries]
        band = [
            (x, max(s.interval[0], s.mean / 10), s.interval[1]) for x, s in summaries if s.interval
        ]
        slope = f": slope {series.fit.exponent:.2f}" if series.fit else ""
        mark = " ✗" if series.estimate and series.failures else ""
        curves.append(Curve(series.label + slope + mark, points, ink, band, "both"))
        if series.estimate:
            (x0, y0), (x1, _) = points[0], points[-1]
            label = f"the paper's slope {series.estimate:g}"
            is_new = all(guide.label != label for guide in guides)
            ends = [(x0, y0), (x1, y0 * (x1 / x0) ** series.estimate)]
            guides.append(Curve(label if is_new else "", ends, None))
    failures = dict.fromkeys(f for series in group if series.estimate for f in series.failures)
    remark = f"✗ At some points, the theorem {', '.join(failures)}." if failures else ""
    axes = Axis(group[0].axis, log=True), Axis("mean iterations, with the 95% interval", log=True)
    points_shown = [point for series in group for point in series.points]
    return Panel(Chart(title, *axes, guides + curves, remark), points_shown)


def budget_panels(findings: Findings, every: bool = False) -> list[Panel]:
    """Return a chart for each problem, with a curve for each algorithm and setting.

    A large study gives only the last problem of each grid, unless ``every`` is set.
    """
    groups: dict[str, list[PointResult]] = defaultdict(list)
    for point in (point for point in findings.points if point.rows):
        groups[_problem(point)].append(point)
    if len(groups) > _MOST_PROBLEMS and not every:
        grids = findings.results.study.grids
        last = {_problem(findings.points[grid.entries[-1].point]) for grid in grids}
        groups = {title: group for title, group in groups.items() if title in last}
    traced = {title: [point for point in group if point.trace] for title, group in groups.items()}
    return [_at_budgets(title, group) for title, group in traced.items() if group]


def lacks_traces(findings: Findings) -> bool:
    return any(point.trace is None for point in findings.points)


def _problem(point: PointResult) -> str:
    config = point.config
    return " · ".join([point.point.label, f"μ {config.mu}", *config.problem_labels])


def _at_budgets(title: str, group: list[PointResult]) -> Panel:
    curves = [
        Curve(
            point.config.algorithm + variant(point.config, with_problem=False),
            [(at.iteration, at.median) for at in point.trace or ()],
            ink,
            [(at.iteration, at.low, at.high) for at in point.trace or ()],
        )
        for ink, point in enumerate(group)
    ]
    row, times = group[0].rows[0], [x for curve in curves for x, _ in curve.points]
    if row.optimum is not None:
        ends = [(min(times), row.optimum), (max(times), row.optimum)]
        curves.insert(0, Curve("optimum" if row.optimum_is_exact else "bound", ends, None))
    name = wording_of(group[0].config.measure).title.lower()
    axes = Axis("iteration", log=True), Axis(f"{name}: median and quartiles")
    return Panel(Chart(title, *axes, curves), group)
