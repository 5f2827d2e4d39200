"""Capacities that stand in the sheet itself."""

from collections.abc import Sequence

import numpy as np

from ...base.limits import MAX_EDGES
from ...base.parsing import whole_number
from ...base.types import Ints
from ..sheets.grid import Grid
from ..sheets.headings import names_a_capacity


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
