"""Closed forms for complete graphs, paths and cycles. The measure's objective has the formulas."""

from collections.abc import Iterator
from itertools import islice, permutations
from math import gcd, perm

import numpy as np

from ...base.arrays import mate_from_ends
from ...base.types import Ints
from ...graphs.families import Clique, Complete, Cycle, PathGraph
from ...model.problem import Problem
from ..objectives import objective_of
from ..objectives.objective import Objective
from .likeness import likeness_of

Ends = tuple[Ints, Ints]


def counted_optimum(problem: Problem) -> tuple[int, int] | None:
    """Return the number of distinct members, μ at most, and their optimum, if a formula has it."""
    if problem.history:
        return None
    family, mu = likeness_of(problem.graph).family, problem.mu
    match family:
        case Complete(left, right):
            count = min(mu, perm(max(left, right), min(left, right, 10)))  # 10! exceeds any μ
        case PathGraph(length):
            count = 1 if length % 2 else min(mu, length // 2 + 1)
        case Cycle(length):
            count = min(mu, length if length % 2 else 2)
        case Clique(size) if mu <= size - 1 + size % 2:  # up to here they can be disjoint
            count = mu
        case _:
            return None
    diversity = objective_of(problem.by_distances).closed_form(family, count)
    return None if diversity is None else (count, diversity)


def best_members(problem: Problem) -> Ints:
    """Return members that reach ``counted_optimum``, which must exist. Their turns are fair."""
    optimum = counted_optimum(problem)
    assert optimum
    graph, count, objective = problem.graph, optimum[0], objective_of(problem.by_distances)
    family, vertices, lone_edges = likeness_of(graph)
    match family:
        case Complete():
            matchings = _rotations(family)
        case PathGraph():
            matchings = _along_path(family, count, objective)
        case Cycle():
            matchings = _around_cycle(family, count, objective)
        case _:
            matchings = _round_robin(graph.vertices)
    mates = (
        mate_from_ends(graph.vertices, vertices[ends], vertices[others])
        for ends, others in islice(matchings, count)
    )
    return np.array([np.union1d(graph.member_of(mate), lone_edges) for mate in mates])


def _rotations(family: Complete) -> Iterator[Ends]:
    small, large = sorted((family.left, family.right))
    fixed = np.arange(small)
    for rest in permutations(range(1, large), small - 1):
        for rotation in range(large):
            # Each member begins where the last one ended, and one further once all have had a turn.
            shift = rotation * small + rotation * gcd(small, large) // large
            partners = (np.array([0, *rest]) + shift) % large
            left, right = (partners, fixed) if family.left >= family.right else (fixed, partners)
            yield left, right + family.left


def _along_path(family: PathGraph, count: int, objective: Objective) -> Iterator[Ends]:
    yield family.paper_matching()
    for index in range(1, count):
        yield family.matching_with(objective.position(family, index, count))


def _around_cycle(family: Cycle, count: int, objective: Objective) -> Iterator[Ends]:
    (low, high), length = family.paper_matching(), family.length
    for index in range(count):
        shift = objective.position(family, index, count)
        yield (low - shift) % length, (high - shift) % length


def _round_robin(size: int) -> Iterator[Ends]:
    """Yield the rounds of a tournament, by the circle method.

    An odd number of vertices stand in a circle and pair up across it. If there is one more vertex,
    it meets the one that is left over.
    """
    circle = size - 1 + size % 2
    steps = np.arange(1, circle // 2 + 1)
    for day in range(circle):
        ends, others = (day + steps) % circle, (day - steps) % circle
        yield (ends, others) if size % 2 else (np.append(ends, day), np.append(others, circle))
