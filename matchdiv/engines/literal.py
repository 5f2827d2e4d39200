"""What the literal engines share: they play every iteration, and tell each offspring's fate."""

from abc import ABC, abstractmethod
from random import Random
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from ..base.tolerance import are_tied
from ..base.types import Ints
from ..model.algorithms.mutation import Chosen
from .changes import Change, Changes, Kind, joined
from .interface import Stop

_CHUNK_SECONDS = 0.01
FATES_KEPT = 20


class Fate(NamedTuple):
    """What became of one offspring."""

    iteration: int
    parent: int
    chosen: Chosen
    fitness: int
    removed: int | None  # a row; μ for the offspring itself; None if it failed the criterion
    is_clone: bool
    changed: bool

    @property
    def collisions(self) -> int:
        return max(0, -self.fitness)


class LiteralEngine(ABC):
    diversity: float

    def __init__(self, seed: int, iteration: int, record: bool) -> None:
        self._rng = Random(f"{seed} {iteration}")
        self.iteration, self.changes = iteration, 0
        self._recorded: list[Changes] | None = [] if record else None

    @property
    @abstractmethod
    def fates(self) -> list[Fate]:
        """The fates of the latest offspring."""

    @abstractmethod
    def population(self) -> Ints: ...

    @abstractmethod
    def _iterate(self, last_iteration: int) -> None:
        """Play one step, without letting the clock pass ``last_iteration``."""

    def _count_change(self, diversity: float) -> None:
        if not are_tied(diversity, self.diversity):  # a user's rounding errors are no gains
            self.diversity = diversity
        self.changes += 1

    def _log(self, kind: Kind, row: int, parent: int, cells: list[Ints]) -> None:
        """Record the change that was counted last."""
        assert self._recorded is not None
        change = Change(self.iteration, kind, row, parent, self.diversity, np.vstack(cells))
        self._recorded.append(change.packed())

    def advance(self, stop: Stop) -> None:
        deadline = perf_counter() + _CHUNK_SECONDS
        iteration, target, changes = stop
        while self.iteration < iteration and self.diversity < target and self.changes < changes:
            self._iterate(iteration)
            if perf_counter() > deadline:
                return

    def finish(self) -> None:  # noqa: B027 (no subclass needs more)
        """Do nothing, since this engine's population is always up to date."""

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
