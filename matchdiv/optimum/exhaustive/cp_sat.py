"""A whole small problem as a program for CP-SAT, whose proofs are exact."""

from collections import Counter, defaultdict
from math import inf
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from ...base.types import Ints
from ...graphs.graph import Graph
from ...model.problem import Problem
from ..common.members import sum_without_overlap
from ..objectives import objective_of

_CHOICE_EFFORT = 3.0  # in CP-SAT's own units, which are about seconds


class Outcome(NamedTuple):
    members: Ints | None
    bound: int | None  # on what was maximised


def _edges_around(graph: Graph) -> list[list[int]]:
    around = np.split(np.argsort(graph.ends.ravel(), kind="stable") // 2, graph.offsets[1:-1])
    return [edges.tolist() for edges in around]


def member_variables(model: cp_model.CpModel, problem: Problem) -> list[Any]:
    """Add a Boolean variable for each edge, and the constraints that make them one member."""
    graph = problem.graph
    has = [model.new_bool_var("") for _ in range(graph.edges)]
    model.add(sum(has) == graph.matching_size)
    for edges, room in zip(_edges_around(graph), graph.room.tolist(), strict=True):
        if len(edges) > room:
            model.add(sum(has[edge] for edge in edges) <= room)
    if problem.budget is not None:
        model.add(cp_model.LinearExpr.weighted_sum(has, problem.costs.tolist()) <= problem.budget)
    return has


def solver_within(seconds: float, effort: float = inf) -> cp_model.CpSolver:
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.num_workers, settings.catch_sigint_signal = 1, False
    settings.linearization_level = 2
    settings.max_deterministic_time, settings.max_time_in_seconds = effort, max(seconds, 0.01)
    return solver


def square(model: cp_model.CpModel, count: Any, most: int) -> Any:
    """Return an expression that is at least count², and equals it when minimised."""
    steps = [model.new_bool_var("") for _ in range(most)]
    model.add(sum(steps) == count)
    return sum((2 * rank + 1) * step for rank, step in enumerate(steps))


def shared_edges(model: cp_model.CpModel, first: list[Any], second: list[Any]) -> Any:
    """Return an expression that is at least the number of edges that two members share."""
    both = [model.new_bool_var("") for _ in first]
    for x, y, z in zip(first, second, both, strict=True):
        model.add_bool_or([~x, ~y, z])
    return sum(both)


def choose_least_overlap(
    problem: Problem, members: Ints, seconds: float
) -> tuple[Ints, int] | None:
    """Return the μ of these members with the greatest sum that was found, and a bound on it."""
    model, mu = cp_model.CpModel(), problem.mu
    chosen = [model.new_bool_var("") for _ in members]
    model.add(sum(chosen) == mu)
    # Edges that the same members have count together.
    holders: dict[int, list[int]] = defaultdict(list)
    for index, member in enumerate(members.tolist()):
        for edge in member:
            holders[edge].append(index)
    overlap = sum(
        edges * square(model, sum(chosen[i] for i in own), min(mu, len(own)))
        for own, edges in Counter(map(tuple, holders.values())).items()
    )
    earlier = cp_model.LinearExpr.weighted_sum(
        chosen, problem.earlier_uses[members].sum(axis=1).tolist()
    )
    model.minimize(overlap + 2 * earlier)
    solver = solver_within(seconds, _CHOICE_EFFORT)
    if solver.solve(model) not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    bound = sum_without_overlap(problem, mu) - round(solver.best_objective_bound)
    return members[[*map(solver.boolean_value, chosen)]], bound


class Program:
    """The CP-SAT model of μ members. Each instance answers one question."""

    def __init__(self, problem: Problem) -> None:
        self._problem, self._model = problem, cp_model.CpModel()
        self._has = [member_variables(self._model, problem) for _ in range(problem.mu)]
        objective = objective_of(problem.by_distances)
        self._diversity = objective.program_diversity(problem, self._model, self._has)

    def most_diverse(self, at_least: int, at_most: int, effort: float, seconds: float) -> Outcome:
        """Maximise the diversity within the given range."""
        self._model.add_linear_constraint(self._diversity, at_least, at_most)
        return self._maximise(self._diversity, at_least, effort, seconds)

    def fairest(self, diversity: int, at_least: int, effort: float, seconds: float) -> Outcome:
        """Maximise the fairness, from ``at_least`` up, among populations of that diversity."""
        problem, fairness = self._problem, 0
        self._model.add(self._diversity >= diversity)
        limits = zip(problem.graph.room.tolist(), problem.turns_before.tolist(), strict=True)
        for edges, (room, before) in zip(_edges_around(problem.graph), limits, strict=True):
            turns = sum(has[edge] for has in self._has for edge in edges)
            fairness -= (
                square(self._model, turns, problem.mu * room) + 2 * before * turns + before**2
            )
        self._model.add(fairness >= at_least)
        return self._maximise(fairness, at_least, effort, seconds)

    def _maximise(self, objective: Any, at_least: int, effort: float, seconds: float) -> Outcome:
        self._model.maximize(objective)
        solver = solver_within(seconds, effort)
        status = solver.solve(self._model)
        if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
            return Outcome(None, at_least - 1 if status == cp_model.INFEASIBLE else None)
        members = [np.flatnonzero([*map(solver.boolean_value, has)]) for has in self._has]
        return Outcome(np.array(members), round(solver.best_objective_bound))
