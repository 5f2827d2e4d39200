"""The population as the paper's matrix M, with a cursor."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from typing import TYPE_CHECKING

from textual import events
from textual.message import Message

from matchdiv.base.text import amount

from ..drawing.lines import Line, padded, piece
from ..player.snapshot import Cell, Snapshot
from ..terminal.glyphs import shown
from ..wording import fitted
from .grid import GridPane, Shape

if TYPE_CHECKING:
    from ..drawing.matrix_cells import PartnerCells

_EMPTY_HEIGHT = 7
_NAMED_SHARERS = 3


class MatrixPane(GridPane):
    class Pointed(Message):
        """A message that the cursor has moved, appeared or disappeared."""

    def __init__(self, title: str = "Population M", share_of_screen: float | None = 0.55) -> None:
        """Make a pane that grows to ``share_of_screen``. With None, its parent sets its height."""
        super().__init__()
        self._share_of_screen = share_of_screen
        self.title = title
        self.snapshot: Snapshot | None = None
        self.cursor: Cell | None = None
        self.colliding: Collection[Cell] = ()
        self.set_titles(title)

    @property
    def cells(self) -> PartnerCells:
        from ..drawing.matrix_cells import cells_for

        assert self.snapshot
        return cells_for(self.snapshot.graph)

    def show(self, snapshot: Snapshot, follow: bool = False) -> None:
        """Show a snapshot. With ``follow``, scroll to a change that is out of sight."""
        before, self.snapshot = self.snapshot, snapshot
        if not before or (before.graph, before.config.mu) != (snapshot.graph, snapshot.config.mu):
            self.cursor = None
            self.scroll_cells(0, 0)
        self.set_class(snapshot.at_end and snapshot.status == "optimal", "-optimal")
        self.redraw()
        follow = follow or self.cells.follows_changes
        if follow and not self.cursor and (not before or before.changed != snapshot.changed):
            self.reveal_changed()

    def _changed_cell(self) -> Cell | None:
        assert self.snapshot
        cells = ((row, self.cells.column(vertex)) for row, vertex in sorted(self.snapshot.changed))
        return next(((row, column) for row, column in cells if column is not None), None)

    def reveal_changed(self) -> None:
        if cell := self._changed_cell():
            self.reveal(*cell, centred=True)

    def on_resize(self) -> None:
        if self.cursor:
            self.call_after_refresh(self.reveal, *self.cursor, True)

    def _snug(self, snapshot: Snapshot, width: int) -> Shape:
        mu, cells = snapshot.config.mu, self.cells
        label = len(f" x{mu}") + cells.row_name_width() + 1
        largest = 2 * snapshot.graph.matching_size * (mu - 1)
        tail = max(len(f"{largest:,}"), len(f"=x{mu}"), len("c(x)")) + 3
        tail += self._value_width(snapshot)
        return Shape(mu, cells.count, cells.width(width - label - tail, cells.count), label, tail)

    def _bands(self, shape: Shape, width: int, height: int) -> int:
        return max(1, min(height // (shape.rows + 1), -(-shape.columns // shape.across(width))))

    def height_for(self, width: int, most: int) -> int:
        """Return the height wanted, border included. Columns wrap as far as ``most`` allows."""
        if not self.snapshot:
            return min(most, _EMPTY_HEIGHT)
        shape = self._snug(self.snapshot, width - 2)
        bands = self._bands(shape, width - 2, most - 2)
        if bands * shape.across(width - 2) < shape.columns:
            # M cannot be shown whole anyway, so leave more room to the other panes.
            bands = self._bands(shape, width - 2, most * 3 // 4 - 2)
        return min(most, bands * (shape.rows + 1) + 2)

    def measure(self, width: int) -> Shape:
        if not self.snapshot:
            return Shape(0, 0, 1, 0)
        if self._share_of_screen:
            most = int(self.app.size.height * self._share_of_screen)
            self.styles.height = self.height_for(self.outer_size.width, most)
        shape = self._snug(self.snapshot, width)
        abreast = -(-shape.columns // self._bands(shape, width, self.size.height))
        room = width - shape.label_width - shape.tail_width
        return shape._replace(cell_width=self.cells.width(room, abreast))

    @staticmethod
    def _value_width(snapshot: Snapshot) -> int:
        """Return the width of the column of values.

        All values lie between the best and the threshold. Measuring those keeps the width steady.
        """
        graph, budget = snapshot.graph, snapshot.problem.budget
        if not graph.values or budget is None:
            return 0
        ends = (amount(int(graph.values.number(cost))) for cost in (graph.best_cost, budget))
        fraction = 1 + graph.values.decimals if graph.values.decimals > 0 else 0
        return 1 + max(len(graph.values.kind), max(map(len, ends)) + fraction)

    def draw(self, width: int, height: int) -> list[Line]:
        lines, seen = super().draw(width, height), self.visible_columns
        if self.snapshot:
            title = self.title
            if len(seen) < self.shape.columns:
                title += f" · {seen.start + 1:,}–{seen.stop:,} of {self.shape.columns:,}"
            self.set_titles(title, self.under_cursor() or self.cells.legend)
        return lines

    def lines(self, rows: range, columns: range) -> list[Line]:
        from ..drawing.matrix_cells import Marks

        snapshot, shape, colours, cells = self.snapshot, self.shape, self.palette, self.cells
        assert snapshot
        marks = Marks(snapshot.changed, self.colliding, self.cursor)
        body = cells.rows(snapshot.population, rows, columns, marks, shape.cell_width, colours)
        twins, valued = Counter(snapshot.first_copies), self._value_width(snapshot)
        tail, values = shape.tail_width - 2 - valued, snapshot.graph.values
        heading = snapshot.problem.measure.wording.standing_heading
        more_left = columns.start == self.visible_columns.start > 0
        more_right = columns.stop == self.visible_columns.stop < shape.columns
        filler = piece(" " * (len(self.bands[0]) - len(columns)) * shape.cell_width)
        lines = [
            [
                piece(("‹" if more_left else "").rjust(shape.label_width), colours.accent),
                *cells.header(columns, shape.cell_width, colours),
                piece("›" if more_right else " ", colours.accent),
                filler,
                piece((values.kind if values else "").rjust(valued), colours.muted),
                piece(heading.rjust(tail), colours.muted),
            ]
        ]
        closing = piece(cells.closing(columns, shape.cell_width) or " ", colours.muted)
        for row, line in zip(rows, body, strict=True):
            label = f" x{row + 1}".ljust(len(f" x{shape.rows}"))
            name = f" {cells.row_name(snapshot.population[row])}"
            first = snapshot.first_copies[row]
            if not snapshot.contributions:  # an edit has made a row that is no maximum matching
                value = piece("")
            elif twins[first] > 1:  # a twin contributes 0
                value = piece(
                    ("0" if first == row else f"=x{first + 1}").rjust(tail), colours.shared
                )
            else:
                value = piece(fitted(snapshot.contributions[row], tail).rjust(tail))
            start = [
                piece(label, colours.muted),
                piece(padded(name, shape.label_width - len(label))),
            ]
            worth = amount(snapshot.values[row]) if values and snapshot.contributions else ""
            worth_cell = piece(shown(worth).rjust(valued), colours.accent)
            lines.append([*start, *line, closing, filler, worth_cell, value])
        return lines

    def under_cursor(self) -> str:
        if not (self.cursor and self.snapshot):
            return ""
        (row, column), graph, population = (
            self.cursor,
            self.snapshot.graph,
            self.snapshot.population,
        )
        if not (ends := self.cells.edge_at(population, row, column)):
            return f"x{row + 1} has no edge here"
        held = self.cells.held(population, column)
        others = [
            f"x{i + 1}" for i, partner in enumerate(held) if partner == held[row] and i != row
        ]
        more = f" +{len(others) - _NAMED_SHARERS}" if len(others) > _NAMED_SHARERS else ""
        sharing = (
            f"shares with {' '.join(others[:_NAMED_SHARERS])}{more}" if others else "alone has"
        )
        return f"x{row + 1} {sharing}: {graph.name(ends[0])} – {graph.name(ends[1])}"

    def point_at(self, cursor: Cell | None, centred: bool = False) -> None:
        if cursor and self.snapshot:
            row, column = cursor
            cursor = (
                max(0, min(row, self.snapshot.config.mu - 1)),
                max(0, min(column, self.cells.count - 1)),
            )
        self.cursor = cursor
        if cursor:
            self.reveal(*cursor, centred)
        self.post_message(self.Pointed())
        self.redraw()

    @property
    def cursor_vertex(self) -> Cell | None:
        """The cursor as (row, vertex)."""
        return (self.cursor[0], self.cells.vertex(self.cursor[1])) if self.cursor else None

    def move_cursor(self, down: int, right: int) -> None:
        """Move the cursor. A new one starts top left, or at the change if M is hidden."""
        if self.cursor:
            self.point_at((self.cursor[0] + down, self.cursor[1] + right))
        elif self.snapshot:
            corner = (self.visible_rows.start, self.visible_columns.start)
            self.point_at(corner if self.display else self._changed_cell() or corner)

    def action_move(self, down: int, right: int) -> None:
        if not self.cursor and abs(down + right) > 1:
            super().action_move(down, right)
        else:
            self.move_cursor(down, right)

    def on_click(self, event: events.Click) -> None:
        if not self.snapshot or (offset := event.get_content_offset(self)) is None:
            return
        band, line = divmod(offset.y, len(self.visible_rows) + 1)
        if line == 0:  # the header, with its arrows
            self.action_page(1 if offset.x > self.size.width // 2 else -1)
        elif band < len(self.bands):
            column = max(0, offset.x - self.shape.label_width) // self.shape.cell_width
            self.point_at((self.visible_rows[line - 1], self.bands[band].start + column))
