"""The least overlap over μ times the polytope of maximum matchings, by cutting planes.

Every odd-set inequality is valid, so the bound holds after any number of rounds. The solver's
prices prove the bound, and they are checked in whole numbers.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csr_array, diags_array, vstack

from ...base.types import Floats, Ints
from ...model.problem import Problem
from ..bounds.certificate import Rows, least_overlap
from ..common.steps import likely_depth, unit_steps
from .gallai_edmonds import Structure, groups
from .odd_sets import overfull_sets

_TOLERANCE = 1e-4
_PRICE_UNITS = 2**30  # the solver's prices are rounded to one part in this many
_WORK = 1_500_000  # columns × rounds, for one piece
_MOST_ROUNDS = 60


def linear_program(
    cost: Ints, highest: Ints, matrix: Any, limits: Floats, equalities: int, seconds: float
) -> Any:
    """Minimise with SciPy, where ``matrix`` × x ≤ ``limits`` and the first rows are equalities."""
    return linprog(
        cost,
        A_ub=matrix[equalities:],
        b_ub=limits[equalities:],
        A_eq=matrix[:equalities],
        b_eq=limits[:equalities],
        bounds=np.column_stack([np.zeros(len(highest)), highest]),
        options={"time_limit": max(seconds, 0.01)},
    )


class Columns(NamedTuple):
    """The program's variables: the steps of each edge's c². Too few steps give a lower cost."""

    edge: Ints
    cost: Ints
    capacity: Ints


class Polytope:
    """The constraints found so far for one batch of pieces: ``rows`` × uses ≤ ``limits``."""

    def __init__(self, problem: Problem, shape: Structure, batch: Ints) -> None:
        graph, self.mu = problem.graph, problem.mu
        self.edges, self._pieces = shape.usable[batch], groups(shape.piece[batch])
        self.vertices, ends = np.unique(graph.ends[self.edges], return_inverse=True)
        self.size, self.ends, m = len(self.vertices), ends.reshape(-1, 2), len(batch)
        self.earlier = problem.earlier_uses[self.edges]
        self.start = np.isin(self.edges, graph.best_member)
        cells = ends.ravel(), np.arange(2 * m) // 2
        self.incidence = csr_array((np.ones(2 * m, dtype=np.int64), cells), shape=(self.size, m))
        missable = shape.missable[self.vertices]
        self.rows, self.limits = self.incidence[~missable], [self.mu] * int((~missable).sum())
        self._add_odd_sets([s for s in groups(shape.odd_set[self.vertices]) if len(s) > 1])
        self.equalities = len(self.limits)  # these rows come first
        self._add(self.incidence[missable], [self.mu] * int(missable.sum()))
        self.costs = costs = problem.costs[self.edges]
        self._budget_row = None if problem.budget is None else len(self.limits)
        if problem.budget is not None:  # for all members together
            spare = problem.budget - int(costs.min()) * graph.matching_size
            self._add(csr_array(costs[None] - costs.min()), [self.mu * spare])
        self._depth = likely_depth(self.size, self.ends[:, 0], self.ends[:, 1], self.mu)
        self.uses: Floats = np.zeros(m)
        self.prices: Floats = np.zeros(0)  # for the rows that the last solved program had
        self.floor = self.mu * int(self.start.sum())  # since c² ≥ c

    @property
    def multiplier(self) -> float:
        """The overlap that a unit of cost saves, or 0 without a budget or a solved program."""
        if self._budget_row is None or not len(self.prices):
            return 0.0
        return max(0.0, float(self.prices[self._budget_row]))

    def _add(self, rows: Any, limits: list[int]) -> None:
        self.rows, self.limits = vstack([self.rows, rows]).tocsc(), self.limits + limits

    def _add_odd_sets(self, sets: list[Ints]) -> None:
        """Add a row for each set S, within which a matching has at most (|S| − 1) / 2 edges."""
        sizes = np.array([len(members) for members in sets], dtype=np.int64)
        members = np.concatenate([np.empty(0, dtype=np.int64), *sets])
        cells = (np.repeat(np.arange(len(sets)), sizes), members)
        membership = csr_array((np.ones(len(members)), cells), shape=(len(sets), self.size))
        inside = (membership @ self.incidence == 2).astype(np.int64)
        self._add(inside, (self.mu * (sizes // 2)).tolist())

    def columns(self) -> Columns:
        edge, cost, capacity = unit_steps(self._depth, self.mu)
        return Columns(edge, cost + 2 * self.earlier[edge], capacity)

    def cut_off(self, uses: Floats | Ints, thorough: bool = True) -> bool:
        """Add the odd sets that these uses overfill and the steps they lack.

        Tell if there were any.
        """
        cuts = overfull_sets(self.size, self.ends, uses, self.mu, thorough)
        too_shallow = uses > self._depth + _TOLERANCE
        self._depth = np.where(too_shallow, self.mu, self._depth)
        self._add_odd_sets(cuts)
        return bool(cuts) or bool(too_shallow.any())

    def relax(self, seconds_left: Callable[[], float], thorough: bool = True) -> None:
        """Solve and cut in turn. The last solution sets ``uses``, ``prices`` and ``floor``."""
        for _ in range(min(_MOST_ROUNDS, 1 + _WORK // int(self._depth.sum()))):
            if seconds_left() <= 0 or not (solved := self._solve(seconds_left())):
                break
            self.uses, self.prices = solved
            if not self.cut_off(self.uses, thorough):
                break
        if len(self.prices):
            self.floor = max(self.floor, sum(map(self._proved, self._pieces)))

    def _solve(self, seconds: float) -> tuple[Floats, Floats] | None:
        """Return the best uses and the rows' prices, or None if the solver fails."""
        edge, cost, capacity = self.columns()
        # The solver gets weights of at most 1, and the budget eased by its tolerance.
        spans = np.maximum(1, self.rows.max(axis=1).toarray().ravel())
        matrix = (diags_array(1 / spans) @ self.rows).tocsc()[:, edge].tocsr()
        eased = np.array(self.limits, dtype=float) / spans + np.where(spans > 1, 1e-7 * self.mu, 0)
        solved = linear_program(cost, capacity, matrix, eased, self.equalities, seconds)
        if not solved.success:
            return None
        prices = -np.append(solved.eqlin.marginals, solved.ineqlin.marginals) / spans
        return np.bincount(edge, solved.x).astype(float), prices

    def _proved(self, own: Ints) -> int:
        """Return the floor that the prices prove for the piece with these edges.

        Pieces can be checked separately, since no row spans two of them.
        """
        total = self.mu * int(self.start[own].sum())
        entries = self.rows[: len(self.prices), own].tocoo()
        used, row = np.unique(entries.row, return_inverse=True)
        if not len(used):
            return total
        scale = _PRICE_UNITS * int(entries.data.max(initial=1))
        whole = np.array([round(price * scale) for price in self.prices[used]], dtype=object)
        limits = np.array(self.limits, dtype=object)[used]
        rows = Rows(row, entries.col, entries.data, limits, used < self.equalities)
        least = least_overlap(rows, whole, scale, self.earlier[own], self.mu)
        return max(total, least + (least - total) % 2)  # c² has the parity of c
