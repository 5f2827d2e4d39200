"""A mutation: bit flips at a heavy-tailed rate (Doerr, Le, Makhmara and Nguyen, GECCO 2017)."""

from functools import cache
from itertools import accumulate
from random import Random

import matchdiv

Edges = frozenset[tuple[int, int]]


@cache
def cumulative_weights(most: int) -> list[float]:
    return list(accumulate(alpha**-1.5 for alpha in range(1, most + 1)))


def heavy_tail(graph: matchdiv.Graph, parent: Edges, rng: Random) -> Edges:
    """Draw α from 1 to m/2 with a chance like α^−1.5, and flip each bit with the chance α/m."""
    most = max(1, graph.edges // 2)
    (alpha,) = rng.choices(range(1, most + 1), cum_weights=cumulative_weights(most))
    chance = alpha / graph.edges
    return parent ^ {edge for edge in graph.edge_list if rng.random() < chance}


matchdiv.register_mutation("heavy-tail", heavy_tail)
