"""When the exchange runs, from where, and for how long."""

from collections.abc import Callable

import numpy as np

from ...base.types import Ints
from ..common.sizes import has_large_flow
from ..incumbent import Incumbent
from .exchange import MOST_CELLS, Exchange
from .twins import separate_twins

_WORK = 3_000_000  # steps × edges, for one round
_STEPS_PER_MEMBER = 25
_FIRST_PATIENCE = 2  # rounds
_GRACE = 0.5  # seconds past the deadline, after which a first population is filled up by listing


class LocalSearch:
    """Runs the exchange and offers its results, unless the problem is too large for that."""

    def __init__(
        self, best: Incumbent, rng: np.random.Generator, seconds_left: Callable[[], float]
    ) -> None:
        self._best, self._rng, self._seconds_left = best, rng, seconds_left
        self._problem = problem = best.problem
        edges, mu = problem.graph.edges, problem.mu
        self.is_possible = edges * (mu + len(problem.history)) <= MOST_CELLS
        self._steps = max(1, min(min(_STEPS_PER_MEMBER, edges // 2) * mu, _WORK // edges))
        self._exchange: Exchange | None = None
        self._idle, self._patience = 0, _FIRST_PATIENCE
        self.multiplier = 0.0  # the overlap that a unit of cost saves, once that is known
        self.fresh_start: Callable[[], Ints] | None = None

    def guess(self) -> None:
        """Offer a first population. This has its own random numbers, so any thread may call it."""
        problem, members, rng = self._problem, self._best.members, np.random.default_rng(0)
        if has_large_flow(problem):  # μ best replies would take longer than the whole flow
            self._best.offer(separate_twins(problem.graph, members[:1].repeat(problem.mu, 0), rng))
        elif self.is_possible:
            exchange = Exchange(problem, members, rng)
            exchange.reply_in_turn(lambda: self._seconds_left() + _GRACE)
            self._best.offer(exchange.members())

    def begin_with(self, members: Ints) -> None:
        """Offer a relaxation's members, and start the exchange from them.

        They may have twins, and need keep only to the budget of all members together.
        """
        best, problem = self._best, self._problem
        best.offer(separate_twins(problem.graph, members, self._rng))
        if not problem.is_plain and not best.proved and self.is_possible:
            self._exchange = Exchange(problem, members, self._rng, self.multiplier)
            # Trades keep an additive diversity. Other measures do better by rounds, given the time.
            if problem.by_distances.is_additive or has_large_flow(problem):
                self._exchange.share_costs(self._steps)
            best.offer(self._exchange.best)

    def improve(self) -> None:
        """Do one round of the exchange. Restart it after ever longer stretches without a gain."""
        best, before = self._best, self._best.score[:2]
        if self.fresh_start and self._idle >= self._patience:
            self._idle, self._patience = 0, 2 * self._patience
            self.begin_with(self.fresh_start())
        if self.is_possible:
            self._exchange = self._exchange or Exchange(self._problem, best.members, self._rng)
            self._exchange.search(self._steps, best.bound, self._seconds_left)
            best.offer(self._exchange.best)
        self._idle = 0 if best.score[:2] > before else self._idle + 1

    def polish_turns(self) -> None:
        if self.is_possible:
            exchange = Exchange(self._problem, self._best.members, self._rng, self.multiplier)
            exchange.polish(self._steps // 2, self._best.fairest, self._seconds_left)
            self._best.offer(exchange.best)
