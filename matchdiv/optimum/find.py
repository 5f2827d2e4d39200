"""The optimum that a run aims at."""

from warnings import warn

from ..graphs.graph import Graph
from .known import Optimum, is_small, known_optimum, remember_optimum
from .solver_process import DetachedSearch

_LEAST_PATIENCE = 10.0  # seconds


def find_optimum(graph: Graph, mu: int, seconds: float | None = None) -> Optimum:
    """The effort is counted, so the answer is the same on every machine, unless the time runs out.

    Then it is the best bound so far.
    """
    if known := known_optimum(graph, mu):
        return known
    if is_small(graph, mu):
        from .search import Search

        search = Search(graph, mu)
        search.run()
        return remember_optimum(graph, mu, Optimum(search.bound, search.proved))
    detached = DetachedSearch(graph, mu)
    try:
        detached.wait(seconds and max(seconds, _LEAST_PATIENCE))
    finally:
        detached.cancel()
    if detached.failure:
        warn(f"{detached.failure}, so the optimum is only bounded", RuntimeWarning, stacklevel=2)
        return detached.optimum
    return remember_optimum(graph, mu, detached.optimum)
