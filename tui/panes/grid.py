"""A table that scrolls by whole cells under fixed headers, and draws only what is visible."""

from typing import ClassVar, NamedTuple

from textual.binding import Binding, BindingType
from textual.geometry import Size

from .base import Line, Pane


class Shape(NamedTuple):
    rows: int
    columns: int
    cell_width: int
    label_width: int
    tail_width: int = 0  # of the fixed column on the right


class GridPane(Pane, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move(-1, 0)"),
        Binding("down", "move(1, 0)"),
        Binding("left", "move(0, -1)"),
        Binding("right", "move(0, 1)"),
        Binding("pageup,left_square_bracket", "page(-1)"),
        Binding("pagedown,right_square_bracket", "page(1)"),
    ]
    shape = Shape(0, 0, 1, 0)
    visible_rows = visible_columns = range(0)

    def measure(self, width: int) -> Shape:
        raise NotImplementedError

    def lines(self, rows: range, columns: range) -> list[Line]:
        """The header, then these rows."""
        raise NotImplementedError

    def draw(self, width: int, height: int) -> list[Line]:
        self.shape = shape = self.measure(width)
        if not shape.rows:
            return []
        across = (width - shape.label_width - shape.tail_width) // shape.cell_width
        across, down = max(1, min(across, shape.columns)), max(1, min(height - 1, shape.rows))
        hidden = (shape.columns - across) * shape.cell_width
        self.virtual_size = Size(width + hidden if hidden else 0, shape.rows + 1)
        left = min(-(-self.scroll_offset.x // shape.cell_width), shape.columns - across)
        top = min(self.scroll_offset.y, shape.rows - down)
        self.visible_rows, self.visible_columns = range(top, top + down), range(left, left + across)
        return self.lines(self.visible_rows, self.visible_columns)

    def scroll_cells(self, top: int, left: int) -> None:
        self.scroll_to(left * self.shape.cell_width, top, animate=False, immediate=True, force=True)

    def reveal(self, row: int, column: int, centred: bool = False) -> None:
        rows, columns = self.visible_rows, self.visible_columns
        if row not in rows or column not in columns:
            left = min(max(columns.start, column - len(columns) + 1), column)
            if centred and column not in columns:
                left = column - len(columns) // 2
            self.scroll_cells(min(max(rows.start, row - len(rows) + 1), row), left)

    def action_move(self, down: int, right: int) -> None:
        self.scroll_cells(self.visible_rows.start + down, self.visible_columns.start + right)

    def action_page(self, direction: int) -> None:
        """Sideways, unless every column shows."""
        if len(self.visible_columns) < self.shape.columns:
            self.action_move(0, direction * len(self.visible_columns))
        else:
            self.action_move(direction * len(self.visible_rows), 0)
