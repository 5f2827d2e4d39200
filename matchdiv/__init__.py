"""Evolutionary diversity optimisation of maximum matchings.

A graph often has many maximum matchings. matchdiv finds μ of them, a *population*, that differ as
much as possible, and measures how long evolutionary algorithms take to do the same.

===============================================  ==================================================
To                                               Use
===============================================  ==================================================
get the most diverse matchings of a graph        ``solve``, which returns a ``Solution``
write them as a table or a workbook              ``write_solution``
run an evolutionary algorithm to its end         ``run``, which returns a ``Result``
step through a run                               ``Run``, with a ``Config``
compute the expected runtime on a small graph    ``exact``, which returns an ``Exact``
read a graph from a file or a Python object      ``load_graph``, which returns a ``Graph``
score a set of edges                             ``fitness``, ``collisions``
score a population                               ``diversity``, ``contribution``
try a mutation or an algorithm of your own       ``register_mutation``, ``register_algorithm``
try a measure of your own                        ``register_measure``
===============================================  ==================================================

Bad input raises ``InputError``. Each of these names has its own help, as in ``help(matchdiv.run)``.
They are the public API; the submodules are internal, and may change.

Examples
--------
>>> import matchdiv
>>> pairs = [("Ana", "Gate"), ("Ana", "Tea"), ("Ben", "Gate"), ("Ben", "Tea")]
>>> sorted(matchdiv.solve(pairs, mu=2).population)
[[('Ana', 'Gate'), ('Ben', 'Tea')], [('Ana', 'Tea'), ('Ben', 'Gate')]]
>>> result = matchdiv.run("path:6", algorithm="2p", mu=3, seed=1)
>>> result.status, result.iterations, result.diversity
('optimal', 16, 12)
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .base.version import __version__ as __version__

if TYPE_CHECKING:
    from .base.errors import InputError
    from .graphs.graph import Graph
    from .markov.exact import Exact, exact
    from .model.config import Config
    from .model.definitions import collisions, contribution, diversity, fitness
    from .model.registration import register_algorithm, register_measure, register_mutation
    from .reading.load import load_graph
    from .records.solution_tables import write_solution
    from .running.runs import Result, Run, run
    from .solving.solution import Solution
    from .solving.solve import solve

__all__ = [
    "Config",
    "Exact",
    "Graph",
    "InputError",
    "Result",
    "Run",
    "Solution",
    "collisions",
    "contribution",
    "diversity",
    "exact",
    "fitness",
    "load_graph",
    "register_algorithm",
    "register_measure",
    "register_mutation",
    "run",
    "solve",
    "write_solution",
]

# Loaded on first use, so that `--help` and the lab's first frame do not wait for NumPy.
_HOMES = {
    "Config": "model.config",
    "Exact": "markov.exact",
    "Graph": "graphs.graph",
    "InputError": "base.errors",
    "Result": "running.runs",
    "Run": "running.runs",
    "Solution": "solving.solution",
    "collisions": "model.definitions",
    "contribution": "model.definitions",
    "diversity": "model.definitions",
    "exact": "markov.exact",
    "fitness": "model.definitions",
    "load_graph": "reading.load",
    "register_algorithm": "model.registration",
    "register_measure": "model.registration",
    "register_mutation": "model.registration",
    "run": "running.runs",
    "solve": "solving.solve",
    "write_solution": "records.solution_tables",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'matchdiv' has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
