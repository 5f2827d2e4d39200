"""A simple undirected graph on the vertices 0 … n−1, with the user's names for them."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ..base.arrays import edges_of, ends_of, mate_from_ends
from ..base.errors import InputError
from ..base.limits import check_size
from ..base.types import Bools, Edge, Ints
from .families import Family

NamedMatching = list[tuple[str, str]]


class Graph:
    """Made by ``load_graph``; never changed afterwards."""

    def __init__(
        self,
        vertices: int,
        low: Ints,
        high: Ints,
        *,
        title: str,
        names: Sequence[str] | None = None,
        left_size: int | None = None,
        family: Family | None = None,
        format: str = "generated",
        notes: Sequence[str] = (),
    ) -> None:
        check_size(vertices, len(low))
        if not len(low):
            raise InputError("the graph has no edges")
        self.vertices = vertices
        self.edges = len(low)
        self.ends: Ints = np.column_stack((low, high)).astype(np.int32, copy=False)
        self.low, self.high = self.ends[:, 0], self.ends[:, 1]
        self.title = title
        self.names = names
        self.left_size = left_size  # set if the source has two sides; the left is numbered first
        self.family = family
        self.format = format
        self.notes = tuple(notes)

    @classmethod
    def generate(cls, family: Family) -> "Graph":
        return cls(
            family.vertices,
            *family.ends(),
            title=family.title,
            left_size=family.left_size,
            family=family,
        )

    def __repr__(self) -> str:
        return f"<Graph {self.title}: {self.vertices} vertices, {self.edges} edges>"

    def name(self, vertex: int) -> str:
        if self.names is not None:
            return self.names[vertex]
        if self.family:
            return self.family.name(vertex)
        left = self.left_size
        return str(vertex + 1 if left is None or vertex < left else vertex + 1 - left)

    def named(self, mate: Ints) -> NamedMatching:
        return [(self.name(u), self.name(v)) for u, v in edges_of(mate)]

    @cached_property
    def edge_list(self) -> list[Edge]:
        return list(zip(self.low.tolist(), self.high.tolist(), strict=True))

    @cached_property
    def degrees(self) -> Ints:
        return np.bincount(self.ends.ravel(), minlength=self.vertices)

    @cached_property
    def max_degree(self) -> int:
        return int(self.degrees.max())

    @cached_property
    def offsets(self) -> Ints:
        """Vertex v's neighbours are ``adjacency[offsets[v]:offsets[v + 1]]``, ascending."""
        return np.append(0, np.cumsum(self.degrees)).astype(np.int32)

    @cached_property
    def adjacency(self) -> Ints:
        arcs = np.append(self.low, self.high).astype(np.int64) << 32
        arcs |= np.append(self.high, self.low)
        arcs.sort()
        return arcs.astype(np.int32)

    def neighbours(self, vertex: int) -> list[int]:
        found: list[int] = self.adjacency[self.offsets[vertex] : self.offsets[vertex + 1]].tolist()
        return found

    @cached_property
    def _sorted_keys(self) -> tuple[Ints, Ints]:
        keys = self.low.astype(np.int64) << 32 | self.high
        order = np.argsort(keys, kind="stable")
        return keys[order], order

    def edge_numbers(self, low: Ints, high: Ints) -> Ints:
        """The index of each edge, or −1 for a pair that is not one."""
        keys, order = self._sorted_keys
        wanted = low.astype(np.int64) << 32 | high
        place = np.minimum(np.searchsorted(keys, wanted), self.edges - 1)
        return np.where(keys[place] == wanted, order[place], -1)

    @cached_property
    def on_right(self) -> Bools | None:
        """Which vertices form the second side, or None if the graph is not bipartite."""
        if self.left_size is not None:
            return np.arange(self.vertices) >= self.left_size
        from .bipartite import two_colouring

        return two_colouring(self.vertices, self.low, self.high)

    @property
    def bipartite(self) -> bool:
        return self.on_right is not None

    def oriented(self) -> tuple[Ints, Ints]:
        """A bipartite graph's edges as (left ends, right ends)."""
        assert self.on_right is not None
        turned = self.on_right[self.low]
        return np.where(turned, self.high, self.low), np.where(turned, self.low, self.high)

    @cached_property
    def matching(self) -> Ints:
        """One fixed maximum matching: the paper's start."""
        if self.family and (ends := self.family.paper_matching()):
            return mate_from_ends(self.vertices, *ends)
        if not self.bipartite:
            from .blossom import Forest

            return Forest(self.offsets, self.adjacency).maximum_matching()
        from .bipartite import bipartite_matching

        partner = bipartite_matching(self.vertices, *self.oriented())
        matched = np.flatnonzero(partner >= 0)
        return mate_from_ends(self.vertices, matched, partner[matched])

    @cached_property
    def matching_size(self) -> int:
        return int(np.count_nonzero(self.matching >= 0)) // 2

    def is_maximum_matching(self, mate: Ints) -> bool:
        matched = np.flatnonzero(mate >= 0)
        low, high = ends_of(mate)
        return (
            len(matched) == 2 * len(low) == 2 * self.matching_size
            and np.array_equal(mate[mate[matched]], matched)
            and bool((self.edge_numbers(low, high) >= 0).all())
        )
