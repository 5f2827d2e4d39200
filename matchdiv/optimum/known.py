"""The largest diversity that μ maximum matchings can have, or a bound on it."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..graphs.graph import Graph

_QUICK_SIZE = 40_000  # edges × μ
_LEAST_PATIENCE = 10.0  # seconds


class Optimum(NamedTuple):
    value: int
    exact: bool  # otherwise the value is only an upper bound


_found: WeakKeyDictionary[Graph, dict[int, Optimum]] = WeakKeyDictionary()


def known_optimum(graph: Graph, mu: int) -> Optimum | None:
    """The optimum if it takes no search: a closed form, or one found before."""
    if mu == 1:
        return Optimum(0, exact=True)
    if graph.family and (value := graph.family.best_diversity(mu)) is not None:
        return Optimum(value, exact=True)
    return _found.get(graph, {}).get(mu)


def remember_optimum(graph: Graph, mu: int, optimum: Optimum) -> Optimum:
    _found.setdefault(graph, {})[mu] = optimum
    return optimum


def disjoint_bound(graph: Graph, mu: int) -> Optimum:
    """The diversity of members that share no edge."""
    return Optimum(mu * (mu - 1) * graph.matching_size, exact=False)


def is_small(graph: Graph, mu: int) -> bool:
    """No single call to a solver will take long."""
    return graph.edges * mu <= _QUICK_SIZE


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
    from .solver_process import DetachedSearch

    detached = DetachedSearch(graph, mu)
    try:
        detached.wait(seconds and max(seconds, _LEAST_PATIENCE))
    finally:
        detached.cancel()
    return remember_optimum(graph, mu, detached.optimum)
