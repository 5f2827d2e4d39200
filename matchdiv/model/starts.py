"""The first population: the paper's, a random one, or the trap."""

import numpy as np

from ..base.arrays import mate_from_ends
from ..base.types import Ints
from ..graphs.families import Complete, Cycle, PathGraph
from ..graphs.graph import Graph
from ..graphs.random_matching import random_maximum_matching, random_member
from .config import Config
from .problem import Problem


def start_population(graph: Graph, config: Config) -> Ints:
    """Return one of the starts that need neither a file nor the chain."""
    if config.start == "paper":
        return graph.matching[None].repeat(config.mu, axis=0)
    if config.start == "hard":
        assert isinstance(graph.family, Complete)
        return _trap(graph.family, config.mu)
    assert config.start == "random"
    rng = np.random.default_rng(config.seed)
    if (budget := Problem.of(graph, config).budget) is not None:
        members = (random_member(graph, budget, rng) for _ in range(config.mu))
        return np.array([graph.mate_of(member) for member in members])
    return np.array([_random_matching(graph, rng) for _ in range(config.mu)])


def _sides(family: Complete) -> tuple[Ints, Ints]:
    """Return the vertices of the smaller side, and those of the larger."""
    left, right = np.arange(family.left), np.arange(family.left, family.vertices)
    return (right, left) if family.right <= family.left else (left, right)


def _random_matching(graph: Graph, rng: np.random.Generator) -> Ints:
    n, family = graph.vertices, graph.family
    if isinstance(family, Complete):
        small, large = _sides(family)
        return mate_from_ends(n, small, rng.permutation(large)[: len(small)])
    if isinstance(family, Cycle):
        around = np.roll(np.arange(n), rng.integers(n))
        return mate_from_ends(n, around[:-1:2], around[1::2])
    if isinstance(family, PathGraph) and n % 2:
        return mate_from_ends(n, *family.matching_with(int(rng.integers(n // 2 + 1))))
    return random_maximum_matching(graph, rng)


def _trap(family: Complete, mu: int) -> Ints:
    """Build the paper's hard start, which no 2-bit flip improves.

    Rows 1 and 2 share r1's edge, and the other rows hold every vertex that r1 could move to.
    """
    small, large = _sides(family)
    rotating = len(small) - 1
    table = np.empty((mu, len(small)), dtype=np.int32)
    for i, row in enumerate(table):
        row[0] = len(large) - max(i, 1)
        row[1:] = (np.arange(rotating) + i) % rotating
        if row[0] < rotating:
            # Column 1 took a rotating vertex, so its other place goes to a spare one.
            column = 1 + (row[0] - i) % rotating
            row[column] = min(set(range(rotating, len(large))) - set(table[:i, column]))
    return np.array([mate_from_ends(family.vertices, small, large[row]) for row in table])
