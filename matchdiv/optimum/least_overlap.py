"""Good populations on any graph: members give way to maximum matchings of least overlap."""

from collections.abc import Callable

import numpy as np

from ..base.types import Bools, Floats, Ints
from ..graphs.bipartite import components
from ..graphs.weighted_blossom import heaviest_matching
from ..model.problem import Problem
from .gallai_edmonds import Structure, groups
from .polytope import Relaxation

_GRAIN = 1_000  # weights are whole numbers


class Piece:
    """One independent part of the graph, and each member's choice of edges in it."""

    def __init__(self, problem: Problem, edges: Ints, least_cost: int, wanted: Floats) -> None:
        graph, self.edges = problem.graph, edges
        ends = graph.ends[edges]
        self.chosen = np.tile(graph.matching[ends[:, 0]] == ends[:, 1], (problem.mu, 1))
        self._earlier = problem.earlier_uses[edges]
        self.sweeps = 0
        self._least_cost = least_cost
        self._wanted = wanted
        vertices, local = np.unique(ends, return_inverse=True)
        self.size = len(vertices)
        self._local = local.reshape(-1, 2)

    @property
    def excess(self) -> int:
        return int(self._overlap(self.chosen).sum()) - self._least_cost

    def _overlap(self, chosen: Bools) -> Ints:
        uses = chosen.sum(axis=0)
        overlap: Ints = uses * (uses + 2 * self._earlier)
        return overlap

    def _cheapest(self, prices: Floats) -> Bools:
        weights = np.rint((prices.max() + 1 - prices) * _GRAIN).astype(np.int64)
        member = np.zeros(len(prices), dtype=bool)
        member[heaviest_matching(self.size, self._local, weights)] = True
        return member

    def sweep(self, rng: np.random.Generator, seconds_left: Callable[[], float]) -> None:
        """Replace every member once, keeping the result wherever it is no worse.

        The first sweep follows the relaxation. Later ones take out a few members and put back the
        best replies, with ties broken towards the relaxation and by chance.
        """
        mu, m = self.chosen.shape
        at_once = mu if self.sweeps == 0 else 1 if self.sweeps % 4 else min(mu, 2 + self.sweeps % 3)
        order = rng.permutation(mu)
        for rows in np.array_split(order, -(-mu // at_once)):
            trial = self.chosen.copy()
            trial[rows] = False
            for placed, row in enumerate(rows):
                if seconds_left() <= 0 and self.sweeps:
                    return
                uses, noise = trial.sum(axis=0), rng.random(m)
                lacking = (self._wanted - uses) / (len(rows) - placed)
                others = uses + self._earlier
                prices = others - 0.02 * lacking if len(rows) == 1 else -np.clip(lacking, -1, 2)
                if seconds_left() > 0:
                    trial[row] = self._cheapest(prices + noise * (0.02 if len(rows) == 1 else 0.1))
                else:
                    trial[row] = self.chosen[row]
            self._adopt(trial)
            if not self.excess:
                break
        self.sweeps += 1

    def _adopt(self, trial: Bools) -> None:
        """Differences that share no vertex are independent, so each is judged alone."""
        edges = np.flatnonzero((trial != self.chosen).any(axis=0))
        region = components(self.size, *self._local[edges].T)[self._local[edges, 0]]
        growth = (self._overlap(trial) - self._overlap(self.chosen))[edges]
        no_worse = edges[np.bincount(region, growth)[region] <= 0]
        self.chosen[:, no_worse] = trial[:, no_worse]


def make_pieces(problem: Problem, shape: Structure, relaxed: Relaxation) -> list[Piece]:
    pieces = []
    for edges in groups(shape.batch):
        least_cost = int(relaxed.least_cost[np.unique(shape.piece[edges])].sum())
        pieces.append(Piece(problem, shape.usable[edges], least_cost, relaxed.uses[edges]))
    return sorted(pieces, key=lambda piece: piece.size)


def assemble(pieces: list[Piece]) -> Ints:
    edges = np.concatenate([piece.edges for piece in pieces])
    chosen = np.concatenate([piece.chosen for piece in pieces], axis=1)
    return np.array([np.sort(edges[row]) for row in chosen])
