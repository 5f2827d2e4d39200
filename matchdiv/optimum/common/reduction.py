"""Reducing a problem to its core, by settling the edges that all members have or none has."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, dijkstra

from ...base.types import Bools, Ints
from ...graphs.graph import Graph
from ...model.problem import Earlier, Problem
from .prices import potentials, vertex_prices
from .sizes import is_slow

_ALL_PAIRS = 2_000  # up to this many vertices, all shortest paths are calculated


class Core(NamedTuple):
    problem: Problem
    edges: Ints  # the original number of each of its edges


def core_of(problem: Problem) -> Core:
    """Reduce a problem to one with the same members and distances, and fewer edges.

    If no member of the core can exceed the budget, the core has neither budget nor costs.
    """
    graph = problem.graph
    if problem.budget is None and graph.capacities is None:
        return Core(problem, np.arange(graph.edges))
    in_best, settled = np.zeros((2, graph.edges), dtype=bool)
    in_best[graph.any_best_member] = settled[graph.pinned] = True
    if problem.budget is not None:
        judge = _dear_to_change if graph.bipartite else _dear_in_any_company
        settled |= judge(problem, in_best, min(problem.budget - graph.best_cost, 2**53))
    return _without(problem, settled & ~in_best, settled & in_best)


def _dear_in_any_company(problem: Problem, in_best: Bools, slack: int) -> Bools:
    """Mark the edges of any graph that break the budget even together with the cheapest others."""
    graph = problem.graph
    cheapest_rest = int(np.sort(problem.costs)[: graph.matching_size - 1].sum())
    dear: Bools = problem.costs > graph.best_cost + slack - cheapest_rest
    free = np.delete(np.arange(graph.edges), graph.pinned)
    if len(free):
        vertices, ends = np.unique(graph.ends[free], return_inverse=True)
        costs, held = problem.costs[free], in_best[free]
        ends = ends.reshape(-1, 2)
        prices = vertex_prices(len(vertices), ends, costs, held)
        dear[free] |= dear_at_prices(ends, costs, held, prices, slack)
    return dear


def dear_at_prices(ends: Ints, costs: Ints, held: Bools, prices: Ints, slack: int) -> Bools:
    """Mark edges that no matching as large as ``held`` has, if it costs at most ``slack`` more.

    Twice a matching's cost is the sum of its edges' reduced costs and its vertices' prices. That
    holds for any prices, so poor ones only mark fewer edges.
    """
    reduced = 2 * costs - prices[ends].sum(axis=1)
    lowest_prices = np.sort(prices)[: 2 * int(held.sum())]
    least = sum(lowest_prices.tolist()) + sum(reduced[reduced < 0].tolist())
    dear: Bools = reduced > min(2 * (int(costs[held].sum()) + slack) - least, 2**62)
    return dear


def _dear_to_change(problem: Problem, in_best: Bools, slack: int) -> Bools:
    """Mark the edges of a bipartite graph that cost more than the slack to add or to drop.

    An edge changes only along a cycle in the residual network of the best member, so the cheapest
    cycle through it gives its price.
    """
    graph, nodes = problem.graph, problem.graph.vertices + 2
    tails, heads, costs = residual_arcs(problem, in_best)
    if (potential := potentials(nodes, tails, heads, costs)) is None:
        return np.zeros(graph.edges, dtype=bool)
    reduced = costs + potential[tails] - potential[heads]
    cheap = reduced <= slack
    arcs = (tails[cheap].astype(np.int32), heads[cheap].astype(np.int32))
    network = csr_array((reduced[cheap].astype(float), arcs), shape=(nodes, nodes))
    if nodes <= _ALL_PAIRS:
        cheap &= reduced + dijkstra(network, limit=slack)[heads, tails] <= slack
    else:
        part = connected_components(network, connection="strong")[1]
        cheap &= part[tails] == part[heads]
    dear = np.ones(graph.edges, dtype=bool)
    dear[np.delete(np.arange(graph.edges), graph.pinned)] = ~cheap[
        : graph.edges - len(graph.pinned)
    ]
    return dear


def residual_arcs(problem: Problem, in_best: Bools) -> tuple[Ints, Ints, Ints]:
    """Return the tails, heads and costs of the arcs in the best member's residual network.

    The arcs of the edges that are not pinned come first, then those of the source and the sink.
    """
    graph, (left, right) = problem.graph, problem.graph.oriented()
    assert graph.on_right is not None
    edges = np.where(in_best, [right, left, -problem.costs], [left, right, problem.costs])
    v, load = np.arange(graph.vertices), graph.load(graph.best_member)
    source, sink = np.full_like(v, len(v)), np.full_like(v, len(v) + 1)
    forward = np.where(graph.on_right, [v, sink, 0 * v], [source, v, 0 * v])
    arcs = [
        np.delete(edges, graph.pinned, axis=1),
        forward[:, load < graph.room],
        forward[[1, 0, 2]][:, load > 0],
    ]
    tails, heads, costs = np.hstack(arcs)
    return tails, heads, costs


def _without(problem: Problem, unused: Bools, forced: Bools) -> Core:
    """Drop the unused edges. Give each forced edge two vertices of its own, so that it stays in."""
    graph, n = problem.graph, problem.graph.vertices
    taken = graph.load(np.flatnonzero(forced))
    room = graph.room - taken
    kept = np.flatnonzero(forced | ~unused & (room[graph.low] > 0) & (room[graph.high] > 0))
    ends, added = graph.ends[kept], 2 * int(forced.sum())
    ends[forced[kept]] = np.arange(n, n + added).reshape(-1, 2)
    room = np.minimum(
        np.pad(room, (0, added), constant_values=1), np.bincount(ends.ravel(), minlength=n + added)
    )
    values = graph.values._replace(costs=graph.values.costs[kept]) if graph.values else None
    core = Graph(n + added, *ends.T, title=graph.title, values=values, capacities=room)
    if graph.on_right is not None:
        core.on_right = np.append(graph.on_right, np.arange(added) % 2 == 1)
    core.best_member = np.flatnonzero(np.isin(kept, graph.any_best_member))
    history = tuple(
        Earlier(np.flatnonzero(np.isin(kept, edges)), size) for edges, size in problem.history
    )
    turns = np.pad(problem.turns_before + problem.mu * taken, (0, added))
    budget = _binding_budget(core, problem.budget)
    if budget is None:
        core.values = None
    return Core(
        replace(problem, graph=core, budget=budget, history=history, earlier_turns=turns), kept
    )


def _binding_budget(graph: Graph, budget: int | None) -> int | None:
    """Round the budget down by the costs' common divisor. Return None if no matching breaks it."""
    if budget is None or not graph.values:
        return None
    costs = graph.values.costs
    if not is_slow(graph) and int(costs[graph.cheapest(-costs, any_tie=True)].sum()) <= budget:
        return None
    return budget - (budget - graph.best_cost) % int(np.gcd.reduce(costs - costs[0]))
