"""What every algorithm provides: a step that takes a population one iteration further."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from random import Random
from typing import TYPE_CHECKING, Literal, NamedTuple, Protocol

from ...base.types import Edge, EdgeSet, Pool
from .mutation import Chosen, Mutation

if TYPE_CHECKING:
    from ...graphs.graph import Graph
    from .compiled import CompiledMutation


class Task(Protocol):
    """What a step may ask of the run that it belongs to."""

    graph: Graph  # for a user's code, a copy that it may spoil
    keeps_members_on_ties: bool  # the tie rule ``keep``

    def mutate(
        self, parent: EdgeSet, rng: Random, mutation: Mutation | None = None
    ) -> tuple[EdgeSet, Chosen]:
        """Apply a mutation, by default the algorithm's, on the run's graph and at its rate."""

    def admits(self, offspring: EdgeSet) -> bool:
        """Apply the quality criterion: a maximum matching that meets the threshold."""

    def measure(self, population: list[EdgeSet]) -> float:
        """Return the diversity under the run's measure."""

    def candidates_to_leave(self, pool: Pool) -> list[int]:
        """Return the rows among the μ+1 that the run's measure lets leave."""


class Outcome(NamedTuple):
    """The result of one step, and what the run log tells of it. A user's step tells nothing."""

    population: list[EdgeSet]  # the step's argument is never changed
    parent: int = -1  # a row
    offspring: EdgeSet = frozenset()
    chosen: Chosen = ()
    removed: int | None = None  # a row; μ for the offspring itself; None if it failed the criterion
    other_parent: int | None = None  # a second row that may have changed
    iterations: int = 1


Step = Callable[[Task, list[EdgeSet], Random], Outcome]

# What a user's mutation made: the offspring's edges, those that the parent lacks, and all again in
# the order given. A member is built in that order, which a mutation sees when it loops over it.
Proposal = tuple[EdgeSet, EdgeSet, Iterable[Edge]]
# A user's mutation. The last argument collects the pairs that have been found to be edges.
Proposer = Callable[["Graph", EdgeSet, Random, set[Edge]], Proposal]


@dataclass(frozen=True)
class Algorithm:
    """An algorithm: the step that the literal engine calls, and any kernel for the fast one."""

    title: str
    step: Step
    mutate: Mutation | None  # None for a user's step, which makes its offspring as it likes
    rate_unit: Literal["edges", "vertices"] | None = None  # the rate c is divided by their number
    kernel: str | None = None  # its module in engines/kernels, as _KERNELS in fast.py lists it
    parents: int = 1  # how many one step takes; it replaces at most that many members
    format_version: int = 1  # of stored files; a new built-in algorithm needs a new version
    is_own: bool = False  # a user wrote the step or the mutation
    propose: Proposer | None = None  # a user's mutation in Python, which ``mutate`` wraps
    compiled: Callable[[], CompiledMutation] | None = None  # the first call loads Numba
    plugin_digest: str | None = None
    # How the run log speaks of an offspring that changed nothing.
    chosen_label: str = "flip"
    nothing_chosen: str = "no flip"
    why_refused: str | None = None  # set if the step, and not the measure, decides who stays

    @property
    def has_own_step(self) -> bool:
        return self.mutate is None
