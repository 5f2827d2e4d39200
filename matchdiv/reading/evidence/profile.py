"""What one column's heading and cells show, as named pieces of evidence."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

from ..sheets.cells import is_address, is_date, is_number, is_timestamp, is_whole, value_of
from ..sheets.grid import SPACES, Column, Grid
from . import headings
from .answers import ABSENT, Answers, folded
from .items import Lists, are_plain_names, separator_in

FEW_WORDS = 8  # the most distinct words that a column of answers or categories is expected to have
_MOSTLY_DISTINCT = 0.75  # the share of distinct cells that a few duplicate rows still leave


class Profile(Column):
    """The evidence about one column, taken from a sample of the rows below the header."""

    def __init__(self, index: int, heading: str, sample: Grid, answers: Answers) -> None:
        self.index, self.heading, self._sample, self._answers = index, heading, sample, answers
        self.title = heading or f"column {index + 1}"
        super().__init__(sample.texts, sample.column(index).codes)

    @cached_property
    def filled(self) -> list[str]:
        """The distinct cells, without those that stand for a blank, such as "-"."""
        return [word for word in self.words if folded(word) not in ABSENT]

    def holds(self, test: Callable[[str], object]) -> bool:
        """Tell whether the column has cells, and all that are not blank pass the test."""
        return bool(self.words) and all(map(test, self.words))

    def shares_words_with(self, other: "Profile") -> bool:
        return not set(self.words).isdisjoint(other.words)

    def distinct_pairs_with(self, other: "Profile") -> int:
        return len({*zip(self.cells, other.cells, strict=True)})

    @property
    def repeats_often(self) -> bool:
        """True if cells repeat more often than a few duplicate rows would explain."""
        return len(self.words) < _MOSTLY_DISTINCT * (len(self.cells) - self.cells.count(""))

    # Numbers.

    @cached_property
    def numbers(self) -> list[float]:
        """The distinct numbers among the cells, prices and times included."""
        texts = map(self._answers.plain, self.words)
        return [value_of(text) for text in texts if is_number(text)]

    @property
    def holds_numbers(self) -> bool:
        return self.holds(is_number)

    @property
    def holds_whole_numbers(self) -> bool:
        return self.holds(is_whole)

    @cached_property
    def is_mostly_numbers(self) -> bool:
        """True if at least half of the distinct cells are numbers, not counting words for no."""
        others = sum(self._answers.word(word) is not False for word in self.words)
        return bool(self.numbers) and 2 * len(self.numbers) >= others

    @property
    def is_binary(self) -> bool:
        return set(self.numbers) <= {0, 1, -1}

    @property
    def counts_rows(self) -> bool:
        return counts_up(self.cells)

    def could_be_capacities(self, most: int) -> bool:
        """Tell whether the cells are whole numbers up to ``most``, some above 1, not 1, 2, 3, …."""
        is_counts = self.holds_whole_numbers and not self.counts_rows
        return is_counts and 1 < max(self.numbers) <= most

    # Words.

    @cached_property
    def holds_answers(self) -> bool:
        """True if all cells are words for yes or no, and not just letters such as F and T."""
        known = self.holds(lambda word: self._answers.word(word) is not None)
        return known and any(len(word) > 1 or word in "xX" for word in self.words)

    @property
    def may_select_rows(self) -> bool:
        """True if the cells answer yes for some rows, and no or nothing for others."""
        says_no = any(self._answers.word(word) is False for word in self.filled)
        is_remark = headings.names_a_remark(self.heading) and not says_no  # such as a lone "OK"
        return self.holds_answers and len(set(self.cells)) > 1 and not is_remark

    @property
    def holds_dates(self) -> bool:
        return self.holds(is_date)

    @property
    def holds_timestamps(self) -> bool:
        return self.holds(is_timestamp)

    @property
    def holds_addresses(self) -> bool:
        return self.holds(is_address)

    @property
    def holds_sentences(self) -> bool:
        return len(self.words) > 1 and any(" " in word for word in self.words)

    @cached_property
    def is_bookkeeping(self) -> bool:
        """True if the column is empty, or holds only timestamps or only contact details."""
        return not self.words or self.holds_timestamps or self.holds_addresses

    @cached_property
    def seems_incidental(self) -> bool:
        """True if the cells or the heading suggest that the column holds no names."""
        heading = self.heading
        return (
            self.is_bookkeeping or headings.is_clerical(heading) or headings.names_a_remark(heading)
        )

    @property
    def states_capacities(self) -> bool:
        return headings.names_a_capacity(self.heading) and any(map(is_whole, self.words))

    # Lists within the cells.

    @cached_property
    def separator(self) -> str | None:
        return None if self._sample.separator == SPACES else separator_in(self.words, self._sample)

    @cached_property
    def lists(self) -> list[list[str]]:
        """The items of each distinct cell, if the cells were split at ``separator``."""
        if not self.separator and are_plain_names(self.words):
            return [[word] for word in self.words]
        lists = Lists(self.words, self.separator, self._sample)
        return [lists.names(word) for word in self.words]

    @cached_property
    def listed_items(self) -> set[str]:
        """The items that stand beside others in some cell."""
        return {item for items in self.lists if len(items) > 1 for item in items}

    @cached_property
    def items_wander(self) -> bool:
        """True if a listed item also occurs alone, or both first and later, unlike "Berg, Ana"."""
        alone = {items[0] for items in self.lists if len(items) == 1}
        first = {items[0] for items in self.lists if items}
        later = {item for items in self.lists for item in items[1:]}
        return bool(self.listed_items & (alone | first & later))

    @cached_property
    def holds_lists(self) -> bool:
        """True if ``items_wander``, and at least half the listed items are in several cells."""
        uses = Counter(item for items in self.lists for item in set(items))
        recurring = sum(uses[item] > 1 for item in self.listed_items)
        return self.items_wander and 2 * recurring >= len(self.listed_items)


def counts_up(cells: Sequence[str]) -> bool:
    """Tell whether cells count up from 0 or 1, as row numbers do. "1." and "1)" count as 1."""
    numbers = [cell.rstrip(".)") for cell in cells]
    return any(numbers == [*map(str, range(first, first + len(cells)))] for first in (0, 1))


def person_columns(among: Sequence[Profile]) -> list[Profile]:
    """Return the column that best names the rows, or a first and a last name if both are needed."""

    def drawbacks(column: Profile) -> tuple[bool, ...]:
        return (
            column.holds_timestamps or not column.words,
            column.repeats_often and not headings.names_people(column.heading),
            column.seems_incidental or headings.describes_a_person(column.heading),
            column.holds_numbers,
            not headings.names_people(column.heading),
            not column.is_unique,
        )

    parts = [column for column in among if headings.is_part_of_name(column.heading)]
    return parts if len(parts) > 1 and not parts[0].is_unique else [min(among, key=drawbacks)]
