"""The literal engines for the built-in measures, which work on what an offspring changes.

Their random draws are those of the pseudocode in ``model/algorithms``, one for one.
"""

from collections import deque
from random import Random

import numpy as np

from ..base.arrays import FREE
from ..base.types import EdgeSet, Ints
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.definitions import fitness
from ..model.problem import Problem
from .changes import Kind, cells_between
from .literal import FATES_KEPT, Fate, LiteralEngine
from .quick_members import Mate, Member, Population, as_edges
from .quick_mutations import Mutations, QuickMutation, Story

# An iteration's number, parent, offspring, story and removed row, and the members before and after.
_Noted = tuple[int, int, Member | None, Story, int | None, list[Member], list[Member]]


class _QuickEngine(LiteralEngine):
    def __init__(
        self, graph: Graph, config: Config, population: Ints, iteration: int, record: bool
    ) -> None:
        assert config.method
        super().__init__(config.seed, iteration, record)
        problem = Problem.of(graph, config)
        self._graph, self._budget = graph, problem.budget
        self._keeps_members_on_ties = config.ties == "keep"
        self._mutations = Mutations(graph, config.method, config.rate)
        self._population = Population(population, problem.by_distances)
        self.diversity = self._population.value_of(self._population.distance)
        self._latest: deque[_Noted] = deque(maxlen=FATES_KEPT)

    @property
    def members(self) -> list[EdgeSet]:
        return [member.edges for member in self._population.members]

    @property
    def fates(self) -> list[Fate]:
        return [self._fate(noted) for noted in self._latest]

    def _fate(self, noted: _Noted) -> Fate:
        iteration, parent, offspring, story, removed, before, after = noted
        edges, chosen = story()
        return Fate(
            iteration,
            parent,
            chosen,
            self._graph.matching_size if offspring else fitness(edges),
            removed,
            is_clone=offspring is not None and any(x.key == offspring.key for x in before),
            changed=after is not before,
        )

    def population(self) -> Ints:
        return np.array([member.array for member in self._population.members])

    def _meets_threshold(self, offspring: Member) -> bool:
        if self._budget is None or offspring in self._population:
            return True
        return self._graph.cost_of(offspring.array) <= self._budget

    def _cells(self, before: list[Member], *rows: int) -> list[Ints]:
        after = self._population.members
        return [cells_between(before[row].array, after[row].array, row) for row in rows]


class MutationEngine(_QuickEngine):
    """The step of ``algorithm_1_ea``, with any mutation."""

    def __init__(
        self, graph: Graph, config: Config, population: Ints, iteration: int, record: bool
    ) -> None:
        assert config.method
        super().__init__(graph, config, population, iteration, record)
        name = "own" if config.method.is_own else config.method.kernel
        self._mutate: QuickMutation = getattr(self._mutations, str(name))

    def _iterate(self, last_iteration: int) -> None:
        population, rng = self._population, self._rng
        before = population.members
        mu = len(before)
        parent = int(rng.random() * mu)
        offspring, story = self._mutate(before[parent], rng)
        self.iteration += 1
        removed = None
        if offspring and self._meets_threshold(offspring):
            least = population.candidates_to_leave(offspring)
            removed = mu if self._keeps_members_on_ties and least[-1] == mu else rng.choice(least)
            if removed < mu and before[removed].key != offspring.key:
                self._replace(removed, offspring, parent)
            elif removed < mu:  # no change, but a user's mutation can see the order of the edges
                before[removed] = offspring
        after = population.members
        self._latest.append((self.iteration, parent, offspring, story, removed, before, after))

    def _replace(self, row: int, offspring: Member, parent: int) -> None:
        population = self._population
        before, is_clone = population.members, offspring in population
        population.replace(row, offspring, population.distances_to(offspring))
        # A clone replaces a twin, which changes neither measure.
        self._count_change(self.diversity if is_clone else population.value_of(population.distance))
        if self._recorded is not None:
            kind = Kind.CLONES if is_clone else Kind.OFFSPRING
            self._log(kind, row, parent, self._cells(before, row))


def _exchanged(x: Member, y: Member, rng: Random) -> tuple[Mate, Mate]:
    """Exchange each alternating path and cycle in which x and y differ, with probability 1/2."""
    in_x, in_y = x.mate, y.mate
    first, second, unseen = in_x.copy(), in_y.copy(), in_x.copy()
    for start in (x.array != y.array).nonzero()[0].tolist():
        if unseen[start] == FREE:
            continue
        is_exchanged = rng.random() < 0.5
        for end in (start, in_y[start]):  # a path goes on in both directions
            v = end
            while v != FREE and (w := unseen[v]) != FREE:
                unseen[v] = unseen[w] = FREE
                onward = in_y[w]
                if is_exchanged:
                    first[v], first[w] = in_y[v], onward
                    second[v], second[w] = w, v
                v = onward
            if is_exchanged and v != FREE:  # the path may end in a vertex that x leaves exposed
                first[v], second[v] = in_y[v], in_x[v]
    return first, second


class TradeEngine(_QuickEngine):
    """The step of ``trade``."""

    def _iterate(self, last_iteration: int) -> None:
        before, rng = self._population.members, self._rng
        row, other = rng.sample(range(len(before)), 2)
        mates = _exchanged(before[row], before[other], rng)
        walk = self._mutations.walk_in_place
        first, second = [
            Member(mate) if rng.random() >= 0.5 or walk(mate, rng, []) else None for mate in mates
        ]
        self.iteration += 1
        told, mate, removed = first, mates[0], None  # the fate is that of the first to fail
        if first and self._meets_threshold(first):
            if second and self._meets_threshold(second):
                removed = row if self._trade(row, other, first, second) else len(before)
            else:
                told, mate = second, mates[1]
        after = self._population.members
        self._latest.append(
            (self.iteration, row, told, lambda: (as_edges(mate), ()), removed, before, after)
        )

    def _trade(self, row: int, other: int, first: Member, second: Member) -> bool:
        """Put the offspring in their parents' rows, unless they are the same pair or worse."""
        population = self._population
        before = population.members
        if {first.key, second.key} == {before[row].key, before[other].key}:
            return False
        distance = population.distance.copy()
        distance[row] = distance[:, row] = population.distances_to(first)
        distance[other] = distance[:, other] = population.distances_to(second)
        distance[row, other] = distance[other, row] = population.distance_between(first, second)
        distance[row, row] = distance[other, other] = 0
        if (diversity := population.value_of(distance)) < self.diversity:
            return False
        population.replace(row, first, distance[row])
        population.replace(other, second, distance[other])
        self._count_change(diversity)
        if self._recorded is not None:
            # The change is told from a row that really changed.
            named = (row, other) if first.key != before[row].key else (other, row)
            self._log(Kind.TRADE, *named, self._cells(before, row, other))
        return True
