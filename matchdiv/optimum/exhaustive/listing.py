"""Listing every member of a problem."""

from collections.abc import Iterator

import numpy as np

from ...base.types import Ints
from ...graphs.graph import NO_EDGES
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


def _by_cheapest_completions(problem: Problem) -> Iterator[Ints | None]:
    """List by Murty's method: group the others by the first edge of a member that they lack."""
    graph, costs = problem.graph, problem.costs
    alone = np.flatnonzero(graph.degrees[graph.ends].sum(axis=1) == 2)
    yield graph.best_member
    stack = [(graph.best_member, alone, NO_EDGES)]
    while stack:
        member, fixed, banned = stack.pop()
        for edge in np.setdiff1d(member, fixed):
            without = np.append(banned, edge)
            other = graph.cheapest(costs, fixed, without, any_tie=True)
            fits = problem.budget is None or int(costs[other].sum()) <= problem.budget
            if fits and len(other) == len(member):
                stack.append((other, fixed, without))
                yield other
            else:
                yield None
            fixed = np.append(fixed, edge)
