"""The least overlap over μ times the polytope of maximum matchings, by cutting planes.

Every odd-set inequality is valid, so the bound holds after any number of rounds. It is the solver's
prices that prove it, in whole numbers.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array, diags_array, vstack

from ..base.types import Floats, Ints
from ..model.problem import Problem
from .certificate import Rows, least_overlap
from .gallai_edmonds import Structure, groups
from .odd_sets import overfull_sets
from .steps import likely_depth, unit_steps

_TOLERANCE = 1e-4
_PRICE_UNITS = 2**30  # to which the solver's prices are rounded
_WORK = 1_500_000  # columns × rounds, for one piece
_MOST_ROUNDS = 60


class Relaxation(NamedTuple):
    least_cost: Ints  # by piece
    uses: Floats  # by usable edge


def relax(problem: Problem, shape: Structure, seconds_left: Callable[[], float]) -> Relaxation:
    graph = problem.graph
    in_start = np.isin(shape.usable, graph.best_member)
    total = problem.mu * np.bincount(shape.piece, in_start).astype(np.int64)
    uses, least = np.zeros(len(shape.usable)), total.copy()
    for batch in groups(shape.batch):
        edges, pieces = shape.usable[batch], shape.piece[batch]
        if solved := _cut_rounds(problem, edges, shape, seconds_left):
            uses[batch] = solved.uses
            for own in groups(pieces):
                least[pieces[own[0]]] = _proved(problem, solved, edges, own)
    # c² has the parity of c, and is at least c.
    return Relaxation(total + 2 * ((np.maximum(0, least - total) + 1) // 2), uses)


class _Solved(NamedTuple):
    uses: Floats
    rows: Any  # a sparse matrix of whole numbers, the equalities first
    limits: list[int]
    equalities: int
    prices: Floats


def _proved(problem: Problem, solved: _Solved, edges: Ints, own: Ints) -> int:
    """The floor of the piece that has those of the batch's edges. No row spans two pieces."""
    entries = solved.rows[:, own].tocoo()
    used, row = np.unique(entries.row, return_inverse=True)
    if not len(used):
        return 0
    scale = _PRICE_UNITS * int(entries.data.max(initial=1))
    prices = np.array([round(price * scale) for price in solved.prices[used]], dtype=object)
    limits = np.array(solved.limits, dtype=object)[used]
    rows = Rows(row, entries.col, entries.data, limits, used < solved.equalities)
    return least_overlap(rows, prices, scale, problem.earlier_uses[edges[own]], problem.mu)


def _inside(incidence: Any, sets: list[Ints]) -> tuple[Any, Ints]:
    """For each odd set a row that marks the edges within it, and how many a matching can hold."""
    sizes = np.array([len(members) for members in sets], dtype=np.int64)
    members = np.concatenate([np.empty(0, dtype=np.int64), *sets])
    cells = (np.repeat(np.arange(len(sets)), sizes), members)
    membership = csr_array((np.ones(len(members)), cells), shape=(len(sets), incidence.shape[0]))
    return (membership @ incidence == 2).astype(float), sizes // 2


def _cut_rounds(
    problem: Problem, edges: Ints, shape: Structure, seconds_left: Callable[[], float]
) -> _Solved | None:
    """The last program that there was time for."""
    vertices, ends = np.unique(problem.graph.ends[edges], return_inverse=True)
    n, m, mu, ends = len(vertices), len(edges), problem.mu, ends.reshape(-1, 2)
    incidence = csr_array((np.ones(2 * m), (ends.ravel(), np.arange(2 * m) // 2)), shape=(n, m))
    missable = shape.missable[vertices]
    full, holds = _inside(incidence, [s for s in groups(shape.odd_set[vertices]) if len(s) > 1])
    rows = [incidence[~missable], full, incidence[missable]]
    limits = [mu] * rows[0].shape[0] + (mu * holds).tolist()
    equalities, limits = len(limits), limits + [mu] * int(missable.sum())
    if problem.budget is not None:  # for all members together
        lowest = int(problem.costs[edges].min())
        rows.append(csr_array(problem.costs[edges][None] - lowest))
        limits.append(mu * (problem.budget - lowest * problem.graph.matching_size))
    depth, last = likely_depth(n, ends[:, 0], ends[:, 1], mu), None
    for _ in range(min(_MOST_ROUNDS, 1 + _WORK // int(depth.sum()))):
        if seconds_left() <= 0:
            break
        edge, cost, capacity = unit_steps(depth, mu)
        whole = vstack([part.astype(np.int64) for part in rows]).tocsc()
        # The solver gets weights of at most 1, and the budget eased by its tolerance.
        spans = np.maximum(1, whole.max(axis=1).toarray().ravel())
        matrix = (diags_array(1 / spans) @ whole).tocsc()[:, edge].tocsr()
        eased = np.array(limits, dtype=float) / spans + 1e-7 * mu * (spans > 1)
        solved = linprog(
            cost + 2 * problem.earlier_uses[edges[edge]],
            A_ub=matrix[equalities:],
            b_ub=eased[equalities:],
            A_eq=matrix[:equalities],
            b_eq=eased[:equalities],
            bounds=np.column_stack([np.zeros(len(edge)), capacity]),
            options={"time_limit": max(seconds_left(), 0.01)},
        )
        if not solved.success:
            break
        uses = np.bincount(edge, solved.x).astype(float)
        prices = -np.append(solved.eqlin.marginals, solved.ineqlin.marginals) / spans
        last = _Solved(uses, whole, limits, equalities, prices)
        cuts = overfull_sets(n, ends, uses / mu)
        too_shallow = uses > depth + _TOLERANCE
        if not cuts and not too_shallow.any():
            break
        depth = np.where(too_shallow, mu, depth)
        inside, holds = _inside(incidence, cuts)
        rows, limits = [*rows, inside], limits + (mu * holds).tolist()
    return last
