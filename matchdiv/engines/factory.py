"""The engine that a configuration asks for. Numba is loaded only for the fast one."""

from functools import cache

from ..base.types import Ints
from ..graphs.families import PathGraph
from ..graphs.graph import Graph
from ..model.config import Config
from .interface import Engine, Stop, has_rules
from .own_steps import OwnStepsEngine
from .pseudocode import PseudocodeEngine
from .quick import MutationEngine, TradeEngine


def _literal_engine(config: Config) -> type[PseudocodeEngine | MutationEngine | TradeEngine]:
    assert config.method
    if config.method.has_own_step:
        return OwnStepsEngine
    if config.has_own_measure:
        return PseudocodeEngine
    return TradeEngine if config.method.parents == 2 else MutationEngine


def make_engine(
    graph: Graph, config: Config, population: Ints, iteration: int = 0, record: bool = False
) -> Engine:
    if config.runs_literally:
        return _literal_engine(config)(graph, config, population, iteration, record)
    from .fast import FastEngine

    return FastEngine(graph, config, population, iteration, record)


def warm_up(graph: Graph, config: Config, compile_now: bool = False) -> None:
    """Load the engine's compiled code if there is any, so that no run's time includes that.

    Otherwise runs begin as plain Python. ``compile_now`` starts the compiler even so early.
    """
    if config.runs_literally:
        return
    from .fast import compilation_of

    kernel = config.algorithm, has_rules(graph, config)
    if compile_now:
        compilation_of(*kernel).attend()
    if compilation_of(*kernel).is_over:
        load_kernels(*kernel)


@cache
def load_kernels(algorithm: str, with_rules: bool) -> None:
    from .fast import FastEngine

    graph, config = Graph.generate(PathGraph(2)), Config(algorithm=algorithm, mu=1)
    FastEngine(graph, config, graph.matching[None], with_rules=with_rules).advance(Stop(0, 0, 0))
