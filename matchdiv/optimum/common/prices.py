"""Prices on the vertices, by which the reduction tells the edges that are too dear."""

import numpy as np

from ...base.limits import largest_price
from ...base.types import Bools, Ints

_MOST_PASSES = 1_000
_MOST_ROUNDS = 12
_EDGES_A_ROUND = 5  # for each vertex


def potentials(nodes: int, tails: Ints, heads: Ints, costs: Ints) -> Ints | None:
    """Find potentials that leave no arc a negative cost (Bellman–Ford), or give up with None."""
    order = np.argsort(tails)
    heads, costs = heads[order], costs[order]
    starts = np.append(0, np.bincount(tails, minlength=nodes).cumsum())
    potential, fallen = np.zeros(nodes, dtype=np.int64), np.arange(nodes)
    for _ in range(_MOST_PASSES):
        counts = starts[fallen + 1] - starts[fallen]
        shifts = np.repeat(starts[fallen] - (counts.cumsum() - counts), counts)
        arcs = shifts + np.arange(len(shifts))
        before = potential.copy()
        np.minimum.at(potential, heads[arcs], costs[arcs] + np.repeat(before[fallen], counts))
        if not len(fallen := np.flatnonzero(potential < before)):
            return potential
    return None


def vertex_prices(vertices: int, ends: Ints, costs: Ints, held: Bools) -> Ints:
    """Return the dual prices, doubled, of a cheapest fractional matching as large as ``held``.

    On a dense graph few edges matter. So each round solves only those chosen so far, and then
    chooses the edges of least reduced cost, until none is negative.
    """
    lowest = int(costs.min())
    unit = 1 + int(np.ptp(costs)) // largest_price(2 * vertices)  # the flow has twice the vertices
    coarse, chosen = (costs - lowest) // unit, held.copy()
    prices, reduced = np.zeros(vertices, dtype=np.int64), coarse
    for _ in range(_MOST_ROUNDS):
        others = np.flatnonzero(~chosen)
        chosen[
            others[cheapest_at_each(vertices, ends[others], reduced[others], _EDGES_A_ROUND)]
        ] = True
        found = _cover_prices(vertices, ends[chosen], coarse[chosen], int(held.sum()))
        if found is None:
            break
        prices, reduced = found, 2 * coarse - found[ends[:, 0]] - found[ends[:, 1]]
        if reduced.min() >= 0:
            break
    return prices * unit + lowest


def cheapest_at_each(vertices: int, ends: Ints, costs: Ints, count: int) -> Bools:
    """Mark the edges that are among the ``count`` cheapest at one of their ends."""
    # Ties are shuffled, or else all vertices would choose the same few neighbours.
    shuffled = np.random.default_rng(0).permutation(len(costs))
    by_cost = shuffled[np.argsort(costs[shuffled])]
    keys = np.sort(ends[by_cost].astype(np.int64) << 32 | np.arange(len(costs))[:, None], axis=None)
    starts = np.searchsorted(keys, np.arange(vertices) << 32)
    is_early = np.arange(len(keys)) - starts[keys >> 32] < count
    marked = np.zeros(len(costs), dtype=bool)
    marked[by_cost[keys[is_early] & (2**32 - 1)]] = True
    return marked


def _cover_prices(n: int, ends: Ints, costs: Ints, size: int) -> Ints | None:
    """Solve the fractional matching as a flow on the double cover: each vertex on both sides."""
    from ...graphs.network import Arcs, cheapest_flow

    left, right, costs = ends.ravel(), ends[:, ::-1].ravel() + n, np.repeat(costs, 2)
    nodes, on_right = np.arange(2 * n), np.arange(2 * n) >= n
    edges = Arcs(np.arange(len(costs)), costs, np.ones_like(costs))
    used = (
        cheapest_flow(left, right, on_right, edges, Arcs.free(np.ones_like(nodes)), 2 * size)[0] > 0
    )
    is_covered = np.bincount(np.append(left[used], right[used]), minlength=2 * n) > 0
    hubs = 2 * n + on_right  # the source and the sink
    to_hub = is_covered != on_right
    potential = potentials(
        2 * n + 2,
        np.concatenate([left, right[used], np.where(to_hub, nodes, hubs)]),
        np.concatenate([right, left[used], np.where(to_hub, hubs, nodes)]),
        np.concatenate([costs, -costs[used], np.zeros_like(nodes)]),
    )
    if potential is None:
        return None
    # An uncovered node is priced like its hub, which lowers no reduced cost below 0.
    potential = np.where(is_covered, potential[nodes], potential[hubs])
    prices: Ints = potential[n:] - potential[:n]
    return prices
