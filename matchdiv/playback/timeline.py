"""A run or a replay with a cursor that can go to any moment, and fork from there."""

from collections import deque
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise
from math import inf
from operator import itemgetter
from typing import Any, NamedTuple

from ..base.errors import InputError
from ..base.limits import MAX_ITERATIONS
from ..base.tolerance import next_above
from ..base.types import Ints
from ..engines.changes import NO_ROW, Change, Kind, cells_between
from ..engines.literal import Fate, LiteralEngine
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.problem import Problem
from ..model.settings import FORKABLE
from ..optimum.bounds.known import Optimum
from ..running.driver import UNLIMITED, Driver, Progress
from ..running.runs import Result, result_at
from ..running.starts import first_population
from .history import LIVE_CAPACITY, History

_FAILURES_KEPT = 300
_FAILURES_PER_STRETCH = 2


class Leg(NamedTuple):
    """The configuration from one moment on. Each fork starts another."""

    change: int  # the count of changes before it
    iteration: int
    config: Config


class Edit(NamedTuple):
    """An edit of one member by hand."""

    change: int  # the count of changes up to and including it
    iteration: int
    row: int


def _edits_in(history: History) -> list[Edit]:
    return [
        Edit(history.number_at(position), history.iteration_at(position), history[position - 1].row)
        for position in history.edit_positions()
    ]


def driver_after(
    history: History, config: Config, graph: Graph, optimum: Optimum | None, iteration: int
) -> Driver:
    """Return a driver that goes on from the history's end, and records into it."""
    start = history.population_at(history.length)
    return Driver(config, graph, optimum, start, iteration, history.extend)


class Timeline:
    """A run with a cursor. ``source`` is its driver if live, or its last progress if recorded."""

    def __init__(
        self,
        graph: Graph,
        legs: list[Leg],
        history: History,
        source: Driver | Progress,
        edits: Iterable[Edit] = (),
    ) -> None:
        """``edits`` is needed only for edits by hand that the history has folded into its gap."""
        self.graph, self.legs, self.history, self.source = graph, legs, history, source
        self.edits = sorted({*edits, *_edits_in(history)})
        self.iteration = 0  # the cursor's clock
        self._number = 0  # the changes before the cursor; unlike a position, it survives folding
        self._shown = (history.folded, 0, history.start.copy())
        self._failures: deque[Fate] = deque(maxlen=_FAILURES_KEPT)
        self._latest_failures: list[Fate] = []

    @classmethod
    def begin(
        cls, config: Config, graph: Graph, optimum: Optimum | None, capacity: int = LIVE_CAPACITY
    ) -> "Timeline":
        config.check_runnable(graph.capacities is not None)
        config.check_against(graph.vertices, graph.edges)
        start = first_population(graph, config)
        history = History(start, Problem.of(graph, config).measure.of_mates(start), capacity)
        return cls(
            graph, [Leg(0, 0, config)], history, driver_after(history, config, graph, optimum, 0)
        )

    @property
    def config(self) -> Config:
        return self.legs[-1].config

    @property
    def problem(self) -> Problem:
        return Problem.of(self.graph, self.config)

    @property
    def config_at_cursor(self) -> Config:
        return self._legs_to_cursor()[-1].config

    def _legs_to_cursor(self) -> list[Leg]:
        number = self.history.number_at(self.position)
        return [leg for leg in self.legs if (leg.change, leg.iteration) <= (number, self.iteration)]

    @property
    def forks(self) -> list[dict[str, Any]]:
        """The run's forks and edits by hand, in their order, as ``Result.forks`` describes them."""
        entries: list[dict[str, Any]] = [
            {"iteration": iteration, "change": change, "kind": "edit", "row": row}
            for change, iteration, row in self.edits
        ]
        for before, (change, iteration, config) in pairwise(self.legs):
            keys = [key for key in FORKABLE if getattr(config, key) != getattr(before.config, key)]
            settings = {key: getattr(config, key) for key in keys}
            entries.append(
                {"iteration": iteration, "change": change, "kind": "fork", "settings": settings}
            )
        return sorted(entries, key=itemgetter("change", "iteration"))

    @property
    def live(self) -> bool:
        return isinstance(self.source, Driver)

    @property
    def head(self) -> Progress:
        """The progress of the run itself, wherever the cursor is."""
        return self.source.progress if isinstance(self.source, Driver) else self.source

    @property
    def position(self) -> int:
        return self.history.position_of(self._number)

    @property
    def diversity(self) -> float:
        return self.history.diversity_at(self.position)

    @property
    def at_start(self) -> bool:
        return self.position == 0

    @property
    def at_head(self) -> bool:
        return self.position == self.history.length and self.iteration >= self.head.iteration

    @property
    def at_end(self) -> bool:
        return self.at_head and self.head.status is not None

    def population(self) -> Ints:
        """Return the population at the cursor. The array is reused, so copy it to keep it."""
        history, position = self.history, self.position
        folded, shown_at, population = self._shown
        if position == history.length and isinstance(self.source, Driver):
            population = self.source.engine.population()
        elif folded != history.folded:
            population = history.population_at(position)
        else:
            history.move(population, shown_at, position)
        self._shown = (history.folded, position, population)
        return population

    def failures(self) -> list[Fate]:
        """Return the fates of a few offspring that changed nothing, before each change so far.

        Only the literal engine reports them.
        """
        fates = (*self._failures, *self._latest_failures)
        return [fate for fate in fates if fate.iteration <= self.iteration]

    def result(self) -> Result:
        final = self.history.population_at(self.history.length)
        return replace(result_at(self.config, self.head, self.graph, final), forks=self.forks)

    def recording(self) -> "Timeline":
        """Return a copy of the run so far, which another thread may write out."""
        history = self.history.until(self.history.length)
        return Timeline(self.graph, self.legs, history, self.head, self.edits)

    # Moving the cursor. A move that needs the engine plays one chunk, and says if that was enough.

    def seek(self, position: int) -> None:
        position = max(0, min(position, self.history.length))
        self._number = self.history.number_at(position)
        self.iteration = self.history.iteration_at(position)

    def seek_change(self, number: int) -> None:
        self.seek(self.history.position_of(number))

    def seek_iteration(self, iteration: int) -> None:
        self.seek(self.history.position_at(iteration))
        self.iteration = min(iteration, self.head.iteration)

    def seek_head(self) -> None:
        self.seek(self.history.length)
        self.iteration = self.head.iteration

    def back(self, changes: int) -> None:
        self.seek(self.position - changes)

    def back_to_gain(self) -> None:
        latest = self.history.gain_before(self.position)
        self.seek(
            latest if latest < self.position else self.history.gain_before(max(0, latest - 1))
        )

    def forward(self, changes: int) -> int:
        """Move forward by up to that many changes, and return how many it was."""
        before, recorded = self._number, self.history.length - self.position
        if recorded:
            self.seek(self.position + changes)
        else:
            self.extend(changes=changes)
            self.seek_head()
        return self._number - before

    def forward_to_iteration(self, iteration: int) -> bool:
        if self.head.iteration < iteration:
            self.extend(iteration=iteration)
        self.seek_iteration(iteration)
        return self.iteration == iteration or self.at_end

    def forward_to_gain(self) -> bool:
        diversity = self.diversity
        if (position := self.history.gain_after(self.position)) is not None:
            self.seek(position)
        else:
            self.extend(diversity=next_above(diversity))
            self.seek_head()
        return self.diversity != diversity or self.at_end

    def extend(
        self, iteration: int = MAX_ITERATIONS, diversity: float = inf, changes: int = UNLIMITED
    ) -> None:
        """Let the engine play one chunk, leaving the cursor where it is."""
        if not isinstance(self.source, Driver):
            return
        engine = self.source.engine
        began, changes_before = engine.iteration, engine.changes
        self.source.advance(iteration, diversity, changes)
        if isinstance(engine, LiteralEngine):
            failed = [fate for fate in engine.fates if not fate.changed and fate.iteration > began]
            self._latest_failures = failed[-_FAILURES_PER_STRETCH:]
            if engine.changes > changes_before or engine.iteration == iteration:
                self._failures.extend(self._latest_failures)
                self._latest_failures = []

    # Forks and edits return a new timeline, and leave this one as it is.

    def fork(self, wanted: Config) -> "Timeline":
        """Return a run that goes on from the cursor, with ``wanted``'s ``FORKABLE`` settings."""
        config = self.config_at_cursor.updated({key: getattr(wanted, key) for key in FORKABLE})
        legs = self._legs_to_cursor()
        # A fork draws a new random stream, which is the seed's own only at the very start.
        if config != legs[-1].config or self.iteration or self.position:
            legs.append(Leg(self.history.number_at(self.position), self.iteration, config))
        return self._continued(self.history.until(self.position), legs)

    def edited(self, row: int, mate: Ints) -> "Timeline":
        if not self.problem.admits(mate):
            good = " that meets the threshold" if self.graph.values else ""
            raise InputError(f"only a maximum matching{good} can join the population")
        population = self.population().copy()
        cells = cells_between(population[row], mate, row)
        population[row] = mate
        history = self.history.until(self.position)
        diversity = self.problem.measure.of_mates(population)
        edit = Change(self.iteration, Kind.EDIT, row, NO_ROW, diversity, cells)
        history.extend(edit.packed())
        return self._continued(history, self._legs_to_cursor())

    def _continued(self, history: History, legs: list[Leg]) -> "Timeline":
        number, config = self.history.number_at(self.position), legs[-1].config
        edits = [edit for edit in self.edits if edit.change <= number]
        driver = driver_after(history, config, self.graph, self.head.optimum, self.iteration)
        future = Timeline(self.graph, legs, history, driver, edits)
        future.seek_head()
        return future

    def adopt(self, optimum: Optimum) -> None:
        """Take a tighter bound on the optimum. If the run has reached it, cut the run off there."""
        if not isinstance(self.source, Driver) or optimum.value > self.source.optimum.value:
            return
        self.source.aim_at(optimum)
        if (reached := self.history.first_reaching(optimum.value)) is not None:
            position, seconds = self.position, self.source.seconds
            self.history = history = self.history.until(reached)
            last = history.iteration_at(history.length)
            self.source = driver_after(history, self.config, self.graph, optimum, last)
            self.source.seconds = seconds
            self._shown = (history.folded, 0, history.start.copy())
            self.seek(position)
