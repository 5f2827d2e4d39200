"""Predicting what survival would do with offspring that are given by their flips."""

from typing import NamedTuple

import numpy as np

from ..base.arrays import FREE, edge, first_copies, hamming_matrix
from ..base.types import Bools, Edge, Ints
from ..model.problem import Problem

LISTED = 200

# The edges that go and those that come, each [flip, edge, end].
Flips = tuple[Ints, Ints]


class Flip(NamedTuple):
    parent: int
    replaces: int  # the row of a member that survival might remove for it
    dropped: list[Edge]
    added: list[Edge]
    gain: int

    @property
    def bits(self) -> int:
        return 2 * len(self.added)

    def offspring(self, population: Ints) -> Ints:
        mate: Ints = population[self.parent].copy()
        mate[np.ravel(self.dropped)] = FREE
        for u, v in self.added:
            mate[u], mate[v] = v, u
        return mate


class Judge:
    """A population, prepared to judge many offspring of one parent at once."""

    def __init__(self, problem: Problem, population: Ints) -> None:
        self.problem, self.mu = problem, len(population)
        self.rows, self._multiplicity = np.unique(first_copies(population), return_counts=True)
        self.members = population[self.rows]
        self.costs = [problem.graph.cost_of(mate) for mate in self.members]
        self.distance = hamming_matrix(self.members)
        self.twinned = self._multiplicity > 1
        self.most_shared_first: list[int] = (
            self.distance.sum(axis=1).argsort(kind="stable").tolist()
        )

    def _admitted(self, parent: int, flips: Flips) -> Bools:
        graph, costs = self.problem.graph, self.problem.costs
        if self.problem.budget is None:
            return np.ones(len(flips[0]), dtype=bool)
        gone, come = (
            costs[graph.edge_numbers(e.min(axis=2), e.max(axis=2))].sum(axis=1) for e in flips
        )
        admitted: Bools = come - gone <= self.problem.budget - self.costs[parent]
        return admitted

    def improving(self, parent: int, edges: Ints) -> Flip | None:
        """Return the flip that gives the parent exactly these edges, or None unless it gains."""
        graph = self.problem.graph
        own = graph.member_of(self.members[parent])
        gone, come = (
            graph.ends[np.setdiff1d(*pair)][None] for pair in ((own, edges), (edges, own))
        )
        return next(iter(self.flips(parent, (gone, come))[0]), None) if gone.size else None

    def flips(self, parent: int, flips: Flips) -> tuple[list[Flip], int, list[Flip], int]:
        """Return the best improving flips and the number of all; then the same for neutral ones."""
        admitted = self._admitted(parent, flips)
        dropped, added = flips = flips[0][admitted], flips[1][admitted]
        holds = [(self.members[:, e[..., 0]] == e[..., 1]).sum(axis=2) for e in flips]
        distance = self.distance[parent][:, None] + 2 * (holds[0] - holds[1])
        removed, gain = self.problem.by_distances.judge_offspring(
            self.distance, self._multiplicity, parent, distance
        )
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
                for i in which[np.argsort(-gain[which], kind="stable")[:LISTED]]
            ]

        better, level = np.flatnonzero(gain > 0), np.flatnonzero(gain == 0)
        return listed(better), len(better), listed(level), len(level)
