"""The graph type that the whole library works on.

Here a *member* is an array of edge numbers, ascending: a largest set of edges that holds the pinned
ones and keeps to the capacities. Without capacities, that is a maximum matching.
"""

from collections.abc import Sequence
from copy import copy, deepcopy
from functools import cached_property

import numpy as np

from ..base.arrays import edges_of, ends_of, mate_from_ends
from ..base.errors import InputError
from ..base.limits import check_size
from ..base.text import amount, counted, listed
from ..base.types import Bools, Edge, Ints
from .families import Family
from .origin import Origin
from .values import Values

NamedMatching = list[tuple[str, str]]
NO_EDGES = np.empty(0, dtype=np.int64)
_MUTABLE = (list, np.ndarray)


class Graph:
    """A simple undirected graph, with the user's names for its vertices.

    Get one from ``load_graph``, and do not change it. Vertices are numbered from 0, and an edge is
    a pair of vertex numbers with the smaller first. The constructor, and attributes other than
    those below, are internal.

    Attributes
    ----------
    vertices : int
        The number of vertices.
    edges : int
        The number of edges.
    bipartite : bool
        True if the vertices fall into two sides, with no edge inside a side.
    matching_size : int
        The number of edges in a maximum matching.
    title : str
        A short name for the graph, such as ``"K(4,3)"`` or a file's name.
    format : str
        The format that the graph was read from, or ``"generated"``.
    summary : str
        One line on what was read.
    notes : tuple of str
        What was guessed or left out in reading.
    edge_list : list of (int, int)
        All edges.

    Examples
    --------
    >>> from matchdiv import load_graph
    >>> graph = load_graph([("Ana", "Gate"), ("Ana", "Tea"), ("Ben", "Tea")])
    >>> graph.vertices, graph.edges, graph.bipartite, graph.matching_size
    (4, 3, True, 2)
    >>> graph.edge_list
    [(0, 2), (0, 3), (1, 3)]
    >>> graph.name(0), [graph.name(v) for v in graph.neighbours(0)]
    ('Ana', ['Gate', 'Tea'])
    """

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
        values: Values | None = None,
        capacities: Ints | None = None,
        origin: Origin | None = None,
        pinned: Ints = NO_EDGES,
        unrestricted: "Graph | None" = None,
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
        self.origin = origin or Origin()
        self.values = values
        self._places = capacities  # kept even if none is above 1, since some may be 0
        self.capacities = capacities if capacities is not None and capacities.max() > 1 else None
        self.pinned = pinned
        self._unrestricted = unrestricted

    @classmethod
    def generate(cls, family: Family, values: str = "cost") -> "Graph":
        numbers = family.numbers()
        return cls(
            family.vertices,
            *family.ends(),
            title=family.title,
            left_size=family.left_size,
            family=family,
            values=None if numbers is None else Values.of(values, numbers, family.vertices, []),
        )

    @property
    def unrestricted(self) -> "Graph":
        """The graph as it was before pins, bans and capacities were applied."""
        return self._unrestricted or self

    def bare(self) -> "Graph":
        """Return a copy for another process, without names but with the sides and a best member."""
        bare = Graph(
            self.vertices,
            self.low,
            self.high,
            title="",
            left_size=self.left_size,
            values=self.values,
            capacities=self.capacities,
            pinned=self.pinned,
        )
        bare.on_right, bare.best_member = self.on_right, self.best_member
        return bare

    def private_copy(self) -> "Graph":
        """Return a copy for a user's function, which may shuffle or change it without harm."""
        own = copy(self)
        vars(own).update({k: copy(v) for k, v in vars(self).items() if isinstance(v, _MUTABLE)})
        own.values = deepcopy(self.values)
        return own

    def __repr__(self) -> str:
        return f"<Graph {self.title}: {self.vertices} vertices, {self.edges} edges>"

    def name(self, vertex: int) -> str:
        """Return the user's name for the vertex with this number."""
        if self.names is not None:
            return self.names[vertex]
        if self.family:
            return self.family.name(vertex)
        left = self.left_size
        return str(vertex + 1 if left is None or vertex < left else vertex + 1 - left)

    @property
    def summary(self) -> str:
        """One line on what was read: the vertices of each side, the pairs, and unused columns."""
        left, nouns, unused = self.left_size, self.origin.nouns, self.origin.unused
        sides = (
            [range(self.vertices)] if left is None else [range(left), range(left, self.vertices)]
        )
        parts = []
        for side, noun in zip(sides, nouns, strict=False):
            names = [self.name(vertex)[:30] for vertex in side[:2]]
            if len(side) > 2:
                names.append("…")
            places = int(self.places[side.start : side.stop].sum())
            room = f" with {counted(places, 'place')}" if places != len(side) else ""
            parts.append(f"{counted(len(side), *noun)} ({', '.join(names)}){room}")
        valued = f" with {self.values.kind}s" if self.values else ""
        parts.append(counted(self.edges, "possible pair") + valued)
        return ", ".join(parts) + (
            f"; not used: {listed(list(dict.fromkeys(unused)))}" if unused else ""
        )

    def label(self, vertex: int) -> str:
        """Return the vertex's name, with its side if the other side has that name too."""
        name, left = self.name(vertex), self.left_size
        if left is None or name not in self.shared_names:
            return name
        return f"{name} ({'left' if vertex < left else 'right'})"

    def edge_label(self, edge: int) -> str:
        """Return an edge as "Ana – Gate"."""
        return " – ".join(map(self.name, self.ends[edge].tolist()))

    @property
    def example(self) -> str:
        """The first edge, with its value if it has one: "Ana – Gate at 1,250"."""
        value = f" at {amount(self.values.number(self.values.costs[0]))}" if self.values else ""
        return self.edge_label(0) + value

    @cached_property
    def shared_names(self) -> set[str]:
        """The names that stand on both sides, as those of givers and receivers do."""
        if self.family or self.left_size is None:
            return set()
        names = self.all_names
        return set(names[: self.left_size]).intersection(names[self.left_size :])

    def sorted_ends(self, edges: Ints) -> Ints:
        ends = self.ends[edges]
        return ends[np.argsort(ends[:, 0].astype(np.int64) << 32 | ends[:, 1])]

    def named_pairs(self, edges: Ints) -> NamedMatching:
        low, high = self.sorted_ends(edges).T.tolist()
        name = self.all_names.__getitem__ if 8 * len(edges) > self.vertices else self.name
        return list(zip(map(name, low), map(name, high), strict=True))

    @cached_property
    def all_names(self) -> Sequence[str]:
        return self.names or list(map(self.name, range(self.vertices)))

    def named(self, mate: Ints) -> NamedMatching:
        return [(self.name(u), self.name(v)) for u, v in edges_of(mate)]

    @cached_property
    def edge_list(self) -> list[Edge]:
        """All edges, each as two vertex numbers with the smaller first."""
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

    def around(self, vertex: int) -> Ints:
        return self.adjacency[self.offsets[vertex] : self.offsets[vertex + 1]]

    def arcs_from(self, vertices: Ints) -> tuple[Ints, Ints]:
        """Return the edges at these vertices as two arrays: the given ends, and the other ends."""
        degrees = self.degrees[vertices]
        skipped = self.offsets[vertices] - (np.cumsum(degrees) - degrees)
        slots = np.arange(degrees.sum()) + np.repeat(skipped, degrees)
        return np.repeat(vertices, degrees), self.adjacency[slots]

    def neighbours(self, vertex: int) -> list[int]:
        """Return the numbers of the vertices that share an edge with this one, ascending."""
        found: list[int] = self.around(vertex).tolist()
        return found

    @cached_property
    def _sorted_keys(self) -> tuple[Ints, Ints]:
        keys = self.low.astype(np.int64) << 32 | self.high
        order = np.argsort(keys, kind="stable")
        return keys[order], order

    def edge_numbers(self, low: Ints, high: Ints) -> Ints:
        """Return the number of each edge (low, high), or −1 for a pair that is no edge."""
        keys, order = self._sorted_keys
        wanted = low.astype(np.int64) << 32 | high
        place = np.minimum(np.searchsorted(keys, wanted), self.edges - 1)
        return np.where(keys[place] == wanted, order[place], -1)

    @cached_property
    def on_right(self) -> Bools | None:
        """The mask of the vertices on the second side, or None if the graph is not bipartite."""
        if self.left_size is not None:
            return np.arange(self.vertices) >= self.left_size
        if self._unrestricted and self._unrestricted.bipartite:
            return self._unrestricted.on_right
        from .bipartite import two_colouring

        return two_colouring(self.vertices, self.low, self.high)

    @property
    def bipartite(self) -> bool:
        """True if the vertices fall into two sides, with no edge inside a side."""
        return self.on_right is not None

    def oriented(self) -> tuple[Ints, Ints]:
        """A bipartite graph's edges as (left ends, right ends)."""
        assert self.on_right is not None
        turned = self.on_right[self.low]
        return np.where(turned, self.high, self.low), np.where(turned, self.low, self.high)

    @cached_property
    def matching(self) -> Ints:
        """One fixed maximum matching: the paper's start. With values, a best one."""
        assert self.capacities is None
        if self.values or "best_member" in vars(self):
            return self.mate_of(self.best_member)
        if self.family and (ends := self.family.paper_matching()):
            return mate_from_ends(self.vertices, *ends)
        from .bipartite import bipartite_matching, is_wide_mesh

        if not self.bipartite or is_wide_mesh(self.degrees, self.low, self.high):
            from .blossom import Forest

            return Forest(self.offsets, self.adjacency).maximum_matching()
        partner = bipartite_matching(self.vertices, *self.oriented())
        matched = np.flatnonzero(partner >= 0)
        return mate_from_ends(self.vertices, matched, partner[matched])

    @cached_property
    def matching_size(self) -> int:
        """The number of edges in a maximum matching, under any pins, bans and capacities."""
        if self.values or self.capacities is not None:
            return len(self.any_best_member)
        return int(np.count_nonzero(self.matching >= 0)) // 2

    @property
    def places(self) -> Ints:
        """Each vertex's capacity."""
        return np.ones(self.vertices, dtype=np.int64) if self._places is None else self._places

    @cached_property
    def room(self) -> Ints:
        """The most pairs that each vertex can be in."""
        return np.minimum(self.degrees, self.places)

    def load(self, edges: Ints) -> Ints:
        """Count, for each vertex, how many of these edges it is in."""
        return np.bincount(self.ends[edges].ravel(), minlength=self.vertices)

    def mate_of(self, member: Ints) -> Ints:
        return mate_from_ends(self.vertices, *self.ends[member].T)

    def member_of(self, mate: Ints) -> Ints:
        return np.sort(self.edge_numbers(*ends_of(mate)))

    def cost_of(self, mate: Ints) -> int:
        return int(self.values.costs[self.member_of(mate)].sum()) if self.values else 0

    @cached_property
    def best_member(self) -> Ints:
        if not self.values and self.capacities is None:
            return self.member_of(self.matching)
        prices = self.values.costs if self.values else np.zeros(self.edges, dtype=np.int64)
        return self.cheapest(prices, self.pinned)

    @cached_property
    def any_best_member(self) -> Ints:
        """A member as good as ``best_member``, which on a dense graph is found much sooner.

        Runs start from ``best_member``, since a seed's run depends on how ties are broken.
        """
        if self.values and not self.bipartite:
            from .weighted_blossom import is_dense

            if is_dense(self.vertices, self.edges):
                return self.cheapest(self.values.costs, self.pinned, any_tie=True)
        return self.best_member

    @cached_property
    def best_cost(self) -> int:
        return int(self.values.costs[self.any_best_member].sum()) if self.values else 0

    def cheapest(
        self, prices: Ints, fixed: Ints = NO_EDGES, banned: Ints = NO_EDGES, any_tie: bool = False
    ) -> Ints:
        """Return the cheapest largest edge set that has all ``fixed`` and no ``banned`` edges.

        ``any_tie`` allows a shortcut on dense graphs, which may choose another of equal price.
        """
        room = self.room - self.load(fixed)
        usable = (room[self.low] > 0) & (room[self.high] > 0)
        usable[fixed] = usable[banned] = False
        edges = np.flatnonzero(usable)
        if not len(edges):
            return np.sort(fixed)
        if self.on_right is None:
            from .weighted_blossom import heaviest_from_the_top, heaviest_matching

            weights = prices.max() + 1 - prices[edges]
            heaviest = heaviest_from_the_top if any_tie else heaviest_matching
            chosen = heaviest(self.vertices, self.ends[edges], weights)
        else:
            from .network import cheapest_assignment

            left, right = (ends[edges] for ends in self.oriented())
            chosen = cheapest_assignment(left, right, self.on_right, room, prices[edges])
        return np.sort(np.append(edges[chosen], fixed))

    def is_maximum_matching(self, mate: Ints) -> bool:
        matched = np.flatnonzero(mate >= 0)
        low, high = ends_of(mate)
        return (
            len(matched) == 2 * len(low) == 2 * self.matching_size
            and np.array_equal(mate[mate[matched]], matched)
            and bool((self.edge_numbers(low, high) >= 0).all())
        )
