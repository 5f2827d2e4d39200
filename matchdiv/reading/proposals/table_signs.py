"""The signs that a sheet is a table, rather than a list of pairs with further columns."""

import re

from ...model.roles import Role
from ..evidence import headings
from ..evidence.answers import ABSENT, folded
from ..evidence.marks import are_rankings, is_a_mark
from ..evidence.profile import FEW_WORDS, Profile, counts_up
from ..evidence.sheet import Sheet
from ..sheets.cells import is_number, is_whole, unit_of
from .proposal import Verdict, weigh
from .table_columns import TableColumns

_WIDE = 6  # columns; a list of pairs seldom has as many that are all numbers
_SAME_SIZE = 3  # the factor within which numbers count as of one size
# Shares of a table's cells. A list of pairs has next to no gaps, and a table next to no strays.
_SOME, _MANY, _HALF, _MOST, _NEARLY_ALL = 0.1, 0.25, 0.5, 0.7, 0.8


class BareSigns:
    """Judges a sheet of numbers alone, which is a matrix or else numbered edges with weights."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet, self._has_values = sheet, bool(sheet.options.values)
        self._rows = [row.cells for row in sheet.body.sample]
        self._is_full = sheet.width > 2 and sheet.body.sample.widths.min() == sheet.width

    def verdict(self) -> Verdict | None:
        is_alike = self._is_full and self._has_numbers_of_one_size()
        return weigh(
            sure={
                "it has only 0 and 1": self._is_binary(),
                "it numbers no vertices": self._has_no_numbered_ends(),
            },
            doubtful={
                "each row is a ranking": self._is_full and are_rankings(self._sheet.columns),
                "its numbers are all of one size": is_alike and self._is_shaped_like_a_matrix(),
                "as pairs it would repeat": is_alike and self._would_repeat_as_pairs(),
            },
            against={"it has one row": len(self._rows) < 2},
        )

    def _is_binary(self) -> bool:
        return len(self._rows[0]) > 2 and all({*c.numbers} <= {0, 1} for c in self._sheet.columns)

    def _has_no_numbered_ends(self) -> bool:
        could_be_ends = all(is_whole(cell) for row in self._rows for cell in row[:2])
        return not could_be_ends and (self._sheet.width > 2 or self._has_values)

    def _has_numbers_of_one_size(self) -> bool:
        """Tell whether the later columns are like the first two, as weights and times are not."""
        ends, further = _largest(self._sheet.columns[:2]), _largest(self._sheet.columns[2:])
        are_whole = all(is_whole(c) or not is_number(c) for row in self._rows for c in row)
        return are_whole and ends / _SAME_SIZE <= further <= _SAME_SIZE * ends

    def _is_shaped_like_a_matrix(self) -> bool:
        """Tell whether it is wide or nearly square. Three columns are usually weighted edges."""
        height, width = len(self._rows), self._sheet.width
        if width == 3:
            return height == 3 and self._has_values
        return width >= _WIDE or height <= 2 * width

    def _would_repeat_as_pairs(self) -> bool:
        pairs = {frozenset(row[:2]) for row in self._rows if row[0] != row[1]}
        return self._sheet.width > 3 and len(pairs) < _HALF * len(self._rows)


class LabelledSigns:
    """Judges a sheet with a header and names, by what stands under its would-be posts."""

    def __init__(self, columns: TableColumns) -> None:
        self._sheet, self._marks, self._person = columns.sheet, columns.marks, columns.person[0]
        self._posts = columns.reading.columns(Role.TABLE)
        self._cells = [cell for column in self._posts for cell in column.cells]
        self._filled = [cell for cell in self._cells if folded(cell) not in ABSENT]
        self._known = [cell for cell in self._filled if is_a_mark(cell, self._sheet.answers)]
        self._has_values = bool(columns.sheet.options.values)
        self._has_corner = bool(columns.sheet.heading(0))
        self._is_numbered = self._person.holds_numbers
        self._names_repeat = len(columns.person) == 1 and self._person.repeats_often
        self._names_a_value = any(headings.names_a_value(post.heading) for post in self._posts)
        # Other text before the marks may be the second end of a pair.
        before = [c for c in columns.reading.columns(Role.SKIP) if c.index < columns.lead]
        self._has_partners = any(
            not (c.seems_incidental or c.holds_numbers or headings.is_part_of_name(c.heading))
            for c in before
        )

    def verdict(self) -> Verdict | None:
        if not self._cells or self._first_row_is_data():
            return None
        if len(self._posts) == 1:
            return self._of_one_post()
        is_numeric = self._marks.are_numbers and not self._marks.are_binary
        return self._of_numbers() if is_numeric else self._of_marks()

    def _first_row_is_data(self) -> bool:
        names = [column.heading for column in self._posts]
        are_marks = all(self._sheet.answers.mark(name) is not None for name in names)
        repeats_marks = bool(self._sheet.header) and are_marks and len(set(names)) < len(names)
        # A post may be called 1, or "OK", and then heads a column in which that word is a mark.
        recurs = any(column.heading in column.words for column in self._posts)
        could_recur = counts_up(names) or (self._known and not any(map(is_number, names)))
        return repeats_marks or (recurs and not could_recur and self._has_corner)

    def _of_one_post(self) -> Verdict | None:
        post, sheet = self._posts[0], self._sheet
        holds_values = self._has_values and post.holds(sheet.answers.is_value)
        may_be_pairs = sheet.width > 2 or self._names_a_value or self._names_repeat
        return weigh(
            sure={
                "its one column has ticks and blanks": not post.is_full and post.holds_answers,
                "its corner is blank": not self._has_corner,
                "its one column has the values": holds_values,
            },
            against={"it may be pairs": may_be_pairs},
        )

    def _of_marks(self) -> Verdict | None:
        rows, words = zip(*(post.cells for post in self._posts), strict=True), {*self._filled}
        repeat_in_a_row = any(row.count(cell) > 1 for row in rows for cell in {*row} & words)
        are_few = len(words) <= FEW_WORDS
        are_known = self._are_marks(_HALF if are_few else _MOST)
        is_narrow = len(self._posts) == 2 and "" not in self._cells
        has_answers = self._has_partners and (is_narrow or self._names_repeat)
        has_values = self._marks.are_binary and is_narrow and self._names_a_value
        return weigh(
            sure={"its cells are marks": are_known or (are_few and repeat_in_a_row)},
            doubtful={"a few words fill its columns": are_few and not self._names_repeat},
            against={
                "it is pairs with answers": has_answers,
                "it is pairs with values": has_values,
            },
        )

    def _of_numbers(self) -> Verdict | None:
        could_be_pairs = self._has_partners or self._names_a_value or not self._person.is_unique
        sure = {
            "its first numbers cannot be partners": not self._may_start_with_partners(),
            "its corner is blank": self._has_a_telling_blank_corner(),
            "many of its cells are empty": not self._is_numbered and self._are_empty(_SOME),
            "names head its rows and columns": self._is_labelled() and self._is_more_than_edges(),
        }
        return weigh(
            sure={} if could_be_pairs else sure,
            doubtful={
                "each row is a ranking": are_rankings(self._posts),
                "it has several columns of numbers": self._has_several_posts(),
                "names head its rows": self._has_named_rows(),
            },
            against={
                "names repeat": self._names_repeat,
                "many cells are no numbers": not self._are_marks(_NEARLY_ALL),
                "its first row is numbers": self._starts_with_an_edge(),
                "a heading names the partners": self._heads_partners(),
                "a heading names the value": self._heads_the_value_of_pairs(),
            },
        )

    def _are_marks(self, share: float) -> bool:
        return len(self._known) >= share * len(self._filled)

    def _are_empty(self, share: float) -> bool:
        empty = sum(not self._sheet.answers.mark(cell) for cell in self._cells)
        return empty / len(self._cells) >= share

    def _may_start_with_partners(self) -> bool:
        """Tell whether the first numbers could name posts, as in "Ana,12,0.5"."""
        first = self._posts[0]
        return self._sheet.width < _WIDE and first.is_full and first.holds(_may_name_a_post)

    def _has_a_telling_blank_corner(self) -> bool:
        """Tell whether the corner is blank for another reason than pandas' row numbers."""
        is_telling = not self._is_numbered or self._has_values or self._are_empty(_MANY)
        return not self._has_corner and is_telling

    def _is_labelled(self) -> bool:
        return not self._is_numbered and not any(map(is_number, self._sheet.header))

    def _is_more_than_edges(self) -> bool:
        return len(self._posts) > 2 or self._has_values or bool(self._sheet.capacity_rows)

    def _has_several_posts(self) -> bool:
        """Tell whether there are many numbers, other than the weights and times of edges."""
        may_be_edges = self._is_numbered and self._has_corner and not self._has_values
        return len(self._posts) > 2 and not may_be_edges

    def _has_named_rows(self) -> bool:
        if self._has_values:
            return not self._names_a_value and not self._is_numbered
        return not self._names_a_value and not self._has_partners and self._is_labelled()

    def _starts_with_an_edge(self) -> bool:
        sheet = self._sheet
        has_fractions = any(is_number(cell) and not is_whole(cell) for cell in sheet.header)
        return has_fractions or (is_number(sheet.heading(0)) and is_number(sheet.heading(1)))

    def _heads_partners(self) -> bool:
        """Tell whether the first numbers stand under a heading such as "Task"."""
        heading = self._posts[0].heading
        is_headed = headings.names_a_column(heading) and not heading[-1].isdigit()
        return is_headed and len(self._posts) == 2 and self._may_start_with_partners()

    def _heads_the_value_of_pairs(self) -> bool:
        has_ends = self._sheet.width < _WIDE and (self._is_numbered or self._has_partners)
        return self._names_a_value and has_ends


def _may_name_a_post(cell: str) -> bool:
    """Tell whether a value could as well be a post: a whole number, "100 m", or a round time."""
    return (
        is_whole(cell.removesuffix(unit_of(cell)))
        or re.fullmatch(r"\d\d?:\d[05](:00)?", cell) is not None
    )


def _largest(columns: list[Profile]) -> float:
    return max((number for column in columns for number in column.numbers), default=0)
