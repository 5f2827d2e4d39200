"""Which small flips would raise the diversity, or leave it as it is."""

from collections.abc import Iterator
from time import monotonic
from typing import NamedTuple

import numpy as np

from ..base.arrays import FREE, edge, ends_of, first_copies, hamming_matrix
from ..base.types import Edge, Ints
from ..graphs.graph import Graph

_LISTED = 200
_SECONDS = 2.0
_BATCH_CELLS = 1_000_000

# The edges that go and those that come, each [flip, edge, end].
Flips = tuple[Ints, Ints]


class Flip(NamedTuple):
    parent: int
    replaces: int  # the row of a member that survival might remove for it
    dropped: list[Edge]
    added: list[Edge]
    gain: int

    def offspring(self, population: Ints) -> Ints:
        mate: Ints = population[self.parent].copy()
        mate[np.ravel(self.dropped)] = FREE
        for u, v in self.added:
            mate[u], mate[v] = v, u
        return mate


class Advice(NamedTuple):
    improving: list[Flip]  # the best 2-bit flips
    improving_count: int
    neutral: list[Flip]
    neutral_count: int
    shortest: Flip | None  # improving, of at most 4 bits
    complete: bool  # False if the search ran out of time


class _Judge:
    """What survival makes of many offspring of one parent at once."""

    def __init__(self, population: Ints) -> None:
        self.rows, copies = np.unique(first_copies(population), return_counts=True)
        self.members = population[self.rows]
        self.distance = hamming_matrix(self.members)
        self.twinned = copies > 1

    def flips(self, parent: int, flips: Flips) -> tuple[list[Flip], int, list[Flip], int]:
        dropped, added = flips
        holds = [(self.members[:, e[..., 0]] == e[..., 1]).sum(axis=2) for e in flips]
        distance = self.distance[parent][:, None] + 2 * (holds[0] - holds[1])
        rivals = self.distance.sum(axis=1)[:, None] + distance
        rivals[self.twinned] = 0
        removed = np.where(rivals[parent] == rivals.min(axis=0), parent, rivals.argmin(axis=0))
        gain = np.where(distance.all(axis=0), distance.sum(axis=0) - rivals.min(axis=0), -1)

        def listed(which: Ints) -> list[Flip]:
            return [
                Flip(
                    int(self.rows[parent]),
                    int(self.rows[removed[i]]),
                    [edge(*pair) for pair in dropped[i].tolist()],
                    [edge(*pair) for pair in added[i].tolist()],
                    int(gain[i]),
                )
                for i in which[np.argsort(-gain[which], kind="stable")[:_LISTED]]
            ]

        better, level = np.flatnonzero(gain > 0), np.flatnonzero(gain == 0)
        return listed(better), len(better), listed(level), len(level)


def _pairs(*ends: Ints | int) -> Ints:
    return np.stack(np.broadcast_arrays(*ends), axis=-1).reshape(-1, len(ends) // 2, 2)


def _open_edges(graph: Graph, mate: Ints) -> tuple[Ints, Ints]:
    """As (exposed ends, matched ends)."""
    both_ways = np.vstack([graph.ends, graph.ends[:, ::-1]])
    found = both_ways[mate[both_ways[:, 0]] == FREE]
    return found[:, 0], found[:, 1]


def _two_bit_flips(graph: Graph, mate: Ints, batch: int) -> Iterator[Flips]:
    exposed, taken = _open_edges(graph, mate)
    for start in range(0, len(taken), batch):
        u, v = exposed[start : start + batch], taken[start : start + batch]
        yield _pairs(v, mate[v]), _pairs(u, v)


def _around(graph: Graph, v: int) -> Ints:
    return graph.adjacency[graph.offsets[v] : graph.offsets[v + 1]]


def _four_bit_paths(graph: Graph, mate: Ints) -> Iterator[Flips]:
    """As in the paper: a first swap frees w, and w takes a second vertex from its partner."""
    for u, v in zip(*_open_edges(graph, mate), strict=True):
        w = mate[v]
        x = _around(graph, w)
        x = x[(x != v) & (mate[x] != FREE)]
        yield _pairs(v, w, x, mate[x]), _pairs(u, v, w, x)


def _four_bit_cycles(graph: Graph, mate: Ints) -> Iterator[Flips]:
    for a, b in zip(*ends_of(mate), strict=True):
        c = _around(graph, a)
        c = c[(c != b) & np.isin(mate[c], _around(graph, b))]
        yield _pairs(a, b, c, mate[c]), _pairs(a, c, b, mate[c])


def _four_bit_pairs(graph: Graph, mate: Ints) -> Iterator[Flips]:
    """Two separate swaps, which together may outdo another member than the parent."""
    exposed, taken = _open_edges(graph, mate)
    for i, (u, v) in enumerate(zip(exposed, taken, strict=True)):
        apart = (exposed[:i] != u) & (taken[:i] != v) & (taken[:i] != mate[v])
        y, z = exposed[:i][apart], taken[:i][apart]
        yield _pairs(v, mate[v], z, mate[z]), _pairs(u, v, y, z)


def advise(graph: Graph, population: Ints) -> Advice:
    judge, deadline = _Judge(population), monotonic() + _SECONDS
    improving: list[Flip] = []
    neutral: list[Flip] = []
    improving_count = neutral_count = 0

    def advice(shortest: Flip | None, complete: bool) -> Advice:
        return Advice(improving, improving_count, neutral, neutral_count, shortest, complete)

    for parent, mate in enumerate(judge.members):
        for flips in _two_bit_flips(graph, mate, _BATCH_CELLS // len(population)):
            better, better_count, level, level_count = judge.flips(parent, flips)
            improving = sorted(improving + better, key=lambda flip: -flip.gain)[:_LISTED]
            neutral = (neutral + level)[:_LISTED]
            improving_count += better_count
            neutral_count += level_count
            if monotonic() > deadline:
                return advice(next(iter(improving), None), complete=False)
    if improving:
        return advice(improving[0], complete=True)

    most_shared_first = np.argsort(judge.distance.sum(axis=1), kind="stable").tolist()
    for shape in (_four_bit_paths, _four_bit_cycles, _four_bit_pairs):
        for parent in most_shared_first:
            for flips in shape(graph, judge.members[parent]):
                if len(flips[0]) and (better := judge.flips(parent, flips)[0]):
                    return advice(better[0], complete=True)
                if monotonic() > deadline:
                    return advice(None, complete=False)
    return advice(None, complete=True)
