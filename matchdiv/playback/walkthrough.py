"""Single iterations with all their values, played on a copy of a population."""

from math import inf
from time import monotonic
from typing import NamedTuple

from ..base.errors import InputError
from ..base.limits import MAX_ITERATIONS
from ..base.types import EdgeSet, Ints
from ..engines.interface import Stop
from ..engines.literal import Fate
from ..engines.pseudocode import PseudocodeEngine
from ..graphs.graph import Graph
from ..model.config import Config
from ..running.driver import UNLIMITED

_SEARCH_SECONDS = 2.0


class Account(NamedTuple):
    fate: Fate
    offspring: EdgeSet
    members: list[EdgeSet]  # before the iteration

    @property
    def has_newcomer(self) -> bool:
        return self.fate.changed and not self.fate.is_clone


class Walkthrough:
    def __init__(self, graph: Graph, config: Config, population: Ints, iteration: int) -> None:
        self.graph, self.config = graph, config.updated({"engine": "literal"})
        self.config.check_runnable()
        if (method := self.config.method) and (method.parents > 1 or method.has_own_step):
            makes = "has a step of its own" if method.has_own_step else "makes two"
            raise InputError(
                f"line by line follows one offspring, and {method.title} {makes}; a runs another"
            )
        self.config.check_against(graph.vertices, graph.edges)
        self._engine = PseudocodeEngine(graph, self.config, population, iteration, record=False)

    def with_algorithm(self, algorithm: str) -> "Walkthrough":
        config, engine = self.config.updated({"algorithm": algorithm}), self._engine
        return Walkthrough(self.graph, config, engine.population(), engine.iteration)

    def next_iteration(self) -> Account:
        self._engine.advance(Stop(self._engine.iteration + 1, inf, UNLIMITED))
        return Account(*self._engine.latest())

    def next_newcomer(self) -> Account:
        """Play until a new matching stays or time is up. Return the last iteration's account."""
        engine, deadline = self._engine, monotonic() + _SEARCH_SECONDS
        while True:
            engine.advance(Stop(MAX_ITERATIONS, inf, engine.changes + 1))
            account = Account(*engine.latest())
            if account.has_newcomer or monotonic() > deadline:
                return account
