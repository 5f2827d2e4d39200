"""Counting how many people got their first, second and third choice."""

import numpy as np

from ..base.types import Ints
from ..graphs.graph import Graph
from ..graphs.sides import are_posts
from ..graphs.unranked import is_unranked

CHOICES = ("first", "second", "third", "later", "unranked")


def has_ranks(graph: Graph) -> bool:
    """Tell whether the costs are ranks: they were read as such, or each person's are 1, 2, 3, …"""
    whole = graph.unrestricted
    values, is_post = whole.values, are_posts(whole)
    if whole.origin.has_ranks:
        return True
    if not values or values.kind != "cost" or values.decimals or is_post is None:
        return False
    given = np.ones(whole.edges, dtype=bool)
    if whole.origin.unranked is not None:
        doubtful = np.flatnonzero(values.costs == whole.origin.unranked)
        given[doubtful] = [not is_unranked(whole, edge) for edge in doubtful.tolist()]
    people, costs = np.where(is_post[whole.low], whole.high, whole.low)[given], values.costs[given]
    if not 1 < costs.max() <= whole.max_degree:
        return False
    order = np.lexsort((costs, people))
    places = np.arange(len(order)) - people[order].searchsorted(people[order]) + 1
    return np.array_equal(costs[order], places)


def count_choices(graph: Graph, member: Ints) -> dict[str, int]:
    """Count a member's pairs by their rank."""
    assert graph.values
    counts = dict.fromkeys(CHOICES, 0)
    for edge in member.tolist():
        rank = graph.values.number(graph.values.costs[edge])
        kind = CHOICES[int(rank) - 1] if rank in (1, 2, 3) else "later"
        counts["unranked" if is_unranked(graph, edge) else kind] += 1
    return counts
