"""Survival within the chain: how good each state is, and who may leave it for each offspring."""

from itertools import combinations
from typing import NamedTuple, Protocol

import numpy as np

from ..base.errors import InputError
from ..base.tolerance import TOLERANCE, are_tied
from ..base.types import Bools, Ints
from ..model.measures.measure import DistanceMeasure, Measure
from ..model.measures.own import OwnMeasure
from .matchings import Matchings
from .states import AllStates, States

_BATCH_DISTANCES = 1_000_000


class Ranking(NamedTuple):
    optimum: float
    is_optimal: Bools  # by state
    keys: Ints  # [key, state], the most important last; survival never lowers a state's keys


class Survival(Protocol):
    def ranking(self) -> Ranking: ...

    def least(self, states: Ints) -> tuple[Bools, Bools]:
        """Mark who may leave, for each state and each offspring.

        The first mask is for the members, by [state, member, offspring]. The second is for the
        offspring itself, by [state, offspring].
        """


def survival_of(measure: Measure, matchings: Matchings, states: States) -> Survival:
    if isinstance(measure, DistanceMeasure):
        return ByDistances(measure, matchings, states)
    assert isinstance(measure, OwnMeasure) and isinstance(states, AllStates)
    return ByValues(measure, matchings, states)


class ByValues:
    """Survival under a user's measure, which is called once for each state."""

    def __init__(self, measure: OwnMeasure, matchings: Matchings, states: AllStates) -> None:
        self._states = states
        sets = [
            frozenset((u, v) for u, v in own)
            for own in matchings.graph.ends[matchings.edges].tolist()
        ]
        populations = ([sets[number] for number in row.tolist()] for row in states.members)
        values = np.fromiter(map(measure.of_edge_sets, populations), float)
        distinct, position = np.unique(values, return_inverse=True)
        rises = np.diff(distinct) > TOLERANCE * np.maximum(abs(distinct[1:]), abs(distinct[:-1]))
        self._ranks = np.append(0, np.cumsum(rises)).astype(np.int32)[position]
        self._optimum = float(distinct[-1])
        stated = measure.stated_optimum(states.members.shape[1])
        if (
            stated is not None
            and not matchings.graph.values
            and not are_tied(stated, self._optimum)
        ):
            raise InputError(
                f"the optimum of {measure.name!r} is stated as {stated:.10g}, "
                f"but its greatest value is {self._optimum:.10g}"
            )

    def ranking(self) -> Ranking:
        return Ranking(self._optimum, self._ranks == self._ranks.max(), self._ranks[None])

    def least(self, states: Ints) -> tuple[Bools, Bools]:
        members, present = self._states.members[states], self._ranks[states][:, None]
        rests = (np.delete(members, place, axis=1) for place in range(members.shape[1]))
        after = self._ranks[np.stack([self._states.with_each(rest) for rest in rests], axis=1)]
        best = np.maximum(after.max(axis=1), present)
        return after == best[:, None], present == best


class ByDistances:
    """Survival under a built-in measure, from its tables of merits. Twins leave first."""

    def __init__(self, measure: DistanceMeasure, matchings: Matchings, states: States) -> None:
        self._measure, self._matchings, self._members = measure, matchings, states.members
        self._merits = measure.pair_merits(matchings.distances, states.members.shape[1])

    def ranking(self) -> Ranking:
        members, distances, measure = self._members, self._matchings.distances, self._measure
        count, mu = members.shape
        is_first = np.ones(members.shape, dtype=bool)
        is_first[:, 1:] = members[:, 1:] != members[:, :-1]
        keys = np.zeros((len(self._merits), count), dtype=np.int64)
        for i, j in combinations(range(mu), 2):
            pair, counts = (members[:, i], members[:, j]), is_first[:, i] & is_first[:, j]
            for key, merit in zip(keys, self._merits, strict=True):
                key += merit[pair] * counts
        batches = np.array_split(members, 1 + count * mu * mu // _BATCH_DISTANCES)
        diversity = np.concatenate(
            [measure.of_distances(distances[own[:, :, None], own[:, None]]) for own in batches]
        )
        optimum = int(diversity.max())
        return Ranking(optimum, diversity == optimum, np.vstack((keys[::-1], is_first.sum(axis=1))))

    def least(self, states: Ints) -> tuple[Bools, Bools]:
        members = self._members[states]
        pairs = members[:, :, None], members[:, None, :]
        is_twinned = (pairs[0] == pairs[1]).sum(axis=2) > 1
        is_cloned = members[:, :, None] == np.arange(self._matchings.count)
        is_clone = is_cloned.any(axis=1)
        twins_decide = is_clone | is_twinned.any(axis=1)[:, None]
        leaves, stays_out = np.ones(is_cloned.shape, dtype=bool), ~twins_decide
        for index, merit in enumerate(self._merits if stays_out.any() else ()):
            with_offspring = merit[members]
            own = with_offspring.sum(axis=1, dtype=merit.dtype)
            standing = with_offspring + merit[pairs].sum(axis=2, dtype=merit.dtype)[:, :, None]
            if index:
                standing, own = np.where(leaves, standing, 1), np.where(stays_out, own, 1)
            least = np.minimum(standing.min(axis=1), own)
            leaves, stays_out = standing == least[:, None], own == least
        twins = is_twinned[:, :, None] | is_cloned
        return np.where(twins_decide[:, None], twins, leaves), np.where(
            twins_decide, is_clone, stays_out
        )
