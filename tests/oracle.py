"""The least overlap of a bipartite graph by OR-Tools, on the plain network of μ arcs an edge."""

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow


def least_cost(problem, fair):
    """With ``fair``, as (overlap, Σ turns²) in that order of precedence."""
    graph, mu, network = problem.graph, problem.mu, SimpleMinCostFlow()
    add, n = network.add_arcs_with_capacity_and_unit_cost, graph.vertices
    most, before, v = mu * graph.room, problem.turns_before, np.arange(graph.vertices)
    weight = 8 * int((most + before).max()) + 1 if fair else 1
    ones, (left, right) = np.ones(graph.edges, dtype=int), graph.oriented()
    steps = [
        add(left, right, ones, weight * (2 * k + 1 + 2 * problem.earlier_uses)) for k in range(mu)
    ]
    tails, heads = np.where(graph.on_right, v, n), np.where(graph.on_right, n + 1, v)
    for k in range(most.max() if fair else 1):
        add(tails, heads, 1 * (k < most) if fair else most, fair * (2 * k + 1 + 2 * before))
    network.set_node_supply(n, mu * graph.matching_size)
    network.set_node_supply(n + 1, -mu * graph.matching_size)
    assert network.solve() == network.OPTIMAL
    uses = sum(network.flows(arcs) for arcs in steps)
    turns = before + np.bincount(graph.ends.ravel(), np.repeat(uses, 2), n).astype(int)
    return int(uses @ (uses + 2 * problem.earlier_uses)), int(turns @ turns)


def least_overlap(problem):
    return least_cost(problem, fair=False)[0]
