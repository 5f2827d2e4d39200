"""A chart or a heat map as a figure for print."""

from collections.abc import Iterable, Sequence
from math import ceil, inf
from textwrap import wrap

import numpy as np

from .chart import Axis, Chart, Curve, Map
from .figure import LETTER, Dot, Figure, Mark, Point, Rule, Shape, Word

_INKS = ("005FAF", "8700AF", "878700", "008787", "AF005F", "262626")  # as in the lab's light theme
_HEAT = ((215, 255, 255), (175, 175, 255), (255, 175, 175), (215, 95, 0))  # from low to high
_LEFT, _TOP, _LINE = 54, 38, 11
_SCALE_STEPS = 40

Span = tuple[float, float]


def _number(value: float) -> str:
    return (
        f"{value:,.10g}" if abs(value) < 1e7 else f"{value:g}".replace("e+0", "e").replace("+", "")
    )


def _widest(texts: Iterable[str]) -> float:
    return LETTER * max(map(len, texts), default=0)


def _ticks(axis: Axis, span: Span, most: int) -> dict[float, str]:
    return {
        tick: axis.names[int(tick)] if axis.names else _number(tick)
        for tick in axis.ticks(*span, most)
    }


def _box(corner: Point, opposite: Point, colour: str) -> Shape:
    return Shape([corner, (opposite[0], corner[1]), opposite, (corner[0], opposite[1])], colour)


class Plot:
    """A pair of axes with their ticks and titles, and the marks that are drawn between them."""

    def __init__(self, x: Axis, y: Axis, spans: tuple[Span, Span], size: Point) -> None:
        self._x, self._y, self._spans = x, y, spans
        y_ticks = _ticks(y, spans[1], 6)
        self.left = max(_LEFT, _widest(y_ticks.values()) + 16)
        self.right, self.top, self.bottom = self.left + size[0], _TOP, _TOP + size[1]
        corners = [(self.left, self.top), (self.left, self.bottom), (self.right, self.bottom)]
        self.shapes: list[Shape] = []
        self.marks: list[Mark] = [
            Rule(corners[0], corners[1], "left", 0.5),
            Rule(corners[1], corners[2], "left", 0.5),
            Word((10, self.top - 11), y.title, "start", "left"),
            Word(((self.left + self.right) / 2, self.bottom + 23), x.title, "middle", "left"),
        ]
        for tick, text in y_ticks.items():
            down = self.place((spans[0][0], tick))[1]
            self.marks.append(Word((self.left - 5, down), text, "end", "left"))
            if not y.names:
                self.shapes.append(Shape([(self.left, down), (self.right, down)], "idle", 0.3))
        free = 0.0
        for tick, text in _ticks(x, spans[0], 6).items():
            across, half = self.place((tick, spans[1][0]))[0], _widest([text]) / 2
            self.marks.append(Rule((across, self.bottom), (across, self.bottom + 3), "left", 0.5))
            if across - half >= free:
                self.marks.append(Word((across, self.bottom + 10), text, "middle", "left"))
                free = across + half + 2

    def place(self, point: Point) -> Point:
        across = self._x.share(point[0], *self._spans[0]) * (self.right - self.left)
        up = self._y.share(point[1], *self._spans[1]) * (self.bottom - self.top)
        return self.left + across, self.bottom - up

    def figure(self, title: str, remark: str, margin: float) -> Figure:
        """Return the whole figure, with at least ``margin`` to the right of the axes."""
        width = max(self.right + max(margin, 24), _widest([title]) + 20)
        lines = wrap(remark, int((width - 20) / LETTER))
        words = [Word((10, 11), title, "start")] + [
            Word((10, self.bottom + 37 + index * _LINE), line, "start", "left")
            for index, line in enumerate(lines)
        ]
        height = self.bottom + 34 + len(lines) * _LINE
        return Figure(width, height, [*self.marks, *words], self.shapes)


def _ink(curve: Curve) -> str:
    return "left" if curve.ink is None else _INKS[curve.ink % len(_INKS)]


def _draw_curve(plot: Plot, curve: Curve) -> None:
    places = [plot.place(point) for point in curve.points]
    if curve.band:
        lows = [plot.place((x, low)) for x, low, _ in curve.band]
        highs = [plot.place((x, high)) for x, _, high in curve.band]
        if len(lows) == 1:
            plot.shapes.append(Shape(lows + highs, _ink(curve), 6, opacity=0.18))
        else:
            plot.shapes.append(Shape(lows + highs[::-1], _ink(curve), opacity=0.18))
    if curve.shape != "dots" and places:
        is_guide = curve.ink is None
        plot.shapes.append(Shape(places, _ink(curve), 0.7 if is_guide else 1.1, is_guide))
    if curve.shape != "line" or len(places) == 1:
        plot.marks += [Dot(place, "paper", _ink(curve)) for place in places]


def _label_ends(plot: Plot, curves: Sequence[Curve]) -> None:
    """Write each label right of its curve's end, and move apart those that would collide."""
    ends = [
        (plot.place(curve.points[-1]), curve) for curve in curves if curve.label and curve.points
    ]
    taken: list[tuple[float, float, float]] = []  # each label's left, right and y
    for index, ((x, y), curve) in enumerate(sorted(ends, key=lambda end: end[0][1])):
        left, right = x + 6, x + 6 + _widest([curve.label])
        below = [other + _LINE for start, end, other in taken if start < right and left < end]
        lowest = plot.bottom - (len(ends) - 1 - index) * _LINE
        taken.append((left, right, max(min(y, lowest), plot.top, *below)))
        plot.marks.append(Word((left, taken[-1][2]), curve.label, "start", _ink(curve)))


def chart_figure(chart: Chart) -> Figure:
    """Draw a chart, which must have a point."""
    plot = Plot(chart.x, chart.y, chart.spans(), (300, max(170, _LINE * len(chart.curves))))
    for curve in chart.curves:
        _draw_curve(plot, curve)
    _label_ends(plot, chart.curves)
    margin = _widest(curve.label for curve in chart.curves) + 14
    return plot.figure(chart.title, chart.remark, margin)


def _heat(level: float) -> str:
    stops = np.linspace(0, 1, len(_HEAT))
    return "".join(f"{round(np.interp(level, stops, part)):02X}" for part in np.transpose(_HEAT))


def _draw_scale(plot: Plot, heat: Map) -> None:
    axis, low, high = heat.scale()
    x, height = plot.right + 14, plot.bottom - plot.top
    for step in range(_SCALE_STEPS):  # each reaches the top, so that no seams show
        corner = (x, plot.bottom - height * step / _SCALE_STEPS)
        plot.shapes.append(_box(corner, (x + 9, plot.top), _heat((step + 0.5) / _SCALE_STEPS)))
    for tick, text in _ticks(axis, (low, high), 6).items():
        y = plot.bottom - height * heat.level(tick)
        plot.marks += [Rule((x + 9, y), (x + 12, y), "left", 0.5), Word((x + 15, y), text, "start")]
    plot.marks.append(Word((x, plot.top - 11), axis.title, "start", "left"))
    if any(inf in row for row in heat.values):
        plot.shapes.append(_box((x, plot.bottom + 10), (x + 9, plot.bottom + 19), "idle"))
        plot.marks.append(Word((x + 15, plot.bottom + 14.5), "over budget", "start"))


def map_figure(heat: Map) -> Figure:
    x, y = Axis(heat.x_label, names=heat.columns), Axis(heat.y_label, names=heat.rows)
    width = max(300, len(heat.columns) * ceil(_widest(heat.columns) + 4))
    plot = Plot(x, y, (x.span(()), y.span(())), (width, max(170, _LINE * len(heat.rows))))
    for row, values in enumerate(heat.values):
        for column, value in enumerate(values):
            if value is not None:
                corners = (plot.place((column + side, row + side)) for side in (-0.49, 0.49))
                colour = "idle" if value == inf else _heat(heat.level(value))
                plot.shapes.append(_box(next(corners), next(corners), colour))
    stairs = [
        plot.place((cells - 0.5, row + side))
        for row, cells in enumerate(heat.border)
        for side in (-0.5, 0.5)
    ]
    if stairs:
        plot.shapes += [Shape(stairs, "paper", 3), Shape(stairs, "ink", 1.2)]
    _draw_scale(plot, heat)
    return plot.figure(heat.title, heat.remark, max(90, _widest([heat.scale()[0].title]) + 20))
