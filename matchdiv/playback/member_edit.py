"""A member being changed by hand. On the way it may be any set of edges."""

import numpy as np

from ..base.arrays import FREE, edge, edges_of, mate_from_edges
from ..base.types import Edge, Ints
from ..model import definitions
from ..model.problem import Problem


class MemberEdit:
    def __init__(self, problem: Problem, population: Ints, row: int) -> None:
        self._problem, self._graph = problem, problem.graph
        members = [frozenset(edges_of(mate)) for mate in population]
        self._states = [list(edges_of(population[row]))]  # the newest edge is last
        self._others = members[:row] + members[row + 1 :]
        self._diversity_before = problem.measure.of_edge_sets(members)

    @property
    def edges(self) -> list[Edge]:
        return self._states[-1]

    @property
    def differs(self) -> bool:
        return set(self.edges) != set(self._states[0])

    @property
    def fitness(self) -> int:
        return definitions.fitness(self.edges)

    @property
    def collisions(self) -> int:
        return definitions.collisions(self.edges)

    @property
    def is_maximum(self) -> bool:
        return self.fitness == self._graph.matching_size

    @property
    def cost(self) -> int:
        ends = np.array(self.edges, dtype=np.int64).reshape(-1, 2)
        return int(self._problem.costs[self._graph.edge_numbers(*ends.T)].sum())

    @property
    def is_admitted(self) -> bool:
        return self.is_maximum and self._problem.admits(self.mate())

    @property
    def diversity(self) -> float:
        """The diversity with the edited member in its place."""
        before = [*self._others, frozenset(self._states[0])]
        after = [*self._others, frozenset(self.edges)]
        return self._problem.measure.after_replacing(-1, before, after, self._diversity_before)

    def colliding(self) -> set[int]:
        """The ends of the edges that share a vertex."""
        crowded = set(definitions.crowded_vertices(self.edges))
        return {end for ends in self.edges if crowded & set(ends) for end in ends}

    def mate(self) -> Ints:
        """Return the edges as a mate array, as far as colliding edges allow.

        Where edges collide, a vertex shows an edge whose smaller end it is, if it has one.
        """
        mate, colliding = mate_from_edges(self._graph.vertices, self.edges), self.colliding()
        clashes = [(u, v) for u, v in self.edges if u in colliding]
        for u, v in (*(ends[::-1] for ends in clashes), *clashes):
            mate[u] = v
        return mate

    def assign(self, vertex: int, partner: int) -> None:
        kept = [ends for ends in self.edges if vertex not in ends]
        self._states.append(kept if partner == FREE else [*kept, edge(vertex, partner)])

    def turn(self, vertex: int, step: int) -> None:
        """Give the vertex its next (+1) or previous (−1) neighbour, or after the last one none."""
        options = [*self._graph.neighbours(vertex), FREE]
        present = next(
            (sum(ends) - vertex for ends in reversed(self.edges) if vertex in ends), FREE
        )
        self.assign(vertex, options[(options.index(present) + step) % len(options)])

    def flip(self, ends: Edge) -> None:
        kept = [other for other in self.edges if other != ends]
        self._states.append(kept if ends in self.edges else [*kept, ends])

    def undo(self) -> None:
        del self._states[max(1, len(self._states) - 1) :]
