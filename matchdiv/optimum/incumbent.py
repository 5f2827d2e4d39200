"""The best population and the best bounds so far."""

import threading
from bisect import bisect_right
from collections.abc import Callable
from functools import cached_property, partial
from math import comb

import numpy as np

from ..base.arrays import distinct_rows
from ..base.types import Ints
from ..model.problem import Problem
from .bounds.known import Optimum, disjoint_bound, optimum_of_runs
from .common.members import Score, score, sum_without_overlap


class Incumbent:
    """What all the solvers report to. It keeps the best that any of them has found."""

    def __init__(self, problem: Problem, report: Callable[["Incumbent"], object] = id) -> None:
        """``report`` is called after each better bound or population."""
        self.problem, self._report = problem, report
        first = problem.graph.best_member[None]
        self.standing = first, score(problem, first)  # one tuple, so threads see both agree
        self.bound = disjoint_bound(problem)
        self._offering = threading.Lock()
        self.has_all = False  # True once ``members`` are known to be all that exist
        self.fairest_at: dict[int, int] = {}  # bounds on the fairness, by diversity

    @property
    def members(self) -> Ints:
        """The best population so far. It has no twins, and may have fewer than μ members."""
        return self.standing[0]

    @property
    def score(self) -> Score:
        return self.standing[1]

    @cached_property
    def _fairest_of_all(self) -> int:
        return _most_fairness(self.problem)

    @property
    def fairest(self) -> int:
        """An upper bound on the fairness of any population of the present diversity."""
        return self.fairest_at.get(self.score.diversity) or self._fairest_of_all

    @property
    def is_full(self) -> bool:
        """True if the population has μ members, or all that there are."""
        return self.has_all or len(self.members) == self.problem.mu

    @property
    def proved(self) -> bool:
        return self.is_full and self.score.diversity == self.bound

    @property
    def is_fair(self) -> bool:
        return self.has_all or self.score.fairness >= self.fairest

    @property
    def optimum(self) -> Optimum:
        """The optimum for a run, which fills up with twins if there are fewer than μ members."""
        if self.has_all:
            return optimum_of_runs(self.problem, len(self.members), self.bound)
        return Optimum(self.bound, self.proved)

    def offer(self, members: Ints) -> None:
        """Keep the distinct members that are within the budget, if their ``Score`` is better."""
        problem = self.problem
        if problem.budget is not None:
            members = members[problem.costs[members].sum(axis=1) <= problem.budget]
        if len(members) >= len(self.members):
            members = distinct_rows(members)
            found = score(problem, members)
            with self._offering:
                if found > self.score:
                    self.standing = members, found
                    self._report(self)

    def take_all(self, members: Ints) -> None:
        """Take a list of all the members that exist, μ at most. That proves the optimum."""
        self.offer(members)
        self.has_all, self.bound = True, self.score.diversity
        self._report(self)

    def tighten(self, bound: int) -> None:
        bound = self.problem.by_distances.rounded_bound(bound, bool(self.problem.history))
        if bound < self.bound:
            self.bound = bound
            self._report(self)

    def tighten_by_overlap(self, least: int) -> None:
        """Lower the bound, given that no population has an overlap below ``least``."""
        problem, mu = self.problem, self.problem.mu
        least += (least - mu * problem.graph.matching_size) % 2  # c² has the parity of c
        total = sum_without_overlap(problem, mu) - least
        pairs = comb(mu, 2) + mu * len(problem.history)
        self.tighten(problem.by_distances.bound_from_sum(total, pairs))


def _most_fairness(problem: Problem) -> int:
    """Bound the fairness by giving each turn to whoever has had fewest, ignoring the edges."""
    graph, before = problem.graph, problem.turns_before
    sides = [np.ones(graph.vertices, dtype=bool)]
    if graph.on_right is not None:
        sides = [graph.on_right, ~graph.on_right]
    squares = 0
    for side in sides:
        low, high = before[side], (before + problem.mu * graph.room)[side]
        total = int(low.sum()) + 2 * problem.mu * graph.matching_size // len(sides)
        level = bisect_right(range(int(high.max()) + 1), total, key=partial(_filled, low, high)) - 1
        turns = np.clip(level, low, high)
        squares += int(turns @ turns) + (total - int(turns.sum())) * (2 * level + 1)
    return -squares


def _filled(low: Ints, high: Ints, level: int) -> int:
    return int(np.clip(level, low, high).sum())
