"""The mutations of ``model/algorithms``, at the cost of the vertices that they touch."""

from collections.abc import Callable, Collection
from functools import cache
from random import Random

from ..base.arrays import FREE
from ..base.types import Edge, EdgeSet
from ..graphs.graph import Graph
from ..model.algorithms.algorithm import Algorithm
from ..model.algorithms.alternating_walk import WALK_STEPS_PER_VERTEX
from ..model.algorithms.mutation import Chosen, each_with_probability
from .quick_members import Mate, Member, as_edges

# The offspring's edges and what the mutation drew. Few are ever asked for, so they come on demand.
Story = Callable[[], tuple[EdgeSet, Chosen]]
Offspring = tuple[Member | None, Story]  # None stands for anything but a maximum matching
QuickMutation = Callable[[Member, Random], Offspring]


def _overlaid(mate: Mate, changed: dict[int, int]) -> Mate:
    mate = mate.copy()
    for v, w in changed.items():
        mate[v] = w
    return mate


def _swapped(mate: Mate, removed: Collection[Edge], added: Collection[Edge]) -> Member | None:
    """Swap some edges of a maximum matching for as many others. Return None if any collide."""
    changed = {int(v): FREE for edge in removed for v in edge}
    for edge in added:
        u, v = map(int, edge)  # a user's vertices may be NumPy's numbers
        if changed.get(u, mate[u]) != FREE or changed.get(v, mate[v]) != FREE:
            return None
        changed[u], changed[v] = v, u
    return Member(_overlaid(mate, changed))


class Mutations:
    """The mutations on one graph, at one rate."""

    def __init__(self, graph: Graph, algorithm: Algorithm, rate: float) -> None:
        self._graph, self._rate, self._size = graph, rate, graph.matching_size
        self._vertices = range(graph.vertices)
        self._neighbours = cache(graph.neighbours)
        self._exits: list[tuple[int, int, list[int]] | None] = [None] * graph.vertices
        self._propose = algorithm.propose
        self._own_graph = graph.private_copy() if algorithm.propose else graph
        self._known_edges: set[Edge] = set()

    def bit_flips(self, parent: Member, rng: Random) -> Offspring:
        graph, mate = self._graph, parent.mate
        flips = each_with_probability(graph.edge_list, self._rate / graph.edges, rng)
        offspring = None if flips else parent
        removed = [(u, v) for u, v in flips if mate[u] == v]
        if flips and 2 * len(removed) == len(flips):
            offspring = _swapped(mate, removed, [(u, v) for u, v in flips if mate[u] != v])
        return offspring, lambda: (parent.edges.symmetric_difference(flips), flips)

    def two_phase(self, parent: Member, rng: Random) -> Offspring:
        chosen = each_with_probability(self._vertices, self._rate / len(self._vertices), rng)
        if not chosen:
            return parent, lambda: (parent.edges, chosen)
        changed: dict[int, int] = {}
        mate, missing = parent.mate, 0
        for v in chosen:
            if v not in changed and (w := mate[v]) != FREE:
                changed[v] = changed[w] = FREE
                missing += 1
        if len(chosen) > 1:
            rng.shuffle(chosen)
        partner, is_clone = changed.get, True
        for v in chosen:
            if partner(v, FREE) == FREE and (  # a chosen vertex is in ``changed``, or was exposed
                free := [w for w in self._neighbours(v) if partner(w, mate[w]) == FREE]
            ):
                w = rng.choice(free)
                changed[v], changed[w] = w, v
                missing -= 1
                is_clone = is_clone and w == mate[v]
        if missing:
            return None, lambda: (as_edges(_overlaid(mate, changed)), chosen)
        offspring = parent if is_clone else Member(_overlaid(mate, changed))
        return offspring, lambda: (offspring.edges, chosen)

    def walk(self, parent: Member, rng: Random) -> Offspring:
        walkers: list[int] = []
        mate = parent.mate.copy()
        has_arrived = self.walk_in_place(mate, rng, walkers)
        return Member(mate) if has_arrived else None, lambda: (as_edges(mate), walkers)

    def walk_in_place(self, mate: Mate, rng: Random, walkers: list[int]) -> bool:
        """Apply the alternating walk. Return False if it ran out of steps, one edge short."""
        walker = self._matched_vertex(mate, rng.randrange(2 * self._size))
        lost = mate[walker]
        mate[lost] = FREE
        exits, draw = self._exits, rng.getrandbits
        for _ in range(WALK_STEPS_PER_VERTEX * len(mate)):
            walkers.append(walker)
            count, bits, around = exits[walker] or self._find_exits(walker)
            while (index := draw(bits)) >= count:  # as rng.choice draws, without its two calls
                pass
            taken = around[index]
            if taken >= lost:  # the neighbours ascend, and the lost one is left out
                taken = around[index + 1]
            displaced = mate[taken]
            mate[walker] = taken
            mate[taken] = walker
            if displaced == FREE:
                return True
            walker, lost = displaced, taken
        mate[walker] = FREE
        return False

    def _matched_vertex(self, mate: Mate, rank: int) -> int:
        """Return the matched vertex that has ``rank`` matched vertices below it."""
        vertex, exposed = rank, -1
        for _ in range(len(mate) - 2 * self._size):
            exposed = mate.index(FREE, exposed + 1)
            if exposed > vertex:
                break
            vertex += 1
        return vertex

    def _find_exits(self, vertex: int) -> tuple[int, int, list[int]]:
        """Return the number of a walker's choices, that number's bits, and the neighbours."""
        around = self._graph.neighbours(vertex)
        if len(around) == 1:  # the only way is back
            around *= 2
        self._exits[vertex] = exits = len(around) - 1, (len(around) - 1).bit_length(), around
        return exits

    def own(self, parent: Member, rng: Random) -> Offspring:
        assert self._propose
        before = parent.edges
        edges, added, in_order = self._propose(self._own_graph, before, rng, self._known_edges)
        offspring = None
        if len(edges) == self._size and (offspring := _swapped(parent.mate, before - edges, added)):
            offspring.edges = frozenset(iter(in_order))
        return offspring, lambda: (edges, sorted(edges ^ before))
