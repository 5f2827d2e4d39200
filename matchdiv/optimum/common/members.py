"""Scores and distances of the solvers' populations, where a member is a sorted row of edges."""

from typing import NamedTuple

import numpy as np

from ...base.types import Ints
from ...model.problem import Problem
from ..objectives import objective_of

_BLOCK_CELLS = 4_000_000


class Score(NamedTuple):
    """The quality of a population without twins.

    Scores compare field by field; greater is better.
    """

    members: int
    diversity: int
    fairness: int  # −Σ turns²


def score(problem: Problem, members: Ints) -> Score:
    diversity = objective_of(problem.by_distances).value(problem, members)
    all_turns = problem.graph.load(members.ravel()) + problem.turns_before
    return Score(len(members), diversity, -int(all_turns @ all_turns))


def only_overlap_matters(problem: Problem) -> bool:
    """Tell whether the problem is the sum without a budget, so that the least overlap solves it."""
    return problem.by_distances.is_additive and problem.budget is None


def overlap(problem: Problem, uses: Ints) -> int:
    """Return Σ c² + 2hc over the edges, where c members and h earlier matchings use an edge."""
    return int(uses @ (uses + 2 * problem.earlier_uses))


def sum_without_overlap(problem: Problem, count: int) -> int:
    """Return the number K such that D = K − overlap, for ``count`` distinct members."""
    size = problem.graph.matching_size
    return count * (count * size + sum(size + earlier.size for earlier in problem.history))


def distances(problem: Problem, members: Ints) -> Ints:
    """Return each member's distances to all members, and then to each matching of the history."""
    rows = [*members, *(earlier.edges for earlier in problem.history)]
    sizes = np.array([members.shape[1]] * len(members) + [e.size for e in problem.history])
    owners = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    edges = np.concatenate(rows)
    column_of = np.cumsum(np.bincount(edges) > 0) - 1
    columns, count = column_of[edges], int(column_of[-1]) + 1
    shared, width = np.zeros((len(members), len(rows))), _BLOCK_CELLS // len(rows)
    for first in range(0, count, width):
        inside = (columns >= first) & (columns < first + width)
        holds = np.zeros((len(rows), min(width, count)), dtype=np.float32)
        holds[owners[inside], columns[inside] - first] = 1
        shared += holds[: len(members)] @ holds.T
    found: Ints = members.shape[1] + sizes - 2 * shared.astype(np.int64)
    return found


def least_distance(problem: Problem, members: Ints) -> int:
    return least_entry(distances(problem, members))


def least_entry(between: Ints) -> int:
    """Return the least of the ``distances`` off the diagonal, or 0 if there are none."""
    others = between[~np.eye(*between.shape, dtype=np.bool_)]
    return int(others.min()) if others.size else 0
