"""The least overlap on a bipartite graph (after the reduction of Dulmage and Mendelsohn)."""

from functools import cached_property
from math import ceil, isqrt

import numpy as np
from scipy.sparse.csgraph import connected_components

from ...base.types import Floats, Ints
from ...graphs.bipartite import arc_matrix, components
from ...graphs.families import Complete
from ...graphs.graph import Graph
from ...model.problem import Problem
from ..common.reduction import residual_arcs
from .splitting import split
from .spreading import (
    INTERPRETED_EDGES,
    STRETCHES,
    Budget,
    Fractional,
    Network,
    Spreading,
    Tolls,
    checked_floor,
)

DEAREST_TOLL = 2**29  # steps, since an arc's cost has 32 bits
_FINEST_GRAIN = 256
_MOST_ESTIMATES, _STRETCHES_AN_ESTIMATE = 6, 20
_AIM = 0.97  # the share of the slack to spend; the rest allows for the estimate's error
_NEAR_ENOUGH = 0.04
_SLIGHT_TOLL = 0.5  # steps


class TwoSidedFlow:
    """The flow on the edges that can change, which are those on a cycle of the residual network."""

    def __init__(
        self,
        problem: Problem,
        budget: Budget | None = None,
        guess: Floats | None = None,
        stretches: int = STRETCHES,
    ) -> None:
        """A ``budget`` only adds its multiplier × cost to each edge; the flow may still break it.

        ``guess`` is a first guess at ``Spreading.real_prices``, improved for up to ``stretches``.
        """
        self._budget, self._dearest_toll = budget, 0
        self._problem, graph, mu = problem, problem.graph, problem.mu
        assert graph.on_right is not None
        n, (left, right) = graph.vertices, graph.oriented()
        held = np.zeros(graph.edges, dtype=bool)
        held[graph.best_member] = True
        network = arc_matrix(n + 2, *residual_arcs(problem, held)[:2])
        self._strong = strong = connected_components(network, connection="strong")[1]
        is_free = strong[left] == strong[right]
        self._free, self._forced = np.flatnonzero(is_free), mu * (held & ~is_free)
        self._taken = mu * graph.load(np.flatnonzero(self._forced))
        left, right = left[is_free], right[is_free]
        on_cycle = np.bincount(np.append(left, right), minlength=n) > 0
        self._core = Network(
            left,
            right,
            problem.earlier_uses[is_free],
            mu * held[is_free].astype(np.int32),
            graph.on_right,
            components(n, left, right),
            mu * graph.room - self._taken,
            on_cycle & (strong[:n] == np.where(graph.on_right, strong[n + 1], strong[n])),
        )
        self._tolls = None
        if budget and budget.multiplier:
            steps = float(per_cost := budget.multiplier / 2) * budget.costs
            self._dearest_toll = ceil(steps.max())
            grain = min(
                per_cost.denominator, _FINEST_GRAIN, 2 * DEAREST_TOLL // max(1, self._dearest_toll)
            )
            self._tolls = Tolls(steps[is_free], grain, guess, stretches)

    @cached_property
    def spreading(self) -> Spreading:
        return Spreading(self._core, self._problem.mu, tolls=self._tolls)

    def likely_multiplier(self, budget: Budget, first_at_most: float) -> tuple[float, Floats]:
        """Estimate the multiplier at which the flow just keeps the budget, and its real prices.

        Fractional flows stand in for whole ones. The multiplier is 0 if the budget seems ample.
        """
        graph, mu, costs = self._problem.graph, self._problem.mu, budget.costs[self._free]
        fractional, least = Fractional(self._core, mu), int(self._core.start @ costs)
        slack = max(1, budget.total - least - int(self._forced @ budget.costs))
        multiplier, prices = min(mu * graph.matching_size / slack, first_at_most), None
        for _ in range(_MOST_ESTIMATES):
            tolls = multiplier / 2 * costs.astype(float)
            prices = fractional.prices(self._core.earlier + tolls, prices, _STRETCHES_AN_ESTIMATE)
            spent = (2 * fractional.tolls_paid(tolls, prices) / multiplier - least) / slack
            if spent < _AIM and tolls.max(initial=0) < _SLIGHT_TOLL:
                return 0.0, prices
            # What the flow spends of the slack falls a little faster than 1 / multiplier.
            factor = float(np.clip(spent / _AIM, 1 / 5, 5)) ** 0.85
            multiplier, prices = multiplier * factor, prices * factor
            if abs(factor - 1) < _NEAR_ENOUGH:
                break
        assert prices is not None
        return multiplier, prices

    def uses(self, fair: bool = False) -> Ints:
        """Return each edge's uses. ``fair`` picks the fairest best flow, and needs a solved one."""
        uses: Ints = self._forced.copy()
        turns = self._problem.turns_before + self._taken
        uses[self._free] = self.spreading.fairest(turns) if fair else self.spreading.uses()
        return uses

    def members(self, rng: np.random.Generator, fair: bool = False) -> Ints:
        return split(self._problem.graph, self.uses(fair), self._problem.mu, rng)

    def floor(self) -> int:
        """Return a floor. It is checked on the whole graph, so as not to rely on the reduction."""
        problem, spreading = self._problem, self.spreading
        graph, n, mu, core = problem.graph, problem.graph.vertices, problem.mu, spreading.core
        prices = np.append(spreading.vertex_prices(), (0, 0))  # the source and the sink get 0
        # SciPy numbers the strong components so that arcs lead to lower numbers.
        apart = int(np.ptp(prices)) + spreading.grain * (
            mu + len(problem.history) + self._dearest_toll + 1
        )
        prices -= apart * self._strong.astype(np.int64)
        whole = Network(
            *graph.oriented(),
            problem.earlier_uses,
            self._forced,
            core.on_right,
            np.zeros(n, dtype=np.int32),
            mu * graph.room,
            np.ones(n, dtype=bool),
        )
        total = np.array([mu * graph.matching_size])
        return checked_floor(
            whole, total, prices[:n], prices[None, n:], mu, spreading.grain, self._budget
        )


def load_loops() -> None:
    """Load the compiled loops, by solving a graph that is just large enough to need them."""
    side = isqrt(INTERPRETED_EDGES) + 1
    TwoSidedFlow(
        Problem(Graph.generate(Complete(side + 1, side)), 2)
    ).spreading.circulation.solved()
