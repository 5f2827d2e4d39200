"""Capacities that stand in a column of the sheet."""

import numpy as np

from ...base.limits import MAX_EDGES
from ...base.parsing import whole_number
from ...base.types import Ints
from ...model.roles import Role
from ..builder import NOT_GIVEN
from ..evidence.answers import ABSENT, folded
from ..question import Unclear
from ..sheets.grid import Grid
from .reading import Reading


def capacity_in(cell: str, owner: str) -> int:
    return whole_number(owner, cell, 0, MAX_EDGES)


def by_name(given: Ints, names: Ints, count: int) -> Ints | None:
    """Turn a capacity for each row into one for each name. Return None if a name gets two."""
    numbers, has_one = np.full(count, NOT_GIVEN), (given != NOT_GIVEN) & (names >= 0)
    numbers[names[has_one]] = given[has_one]
    return numbers if np.array_equal(numbers[names[has_one]], given[has_one]) else None


def capacities_of_sides(
    reading: Reading, body: Grid, sides: dict[int, tuple[Ints, int]], notes: list[str]
) -> dict[int, Ints]:
    """Return the capacities that the columns give, for each side that has some.

    ``sides`` maps a column of names to each row's name number and the count of names. Capacities
    go to a side that gets only one for each name: preferably a side whose names repeat, and then
    the nearest column of names to their left.
    """
    found: dict[int, Ints] = {}
    for column in reading.columns(Role.CAPACITY):
        cells, owner = body.column(column.index), f"a cell under {column.title!r}"
        counts = [NOT_GIVEN if folded(w) in ABSENT else capacity_in(w, owner) for w in cells.words]
        given = np.array([*counts, NOT_GIVEN])[cells.word_of_row]
        fitting = {
            i: own for i, side in sides.items() if (own := by_name(given, *side)) is not None
        }
        if not fitting:
            cause = f"{column.title!r} gives one name two different capacities"
            raise Unclear(cause, [reading.stated({column.index: Role.SKIP})])
        side = max(fitting, key=lambda i: (sides[i][1] < len(body), i < column.index, i))
        if side in found:
            others = reading.indices(Role.CAPACITY)
            ways = [reading.stated({index: Role.SKIP}) for index in others]
            raise Unclear("two columns hold capacities for the same names", ways)
        found[side] = fitting[side]
        notes.append(f"column {column.title!r} has capacities")
    return found
