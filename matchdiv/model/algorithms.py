"""The algorithms by name. They share selection and survival, and differ in their mutation."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from random import Random
from typing import TYPE_CHECKING, Any, Literal

from ..base.errors import InputError
from ..base.types import Edge, EdgeSet
from .algorithm_1_ea import flip_bits
from .algorithm_2_two_phase import two_phase
from .alternating_walk import alternating_walk
from .mutation import Mutation

if TYPE_CHECKING:
    from ..graphs.graph import Graph


@dataclass(frozen=True)
class Algorithm:
    title: str
    mutate: Mutation
    rate_unit: Literal["edges", "vertices"] | None = None  # the rate c is divided by their number
    kernel: str | None = None  # its module in engines.kernels


ALGORITHMS = {
    "ea": Algorithm("(μ+1)-EA_D", flip_bits, "edges", "bit_flips"),
    "2p": Algorithm("2P-EA_D", two_phase, "vertices", "two_phase"),
    "walk": Algorithm("alternating walk", alternating_walk, None, "walk"),
}


def register_mutation(
    name: str, mutate: Callable[[Graph, EdgeSet, Random], Iterable[Edge]]
) -> None:
    """Add an algorithm for the literal engine. ``mutate`` returns the offspring's edges."""
    if name in ALGORITHMS and ALGORITHMS[name].kernel:
        raise InputError(f"{name!r} is a built-in algorithm")

    def checked(graph: Any, s: EdgeSet, rate: float, rng: Random) -> tuple[EdgeSet, list[Edge]]:
        offspring = frozenset((min(pair), max(pair)) for pair in mutate(graph, s, rng))
        for u, v in offspring - s:
            if not 0 <= u < graph.vertices or v not in graph.neighbours(u):
                raise InputError(f"the mutation {name!r} returned ({u}, {v}), which is no edge")
        return offspring, sorted(offspring ^ s)

    ALGORITHMS[name] = Algorithm(name, checked)
