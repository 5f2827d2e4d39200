"""Solving in the background, again after each pin, ban or nudge."""

import asyncio
from functools import partial
from typing import Any

import numpy as np

from matchdiv.base.errors import InputError
from matchdiv.graphs.graph import Graph
from matchdiv.graphs.shortage import explain_empty_places
from matchdiv.graphs.sides import are_posts
from matchdiv.model.alternatives_table import rows_of
from matchdiv.model.config import Config
from matchdiv.model.settings import DEFAULT_SOLVE_SECONDS
from matchdiv.reading.lists.history import problem_for
from matchdiv.reading.lists.names import names_of
from matchdiv.reading.lists.restrictions import read_edges
from matchdiv.solving.solution import Solution
from matchdiv.solving.solve import Solver

from .background import Background, Tell, in_background

Pair = tuple[str, str]


class Attempt:
    """A setup and the search for its alternatives. Creating one reads files, and may fail."""

    def __init__(self, config: Config, graph: Graph | None) -> None:
        self.config, self.problem = config, problem_for(config, graph)
        self.graph = self.problem.graph.unrestricted
        self.pins, self.bans = self._pairs("pin"), self._pairs("forbid")
        self.shortages = explain_empty_places(self.problem.graph)
        self._solver: Solver | None = None
        self._solving: asyncio.Task[None] | None = None
        self.final: Solution | None = None
        self._stopped = False

    def _pairs(self, key: str) -> list[Pair]:
        graph, is_given = self.graph, getattr(self.config, key)
        edges = list(read_edges(self.config, key, names_of(graph), [])) if is_given else []
        return [(graph.label(u), graph.label(v)) for u, v in graph.ends[edges].tolist()]

    @property
    def running(self) -> bool:
        return bool(self._solving and not self._solving.done())

    @property
    def solution(self) -> Solution | None:
        return self.final or (self._solver.so_far() if self._solver else None)

    def start(self, background: Background) -> None:
        """Begin the search, unless it is running or has ended. One that failed is tried again."""
        if not (self.running or self.final):
            self._stopped = False
            solving = in_background(partial(self._solve, background.warn))
            self._solving = background.start("Solving", solving)

    def _solve(self, warn: Tell) -> None:
        self._solver = Solver(self.problem, self.config.time_limit or DEFAULT_SOLVE_SECONDS)
        if self._stopped:
            self._solver.cancel()
        solution = self._solver.run(warn)
        _ = solution.wider_slack  # finding it may take a moment, which the screen must not wait for
        self.final = solution

    def take_over(self, last: "Attempt") -> None:
        """Keep the last attempt's answer, if only the table's rows have changed."""
        by = last.config.by
        if self.config.by != by and self.config.updated({"by": by}) == last.config:
            self.final = last.final

    def stop(self) -> None:
        self._stopped = True
        if self._solver:
            self._solver.cancel()

    @property
    def rows(self) -> str:
        """What the table has a row for: "person" or "post"."""
        return rows_of(self.problem.graph, self.config.by)

    def with_places(self, post: int, step: int) -> dict[str, Any]:
        """Return the settings that change a post's places. They replace the lists of capacities."""
        graph, is_post = self.problem.graph, are_posts(self.graph)
        assert is_post is not None
        places = graph.places.copy()
        places[post] += step
        if places[post] < 0:
            raise InputError(f"{graph.label(post)} has no place left")
        stated = is_post | (places != self.graph.places) | bool(self.config.per_person)
        capacities = {graph.label(v): int(places[v]) for v in np.flatnonzero(stated).tolist()}
        return {"capacities": capacities, "by": self.rows}

    def toggled_pin(self, pair: Pair) -> dict[str, Any]:
        return {"pin": _without(self.pins, pair) if pair in self.pins else [*self.pins, pair]}

    def banned(self, pair: Pair) -> dict[str, Any]:
        return self.lifted(pair) | {"forbid": [*self.bans, pair]}

    def lifted(self, pair: Pair) -> dict[str, Any]:
        lists = {"pin": self.pins, "forbid": self.bans}
        return {key: _without(pairs, pair) for key, pairs in lists.items() if pair in pairs}


def _without(pairs: list[Pair], pair: Pair) -> list[Pair]:
    return [other for other in pairs if other != pair]
