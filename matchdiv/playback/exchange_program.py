"""The search for one offspring that survival lets in, as a program for CP-SAT."""

from time import monotonic
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from ..optimum.exhaustive.cp_sat import member_variables, solver_within
from .judge import Flip, Judge


def _offspring(judge: Judge, gain: int) -> tuple[cp_model.CpModel, list[Any], list[Any]]:
    """Model a new matching that gains at least ``gain``.

    Return the model, a variable for each edge, and one for the distance to each member.
    """
    model, graph = cp_model.CpModel(), judge.problem.graph
    has = member_variables(model, judge.problem)
    shared = (sum(has[e] for e in graph.member_of(mate).tolist()) for mate in judge.members)
    distances = [model.new_int_var(2, 2 * graph.matching_size, "") for _ in judge.members]
    for distance, both in zip(distances, shared, strict=True):
        model.add(distance == 2 * (graph.matching_size - both))
    if judge.twinned.any():  # any new matching takes a twin's place
        return model, has, distances
    leaves = [model.new_bool_var("") for _ in distances]
    model.add_exactly_one(leaves)
    for row, goes in enumerate(leaves):
        others = distances[:row] + distances[row + 1 :]
        for condition in judge.problem.by_distances.conditions_for_gain(
            judge.distance, row, others, gain
        ):
            model.add(condition).only_enforce_if(goes)
    return model, has, distances


def shortest_exchange(
    judge: Judge, at_least: int, below: int | None, deadline: float
) -> tuple[Flip | None, bool]:
    """Find the shortest improving flip with ``at_least`` bits or more, but fewer than ``below``.

    Return the flip or None, and whether it is proved to be shortest, or that none exists.
    """
    model, has, distances = _offspring(judge, gain=1)
    longest = below - 2 if below else 2 * judge.problem.graph.matching_size
    bits = model.new_int_var(min(at_least, longest), longest, "")
    model.add_min_equality(bits, distances)
    model.minimize(bits)
    status = (solver := solver_within(deadline - monotonic())).solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None, status == cp_model.INFEASIBLE
    parent = int(np.argmin([*map(solver.value, distances)]))
    flip = judge.improving(parent, np.flatnonzero([*map(solver.boolean_value, has)]))
    return flip, bool(flip) and status == cp_model.OPTIMAL


def can_anything_enter(judge: Judge, deadline: float) -> bool:
    """Return False if it is proved that no new matching can survive, and otherwise True."""
    model = _offspring(judge, gain=0)[0]
    return bool(solver_within(deadline - monotonic()).solve(model) != cp_model.INFEASIBLE)
