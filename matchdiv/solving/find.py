"""The optimum that a run of an algorithm aims for. It uses the same solvers as ``solve``."""

from warnings import warn

from ..model.problem import Problem
from ..optimum.bounds.known import Optimum, known_optimum, remember_optimum
from ..optimum.common.sizes import is_small
from ..optimum.exhaustive.own_measure import own_optimum
from .solver_process import DetachedSearch

_LEAST_PATIENCE = 10.0  # seconds


def find_optimum(problem: Problem, seconds: float | None = None) -> Optimum:
    """Return a run's optimum, or a bound on it.

    The effort is counted, so the answer is the same on every machine. Only if a large problem runs
    out of ``seconds`` is it the best bound so far.
    """
    if known := known_optimum(problem):
        return known
    if problem.has_own_measure:
        return remember_optimum(problem, own_optimum(problem))
    if is_small(problem):
        from ..optimum.plan import search_optimum

        return remember_optimum(problem, search_optimum(problem))
    detached = DetachedSearch(problem)
    try:
        detached.wait(max(seconds, _LEAST_PATIENCE) if seconds else seconds)
    finally:
        detached.cancel()
    if detached.failure:
        warn(f"{detached.failure}, so the optimum is only bounded", RuntimeWarning, stacklevel=2)
        return detached.optimum
    return remember_optimum(problem, detached.optimum)
