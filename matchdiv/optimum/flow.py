"""The least Σ c_e² on a bipartite graph, as a min-cost flow, and its split into matchings.

With c_e members on edge e, D ≤ Σ c_e(μ − c_e) = μ²ν − Σ c_e², and c² = 1 + 3 + 5 + ….
"""

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from ..base.arrays import mate_from_ends
from ..base.types import Ints
from ..graphs.bipartite import bipartite_matching
from ..graphs.graph import Graph

_MOST_ARCS = 20_000_000


def unit_steps(depth: Ints, mu: int) -> tuple[Ints, Ints, Ints]:
    """(edge, cost, capacity) of the steps of c². An edge's last step takes all that is left."""
    edge = np.repeat(np.arange(len(depth)), depth)
    rank = np.arange(len(edge)) - (np.cumsum(depth) - depth)[edge]
    return edge, 2 * rank + 1, np.where(rank == depth[edge] - 1, mu - rank, 1)


def likely_depth(size: int, ends: Ints, other_ends: Ints, mu: int) -> Ints:
    """Edges between busy vertices are seldom used often, and get few steps at first."""
    degrees = np.bincount(np.append(ends, other_ends), minlength=size)
    depth: Ints = np.minimum(mu, 2 + 2 * mu // np.minimum(degrees[ends], degrees[other_ends]))
    return depth


def spread_evenly(size: int, left: Ints, right: Ints, mu: int, total: int) -> tuple[Ints, int]:
    """Uses of each edge, ``total`` in all and μ at most a vertex, and a floor for Σ c_e².

    Too few steps only underestimate the cost, so the floor always holds. It is met unless the
    full network would pass _MOST_ARCS.
    """
    depth = likely_depth(size, left, right, mu)
    while depth.sum() > _MOST_ARCS:
        depth = (depth + 1) // 2
    while True:
        uses, cost = _min_cost_flow(size, left, right, depth, mu, total)
        deeper = np.where(uses > depth, mu, depth)
        if (uses <= depth).all() or deeper.sum() > _MOST_ARCS:
            return uses, cost
        depth = deeper


def _min_cost_flow(
    size: int, left: Ints, right: Ints, depth: Ints, mu: int, total: int
) -> tuple[Ints, int]:
    edge, cost, capacity = unit_steps(depth, mu)
    network = SimpleMinCostFlow()
    add = network.add_arcs_with_capacity_and_unit_cost
    arcs = add(left[edge], right[edge], capacity, cost)
    source, sink = size, size + 1
    for tails, heads in (
        np.broadcast_arrays(source, np.unique(left)),
        np.broadcast_arrays(np.unique(right), sink),
    ):
        add(tails, heads, np.full(len(tails), mu), np.zeros(len(tails), dtype=np.int64))
    network.set_node_supply(source, total)
    network.set_node_supply(sink, -total)
    if (status := network.solve()) != network.OPTIMAL:
        raise RuntimeError(f"the min-cost flow failed: {status}")
    uses = np.bincount(edge, weights=network.flows(arcs)).astype(np.int64)
    return uses, int(network.optimal_cost())


def bipartite_optimum(graph: Graph, mu: int) -> tuple[Ints, int]:
    """μ maximum matchings, perhaps with twins, and the bound that they meet if they have none."""
    left, right = graph.oriented()
    uses, cost = spread_evenly(graph.vertices, left, right, mu, mu * graph.matching_size)
    return _split(graph.vertices, left, right, uses, mu), mu * mu * graph.matching_size - cost


def double_cover_bound(graph: Graph, usable: Ints, mu: int) -> int:
    """For any graph, but blind to odd cycles: each edge carries the mean of two opposite arcs."""
    n, nu = graph.vertices, graph.matching_size
    low, high = graph.low[usable], graph.high[usable]
    cost = spread_evenly(2 * n, np.append(low, high), np.append(high, low) + n, mu, 2 * mu * nu)[1]
    return (mu * mu * nu - (cost + 1) // 2) // 2 * 2


def _split(n: int, left: Ints, right: Ints, uses: Ints, mu: int) -> Ints:
    """Colour the edges with μ colours. Each class has at most ν edges, and so exactly ν.

    Joined to its mirror image at the vertices with room, the multigraph is regular, and so has a
    perfect matching that leaves it regular.
    """
    left, right, uses = left[uses > 0], right[uses > 0], uses[uses > 0]
    population = []
    for remaining in range(mu, 0, -1):
        load = np.bincount(np.append(left, right), np.append(uses, uses), minlength=n)
        roomy = np.flatnonzero(load < remaining)
        live = uses > 0
        partner = bipartite_matching(
            n,
            np.concatenate([left[live], right[live], roomy]),
            np.concatenate([right[live], left[live], roomy]),
        )
        taken = partner[left] == right
        uses = uses - taken
        population.append(mate_from_ends(n, left[taken], right[taken]))
    return np.array(population)
