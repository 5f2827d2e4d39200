"""Following ``optimum/plan.py`` within a time limit: here, on a thread, or in a second process."""

from collections.abc import Callable
from concurrent.futures import wait
from time import monotonic
from warnings import warn

import numpy as np

from ..base.futures import on_a_thread
from ..base.limits import check_population_size
from ..base.types import Ints
from ..model.problem import Problem
from ..optimum import plan
from ..optimum.bounds.closed_forms import counted_optimum
from ..optimum.common.members import only_overlap_matters
from ..optimum.common.reduction import core_of
from ..optimum.common.sizes import has_large_flow, is_slow, is_small
from ..optimum.improve.stages import evolve
from ..optimum.incumbent import Incumbent
from ..optimum.search import Search
from .draw import shuffled
from .messages import News
from .solution import Solution
from .solver_process import DetachedSearch

_HEAD_START = 0.25  # the share of the time after which this process evolves beside the second one
_TIME_TO_REPORT = 1.0  # seconds by which the second process stops early
_POLL_SECONDS = 0.05
_QUICK_FLOW = 1_600_000  # edges × μ
_PATIENCE = 1.5  # seconds that a quick flow gets before a guess is made beside it


class Solver:
    """One search for a ``Solution``. Another thread may call ``so_far`` and ``cancel``."""

    def __init__(self, problem: Problem, seconds: float, start: Ints | None = None) -> None:
        """Reduce the problem and start the clock. ``start`` has members that meet the threshold."""
        check_population_size(max(problem.graph.vertices, problem.graph.matching_size), problem.mu)
        self._problem, self._started = problem, monotonic()
        drawn, unshuffled = shuffled(problem)
        core, kept = core_of(drawn)
        self._edges = unshuffled[kept]  # the graph's number for each edge of the core
        has_values = problem.budget is not None
        self._cheapest = np.sort(unshuffled[drawn.graph.any_best_member]) if has_values else None
        self._best = Incumbent(core)
        self._search = Search(self._best, seconds - (monotonic() - self._started))
        self._detached: DetachedSearch | None = None
        if start is not None:
            order = np.argsort(self._edges)
            self._best.offer(np.sort(order[self._edges[order].searchsorted(start)]))

    def so_far(self) -> Solution | None:
        """Return the best solution so far, or None until it has μ members or all that exist."""
        best, problem = self._best, self._problem
        if not best.is_full:
            return None
        (members, score), seconds = best.standing, monotonic() - self._started
        sizes = problem.mu, score.diversity, best.bound
        members = np.sort(self._edges[members])
        return Solution(problem.graph, *sizes, seconds, members, problem, self._cheapest)

    @property
    def is_out_of_time(self) -> bool:
        """True if the deadline has come, or is so near that a second process would stop."""
        return self._search.seconds_left() <= _TIME_TO_REPORT

    def cancel(self) -> None:
        self._search.cancel()
        if self._detached:
            self._detached.cancel()

    def run(self, complain: Callable[[str], object] | None = None) -> Solution:
        """Search until the proof or the deadline.

        If the second process fails, ``complain`` is told why. By default that gives a warning.
        """
        search, core = self._search, self._best.problem
        if is_small(core) or counted_optimum(core):
            plan.guess(search)
            plan.run(search)
        elif _is_one_quick_flow(core):
            self._run_on_a_thread()
        else:
            self._run_in_a_process(complain or _warn)
        # A second process has gone through ``persist`` itself. If it ends early with a gap left,
        # evolution can still use the time, but only without thresholds, capacities or history.
        if core.is_plain or not self._detached or self._detached.failure:
            plan.persist(search)
        solution = self.so_far()
        assert solution
        return solution

    def _run_on_a_thread(self) -> None:
        """Solve a quick flow on a thread, and guess only if that takes long.

        A thread cannot be stopped, so one that misses the deadline is left to end by itself.
        """
        search = self._search
        flowing = on_a_thread(lambda: plan.run(search))
        if wait([flowing], min(_PATIENCE, max(0, search.seconds_left()))).not_done:
            plan.guess(search)
        while wait([flowing], _POLL_SECONDS).not_done:
            if search.seconds_left() <= 0:
                return
        flowing.result()

    def _run_in_a_process(self, complain: Callable[[str], object]) -> None:
        """Guess here, and leave the rest to a second process. If that fails, try it once more."""
        search, best = self._search, self._best
        guessing = on_a_thread(lambda: plan.guess(search))
        starts_from_guess = not (best.problem.is_plain or has_large_flow(best.problem))
        if starts_from_guess:
            guessing.result()
        if best.has_all:
            return
        for outlook in ("it was started again", "the search went on without it"):
            if not (failure := self._follow_solvers()):
                break
            complain(f"{failure}; {outlook}")
        guess_may_help = not best.proved and not is_slow(search.graph)
        if guess_may_help or not best.is_full:
            guessing.result()

    def _follow_solvers(self) -> str:
        """Run the solvers in a second process, so that the deadline can stop them.

        Return why the process failed, or "" if it did not.
        """
        search, best = self._search, self._best
        if (seconds := search.seconds_left()) <= 0:
            return ""
        own_seconds = max(seconds * 0.7, seconds - _TIME_TO_REPORT)
        self._detached = detached = DetachedSearch(best.problem, best.members, own_seconds)
        taken, ended = None, False
        may_evolve = best.problem.is_plain and not is_slow(search.graph)
        try:
            while not (ended or (best.proved and best.is_fair)) and search.seconds_left() > 0:
                is_late = search.seconds_left() < seconds * (1 - _HEAD_START)
                evolving = is_late and may_evolve and best.is_full and not best.proved
                if evolving:
                    evolve(search)
                ended = detached.wait(0 if evolving else _POLL_SECONDS)
                news = detached.news
                if news and news is not taken:
                    self._take(news)
                    taken = news
        finally:
            detached.cancel()
        return detached.failure

    def _take(self, news: News) -> None:
        if news.has_all:
            self._best.take_all(news.members)
        else:
            self._best.offer(news.members)
        self._best.tighten(news.bound)


def _is_one_quick_flow(core: Problem) -> bool:
    is_flow = core.graph.bipartite and only_overlap_matters(core)
    return is_flow and not is_slow(core.graph) and core.graph.edges * core.mu <= _QUICK_FLOW


def _warn(message: str) -> None:
    warn(message, RuntimeWarning, stacklevel=5)
