"""Finding the columns among a table's numbers that may be no posts, such as an age or a wage."""

import re
from collections.abc import Callable

from ..sheets.cells import is_whole
from .answers import ABSENT, folded
from .headings import stem_of
from .marks import MOST_EXCESS, Marks, are_rankings
from .profile import Profile
from .sheet import Sheet

_MOST_DETAILS = 3  # columns about a person that may come before the posts
_FEWEST_POSTS = 3  # fewer do not show what is usual
_LARGEST_GRADE = 10
_CLOCK_TIME = re.compile(r"\d\d?:\d\d")
_FAR = 2  # a factor
_LEAST_CHANCE = 0.02  # anything rarer is taken for no coincidence


def odd_columns(sheet: Sheet, marks: Marks) -> list[Profile]:
    """Return the columns of another size than most, and the outer ones that are unlike the rest."""
    usual = marks.usual
    is_telling = marks.are_numbers and len(usual) > _FEWEST_POSTS and len(sheet.sample) > 2
    if not is_telling or are_rankings(usual):
        return []
    odd = [c for c in usual if 2 * sum(_differs_in_size(c, own) for own in usual) >= len(usual)]
    leading = range(1, min(_MOST_DETAILS, len(usual) - _FEWEST_POSTS) + 1)
    splits = [(usual[:count], usual[count:]) for count in leading]
    for outer, rest in (*splits, (usual[-1:], usual[:-1])):
        are_full = all(column.is_full for column in outer) and not marks.are_binary
        is_beside_ranks = len(outer) == 1 and are_rankings(rest)
        if is_beside_ranks or (are_full and is_unlike(outer[-1], rest, sheet)):
            odd += outer
    return odd


def _differs_in_size(column: Profile, other: Profile) -> bool:
    smaller, larger = sorted((column.numbers, other.numbers), key=max)
    are_whole = column.is_full and column.holds_whole_numbers
    return are_whole and min(smaller) > 0 and MOST_EXCESS * max(smaller) < min(larger)


def is_unlike(column: Profile, rest: list[Profile], sheet: Sheet) -> bool:
    """Tell whether a column without gaps differs from the rest in its cells or in its heading."""
    has_a_capacity = any(row.cell(column.index) for row in sheet.capacity_rows)
    if has_a_capacity or stem_of(column.heading) == stem_of(rest[len(rest) // 2].heading) != "":
        return False
    cells, filled = [own.cells for own in rest], [own.filled for own in rest]
    lacks_a_capacity = any(all(row.cell(own.index) for own in rest) for row in sheet.capacity_rows)
    is_numbered = [bool(re.search(r"\d", own.heading)) for own in (column, *rest)]
    return (
        _lies_beyond(column, rest)
        or _is_alone_in(lambda cell: folded(cell) not in ABSENT, column.cells, cells)
        or _is_alone_in(is_whole, column.cells, filled)
        or _is_alone_in(_CLOCK_TIME.fullmatch, column.cells, filled)
        or lacks_a_capacity
        or (not is_numbered[0] and all(is_numbered[1:]))
    )


def _is_alone_in(test: Callable[[str], object], own: list[str], others: list[list[str]]) -> bool:
    """Tell whether all of a column's cells pass a test, as no other column's would by chance."""
    share = max(sum(map(bool, map(test, cells))) / len(cells) for cells in others)
    return all(map(test, own)) and share ** len(own) < _LEAST_CHANCE


def _lies_beyond(column: Profile, rest: list[Profile]) -> bool:
    """Tell whether a column's numbers lie far outside a range that the others have in common."""
    lows, highs = ([extreme(own.numbers) for own in rest] for extreme in (min, max))
    low, high = min(column.numbers), max(column.numbers)
    if max(highs) <= _LARGEST_GRADE and column.holds_whole_numbers:
        return low > max(highs) or max(highs) == 1 < high
    return max(lows) <= min(highs) and (low > _FAR * max(highs) > 0 or 0 < _FAR * high < min(lows))
