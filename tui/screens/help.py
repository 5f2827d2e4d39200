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

Keys = Sequence[tuple[str, str]]  # each key and what it does

_COLUMN = 36
_BLANK = [piece(" " * _COLUMN)]
_HINTS = ("↑↓ scroll for more", "pagedown next page", "esc back")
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
    """The keys that matter on one screen and how to read the lab, or else all keys by group."""

    def __init__(
        self, title: str, first: Keys, every: Mapping[str, Keys], intro: tuple[str, str] | None
    ) -> None:
        super().__init__()
        self._title, self._first, self._every = title, first, every
        self._sections = (dict([intro]) if intro else {}) | _READING
        self.shows_all = False

    def _key_lines(self, keys: Keys) -> list[Line]:
        return [
            [piece(f"{key:>5}  ", self.palette.accent), piece(padded(title, _COLUMN - 7))]
            for key, title in keys
        ]

    def _all_keys(self, width: int) -> list[Line]:
        columns: list[list[Line]] = [[] for _ in range(max(1, min(4, width // _COLUMN)))]
        for group, keys in self._every.items():
            heading = [piece(padded(group, _COLUMN), self.palette.strong)]
            min(columns, key=len).extend([heading, *self._key_lines(keys), _BLANK])
        return _side_by_side(columns)

    def content(self, width: int) -> list[Line]:
        self.set_titles("All keys" if self.shows_all else self._title)
        if self.shows_all:
            return self._all_keys(width)
        keys = self._key_lines(self._first)
        half = (len(keys) + 1) // 2 if width >= 2 * _COLUMN else len(keys)
        lines = [[], *_side_by_side([keys[:half], keys[half:]]), []]
        lines += [*self._key_lines([("a", "All keys")]), []]
        for heading, text in self._sections.items():
            lines.append([piece(heading, self.palette.strong)])
            lines += [*self.wrapped(text, min(width, 100), self.palette.muted), []]
        return lines


def _side_by_side(columns: list[list[Line]]) -> list[Line]:
    return [[s for part in row for s in part] for row in zip_longest(*columns, fillvalue=_BLANK)]


class HelpScreen(Modal[None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("question_mark,f1", "cancel"),
        Binding("a", "turn"),
    ]

    def __init__(
        self, title: str, first: Keys, every: Mapping[str, Keys], intro: tuple[str, str] | None
    ) -> None:
        super().__init__()
        self._pane = HelpPane(title, first, every, intro)
        self._keys = KeyBar("a all keys", *_HINTS)

    def body(self) -> ComposeResult:
        yield self._pane
        yield self._keys

    def action_turn(self) -> None:
        pane = self._pane
        pane.shows_all = not pane.shows_all
        pane.scroll_home(animate=False)
        pane.redraw()
        self._keys.show("a the main keys" if pane.shows_all else "a all keys", *_HINTS)
