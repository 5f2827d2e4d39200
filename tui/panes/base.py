"""A pane that draws the visible lines, and repaints only those that differ from before."""

from collections.abc import Iterable
from typing import ClassVar

from rich.segment import Segment
from rich.style import Style
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.geometry import Region, Size
from textual.scroll_view import ScrollView
from textual.strip import Strip

from ..drawing.lines import Line, wrapped
from ..terminal.glyphs import shown
from ..terminal.themes import Palette, palette


class Pane(ScrollView, inherit_bindings=False, can_focus=False):
    def __init__(self, id: str | None = None) -> None:
        super().__init__(id=id)
        self._drawn: list[Line] = []
        self._titles = ("", "")
        self._ground: tuple[int, Style] | None = None

    @property
    def palette(self) -> Palette:
        return palette(self.app.theme)

    def draw(self, width: int, height: int) -> list[Line]:
        raise NotImplementedError

    def redraw(self) -> None:
        width, height = self.scrollable_content_region.size
        before, self._drawn = self._drawn, self.draw(width, height) if width and height else []
        for y in range(max(len(before), len(self._drawn))):
            if before[y : y + 1] != self._drawn[y : y + 1]:
                self.refresh(Region(0, y, width, 1))

    def render_lines(self, crop: Region) -> list[Strip]:
        self._ground = None  # the width and style are slow to get, so look them up once per paint
        return super().render_lines(crop)

    def render_line(self, y: int) -> Strip:
        self._ground = self._ground or (self.scrollable_content_region.width, self.rich_style)
        width, style = self._ground
        line = self._drawn[y] if y < len(self._drawn) else []
        # Segment's functions are cheaper: each method of Strip makes a new Strip with seven caches.
        fitted = Segment.simplify(Segment.adjust_line_length(line, width))
        return Strip(Segment.apply_style(fitted, style), width)

    def on_resize(self) -> None:
        self.redraw()

    def watch_scroll_x(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_x(old_value, new_value)
        self.redraw()

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        super().watch_scroll_y(old_value, new_value)
        self.redraw()

    def set_titles(self, title: str, subtitle: str = "") -> None:
        """Set the border's titles, but only if they changed, since that repaints the pane."""
        if self._titles != (title, subtitle):
            self._titles = title, subtitle
            self.border_title = Content(shown(title)) if title else None
            self.border_subtitle = Content(shown(subtitle)) if subtitle else None

    def wrapped(self, text: str, width: int, style: Style | None = None) -> list[Line]:
        return wrapped([(text, style)], width) or [[]]


class TextPane(Pane, can_focus=True):
    """A pane of text that scrolls up and down."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "scroll_up"),
        Binding("down", "scroll_down"),
        Binding("pageup", "page_up"),
        Binding("pagedown", "page_down"),
    ]

    def content(self, width: int) -> list[Line]:
        raise NotImplementedError

    def draw(self, width: int, height: int) -> list[Line]:
        lines = self.content(width)
        self.virtual_size = Size(0, len(lines))
        top = min(self.scroll_offset.y, max(0, len(lines) - height))
        return lines[top : top + height]


class Note(Pane):
    """A pane that shows the ready-made lines that it is given."""

    lines: tuple[Line, ...] = ()

    def show(self, lines: Iterable[Line]) -> None:
        self.lines = tuple(lines)
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        return list(self.lines)
