"""What ``solve`` returns."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from ..base.types import Ints
from ..graphs.graph import Graph, NamedMatching
from ..graphs.shortage import explain_empty_places
from ..model.problem import Problem
from ..model.valuation import Valuation, Valued
from ..optimum.common.members import least_distance
from .choices import count_choices, has_ranks
from .wider_slack import WiderSlack, wider_slack

_ABOUT_THE_BEST = (
    "best_member",
    "worse_by",
    "choices",
    "best_choices",
    "unranked",
    "within_for_mu",
)


@dataclass(frozen=True)
class Solution(Valued):
    """The alternatives that ``solve`` found, and how near they are to the optimum.

    ``members``, ``problem``, ``cheapest``, ``best_edges``, ``wider_slack`` and ``record_with`` are
    for the package's own use, and may change.

    Attributes
    ----------
    population : list of list of (str, str)
        The alternatives: distinct maximum matchings, each a list of pairs of names.
    diversity : int
        Their diversity by ``measure``. Distances to the history count too.
    upper_bound : int
        A number that the diversity of no population can exceed.
    proved_optimal : bool
        True if ``diversity`` equals ``upper_bound``.
    mu : int
        The number of alternatives that was asked for.
    fewer_than_mu : bool
        True if fewer than ``mu`` matchings meet the threshold. ``population`` then has them all.
    measure : str
        The name of the measure, such as "sum" or "min".
    min_distance : int
        The least distance from an alternative to another or to the history, or 0 if there is none.
    shared_by_all : list of (str, str)
        The pairs that every alternative has.
    turns : dict of str to int
        The number of pairs that each name is in, over all alternatives.
    values : list of float or None
        The total cost or score of each alternative. None without costs or scores, as are the
        next four.
    best_value : float or None
        The best value that any maximum matching has.
    threshold : float or None
        The worst value that an alternative may have.
    best_member : list of (str, str) or None
        A matching with the best value. If an alternative has that value, it is the first such one.
    worse_by : list of float or None
        How much more each alternative costs than the best, or how much less it scores.
    choices : list of dict or None
        If the costs are ranks, how many pairs of each alternative are a "first", "second",
        "third" or "later" choice, or "unranked".
    best_choices : dict or None
        The same numbers for ``best_member``.
    unranked : list of list of (str, str)
        The pairs of each alternative that only the setting ``unranked`` allows.
    within_for_mu : float or None
        If the threshold leaves fewer than ``mu``, the least ``within`` that gives ``mu``. None if
        there is none, or if it would take long to find.
    seed : int or None
        The seed by which ties were broken, if they were broken by lot.
    by : str or None
        What ``write_solution`` writes a row for, if ``solve`` was told: "person" or "post".
    shortages : list of str
        Sentences that explain why places stay empty.
    notes : list of str
        Remarks on how the graph and the history were read.
    graph : Graph
        The graph that was solved, with its pins, bans and capacities.
    seconds : float
        The time that the search took, without the reading of the graph.
    members : numpy.ndarray
        For the package's own use: the alternatives as rows of edge numbers.
    problem : Problem
        For the package's own use: the graph, measure, threshold and history as solvers see them.
    cheapest : numpy.ndarray or None
        For the package's own use: the edges of a best matching, if there are costs or scores.

    Examples
    --------
    >>> import matchdiv
    >>> solution = matchdiv.solve("path:3", mu=2)
    >>> solution.population
    [[('v0', 'v1'), ('v2', 'v3')]]
    >>> solution.fewer_than_mu, solution.proved_optimal
    (True, True)
    >>> solution.record()["diversity"]
    0
    """

    graph: Graph
    mu: int
    diversity: int
    upper_bound: int
    seconds: float
    members: Ints = field(repr=False, compare=False)
    problem: Problem = field(repr=False, compare=False)
    cheapest: Ints | None = field(default=None, repr=False, compare=False)
    by: str | None = field(default=None, repr=False, compare=False)

    @property
    def proved_optimal(self) -> bool:
        """True if the diversity meets the upper bound, so that no population is more diverse."""
        return self.diversity == self.upper_bound

    @property
    def fewer_than_mu(self) -> bool:
        """True if fewer than μ matchings meet the threshold. ``population`` then has them all."""
        return len(self.members) < self.mu

    @cached_property
    def population(self) -> list[NamedMatching]:
        """The alternatives, each a list of pairs of names. No two of them are the same."""
        return [self.graph.named_pairs(member) for member in self.members]

    @property
    def shared_by_all(self) -> NamedMatching:
        """The pairs that every alternative has."""
        uses = np.bincount(self.members.ravel())
        return self.graph.named_pairs(np.flatnonzero(uses == len(self.members)))

    @property
    def measure(self) -> str:
        """The name of the measure by which ``diversity`` and ``upper_bound`` count."""
        return self.problem.measure.name

    @cached_property
    def min_distance(self) -> int:
        """The least distance from an alternative to another or to the history, or 0 if none."""
        return least_distance(self.problem, self.members)

    @cached_property
    def _valuation(self) -> Valuation:
        return Valuation.of(self.problem, self.problem.costs[self.members].sum(axis=1))

    @property
    def seed(self) -> int | None:
        """The seed by which ties were broken, or None if they were not broken by lot."""
        return self.problem.draw

    @cached_property
    def worse_by(self) -> list[float] | None:
        """How much worse each alternative's value is than the best, or None without values."""
        if not (values := self.graph.values):
            return None
        costs = values.costs[self.members].sum(axis=1) - self.graph.best_cost
        return [abs(values.number(cost)) for cost in costs]

    @property
    def best_edges(self) -> Ints | None:
        """The edges of ``best_member``."""
        worse = self.worse_by or []
        return self.members[worse.index(0)] if 0 in worse else self.cheapest

    @property
    def best_member(self) -> NamedMatching | None:
        """A matching with the best value, or None without costs or scores."""
        return None if self.best_edges is None else self.graph.named_pairs(self.best_edges)

    @cached_property
    def choices(self) -> list[dict[str, int]] | None:
        """Each alternative's number of first, second and third choices, or None without ranks."""
        if not has_ranks(self.graph):
            return None
        return [count_choices(self.graph, member) for member in self.members]

    @property
    def best_choices(self) -> dict[str, int] | None:
        """The same numbers as in ``choices``, for ``best_member``."""
        best = self.best_edges
        return count_choices(self.graph, best) if self.choices and best is not None else None

    @cached_property
    def unranked(self) -> list[NamedMatching]:
        """The pairs of each alternative that only the setting ``unranked`` allows."""
        origin = self.graph.origin
        if origin.unranked is None:
            return [[] for _ in self.members]
        return [[pair for pair in own if pair not in origin.ranked] for own in self.population]

    @cached_property
    def wider_slack(self) -> WiderSlack | None:
        """The slack that gives μ members or all that exist, if the threshold leaves fewer."""
        return wider_slack(self.graph, self.mu) if self.fewer_than_mu and self.values else None

    @property
    def within_for_mu(self) -> float | None:
        """The least ``within`` that gives μ alternatives, if the threshold leaves fewer."""
        wider = self.wider_slack
        return float(wider.within) if wider and wider.members == self.mu else None

    @cached_property
    def turns(self) -> dict[str, int]:
        """The number of pairs that each name is in, over all alternatives."""
        load = self.graph.load(self.members.ravel()).tolist()
        return {self.graph.label(vertex): count for vertex, count in enumerate(load)}

    @cached_property
    def shortages(self) -> list[str]:
        """Sentences that explain why places stay empty."""
        return explain_empty_places(self.graph)

    @property
    def notes(self) -> list[str]:
        """Remarks on how the graph and the history were read."""
        return [*self.graph.notes, *self.problem.notes]

    def record(self) -> dict[str, Any]:
        """Return the solution as a dictionary, as ``matchdiv solve --json`` prints it."""
        return self.record_with(self.population)

    def record_with(self, population: object) -> dict[str, Any]:
        """Return ``record()`` with a stand-in for the population, which may be slow to name."""
        return {
            "mu": self.mu,
            "diversity": self.diversity,
            "upper_bound": self.upper_bound,
            "proved_optimal": self.proved_optimal,
            "fewer_than_mu": self.fewer_than_mu,
            "seconds": round(self.seconds, 3),
            "population": population,
            "measure": self.measure,
            "min_distance": self.min_distance,
            **self._valuation.record(),
            **{key: getattr(self, key) for key in _ABOUT_THE_BEST if self.values},
            "seed": self.seed,
            "numbers_ignored": self.graph.origin.ignores_numbers,
            "turns": self.turns,
            "shortages": self.shortages,
            "summary": self.graph.summary,
            "notes": self.notes,
        }
