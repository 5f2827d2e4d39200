"""The flow of least overlap + multiplier × cost, and the floor that it proves within the budget."""

from fractions import Fraction
from math import ceil

import numpy as np

from ...base.limits import largest_price
from ...base.types import Floats, Ints
from ...graphs.network import Arcs, cheapest_flow
from ...model.problem import Problem
from ..common.sizes import is_slow
from ..common.steps import likely_depth, unit_steps
from .spreading import Budget
from .two_sided import DEAREST_TOLL, TwoSidedFlow

_PRECISION = 4_096  # the floor loses about one part in this many of a unit to rounding
_FIRST_TOLL = 64  # the most steps that the dearest edge pays in the first round
_GROWTH = 8
_ROUGH_STRETCHES, _ROUGH_ROUNDS = 40, 8
_DENOMINATOR, _SLOW_DENOMINATOR = 64, 8


class SteppedFlow:
    """The flow by OR-Tools, for small graphs: it saves loading Numba."""

    def __init__(self, problem: Problem) -> None:
        self._problem, graph = problem, problem.graph
        self._depth = likely_depth(graph.vertices, *graph.oriented(), problem.mu)

    def multiplier_near(self, wanted: Fraction) -> Fraction:
        return wanted

    def solve(self, budget: Budget) -> tuple[Ints, int]:
        """Return each edge's uses and the floor. An edge that runs out of steps gets more."""
        problem, costs, multiplier = self._problem, budget.costs, float(budget.multiplier)
        graph, mu = problem.graph, problem.mu
        assert graph.on_right is not None
        dearest = 2 * (mu + len(problem.history)) + multiplier * int(costs.max())
        finest = min(largest_price(graph.vertices), 2**44) / dearest
        scale = min(finest, float(_PRECISION * mu * graph.matching_size))
        while True:
            edge, step, capacity = unit_steps(self._depth, mu)
            real = step + 2 * problem.earlier_uses[edge] + multiplier * costs[edge]
            # Each price is rounded down, and by 1 more for the floats' error, so the floor holds.
            steps = Arcs(edge, (scale * real).astype(np.int64) - 1, capacity)
            uses, price = cheapest_flow(
                *graph.oriented(),
                graph.on_right,
                steps,
                Arcs.free(mu * graph.room),
                mu * graph.matching_size,
            )
            if (uses <= self._depth).all():
                return uses, ceil(price / Fraction(scale) - Fraction(multiplier) * budget.total)
            self._depth = np.where(uses > self._depth, mu, self._depth)


class TolledFlow:
    """The flow by the compiled loops. Their prices rise slowly, so each starts from the last."""

    def __init__(self, problem: Problem) -> None:
        self._problem = problem
        # At this multiplier, the dearest edge pays a toll of one step.
        self._one_step = Fraction(2, max(1, int(np.ptp(problem.costs))))
        self._denominator = _SLOW_DENOMINATOR if is_slow(problem.graph) else _DENOMINATOR
        self._last: tuple[Fraction, Floats] | None = None

    def multiplier_near(self, wanted: Fraction) -> Fraction:
        """Return a multiplier near the wanted one, if possible a fraction with a small denominator.

        With such a fraction the tolls need no rounding, and more of them tie, so more flow moves at
        once.
        """
        grown = _GROWTH * self._last[0] if self._last else Fraction(0)
        most = min(max(grown, _FIRST_TOLL * self._one_step), DEAREST_TOLL * self._one_step)
        wanted = min(wanted, most)
        plain = 2 * (wanted / 2).limit_denominator(self._denominator)
        return plain if abs(plain - wanted) < wanted / self._denominator else wanted

    def solve_roughly(self, budget: Budget) -> tuple[Fraction, Ints, int] | None:
        """Return an estimate of the best multiplier, a nearly best flow at it, and the floor.

        Return None if the budget seems ample. The last few units of a flow take most of its time,
        so they are placed at rough costs.
        """
        first_at_most = float(_FIRST_TOLL * self._one_step)
        likely, guess = TwoSidedFlow(self._problem).likely_multiplier(budget, first_at_most)
        if not likely:
            return None
        multiplier = Fraction(f"{likely:.3g}")  # few digits keep the floor's integers small
        budget = budget._replace(multiplier=multiplier)
        flow = TwoSidedFlow(self._problem, budget, guess, _ROUGH_STRETCHES)
        flow.spreading.circulation.advance(_ROUGH_ROUNDS)
        self._last = multiplier, flow.spreading.real_prices()
        return multiplier, flow.uses(), flow.floor()

    def solve(self, budget: Budget) -> tuple[Ints, int]:
        guess = self._last[1] * float(budget.multiplier / self._last[0]) if self._last else None
        flow = TwoSidedFlow(self._problem, budget, guess)
        flow.spreading.circulation.solved()
        if budget.multiplier:
            self._last = budget.multiplier, flow.spreading.real_prices()
        return flow.uses(), flow.floor()
