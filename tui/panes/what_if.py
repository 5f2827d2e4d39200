"""The picture of a what-if, and the cursor that reads it."""

from matchdiv.pictures.chart import Chart, Curve, Map
from matchdiv.studies.exploration import Cell, Exploration

from ..drawing.heat import heat_map
from ..drawing.lines import Line
from ..drawing.plots import plot
from .charts import ChartPane


class WhatIfPane(ChartPane):
    _what_if: Exploration | None = None
    _cursor: Cell = (0, 0)

    def show(self, what_if: Exploration, cursor: Cell, budget: int | None) -> None:
        self._what_if, self._cursor = what_if, cursor
        self.chart = what_if.picture(budget)
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        what_if, chart, colours = self._what_if, self.chart, self.palette
        if not (what_if and chart):
            return []
        if isinstance(chart, Map):
            return heat_map(chart, width, height, colours, self._cursor, what_if.present)
        if not chart.curves:
            text = chart.remark if any(what_if.rows) else "The first runs are under way…"
            return self.wrapped(text, width, colours.muted)
        return plot(self._marked(what_if, chart), width, height, colours)

    def _marked(self, what_if: Exploration, chart: Chart) -> Chart:
        """Add upright lines at the present value and at the cursor."""
        low, high = chart.spans()[1]
        present, cursor = (what_if.x_of(cell[1]) for cell in (what_if.present, self._cursor))
        lines = [Curve("present", [(present, low), (present, high)], None)]
        if cursor != present:
            name = what_if.name_of(self._cursor)
            lines.append(Curve(name, [(cursor, low), (cursor, high)], 1))
        return chart._replace(curves=[*lines, *chart.curves])
