"""How the solvers maximise the measure ``min``: by pushing the closest members apart."""

from itertools import combinations
from math import comb
from typing import Any

import numpy as np

from ...base.types import Floats, Ints
from ...graphs.families import Clique, Complete, Cycle, Family, PathGraph
from ...model.problem import Problem
from ..bounds.known import disjoint_bound
from ..common.members import least_distance, least_entry
from ..exhaustive.cliques import choose_farthest_apart
from .objective import Focus, Objective


def _crowding(distance: Ints, focus: Focus) -> Floats:
    """Return the terms of a soft minimum, to which the least distances add most."""
    crowding: Floats = np.exp(np.minimum(focus.sharpness * (focus.least - distance), 100))
    return crowding


class LeastDistance(Objective):
    def value(self, problem: Problem, members: Ints) -> int:
        return least_distance(problem, members)

    def closed_form(self, family: Family, count: int) -> int | None:
        if count == 1:
            return 0
        match family:
            case Complete(left, right) if count <= max(left, right):
                return 2 * min(left, right)  # the rotations of one matching share no edge
            case PathGraph(length):
                return 2 * (length // 2 // (count - 1))
            case Cycle(length):
                return 2 * (length // count)
            case Clique(size):
                return 2 * (size // 2)
        return None

    def position(self, family: PathGraph | Cycle, index: int, count: int) -> int:
        """Space the members evenly along a path's row of matchings, or around a cycle."""
        length = family.length
        if isinstance(family, PathGraph):
            return length // 2 - index * (length // 2) // (count - 1)
        return 2 * (index * length // count) if length % 2 else index

    def program_size(self, problem: Problem) -> int:
        return problem.graph.edges * (problem.mu + comb(problem.mu, 2))

    def program_diversity(self, problem: Problem, model: Any, has: list[list[Any]]) -> Any:
        from ..exhaustive.cp_sat import shared_edges

        size = problem.graph.matching_size
        least = model.new_int_var(0, disjoint_bound(problem), "")
        for pair in combinations(has, 2):
            shared = shared_edges(model, *pair)
            model.add(shared < size)
            model.add(least <= 2 * (size - shared))
        for own in has:
            for edges, earlier_size in problem.history:
                model.add(least <= size + earlier_size - 2 * sum(own[e] for e in edges.tolist()))
        return least

    def best_choice(
        self, problem: Problem, members: Ints, seconds: float
    ) -> tuple[Ints, int] | None:
        return choose_farthest_apart(problem, members, seconds)

    def value_of_distances(self, distance: Ints) -> int:
        return least_entry(distance)

    def troubling_distance(self, focus: Focus) -> int:
        return focus.least

    def pressure(
        self, even: Floats, distance: Ints, focus: Focus, rng: np.random.Generator
    ) -> Floats:
        uneven = even * (_crowding(distance, focus) * rng.lognormal(0, 0.3, len(even)))
        pressure: Floats = uneven * (len(uneven) / max(uneven.sum(), 1e-300))
        return pressure

    def badness(self, distance: Ints, focus: Focus, to_keep: int | None) -> Floats | Ints:
        if to_keep is None:
            return _crowding(distance, focus)
        return np.maximum(0, to_keep - distance)


OBJECTIVE = LeastDistance()
