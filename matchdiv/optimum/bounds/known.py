"""What is known of the optimum without a search."""

from math import inf
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...base.tolerance import least_tied
from ...graphs.graph import Graph
from ...model.problem import Problem
from .closed_forms import counted_optimum


class Optimum(NamedTuple):
    value: float  # an int under a built-in measure; infinite if nothing is known
    exact: bool  # otherwise the value is only an upper bound

    @property
    def is_known(self) -> bool:
        return self.value < inf

    @property
    def stated(self) -> float | None:
        """The value as results and files give it."""
        return self.value if self.is_known else None

    def deficit_of(self, diversity: float) -> float:
        return 0 if diversity >= least_tied(self.value) else self.value - diversity


NO_OPTIMUM = Optimum(inf, exact=False)


_found: WeakKeyDictionary[Graph, dict[object, Optimum]] = WeakKeyDictionary()


def optimum_of_runs(problem: Problem, members: int, diversity: int) -> Optimum:
    """Turn the optimum of that many distinct members into that of a run, which always has μ."""
    return Optimum(
        0 if problem.by_distances.is_zero_with_twins and members < problem.mu else diversity, True
    )


def known_optimum(problem: Problem) -> Optimum | None:
    """Return a run's optimum if it needs no search: it has a closed form, or was found before."""
    if problem.has_own_measure:
        return _found.get(problem.graph, {}).get(_key(problem))
    if problem.mu == 1:
        return Optimum(0, exact=True)
    if counted := counted_optimum(problem):
        return optimum_of_runs(problem, *counted)
    return _found.get(problem.graph, {}).get(_key(problem))


def remember_optimum(problem: Problem, optimum: Optimum) -> Optimum:
    _found.setdefault(problem.graph, {})[_key(problem)] = optimum
    return optimum


def _key(problem: Problem) -> object:
    return problem.mu, problem.measure, problem.budget


def disjoint_bound(problem: Problem) -> int:
    """Return the simplest bound: the diversity of members that share no edge."""
    size, earlier = problem.graph.matching_size, [earlier.size for earlier in problem.history]
    return problem.by_distances.disjoint_bound(problem.mu, size, earlier)
