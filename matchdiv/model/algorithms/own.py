"""Users' own mutations and steps, wrapped so that what they return is checked."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from numbers import Integral
from random import Random
from reprlib import repr as excerpt
from typing import TYPE_CHECKING, Any

from ...base.errors import InputError, nearest
from ...base.types import Edge, EdgeSet
from . import BUILT_IN
from .algorithm import Outcome, Proposal, Proposer, Step, Task
from .mutation import Mutation

if TYPE_CHECKING:
    from ...graphs.graph import Graph

_MUTATIONS = {name: BUILT_IN[name].mutate for name in ("ea", "2p", "walk")}


def _edge(who: str, pair: Any) -> Edge:
    try:
        u, v = pair
        return (u, v) if u + 0 < v + 0 else (v, u)
    except (TypeError, ValueError):
        raise InputError(
            f"{who} {excerpt(pair)} as an edge; an edge is two vertex numbers"
        ) from None


def _edge_list(who: str, edges: object, wanted: str) -> list[Edge]:
    """Return the edges with their smaller end first. ``who`` begins the message of an error."""
    if not isinstance(edges, Iterable):
        raise InputError(f"{who} {excerpt(edges)}, and not {wanted}")
    return [_edge(who, pair) for pair in edges]


def _strangers(graph: Graph, pairs: EdgeSet) -> list[Edge]:
    """Return the pairs that are no edges of the graph."""
    return [
        (u, v) for u, v in pairs if u not in range(graph.vertices) or v not in graph.neighbours(u)
    ]


def checked_proposer(name: str, mutate: Callable[[Graph, EdgeSet, Random], object]) -> Proposer:
    who = f"the mutation {name!r} returned"

    def propose(graph: Graph, parent: EdgeSet, rng: Random, known: set[Edge]) -> Proposal:
        returned = mutate(graph, parent, rng)
        if isinstance(returned, set | frozenset):  # only what the parent lacks can be wrong
            edges = frozenset(returned)
            added = edges - parent
            in_order = edges if returned is edges else list(returned)
            if added <= known:
                return edges, added, in_order
            if all(_edge(who, pair) == pair for pair in added) and not _strangers(graph, added):
                known |= added
                return edges, added, in_order
        pairs = _edge_list(who, returned, "the offspring's edges")
        edges = frozenset(pairs)
        for u, v in _strangers(graph, added := edges - parent):
            raise InputError(f"{who} ({u}, {v}), which is no edge")
        return edges, added, pairs

    return propose


def as_mutation(propose: Proposer) -> Mutation:
    def mutate(graph: Any, s: EdgeSet, rate: float, rng: Random) -> tuple[EdgeSet, list[Edge]]:
        edges, _, in_order = propose(graph, s, rng, set())
        return frozenset(iter(in_order)), sorted(edges ^ s)

    return mutate


class OwnProblem:
    """What a user's step is given as ``problem``. It counts the offspring that the step tests."""

    def __init__(self, task: Task, members: list[EdgeSet], rng: Random) -> None:
        self.graph = task.graph
        self._task, self._rng, self._tests = task, rng, 0
        self._admitted = set(members)

    def admits(self, edges: Iterable[Edge]) -> bool:
        """Tell whether the edges may be a member. This costs one iteration."""
        self._tests += 1
        return self._is_member(self._as_set("admits was given", edges))

    def measure(self, population: Iterable[Iterable[Edge]]) -> float:
        """Return the diversity of a population under the run's measure."""
        return self._task.measure([self._as_set("measure was given", x) for x in population])

    def mutate(self, name: str, parent: Iterable[Edge]) -> EdgeSet:
        """Return an offspring of ``parent`` by a built-in mutation, at the run's rate."""
        if name not in _MUTATIONS:
            raise InputError(f"unknown mutation {name!r}: {nearest(str(name), _MUTATIONS)}")
        edges = self._as_set("mutate was given", parent)
        return self._task.mutate(edges, self._rng, _MUTATIONS[name])[0]

    def _as_set(self, who: str, edges: object) -> EdgeSet:
        if isinstance(edges, frozenset) and edges in self._admitted:
            return edges
        return frozenset(_edge_list(who, edges, "a set of edges"))

    def _is_member(self, edges: EdgeSet) -> bool:
        if edges not in self._admitted:
            if _strangers(self.graph, edges.difference(*self._admitted)) or not self._task.admits(
                edges
            ):
                return False
            self._admitted.add(edges)
        return True


def checked_step(name: str, step: Callable[[Any, list[EdgeSet], Random], object]) -> Step:
    who = f"the algorithm {name!r} returned"

    def checked(task: Task, before: list[EdgeSet], rng: Random) -> Outcome:
        problem = OwnProblem(task, before, rng)
        if not isinstance(returned := step(problem, before.copy(), rng), Iterable):
            raise InputError(f"{who} {excerpt(returned)}, and not the next population")
        members = list(returned)
        if any(isinstance(own, tuple) and own and isinstance(own[0], Integral) for own in members):
            raise InputError(f"{who} one member, and not a list of μ members")
        after = [problem._as_set(who, member) for member in members]
        if len(after) != len(before):
            raise InputError(f"{who} {len(after)} members, and μ is {len(before)}")
        for row, member in enumerate(after):
            if not problem._is_member(member):
                raise InputError(f"{who} a member (at index {row}) that problem.admits refuses")
        return Outcome(after, iterations=max(1, problem._tests))

    return checked
