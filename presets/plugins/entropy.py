"""A measure: the entropy of the edges' use. It is greatest if the members spread out evenly."""

from collections import Counter
from math import log

import matchdiv

Population = list[frozenset[tuple[int, int]]]


def entropy(graph: matchdiv.Graph, population: Population) -> float:
    uses = Counter(edge for member in population for edge in member)
    total = len(population) * graph.matching_size
    return -sum(count / total * log(count / total) for count in uses.values())


def optimum(graph: matchdiv.Graph, mu: int) -> float | None:
    """Return the optimum where it is plain: complete bipartite graphs have disjoint members."""
    size, larger_side = graph.matching_size, graph.vertices - graph.matching_size
    is_complete = graph.bipartite and graph.edges == size * larger_side
    return log(mu * size) if is_complete and mu <= larger_side else None


matchdiv.register_measure("entropy", entropy, optimum)
