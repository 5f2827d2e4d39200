"""The flow with one budget for all μ members together, by a multiplier on the costs."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...base.types import Ints
from ...model.problem import Problem
from ..common.members import overlap
from ..common.sizes import has_large_flow, is_slow
from ..common.trails import alternating_trails
from .priced import SteppedFlow, TolledFlow
from .spreading import Budget

_MOST_ROUNDS = 40
_FALLS = [Fraction(7, 8), Fraction(1, 2)]  # of the multiplier while no flow is beyond; then it is 0


class _Point(NamedTuple):
    uses: Ints
    overlap: int
    cost: int


class BudgetFlow:
    """Newton's method for the multiplier, between a flow within the budget and one beyond it.

    The first flow ignores costs, except on a slow graph, where its multiplier is an estimate.
    Each round solves one flow, and may raise ``floor``, the lower bound on the overlap.
    ``is_solved`` is set once no round can raise it, or after ``_MOST_ROUNDS``.
    """

    def __init__(self, problem: Problem) -> None:
        self._problem, graph, mu = problem, problem.graph, problem.mu
        assert problem.budget is not None
        lowest = int(problem.costs.min())
        total = mu * (problem.budget - lowest * graph.matching_size)
        self._budget = Budget(problem.costs - lowest, total, Fraction(0))
        self._flow = (TolledFlow if has_large_flow(problem) else SteppedFlow)(problem)
        self._within = self._point(mu * np.bincount(graph.best_member, minlength=graph.edges))
        self._beyond: _Point | None = None
        self._tried: set[Fraction] = set()
        self.rounds, self.is_solved, rough = 0, False, None
        if isinstance(self._flow, TolledFlow) and is_slow(graph):
            rough = self._flow.solve_roughly(self._budget)
        if rough:
            multiplier, uses, self.floor = rough
            self._budget = self._budget._replace(multiplier=multiplier)
        else:
            uses, self.floor = self._flow.solve(self._budget)
            self._tried.add(self._budget.multiplier)
        self._keep(self._point(uses))

    @property
    def multiplier(self) -> float:
        """The overlap that a unit of cost saves."""
        return float(self._budget.multiplier)

    def _point(self, uses: Ints) -> _Point:
        return _Point(uses, overlap(self._problem, uses), int(uses @ self._budget.costs))

    def _keep(self, found: _Point) -> None:
        if found.cost > self._budget.total:
            self._beyond = found
        else:
            self._within = found
            # Without a multiplier the flow has the least overlap of all.
            self.is_solved = not self._budget.multiplier

    def advance(self) -> None:
        within, beyond = self._within, self._beyond
        if beyond:
            slope = Fraction(max(0, within.overlap - beyond.overlap), beyond.cost - within.cost)
        elif self.rounds < len(_FALLS):
            slope = self._budget.multiplier * _FALLS[self.rounds]
        else:
            slope = Fraction(0)
        if (multiplier := self._flow.multiplier_near(slope)) in self._tried and beyond:
            self.is_solved = True
            return
        self._tried.add(multiplier)
        self._budget = self._budget._replace(multiplier=multiplier)
        uses, floor = self._flow.solve(self._budget)
        found, self.floor = self._point(uses), max(self.floor, floor)
        is_better = found.overlap + slope * found.cost < within.overlap + slope * within.cost
        if is_better or not beyond:
            self._keep(found)
        self.rounds += 1
        self.is_solved |= self.rounds == _MOST_ROUNDS

    def uses(self, rng: np.random.Generator) -> Ints:
        """Return uses that keep to the budget of all members together, even before the end."""
        (costs, total, _), within, beyond = self._budget, self._within, self._beyond
        if not beyond or within.overlap < beyond.overlap:
            return within.uses
        return _blend(
            self._problem.graph.ends, costs, within.uses, beyond.uses, total - within.cost, rng
        )


def _blend(
    ends: Ints, costs: Ints, within: Ints, beyond: Ints, spare: int, rng: np.random.Generator
) -> Ints:
    """Move from the flow ``within`` towards ``beyond``, along trails that ``spare`` can pay for."""
    edges = np.repeat(np.arange(len(within)), np.abs(beyond - within))
    sign = np.sign(beyond - within)[edges]
    trail = alternating_trails(ends[edges], sign > 0, rng)
    prices = np.zeros(trail.max() + 1, dtype=np.int64)
    np.add.at(prices, trail, sign * costs[edges])
    taken = prices <= 0
    spare -= int(prices[taken].sum())
    for index in np.argsort(-prices).tolist():
        if 0 < prices[index] <= spare:
            taken[index], spare = True, spare - int(prices[index])
    uses: Ints = within + np.bincount(edges, sign * taken[trail], len(within)).astype(np.int64)
    return uses
