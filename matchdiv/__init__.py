"""Evolutionary diversity optimisation of maximum matchings.

The names in ``__all__`` are the public API; the submodules are internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.1.0"

if TYPE_CHECKING:
    from .algorithms import register_mutation
    from .config import Config
    from .errors import InputError
    from .graphs.graph import Graph
    from .graphs.load import load_graph
    from .measures import collisions, contribution, diversity, fitness
    from .runs import Result, Run, run
    from .solving import Solution, solve

__all__ = [
    "Config",
    "Graph",
    "InputError",
    "Result",
    "Run",
    "Solution",
    "collisions",
    "contribution",
    "diversity",
    "fitness",
    "load_graph",
    "register_mutation",
    "run",
    "solve",
]

# Loaded on first use, so that `--help` and the lab's first frame do not wait for NumPy.
_HOMES = {
    "Config": "config",
    "Graph": "graphs.graph",
    "InputError": "errors",
    "Result": "runs",
    "Run": "runs",
    "Solution": "solving",
    "collisions": "measures",
    "contribution": "measures",
    "diversity": "measures",
    "fitness": "measures",
    "load_graph": "graphs.load",
    "register_mutation": "algorithms",
    "run": "runs",
    "solve": "solving",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _HOMES:
            raise AttributeError(f"module 'matchdiv' has no attribute {name!r}")
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
