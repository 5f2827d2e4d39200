"""A local search for every kind of problem, whose moves switch alternating trails.

In a *reply*, a member takes over some of the trails in which it differs from a proposal: the
cheapest member at prices that push it away from the others.

In a *trade*, two members swap some of the trails in which they differ. That keeps the sum and the
turns, and shifts costs and single distances.
"""

from collections.abc import Callable
from math import inf

import numpy as np

from ...base.types import Floats, Ints
from ...graphs.values import whole_prices
from ...model.problem import Problem
from ..common.members import Score, distances
from ..common.trails import alternating_trails
from ..objectives import objective_of
from ..objectives.objective import Focus

MOST_CELLS = 100_000_000  # edges × (μ + history)
_AT_ONCE = 8  # the number of trails whose subsets are all compared in one move
_SUBSETS = (np.arange(2**_AT_ONCE)[:, None] >> np.arange(_AT_ONCE)) & 1
_FINEST_PRICE = 2**22
_TRADES_FOR_A_REPLY = 3
_LAST_TRADES = 4  # for each member


class Exchange:
    """A population that changes by replies and trades. It may have twins or break the budget.

    ``best`` is the best state so far with μ distinct members within the budget, or else empty.
    """

    def __init__(
        self, problem: Problem, members: Ints, rng: np.random.Generator, multiplier: float = 0
    ) -> None:
        """Start from ``members``, repeated if they are fewer than μ.

        ``multiplier`` is a first guess at the overlap that a unit of cost is worth.
        """
        self._problem, self._graph, self._rng, mu = problem, problem.graph, rng, problem.mu
        members = members[np.arange(mu) % len(members)]
        self._holds = np.zeros((self._graph.edges, mu + len(problem.history)), dtype=np.int8)
        for row, edges in enumerate([*members, *(earlier.edges for earlier in problem.history)]):
            self._holds[edges, row] = 1
        self._distance = distances(problem, members)
        self._others = np.eye(*self._distance.shape) == 0
        self._costs = np.zeros_like(problem.costs) if problem.budget is None else problem.costs
        self._budget = problem.budget or 0
        self._cost = self._costs[members].sum(axis=1)
        self._turns = self._graph.load(members.ravel()) + problem.turns_before
        self._multiplier = multiplier or 1 / (1 + float(self._costs.std()))
        self._objective, self._polishing = objective_of(problem.by_distances), False
        self._focus = Focus(least=0, sharpness=1.0)
        self._thrift = 0.0  # drawn for each step, from 0 to 1: how much a saving of costs counts
        self.best, self.best_score = members[:0], Score(0, 0, 0)
        self._note()

    def members(self) -> Ints:
        return np.nonzero(self._holds[:, : self._problem.mu].T)[1].reshape(self._problem.mu, -1)

    def reply_in_turn(self, seconds_left: Callable[[], float]) -> None:
        for row in range(1, self._problem.mu):
            if seconds_left() <= 0:
                return
            self._adopt_member(row, self._reply(row))

    def share_costs(self, steps: int) -> None:
        """Bring every member within the budget, if possible by trades, which keep the sum.

        Random pairs trade for that many steps. Then each trade involves a member that is over the
        budget. Any that is still over it takes trails from the cheapest member.
        """
        rng, mu = self._rng, self._problem.mu
        trades = steps + _LAST_TRADES * mu if mu > 1 else 0
        for step in range(trades):
            if not len(dear := np.flatnonzero(self._cost > self._budget)):
                return
            row, other = rng.choice(mu, 2, replace=False).tolist()
            if step >= steps and row not in dear and other not in dear:
                row = int(rng.choice(dear))
            self._adopt(row, self._holds[:, other], other)
        for row in np.flatnonzero(self._cost > self._budget).tolist():
            self._adopt_member(row, self._graph.best_member)

    def search(self, steps: int, goal: int, seconds_left: Callable[[], float]) -> None:
        """Take steps towards the diversity ``goal``. The population may get worse on the way."""
        for _ in range(steps):
            if seconds_left() <= 0 or (len(self.best) and self.best_score.diversity >= goal):
                return
            self._step()

    def polish(self, steps: int, goal: int, seconds_left: Callable[[], float]) -> None:
        """Take steps towards the fairness ``goal``. ``best`` loses no diversity by them."""
        self._polishing = True
        for _ in range(steps):
            if seconds_left() <= 0 or self.best_score.fairness >= goal:
                return
            self._step()

    def _step(self) -> None:
        rng, mu = self._rng, self._problem.mu
        nearest = np.where(self._others, self._distance, inf).min(axis=1)
        least = int(min(nearest.min(), 2 * self._graph.edges))
        self._focus, self._thrift = Focus(least, rng.uniform(0.1, 0.7)), rng.random()
        too_near = nearest == self._objective.troubling_distance(self._focus)
        troubled = (self._cost > self._budget) | too_near
        row = int(
            rng.choice(np.flatnonzero(troubled) if troubled.any() and rng.random() < 0.7 else mu)
        )
        for other in rng.permutation(mu)[: _TRADES_FOR_A_REPLY + 1].tolist():
            if other != row:
                self._adopt(row, self._holds[:, other], other)
        self._adopt_member(row, self._reply(row))

    def _adopt_member(self, row: int, member: Ints) -> None:
        proposal = np.zeros(self._graph.edges, dtype=np.int8)
        proposal[member] = 1
        self._adopt(row, proposal)

    def _reply(self, row: int) -> Ints:
        """Propose a member for that row that avoids the others, and adjust the multiplier."""
        graph, rng = self._graph, self._rng
        even = 2.0 * self._others[row]
        pressure = self._objective.pressure(even, self._distance[row], self._focus, rng)
        prices = self._holds @ pressure + rng.random(graph.edges) * rng.choice([0.05, 0.5, 2])
        if self._polishing:
            turns = self._turns - graph.load(np.flatnonzero(self._holds[:, row]))
            prices += (
                turns[graph.ends].sum(axis=1) * rng.choice([0.3, 1, 3]) / (1 + np.ptp(turns)) * 3
            )
        prices += self._multiplier * rng.lognormal(0, 0.3) * self._costs
        member = graph.cheapest(whole_prices(prices, graph.vertices, _FINEST_PRICE), any_tie=True)
        if self._problem.budget is not None:
            factor = 1.1 if self._costs[member].sum() > self._budget else 0.85
            self._multiplier = min(max(self._multiplier * factor, 1e-20), 1e3)
        return member

    def _adopt(self, row: int, proposal: Ints, other: int | None = None) -> None:
        """Take the best trails from a proposal. If it is the member ``other``, the two trade."""
        edges = np.flatnonzero(proposal != self._holds[:, row])
        if not len(edges):
            return
        trail = alternating_trails(self._graph.ends[edges], proposal[edges] > 0, self._rng)
        trail = self._rng.permutation(trail.max() + 1)[trail]
        order = np.argsort(trail, kind="stable")
        for group in np.split(order, np.flatnonzero(np.diff(trail[order] // _AT_ONCE)) + 1):
            self._adopt_best_subset(row, other, edges[group], trail[group] % _AT_ONCE)
        self._note()

    def _adopt_best_subset(self, row: int, other: int | None, edges: Ints, trail: Ints) -> None:
        count, mu = int(trail[-1]) + 1, self._problem.mu
        subsets, starts = _SUBSETS[: 2**count, :count], trail.searchsorted(np.arange(count))
        sign = 1 - 2 * self._holds[edges, row].astype(np.int64)
        apart = -2 * subsets @ np.add.reduceat(sign[:, None] * self._holds[edges], starts)
        dearer = subsets @ np.add.reduceat(sign * self._costs[edges], starts)
        sides = [(row, 1)] if other is None else [(row, 1), (other, -1)]
        apart[:, [member for member, _ in sides]] = 0
        to_keep = self.best_score.diversity if self._polishing else None
        excess, twins, badness = np.zeros((3, len(subsets)))
        for member, way in sides:
            distance = self._distance[member] + way * apart
            excess += np.maximum(0, self._cost[member] + way * dearer - self._budget)
            twins += (distance[:, :mu] == 0).sum(axis=1)
            to_others = distance[:, self._others[member]]
            badness += self._objective.badness(to_others, self._focus, to_keep).sum(axis=1)
        last: Floats = self._rng.random(len(subsets))
        if other is not None:
            if self._thrift > 0.3:
                last += dearer  # the slack goes to the member that replies next
        elif self._polishing:
            last += self._unfairness(subsets, edges, trail, sign)
        elif self._problem.by_distances.is_additive:  # the multiplier turns costs into overlap
            badness += self._thrift * self._multiplier * dearer
        best = np.lexsort((last, badness, twins, excess))[0]
        chosen = subsets[best, trail] > 0
        for member, way in sides:
            self._holds[edges[chosen], member] ^= 1
            self._cost[member] += way * dearer[best]
            self._distance[member] += way * apart[best]
            self._distance[:, member] = self._distance[member, :mu]
        if other is None:
            np.add.at(self._turns, self._graph.ends[edges[chosen]], sign[chosen, None])

    def _unfairness(self, subsets: Ints, edges: Ints, trail: Ints, sign: Ints) -> Ints:
        vertices, local = np.unique(self._graph.ends[edges], return_inverse=True)
        turns = np.zeros((subsets.shape[1], len(vertices)), dtype=np.int64)
        np.add.at(turns, (trail[:, None], local.reshape(-1, 2)), sign[:, None])
        moved = turns.any(axis=0)
        squares: Ints = ((self._turns[vertices[moved]] + subsets @ turns[:, moved]) ** 2).sum(
            axis=1
        )
        return squares

    def _note(self) -> None:
        """Keep the present population as ``best`` if it is valid and better."""
        mu, distance = self._problem.mu, self._distance
        if (self._cost > self._budget).any() or (distance[:, :mu] == 0).sum() > mu:
            return
        diversity = self._objective.value_of_distances(distance)
        score = Score(mu, diversity, -int(self._turns @ self._turns))
        if score > self.best_score:
            self.best, self.best_score = self.members(), score
