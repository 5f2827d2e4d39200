"""The literal engine that calls the pseudocode: the reference, and for a user's measure or step."""

from collections import deque
from collections.abc import Callable
from functools import lru_cache
from random import Random

import numpy as np

from ..base.arrays import edges_of, mate_from_edges
from ..base.types import EdgeSet, Ints, Pool
from ..graphs.graph import Graph
from ..model.algorithms.algorithm import Outcome
from ..model.algorithms.mutation import Chosen, Mutation
from ..model.config import Config
from ..model.definitions import fitness
from ..model.measures.measure import Measure
from ..model.problem import Problem
from .changes import Kind, cells_between
from .literal import FATES_KEPT, Fate, LiteralEngine

_MEMO_EDGES = 200_000


@lru_cache(maxsize=1)
def _memoised(
    size: int, measure: Measure
) -> tuple[Callable[[EdgeSet], int], Callable[[Pool], list[int]]]:
    """Return the fitness and the survival rule with a cache, since most offspring recur."""
    return lru_cache(size)(fitness), lru_cache(size)(measure.candidates_to_leave)


class _Task:
    """The run's graph and settings, in the form that an algorithm's step asks for."""

    def __init__(self, problem: Problem, config: Config) -> None:
        assert config.method
        self._graph, self._mutation, self._rate = problem.graph, config.method.mutate, config.rate
        self.graph = self._graph.private_copy() if config.method.is_own else self._graph
        self._budget = problem.budget
        if self._budget is not None:
            self._costs = dict(zip(self._graph.edge_list, problem.costs.tolist(), strict=True))
        self.keeps_members_on_ties = config.ties == "keep"
        remembered = max(1, _MEMO_EDGES // (self._graph.matching_size + config.mu))
        self.fitness, self._candidates = _memoised(remembered, problem.measure)
        self._diversity = lru_cache(maxsize=2)(problem.measure.of_edge_sets)  # a step compares two

    def mutate(
        self, parent: EdgeSet, rng: Random, mutation: Mutation | None = None
    ) -> tuple[EdgeSet, Chosen]:
        if mutation:
            return mutation(self._graph, parent, self._rate, rng)
        assert self._mutation
        return self._mutation(self.graph, parent, self._rate, rng)

    def admits(self, offspring: EdgeSet) -> bool:
        return self.fitness(offspring) == self._graph.matching_size and (
            self._budget is None or sum(map(self._costs.__getitem__, offspring)) <= self._budget
        )

    def measure(self, population: list[EdgeSet]) -> float:
        return self._diversity(tuple(population))

    def candidates_to_leave(self, pool: Pool) -> list[int]:
        return self._candidates(pool)


class PseudocodeEngine(LiteralEngine):
    def __init__(
        self, graph: Graph, config: Config, population: Ints, iteration: int, record: bool
    ) -> None:
        assert config.method
        super().__init__(config.seed, iteration, record)
        problem = Problem.of(graph, config)
        self._graph, self._measure = graph, problem.measure
        self._step, self._task = config.method.step, _Task(problem, config)
        self.members = [frozenset(edges_of(mate)) for mate in population]
        self.diversity = self._task.measure(self.members)
        # The latest iterations: each one's number, its outcome, and the members before it.
        self._latest: deque[tuple[int, Outcome, list[EdgeSet]]] = deque(maxlen=FATES_KEPT)

    @property
    def fates(self) -> list[Fate]:
        return [self._fate(*noted) for noted in self._latest]

    def latest(self) -> tuple[Fate, EdgeSet, list[EdgeSet]]:
        """Return the last iteration's fate and offspring, and the members before it."""
        iteration, outcome, before = self._latest[-1]
        return self._fate(iteration, outcome, before), outcome.offspring, before

    def _fate(self, iteration: int, outcome: Outcome, before: list[EdgeSet]) -> Fate:
        return Fate(
            iteration,
            outcome.parent,
            outcome.chosen,
            self._task.fitness(outcome.offspring),
            outcome.removed,
            is_clone=outcome.offspring in before,
            changed=outcome.population != before,
        )

    def _iterate(self, last_iteration: int) -> None:
        before = self.members
        outcome = self._step(self._task, before, self._rng)
        self.iteration += 1
        self._latest.append((self.iteration, outcome, before))
        # An equal member may list its edges in another order, which a user's mutation can see.
        self.members = outcome.population
        if outcome.population != before:
            self._note_change(before, outcome)

    def _note_change(self, before: list[EdgeSet], outcome: Outcome) -> None:
        row, parent, after = outcome.removed, outcome.parent, self.members
        assert row is not None
        if (other := outcome.other_parent) is None:
            diversity = self._measure.after_replacing(row, before, after, self.diversity)
            kind, rows = Kind.CLONES if after[row] in before else Kind.OFFSPRING, [row]
        else:
            diversity, kind, rows = self._task.measure(after), Kind.TRADE, [row, other]
            # The change is told from a row that really changed.
            row, parent = (row, other) if after[row] != before[row] else (other, row)
        self._record(before, diversity, kind, rows, row, parent)

    def _record(
        self, before: list[EdgeSet], diversity: float, kind: Kind, rows: list[int], *named: int
    ) -> None:
        """Count a change of these rows. ``named`` are the row and the parent that it tells of."""
        after, (row, parent) = self.members, named
        self._count_change(diversity)
        if self._recorded is not None:
            cells = [cells_between(self._mate(before[r]), self._mate(after[r]), r) for r in rows]
            self._log(kind, row, parent, cells)

    def _mate(self, member: EdgeSet) -> Ints:
        return mate_from_edges(self._graph.vertices, member)

    def population(self) -> Ints:
        return np.array([self._mate(member) for member in self.members])
