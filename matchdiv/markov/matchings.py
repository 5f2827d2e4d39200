"""Every matching that a population may hold, numbered."""

from functools import cached_property

import numpy as np

from ..base.types import Ints
from ..graphs.families import Clique, Complete, Cycle
from ..model.config import Config
from ..model.problem import Problem
from ..optimum.exhaustive.listing import all_members
from .size import MOST_EDGES, counted_matchings, size_of, too_large

_LISTING_WORK = 60_000_000  # in edges visited: some seconds


class Matchings:
    def __init__(self, problem: Problem, config: Config, share_of_limits: float = 1) -> None:
        self.graph = graph = problem.graph
        known = counted_matchings(graph.family)
        # A user's measure need not share the graph's symmetries.
        is_symmetric = config.mu > 1 and not config.has_own_measure
        self.symmetries = symmetries = known[1] if known and is_symmetric else 0
        if (
            known
            and (size := size_of(graph, config, known[0], symmetries)).share_of_limits
            > share_of_limits
        ):
            raise too_large(size, graph, at_least=known[0] > 10**600)
        if graph.edges > MOST_EDGES:
            size = size_of(graph, config, known[0] if known else 1, symmetries)
            raise too_large(
                size, graph, not known, f"the graph is past the limit of {MOST_EDGES:,} edges"
            )
        members, spent = [], 0
        for member, work in all_members(problem):
            members += [] if member is None else [member]
            spent += work
            size = size_of(graph, config, len(members), symmetries)
            if size.share_of_limits > share_of_limits:
                raise too_large(size, graph, at_least=True)
            if known and len(members) == known[0]:
                break
            if spent > _LISTING_WORK * share_of_limits:
                raise too_large(size, graph, True, "listing the others would take too long")
        self.size, self.count = size, len(members)
        self.edges: Ints = np.array(members)  # [matching, i]: the numbers of its edges
        self.mates: Ints = np.array([graph.mate_of(member) for member in members])
        self._numbers = {mate.tobytes(): number for number, mate in enumerate(self.mates)}

    def numbers_of(self, mates: Ints) -> Ints:
        return np.array([self._numbers[mate.tobytes()] for mate in mates.astype(self.mates.dtype)])

    @cached_property
    def distances(self) -> Ints:
        """The matrix of the distances between the matchings."""
        has = np.zeros((self.count, self.graph.edges), dtype=np.float32)
        np.put_along_axis(has, self.edges, 1, axis=1)
        distances: Ints = 2 * (self.edges.shape[1] - has @ has.T).astype(np.int32)
        return distances

    def moves(self) -> list[Ints]:
        """Return generators of the graph's symmetries, each as a permutation of the matchings."""
        every = np.arange(self.graph.vertices)
        match self.graph.family:
            case Complete(left, _):
                sides = [every[:left], every[left:]]
            case Clique():
                sides = [every]
            case family:
                assert isinstance(family, Cycle)
                return [self._mapped(np.roll(every, 1)), self._mapped(every[::-1])]
        moves = []
        for part in (part for side in sides for part in (side, side[:2])):
            turned = every.copy()
            turned[part] = np.roll(part, 1)
            moves.append(self._mapped(turned))
        return moves

    def _mapped(self, vertices: Ints) -> Ints:
        images = np.empty_like(self.mates)
        images[:, vertices] = np.where(self.mates >= 0, vertices[self.mates], self.mates)
        return self.numbers_of(images)
