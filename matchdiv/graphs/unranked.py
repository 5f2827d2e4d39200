"""Allowing the pairs that were left blank, at a value of their own."""

import numpy as np

from ..base.arrays import FREE
from ..base.errors import InputError
from ..base.limits import check_size
from ..base.text import counted
from ..base.types import Ints
from .graph import Graph
from .values import Values, swamping

NO_VALUES = "--unranked needs ranks, or --values cost or --values score"


def with_unranked(graph: Graph, value: float, refused: Ints, among: Ints | None = None) -> Graph:
    """Return the graph with every pair that is neither an edge nor ``refused``, at that value.

    ``refused`` has pairs of vertices. With ``among``, only pairs at those vertices are added.
    """
    if not (values := graph.values):
        raise InputError(NO_VALUES, "unranked")
    n, left, names = graph.vertices, graph.left_size, np.array(graph.all_names, dtype=object)
    check_size(n, n * (n - 1) // 2 if left is None else left * (n - left))
    if left is None:
        low, high = np.triu_indices(n, 1)
    else:
        low, high = np.indices((left, n - left)).reshape(2, -1) + np.array([[0], [left]])
    edges = graph.edge_numbers(low, high)
    is_blank = (edges < 0) & ~np.isin(low * n + high, refused.min(axis=1) * n + refused.max(axis=1))
    is_blank &= (graph.places[low] > 0) & (graph.places[high] > 0)
    if not "".join(names).isdecimal():  # a name on both sides is one person, but a number is not
        is_blank &= names[low] != names[high]
    if among is not None:
        is_blank &= np.isin(low, among) | np.isin(high, among)
    kept, sign = is_blank | (edges >= 0), 1 if values.kind == "cost" else -1
    numbers = np.where(is_blank, value, sign * values.costs[edges] / 10.0**values.decimals)[kept]
    if swamping(numbers, n).any():
        raise InputError(
            f"--unranked {value:g} would round the other {values.kind}s away", "unranked"
        )
    notes = [note for note in graph.notes if "isolated vert" not in note]
    notes.append(f"{counted(int(is_blank.sum()), 'blank pair')} allowed, at {value:g}")
    origin = graph.origin
    if origin.unranked is None:
        ranked = frozenset(graph.named_pairs(np.arange(graph.edges)))
        origin = origin._replace(unranked=value, ranked=ranked)
    return Graph(
        n,
        low[kept],
        high[kept],
        title=graph.title,
        names=graph.all_names,
        left_size=left,
        format=graph.format,
        values=Values.of(values.kind, numbers, n, notes),
        notes=notes,
        capacities=graph.places,
        origin=origin,
    )


def is_unranked(graph: Graph, edge: int) -> bool:
    """Tell whether an edge is possible only because blank pairs were allowed. FREE is not."""
    if graph.origin.unranked is None or edge == FREE:
        return False
    return tuple(map(graph.name, graph.ends[edge].tolist())) not in graph.origin.ranked
