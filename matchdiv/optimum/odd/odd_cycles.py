"""The bound and the population on a graph that is not bipartite."""

from collections.abc import Callable

import numpy as np

from ...base.types import Ints
from ...model.problem import Problem
from .fair_uses import fairest_uses
from .gallai_edmonds import Structure, groups
from .least_overlap import Piece, assemble
from .polytope import Polytope

_LARGEST_PIECE = 15_000  # vertices: a weighted matching takes quadratic time
_SWEEP_WORK = 30_000_000  # sweeps × μ × vertices², for one piece
_MOST_SWEEPS = 24
_RESERVE = 10.0  # seconds that the bound leaves to the population, or half of all there are


class OddCycles:
    """The graph's independent pieces, each with its linear program and its part of each member."""

    def __init__(
        self, problem: Problem, shape: Structure, seconds_left: Callable[[], float]
    ) -> None:
        self._mu, self._seconds_left = problem.mu, seconds_left
        reserve = min(seconds_left() / 2, _RESERVE)
        polytopes = [Polytope(problem, shape, batch) for batch in groups(shape.batch)]
        polytopes.sort(key=lambda polytope: polytope.size)  # a large one may take all the time
        for polytope in polytopes:
            polytope.relax(lambda: seconds_left() - reserve, thorough=False)
        self._pieces = [*map(Piece, polytopes)]

    @property
    def least_overlap(self) -> int:
        return sum(piece.polytope.floor for piece in self._pieces)

    @property
    def multiplier(self) -> float:
        """The overlap that a unit of cost saves. With a budget, there is only one piece."""
        return self._pieces[0].polytope.multiplier

    @property
    def can_sweep(self) -> bool:
        return any(piece.excess and piece.size <= _LARGEST_PIECE for piece in self._pieces)

    @property
    def sweeps_all(self) -> bool:
        return self._pieces[-1].size <= _LARGEST_PIECE

    def first_sweeps(self, rng: np.random.Generator, most: int = _MOST_SWEEPS) -> Ints:
        """Sweep each piece up to ``most`` times, and return the members.

        They may break a budget.
        """
        for piece in self._pieces:
            for _ in range(min(most, _SWEEP_WORK // (self._mu * piece.size**2))):
                if piece.excess:
                    piece.sweep(rng, self._seconds_left)
        return assemble(self._pieces)

    def sweep(self, rng: np.random.Generator) -> Ints:
        """Work once on each piece that is above its floor, and return the members.

        This may also raise ``least_overlap``.
        """
        for piece in self._pieces:
            if piece.excess and self._seconds_left() > 0:
                piece.settle(rng, self._seconds_left)
            if not piece.seems_best and piece.size <= _LARGEST_PIECE and self._seconds_left() > 0:
                piece.sweep(rng, self._seconds_left)
        return assemble(self._pieces)

    def spread_turns(
        self, turns_before: Ints, overlap: int, rng: np.random.Generator
    ) -> tuple[Ints, int]:
        """Return members with fair turns, and a bound on the fairness at that overlap or less."""
        spare, squares = overlap - self.least_overlap, int(turns_before @ turns_before)
        for piece in self._pieces:
            polytope, seconds = piece.polytope, self._seconds_left()
            if found := fairest_uses(polytope, turns_before, polytope.floor + spare, seconds):
                piece.adopt_uses(found[0], rng, self._seconds_left)
                squares += found[1]
        return assemble(self._pieces), -squares
