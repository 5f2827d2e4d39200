"""The mutations as the paper writes them. Each returns the offspring and what chance chose."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import log, log1p
from random import Random
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from ..base.types import Edge, EdgeSet
    from ..graphs.graph import Graph

Item = TypeVar("Item")
Mutation = Callable[
    ["Graph", "EdgeSet", float, Random], tuple["EdgeSet", Sequence["Edge"] | Sequence[int]]
]

WALK_STEPS_PER_VERTEX = 4


def each_with_probability(items: Sequence[Item], p: float, rng: Random) -> list[Item]:
    """Choose each item independently, by drawing the gaps between the chosen ones."""
    if p == 1:
        return list(items)
    chosen, index, log_miss = [], 0, log1p(-p) or -5e-324
    while (gap := log(1 - rng.random()) / log_miss) < len(items) - index:
        index += int(gap) + 1
        chosen.append(items[index - 1])
    return chosen


def flip_bits(graph: Graph, s: EdgeSet, rate: float, rng: Random) -> tuple[EdgeSet, list[Edge]]:
    """Algorithm 1: flip each bit of s with probability c/m."""
    flips = each_with_probability(graph.edge_list, rate / graph.edges, rng)
    return (s.symmetric_difference(flips) if flips else s), flips


def two_phase(graph: Graph, s: EdgeSet, rate: float, rng: Random) -> tuple[EdgeSet, list[int]]:
    """Algorithm 2: unmatch each vertex with probability c/n, then rematch them in random order."""
    chosen = each_with_probability(range(graph.vertices), rate / graph.vertices, rng)
    if not chosen:
        return s, chosen
    mate = _partners(s)
    for v in chosen:
        if v in mate:
            del mate[mate.pop(v)]
    rng.shuffle(chosen)
    for v in chosen:
        if v not in mate and (free := [w for w in graph.neighbours(v) if w not in mate]):
            w = rng.choice(free)
            mate[v], mate[w] = w, v
    return _edges(mate), chosen


def alternating_walk(
    graph: Graph, s: EdgeSet, rate: float, rng: Random
) -> tuple[EdgeSet, list[int]]:
    """Not from the paper: unmatch one edge, and let one end take other vertices' partners."""
    mate = _partners(s)
    walker = rng.choice(sorted(mate))
    lost = mate.pop(walker)
    del mate[lost]
    walkers = []
    for _ in range(WALK_STEPS_PER_VERTEX * graph.vertices):
        walkers.append(walker)
        taken = rng.choice([w for w in graph.neighbours(walker) if w != lost] or [lost])
        displaced = mate.get(taken)
        mate[walker], mate[taken] = taken, walker
        if displaced is None:
            break
        del mate[displaced]
        walker, lost = displaced, taken
    return _edges(mate), walkers


def _partners(s: EdgeSet) -> dict[int, int]:
    return dict(s) | {v: u for u, v in s}


def _edges(mate: dict[int, int]) -> EdgeSet:
    return frozenset((u, v) for u, v in mate.items() if u < v)
