"""A study's log-log panels as a PNG, PDF or SVG file."""

from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import InputError
from ..base.files import atomic_writer
from ..base.text import printable
from .analysis import Findings, Series

_FORMATS = ("png", "pdf", "svg")
_MARKERS = "osD^v<>"
_MOST_PANELS = 60


def export_figure(path: Path, findings: Findings) -> None:
    format = path.suffix.lower().lstrip(".")
    if format not in _FORMATS:
        raise InputError(f"{path}: a figure's name must end in .png, .pdf or .svg")
    try:
        from matplotlib.figure import Figure
    except ImportError:
        raise InputError("figures need matplotlib: install matchdiv's extra [figures]") from None
    panels = findings.panels()
    if not 0 < len(panels) <= _MOST_PANELS:
        raise InputError(
            f"a figure takes 1 to {_MOST_PANELS} panels, and this study has {len(panels)}; "
            "a panel needs finished points of two sizes"
        )
    columns = min(2, len(panels))
    rows = -(-len(panels) // columns)
    figure = Figure(figsize=(5.6 * columns, 3.7 * rows), layout="constrained")
    for index, (title, curves) in enumerate(panels.items(), 1):
        axes = figure.add_subplot(rows, columns, index, xscale="log", yscale="log")
        axes.set_title(_plain(title), fontsize=10)
        axes.set(xlabel=curves[0].axis, ylabel="mean iterations (95% interval)")
        for number, series in enumerate(curves):
            _draw(axes, series, number)
        axes.xaxis.set_major_formatter("{x:,.0f}")
        sizes = [point.size(series.axis) for series in curves for point in series.points]
        axes.set_xlim(min(sizes) / 1.1, max(sizes) * 1.1)
        axes.set_xticks(np.unique(np.geomspace(min(sizes), max(sizes), 5).round()))
        axes.set_xticks([], minor=True)
        axes.grid(alpha=0.25)
        axes.legend(fontsize=8, frameon=False)
    with atomic_writer(path) as file:
        figure.savefig(file, format=format, dpi=150)


def _plain(text: str) -> str:
    return printable(text).replace("$", r"\$")


def _draw(axes: Any, series: Series, number: int) -> None:
    x = np.array([point.size(series.axis) for point in series.points], dtype=float)
    summaries = [point.summary for point in series.points if point.summary]
    y = np.array([summary.mean for summary in summaries])
    errors = [s.interval[1] - s.mean if s.interval else 0 for s in summaries]
    slope = f": slope {series.fit.exponent:.2f}" if series.fit else ""
    style = {"color": f"C{number}", "marker": _MARKERS[number % len(_MARKERS)], "markersize": 3.5}
    axes.errorbar(x, y, errors, linewidth=1, label=_plain(series.label) + slope, **style)
    if series.estimate and len(x) > 1:
        label = f"the paper's slope {series.estimate:g}"
        guide = y[0] * (x / x[0]) ** series.estimate
        axes.plot(x, guide, "--", color=f"C{number}", linewidth=0.8, label=label)
