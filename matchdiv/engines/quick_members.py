"""The members, with the distances between them kept up to date."""

from collections import Counter
from functools import cached_property, lru_cache
from struct import Struct

import numpy as np

from ..base.arrays import FREE, hamming_matrix
from ..base.types import EdgeSet, Ints
from ..model.measures.measure import DistanceMeasure

Mate = list[int]  # each vertex's partner, or FREE


@lru_cache(maxsize=4)
def _packer(vertices: int) -> Struct:
    return Struct(f"{vertices}i")


def as_edges(mate: Mate) -> EdgeSet:
    return frozenset([(u, v) for u, v in enumerate(mate) if u < v])


class Member:
    """A maximum matching, which never changes. Twins have equal keys."""

    def __init__(self, mate: Mate) -> None:
        self.mate, self.key = mate, _packer(len(mate)).pack(*mate)
        self.array: Ints = np.frombuffer(self.key, dtype=np.int32)

    @cached_property
    def edges(self) -> EdgeSet:
        return as_edges(self.mate)


class Population:
    def __init__(self, mates: Ints, measure: DistanceMeasure) -> None:
        self.members = [Member(mate) for mate in mates.tolist()]  # a change makes a new list
        self._measure, mu = measure, len(mates)
        self._ends = int(np.count_nonzero(mates[0] != FREE))
        # Exposed vertices get a number that no offspring has, so that only edges can be shared.
        self._table = np.where(mates == FREE, FREE - 1, mates).astype(np.int32)
        self._pool = np.zeros((mu + 1, mu + 1), dtype=np.int64)  # distances; the offspring is last
        self.distance = self._pool[:mu, :mu]
        self.distance[:] = hamming_matrix(mates)
        self._copies = Counter(member.key for member in self.members)
        self._twins_with: dict[bytes, list[int]] = {}

    def __contains__(self, member: Member) -> bool:
        return member.key in self._copies

    def value_of(self, distance: Ints) -> int:
        return int(self._measure.of_distances(distance))

    def distances_to(self, offspring: Member) -> Ints:
        distances: Ints = self._ends - (self._table == offspring.array).sum(axis=1)
        return distances

    def distance_between(self, x: Member, y: Member) -> int:
        return self._ends - int(np.count_nonzero((x.array == y.array) & (x.array != FREE)))

    def candidates_to_leave(self, offspring: Member) -> list[int]:
        """Return the rows from which survival draws one. The offspring's row is μ."""
        if offspring.key in self._copies:
            return self._twins_with.get(offspring.key) or self._find_twins(offspring.key)
        self._pool[-1, :-1] = self._pool[:-1, -1] = self.distances_to(offspring)
        rows: list[int] = self._measure.may_leave(self._pool).nonzero()[0].tolist()
        return rows

    def _find_twins(self, cloned: bytes) -> list[int]:
        """Return the rows that have a twin once a clone has joined, and remember them."""
        keys = (member.key for member in self.members)
        rows = [row for row, key in enumerate(keys) if key == cloned or self._copies[key] > 1]
        self._twins_with[cloned] = rows = [*rows, len(self.members)]
        return rows

    def replace(self, row: int, offspring: Member, distances: Ints) -> None:
        """Put the offspring in a row. ``distances`` are those to the members in the other rows."""
        left, self.members = self.members[row].key, self.members.copy()
        self.members[row] = offspring
        self._copies[offspring.key] += 1
        self._copies[left] -= 1
        if not self._copies[left]:
            del self._copies[left]
        self._twins_with.clear()
        self._table[row] = np.where(offspring.array == FREE, FREE - 1, offspring.array)
        self.distance[row] = self.distance[:, row] = distances
        self.distance[row, row] = 0
