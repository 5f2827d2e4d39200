"""From how often each edge of a bipartite graph is used to μ members that use it so."""

import numpy as np

from ..base.types import Ints
from ..graphs.bipartite import bipartite_matching
from ..graphs.graph import Graph
from ..graphs.network import Arcs, cheapest_flow


def split(graph: Graph, uses: Ints, mu: int) -> Ints:
    """Each member takes what the others could not hold. It has at most ν edges, and so ν."""
    take = _next_matching if graph.capacities is None else _next_assignment
    edges = np.flatnonzero(uses)
    uses, (left, right) = uses[edges], (ends[edges] for ends in graph.oriented())
    members = []
    for remaining in range(mu, 0, -1):
        load = np.bincount(np.append(left, right), np.append(uses, uses), graph.vertices)
        taken = take(graph, left, right, uses, load.astype(np.int64), remaining)
        uses = uses - taken
        members.append(edges[taken > 0])
    return np.array(members)


def _next_matching(
    graph: Graph, left: Ints, right: Ints, uses: Ints, load: Ints, remaining: int
) -> Ints:
    """Joined to its mirror image at the vertices with room, the multigraph is regular.

    So it has a perfect matching, which leaves it regular.
    """
    roomy, live = np.flatnonzero(load < remaining), uses > 0
    partner = bipartite_matching(
        graph.vertices,
        np.concatenate([left[live], right[live], roomy]),
        np.concatenate([right[live], left[live], roomy]),
    )
    taken: Ints = (partner[left] == right).astype(np.int64)
    return taken


def _next_assignment(
    graph: Graph, left: Ints, right: Ints, uses: Ints, load: Ints, remaining: int
) -> Ints:
    """A flow that is paid for each unit that cannot wait. An even share has them all."""
    assert graph.on_right is not None
    urgent = np.maximum(0, load - (remaining - 1) * graph.room)
    everyone = np.arange(graph.vertices)
    edges = Arcs(np.arange(len(uses)), np.where(uses == remaining, -1, 0), np.minimum(uses, 1))
    vertices = Arcs(
        np.tile(everyone, 2),
        np.repeat([-1, 0], graph.vertices),
        np.append(urgent, graph.room - urgent),
    )
    return cheapest_flow(left, right, graph.on_right, edges, vertices, graph.matching_size)[0]
