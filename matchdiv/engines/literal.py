"""The paper's pseudocode in plain Python: every iteration is played, and has a fate."""

from collections import deque
from collections.abc import Callable, Sequence
from functools import lru_cache
from random import Random
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import edges_of, mate_from_edges
from ..base.types import Edge, EdgeSet, Ints
from ..graphs.graph import Graph
from ..model.algorithms import ALGORITHMS
from ..model.config import Config
from ..model.measures import contribution, diversity, fitness
from .changes import Change, Changes, Kind, cells_between, joined
from .interface import Stop

Pool = tuple[EdgeSet, ...]  # the members, and the offspring last

_CHUNK_SECONDS = 0.01
_FATES_KEPT = 20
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


def least_contributing(pool: Pool) -> list[int]:
    values = [contribution(pool, i) for i in range(len(pool))]
    least = min(values)
    return [i for i, value in enumerate(values) if value == least]


@lru_cache(maxsize=1)
def _memoised(size: int) -> tuple[Callable[[EdgeSet], int], Callable[[Pool], list[int]]]:
    """Most offspring have been seen before."""
    return lru_cache(size)(fitness), lru_cache(size)(least_contributing)


class LiteralEngine:
    def __init__(
        self, graph: Graph, config: Config, population: Ints, iteration: int, record: bool
    ) -> None:
        self.members = [frozenset(edges_of(mate)) for mate in population]
        self.iteration = iteration
        self.diversity = diversity(self.members)
        self.changes = 0
        self._fates: deque[tuple[Any, ...]] = deque(maxlen=_FATES_KEPT)
        self._graph = graph
        self._config = config
        self._mutate = ALGORITHMS[config.algorithm].mutate
        self._rng = Random(f"{config.seed} {iteration}")
        self._recorded: list[Changes] | None = [] if record else None
        remembered = max(1, _MEMO_EDGES // (graph.matching_size + config.mu))
        self._fitness, self._least_contributing = _memoised(remembered)

    @property
    def fates(self) -> list[Fate]:
        """Of the latest offspring."""
        return list(map(Fate._make, self._fates))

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
        self._fates.append((self.iteration, parent, chosen, f, removed, is_clone, changed))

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
