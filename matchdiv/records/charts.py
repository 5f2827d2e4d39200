"""Writing a chart or a heat map as CSV or SVG."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from ..base.errors import InputError
from ..base.files import write_text
from ..pictures.chart import Axis, Chart, Map
from ..pictures.chart_figure import chart_figure, map_figure
from .drawings import svg_lines
from .tables import write_csv


def export_chart(path: Path, chart: Chart | Map) -> None:
    if path.suffix.lower() not in (".csv", ".svg"):
        raise InputError(f"{path}: a chart's name must end in .csv or .svg")
    if not any(chart.values if isinstance(chart, Map) else (c.points for c in chart.curves)):
        raise InputError("the chart has no points yet")
    if path.suffix.lower() == ".csv":
        write_csv(path, _cells(chart) if isinstance(chart, Map) else _points(chart))
    else:
        figure = map_figure(chart) if isinstance(chart, Map) else chart_figure(chart)
        write_text(path, "\n".join(svg_lines(figure)) + "\n")


def _named(axis: Axis, value: float | None) -> object:
    if value is not None and value in range(len(axis.names)):
        return axis.names[int(value)]
    return value


def _points(chart: Chart) -> Iterator[Sequence[object]]:
    """Yield a row for each point, and one without a y for each x that only the band has."""
    yield "curve", "x", "y", "low", "high"
    for curve in chart.curves:
        band = {x: ends for x, *ends in curve.band}
        drawn = {x for x, _ in curve.points}
        for x, y in [*curve.points, *((x, None) for x in band if x not in drawn)]:
            yield curve.label, _named(chart.x, x), _named(chart.y, y), *band.get(x, ("", ""))


def _cells(heat: Map) -> Iterator[Sequence[object]]:
    yield "x", "y", "value"
    for row, values in zip(heat.rows, heat.values, strict=True):
        for column, value in zip(heat.columns, values, strict=True):
            yield column, row, value
