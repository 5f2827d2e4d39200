"""Exact runtimes, as programs see them."""

from collections.abc import Callable
from dataclasses import dataclass
from math import floor, log10, nextafter, sqrt
from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.types import Floats, Ints
from ..graphs.families import Complete, Cycle, PathGraph
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.problem import Problem
from ..model.starts import start_population
from ..reading.load import graph_for, setup_of
from .chain import Chain
from .runtimes import Runtimes

MOST_DIGITS = 10
_FEWEST_DIGITS = 3
_DENSE_STATES = 1_200  # up to which the distribution is given
_LONGEST_DISTRIBUTION = 1e12  # iterations; the chance of staying is rounded to 1e-16


class Runtime(NamedTuple):
    mean: float | None
    sd: float | None
    probability: float
    digits: int


@dataclass(frozen=True)
class Exact:
    config: Config
    mean: float | None  # None if the optimum may never be reached
    sd: float | None
    probability: float
    digits: int  # that are right; of the probability, decimals
    states: int
    matchings: int
    optimum: int
    averaged: bool  # over all random starts, rather than from one population

    def record(self) -> dict[str, Any]:
        """The object that ``matchdiv exact --json`` prints."""
        setup = ("instance", "algorithm", "mu", "ties", "rate", "start", "measure")
        own = {key: value for key, value in vars(self).items() if key != "config"}
        return {key: getattr(self.config, key) for key in setup} | own


class SolvedChain:
    def __init__(
        self,
        graph: Graph,
        config: Config,
        from_anywhere: bool = False,
        share_of_limits: float = 1,
        progress: Callable[[float], object] = id,
    ) -> None:
        config.check_runnable(graph.capacities is not None)
        config.check_against(graph.vertices, graph.edges)
        self._chain = chain = Chain(Problem.of(graph, config), config, share_of_limits)
        # Only on these is every matching as likely to be drawn as any other.
        uniform = isinstance(graph.family, Complete | Cycle | PathGraph)
        self.averaged = config.start == "random" and uniform
        self._start = (
            chain.states.random_start()
            if self.averaged
            else self._at(start_population(graph, config))
        )
        self._runtimes = Runtimes(chain, None if from_anywhere else self._start > 0, progress)

    def _at(self, population: Ints) -> Floats:
        chances = np.zeros(len(self._chain.is_optimal))
        chances[self._chain.state_of(population)] = 1
        return chances

    def runtime(self, population: Ints | None = None) -> Runtime:
        """From that population, or else from the start."""
        start, solved = self._start if population is None else self._at(population), self._runtimes
        error = solved.error + 1e-14
        if solved.may_fail[start > 0].any():
            return Runtime(
                None, None, min(float(start @ solved.success), nextafter(1, 0)), _digits(error)
            )
        mean, square = float(start @ solved.mean), float(start @ solved.square)
        variance = square - mean**2
        if variance <= 4 * error * square:  # a run without chance in it
            return Runtime(mean, 0.0, 1.0, _digits(error))
        return Runtime(mean, sqrt(variance), 1.0, _digits(2 * error * square / variance))

    def exact(self) -> Exact:
        chain = self._chain
        sizes = self._runtimes.states, chain.matchings.count, chain.optimum
        return Exact(chain.config, *self.runtime(), *sizes, self.averaged)

    def distribution(self, times: list[int]) -> list[float] | None:
        """The chance of the optimum by each of these iterations, if the chain is small."""
        chain = self._chain
        states = np.flatnonzero(~chain.is_optimal)
        if len(states) > _DENSE_STATES or max(times) > _LONGEST_DISTRIBUTION:
            return None
        place = np.where(chain.is_optimal, len(states), np.cumsum(~chain.is_optimal) - 1)
        step = np.zeros((len(states) + 1,) * 2)
        for sources, targets, chances in chain.moves(states):
            np.add.at(step, (sources, place[targets]), chances)
        step += np.diag(1 - step.sum(axis=1))
        where = np.tile(np.bincount(place, self._start, len(step)), (len(times), 1))
        for bit in range(max(times).bit_length()):
            due = [index for index, time in enumerate(times) if time >> bit & 1]
            where[due] = where[due] @ step
            step = step @ step
        return [float(chance) for chance in where[:, -1]]


def _digits(error: float) -> int:
    digits = min(MOST_DIGITS, floor(-log10(2 * error))) if error < 1 else 0
    if digits < _FEWEST_DIGITS:
        raise InputError(
            "the chain's probabilities differ too much for a chain of this size, "
            "so no digit is certain; try a rate nearer to 1, or a smaller μ"
        )
    return digits


def exact(instance: object, **settings: Any) -> Exact:
    """Solve the chain of an instance, with the settings of ``run``."""
    config, graph = setup_of(instance, settings)
    return SolvedChain(graph_for(config, graph), config).exact()
