"""The engine that a configuration asks for. Numba is loaded only for the fast one."""

from functools import cache

from ..base.types import Ints
from ..graphs.families import PathGraph
from ..graphs.graph import Graph
from ..model.config import Config
from .interface import Engine, Stop
from .literal import LiteralEngine


def make_engine(
    graph: Graph, config: Config, population: Ints, iteration: int = 0, record: bool = False
) -> Engine:
    if config.engine == "literal":
        return LiteralEngine(graph, config, population, iteration, record)
    from .fast import FastEngine

    return FastEngine(graph, config, population, iteration, record)


def must_compile(config: Config) -> bool:
    """Whether ``warm_up`` will take seconds."""
    if config.engine == "literal":
        return False
    from .fast import is_ready

    return not is_ready(config)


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
