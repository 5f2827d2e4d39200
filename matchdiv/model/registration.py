"""Adding a user's mutation, algorithm or measure, from a program or from a plug-in."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache
from inspect import signature
from pathlib import Path
from random import Random
from types import FunctionType
from typing import TYPE_CHECKING, Any, NamedTuple, NoReturn

from ..base.errors import InputError, nearest
from ..base.types import Edge, EdgeSet
from . import plugins
from .algorithms import ALGORITHMS, BUILT_IN, algorithm_1_ea
from .algorithms.algorithm import Algorithm
from .algorithms.own import as_mutation, checked_proposer, checked_step
from .measures import MEASURES, OWN_MEASURES
from .measures.own_function import OwnFunction, checked_measure, checked_optimum

if TYPE_CHECKING:
    from ..graphs.graph import Graph
    from .algorithms.compiled import CompiledMutation


def _digest_for(name: object, function: object, registering: str) -> str | None:
    """Check a registration's arguments, and return the digest of the plug-in that makes it."""
    if not (isinstance(name, str) and name.strip() and callable(function)):
        raise InputError(f"{registering} takes a name and a function")
    return plugin.digest if (plugin := plugins.running.get()) else None


def _raise(error: Exception) -> NoReturn:
    raise error from None


def _compiled_algorithm(name: str, mutate: object, digest: str | None) -> Algorithm:
    function = getattr(mutate, "py_func", mutate)  # the user's own @njit would check no bounds
    if not isinstance(function, FunctionType) or len(signature(function).parameters) != 4:
        raise InputError("a compiled mutation is a function f(mate, offsets, neighbours, rng)")
    fail = ALGORITHMS.blaming(name, function, _raise)

    @cache
    def compiled() -> CompiledMutation:
        from .algorithms.compiled import CompiledMutation

        return CompiledMutation(name, function, fail)

    def mutation(graph: Any, s: EdgeSet, rate: float, rng: Random) -> tuple[EdgeSet, list[Edge]]:
        return compiled().on(graph).mutate_edges(s, rng)

    return Algorithm(
        name,
        algorithm_1_ea.step,
        mutation,
        kernel="own_mutation",
        is_own=True,
        compiled=compiled,
        plugin_digest=digest,
    )


def register_mutation(name: str, mutate: Callable[..., object], compiled: bool = False) -> None:
    """Add an algorithm that is the paper's loop with a mutation of your own.

    The choice of the parent and survival stay the paper's. The algorithm runs in the process that
    registered it, and on the literal engine unless it is compiled. Registering a name again
    replaces its mutation.

    Parameters
    ----------
    name : str
        The name to give as ``algorithm`` to ``run`` or ``Config``.
    mutate : callable
        Called as ``mutate(graph, parent, rng)``, with the ``Graph``, the parent as a frozenset of
        edges, and a ``random.Random``. An edge is two vertex numbers, the smaller first. It returns
        the offspring's edges, which need not be a matching. Draw from ``rng`` alone, so that a seed
        fixes the run.
    compiled : bool, default False
        If true, Numba compiles the function, with bounds checks, and it is called as
        ``mutate(mate, offsets, neighbours, rng)``. It changes the array ``mate`` in place, where
        ``mate[v]`` is v's partner or −1. The neighbours of v are
        ``neighbours[offsets[v]:offsets[v + 1]]``, and ``rng`` is a NumPy ``Generator``. A result
        that is no maximum matching of the graph fails the quality criterion.

    Raises
    ------
    InputError
        If ``name`` is ``"ea"``, ``"2p"`` or ``"walk"``, or in a plug-in any built-in name. A run
        raises it later if ``mutate`` returns anything but edges of the graph, or if a compiled
        one cannot be compiled or raises an error, such as for an index out of range.

    Examples
    --------
    >>> from matchdiv import register_mutation, run
    >>> def flip_two(graph, parent, rng):
    ...     return parent ^ set(rng.sample(graph.edge_list, 2))
    >>> register_mutation("two", flip_two)
    >>> result = run("path:6", algorithm="two", mu=2)
    >>> result.status, result.diversity
    ('optimal', 6)
    """
    digest = _digest_for(name, mutate, "register_mutation")
    # A program of 0.1.0 may have taken, for its own mutation, a name that was built in later.
    if name in BUILT_IN and (digest or BUILT_IN[name].format_version == 1):
        raise InputError(f"{name!r} is a built-in algorithm")
    if compiled:
        ALGORITHMS.add(name, _compiled_algorithm(name, mutate, digest))
        return
    propose = ALGORITHMS.blaming(name, mutate, checked_proposer(name, mutate))
    step, mutation = algorithm_1_ea.step, as_mutation(propose)
    own = Algorithm(name, step, mutation, is_own=True, propose=propose, plugin_digest=digest)
    ALGORITHMS.add(name, own)


def register_algorithm(
    name: str, step: Callable[[Any, list[EdgeSet], Random], Iterable[Iterable[Edge]]]
) -> None:
    """Add an algorithm of your own: its choice of parents, its offspring and its survival.

    It runs on the literal engine, in the process that registered it. A step costs one iteration
    for each offspring that it tests with ``admits``, and at least one. The diversity may fall on
    the way; the run ends when it first meets the optimum.

    Parameters
    ----------
    name : str
        The name to give as ``algorithm`` to ``run`` or ``Config``.
    step : callable
        Called as ``step(problem, population, rng)``, it returns the next population. A population
        is a list of μ frozensets of edges, and ``rng`` is a ``random.Random``, the only source of
        chance to use. ``problem.graph`` is the ``Graph``; ``problem.admits(edges)`` tells whether
        the edges may be a member; ``problem.measure(population)`` is the diversity under the
        run's measure; and ``problem.mutate(name, parent)`` returns an offspring by the mutation
        ``"ea"``, ``"2p"`` or ``"walk"``, at the run's rate.

    Raises
    ------
    InputError
        If ``name`` is built in. A run raises it later if ``step`` returns anything but μ members.

    Examples
    --------
    >>> from matchdiv import register_algorithm, run
    >>> def replace_the_parent(problem, population, rng):
    ...     row = rng.randrange(len(population))
    ...     offspring = problem.mutate("2p", population[row])
    ...     after = [*population[:row], offspring, *population[row + 1 :]]
    ...     if problem.admits(offspring) and problem.measure(after) >= problem.measure(population):
    ...         return after
    ...     return population
    >>> register_algorithm("crowding", replace_the_parent)
    >>> run("path:6", algorithm="crowding", mu=2).diversity
    6
    """
    digest = _digest_for(name, step, "register_algorithm")
    if name in BUILT_IN:
        raise InputError(f"{name!r} is a built-in algorithm")
    checked = ALGORITHMS.blaming(name, step, checked_step(name, step))
    own = Algorithm(name, checked, None, format_version=3, is_own=True, plugin_digest=digest)
    ALGORITHMS.add(name, own)


def register_measure(
    name: str,
    f: Callable[[Graph, list[EdgeSet]], float],
    optimum: float | Callable[[Graph, int], float | None] | None = None,
) -> None:
    """Add a measure of diversity of your own, for ``run`` and ``exact``.

    Of the μ+1, survival removes the member without which ``f`` is greatest. Values within a
    relative 1e-9 of each other tie. Such runs take the literal engine.

    Parameters
    ----------
    name : str
        The name to give as ``measure`` to ``run``, ``exact`` or ``Config``.
    f : callable
        Called as ``f(graph, population)``, it returns the number to maximise. The population is a
        list of μ frozensets of edges. It may hold twins, and its order must not matter.
    optimum : number or callable, optional
        The greatest value of ``f``, or a function ``optimum(graph, mu)`` that returns it or None.
        Without it, all populations are tried if they are few. Otherwise no optimum is known, and
        a run ends at its budget. Under a threshold, a stated optimum is taken for a bound.

    Raises
    ------
    InputError
        If ``name`` is ``"sum"`` or ``"min"``. A run raises it later if ``f`` returns anything but
        a finite number, or more than ``optimum``.

    Examples
    --------
    >>> from matchdiv import register_measure, run
    >>> register_measure("covered", lambda graph, population: len(frozenset().union(*population)))
    >>> result = run("path:8", algorithm="2p", mu=3, measure="covered")
    >>> result.status, result.diversity
    ('optimal', 8.0)
    """
    digest = _digest_for(name, f, "register_measure")
    if name in MEASURES:
        raise InputError(f"{name!r} is a built-in measure")
    value_of = OWN_MEASURES.blaming(name, f, checked_measure(name, f))
    blamed = optimum if callable(optimum) else f
    optimum_of = OWN_MEASURES.blaming(name, blamed, checked_optimum(name, optimum))
    OWN_MEASURES.add(name, OwnFunction(value_of, optimum_of, digest))


class Added(NamedTuple):
    """The names that a plug-in has registered."""

    algorithms: list[str]
    measures: list[str]


def plugin_path(typed: Path) -> Path:
    """Return the file that ``--plugin`` names: the user's own, or else a shipped example."""
    examples = plugins.examples()
    if typed.is_file() or typed.suffix or typed.parent != Path():
        return typed
    if typed.name not in examples:
        raise InputError(f"{typed} is no file and no example: {nearest(typed.name, examples)}")
    return examples[typed.name]


def load_plugin(path: Path) -> Added:
    """Run a plug-in's file, and make what it registers the current versions."""
    plugins.install(plugin := plugins.read_plugin(plugin_path(path)))
    added = Added(ALGORITHMS.offer(plugin), OWN_MEASURES.offer(plugin))
    if not any(added):
        raise InputError(
            f"{path} adds no algorithm and no measure: it must call matchdiv.register_mutation, "
            "register_algorithm or register_measure"
        )
    return added
