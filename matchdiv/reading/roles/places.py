"""Capacities that stand in a column of the sheet, or in brackets after a name."""

import re

import numpy as np

from ...base.limits import MAX_EDGES
from ...base.parsing import whole_number
from ...base.text import listed
from ...base.types import Ints
from ...model.roles import Role
from ..builder import NOT_GIVEN
from ..evidence.answers import ABSENT, folded
from ..evidence.headings import stated_capacity, states_a_need
from ..evidence.words import CELLS, HEADINGS
from ..question import Unclear, flags_for
from ..sheets.grid import Grid
from ..sheets.replacements import replacing
from .reading import Reading

_WORDED_COUNT = re.compile(
    r"((?:[^\W\d]+[.:]? ){0,3})[x×]?(\d{1,6})[x×]?((?: [^\W\d]+\.?){0,3})(?: ?\(.*\))?"
)
_OTHER_QUANTITY = CELLS["units"] | CELLS["negations"] | HEADINGS["minimum"] | {"more"}


def capacity_in(cell: str, owner: str, notes: list[str]) -> int:
    """Read a capacity such as "2", or with a note "max 2", "2 places" or "2 (only two kits)"."""
    found = _WORDED_COUNT.fullmatch(cell)
    words = re.findall(r"\w+", f"{found[1]} {found[3]}".casefold()) if found else []
    if not found or cell.isdecimal() or not _OTHER_QUANTITY.isdisjoint(words):
        return whole_number(owner, cell, 0, MAX_EDGES)
    notes.append(f"{cell[:40]!r} is taken for a capacity of {found[2]}")
    return int(found[2])


def capacities_in_names(reading: Reading, names: list[str], notes: list[str]) -> dict[str, int]:
    """Return the capacities in names such as "Gate (2 needed)". Ask about "Bus (8 seats)"."""
    if ")" not in "".join(names):  # spares a long edge list a look at each name
        return {}
    stated = {name: own for name in names if name[-1:] == ")" and (own := stated_capacity(name))}
    unsure = {
        n: f"{bare} (x{count})" for n, (bare, count) in stated.items() if not states_a_need(n)
    }
    if unsure:
        options, shown = reading.sheet.options, listed([repr(name[:40]) for name in unsure])
        counted = replacing(options, unsure)
        if not options.roles:
            raise Unclear(f"{shown} may state a capacity, or not", [counted, reading.stated()])
        notes.append(f"{shown} taken as written; {flags_for(counted)} makes the number a capacity")
    found = {name: int(count) for name, (_, count) in stated.items() if name not in unsure}
    if found:
        notes.append(f"names such as {next(iter(found))[:40]!r} give capacities")
    return found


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
        counts = [
            NOT_GIVEN if folded(w) in ABSENT else capacity_in(w, owner, notes) for w in cells.words
        ]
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
