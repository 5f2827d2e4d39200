"""The items of lists that stand in single cells, such as "Gate, Tea" or "North:12;South:30"."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cached_property

from ..sheets.cells import MONTH, WEEKDAY, is_date, is_number
from ..sheets.grid import Grid
from .answers import ABSENT, folded
from .words import CELLS

_SEPARATORS = (";", ",", "|", "/", "&")
WEAK_SEPARATORS = ("/", "&")  # often part of a name, so they split only where the items recur
NUMBERED = "1."  # stands for the separators of "1. Gate 2. Tea"
_RANK = re.compile(r"(?:^|[,;]? )\d\d?[.)] ")
_COMPARED = 1_000  # cells
_DATES_COMMA = re.compile(
    rf"(\b{WEEKDAY}(?=, ({MONTH} \d|\d\d?(st|nd|rd|th|\.)? {MONTH}))"
    rf"|\b{MONTH} \d\d?(?=, \d{{4}})),",
    re.IGNORECASE,
)
_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_VALUED = re.compile(rf"(?!(?:.* )?\d\d?:\d\d$)(.+?) ?(?:[:=] ?({_NUMBER})|\(({_NUMBER})\))")
_PHRASE_OR_NUMBERS = re.compile(rf"\n(?:(?:{'|'.join(sorted(CELLS['negations']))}) |\d+ \d)")
_ABSENT_AS_TYPED = {way(word) for word in ABSENT for way in (str, str.upper, str.capitalize)}


def is_filler(item: str) -> bool:
    """Tell whether an item only fills a place in a list, as "none" or "no other choice" does."""
    first, *rest = folded(item).strip("()[]-– .").split() or [""]
    is_phrase = first in CELLS["negations"] and bool(rest) and CELLS["filler"].issuperset(rest)
    return is_phrase or folded(item).strip("_") in ABSENT


def are_plain_names(words: list[str]) -> bool:
    """Tell whether no word can be a list or a filler. This is fast even for a million words."""
    text = "\n" + "\n".join(words)
    if any(mark in text for mark in (*_SEPARATORS, "[", ":", "=", ")", "(", " 2. ", "\n__")):
        return False
    may_be_more = " " in text and _PHRASE_OR_NUMBERS.search(text.lower())
    return not may_be_more and _ABSENT_AS_TYPED.isdisjoint(words)


def separator_in(words: Sequence[str], grid: Grid) -> str | None:
    """Return the character that separates the items within these cells, or None."""
    texts = [word for word in words if not (is_number(word) or is_date(word))]
    if any(_RANK.search(text, 1) for text in texts) and all(_is_numbered(text) for text in texts):
        return NUMBERED
    with_mark = {"\n": [word for word in words if word in grid.lines_within]}
    with_mark |= {mark: [text for text in texts if mark in text] for mark in _SEPARATORS}
    for mark, cells in with_mark.items():
        if cells and not _are_exceptions(cells, with_mark[","]):
            return mark
    return " " if texts and all(text.replace(" ", "").isdecimal() for text in texts) else None


def _is_numbered(cell: str) -> bool:
    return cell.startswith(("1. ", "1) ")) or is_filler(cell)


def _are_exceptions(cells: list[str], with_commas: list[str]) -> bool:
    """Tell whether ``cells``, such as "Gate; Tea", are strays among more lists with commas."""
    if len(cells) >= len(with_commas) or any("," in cell for cell in cells):
        return False
    uses = Counter(part.strip() for cell in with_commas[:_COMPARED] for part in cell.split(","))
    return any(part and uses[part] > 1 and part in cells[0] for part in uses)


class Lists:
    """A splitter of a column's cells into items. Without a separator, each cell is one item."""

    def __init__(self, words: Iterable[str], separator: str | None, grid: Grid) -> None:
        self._separator, self._grid = separator, grid
        self._parts = {word: self._split(word) for word in words}
        self._known = {part for parts in self._parts.values() for part in parts}

    @property
    def is_split(self) -> bool:
        return any(len(parts) > 1 for parts in self._parts.values())

    def _split(self, cell: str) -> list[str]:
        if re.fullmatch(r"""\[(['"].*['"])?\]""", cell):  # as Python and JSON write lists
            return [a or b for a, b in re.findall(r"""'(.+?)'|"(.+?)\"""", cell)]
        if not self._separator or is_filler(cell):
            return [cell]
        if self._separator == NUMBERED:
            return _RANK.split(cell)[1:]
        if self._separator == "\n" or cell in self._grid.lines_within:
            return [line for line in self._grid.lines_within.get(cell, [cell]) if line]
        # Neither a date nor brackets, as in "Gate (Mon, Tue)", are split.
        cell = _DATES_COMMA.sub("\\1\0", cell.strip("[]") if cell[0] + cell[-1] == "[]" else cell)
        pieces = re.split(rf"{re.escape(self._separator)}(?![^()]*\))", cell)
        return [part for piece in pieces if (part := piece.replace("\0", ",").strip())]

    def items(self, cell: str) -> list[str]:
        """Return a cell's items.

        "Gate and Tea" is split if either half is an item elsewhere, and "Gate; Tea" among lists
        with another separator if both are.
        """
        if not self._separator:
            return self._parts.get(cell, [])
        found: list[str] = []
        for part in self._parts.get(cell, ()):
            pieces = re.split(" ?[,;] ?", part.rstrip(",;"))
            halves = re.split(" (?:and|&|und|et|y|en) ", part)
            if len(pieces) > 1 and self._known.issuperset(pieces):
                found += pieces
            else:
                found += [part] if self._known.isdisjoint(halves) else halves
        return found

    @cached_property
    def values(self) -> dict[str, tuple[str, str]]:
        """Each item's name and number if all are like "North:12" or "North (12)", or else {}."""
        found = {item: _VALUED.fullmatch(item) for item in self._known if not is_filler(item)}
        split = {item: (own[1], own[2] or own[3]) for item, own in found.items() if own}
        return split if len(split) == len(found) else {}

    @cached_property
    def has_varying_values(self) -> bool:
        """True if a name comes with several numbers, as in "North:12" and "North:30"."""
        return len({name for name, _ in self.values.values()}) < len(self.values)

    def names(self, cell: str) -> list[str]:
        """Return a cell's items without fillers, and without their numbers if those are values."""
        items = (item for item in self.items(cell) if not is_filler(item))
        return [self.values[item][0] if self.has_varying_values else item for item in items]
