"""A chart as plain data, from which the terminal, figure files and exports all draw."""

from collections.abc import Sequence
from math import ceil, floor, inf, log10
from typing import Literal, NamedTuple

Point = tuple[float, float]


class Curve(NamedTuple):
    label: str
    points: Sequence[Point]
    ink: int | None = 0  # the number of its colour; None for a guide, such as the paper's estimate
    band: Sequence[tuple[float, float, float]] = ()  # (x, low, high)
    shape: Literal["line", "dots", "both"] = "line"


class Axis(NamedTuple):
    label: str
    log: bool = False
    with_zero: bool = False  # a log axis then shows log(1 + value)
    names: Sequence[str] = ()  # if given, the axis is categorical, and value i is names[i]

    @property
    def title(self) -> str:
        return f"{self.label} (log)" if self.log else self.label

    def place(self, value: float) -> float:
        if not self.log:
            return float(value)
        return log10(value + 1 if self.with_zero else value)

    def share(self, value: float, low: float, high: float) -> float:
        """Return how far a value lies along the axis, from 0 at ``low`` to 1 at ``high``."""
        return (self.place(value) - self.place(low)) / (self.place(high) - self.place(low))

    def span(self, values: Sequence[float]) -> tuple[float, float]:
        """Return the least and the greatest value to show, which always differ."""
        if self.names:
            return -0.5, len(self.names) - 0.5
        low, high = min(0, *values) if self.with_zero else min(values), max(values)
        if high > low:
            return low, high
        return (low - abs(low) / 2, high + abs(high)) if high else (0, 1)

    def ticks(self, low: float, high: float, most: int) -> list[float]:
        """Return about ``most`` round values from ``low`` to ``high``, or every category."""
        if self.names:
            return list(range(len(self.names)))
        if self.log and high >= 10 * (low or 1):
            powers = range(floor(log10(low or 1)), ceil(log10(high)) + 1)
            for leads in ((1, 2, 5), (1, 3), (1,)):
                ticks = [lead * 10.0**p for p in powers for lead in leads]
                ticks = [tick for tick in ticks if (low or 1) <= tick <= high]
                if len(ticks) <= most:
                    break
            ticks = ticks[:: ceil(len(ticks) / most) or 1]
            return [0.0, *ticks] if low == 0 else ticks
        step = round_step((high - low) / most)
        if float(low).is_integer() and float(high).is_integer():  # counts have no halves
            step = max(step, 1)
        return [step * i for i in range(ceil(low / step), floor(high / step) + 1)] or [low, high]


def round_step(least: float) -> float:
    """Return the first of 1, 2, 5, 10, 20, … or 0.5, 0.2, … that is at least ``least``."""
    unit = 10.0 ** floor(log10(least))
    return next(unit * lead for lead in (1, 2, 5, 10) if unit * lead >= least)


class Chart(NamedTuple):
    title: str
    x: Axis
    y: Axis
    curves: Sequence[Curve]  # later ones are drawn over earlier ones
    remark: str = ""  # what a reader must know, such as a hypothesis that fails

    def spans(self) -> tuple[tuple[float, float], tuple[float, float]]:
        """Return the range of each axis. The chart must have a point."""
        xs = [x for curve in self.curves for x, _ in curve.points]
        ys = [y for curve in self.curves for _, y in curve.points]
        ys += [y for curve in self.curves for _, *ends in curve.band for y in ends]
        return self.x.span(xs), self.y.span(ys)


class Map(NamedTuple):
    """A heat map. A value of None has no result yet, and ``math.inf`` is over budget."""

    title: str
    x_label: str
    y_label: str
    value_label: str
    columns: Sequence[str]
    rows: Sequence[str]  # the first is drawn at the bottom
    values: Sequence[Sequence[float | None]]  # by row, then column
    log: bool = True  # whether the colour scale is logarithmic
    border: Sequence[int] = ()  # for each row, how many cells lie left of a dividing line
    remark: str = ""

    def scale(self) -> tuple[Axis, float, float]:
        """Return the colour scale's axis, with its least and its greatest value."""
        finite = [v for row in self.values for v in row if v is not None and v < inf] or [1]
        axis = Axis(self.value_label, self.log, with_zero=self.log and min(finite) <= 0)
        return axis, *axis.span(finite)

    def level(self, value: float) -> float:
        """Return the place of a finite value on the colour scale, from 0 to 1."""
        axis, low, high = self.scale()
        return min(1.0, max(0.0, axis.share(value, low, high)))
