"""μ maximum matchings that differ as much as possible, with a proof where there is one."""

from dataclasses import dataclass, field
from functools import cached_property
from time import monotonic
from typing import Any
from warnings import warn

import numpy as np

from ..base.arrays import FREE
from ..base.limits import check_population_size
from ..base.types import Ints
from ..graphs.graph import Graph, NamedMatching
from ..model.config import DEFAULT_SOLVE_SECONDS, Config
from ..reading.load import load_graph
from .closed_forms import best_diversity
from .known import is_small
from .search import Search
from .solver_process import DetachedSearch

_HEAD_START = 0.25  # of the time, for the solvers alone
_TIME_TO_REPORT = 1.0  # seconds


@dataclass(frozen=True)
class Solution:
    graph: Graph
    mu: int
    diversity: int
    upper_bound: int
    seconds: float
    _mates: Ints = field(repr=False, compare=False)

    @property
    def proved_optimal(self) -> bool:
        return self.diversity == self.upper_bound

    @property
    def fewer_than_mu(self) -> bool:
        """The graph has fewer than μ maximum matchings, and the population holds them all."""
        return len(self._mates) < self.mu

    @cached_property
    def population(self) -> list[NamedMatching]:
        return [self.graph.named(mate) for mate in self._mates]

    @property
    def shared_by_all(self) -> NamedMatching:
        first = self._mates[0]
        return self.graph.named(np.where((self._mates == first).all(axis=0), first, FREE))

    def record(self) -> dict[str, Any]:
        return {
            "mu": self.mu,
            "diversity": self.diversity,
            "upper_bound": self.upper_bound,
            "proved_optimal": self.proved_optimal,
            "fewer_than_mu": self.fewer_than_mu,
            "seconds": round(self.seconds, 3),
            "population": self.population,
        }


def solve(instance: object, mu: int = 4, time_limit: float = DEFAULT_SOLVE_SECONDS) -> Solution:
    """Return when the population meets the bound, or at the time limit with the best one found."""
    checked = Config("graph", mu=mu, time_limit=time_limit)
    graph, started = load_graph(instance), monotonic()
    check_population_size(graph.vertices, checked.mu)
    search = Search(graph, checked.mu, checked.time_limit or DEFAULT_SOLVE_SECONDS)
    if is_small(graph, checked.mu) or best_diversity(graph.family, 1) is not None:
        search.guess()
        search.run()
        search.persist()
    else:
        _search_twice(search)
    seconds = monotonic() - started
    return Solution(graph, checked.mu, search.diversity, search.bound, seconds, search.population)


def _search_twice(search: Search) -> None:
    """The solvers get a process that the deadline can end. If they are slow, evolve meanwhile."""
    for outlook in ("it was started again", "the search went on without it"):
        if not (failure := _follow_solvers(search)):
            break
        warn(f"{failure}; {outlook}", RuntimeWarning, stacklevel=3)
    search.persist()


def _follow_solvers(search: Search) -> str:
    """Returns why their process failed, if it did."""
    detached = DetachedSearch(
        search.graph, search.mu, max(0.1, search.seconds_left() - _TIME_TO_REPORT)
    )

    def take_news() -> None:
        if (population := detached.population) is not None:
            search.offer(population)
        search.tighten(detached.optimum.value)

    try:
        search.guess()
        ended = detached.wait(max(0, search.seconds_left()) * _HEAD_START)
        take_news()
        while not (ended or search.proved) and search.seconds_left() > 0:
            search.evolve()
            ended = detached.wait(0)
            take_news()
    finally:
        detached.cancel()
    return detached.failure
