"""Maximum matchings: one fixed, or one at random."""

from typing import Any

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, maximum_bipartite_matching

from ..base.arrays import Bools, Ints, ends_of, mate_from_ends
from .graph import Graph


def arc_matrix(size: int, tails: Ints, heads: Ints) -> Any:
    arcs = (tails.astype(np.int32), heads.astype(np.int32))
    return csr_array((np.ones(len(tails), dtype=bool), arcs), shape=(size, size))


def components(size: int, ends: Ints, other_ends: Ints) -> Ints:
    labels: Ints = connected_components(arc_matrix(size, ends, other_ends), directed=False)[1]
    return labels


def two_colouring(graph: Graph) -> Bools | None:
    # In the double cover, a vertex is connected to its copy exactly if it lies near an odd cycle.
    n = graph.vertices
    labels = components(
        2 * n, np.append(graph.low, graph.high), np.append(graph.high, graph.low) + n
    )
    return None if (labels[:n] == labels[n:]).any() else labels[:n] > labels[n:]


def oriented(graph: Graph) -> tuple[Ints, Ints]:
    """A bipartite graph's edges as (left ends, right ends)."""
    assert graph.on_right is not None
    turned = graph.on_right[graph.low]
    return np.where(turned, graph.high, graph.low), np.where(turned, graph.low, graph.high)


def bipartite_matching(size: int, left: Ints, right: Ints) -> Ints:
    """For each left vertex its partner in a maximum matching, or −1."""
    partner: Ints = maximum_bipartite_matching(arc_matrix(size, left, right), perm_type="column")
    return partner


def maximum_matching(graph: Graph) -> Ints:
    if not graph.bipartite:
        from .blossom import Forest

        return Forest(graph).maximum_matching()
    partner = bipartite_matching(graph.vertices, *oriented(graph))
    matched = np.flatnonzero(partner >= 0)
    return mate_from_ends(graph.vertices, matched, partner[matched])


def random_maximum_matching(graph: Graph, rng: np.random.Generator) -> Ints:
    """The matching found after renumbering the vertices at random; not uniform in general."""
    original = rng.permutation(graph.vertices)
    number = np.argsort(original)
    shuffled = Graph(graph.vertices, number[graph.low], number[graph.high], title=graph.title)
    shuffled.on_right = None if graph.on_right is None else graph.on_right[original]
    low, high = ends_of(maximum_matching(shuffled))
    return mate_from_ends(graph.vertices, original[low], original[high])
