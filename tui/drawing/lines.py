"""Styled lines, cut and padded by the cells that they fill."""

from rich.cells import cell_len, set_cell_size
from rich.segment import Segment
from rich.style import Style

from ..terminal.glyphs import ascii_only, shown

Line = list[Segment]


def piece(text: str, style: Style | None = None) -> Segment:
    return Segment(shown(text), style)


def clipped(text: str, width: int) -> str:
    """At most that many cells wide."""
    text = shown(text)
    if cell_len(text) <= width:
        return text
    return set_cell_size(text, max(0, width - 1)) + ("~" if ascii_only() else "…")[:width]


def padded(text: str, width: int) -> str:
    return set_cell_size(clipped(text, width), width)


def width_of(line: Line) -> int:
    return sum(cell_len(segment.text) for segment in line)


def spread(left: Line, right: Line, width: int) -> Line:
    return [*left, Segment(" " * max(1, width - width_of(left) - width_of(right))), *right]
