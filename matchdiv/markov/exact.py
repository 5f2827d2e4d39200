"""The public interface to exact runtimes: ``exact`` and ``Exact``."""

from collections.abc import Callable
from dataclasses import dataclass, field
from math import floor, log10, nextafter, sqrt
from typing import Any, NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.tolerance import least_tied
from ..base.types import Floats, Ints
from ..graphs.families import Complete, Cycle, PathGraph
from ..graphs.graph import Graph, NamedMatching
from ..model.config import Config
from ..model.problem import Problem
from ..reading.lists.start_table import given_start
from ..reading.load import graph_for
from ..reading.setups import setup_of
from .chain import Chain
from .runtimes import Runtimes

MOST_DIGITS = 10
_FEWEST_DIGITS = 3
_DENSE_STATES = 1_200  # the most states for which the runtime's distribution is computed
_LONGEST_DISTRIBUTION = 1e12  # iterations; the chance of staying is rounded to 1e-16


class Runtime(NamedTuple):
    mean: float | None
    sd: float | None
    probability: float
    digits: int


@dataclass(frozen=True)
class Exact:
    """The exact runtime of a setup, as ``exact`` returns it.

    Attributes
    ----------
    config : Config
        The setup.
    mean, sd : float or None
        The runtime's mean and standard deviation, in iterations. Both are None if a run may never
        reach the optimum.
    probability : float
        The probability that a run ever reaches the optimum.
    digits : int
        How many digits of ``mean`` and ``sd``, or decimals of ``probability``, are right: 3 to 10.
    states : int
        The number of states in the Markov chain, without those that are worse than the start.
    matchings : int
        The number of maximum matchings that can be members.
    optimum : int or float
        The greatest diversity that a population can have.
    averaged : bool
        True if the figures are averaged over all random starts, and False if they are for one
        first population.
    start_population : list of list of (str, str), or None
        That first population, with each member as a list of pairs of names; None if averaged.

    Examples
    --------
    >>> from matchdiv import exact
    >>> runtime = exact("path:4", mu=2)
    >>> runtime.matchings, runtime.states, runtime.optimum
    (3, 6, 4)
    >>> round(runtime.record()["mean"], 2)
    71.68
    """

    config: Config
    mean: float | None
    sd: float | None
    probability: float
    digits: int
    states: int
    matchings: int
    optimum: float
    averaged: bool
    start_population: list[NamedMatching] | None = field(default=None, hash=False)

    def record(self) -> dict[str, Any]:
        """Return the dict that ``matchdiv exact --json`` prints."""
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
        # Only on these families does the random start draw its matchings uniformly.
        uniform = isinstance(graph.family, Complete | Cycle | PathGraph)
        self.averaged = config.start == "random" and uniform
        self.start_population: Ints | None = None  # None if averaged
        if config.start == "worst":
            self._runtimes = Runtimes(chain, None, progress)
            self.start_population = self._worst(graph)
            self._start = self._at(self.start_population)
        else:
            given = None if self.averaged else given_start(graph, config)
            self.start_population = given
            self._start = chain.states.random_start() if given is None else self._at(given)
            self._runtimes = Runtimes(chain, None if from_anywhere else self._start > 0, progress)

    def _worst(self, graph: Graph) -> Ints:
        """Return the start that is least likely to finish, or if all finish, the slowest one.

        Of equally bad starts, the paper's is taken if it is among them, and else the first.
        """
        chain, solved = self._chain, self._runtimes
        badness = solved.mean
        if solved.may_fail.any():
            badness = np.where(solved.may_fail, 2 - solved.success, 0)
        is_worst = badness >= least_tied(float(badness.max()))
        papers = graph.matching[None].repeat(chain.config.mu, axis=0)
        if is_worst[chain.state_of(papers)]:
            return papers
        worst: Ints = chain.matchings.mates[chain.states.members[is_worst.argmax()]]
        return worst

    def _at(self, population: Ints) -> Floats:
        chances = np.zeros(len(self._chain.is_optimal))
        chances[self._chain.state_of(population)] = 1
        return chances

    def runtime(self, population: Ints | None = None) -> Runtime:
        """Return the runtime from the given population, or by default from the setup's start."""
        start, solved = self._start if population is None else self._at(population), self._runtimes
        error = solved.error + 1e-14
        if solved.may_fail[start > 0].any():
            return Runtime(
                None, None, min(float(start @ solved.success), nextafter(1, 0)), _digits(error)
            )
        mean, square = float(start @ solved.mean), float(start @ solved.square)
        variance = square - mean**2
        if variance <= 4 * error * square:  # the runtime is constant, up to rounding
            return Runtime(mean, 0.0, 1.0, _digits(error))
        return Runtime(mean, sqrt(variance), 1.0, _digits(2 * error * square / variance))

    def exact(self) -> Exact:
        chain = self._chain
        sizes = self._runtimes.states, chain.matchings.count, chain.optimum
        mates = self.start_population
        named = None if mates is None else [*map(chain.matchings.graph.named, mates)]
        return Exact(chain.config, *self.runtime(), *sizes, self.averaged, named)

    def distribution(self, times: list[int]) -> list[float] | None:
        """Return the chance of the optimum by each of ``times``, or None if that is too costly."""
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
    """Compute the expected runtime on a small graph, by solving the algorithm's Markov chain.

    Parameters
    ----------
    instance : str, path, Graph or other graph
        A family such as ``"complete:5x4"``, a file, or anything else that ``load_graph`` takes.
    **settings
        Any other parameters of ``Config``, such as ``mu``, ``start``, ``ties`` and ``rate``. The
        algorithm must be ``"ea"`` or ``"2p"``. No run is played, so the engine and the limits on
        time and iterations do not affect the figures.

    Returns
    -------
    Exact
        The runtime's mean and standard deviation, and the probability of reaching the optimum.

    Raises
    ------
    InputError
        If a setting is unknown or wrong, or the graph cannot be read; or if the chain is too
        large, or fewer than 3 digits would be certain.

    Examples
    --------
    >>> from matchdiv import exact
    >>> runtime = exact("path:4", algorithm="ea", mu=2)
    >>> round(runtime.mean, 2), round(runtime.sd, 2), runtime.probability
    (71.68, 56.38, 1.0)
    """
    config, graph = setup_of(instance, settings)
    return SolvedChain(graph_for(config, graph), config).exact()
