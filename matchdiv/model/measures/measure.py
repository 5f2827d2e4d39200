"""What every measure of diversity provides: its value, who leaves, its bounds and its wording.

A population comes in three forms. The literal engine holds *edge sets*; playback holds *mates*,
an array of each vertex's partner for each member; and the audit and the Markov chain hold the
matrix of *distances* between the members.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...base.types import Bools, EdgeSet, Ints, Pool
from .wording import Wording


@dataclass(frozen=True)
class Measure(ABC):
    """A number to maximise: all that the literal engine and playback need of a measure."""

    name: str
    wording: Wording

    @abstractmethod
    def of_edge_sets(self, members: Sequence[EdgeSet]) -> float: ...

    @abstractmethod
    def of_mates(self, population: Ints) -> float: ...

    def after_replacing(
        self, row: int, before: Sequence[EdgeSet], after: Sequence[EdgeSet], value_before: float
    ) -> float:
        """Return the value of ``after``, which differs from ``before`` in that one row."""
        return self.of_edge_sets(after)

    @abstractmethod
    def standings(self, population: Ints) -> Ints:
        """Return the number that is shown beside each member."""

    def losses(self, pool: Ints) -> list[float]:
        """Return a number for each of the μ+1 mates. Members with the least may leave."""
        losses: list[float] = self.standings(pool).tolist()
        return losses

    @abstractmethod
    def candidates_to_leave(self, pool: Pool) -> list[int]:
        """Return the rows, among the μ+1 edge sets, from which survival draws one to remove."""


@dataclass(frozen=True)
class DistanceMeasure(Measure):
    """A built-in measure: a whole number that depends on the distances between the members."""

    kernel: str  # its entry in MEASURE_KERNELS, in engines/kernels/measures.py
    objective: str  # its module in optimum/objectives, which tells the solvers how to maximise it
    is_in_paper: bool  # it is D, for which the plain kernels and the paper's theory are made
    is_additive: bool  # distinct members of the least overlap are the best, so that flows solve it
    is_zero_with_twins: bool  # any population with twins has the value 0
    equal_values_tie: bool  # in survival; otherwise further distances break such a tie

    @abstractmethod
    def of_distances(self, distance: Ints) -> Ints:
        """Return the value of a μ × μ matrix of distances, or of each matrix in a stack."""

    # Who leaves. Twins leave before any other member.

    @abstractmethod
    def survival_keys(self, distance: Ints) -> Ints:
        """Return a row of numbers for each member; the lexicographically least row leaves."""

    def may_leave(self, distance: Ints) -> Bools:
        """Mark the ``candidates_to_leave``, given the distances among the μ+1."""
        has_twin: Bools = (distance == 0).sum(axis=1) > 1
        if has_twin.any():
            return has_twin
        keys = self.survival_keys(distance)
        is_least: Bools = np.all(keys == keys[np.lexsort(keys.T[::-1])[0]], axis=1)
        return is_least

    @abstractmethod
    def pair_merits(self, distance: Ints, mu: int) -> list[Ints]:
        """Tabulate survival for the Markov chain, given the distances among all matchings.

        A table says what each pair of matchings adds to a member's merit. The member of least
        merit by the first table leaves, and later tables break ties.
        """

    # The effect of offspring that have not been drawn, for the lab's advice.

    @abstractmethod
    def judge_offspring(
        self, distance: Ints, multiplicity: Ints, parent: int, to_offspring: Ints
    ) -> tuple[Ints, Ints]:
        """Return the member that each offspring would replace, and the gain (below 0 if it leaves).

        ``distance`` and ``multiplicity`` describe the distinct members, and ``to_offspring`` is
        indexed by member and offspring. Where several members could leave, the parent is preferred.
        """

    @abstractmethod
    def judging_cost(self, mu: int) -> int:
        """Estimate the work of ``judge_offspring`` for one offspring, in array cells."""

    @abstractmethod
    def conditions_for_gain(
        self, distance: Ints, row: int, to_others: list[Any], gain: int
    ) -> list[Any]:
        """Return the inequalities under which replacing ``row`` gains at least ``gain``.

        ``to_others`` are a solver's variables: the offspring's distances to the members that stay.
        """

    # Bounds on the optimum.

    @abstractmethod
    def disjoint_bound(self, mu: int, size: int, earlier_sizes: list[int]) -> int:
        """Return the value of μ members of ``size`` edges that share no edge.

        ``earlier_sizes`` are the sizes of the history's matchings, which they avoid too.
        """

    @abstractmethod
    def bound_from_sum(self, total: int, pairs: int) -> int:
        """Bound the value, given that the distances of that many pairs add up to ``total``."""

    def rounded_bound(self, bound: int, has_history: bool) -> int:
        """Lower a bound to the next value that the measure can take."""
        return bound
