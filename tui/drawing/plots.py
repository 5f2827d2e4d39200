"""A chart as lines of styled text: thin braille curves, stippled bands, and labels at the ends.

The lab and the reports share it. plotext draws the curves, and the rest is set around them.
"""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import groupby, product

from rich.cells import cell_len
from rich.style import Style
from rich.text import Text

from matchdiv.pictures.chart import Chart, Curve, Point

from ..terminal.glyphs import ascii_only, shown
from ..terminal.themes import Palette
from ..wording import rounded
from .canvas import Canvas, Place
from .lines import Line, clipped, wrapped

_MARKS, _GUIDE_MARK = "*xo+#%@", "-"  # without colour, curves differ in their character
_BAND, _CURVE, _TEXT = range(3)  # ranks on the canvas
_BAR = range(-3, 4)  # dots to either side
_MOST_TICKS = 10
_SMALLEST = (24, 6)
_FIRST_COLOUR = 16  # plotext draws curve i in this colour plus i


def plot(chart: Chart, width: int, height: int, colours: Palette) -> list[Line]:
    """Draw a chart, with its remark below. Labels that find no room go into a legend."""
    if not any(curve.points for curve in chart.curves):
        return []
    remark = wrapped([(chart.remark, colours.muted)], width)[: height // 4] if chart.remark else []
    height -= len(remark)
    if width < _SMALLEST[0] or height < _SMALLEST[1]:
        return _legend(chart.curves, width, colours)[:height] + remark
    drawn = _Plot(chart, width, height, colours, has_labels=True)
    if not drawn.label_all():
        legend = _legend(chart.curves, width, colours)[: max(1, height // 3)]
        drawn = _Plot(chart, width, height - len(legend), colours, has_labels=False)
        remark = legend + remark
    return drawn.canvas.lines() + remark


def _style(curve: Curve, colours: Palette) -> Style:
    return colours.muted if curve.ink is None else colours.curves[curve.ink % len(colours.curves)]


def _mark(curve: Curve, colours: Palette) -> str:
    """Return the character that draws a curve, or "" if it is drawn in braille."""
    if colours.has_colour and not ascii_only():
        return ""
    return _GUIDE_MARK if curve.ink is None else _MARKS[curve.ink % len(_MARKS)]


def _legend(curves: Sequence[Curve], width: int, colours: Palette) -> list[Line]:
    parts: list[tuple[str, Style | None]] = []
    for curve in (curve for curve in curves if curve.label):
        entry = f"{_mark(curve, colours) or '─'} {clipped(curve.label, width - 2)}"
        # Spaces that do not break keep an entry on one line.
        parts += [(entry.replace(" ", "\xa0"), _style(curve, colours)), ("   ", None)]
    return wrapped(parts, width)


class _Plot:
    """One drawing of a chart. ``has_labels`` leaves a margin on the right for them."""

    def __init__(
        self, chart: Chart, width: int, height: int, colours: Palette, has_labels: bool
    ) -> None:
        self._chart, self._colours, self.canvas = chart, colours, Canvas(width, height)
        self._spans = chart.spans()
        self._rows = max(2, height - 3)  # below the y axis's title, above the x axis and its ticks
        self._y_ticks = chart.y.ticks(
            *self._spans[1], max(2, min(_MOST_TICKS, (self._rows + 1) // 2))
        )
        self._left = max(len(shown(rounded(tick))) for tick in self._y_ticks) + 2
        last = [c for c in chart.curves if c.points and self._share(c.points[-1])[0] > 1 / 2]
        widest = max((cell_len(self._label(curve)) + 1 for curve in last), default=0)
        margin = widest if has_labels and widest <= width // 3 else 0
        self._columns = width - self._left - max(1, margin)
        self._draw_axes()
        for curve in chart.curves:
            self._draw_band(curve)
        self._draw_curves()

    def _share(self, point: Point) -> Point:
        """Return how far along each axis a point lies, from 0 to 1."""
        axes = zip((self._chart.x, self._chart.y), self._spans, point, strict=True)
        x, y = (axis.share(value, low, high) for axis, (low, high), value in axes)
        return x, y

    def _dot(self, point: Point) -> Place:
        """Return the braille dot of a point, counted from the plotting area's top left."""
        x, y = self._share(point)
        return round(x * (2 * self._columns - 1)), round((1 - y) * (4 * self._rows - 1))

    def _cell(self, point: Point) -> Place:
        x, y = self._dot(point)
        return self._left + x // 2, 1 + y // 4

    def _draw_axes(self) -> None:
        canvas, chart, muted = self.canvas, self._chart, self._colours.muted
        (x_low, x_high), (y_low, _) = self._spans
        floor, edge = self._rows + 1, self._left - 1

        def write(x: int, y: int, text: str) -> None:
            canvas.put(x, y, shown(text), muted, _TEXT)

        write(0, 0, chart.y.title)
        for row in range(1, floor):
            write(edge, row, "│")
        for tick in self._y_ticks:
            write(0, self._cell((x_low, tick))[1], shown(rounded(tick)).rjust(edge - 1) + " ┤")
        write(edge, floor, "└" + "─" * self._columns)
        title = shown(chart.x.title)
        free = 0
        for tick in chart.x.ticks(x_low, x_high, max(2, min(_MOST_TICKS, self._columns // 9))):
            column, text = self._cell((tick, y_low))[0], self._name(tick)
            start = min(column - cell_len(text) // 2, canvas.width - cell_len(text))
            write(column, floor, "┬")
            if start >= free:
                write(start, floor + 1, text)
                free = start + cell_len(text) + 1
        # The title follows the ticks, or else stands on the axis.
        start = canvas.width - cell_len(title)
        write(*((start, floor + 1, title) if start > free else (start - 2, floor, f" {title} ")))

    def _name(self, tick: float) -> str:
        names = self._chart.x.names
        return (
            clipped(names[int(tick)], self._columns // len(names) - 1) if names else rounded(tick)
        )

    def _draw_band(self, curve: Curve) -> None:
        lows, highs = ([self._dot((end[0], end[i])) for end in curve.band] for i in (1, 2))
        style = _style(curve, self._colours) + Style(dim=True)
        if curve.shape == "dots":  # each point has a bar of its own
            spans = {
                x + i: (top, bottom)
                for (x, bottom), (_, top) in zip(lows, highs, strict=True)
                for i in _BAR
            }
        else:
            reach = range(lows[0][0], lows[-1][0] + 1) if lows else ()
            spans = {x: (_height_at(highs, x), _height_at(lows, x)) for x in reach}
        for x, (top, bottom) in spans.items():
            for y in range(top, bottom + 1):
                if _mark(curve, self._colours):
                    self.canvas.put(self._left + x // 2, 1 + y // 4, ".", style, _BAND)
                elif (x + y) % 2:
                    self.canvas.dot(2 * self._left + x, 4 + y, style, _BAND)

    def _draw_curves(self) -> None:
        curves, colours = self._chart.curves, self._colours
        for x, y, character, index in self._rastered():
            style = _style(curves[index], colours)
            self.canvas.put(self._left + x, 1 + y, character, style, _CURVE)
        for curve in (c for c in curves if c.shape != "line" or len(c.points) == 1):
            for point in curve.points:
                mark = _mark(curve, colours) or "●"
                self.canvas.put(*self._cell(point), mark, _style(curve, colours), _CURVE)

    def _rastered(self) -> Iterator[tuple[int, int, str, int]]:
        """Yield each cell that a line passes: its column, row, character and curve."""
        import plotext

        plotext.clear_figure()
        plotext.theme("clear")
        plotext.limit_size(False, False)
        plotext.plot_size(self._columns, self._rows)
        plotext.frame(False)
        plotext.xticks([])
        plotext.yticks([])
        plotext.xlim(0, 2 * self._columns - 1)
        plotext.ylim(1 - 4 * self._rows, 0)
        for index, curve in enumerate(self._chart.curves):
            dots = [dot for dot, _ in groupby(map(self._dot, curve.points))]
            if curve.shape != "dots" and dots:
                marker = _mark(curve, self._colours) or "braille"
                xs, ys = [x for x, _ in dots], [-y for _, y in dots]
                plotext.plot(xs, ys, marker=marker, color=_FIRST_COLOUR + index)
        for y, line in enumerate(map(Text.from_ansi, plotext.build().splitlines())):
            for start, end, style in line.spans:
                number = isinstance(style, Style) and style.color and style.color.number
                if number and number >= _FIRST_COLOUR:
                    for x in range(start, end):
                        yield x, y, line.plain[x], number - _FIRST_COLOUR

    def _label(self, curve: Curve) -> str:
        return shown(f"{_mark(curve, self._colours)} {curve.label}".strip()) if curve.label else ""

    def label_all(self) -> bool:
        """Write each label near its curve's end, and return False if one finds no room."""
        labelled = [curve for curve in self._chart.curves if curve.label and curve.points]
        return all(map(self._write_label, sorted(labelled, key=lambda c: -c.points[-1][1])))

    def _write_label(self, curve: Curve) -> bool:
        (x, y), text, canvas = self._cell(curve.points[-1]), self._label(curve), self.canvas
        size = cell_len(text)
        rows = sorted(range(self._rows, -1, -1), key=lambda row: abs(row - y))
        starts = x + 2, min(x + 2, canvas.width - size), x - size - 1  # right, or else left
        for start, row in product(starts, rows[: len(self._chart.curves) + 2]):
            if all(canvas.rank(start + i, row) <= _BAND for i in range(-1, size)):
                canvas.put(start - 1, row, f" {text}", _style(curve, self._colours), _TEXT)
                return True
        return False


def _height_at(dots: list[Place], x: int) -> int:
    """Return the y at ``x`` of the line through these dots, which ascend in x."""
    after = bisect_left(dots, x, key=lambda dot: dot[0])
    (x0, y0), (x1, y1) = dots[max(0, after - 1)], dots[after]
    return y1 if x1 == x else round(y0 + (y1 - y0) * (x - x0) / (x1 - x0))
