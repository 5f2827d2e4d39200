"""The overlap in steps, c² = 1 + 3 + 5 + …, for the solvers that take only linear costs."""

from collections.abc import Callable

import numpy as np

from ..base.types import Bools, Ints
from ..graphs.network import Arcs, cheapest_flow
from ..model.problem import Problem

_MOST_ARCS = 20_000_000

Pricing = Callable[[Ints, Ints], Ints]  # from the steps' edges and overlaps to their prices


def unit_steps(depth: Ints, most: Ints | int) -> Arcs:
    """The steps of c², for each item. Its last step takes all that is left."""
    item = np.repeat(np.arange(len(depth)), depth)
    rank = np.arange(len(item)) - (np.cumsum(depth) - depth)[item]
    left_over = np.broadcast_to(most, depth.shape)[item] - rank
    return Arcs(item, 2 * rank + 1, np.where(rank == depth[item] - 1, left_over, 1))


def likely_depth(size: int, ends: Ints, other_ends: Ints, mu: int) -> Ints:
    """Edges between busy vertices are seldom used often, and get few steps at first."""
    degrees = np.bincount(np.append(ends, other_ends), minlength=size)
    depth: Ints = np.minimum(mu, 2 + 2 * mu // np.minimum(degrees[ends], degrees[other_ends]))
    return depth


class Network:
    """μ members as one flow. Too few steps only underestimate, so its cost is always a floor."""

    def __init__(
        self, left: Ints, right: Ints, on_right: Bools, earlier: Ints, mu: int, total: int
    ) -> None:
        self._sides, self._earlier, self._mu, self._total = (
            (left, right, on_right),
            earlier,
            mu,
            total,
        )
        self._depth = likely_depth(len(on_right), left, right, mu)
        while self._depth.sum() > _MOST_ARCS:
            self._depth = (self._depth + 1) // 2

    @classmethod
    def of(cls, problem: Problem) -> "Network":
        graph, mu = problem.graph, problem.mu
        assert graph.on_right is not None
        total = mu * graph.matching_size
        return cls(*graph.oriented(), graph.on_right, problem.earlier_uses, mu, total)

    def solve(self, vertices: Arcs, pricing: Pricing) -> tuple[Ints, int]:
        """Each edge's uses, and the floor, which they meet unless that takes too many arcs."""
        while True:
            edge, overlap, capacity = unit_steps(self._depth, self._mu)
            steps = Arcs(edge, pricing(edge, overlap + 2 * self._earlier[edge]), capacity)
            uses, cost = cheapest_flow(*self._sides, steps, vertices, self._total)
            deeper = np.where(uses > self._depth, self._mu, self._depth)
            if (uses <= self._depth).all() or deeper.sum() > _MOST_ARCS:
                return uses, cost
            self._depth = deeper
