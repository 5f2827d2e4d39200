"""A run's first population, whichever kind of start its setup names."""

from functools import lru_cache

from ..base.errors import InputError
from ..base.types import Ints
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.plugins import Fault
from ..model.starts import start_population


def first_population(graph: Graph, config: Config) -> Ints:
    if config.start == "worst":
        unused = {"seed": 0, "engine": "fast", "max_iterations": None, "time_limit": None}
        return _worst(graph, config.updated(unused)).copy()
    if config.start_file:
        from ..reading.lists.start_table import given_start

        return given_start(graph, config)
    return start_population(graph, config)


@lru_cache(maxsize=8)
def _worst(graph: Graph, config: Config) -> Ints:
    from ..markov.exact import SolvedChain

    try:
        population = SolvedChain(graph, config).start_population
    except InputError as error:
        if isinstance(error, Fault):
            raise
        cause = "needs ea or 2p" if error.field == "algorithm" else "needs a smaller graph or μ"
        advice = (
            "; E in the lab saves theirs, for --start FILE" if error.field == "algorithm" else ""
        )
        raise InputError(f"--start worst {cause}, since exact finds it{advice}", "start") from None
    assert population is not None
    return population
