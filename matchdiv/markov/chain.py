"""The chain of a setup: which state follows which, and how likely.

Survival never lets a population get worse, so the states fall into levels, and a move either stays
within its level or goes to a higher one.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.types import Floats, Ints
from ..model.config import Config
from ..model.problem import Problem
from .laws import mutation_law
from .matchings import Matchings
from .states import AllStates, States, SymmetricStates
from .survival import survival_of

ALGORITHMS_COVERED = ("ea", "2p")
_BATCH_MOVES = 400_000


class Moves(NamedTuple):
    """Transitions to other states. The probability that is left over is that of staying."""

    sources: Ints  # positions in the array of states that ``Chain.moves`` was given
    targets: Ints
    chances: Floats


class Chain:
    def __init__(self, problem: Problem, config: Config, share_of_limits: float = 1) -> None:
        if config.algorithm not in ALGORITHMS_COVERED:
            raise InputError(f"exact covers ea and 2p, and not {config.algorithm}", "algorithm")
        self.config, self.matchings = config, Matchings(problem, config, share_of_limits)
        kind = SymmetricStates if self.matchings.symmetries else AllStates
        self.states: States = kind(self.matchings, config.mu)
        self._law = mutation_law(self.matchings, config, self.states.carry)
        self._survival = survival_of(problem.measure, self.matchings, self.states)
        self.optimum, self.is_optimal, keys = self._survival.ranking()
        order = np.lexsort(keys)[::-1]
        order = order[~self.is_optimal[order]]
        steps = np.flatnonzero(np.diff(keys[:, order]).any(axis=0)) + 1
        self.levels: list[Ints] = np.split(order, steps) if len(order) else []  # the highest first

    def state_of(self, population: Ints) -> int:
        numbers = self.matchings.numbers_of(population)
        return int(self.states.joined(numbers[None, 1:], np.zeros(1, dtype=int), numbers[:1])[0])

    def moves(self, states: Ints) -> Iterator[Moves]:
        batch = max(1, _BATCH_MOVES // (self.matchings.count * self.config.mu))
        for first in range(0, len(states), batch):
            own = states[first : first + batch]
            members = self.states.members[own]
            leaves, stays_out = self._survival.least(own)
            offspring = self._law[members].mean(axis=1)
            if self.config.ties == "keep":
                offspring *= ~stays_out
            offspring /= leaves.sum(axis=1, dtype=np.int16) + stays_out
            for place in range(self.config.mu):
                rows, newcomers = np.nonzero(leaves[:, place] & (offspring > 0))
                targets = self.states.joined(np.delete(members, place, axis=1), rows, newcomers)
                chances, moved = offspring[rows, newcomers], targets != own[rows]
                yield Moves(first + rows[moved], targets[moved], chances[moved])
