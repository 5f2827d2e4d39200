"""The literal engine for a user's own step, which may take many iterations and change any rows."""

from collections import Counter
from typing import Any

import numpy as np

from ..base.arrays import edges_of
from ..base.types import EdgeSet, Ints
from ..graphs.graph import Graph
from ..model.config import Config
from .changes import NO_ROW, Kind
from .pseudocode import PseudocodeEngine


class OwnStepsEngine(PseudocodeEngine):
    """A step's result takes effect with its last iteration, so a budget may end within a step.

    The step gets its population back in the order in which it returned it. In ``members``, those
    that survive keep their rows, so that the panes show only what has changed.
    """

    def __init__(
        self, graph: Graph, config: Config, population: Ints, iteration: int, record: bool
    ) -> None:
        super().__init__(graph, config, population, iteration, record)
        self._returned = self.members  # the last step's result, which holds from ``_due`` on
        self._due = iteration

    def _iterate(self, last_iteration: int) -> None:
        if self._due == self.iteration:
            outcome = self._step(self._task, self._returned, self._rng)
            self._returned, self._due = outcome.population, self.iteration + outcome.iterations
        if self._due > last_iteration:
            self.iteration = last_iteration
            return
        before, after = self.members, _in_their_rows(self.members, self._returned)
        rows = [row for row, member in enumerate(after) if member is not before[row]]
        diversity = self._task.measure(after) if rows else self.diversity
        self.iteration, self.members = self._due, after
        if rows:
            self._record(before, diversity, Kind.STEP, rows, rows[0], NO_ROW)

    def state(self) -> dict[str, Any]:
        returned = np.array([self._mate(member) for member in self._returned])
        return super().state() | {"returned": returned, "ahead": self._due - self.iteration}

    def restore(self, state: dict[str, Any]) -> None:
        super().restore(state)
        if "returned" in state:
            self._returned = [frozenset(edges_of(mate)) for mate in state["returned"]]
            self._due = self.iteration + int(state["ahead"])


def _in_their_rows(before: list[EdgeSet], after: list[EdgeSet]) -> list[EdgeSet]:
    """Return ``after`` with each survivor in its old row, and the newcomers in the others."""
    unplaced, survives = Counter(after), []
    for member in before:
        survives.append(unplaced[member] > 0)
        unplaced[member] -= 1
    newcomers = unplaced.elements()
    return [old if stays else next(newcomers) for old, stays in zip(before, survives, strict=True)]
