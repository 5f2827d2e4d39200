"""Two engines behind one interface, with the same distribution of runs."""

from functools import cache
from typing import Any, NamedTuple, Protocol

from ..base.arrays import Ints
from ..graphs.families import PathGraph
from ..graphs.graph import Graph
from ..model.config import Config
from .changes import Changes


class Stop(NamedTuple):
    """Where ``advance`` must stop at the latest."""

    iteration: int
    diversity: int
    changes: int


class Engine(Protocol):
    """Plays a run. It knows nothing of budgets, and how it is chunked never changes the run."""

    iteration: int

    @property
    def diversity(self) -> int: ...

    @property
    def changes(self) -> int:
        """How often an offspring has changed the population."""

    def advance(self, stop: Stop) -> None:
        """Play towards the stop, for some milliseconds at most."""

    def finish(self) -> None:
        """Bring the population up to date for the last time; no ``advance`` may follow."""

    def population(self) -> Ints: ...

    def take_changes(self) -> Changes:
        """What the last call changed, if recording. Valid until the next call."""

    def state(self) -> dict[str, Any]:
        """Named arrays from which ``restore`` continues this very run."""

    def restore(self, state: dict[str, Any]) -> None:
        """Continue from a state. Another version's state is ignored."""


def make_engine(
    graph: Graph, config: Config, population: Ints, iteration: int = 0, record: bool = False
) -> Engine:
    if config.engine == "literal":
        from .literal import LiteralEngine

        return LiteralEngine(graph, config, population, iteration, record)
    from .fast import FastEngine

    return FastEngine(graph, config, population, iteration, record)


def must_compile(config: Config) -> bool:
    """Whether ``warm_up`` will take seconds."""
    if config.engine == "literal":
        return False
    from ..base.jit import is_compiled
    from .fast import kernels_of

    return not is_compiled(kernels_of(config.algorithm).advance)


def warm_up(config: Config) -> None:
    """Compile or load the engine's code, so that no run's time or chunk includes that."""
    if config.engine == "fast":
        _load_kernels(config.algorithm)


@cache
def _load_kernels(algorithm: str) -> None:
    graph = Graph.generate(PathGraph(2))
    make_engine(graph, Config(algorithm=algorithm, mu=1), graph.matching[None]).advance(
        Stop(0, 0, 0)
    )
