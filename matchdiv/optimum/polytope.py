"""The least overlap over μ times the polytope of maximum matchings, by cutting planes.

Every odd-set inequality is valid, so the bound holds after any number of rounds.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array, vstack

from ..base.types import Floats, Ints
from ..model.problem import Problem
from .flow import likely_depth, unit_steps
from .gallai_edmonds import Structure, groups
from .odd_sets import overfull_sets

_TOLERANCE = 1e-4
_WORK = 1_500_000  # columns × rounds, for one piece
_MOST_ROUNDS = 60


class Relaxation(NamedTuple):
    least_cost: Ints  # by piece
    uses: Floats  # by usable edge


def relax(problem: Problem, shape: Structure, seconds_left: Callable[[], float]) -> Relaxation:
    graph = problem.graph
    in_start = np.isin(shape.usable, graph.best_member)
    total = problem.mu * np.bincount(shape.piece, in_start).astype(np.int64)
    uses, cost = np.zeros((2, len(shape.usable)))
    for edges in groups(shape.batch):
        uses[edges], cost[edges] = _cut_rounds(problem, shape.usable[edges], shape, seconds_left)
    # c² has the parity of c, and is at least c.
    excess = np.maximum(0, np.bincount(shape.piece, cost) - total)
    return Relaxation(total + 2 * np.ceil(excess / 2 - _TOLERANCE).astype(np.int64), uses)


def _budget_row(problem: Problem, edges: Ints) -> tuple[Any, Floats]:
    """For all members together: scaled to at most 1, and eased by the solver's tolerance."""
    assert problem.budget is not None
    size, costs = problem.graph.matching_size, problem.costs[edges]
    lowest, span = int(costs.min()), max(1, int(np.ptp(costs)))
    budget = problem.mu * ((problem.budget - lowest * size) / span + 1e-7)
    return csr_array((costs[None] - lowest) / span), np.array([budget])


def _inside(incidence: Any, sets: list[Ints]) -> tuple[Any, Ints]:
    """For each odd set a row that marks the edges within it, and how many a matching can hold."""
    sizes = np.array([len(members) for members in sets], dtype=np.int64)
    members = np.concatenate([np.empty(0, dtype=np.int64), *sets])
    cells = (np.repeat(np.arange(len(sets)), sizes), members)
    membership = csr_array((np.ones(len(members)), cells), shape=(len(sets), incidence.shape[0]))
    return (membership @ incidence == 2).astype(float), sizes // 2


def _cut_rounds(
    problem: Problem, edges: Ints, shape: Structure, seconds_left: Callable[[], float]
) -> tuple[Floats, Floats]:
    """Each edge's use and cost in the last program that was solved."""
    vertices, ends = np.unique(problem.graph.ends[edges], return_inverse=True)
    n, m, mu, ends = len(vertices), len(edges), problem.mu, ends.reshape(-1, 2)
    incidence = csr_array((np.ones(2 * m), (ends.ravel(), np.arange(2 * m) // 2)), shape=(n, m))
    missable = shape.missable[vertices]
    full, holds = _inside(incidence, [s for s in groups(shape.odd_set[vertices]) if len(s) > 1])
    equal = vstack([incidence[~missable], full]).tocsc()
    equal_to = mu * np.append(np.ones(n - missable.sum()), holds)
    rows = [incidence[missable]]
    at_most: list[Any] = [np.full(missable.sum(), mu)]
    if problem.budget is not None:
        row, budget = _budget_row(problem, edges)
        rows, at_most = [*rows, row], [*at_most, budget]
    depth = likely_depth(n, ends[:, 0], ends[:, 1], mu)
    uses: Any = np.zeros(m)
    costs: Any = np.zeros(m)
    for _ in range(min(_MOST_ROUNDS, 1 + _WORK // int(depth.sum()))):
        if seconds_left() <= 0:
            break
        edge, cost, capacity = unit_steps(depth, mu)
        cost = cost + 2 * problem.earlier_uses[edges[edge]]
        solved = linprog(
            cost,
            A_ub=vstack(rows).tocsc()[:, edge],
            b_ub=np.concatenate(at_most),
            A_eq=equal[:, edge],
            b_eq=equal_to,
            bounds=np.column_stack([np.zeros(len(edge)), capacity]),
            options={"time_limit": max(seconds_left(), 0.01)},
        )
        if not solved.success:
            break
        uses, costs = np.bincount(edge, solved.x), np.bincount(edge, solved.x * cost)
        cuts = overfull_sets(n, ends, uses / mu)
        too_shallow = uses > depth + _TOLERANCE
        if not cuts and not too_shallow.any():
            break
        depth = np.where(too_shallow, mu, depth)
        inside, holds = _inside(incidence, cuts)
        rows.append(inside)
        at_most.append(mu * holds)
    return uses, costs
