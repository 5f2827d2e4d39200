"""The measure ``min``: the distance between the two closest members, and so 0 with twins."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from ...base.arrays import hamming_matrix, least_distance
from ...base.types import EdgeSet, Ints, Pool
from .measure import DistanceMeasure
from .wording import Wording


def _nearest(distance: Ints) -> Ints:
    """Return each member's distance to the nearest other member."""
    rank = min(1, distance.shape[-1] - 1)  # rank 0 is the distance to itself
    nearest: Ints = np.partition(distance, rank, axis=-1)[..., rank]
    return nearest


def _without(distance: Ints, row: int) -> Ints:
    return np.delete(np.delete(distance, row, 0), row, 1)


class LeastDistance(DistanceMeasure):
    """The least distance, under which the member whose sorted distances are least leaves."""

    def of_edge_sets(self, members: Sequence[EdgeSet]) -> int:
        return min((len(x ^ y) for x, y in combinations(members, 2)), default=0)

    def of_mates(self, population: Ints) -> int:
        return least_distance(population)

    def of_distances(self, distance: Ints) -> Ints:
        least: Ints = _nearest(distance).min(axis=-1)
        return least

    def standings(self, population: Ints) -> Ints:
        return _nearest(hamming_matrix(population))

    def candidates_to_leave(self, pool: Pool) -> list[int]:
        if twins := [row for row, x in enumerate(pool) if pool.count(x) > 1]:
            return twins
        distances = [sorted(len(x ^ y) for y in pool) for x in pool]
        least = min(distances)
        return [row for row, own in enumerate(distances) if own == least]

    def survival_keys(self, distance: Ints) -> Ints:
        return np.sort(distance, axis=1)

    def pair_merits(self, distance: Ints, mu: int) -> list[Ints]:
        # Near neighbours count first, so each distance that occurs is one digit of a long number.
        # A table holds as many digits as fit in 62 bits.
        occurs = np.bincount(distance.ravel()) > 0
        ranks = np.cumsum(occurs) - 1  # rank 0 is a twin's, and twins need no merits
        base = mu * mu
        digits = max(1, int(62 / np.log2(base + 1)))
        merits = []
        for first in range(1, int(ranks.max()) + 1, digits):
            last = min(first + digits - 1, int(ranks.max()))
            inside = (ranks >= first) & (ranks <= last)
            merits.append((-(base ** np.where(inside, last - ranks, 0)) * inside)[distance])
        return merits

    def judge_offspring(
        self, distance: Ints, multiplicity: Ints, parent: int, to_offspring: Ints
    ) -> tuple[Ints, Ints]:
        repeats = int(multiplicity.sum()) - len(distance)
        removed, gain = np.zeros((2, to_offspring.shape[1]), dtype=np.int64)
        before = 0 if repeats else self.of_distances(distance)
        for index, own in enumerate(to_offspring.T):
            pool = np.block([[distance, own[:, None]], [own, 0]])
            leaving = multiplicity > 1 if repeats else self.may_leave(pool)[:-1]
            removed[index] = row = parent if leaving[parent] else int(leaving.argmax())
            staying = pool if repeats else _without(pool, row)
            after = 0 if repeats > 1 else self.of_distances(staying)
            gain[index] = after - before if leaving.any() else -1
        return removed, gain

    def judging_cost(self, mu: int) -> int:
        return 1000 + mu * mu

    def conditions_for_gain(
        self, distance: Ints, row: int, to_others: list[Any], gain: int
    ) -> list[Any]:
        goal = int(self.of_distances(distance)) + gain
        if len(to_others) > 1 and self.of_distances(_without(distance, row)) < goal:
            return [False]  # two of the members that stay are too close already
        return [to_other >= goal for to_other in to_others]

    def disjoint_bound(self, mu: int, size: int, earlier_sizes: list[int]) -> int:
        others = [size, *earlier_sizes] if mu > 1 else earlier_sizes
        return size + min(others) if others else 0

    def bound_from_sum(self, total: int, pairs: int) -> int:
        return total // max(1, pairs)  # the least distance cannot exceed the mean

    def rounded_bound(self, bound: int, has_history: bool) -> int:
        # Members are of one size, so their distances are even. Earlier matchings may be smaller.
        return bound if has_history else bound - bound % 2


MEASURE = LeastDistance(
    name="min",
    wording=Wording(
        symbol="min",
        title="Least distance",
        standing="distance",
        standing_heading="near",
        standing_label="near",
        standing_meaning="To the nearest other",
        removal="remove the most crowded one",
        why_removed="closest to others",
        remark_at_optimum="Any two members are at least {diversity:,} bits apart.",
        remark_on_weakest="{members} have a neighbour only {diversity:,} bits away.",
    ),
    kernel="min_measure",
    objective="least_distance",
    is_in_paper=False,
    is_additive=False,
    is_zero_with_twins=True,
    equal_values_tie=False,
)
