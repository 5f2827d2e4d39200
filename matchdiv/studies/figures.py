"""A study's charts as a PNG, PDF or SVG file."""

from pathlib import Path
from typing import Any

from ..base.errors import InputError
from ..base.files import atomic_writer
from ..base.text import printable
from ..pictures.chart import Chart, Curve
from .analysis import Findings
from .charts import budget_panels, growth_panels

_FORMATS = ("png", "pdf", "svg")
_MARKERS = "osD^v<>"
_MOST_PANELS = 60
_FEW_DECADES, _MOST_TICKS = 1_000, 7  # a shorter axis gets plain numbers, and not powers of ten


def export_figure(path: Path, findings: Findings) -> None:
    format = path.suffix.lower().lstrip(".")
    if format not in _FORMATS:
        raise InputError(f"{path}: a figure's name must end in .png, .pdf or .svg")
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError("figures need matplotlib: install matchdiv's extra [figures]") from None
    panels = growth_panels(findings) + budget_panels(findings)
    if not 0 < len(panels) <= _MOST_PANELS:
        raise InputError(
            f"a figure takes 1 to {_MOST_PANELS} panels, and this study has {len(panels)}; "
            "a panel needs runs with their diversity at budgets, or finished points of two sizes"
        )
    columns = min(2, len(panels))
    rows = -(-len(panels) // columns)
    figure = Figure(figsize=(5.6 * columns, 3.7 * rows), layout="constrained")
    for index, panel in enumerate(panels, 1):
        _draw_chart(figure.add_subplot(rows, columns, index), panel.chart)
    with atomic_writer(path) as file:
        figure.savefig(file, format=format, dpi=150)


def _plain(text: str) -> str:
    return printable(text).replace("$", r"\$")


def _draw_chart(axes: Any, chart: Chart) -> None:
    axes.set_title(_plain(chart.title), fontsize=10)
    axes.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
    axes.set(xlabel=_plain(chart.x.label), ylabel=_plain(chart.y.label))
    for curve in chart.curves:
        _draw_curve(axes, curve)
    low, high = chart.spans()[0]
    if high < _FEW_DECADES * low:
        axes.xaxis.set_major_formatter("{x:,.0f}")
        axes.set_xticks(chart.x.ticks(low, high, _MOST_TICKS))
        axes.set_xticks([], minor=True)
    axes.grid(alpha=0.25)
    axes.legend(fontsize=8, frameon=False, title=_plain(chart.remark), title_fontsize=7)


def _draw_curve(axes: Any, curve: Curve) -> None:
    xs, ys = ([*map(float, values)] for values in zip(*curve.points, strict=True))
    if curve.ink is None:
        axes.plot(xs, ys, "--", color="grey", linewidth=0.8, label=_plain(curve.label))
        return
    colour, marker = f"C{curve.ink}", _MARKERS[curve.ink % len(_MARKERS)]
    axes.plot(
        xs, ys, color=colour, marker=marker, markersize=3, linewidth=1, label=_plain(curve.label)
    )
    if curve.band:
        band = ([*map(float, values)] for values in zip(*curve.band, strict=True))
        axes.fill_between(*band, color=colour, alpha=0.2, linewidth=0)
