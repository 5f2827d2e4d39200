"""An engine with a goal and budgets, played in bounded chunks."""

from collections.abc import Callable
from math import inf
from time import perf_counter
from typing import Literal, NamedTuple

from ..base.errors import InputError
from ..base.limits import MAX_ITERATIONS
from ..base.tolerance import least_tied
from ..base.types import Ints
from ..engines.changes import Changes
from ..engines.factory import make_engine, warm_up
from ..engines.interface import Stop
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.problem import Problem
from ..optimum.bounds.known import Optimum
from ..solving.find import find_optimum
from .starts import first_population

Status = Literal["optimal", "max-iterations", "time-limit", "stopped"]
UNLIMITED = 2**62


class Progress(NamedTuple):
    iteration: int
    diversity: float
    optimum: Optimum
    status: Status | None
    seconds: float  # inside the engine

    @property
    def optimum_is_exact(self) -> bool:
        """True if the optimum is proved, or the run has reached the bound and so proved it."""
        return self.optimum.exact or not self.optimum.deficit_of(self.diversity)


class Driver:
    def __init__(
        self,
        config: Config,
        graph: Graph,
        optimum: Optimum | None = None,
        start: Ints | None = None,
        iteration: int = 0,
        record: Callable[[Changes], None] | None = None,
        is_patient: bool = False,
    ) -> None:
        """Set up a run. Given ``start``, it goes on from that population and ``iteration``.

        A patient run's clock stands still while its engine is slow for want of the compiler.
        """
        config.check_runnable(graph.capacities is not None)
        config.check_against(graph.vertices, graph.edges)
        self.config, self.graph, self._recorder = config, graph, record
        self.aim_at(optimum or find_optimum(Problem.of(graph, config), config.time_limit))
        start = first_population(graph, config) if start is None else start
        self.engine = make_engine(graph, config, start, iteration, record=record is not None)
        self.seconds, self._is_patient = 0.0, is_patient
        self.last_iteration = (
            MAX_ITERATIONS if config.max_iterations is None else config.max_iterations
        )
        self._check_optimum()

    def aim_at(self, optimum: Optimum) -> None:
        self.optimum, self._goal = optimum, least_tied(optimum.value)

    @property
    def status(self) -> Status | None:
        if self.engine.diversity >= self._goal:
            return "optimal"
        if self.engine.iteration >= self.last_iteration:
            return "max-iterations"
        if self.config.time_limit is not None and self.seconds >= self.config.time_limit:
            return "time-limit"
        return None

    @property
    def progress(self) -> Progress:
        engine = self.engine
        return Progress(engine.iteration, engine.diversity, self.optimum, self.status, self.seconds)

    def advance(
        self, iteration: int = MAX_ITERATIONS, diversity: float = inf, changes: int = UNLIMITED
    ) -> None:
        """Play for some milliseconds, or until ``iteration``, ``diversity`` or more ``changes``."""
        if self.status:
            return
        if not self.seconds:
            warm_up(self.graph, self.config)
        is_timed = not (self._is_patient and getattr(self.engine, "is_warming_up", False))
        engine, started = self.engine, perf_counter()
        target = min(diversity, self._goal)
        try:
            engine.advance(
                Stop(min(iteration, self.last_iteration), target, engine.changes + changes)
            )
        finally:  # if a user's mutation fails, the changes before it must still be recorded
            self.seconds += perf_counter() - started if is_timed else 0
            self._record()
        self._check_optimum()
        if self.status not in (None, "optimal"):
            engine.finish()
            self._record()

    def reach(self, diversity: float) -> None:
        while self.engine.diversity < diversity and not self.status:
            self.advance(diversity=diversity)

    def _check_optimum(self) -> None:
        diversity, optimum = self.engine.diversity, self.optimum.value
        if diversity > optimum and self.config.has_own_measure and least_tied(diversity) > optimum:
            raise InputError(
                f"the measure {self.config.measure!r} gave {diversity:.10g}, above its optimum "
                f"{optimum:.10g}: a stated optimum is wrong, or the members' order matters to it"
            )

    def _record(self) -> None:
        if self._recorder:
            self._recorder(self.engine.take_changes())
