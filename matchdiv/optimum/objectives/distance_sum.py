"""How the solvers maximise the measure ``sum``: by making the overlap as small as they can."""

from itertools import combinations
from math import comb
from typing import Any

import numpy as np

from ...base.types import Floats, Ints
from ...graphs.families import Clique, Complete, Cycle, Family, PathGraph
from ...model.problem import Problem
from ..bounds.known import disjoint_bound
from ..common.members import overlap, sum_without_overlap
from .objective import Focus, Objective

_MOST_PAIR_VARIABLES = 6_000  # in CP-SAT, where they serve only to keep members distinct


def _evenly_spread(members: int, matching_size: int, edges: int) -> int:
    """Return D for distinct members that use all edges as evenly as counting allows."""
    uses, more = divmod(members * matching_size, edges)
    return (edges - more) * uses * (members - uses) + more * (uses + 1) * (members - uses - 1)


class DistanceSum(Objective):
    def value(self, problem: Problem, members: Ints) -> int:
        uses = np.bincount(members.ravel(), minlength=problem.graph.edges)
        return sum_without_overlap(problem, len(members)) - overlap(problem, uses)

    def closed_form(self, family: Family, count: int) -> int | None:
        match family:
            case Complete(left, right):
                # Rotating the larger side groups all matchings into sets that use each edge once.
                return _evenly_spread(count, min(left, right), left * right)
            case PathGraph(length):
                half = length // 2
                return sum(2 * (half - 2 * j) * (count - 1 - 2 * j) for j in range(count // 2))
            case Cycle(length):
                # Laid end to end around the cycle, the matchings use its edges evenly.
                return _evenly_spread(count, length // 2, length)
            case Clique(size):
                return 2 * (size // 2) * comb(count, 2)
        return None

    def position(self, family: PathGraph | Cycle, index: int, count: int) -> int:
        if isinstance(family, Cycle):
            return index
        # A path's matchings form a row, from whose two ends the members are taken in turn.
        return index // 2 if index % 2 else family.length // 2 - index // 2

    def program_size(self, problem: Problem) -> int:
        return problem.graph.edges * problem.mu

    def program_diversity(self, problem: Problem, model: Any, has: list[list[Any]]) -> Any:
        from ..exhaustive.cp_sat import shared_edges, square

        if comb(problem.mu, 2) * problem.graph.edges <= _MOST_PAIR_VARIABLES:
            for pair in combinations(has, 2):
                model.add(shared_edges(model, *pair) < problem.graph.matching_size)
        uses = map(sum, zip(*has, strict=True))
        overlap_beyond_disjoint = sum(
            square(model, count, problem.mu) + (2 * earlier - 1) * count
            for count, earlier in zip(uses, problem.earlier_uses.tolist(), strict=True)
        )
        return disjoint_bound(problem) - overlap_beyond_disjoint

    def best_choice(
        self, problem: Problem, members: Ints, seconds: float
    ) -> tuple[Ints, int] | None:
        from ..exhaustive.cp_sat import choose_least_overlap

        return choose_least_overlap(problem, members, seconds)

    def value_of_distances(self, distance: Ints) -> int:
        mu = len(distance)
        return int(distance[:, :mu].sum() // 2 + distance[:, mu:].sum())

    def troubling_distance(self, focus: Focus) -> int:
        return 0

    def pressure(
        self, even: Floats, distance: Ints, focus: Focus, rng: np.random.Generator
    ) -> Floats:
        return even

    def badness(self, distance: Ints, focus: Focus, to_keep: int | None) -> Floats | Ints:
        return -distance


OBJECTIVE = DistanceSum()
