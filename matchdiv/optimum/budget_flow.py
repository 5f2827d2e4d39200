"""The flow with one budget for all μ members together, by a multiplier on the costs."""

from collections.abc import Callable
from fractions import Fraction
from math import ceil
from typing import NamedTuple

import numpy as np

from ..base.limits import largest_price
from ..base.types import Ints
from ..graphs.network import Arcs
from ..model.problem import Problem
from .members import overlap
from .steps import Network
from .trails import alternating_trails

_MOST_ROUNDS = 40
_PRECISION = 4_096  # the floor loses about one part in this many of a unit to rounding


class Budgeted(NamedTuple):
    uses: Ints  # within the budget
    least_overlap: int
    multiplier: float  # the overlap that a unit of cost saves


class _Point(NamedTuple):
    uses: Ints
    overlap: int
    cost: int


def spread_within_budget(
    problem: Problem, rng: np.random.Generator, seconds_left: Callable[[], float]
) -> Budgeted:
    """Newton's method between a flow within the budget and one beyond. Each round gives a floor."""
    graph, mu = problem.graph, problem.mu
    assert problem.budget is not None
    lowest = int(problem.costs.min())
    costs, budget = problem.costs - lowest, mu * (problem.budget - lowest * graph.matching_size)
    network, vertices = Network.of(problem), Arcs.free(mu * graph.room)

    def point(uses: Ints) -> _Point:
        return _Point(uses, overlap(problem, uses), int(uses @ costs))

    def cheapest(multiplier: float) -> tuple[_Point, Fraction]:
        dearest = 2 * (mu + len(problem.history)) + multiplier * int(costs.max())
        finest = min(largest_price(graph.vertices), 2**44) / dearest
        scale = min(finest, float(_PRECISION * mu * graph.matching_size))

        def rounded_down(edge: Ints, step: Ints) -> Ints:
            return (scale * (step + multiplier * costs[edge])).astype(np.int64) - 1

        uses, price = network.solve(vertices, rounded_down)
        return point(uses), price / Fraction(scale) - Fraction(multiplier) * budget

    within = point(mu * np.bincount(graph.best_member, minlength=graph.edges))
    (beyond, floor), multiplier = cheapest(0.0), 0.0
    if beyond.cost <= budget:
        return Budgeted(beyond.uses, ceil(floor), multiplier)
    for _ in range(_MOST_ROUNDS):
        if seconds_left() <= 0:
            break
        slope = Fraction(max(0, within.overlap - beyond.overlap), beyond.cost - within.cost)
        found, value = cheapest(multiplier := float(slope))
        floor = max(floor, value)
        if found.overlap + slope * found.cost >= within.overlap + slope * within.cost:
            break
        within, beyond = (found, beyond) if found.cost <= budget else (within, found)
    uses = _blend(graph.ends, costs, within.uses, beyond.uses, budget - within.cost, rng)
    return Budgeted(uses, ceil(floor), multiplier)


def _blend(
    ends: Ints, costs: Ints, within: Ints, beyond: Ints, spare: int, rng: np.random.Generator
) -> Ints:
    """Spend what is left on some of the trails that lead to the other flow."""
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
