"""What is known of the optimum without a search."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

from ..graphs.graph import Graph
from .closed_forms import best_diversity

_QUICK_SIZE = 40_000  # edges × μ
_QUICK_BLOSSOMS = 1_000  # vertices


class Optimum(NamedTuple):
    value: int
    exact: bool  # otherwise the value is only an upper bound


_found: WeakKeyDictionary[Graph, dict[int, Optimum]] = WeakKeyDictionary()


def known_optimum(graph: Graph, mu: int) -> Optimum | None:
    """The optimum if it takes no search: a closed form, or one found before."""
    if mu == 1:
        return Optimum(0, exact=True)
    if (value := best_diversity(graph.family, mu)) is not None:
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
    return graph.edges * mu <= _QUICK_SIZE and (
        graph.vertices <= _QUICK_BLOSSOMS or graph.bipartite
    )
