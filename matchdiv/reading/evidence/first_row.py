"""Evidence on whether the first row is a header, for sheets whose cells name people and posts."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..options import Options
from ..sheets.cells import is_address, is_date, is_number
from ..sheets.grid import SPACES, Grid
from . import headings
from .answers import folded
from .profile import Profile
from .sheet import Sheet

_FEW_ROWS, _TELLING_ROWS = 3, 8
# The letters that a word like "Giver" needs to pass for a heading. First names are mostly short.
_SHORT, _LONGER, _LONG = 5, 6, 7


def _shape(cell: str) -> str:
    if is_number(cell):
        return "number"
    if any(map(str.isdigit, cell)):
        return "code"
    return "lower" if cell.islower() else "upper" if cell.isupper() else "name"


def _parts(cell: str) -> list[str]:
    return [part.strip() for part in re.split("[;,|]", cell) if part.strip()]


class FirstRow:
    """Judges the first row by the columns ``names``: the person's first, and then the posts'."""

    def __init__(self, grid: Grid, names: Sequence[int], options: Options) -> None:
        self._grid, self._sheet, self._indices = grid, Sheet(grid, 1, options), names
        self.line, self._top = grid.row(0)
        self.names = [grid.row(0).cell(index) for index in names]
        self._columns = [self._sheet.columns[i] for i in names if i < self._sheet.width]

    @cached_property
    def is_header(self) -> bool | None:
        """True for a header, False for data, and None if the user must be asked."""
        if self._is_echoed:
            return True
        if self.is_plainly_data:
            return False
        if self._differs_in_kind or self._has_heading_words or self._differs_in_shape:
            return True
        if self._stands_apart and self._may_be_heading_words:
            return True
        return None if self._is_suspicious else False

    @property
    def is_plainly_data(self) -> bool:
        return all(map(is_number, filter(None, self.names))) or self._recurs

    @property
    def _is_echoed(self) -> bool:
        """True if each post's column holds only its own heading, as forms write ticked boxes."""
        posts = self._columns[1:]
        echoed = all(column.words in ([column.heading], []) for column in posts)
        has_gaps = any("" in row.cells for row in self._sheet.sample)
        return len(posts) > 1 and echoed and has_gaps and self._heads_people

    @property
    def _heads_people(self) -> bool:
        first = self.names[0]
        return not first or headings.names_a_column(first) or headings.names_a_doer(first)

    @cached_property
    def _recurs(self) -> bool:
        """True if a name of the first row stands in another row too, a repeated header aside."""
        grid, below = self._grid, self._grid.below_first
        own = [grid.column(index).codes[0] for index in self._indices]
        codes = [below.column(index).codes for index in self._indices]
        is_repeat = np.all(
            [column == code for column, code in zip(codes, own, strict=True)], axis=0
        )
        has_name = np.any([np.isin(column, [*filter(None, own)]) for column in codes], axis=0)
        if (has_name & ~is_repeat).any():
            return True
        listed = {item for column in self._columns for item in column.listed_items}
        if len(self.names) > 1 and (listed or len(_parts(self.names[-1])) > 1):
            items = {item for c in self._columns[1:] for items in c.lists for item in items}
            return any(part in items for name in self.names for part in _parts(name))
        return False

    @property
    def _differs_in_kind(self) -> bool:
        """True if the first row has a word above numbers, dates, addresses or answers."""
        answers, first = self._sheet.answers, min(self._indices)

        def heads(column: Profile) -> bool:
            heading = column.heading
            if column.is_mostly_numbers and column.index >= first:
                return not answers.is_value(heading) and answers.word(heading) is not False
            if column.holds_dates or column.holds_addresses:
                return not (is_date(heading) or is_address(heading))
            is_question = headings.names_an_answer(heading) and heading not in column.words
            has_answers = any(answers.word(word) is not None for word in column.filled)
            return is_question and has_answers and folded(heading) not in ("yes", "ok")

        return any(heads(column) for column in self._sheet.columns if column.heading)

    @property
    def _has_heading_words(self) -> bool:
        first, *posts = self.names
        stems = {headings.stem_of(name) for name in posts if name}
        counts_posts = len(posts) > 1 and len(stems) == 1 and all(self._is_unlike[1:])
        recurring = sum(column.heading in column.words for column in self._sheet.columns)
        is_plural = headings.names_a_doer(first, _LONG) and first.endswith("s")
        return (
            ((headings.names_a_column(first) or is_plural) and _shape(first) != "code")
            or (headings.names_people(first) and len(first.split()) > 1)
            or any(name.endswith("?") for name in self.names)
            or (not posts and first.endswith(":"))
            or counts_posts
            or (headings.heads_a_pair(self._top) and not self._has_its_stem_below)
            or (headings.has_plain_headings(self._top) and recurring < 2)
        )

    @property
    def _has_its_stem_below(self) -> bool:
        stem = headings.stem_of(self.names[0])
        return any(headings.stem_of(word) == stem for word in self._columns[0].words)

    @cached_property
    def _is_unlike(self) -> list[bool]:
        """For each name of the first row, whether no cell below has its shape, as lower case."""
        shapes = ({_shape(word) for word in column.words} for column in self._columns)
        return [_shape(name) not in own for name, own in zip(self.names, shapes, strict=False)]

    @property
    def _differs_in_shape(self) -> bool:
        if not len(self._sheet.body):
            return any(headings.names_a_column(name) for name in self.names)
        is_word = (headings.names_a_column(n) or headings.names_a_doer(n) for n in self.names)
        if any(map(all, zip(is_word, self._is_unlike, strict=False))):
            return True
        return len(self.names) > 1 and all(self._is_unlike[:2])

    @cached_property
    def _lone_rows(self) -> int:
        """The number of rows below that share no name with any other row."""
        items = [dict(zip(c.words, c.lists, strict=True)) for c in self._columns]
        cells = zip(*(column.cells for column in self._columns), strict=True)
        rows = [
            {i for own, c in zip(items, row, strict=True) for i in own.get(c, ())} for row in cells
        ]
        uses = Counter(name for names in rows for name in names)
        return sum(all(uses[name] == 1 for name in names) for names in rows)

    @property
    def _stands_apart(self) -> bool:
        """True if most rows below share a name with another row, unlike the first."""
        rows = len(self._sheet.sample)
        return len(self.names) > 1 and rows >= _FEW_ROWS and 2 * self._lone_rows < rows

    @property
    def _may_be_heading_words(self) -> bool:
        first, second, *_ = self.names
        letters = _LONG if self._lone_rows else _SHORT
        has_lists = len(self.names) > 2 or self._columns[-1].holds_lists
        return (
            any(headings.names_a_doer(name, letters) for name in (first, second))
            or any(map(headings.is_a_heading, self._top))
            or (has_lists and headings.names_a_doer(first, _LONGER))
            or (has_lists and second.endswith("s"))
            or len(self.names) > _FEW_ROWS
        )

    @property
    def _is_suspicious(self) -> bool:
        """True if the first row may well be a header, though nothing shows that it is one."""
        if re.search(r"\d", "".join(self.names)) or self._has_a_weight_or_time:
            return False
        rows, names = len(self._sheet.sample), {w for c in self._columns for w in c.words}
        is_doer = any(
            headings.names_a_doer(name, _SHORT if name.islower() else _LONGER)
            for name in self.names[:2]
        )
        if self._grid.separator == SPACES and len(self.names) > 1:  # seldom has a header
            is_dense = rows >= max(_TELLING_ROWS, len(names)) and not self._lone_rows
            return is_dense or (is_doer and self.names[0].islower())
        others_connect = rows > _FEW_ROWS and self._lone_rows <= rows // 4
        return is_doer or (self._stands_apart and others_connect)

    @property
    def _has_a_weight_or_time(self) -> bool:
        """True if the first row has a number or a date after its names, as the rows below do."""
        return any(
            column.holds(kind) and kind(column.heading)
            for column in self._sheet.columns[max(self._indices) + 1 :]
            for kind in (is_number, is_date)
        )
