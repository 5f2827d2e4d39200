"""Which solvers a problem is small enough for."""

from ...graphs.graph import Graph
from ...model.problem import Problem
from ..objectives import objective_of

_QUICK_SIZE = 40_000  # edges × μ
_QUICK_BLOSSOMS = 1_000  # vertices
_LARGE_FLOW, _SLOW_EDGES = 10_000, 200_000  # edges
TINY_PROGRAM, SMALL_PROGRAM = 400, 12_000  # variables for CP-SAT
PROGRAM_EFFORT = 0.3  # in CP-SAT's own units, which are about seconds


def is_small(problem: Problem) -> bool:
    """Tell whether every single call to a solver will be quick."""
    graph = problem.graph
    quick = graph.vertices <= _QUICK_BLOSSOMS or graph.bipartite
    return graph.edges * problem.mu <= _QUICK_SIZE and quick


def has_large_flow(problem: Problem) -> bool:
    """Tell whether the graph is bipartite and so large that the compiled flow beats OR-Tools."""
    return problem.graph.bipartite and problem.graph.edges > _LARGE_FLOW


def is_slow(graph: Graph) -> bool:
    """Tell whether the graph is so large that each step of a solver takes seconds."""
    return graph.edges >= _SLOW_EDGES


def program_size(problem: Problem) -> int:
    return objective_of(problem.by_distances).program_size(problem)
