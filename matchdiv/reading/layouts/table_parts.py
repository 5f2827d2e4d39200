"""A table's parts: its header rows, its rows of totals and capacities, and its columns' roles."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from ..options import Options
from ..sheets.answers import Answers, folded
from ..sheets.cells import is_date, is_number, is_time, is_value, is_whole, value_of
from ..sheets.grid import Column, Grid, Row
from ..sheets.headings import (
    describes_a_person,
    is_clerical,
    may_be_a_person,
    names_a_capacity,
    names_a_column,
    names_a_remark,
    names_a_total,
    names_no_post,
    names_people,
)
from .reading import heading_of, holds_no_names, name_columns

_MOST_HEADER_ROWS = 4
_MOST_LEADING = 12
_FEW_WORDS = 6


def is_bare(grid: Grid) -> bool:
    """Nothing but numbers. A blank corner heads a table whose labels are numbers."""
    numbered = not grid.row(0).cells[0] and grid.below_first.column(0).is_full
    return not numbered and all(all(map(is_value, grid.column(i).words)) for i in range(grid.width))


class Parts:
    def __init__(self, grid: Grid, options: Options) -> None:
        self._answers = Answers(options)
        count = self._header_rows(grid.sample)
        self.header_rows, body = list(grid[:count]), grid[count:]
        first = self.header_rows[0].cells
        if first[0] and set(body.widths.tolist()) == {len(first) + 1}:  # R leaves the corner out
            self.header_rows[0] = Row(self.header_rows[0].line, ["", *first])
        self.header = _joined([row.cells for row in self.header_rows])
        self.width = max(body.width, len(self.header))
        self.lead = self._leading_columns(body.sample)
        self.totals: list[Row] = []
        self.capacity_rows: list[Row] = []
        self.body = self._without_margins(body)
        self.named = name_columns(self.header, self.body, range(self.lead))

    def _says_something(self, cell: str) -> bool:
        return self._answers.mark(cell) is not None

    def _header_rows(self, sample: Grid) -> int:
        count, rows = 1, list(sample)
        while count < min(_MOST_HEADER_ROWS, len(rows) - 1):
            (label, *cells), above = rows[count].cells, rows[count - 1].cells
            cells = [cell for cell in cells if cell]
            gaps = "" in above[1:] or len(above) < len(rows[count].cells)
            if any(self._answers.word(cell) is not None for cell in cells) or not cells:
                break
            if names_a_capacity(label):
                break
            if all(map(is_value, cells)):
                heads = gaps and not label
            else:
                later = [cell for row in rows[count + 1 :] for cell in row.cells[1:] if cell]
                marked = sum(map(self._says_something, later)) > len(later) / 2
                titled = names_a_column(label) or names_people(label) or label in ("From", "To")
                timed = all(is_date(cell) or is_time(cell) for cell in cells[-2:])
                heads = set(later).isdisjoint(cells) and (
                    not label or (marked and (gaps or titled or timed))
                )
            if not heads:
                break
            count += 1
        return count

    def _leading_columns(self, body: Grid) -> int:
        """Those before the marks. A word that recurs within a row is a mark, if an unknown one."""
        twice = {
            cell
            for row in body
            for cell, uses in Counter(row.cells[1:]).items()
            if uses > 1 and cell
        }
        strange = {cell for cell in twice if not self._says_something(cell)}
        for index in range(1, min(_MOST_LEADING, self.width)):
            heading, cells = heading_of(self.header, index), body.column(index).cells
            counts = names_a_capacity(heading) and not may_be_a_person(heading)
            if (
                is_clerical(heading)
                or names_no_post(heading)
                or describes_a_person(heading)
                or counts
            ):
                continue
            if names_people(heading) and index + 1 < self.width and not body.column(index).words:
                continue
            marks = sum(self._says_something(cell) for cell in cells)
            unknown = len(strange) <= _FEW_WORDS and not strange.isdisjoint(cells)
            if (
                unknown
                or marks >= 0.6 * len(cells)
                or (any(map(is_number, cells)) and marks >= len(cells) / 3)
            ):
                return index
        return 1

    def _without_margins(self, body: Grid) -> Grid:
        """Totals and capacities stand in the first or the last rows."""
        kept, edge = np.ones(len(body), dtype=bool), 4
        margin = heading_of(self.header, self.width - 1).lower() == "all"
        for index in sorted({*range(len(body))[:edge], *range(len(body))[-edge:]}):
            row = body.row(index)
            label = " ".join(filter(None, row.cells[: self.lead])).rstrip(":")
            counts = [cell for cell in row.cells[self.lead :] if cell]
            numbers = bool(counts) and sum(map(is_whole, counts)) >= len(counts) / 2
            if numbers and self._names_capacities(label, counts, _others(body, index, self.lead)):
                self.capacity_rows.append(row)
            elif (names_a_total(label) or (margin and label.lower() == "all")) or (
                numbers
                and index >= len(body) - 2
                and self._adds_up(row, body[:index][kept[:index]])
            ):
                self.totals.append(row)
            else:
                continue
            kept[index] = False
        return body[kept]

    @staticmethod
    def _names_capacities(label: str, own: list[str], others: Iterable[str]) -> bool:
        """Max is a person, unless he alone has such numbers."""
        if not names_a_capacity(label) or not may_be_a_person(label):
            return names_a_capacity(label)
        numbers = set(filter(is_number, others))
        return not numbers or (
            numbers <= {"0", "1"} and not set(filter(is_number, own)) <= {"0", "1"}
        )

    def _adds_up(self, row: Row, above: Grid) -> bool:
        """A row of sums near the end, whatever it is called."""
        if len(above) > len(above.sample):
            return False
        marks = [index for index in range(self.lead, len(row.cells)) if row.cells[index]]
        return self._are_sums([row.cells[i] for i in marks], [above.column(i).cells for i in marks])

    def _are_sums(self, sums: list[str], terms: list[list[str]]) -> bool:
        def worth(cell: str) -> float:
            return value_of(cell) if is_number(cell) else self._answers.word(cell) is True

        numbers = [value_of(cell) for cell in sums if is_number(cell)]
        if len(numbers) < max(2, len(sums)) or len(terms[0]) < 2 or max(numbers) <= 1:
            return False
        # Among a few small counts, chance would do it.
        counts = any(worth(cell) not in (0, 1) for own in terms for cell in own)
        totals = [sum(map(worth, own)) for own in terms]
        return (len(sums) > 3 or not counts) and np.allclose(numbers, totals, rtol=1e-9)

    @cached_property
    def roles(self) -> list[str]:
        """By column: name, mark, capacity, total, or not used."""
        roles = ["name" if index in self.named else "not used" for index in range(self.lead)]
        roles += [self._role(index) for index in range(self.lead, self.width)]
        for index in range(self.lead):
            if roles[index] != "name" and self._holds_capacities(index):
                roles[index] = "capacity"
        return roles

    def _holds_capacities(self, index: int) -> bool:
        heading, words = heading_of(self.header, index), self.body.column(index).words
        return any(map(is_whole, words)) and self._names_capacities(
            heading, words, self._marks_beside(index)
        )

    def _marks_beside(self, index: int) -> Iterator[str]:
        for other in range(self.lead, self.width):
            heading = heading_of(self.header, other)
            if other != index and not (names_a_total(heading) or names_a_remark(heading)):
                yield from self.body.column(other).words

    def _role(self, index: int) -> str:
        heading, column = heading_of(self.header, index), self.body.column(index)
        last = index == self.width - 1
        if self._holds_capacities(index):
            return "capacity"
        if names_a_total(heading) or (
            last and (heading.lower() == "all" or self._sums_rows(index))
        ):
            return "total"
        if heading.endswith("?") and self._plain_headings > 1 and len(heading.split()) > 2:
            return "not used"
        answers = [word for word in column.words if self._says_something(word)]
        if names_no_post(heading) or (names_a_remark(heading) and not self._is_like_others(index)):
            return "not used"
        if not answers and column.words and self._is_free_text(heading, column, index):
            return "not used"
        return "mark" if heading or column.words else "not used"

    def _sums_rows(self, index: int) -> bool:
        rows = [row.cells[self.lead : index] for row in self.body.sample]
        return self._are_sums(self.body.sample.column(index).cells, rows)

    @cached_property
    def _plain_headings(self) -> int:
        """Beside several that are no questions, "Are you over 18?" is no post."""
        return sum(not heading.endswith("?") for heading in self.header[self.lead :])

    def _is_like_others(self, index: int) -> bool:
        own = set(self.body.column(index).cells)
        others = (self.body.column(i) for i in range(self.lead, self.width) if i != index)
        marked = any(map(self._answers.word, own))
        return marked and own <= {cell for column in others for cell in column.cells}

    def _is_free_text(self, heading: str, column: Column, index: int) -> bool:
        """Rather than a post with words that are not known."""
        if holds_no_names(heading, column):
            return True
        if not set(map(folded, self._marks_beside(index))).isdisjoint(map(folded, column.words)):
            return False
        sentences = any(len(word.split()) > 1 for word in column.words)
        last = index >= self.width - 2 and index - self.lead >= 2
        return last and (
            not heading or heading.endswith("?") or (sentences and len(column.words) > 1)
        )


def _others(body: Grid, index: int, lead: int) -> Iterator[str]:
    """The marks of the other rows."""
    for row in body.sample[np.arange(len(body.sample)) != index]:
        if not names_a_total(label := " ".join(row.cells[:lead])) and not names_a_capacity(label):
            yield from row.cells[lead:]


def _joined(rows: list[list[str]]) -> list[str]:
    """The lowest header row, with as many of those above it as tell its columns apart."""
    if [row[0] for row in rows[-2:]] == ["From", "To"] and len(set(rows[-2])) == len(rows[-1]):
        rows = rows[:-1]  # a slot goes by its start
    width = max(map(len, rows))
    *above, header = ([*row, *[""] * (width - len(row))] for row in rows)
    for upper in reversed(above):
        names = [name for name in header[1:] if name]
        vague = any(re.fullmatch(r"\d\d?", name) or is_time(name) for name in names)
        if len(set(names)) == len(names) == width - 1 and not vague:
            break
        spanning = ""
        for index in range(1, width):
            spanning = upper[index] or spanning * bool(header[index])  # a merged cell
            header[index] = f"{spanning} {header[index]}".strip()
        header[0] = header[0] or upper[0]
    return header
