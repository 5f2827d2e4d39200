"""The paper's pseudocode in plain Python: every iteration is played, and has a fate."""

from collections import deque
from collections.abc import Sequence
from functools import lru_cache
from random import Random
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from ..algorithms import ALGORITHMS
from ..arrays import Edge, EdgeSet, Ints, edges_of, mate_from_edges
from ..changes import Change, Changes, Kind, cells_between, joined
from ..config import Config
from ..graphs.graph import Graph
from ..measures import contribution, diversity, fitness
from . import Stop

_CHUNK_SECONDS = 0.01
_FATES_KEPT = 300
_MEMO_EDGES = 200_000


class Fate(NamedTuple):
    """What became of one offspring."""

    iteration: int
    parent: int
    chosen: Sequence[Edge] | Sequence[int]  # the flipped edges, or the chosen vertices
    fitness: int
    removed: int | None  # a row; μ for the offspring itself; None if it failed the criterion
    is_clone: bool
    changed: bool

    @property
    def collisions(self) -> int:
        return max(0, -self.fitness)


def least_contributing(pool: tuple[EdgeSet, ...]) -> list[int]:
    values = [contribution(pool, i) for i in range(len(pool))]
    least = min(values)
    return [i for i, value in enumerate(values) if value == least]


class LiteralEngine:
    def __init__(
        self, graph: Graph, config: Config, population: Ints, iteration: int, record: bool
    ) -> None:
        self.members = [frozenset(edges_of(mate)) for mate in population]
        self.iteration = iteration
        self.diversity = diversity(self.members)
        self.changes = 0
        self.fates: deque[Fate] = deque(maxlen=_FATES_KEPT)
        self._graph = graph
        self._config = config
        self._mutate = ALGORITHMS[config.algorithm].mutate
        self._rng = Random(f"{config.seed} {iteration}")
        self._recorded: list[Changes] | None = [] if record else None
        # Most offspring have been seen before.
        memo = lru_cache(max(config.mu + 1, _MEMO_EDGES // (graph.matching_size + config.mu)))
        self._fitness = memo(fitness)
        self._least_contributing = memo(least_contributing)

    def iterate(self) -> None:
        members, mu, rng = self.members, len(self.members), self._rng
        self.iteration += 1
        parent = int(rng.random() * mu)
        offspring, chosen = self._mutate(self._graph, members[parent], self._config.rate, rng)
        f = self._fitness(offspring)
        removed, is_clone, changed = None, False, False
        if f == self._graph.matching_size:
            is_clone = offspring in members
            least = self._least_contributing((*members, offspring))
            removed = mu if self._config.ties == "keep" and mu in least else rng.choice(least)
            if changed := removed != mu and members[removed] != offspring:
                self._replace(removed, offspring, parent)
        self.fates.append(Fate(self.iteration, parent, chosen, f, removed, is_clone, changed))

    def _replace(self, row: int, offspring: EdgeSet, parent: int) -> None:
        kind = Kind.CLONES if offspring in self.members else Kind.OFFSPRING
        old = self.members[row]
        self.diversity -= contribution(self.members, row)
        self.members[row] = offspring
        self.diversity += contribution(self.members, row)
        self.changes += 1
        if self._recorded is not None:
            cells = cells_between(self._mate(old), self._mate(offspring), row)
            change = Change(self.iteration, kind, row, parent, self.diversity, cells)
            self._recorded.append(change.packed())

    def advance(self, stop: Stop) -> None:
        deadline = perf_counter() + _CHUNK_SECONDS
        iteration, target, changes = stop
        while self.iteration < iteration and self.diversity < target and self.changes < changes:
            self.iterate()
            if perf_counter() > deadline:
                return

    def finish(self) -> None:
        """Nothing is ever pending here."""

    def _mate(self, member: EdgeSet) -> Ints:
        return mate_from_edges(self._graph.vertices, member)

    def population(self) -> Ints:
        return np.array([self._mate(member) for member in self.members])

    def take_changes(self) -> Changes:
        taken = joined(self._recorded or [])
        if self._recorded:
            self._recorded.clear()
        return taken

    def state(self) -> dict[str, Any]:
        return {"twister": np.array(self._rng.getstate()[1], dtype=np.int64)}

    def restore(self, state: dict[str, Any]) -> None:
        if "twister" in state:
            self._rng.setstate((Random.VERSION, tuple(state["twister"].tolist()), None))
