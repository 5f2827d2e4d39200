"""Changes to a population, packed in two arrays so that millions stay cheap.

A change is one row of ``heads``; its cells say which entries of the μ × n mate table went from
what to what, so that it can be played in both directions.
"""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from ..base.types import Ints

# Iteration counts pass 2^63, so they are kept as two limbs.
LIMB_BITS = 62
LIMB = 1 << LIMB_BITS

HIGH, LOW, KIND, ROW, PARENT, DIVERSITY, SIZE = range(HEAD_WIDTH := 7)
PLACE, OLD, NEW = range(CELL_WIDTH := 3)
NO_ROW = -1


class Kind(IntEnum):
    OFFSPRING = 0  # a new matching replaced a member
    CLONES = 1  # clones shifted the multiplicities of twins
    EDIT = 2  # a member was changed by hand
    GAP = 3  # the net effect of the changes that a full history has merged
    TRADE = 4  # two members were replaced: those in the change's row and parent
    STEP = 5  # a user's step replaced any members, of which the change's row is the first


class Changes(NamedTuple):
    heads: Ints
    cells: Ints


class Change(NamedTuple):
    iteration: int
    kind: Kind
    row: int
    parent: int
    diversity: float
    cells: Ints

    def packed(self) -> Changes:
        head = (*divmod(self.iteration, LIMB), *self[1:4], as_word(self.diversity), len(self.cells))
        return Changes(np.array([head], dtype=np.int64), self.cells)


def as_word(diversity: float) -> int:
    """Return a diversity as ``heads`` holds it: an int as it is, and a float as its 64 bits."""
    return int(np.float64(diversity).view(np.int64)) if isinstance(diversity, float) else diversity


def empty_changes(heads: int = 0, cells: int = 0) -> Changes:
    return Changes(
        np.empty((heads, HEAD_WIDTH), dtype=np.int64), np.empty((cells, CELL_WIDTH), dtype=np.int32)
    )


def joined(parts: list[Changes]) -> Changes:
    return Changes(*map(np.concatenate, zip(empty_changes(), *parts, strict=True)))


def cells_between(before: Ints, after: Ints, row: int = 0) -> Ints:
    """Return the cells that turn one population, or the mate array in ``row``, into another."""
    places = np.flatnonzero(before != after)
    columns = (places + row * before.shape[-1], before.ravel()[places], after.ravel()[places])
    return np.column_stack(columns).astype(np.int32)
