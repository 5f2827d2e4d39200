"""The engine that a configuration asks for. Numba is loaded only for the fast one."""

from functools import cache

from ..base.types import Ints
from ..graphs.families import PathGraph
from ..graphs.graph import Graph
from ..model.config import Config
from .interface import Engine, Stop, has_rules
from .literal import LiteralEngine
from .own_steps import OwnStepsEngine


def make_engine(
    graph: Graph, config: Config, population: Ints, iteration: int = 0, record: bool = False
) -> Engine:
    if config.method and config.method.has_own_step:
        return OwnStepsEngine(graph, config, population, iteration, record)
    if config.runs_literally:
        return LiteralEngine(graph, config, population, iteration, record)
    from .fast import FastEngine

    return FastEngine(graph, config, population, iteration, record)


def must_compile(graph: Graph, config: Config) -> bool:
    """Tell whether ``warm_up`` has to compile kernels, which takes seconds."""
    if config.runs_literally:
        return False
    from .fast import is_ready

    return not is_ready(config.algorithm, has_rules(graph, config))


def warm_up(graph: Graph, config: Config) -> None:
    """Compile or load the engine's code, so that no run's time or chunk includes that."""
    if not config.runs_literally:
        _load_kernels(config.algorithm, has_rules(graph, config))


@cache
def _load_kernels(algorithm: str, with_rules: bool) -> None:
    from .fast import FastEngine

    graph, config = Graph.generate(PathGraph(2)), Config(algorithm=algorithm, mu=1)
    FastEngine(graph, config, graph.matching[None], with_rules=with_rules).advance(Stop(0, 0, 0))
