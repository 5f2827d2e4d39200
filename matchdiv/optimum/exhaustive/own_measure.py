"""The optimum of a user's measure: as it is stated, or the greatest value of all populations."""

from itertools import combinations_with_replacement
from math import comb

from ...base.types import EdgeSet
from ...model.measures.own import OwnMeasure
from ...model.problem import Problem
from ..bounds.known import NO_OPTIMUM, Optimum
from .listing import all_members

MOST_EDGES_SCORED = 4_000_000  # populations × μ × the size of a matching: some seconds
_LISTING_WORK = 6_000_000  # in edges visited


def own_optimum(problem: Problem) -> Optimum:
    measure = problem.measure
    assert isinstance(measure, OwnMeasure)
    stated = measure.stated_optimum(problem.mu)
    if stated is not None and problem.budget is None:
        return Optimum(stated, exact=True)
    if not (members := _few_members(problem)):  # a threshold leaves the stated optimum a bound
        return NO_OPTIMUM if stated is None else Optimum(stated, exact=False)
    populations = combinations_with_replacement(members, problem.mu)
    return Optimum(max(map(measure.of_edge_sets, populations)), exact=True)


def _few_members(problem: Problem) -> list[EdgeSet]:
    """List all members, or return none if their populations are too many to try."""
    graph, mu, spent = problem.graph, problem.mu, 0
    members: list[EdgeSet] = []
    for member, work in all_members(problem):
        if member is not None:
            members.append(frozenset((u, v) for u, v in graph.ends[member].tolist()))
        spent += work
        scored = comb(len(members) + mu - 1, mu) * mu * graph.matching_size
        if scored > MOST_EDGES_SCORED or spent > _LISTING_WORK:
            return []
    return members
