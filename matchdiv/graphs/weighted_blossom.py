"""Weighted matching on any graph, by rustworkx."""

import numpy as np
import rustworkx

from ..base.arrays import mate_from_ends
from ..base.types import Ints

_FIRST_EDGES = 8  # for each vertex
_GROWTH = 3


def heaviest_matching(size: int, ends: Ints, weights: Ints, any_size: bool = False) -> Ints:
    """Return the edge numbers of the heaviest among the maximum matchings, or among all."""
    low, high = ends.T
    graph: rustworkx.PyGraph[None, int] = rustworkx.PyGraph()
    graph.add_nodes_from([None] * size)
    graph.add_edges_from([*zip(low.tolist(), high.tolist(), weights.tolist(), strict=True)])
    pairs = np.array([*rustworkx.max_weight_matching(graph, not any_size, int)], dtype=np.int64)
    return np.flatnonzero(mate_from_ends(size, *pairs.reshape(-1, 2).T)[low] == high)


def is_dense(size: int, edges: int) -> bool:
    """Tell whether ``heaviest_from_the_top`` has enough edges to leave out."""
    return edges > _GROWTH * _FIRST_EDGES * size


def heaviest_from_the_top(size: int, ends: Ints, weights: Ints) -> Ints:
    """Return a heaviest maximum matching, trying the edges above a falling cutoff first.

    The cutoff is taken off their weights. If their heaviest matching of any size then leaves at
    most one vertex free, it is the answer, since a lighter edge would add nothing to any matching.
    Among equally heavy matchings, this may choose another than ``heaviest_matching``.
    """
    most = np.count_nonzero(np.bincount(ends.ravel())) // 2
    count = _FIRST_EDGES * size
    while _GROWTH * count < len(weights):
        cutoff = np.partition(weights, -count)[-count] - 1
        heavy = np.flatnonzero(weights > cutoff)
        chosen = heaviest_matching(size, ends[heavy], weights[heavy] - cutoff, any_size=True)
        if len(chosen) == most:
            return heavy[chosen]
        count = _GROWTH * len(heavy)
    return heaviest_matching(size, ends, weights)
