"""The keys, and how to read the screen."""

from collections.abc import Mapping, Sequence
from itertools import zip_longest
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from ..drawing.lines import Line, padded, piece
from ..panes.bars import KeyBar
from ..panes.base import TextPane
from .dialogs import Modal

Keys = Mapping[str, Sequence[tuple[str, str]]]  # by group: each key and what it does

_COLUMN = 36
_READING = {
    "The matrix": "A row for each member, a column for each vertex r, and its partner in the cell. "
    "l5* is shared with another member, [l5] has just changed, and =x1 is a twin of x1. "
    "The arrows bring a cursor, enter reassigns its cell, and [ and ] turn the page.",
    "The numbers": "D is the sum of Hamming distances between distinct members, and the deficit is "
    "what D lacks of the optimum. c(x) is what D would lose without x: 0 for a twin. An iteration "
    "is one offspring, and a change is an offspring that stayed.",
    "Values": "With costs or scores, each member must be within a slack of the best, and M shows "
    "its value. Under the measure min, 'near' is its distance to the closest other member.",
    "The log": "'+2  x3 ← x1 r6: l5 → l10' says that an offspring of x1 gave r6 to l10, "
    "replaced x3, and gained 2. With the literal engine, ✗ marks a failed offspring.",
    "The mouse": "Tab moves between the panes. A click moves the cursor, seeks in the deficit "
    "pane, or presses a key in the bottom line.",
}


class HelpPane(TextPane):
    def __init__(self, keys: Keys, intro: tuple[str, str] | None) -> None:
        super().__init__()
        self._keys = keys
        self._sections = (dict([intro]) if intro else {}) | _READING

    def on_mount(self) -> None:
        self.set_titles("Help")

    def content(self, width: int) -> list[Line]:
        colours = self.palette
        columns: list[list[Line]] = [[] for _ in range(max(1, min(4, width // _COLUMN)))]
        blank = [piece(" " * _COLUMN)]
        for group, commands in self._keys.items():
            column = min(columns, key=len)
            column.append([piece(padded(group, _COLUMN), colours.strong)])
            column += [
                [piece(f"{key:>5}  ", colours.accent), piece(padded(title, _COLUMN - 7))]
                for key, title in commands
            ]
            column.append(blank)
        lines = [
            [s for part in row for s in part] for row in zip_longest(*columns, fillvalue=blank)
        ]
        for heading, text in self._sections.items():
            lines += [[piece(heading, colours.strong)], *self.wrapped(text, min(width, 100)), []]
        return lines


class HelpScreen(Modal[None]):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("question_mark,f1", "cancel")]

    def __init__(self, keys: Keys, intro: tuple[str, str] | None) -> None:
        super().__init__()
        self._pane = HelpPane(keys, intro)

    def body(self) -> ComposeResult:
        yield self._pane
        yield KeyBar("↑↓ scroll for more", "pagedown next page", "esc back")
