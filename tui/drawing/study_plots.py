"""A study's series as log-log curves."""

from collections.abc import Sequence

from rich.style import Style
from rich.text import Text

from matchdiv.studies.analysis import Series

from .plots import Axis, Curve, plot


def plot_panel(
    panel: list[Series], width: int, height: int, styles: Sequence[Style], frame: Style
) -> list[Text]:
    guides: list[Curve] = []
    curves = []
    for index, series in enumerate(panel):
        points = [(p.size(series.axis), p.summary.mean) for p in series.points if p.summary]
        slope = f": slope {series.fit.exponent:.2f}" if series.fit else ""
        marker = "●x+o#%@"[index % 7]
        style = styles[index % len(styles)]
        curves.append(Curve(series.label + slope, points, style, joined=False, marker=marker))
        if series.estimate:
            (x0, y0), (x1, _) = points[0], points[-1]
            ends = [(x0, y0), (x1, y0 * (x1 / x0) ** series.estimate)]
            guides.append(Curve("" if guides else "the paper's slope", ends, frame, marker="·"))
    axes = Axis(panel[0].axis, log=True), Axis("mean iterations", log=True)
    return plot(guides + curves, *axes, width, height, frame)
