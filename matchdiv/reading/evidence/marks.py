"""Evidence on a table's marks (cells such as "x", "yes" or 3): which columns hold them."""

from collections import Counter
from collections.abc import Iterable
from functools import cached_property

from ..sheets.cells import is_number
from . import headings
from .answers import CROSSES, NO, YES, Answers, folded
from .profile import FEW_WORDS, Profile
from .sheet import Sheet

_MOST_LEADING = 12  # the marks must start within this many columns
_LEAST_SHARE, _LEAST_SHARE_WITH_NUMBERS = 0.6, 1 / 3  # of marks, in the first column of marks
MOST_EXCESS = 10  # a number over this many times the largest usual one is not a mark


def has_telling_heading(column: Profile) -> bool:
    """Tell whether a heading is unlikely for a post, as "Timestamp", "Comments" or "Total" is."""
    heading = column.heading
    return (
        headings.is_clerical(heading)
        or headings.names_a_remark(heading)
        or headings.describes_a_person(heading)
        or headings.names_a_total(heading)
        or (headings.may_name_a_capacity(heading) and column.holds_whole_numbers)
    )


def own_marks(sheet: Sheet) -> set[str]:
    """Return the unknown words that several columns share, if few enough to be a table's marks."""
    columns = [column for column in sheet.columns[1:] if len(column.words) <= 2 * FEW_WORDS]
    uses = Counter(word for column in columns for word in column.words)
    shared = {word for word in uses if uses[word] > 1 and not is_a_mark(word, sheet.answers)}
    return shared if len(shared) <= FEW_WORDS else set()


def is_a_mark(word: str, answers: Answers) -> bool:
    return answers.mark(word) is not None or headings.is_rank(word)


def first_mark_column(sheet: Sheet) -> int:
    """Return the index of the first column after the names that has enough marks, or else 1."""
    own = own_marks(sheet)
    for column in sheet.columns[1:_MOST_LEADING]:
        is_unused_name = headings.names_people(column.heading) and not column.words
        if has_telling_heading(column) or is_unused_name:
            continue
        cells = column.cells
        share = sum(c in own or is_a_mark(c, sheet.answers) for c in cells) / len(cells)
        if share >= (_LEAST_SHARE_WITH_NUMBERS if column.numbers else _LEAST_SHARE):
            return column.index
    return 1


class Marks:
    """The kind of marks that a table uses, numbers or words, judged from column ``lead`` on."""

    def __init__(self, sheet: Sheet, lead: int) -> None:
        self._answers = sheet.answers
        self.own_words = own_marks(sheet)
        filled = [column for column in sheet.columns[lead:] if column.filled]
        ordinary = [column for column in filled if not has_telling_heading(column)] or filled
        numeric = [column for column in ordinary if column.is_mostly_numbers]
        worded = [c for c in ordinary if not c.is_mostly_numbers and self._has_word_marks(c)]
        self.are_numbers = len(numeric) + bool(sheet.options.values) > len(worded) and bool(numeric)
        self.usual = numeric if self.are_numbers else worded
        self.are_binary = self.are_numbers and all(column.is_binary for column in numeric)
        self._uses = Counter(word for column in self.usual for word in column.filled)

    def _has_word_marks(self, column: Profile) -> bool:
        words = (word for word in column.filled if not self._answers.is_value(word))
        return any(word in self.own_words or is_a_mark(word, self._answers) for word in words)

    @cached_property
    def _largest(self) -> float:
        return max((abs(number) for column in self.usual for number in column.numbers), default=0)

    def admit(self, column: Profile) -> bool:
        """Tell whether a column's cells could be marks of this table."""
        if self.are_numbers and not self.are_binary:
            return column.is_mostly_numbers or self._has_word_marks(column) or not column.filled
        if column.is_mostly_numbers:
            return column.is_binary
        return self._has_word_marks(column) or not column.filled

    def resemble(self, column: Profile) -> bool:
        """Tell whether a column has cells, and all of them are like the table's usual marks."""
        if self.are_numbers:
            is_numeric = all(
                self._answers.is_value(w) or self._answers.word(w) is False for w in column.filled
            )
            ceiling = 1 if self.are_binary else MOST_EXCESS * self._largest
            return is_numeric and bool(column.numbers) and max(column.numbers) <= ceiling
        return bool(column.filled) and all(word in self._uses for word in column.filled)

    def prevail_in(self, column: Profile) -> bool:
        """Tell whether most filled cells of a column are the table's words for yes and no."""
        filled = set(column.filled)
        answers = YES | NO | CROSSES
        known = {word for word in filled if word in self._uses and folded(word) in answers}
        are_known = [cell in known for cell in column.cells if cell in filled]
        return not self.are_numbers and 2 * sum(are_known) > len(are_known)


def is_a_ranking(cells: Iterable[str]) -> bool:
    """Tell whether the numbers among some cells are 1, 2, 3, … in some order."""
    ranks = sorted(filter(is_number, cells), key=lambda cell: (len(cell), cell))
    return ranks == [*map(str, range(1, len(ranks) + 1))]


def are_rankings(columns: list[Profile]) -> bool:
    return all(map(is_a_ranking, zip(*(column.cells for column in columns), strict=True)))
