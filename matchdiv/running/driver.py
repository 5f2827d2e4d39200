"""An engine with a goal and budgets, played in bounded chunks."""

from __future__ import annotations

from time import perf_counter
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..base.limits import MAX_ITERATIONS
from ..engines.factory import Stop, make_engine, warm_up
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.starts import start_population
from ..optimum.known import Optimum, find_optimum

if TYPE_CHECKING:
    from ..playback.history import History

Status = Literal["optimal", "max-iterations", "time-limit", "stopped"]
UNLIMITED = 2**62


class Progress(NamedTuple):
    iteration: int
    diversity: int
    optimum: Optimum
    status: Status | None
    seconds: float  # inside the engine

    @property
    def optimum_is_exact(self) -> bool:
        """Reaching a bound proves it."""
        return self.optimum.exact or self.diversity == self.optimum.value


class Driver:
    def __init__(
        self,
        config: Config,
        graph: Graph,
        optimum: Optimum | None = None,
        history: History | None = None,
        iteration: int = 0,
    ) -> None:
        """With a history, the run goes on from its end at that iteration, and records into it."""
        config.check_against(graph.vertices, graph.edges)
        self.config, self.graph, self.history = config, graph, history
        self.optimum = optimum or find_optimum(graph, config.mu, config.time_limit)
        start = (
            history.population_at(history.length) if history else start_population(graph, config)
        )
        self.engine = make_engine(graph, config, start, iteration, record=history is not None)
        self.seconds = 0.0
        self._last = MAX_ITERATIONS if config.max_iterations is None else config.max_iterations

    @property
    def status(self) -> Status | None:
        if self.engine.diversity >= self.optimum.value:
            return "optimal"
        if self.engine.iteration >= self._last:
            return "max-iterations"
        if self.config.time_limit is not None and self.seconds >= self.config.time_limit:
            return "time-limit"
        return None

    @property
    def progress(self) -> Progress:
        engine = self.engine
        return Progress(engine.iteration, engine.diversity, self.optimum, self.status, self.seconds)

    def advance(
        self, iteration: int = MAX_ITERATIONS, diversity: int = UNLIMITED, changes: int = UNLIMITED
    ) -> None:
        """One chunk of some milliseconds, which ends early at whichever stop comes first."""
        if self.status:
            return
        warm_up(self.config)
        engine, started = self.engine, perf_counter()
        target = min(diversity, self.optimum.value)
        engine.advance(Stop(min(iteration, self._last), target, engine.changes + changes))
        self.seconds += perf_counter() - started
        self._record()
        if self.status not in (None, "optimal"):
            engine.finish()
            self._record()

    def reach(self, diversity: int) -> None:
        while self.engine.diversity < diversity and not self.status:
            self.advance(diversity=diversity)

    def _record(self) -> None:
        if self.history:
            self.history.extend(self.engine.take_changes())
