"""Breaking ties by lot.

The solvers break ties by the order of the vertices and edges. So a draw solves the same problem
with its vertices in a random order, and those in the same position have the same chances.
"""

from dataclasses import replace
from random import Random

import numpy as np

from ..base.types import Ints
from ..graphs.graph import Graph
from ..model.problem import Earlier, Problem


def shuffled(problem: Problem) -> tuple[Problem, Ints]:
    """Return the problem in the order of its draw, and the original number of each of its edges."""
    graph = problem.graph
    if problem.draw is None:
        return problem, np.arange(graph.edges)
    # Of Python's and NumPy's random functions, only random() is promised to stay as it is.
    lot = Random(problem.draw).random
    lots = np.array([lot() for _ in range(graph.vertices)])
    vertices = np.lexsort((lots, np.arange(graph.vertices) >= (graph.left_size or 0)))
    low, high = np.sort(np.argsort(vertices)[graph.ends], axis=1).T
    edges = np.lexsort((high, low))
    renumbered = np.argsort(edges)
    drawn = Graph(
        graph.vertices,
        low[edges],
        high[edges],
        title=graph.title,
        left_size=graph.left_size,
        values=graph.values._replace(costs=graph.values.costs[edges]) if graph.values else None,
        capacities=graph.places[vertices],
        pinned=np.sort(renumbered[graph.pinned]),
    )
    history = tuple(Earlier(np.sort(renumbered[own]), size) for own, size in problem.history)
    turns = problem.turns_before[vertices]
    return replace(problem, graph=drawn, history=history, earlier_turns=turns), edges
