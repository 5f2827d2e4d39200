"""The engine that a configuration asks for. Numba is loaded only for the fast one."""

from functools import cache

from ..base.types import Ints
from ..graphs.families import PathGraph
from ..graphs.graph import Graph
from ..model.config import Config
from .interface import Engine, Stop, has_rules, kernel_name
from .own_steps import OwnStepsEngine
from .pseudocode import PseudocodeEngine
from .quick import MutationEngine, TradeEngine


def _literal_engine(config: Config) -> type[PseudocodeEngine | MutationEngine | TradeEngine]:
    assert config.method
    if config.method.has_own_step:
        return OwnStepsEngine
    if config.has_own_measure or config.method.compiled:
        return PseudocodeEngine
    return TradeEngine if config.method.parents == 2 else MutationEngine


def make_engine(
    graph: Graph, config: Config, population: Ints, iteration: int = 0, record: bool = False
) -> Engine:
    if config.runs_literally:
        return _literal_engine(config)(graph, config, population, iteration, record)
    if config.method and config.method.compiled:
        from .own_compiled import OwnCompiledEngine

        return OwnCompiledEngine(graph, config, population, iteration, record)
    from .fast import FastEngine

    return FastEngine(graph, config, population, iteration, record)


def warm_up(graph: Graph, config: Config, compile_now: bool = False) -> None:
    """Load the engine's compiled code if there is any, so that no run's time includes that.

    Otherwise runs begin as plain Python. ``compile_now`` starts the compiler even so early.
    """
    if not config.runs_literally:
        from .fast import compilation_of

        kernel = kernel_name(config), has_rules(graph, config)
        if compile_now:
            compilation_of(*kernel).attend()
        if compilation_of(*kernel).is_over:
            load_kernels(*kernel)
    if config.method and config.method.compiled:
        config.method.compiled().prepare()


@cache
def load_kernels(kernel: str, with_rules: bool) -> None:
    from .fast import FastEngine

    kind: type[FastEngine] = FastEngine
    if kernel == "own_mutation":
        from .own_compiled import IdleEngine

        kind = IdleEngine
    graph = Graph.generate(PathGraph(2))
    engine = kind(graph, Config(mu=1), graph.matching[None], with_rules=with_rules, kernel=kernel)
    engine.advance(Stop(0, 0, 0))
