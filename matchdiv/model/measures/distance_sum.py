"""The measure ``sum``, the paper's D: the sum of the distances between distinct members."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ...base.arrays import contributions, total_diversity
from ...base.types import EdgeSet, Ints, Pool
from ..definitions import contribution, diversity
from .measure import DistanceMeasure
from .wording import Wording


class DistanceSum(DistanceMeasure):
    """The sum of the distances, under which the member of least contribution c(x) leaves."""

    def of_edge_sets(self, members: Sequence[EdgeSet]) -> int:
        return diversity(members)

    def of_mates(self, population: Ints) -> int:
        return total_diversity(population)

    def of_distances(self, distance: Ints) -> Ints:
        counts = (distance == 0).argmax(axis=-1) == np.arange(distance.shape[-1])  # twins once
        twice: Ints = (distance.sum(axis=-1, where=counts[..., None, :]) * counts).sum(axis=-1)
        return twice // 2

    def after_replacing(
        self, row: int, before: Sequence[EdgeSet], after: Sequence[EdgeSet], value_before: float
    ) -> float:
        return value_before + contribution(after, row) - contribution(before, row)

    def standings(self, population: Ints) -> Ints:
        return contributions(population)

    def candidates_to_leave(self, pool: Pool) -> list[int]:
        values = [contribution(pool, row) for row in range(len(pool))]
        least = min(values)
        return [row for row, value in enumerate(values) if value == least]

    def survival_keys(self, distance: Ints) -> Ints:
        sums: Ints = distance.sum(axis=1, keepdims=True)
        return sums

    def pair_merits(self, distance: Ints, mu: int) -> list[Ints]:
        return [distance]

    def judge_offspring(
        self, distance: Ints, multiplicity: Ints, parent: int, to_offspring: Ints
    ) -> tuple[Ints, Ints]:
        rivals = distance.sum(axis=1)[:, None] + to_offspring  # the members' contributions
        rivals[multiplicity > 1] = 0
        least = rivals.min(axis=0)
        removed = np.where(rivals[parent] == least, parent, rivals.argmin(axis=0))
        return removed, to_offspring.sum(axis=0) - least

    def judging_cost(self, mu: int) -> int:
        return mu

    def conditions_for_gain(
        self, distance: Ints, row: int, to_others: list[Any], gain: int
    ) -> list[Any]:
        return [sum(to_others) >= int(distance[row].sum()) + gain]

    def disjoint_bound(self, mu: int, size: int, earlier_sizes: list[int]) -> int:
        return mu * ((mu - 1) * size + sum(size + earlier for earlier in earlier_sizes))

    def bound_from_sum(self, total: int, pairs: int) -> int:
        return total


MEASURE = DistanceSum(
    name="sum",
    wording=Wording(
        symbol="D",
        title="Diversity",
        standing="c(x)",
        standing_heading="c(x)",
        standing_label="c",
        standing_meaning="What D would lose without each",
        removal="remove one of least c(x)",
        why_removed="least c(x)",
    ),
    kernel="sum_measure",
    objective="distance_sum",
    is_in_paper=True,
    is_additive=True,
    is_zero_with_twins=False,
    equal_values_tie=True,
)
