"""Closing in on the optimum from both sides: a bound from above, a population from below."""

from __future__ import annotations

from collections.abc import Callable
from math import inf
from time import monotonic
from typing import TYPE_CHECKING

import numpy as np

from ..base.arrays import distinct_rows, total_diversity
from ..base.limits import MAX_ITERATIONS
from ..base.types import Ints
from ..engines.factory import make_engine
from ..engines.interface import Stop
from ..graphs.graph import Graph
from ..graphs.random_matching import random_maximum_matching
from ..model.config import Config
from .closed_forms import best_diversity, best_population
from .known import disjoint_bound, known_optimum
from .twins import separate_twins

if TYPE_CHECKING:
    from .least_overlap import Piece

_LARGEST_PROGRAM = 400_000  # usable edges × μ
_LARGEST_PIECE = 15_000  # vertices: a weighted matching takes quadratic time
_SWEEP_WORK = 30_000_000  # sweeps × μ × vertices², for one piece
_MOST_SWEEPS = 24
_FEW_MATCHINGS = 2_000
_LISTED_CELLS = 400_000
_LISTING_WORK = 30_000_000  # searches × edges
_EVOLUTION_CHUNKS = 40
_RESERVE = 10.0  # seconds


class Search:
    """``run`` spends a fixed effort; ``persist`` goes on to the deadline."""

    def __init__(
        self, graph: Graph, mu: int, seconds: float = inf, report: Callable[[Search], object] = id
    ) -> None:
        """``report`` hears of each better bound or population."""
        self.graph, self.mu, self._report = graph, mu, report
        self.bound = (known_optimum(graph, mu) or disjoint_bound(graph, mu)).value
        self.population = graph.matching[None, :]  # distinct members
        self.diversity = 0
        self._deadline = monotonic() + seconds
        self._rng = np.random.default_rng(0)
        self._pieces: list[Piece] = []

    @property
    def proved(self) -> bool:
        return self.diversity == self.bound

    def seconds_left(self) -> float:
        return self._deadline - monotonic()

    def run(self) -> None:
        graph, mu = self.graph, self.mu
        if (written := best_population(graph.family, mu)) is not None:
            self.offer(written)
            return
        if mu > 1 and graph.bipartite:
            from .flow import bipartite_optimum

            population, bound = bipartite_optimum(graph, mu)
            self.tighten(bound)
            self.offer(separate_twins(population, self._rng))
        elif mu > 1:
            self._relax()
            for piece in self._pieces:
                for _ in range(min(_MOST_SWEEPS, _SWEEP_WORK // (mu * piece.size**2))):
                    if piece.excess:
                        piece.sweep(self._rng, self.seconds_left)
            self._offer_pieces()
        if not self.proved or len(self.population) < mu:
            self.list_matchings()

    def persist(self) -> None:
        while not self.proved and self.seconds_left() > 0:
            unfinished = [p for p in self._pieces if p.excess and p.size <= _LARGEST_PIECE]
            for piece in unfinished:
                piece.sweep(self._rng, self.seconds_left)
            if unfinished:
                self._offer_pieces()
            if not unfinished or self._pieces[-1].size > _LARGEST_PIECE:
                self.evolve()

    def offer(self, population: Ints) -> None:
        """Keep a population that has more members, or as many and more diversity."""
        distinct = distinct_rows(population)
        diversity = total_diversity(distinct)
        if (len(distinct), diversity) > (len(self.population), self.diversity):
            self.population, self.diversity = distinct, diversity
            self._report(self)

    def tighten(self, bound: int) -> None:
        if bound < self.bound:
            self.bound = bound
            self._report(self)

    def _offer_pieces(self) -> None:
        from .least_overlap import assemble

        if self._pieces:
            self.offer(separate_twins(assemble(self.graph, self._pieces), self._rng))

    def _relax(self) -> None:
        from .flow import double_cover_bound
        from .gallai_edmonds import decompose
        from .least_overlap import make_pieces
        from .polytope import relax

        graph, mu = self.graph, self.mu
        shape = decompose(graph)
        if len(shape.usable) * mu <= _LARGEST_PROGRAM:
            reserve = min(self.seconds_left() / 2, _RESERVE)  # for the population
            relaxed = relax(graph, shape, mu, lambda: self.seconds_left() - reserve)
            cost = int(relaxed.least_cost.sum())
            self.tighten(mu * mu * graph.matching_size - cost)
            self._pieces = make_pieces(graph, shape, mu, relaxed)
        else:
            self.tighten(double_cover_bound(graph, shape.usable, mu))

    def list_matchings(self) -> None:
        """Fill the population up to μ, and settle the matter if there are few matchings."""
        from ..graphs.blossom import Forest

        graph, mu = self.graph, self.mu
        most = max(mu, min(_FEW_MATCHINGS, _LISTED_CELLS // graph.vertices))
        listed: list[Ints] = []
        complete = False
        for searches, found in enumerate(
            Forest(graph.offsets, graph.adjacency).all_matchings(graph.matching)
        ):
            if found is not None:
                listed.append(found)
            tired = searches * graph.edges > _LISTING_WORK or self.seconds_left() <= 0
            if len(listed) > most or (tired and max(len(listed), len(self.population)) >= mu):
                break
        else:
            complete = True
        self.offer(distinct_rows(np.vstack([self.population, *listed[:mu]]))[:mu])
        if complete and len(listed) <= mu:
            self.tighten(self.diversity)
        elif complete:
            from .exhaustive import best_choice

            if choice := best_choice(graph, np.array(listed), mu, self.seconds_left()):
                self.offer(choice[0])
                self.tighten(choice[1])

    def guess(self) -> None:
        """A population without any solver, however little time there is: random matchings."""
        graph, lacking = self.graph, self.mu - len(self.population)
        if lacking and not self.proved and best_diversity(graph.family, 1) is None:
            drawn = (random_maximum_matching(graph, self._rng) for _ in range(lacking))
            self.offer(np.array([*self.population, *drawn]))
            if len(self.population) < self.mu:
                self.list_matchings()

    def evolve(self) -> None:
        """The algorithms themselves see twins, which the flow and the relaxation do not."""
        for algorithm in ("walk", "ea"):
            if self.seconds_left() <= 0 or self.proved:
                return
            config = Config(algorithm=algorithm, mu=self.mu, seed=int(self._rng.integers(2**62)))
            engine = make_engine(self.graph, config, self.population)
            for _ in range(_EVOLUTION_CHUNKS):
                if self.seconds_left() > 0:
                    engine.advance(Stop(MAX_ITERATIONS, self.bound, 2**62))
            if engine.diversity > self.diversity:
                self.offer(engine.population())
