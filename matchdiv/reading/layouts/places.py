"""Capacities that stand in the sheet itself."""

from collections.abc import Sequence

import numpy as np

from ...base.limits import MAX_EDGES
from ...base.parsing import whole_number
from ...base.types import Ints
from ..sheets.cells import is_whole
from ..sheets.grid import Grid
from ..sheets.headings import heads_a_pair, names_a_capacity


def capacities(cells: Sequence[str], owner: str) -> Ints:
    """A blank is 1."""
    numbers = [whole_number(owner, cell or 1, 0, MAX_EDGES) for cell in cells]
    return np.array(numbers, dtype=np.int64)


def capacities_in(header: Sequence[str], body: Grid, roles: list[str]) -> Ints | None:
    """For each row, from a column such as "Max shifts", which then gets that role."""
    for index, heading in enumerate(header):
        if roles[index] == "not used" and names_a_capacity(heading):
            roles[index] = "capacity"
            return capacities(body.column(index).cells, f"a cell under {heading!r}")
    return None


def capacities_of_a_side(
    header: list[str], body: Grid, ends: tuple[int, int], roles: list[str]
) -> Ints | None:
    """For both sides of a list of pairs, from a column that goes with the names of just one."""
    found = [
        i for i, cell in enumerate(header) if roles[i] == "not used" and names_a_capacity(cell)
    ]
    if len(found) != 1 or heads_a_pair(header):  # a network's capacities belong to its edges
        return None
    column, sides = body.column(found[0]), [body.column(index) for index in ends]
    if not all(map(is_whole, column.words)) or set(sides[0].words) & set(sides[1].words):
        return None
    cells = [dict(zip(side.cells, column.cells, strict=True)) for side in sides]
    owning = [
        not side.is_unique and [own[name] for name in side.cells] == column.cells
        for side, own in zip(sides, cells, strict=True)
    ]
    if sum(owning) != 1:
        return None
    roles[found[0]] = "capacity"
    given = [cell * owns for own, owns in zip(cells, owning, strict=True) for cell in own.values()]
    return capacities(given, f"a cell under {header[found[0]]!r}")
