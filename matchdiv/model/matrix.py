"""The paper's matrix M: which vertices head its columns, and how a change reads in it."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..base.arrays import FREE, edge
from ..base.types import Edge, Ints
from ..graphs.families import PathGraph
from ..graphs.graph import Graph


def is_path(graph: Graph) -> bool:
    return isinstance(graph.family, PathGraph)


@lru_cache(maxsize=4)
def column_vertices(graph: Graph) -> Ints:
    """Return the vertices that head the matrix's columns.

    They are R on the paper's graphs, the side with fewer places on other bipartite graphs, and
    otherwise every vertex that has an edge.
    """
    whole = graph.unrestricted  # so that a pin or a ban moves no column
    if whole.family and whole.left_size:
        return np.arange(whole.left_size, whole.vertices)
    connected, right = whole.degrees > 0, whole.on_right
    if right is None:
        return np.flatnonzero(connected)
    sides = np.flatnonzero(connected & right), np.flatnonzero(connected & ~right)
    return min(sides, key=lambda side: int(np.maximum(1, graph.places[side]).sum()))


@lru_cache(maxsize=4)
def partner_vertices(graph: Graph) -> Ints:
    """Return the vertices that can stand in a cell of the matrix."""
    whole = graph.unrestricted
    connected = np.flatnonzero(whole.degrees)
    return np.setdiff1d(connected, column_vertices(graph)) if whole.bipartite else connected


def column_of(graph: Graph, vertex: int) -> int | None:
    columns = column_vertices(graph)
    index = int(columns.searchsorted(vertex))
    return index if index < len(columns) and columns[index] == vertex else None


def moves(graph: Graph, before: Ints, after: Ints) -> list[tuple[int, int, int]]:
    """List (column's vertex, old partner, new partner) wherever two members differ."""
    columns = column_vertices(graph)
    changed = columns[before[columns] != after[columns]]
    return list(zip(*(a.tolist() for a in (changed, before[changed], after[changed])), strict=True))


class Exchange(NamedTuple):
    """The alternating paths and cycles in which a member differs from its parent."""

    row: int
    parent: int
    left: list[Edge]
    came: list[Edge]

    @classmethod
    def between(cls, before: Ints, after: Ints, row: int, parent: int) -> "Exchange":
        moved = np.flatnonzero(before != after).tolist()
        left, came = (
            sorted({edge(v, int(mate[v])) for v in moved if mate[v] != FREE})
            for mate in (before, after)
        )
        return cls(row, parent, left, came)

    @property
    def vertices(self) -> list[int]:
        """The vertices of the exchange, in order along its paths and cycles."""
        beside: dict[int, list[int]] = {}
        for u, v in (*self.came, *self.left):
            beside.setdefault(u, []).append(v)
            beside.setdefault(v, []).append(u)
        order: dict[int, None] = {}
        for start in sorted(beside, key=lambda v: len(beside[v])):
            ahead = [start]
            while ahead := [v for v in ahead if v not in order]:
                order[ahead[0]] = None
                ahead = beside[ahead[0]]
        return list(order)


def parity_counts(mate: Ints) -> tuple[int, int]:
    """Count the even and the odd edges of a path's matching: i and j of the paper's E^i O^j."""
    on = mate[:-1] == np.arange(1, len(mate))
    return int(np.count_nonzero(on[::2])), int(np.count_nonzero(on[1::2]))


def pair_name(graph: Graph, ends: Edge) -> str:
    """Name a pair as in "r1–l12". If the graph has sides, the column's vertex comes first."""
    turned = graph.left_size is not None and column_of(graph, ends[0]) is None
    return "–".join(map(graph.name, ends[::-1] if turned else ends))


def partner_names(graph: Graph, partners: Iterable[int], free: str = "") -> list[str]:
    return [free if partner == FREE else graph.name(partner) for partner in partners]
