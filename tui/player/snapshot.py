"""What the panes are given: one moment of a timeline, which never changes afterwards."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from matchdiv.base.types import Ints
from matchdiv.model.config import Config

if TYPE_CHECKING:
    from matchdiv.graphs.graph import Graph
    from matchdiv.model.matrix import Exchange
    from matchdiv.model.problem import Problem
    from matchdiv.optimum.bounds.known import Optimum
    from matchdiv.running.driver import Status

Cell = tuple[int, int]  # (row, vertex)


class LogLine(NamedTuple):
    iteration: int
    text: str
    gain: float | None = None
    tone: Literal["change", "failure", "event"] = "change"


@dataclass(frozen=True)
class Trace:
    """A run's deficit over time, or its diversity if no optimum is known."""

    config: Config
    steps: tuple[tuple[int, float], ...]  # (iteration, deficit from then on), ending at the head
    origin: str = ""  # such as "forked at 1,200"
    is_deficit: bool = True


@dataclass(frozen=True, eq=False)
class Snapshot:
    graph: Graph
    config: Config  # the setup in force at this moment
    population: Ints
    contributions: list[int]  # under min, each member's least distance
    problem: Problem
    values: list[float]  # by member, if the graph has any
    first_copies: list[int]  # by member: the first row with the same matching, to tell twins
    changed: frozenset[Cell]
    exchange: Exchange | None  # the last change, unless it only let clones in
    iteration: int
    diversity: float
    optimum: Optimum
    change: int
    changes: int
    status: Status | None  # how the whole run ended, if it has
    at_end: bool
    live: bool
    trace: Trace
    log: list[LogLine]
    forks: list[dict[str, Any]]  # of the whole run, as in Result.forks; empty for a pure run

    @property
    def deficit(self) -> float:
        """The optimum minus the diversity, which is infinite if no optimum is known."""
        return self.optimum.deficit_of(self.diversity)

    @property
    def last_iteration(self) -> int:
        return self.trace.steps[-1][0]


class Frame(NamedTuple):
    snapshots: list[Snapshot]  # two in a race
    earlier: list[Trace]

    @property
    def main(self) -> Snapshot:
        return self.snapshots[0]
