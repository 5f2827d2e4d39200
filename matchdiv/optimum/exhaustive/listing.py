"""Listing every member of a problem."""

from collections.abc import Iterator

import numpy as np

from ...base.types import Ints
from ...graphs.graph import NO_EDGES, Graph
from ...model.problem import Problem

_SEARCH_PRICE = 10_000  # what a call to a solver costs beyond its edges, in edges


def all_members(problem: Problem) -> Iterator[tuple[Ints | None, int]]:
    """Yield each member once, with the work that finding it took.

    A search that finds nothing yields None, so that the caller can count its work too.
    """
    graph = problem.graph
    if problem.budget is not None or graph.capacities is not None:
        work = _SEARCH_PRICE + 30 * graph.edges
        yield from ((member, work) for member in _by_cheapest_completions(problem))
        return
    from ...graphs.blossom import Forest

    for mate in Forest(graph.offsets, graph.adjacency).all_matchings(graph.matching):
        yield None if mate is None else graph.member_of(mate), graph.edges


def branches(
    graph: Graph, costs: Ints, member: Ints, fixed: Ints, banned: Ints
) -> Iterator[tuple[Ints, Ints, Ints] | None]:
    """Split the other members with all ``fixed`` and no ``banned`` edges, by Murty's method.

    They are grouped by the first edge of ``member`` that they lack. Yield each group's cheapest
    member with the group's fixed and banned edges, or None for an empty group.
    """
    for edge in np.setdiff1d(member, fixed):
        without = np.append(banned, edge)
        other = graph.cheapest(costs, fixed, without, any_tie=True)
        yield (other, fixed, without) if len(other) == len(member) else None
        fixed = np.append(fixed, edge)


def _by_cheapest_completions(problem: Problem) -> Iterator[Ints | None]:
    graph, costs, budget = problem.graph, problem.costs, problem.budget
    alone = np.flatnonzero(graph.degrees[graph.ends].sum(axis=1) == 2)
    yield graph.best_member
    stack = [(graph.best_member, alone, NO_EDGES)]
    while stack:
        for branch in branches(graph, costs, *stack.pop()):
            if branch and (budget is None or int(costs[branch[0]].sum()) <= budget):
                stack.append(branch)
                yield branch[0]
            else:
                yield None
