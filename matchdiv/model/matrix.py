"""The paper's matrix M: which vertices head its columns, and how a change reads in it."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from ..base.arrays import FREE
from ..base.types import Ints
from ..graphs.families import PathGraph
from ..graphs.graph import Graph


def is_path(graph: Graph) -> bool:
    return isinstance(graph.family, PathGraph)


@lru_cache(maxsize=4)
def column_vertices(graph: Graph) -> Ints:
    """R on the paper's graphs; a file's smaller side; or, without sides, every vertex."""
    if graph.family and graph.left_size:
        return np.arange(graph.left_size, graph.vertices)
    connected, right = graph.degrees > 0, graph.on_right
    if right is None:
        return np.flatnonzero(connected)
    return min(np.flatnonzero(connected & right), np.flatnonzero(connected & ~right), key=len)


@lru_cache(maxsize=4)
def partner_vertices(graph: Graph) -> Ints:
    """Those that can stand in a cell."""
    connected = np.flatnonzero(graph.degrees)
    return np.setdiff1d(connected, column_vertices(graph)) if graph.bipartite else connected


def column_of(graph: Graph, vertex: int) -> int | None:
    columns = column_vertices(graph)
    index = int(columns.searchsorted(vertex))
    return index if index < len(columns) and columns[index] == vertex else None


def moves(graph: Graph, before: Ints, after: Ints) -> list[tuple[int, int, int]]:
    """(column's vertex, old partner, new partner) wherever two members differ."""
    columns = column_vertices(graph)
    changed = columns[before[columns] != after[columns]]
    return list(zip(*(a.tolist() for a in (changed, before[changed], after[changed])), strict=True))


def parity_counts(mate: Ints) -> tuple[int, int]:
    """(i, j) of a path's E^i O^j."""
    on = mate[:-1] == np.arange(1, len(mate))
    return int(np.count_nonzero(on[::2])), int(np.count_nonzero(on[1::2]))


def partner_names(graph: Graph, partners: Iterable[int], free: str = "") -> list[str]:
    return [free if partner == FREE else graph.name(partner) for partner in partners]
