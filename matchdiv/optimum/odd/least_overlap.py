"""Good populations on any graph: each member in turn is replaced by one that overlaps less."""

from collections.abc import Callable

import numpy as np

from ...base.types import Bools, Floats, Ints
from ...graphs.bipartite import components
from ...graphs.weighted_blossom import heaviest_matching
from .colouring import Colouring
from .odd_sets import LARGEST_EXACT
from .polytope import Polytope
from .whole_uses import best_whole_uses, whole_floor

_GRAIN = 1_000  # weights are whole numbers
_DEAREST_TOLL = 1e9  # so that the weights fit in 64 bits
_COLOURING_STEPS = 2_000
_FIRST_EFFORT = 1.0  # of CP-SAT, in its own units


class Piece:
    """One independent part of the graph, and each member's choice of edges in it."""

    def __init__(self, polytope: Polytope) -> None:
        self.polytope, self.size, self._local = polytope, polytope.size, polytope.ends
        self.chosen = np.tile(polytope.start, (polytope.mu, 1))
        self._earlier, self._wanted = polytope.earlier, polytope.uses
        self._sweeps, self._effort = 0, _FIRST_EFFORT
        self._may_settle, self._believed_floor = self.size <= LARGEST_EXACT, 0

    @property
    def _cost(self) -> int:
        return int(self._overlap(self.chosen).sum())

    @property
    def excess(self) -> int:
        """The amount by which the members' overlap exceeds the proved floor."""
        return self._cost - self.polytope.floor

    @property
    def seems_best(self) -> bool:
        """True if the overlap meets the proved floor, or the unproved one that HiGHS gave."""
        return self._cost <= max(self.polytope.floor, self._believed_floor)

    def _overlap(self, chosen: Bools) -> Ints:
        uses = chosen.sum(axis=0)
        overlap: Ints = uses * (uses + 2 * self._earlier)
        return overlap

    def _cheapest(self, prices: Floats) -> Bools:
        weights = np.rint((prices.max() + 1 - prices) * _GRAIN).astype(np.int64)
        member = np.zeros(len(prices), dtype=bool)
        member[heaviest_matching(self.size, self._local, weights)] = True
        return member

    def settle(self, rng: np.random.Generator, seconds_left: Callable[[], float]) -> None:
        """Split the best whole uses into members. Once none seem better, try to prove that."""
        polytope = self.polytope
        if self._may_settle and self._sweeps and not self._believed_floor:
            reserve = seconds_left() / 2
            polytope.relax(lambda: seconds_left() - reserve)
        if self._may_settle and self._sweeps and not self.seems_best:
            found = best_whole_uses(polytope, rng, seconds_left() / 2)
            self._may_settle = found is not None
            if found:
                uses, self._believed_floor = found
                self.adopt_uses(uses.astype(float), rng, seconds_left)
                if self.excess and polytope.cut_off(uses):
                    polytope.relax(seconds_left)
        if self.excess and self.seems_best:
            polytope.floor = whole_floor(polytope, self._cost, self._effort, seconds_left() / 2)
            self._effort *= 2

    def adopt_uses(
        self, uses: Floats, rng: np.random.Generator, seconds_left: Callable[[], float]
    ) -> None:
        """Split these uses into members, and keep the result wherever the overlap is no greater."""
        self._wanted = uses
        self._split(rng, seconds_left)

    def _split(self, rng: np.random.Generator, seconds_left: Callable[[], float]) -> None:
        """Split the wanted uses, rounded down. A member that lacks edges is replaced by a reply."""
        uses = np.floor(self._wanted + 1e-6).astype(np.int64)
        trial = Colouring(self._local, uses, len(self.chosen), _COLOURING_STEPS, rng).matchings()
        for row in np.flatnonzero(trial.sum(axis=1) < self.polytope.start.sum()).tolist():
            trial[row] = self._reply(trial, row, rng) if seconds_left() > 0 else self.chosen[row]
        self._adopt(trial)

    def _reply(self, trial: Bools, row: int, rng: np.random.Generator) -> Bools:
        """Return the member that overlaps least with the other rows.

        Costs count at the program's multiplier, and ties favour the wanted uses.
        """
        uses = trial.sum(axis=0) - trial[row]
        ties = rng.random(len(uses)) + uses - self._wanted
        tolls = self.polytope.multiplier / 2 * (self.polytope.costs - self.polytope.costs.min())
        return self._cheapest(uses + self._earlier + np.minimum(tolls, _DEAREST_TOLL) + 0.02 * ties)

    def sweep(self, rng: np.random.Generator, seconds_left: Callable[[], float]) -> None:
        """Replace every member once, keeping the result wherever it is no worse.

        Every fourth sweep splits the wanted uses afresh, and the others put in best replies.
        """
        if self._sweeps % 4 == 0:
            self._split(rng, seconds_left)
        else:
            for row in rng.permutation(len(self.chosen)):
                if not self.seems_best and seconds_left() > 0:
                    trial = self.chosen.copy()
                    trial[row] = self._reply(trial, row, rng)
                    self._adopt(trial)
        self._sweeps += 1

    def _adopt(self, trial: Bools) -> None:
        """Take over each connected region of differences in which the trial is no worse."""
        edges = np.flatnonzero((trial != self.chosen).any(axis=0))
        region = components(self.size, *self._local[edges].T)[self._local[edges, 0]]
        growth = (self._overlap(trial) - self._overlap(self.chosen))[edges]
        no_worse = edges[np.bincount(region, growth)[region] <= 0]
        self.chosen[:, no_worse] = trial[:, no_worse]


def assemble(pieces: list[Piece]) -> Ints:
    edges = np.concatenate([piece.polytope.edges for piece in pieces])
    chosen = np.concatenate([piece.chosen for piece in pieces], axis=1)
    return np.array([np.sort(edges[row]) for row in chosen])
