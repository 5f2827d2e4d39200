"""Which small flips would raise the diversity, or leave it as it is."""

from collections.abc import Iterator
from time import monotonic
from typing import NamedTuple

import numpy as np

from ..base.arrays import (
    FREE,
    edge,
    ends_of,
    first_copies,
    hamming_matrix,
    may_leave,
    nearest_distances,
)
from ..base.types import Bools, Edge, Ints
from ..graphs.graph import Graph
from ..model.problem import Problem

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

    def __init__(self, problem: Problem, population: Ints) -> None:
        self.problem, self.mu = problem, len(population)
        self.rows, copies = np.unique(first_copies(population), return_counts=True)
        self.members = population[self.rows]
        self.costs = [problem.graph.cost_of(mate) for mate in self.members]
        self.distance = hamming_matrix(self.members)
        self.twinned = copies > 1

    def _admitted(self, parent: int, flips: Flips) -> Bools:
        graph, costs = self.problem.graph, self.problem.costs
        if self.problem.budget is None:
            return np.ones(len(flips[0]), dtype=bool)
        gone, come = (
            costs[graph.edge_numbers(e.min(axis=2), e.max(axis=2))].sum(axis=1) for e in flips
        )
        admitted: Bools = come - gone <= self.problem.budget - self.costs[parent]
        return admitted

    def _by_sum(self, parent: int, distance: Ints) -> tuple[Ints, Ints]:
        """For each offspring the member that it replaces, and the gain: below 0 if it leaves."""
        rivals = self.distance.sum(axis=1)[:, None] + distance
        rivals[self.twinned] = 0
        removed = np.where(rivals[parent] == rivals.min(axis=0), parent, rivals.argmin(axis=0))
        return removed, distance.sum(axis=0) - rivals.min(axis=0)

    def _by_min(self, parent: int, distance: Ints) -> tuple[Ints, Ints]:
        count, twins = len(self.members), self.mu - len(self.members)
        removed, gain = np.zeros((2, distance.shape[1]), dtype=np.int64)
        before = 0 if twins else nearest_distances(self.distance).min()
        for index, own in enumerate(distance.T):
            pool = np.block([[self.distance, own[:, None]], [own, 0]])
            leaving = self.twinned if twins else may_leave(pool, "min")[:count]
            removed[index] = row = parent if leaving[parent] else leaving.argmax()
            staying = pool if twins else np.delete(np.delete(pool, row, 0), row, 1)
            after = 0 if twins > 1 else nearest_distances(staying).min()
            gain[index] = after - before if leaving.any() else -1
        return removed, gain

    def flips(self, parent: int, flips: Flips) -> tuple[list[Flip], int, list[Flip], int]:
        admitted = self._admitted(parent, flips)
        dropped, added = flips = flips[0][admitted], flips[1][admitted]
        holds = [(self.members[:, e[..., 0]] == e[..., 1]).sum(axis=2) for e in flips]
        distance = self.distance[parent][:, None] + 2 * (holds[0] - holds[1])
        survival = self._by_sum if self.problem.measure == "sum" else self._by_min
        removed, gain = survival(parent, distance)
        gain = np.where(distance.all(axis=0), gain, -1)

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
    return graph.arcs_from(np.flatnonzero(mate == FREE))


def _two_bit_flips(graph: Graph, mate: Ints, batch: int) -> Iterator[Flips]:
    exposed, taken = _open_edges(graph, mate)
    for start in range(0, len(taken), batch):
        u, v = exposed[start : start + batch], taken[start : start + batch]
        yield _pairs(v, mate[v]), _pairs(u, v)


def _four_bit_paths(graph: Graph, mate: Ints) -> Iterator[Flips]:
    """As in the paper: a first swap frees w, and w takes a second vertex from its partner."""
    for u, v in zip(*_open_edges(graph, mate), strict=True):
        w = mate[v]
        x = graph.around(w)
        x = x[(x != v) & (mate[x] != FREE)]
        yield _pairs(v, w, x, mate[x]), _pairs(u, v, w, x)


def _four_bit_cycles(graph: Graph, mate: Ints) -> Iterator[Flips]:
    for a, b in zip(*ends_of(mate), strict=True):
        c = graph.around(a)
        c = c[(c != b) & np.isin(mate[c], graph.around(b))]
        yield _pairs(a, b, c, mate[c]), _pairs(a, c, b, mate[c])


def _four_bit_pairs(graph: Graph, mate: Ints) -> Iterator[Flips]:
    """Two separate swaps, which together may outdo another member than the parent."""
    exposed, taken = _open_edges(graph, mate)
    for i, (u, v) in enumerate(zip(exposed, taken, strict=True)):
        apart = (exposed[:i] != u) & (taken[:i] != v) & (taken[:i] != mate[v])
        y, z = exposed[:i][apart], taken[:i][apart]
        yield _pairs(v, mate[v], z, mate[z]), _pairs(u, v, y, z)


def _single_swaps(judge: _Judge, deadline: float) -> Advice:
    problem, mu = judge.problem, judge.mu
    batch = _BATCH_CELLS // mu if problem.measure == "sum" else 1 + _BATCH_CELLS // (1000 + mu * mu)
    advice = Advice([], 0, [], 0, None, complete=True)
    for parent, mate in enumerate(judge.members):
        for flips in _two_bit_flips(problem.graph, mate, batch):
            better, better_count, level, level_count = judge.flips(parent, flips)
            improving = sorted(advice.improving + better, key=lambda flip: -flip.gain)[:_LISTED]
            advice = Advice(
                improving,
                advice.improving_count + better_count,
                (advice.neutral + level)[:_LISTED],
                advice.neutral_count + level_count,
                next(iter(improving), None),
                complete=monotonic() <= deadline,
            )
            if not advice.complete:
                return advice
    return advice


def single_swaps(problem: Problem, population: Ints, seconds: float) -> Advice:
    """The 2-bit flips alone."""
    return _single_swaps(_Judge(problem, population), monotonic() + seconds)


def advise(problem: Problem, population: Ints) -> Advice:
    judge, deadline = _Judge(problem, population), monotonic() + _SECONDS
    advice = _single_swaps(judge, deadline)
    if advice.improving or not advice.complete:
        return advice
    most_shared_first = np.argsort(judge.distance.sum(axis=1), kind="stable").tolist()
    for shape in (_four_bit_paths, _four_bit_cycles, _four_bit_pairs):
        for parent in most_shared_first:
            for flips in shape(problem.graph, judge.members[parent]):
                if len(flips[0]) and (better := judge.flips(parent, flips)[0]):
                    return advice._replace(shortest=better[0])
                if monotonic() > deadline:
                    return advice._replace(complete=False)
    return advice
