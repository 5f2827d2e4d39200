"""What is asked for: μ members of a graph, each good enough, that differ most by a measure."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.types import Ints
from ..graphs.graph import Graph
from .config import Config
from .measures import distance_sum, measure_named
from .measures.measure import DistanceMeasure, Measure
from .measures.own import OwnMeasure, own_measure
from .settings import DEFAULT_WITHIN


class Earlier(NamedTuple):
    """A matching of the history, as a fixed member."""

    edges: Ints  # those of its pairs that the graph still has
    size: int  # of all its pairs


@dataclass(frozen=True)
class Problem:
    graph: Graph
    mu: int
    measure: Measure = distance_sum.MEASURE
    budget: int | None = None  # the largest cost that a member may have
    history: tuple[Earlier, ...] = field(default=(), compare=False)
    earlier_turns: Ints | None = field(default=None, compare=False)  # by vertex
    notes: tuple[str, ...] = field(default=(), compare=False)  # on the history
    draw: int | None = field(default=None, compare=False)  # the seed, if ties are broken by lot

    @classmethod
    def of(cls, graph: Graph, config: Config) -> "Problem":
        """Return the problem that a setup poses, without its history, which has to be read."""
        within = config.within or DEFAULT_WITHIN
        budget = graph.values.budget(graph.best_cost, within) if graph.values else None
        if config.has_own_measure:
            measure = own_measure(config.measure, config.own_function, graph)
            return cls(graph, config.mu, measure, budget)
        draw = config.seed if config.draws else None
        return cls(graph, config.mu, measure_named(config.measure), budget, draw=draw)

    @property
    def has_own_measure(self) -> bool:
        return isinstance(self.measure, OwnMeasure)

    @property
    def by_distances(self) -> DistanceMeasure:
        """The measure, for the solvers and the advice, which know only the built-in ones."""
        if not isinstance(self.measure, DistanceMeasure):
            raise InputError(
                f"solve and the search for exchanges know the measures sum and min, and not "
                f"{self.measure.name!r}; run, sweep and exact take it",
                "measure",
            )
        return self.measure

    @property
    def is_plain(self) -> bool:
        """True for the paper's problem: its measure, and no threshold, capacities or history."""
        added = self.budget is not None or self.graph.capacities is not None or self.history
        return not self.has_own_measure and self.by_distances.is_in_paper and not added

    @property
    def costs(self) -> Ints:
        values = self.graph.values
        return values.costs if values else np.zeros(self.graph.edges, dtype=np.int64)

    @cached_property
    def earlier_uses(self) -> Ints:
        """The number of the history's matchings that have each edge."""
        edges = np.concatenate([np.empty(0, dtype=np.int64), *(e.edges for e in self.history)])
        return np.bincount(edges, minlength=self.graph.edges)

    @property
    def turns_before(self) -> Ints:
        if self.earlier_turns is None:
            return np.zeros(self.graph.vertices, dtype=np.int64)
        return self.earlier_turns

    def admits(self, mate: Ints) -> bool:
        """Apply the quality criterion: a maximum matching that meets the threshold."""
        graph = self.graph
        if not graph.is_maximum_matching(mate):
            return False
        return self.budget is None or graph.cost_of(mate) <= self.budget
