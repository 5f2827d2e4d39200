"""A user's measure on one graph: any function of the members, in which twins count."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from ...base.arrays import contributions, edges_of
from ...base.errors import InputError
from ...base.tolerance import are_tied
from ...base.types import EdgeSet, Ints, Pool
from ...graphs.graph import Graph
from .measure import Measure
from .own_function import OwnFunction
from .wording import own_wording


@dataclass(frozen=True)
class OwnMeasure(Measure):
    function: OwnFunction | None  # None in a replay whose plug-in is not loaded
    graph: Graph

    @cached_property
    def _copy(self) -> Graph:
        return self.graph.private_copy()

    @property
    def _loaded(self) -> OwnFunction:
        if not self.function:
            raise InputError(f"the measure {self.name!r} needs its plug-in: give it with --plugin")
        return self.function

    def stated_optimum(self, mu: int) -> float | None:
        return self._loaded.optimum_of(self._copy, mu)

    def of_edge_sets(self, members: Sequence[EdgeSet]) -> float:
        return self._loaded.value_of(self._copy, members)

    def of_mates(self, population: Ints) -> float:
        return self.of_edge_sets(_edge_sets(population))

    def standings(self, population: Ints) -> Ints:
        return contributions(population)  # the function need not be defined for μ − 1 members

    def losses(self, pool: Ints) -> list[float]:
        return self._losses(_edge_sets(pool))

    def candidates_to_leave(self, pool: Pool) -> list[int]:
        return [row for row, loss in enumerate(self._losses(pool)) if not loss]

    def _losses(self, pool: Pool) -> list[float]:
        rows = {member: row for row, member in enumerate(pool)}  # twins leave the same rest
        rest = {x: self.of_edge_sets(pool[:row] + pool[row + 1 :]) for x, row in rows.items()}
        best = max(rest.values())
        return [0.0 if are_tied(rest[x], best) else best - rest[x] for x in pool]


def _edge_sets(population: Ints) -> Pool:
    return tuple(frozenset(edges_of(mate)) for mate in population)


@lru_cache(maxsize=4)
def own_measure(name: str, function: OwnFunction | None, graph: Graph) -> OwnMeasure:
    return OwnMeasure(name, own_wording(name), function, graph)
