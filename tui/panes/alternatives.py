"""The alternatives side by side, with a cursor on a pair."""

from collections import Counter

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events

from matchdiv.base.arrays import FREE
from matchdiv.base.text import amount
from matchdiv.graphs.sides import are_posts
from matchdiv.graphs.unranked import is_unranked
from matchdiv.model.alternatives_table import AlternativesTable, table_of
from matchdiv.records.solution_tables import UNRANKED_MARK, Columns, columns_of
from matchdiv.solving.solution import Solution

from ..drawing.lines import Line, padded, piece
from ..drawing.matrix_cells import name_width
from ..drawing.short_names import short_name
from ..terminal.glyphs import shown
from ..wording import FREE_CELL
from .grid import GridPane, Shape

_SHARE_OF_SCREEN = 0.6  # the most of the screen's height that wrapped columns may take
_LEGEND = "* shared  [ ] pinned"


class AlternativesPane(GridPane):
    _shown: tuple[Solution, AlternativesTable] | None = None
    _columns: Columns
    _by: str | None = None
    _number_width = 0  # the room in each cell for its cost or score
    cursor = (0, 0)

    def show(self, solution: Solution, by: str | None) -> None:
        if not self._shown or self._shown[0] is not solution or by != self._by:
            post = self.post if by == self._by == "post" else None
            self._columns, self._by = columns_of(solution), by
            self._shown = solution, table_of(solution.graph, self._columns.members, by)
            # The cursor stays on a post that has lost a row.
            rows = (self._shown[1].vertices == post).nonzero()[0]
            if len(rows) and self.cursor[0] not in rows:
                self.cursor = int(rows[-1]), self.cursor[1]
        self.action_move(0, 0)

    @property
    def post(self) -> int | None:
        """The post under the cursor, which heads the row or stands in the cell."""
        if not self._shown or (is_post := are_posts(self._shown[0].graph)) is None:
            return None
        ends = self._shown[1].vertices[self.cursor[0]], self._shown[1].partners[self.cursor]
        return next((int(end) for end in ends if end != FREE and is_post[end]), None)

    @property
    def pair(self) -> tuple[str, str] | None:
        """The pair under the cursor, named as in a list of pins."""
        if not self._shown or (edge := self._shown[1].edges[self.cursor]) == FREE:
            return None
        graph = self._shown[0].graph
        return graph.label(int(graph.low[edge])), graph.label(int(graph.high[edge]))

    def _heading(self, column: int) -> str:
        headings, _, totals = self._columns
        values = next(iter(totals.values()), None)
        return headings[column] + (f" · {amount(values[column])}" if values else "")

    def measure(self, width: int) -> Shape:
        if not self._shown:
            return Shape(0, 0, 1, 0)
        solution, table = self._shown
        (rows, columns), names = table.edges.shape, name_width(solution.graph)
        label = min(names, width // 4) + 2
        heading = max(cell_len(shown(self._heading(column))) for column in range(columns))
        self._number_width = numbers = self._widest_number(solution)
        snug = max(heading, min(names, 10) + numbers) + 3
        airy = min(max(heading, names + numbers) + 5, (width - label) // columns)
        shape = Shape(rows, columns, max(snug, airy), label)
        bands = -(-columns // shape.across(width))
        fits = bands * (rows + 1) <= self.app.size.height * _SHARE_OF_SCREEN
        self.styles.height = (bands if fits else 1) * (rows + 1) + 2
        return shape

    def _widest_number(self, solution: Solution) -> int:
        if not (values := solution.graph.values):
            return 0
        costs = set(values.costs[self._columns.members[:, :500]].ravel().tolist())
        return 1 + max(len(amount(values.number(cost))) for cost in costs)

    def draw(self, width: int, height: int) -> list[Line]:
        lines, seen = super().draw(width, height), self.visible_columns
        values = self._shown[0].graph.values if self._shown else None
        title = "Alternatives" + (f", with {values.kind}s" if values else "")
        if self._shown and (corner := self._shown[1].corner):
            title += f" · rows: {corner}"
        if len(seen) < self.shape.columns:
            title += f" · {seen.start + 1}–{seen.stop} of {self.shape.columns}"
        has_blanks = self._shown and self._shown[0].graph.origin.unranked is not None
        self.set_titles(title, _LEGEND + (f"  {UNRANKED_MARK} unranked" if has_blanks else ""))
        return lines

    def lines(self, rows: range, columns: range) -> list[Line]:
        assert self._shown
        (solution, table), colours, (*_, cell, label, _) = self._shown, self.palette, self.shape
        headings = "".join(padded(f" {self._heading(column)}", cell) for column in columns)
        lines = [[piece(" " * label + headings, colours.strong)]]
        for row in rows:
            vertex = table.vertices[row]
            places = slice(*table.vertices.searchsorted([vertex, vertex + 1]))
            uses = Counter(table.edges[places, : len(solution.members)].ravel().tolist())
            line = [
                piece(
                    padded(f" {short_name(solution.graph, vertex, label - 2)}", label),
                    colours.muted,
                )
            ]
            lines.append(line + [part for c in columns for part in self._cell(row, c, uses)])
        return lines

    def _cell(self, row: int, column: int, uses: Counter[int]) -> Line:
        assert self._shown
        (solution, table), colours, width = self._shown, self.palette, self.shape.cell_width
        graph, edge = solution.graph, int(table.edges[row, column])
        number = ""
        if edge == FREE:
            text, style = f" {FREE_CELL} ", colours.muted
        else:
            number = (
                shown(amount(graph.values.number(graph.values.costs[edge]))) if graph.values else ""
            )
            name = short_name(graph, table.partners[row, column], width - self._number_width - 3)
            if edge in graph.pinned:
                text, style = f"[{name}]", colours.accent
            elif is_unranked(graph, edge):
                text, style = f" {name}{UNRANKED_MARK}", colours.shared
            else:
                shared = uses[edge] > 1 and column < len(solution.members)
                text, style = (
                    (f" {name}*", colours.shared) if shared else (f" {name} ", colours.plain)
                )
        if self.cursor == (row, column):
            style += Style(reverse=True)
        names = min(name_width(graph), width - self._number_width - 3) + 2
        rest = number.rjust(names + self._number_width - cell_len(shown(text)))
        rest = rest.ljust(width - cell_len(shown(text)))
        return [piece(text, style), Segment(rest, colours.muted)]

    def action_move(self, down: int, right: int) -> None:
        if self._shown:
            (row, column), (rows, columns) = self.cursor, self._shown[1].edges.shape
            self.cursor = (
                max(0, min(row + down, rows - 1)),
                max(0, min(column + right, columns - 1)),
            )
            self.redraw()
            self.reveal(*self.cursor)

    def on_click(self, event: events.Click) -> None:
        if not self._shown or (offset := event.get_content_offset(self)) is None:
            return
        band, line = divmod(offset.y, len(self.visible_rows) + 1)
        if line and band < len(self.bands):
            column = max(0, offset.x - self.shape.label_width) // self.shape.cell_width
            self.cursor = self.visible_rows[line - 1], self.bands[band].start + column
            self.action_move(0, 0)
