"""Keeping apart the people who share a value, such as a team, in a column with the role apart."""

from collections.abc import Sequence
from unicodedata import normalize

import numpy as np

from ...base.types import Bools, Ints
from ...model.roles import Role
from ..evidence.answers import ABSENT, folded
from ..sheets.grid import Grid
from .reading import Reading


def share_a_group(reading: Reading, body: Grid, person_of: Ints, people: Sequence[str]) -> Bools:
    """Mark, by [person, person], those who share a value. A blank is shared with nobody."""
    shares = np.zeros((len(people),) * 2, dtype=bool)
    for column in reading.columns(Role.APART):
        groups: dict[str, set[int]] = {}
        for person, cell in zip(person_of.tolist(), body.column(column.index).cells, strict=True):
            if (group := folded(normalize("NFKC", cell))) not in ABSENT:
                groups.setdefault(group.rstrip("."), set()).add(person)
        for members in map(list, groups.values()):
            shares[np.ix_(members, members)] = True
    return shares
