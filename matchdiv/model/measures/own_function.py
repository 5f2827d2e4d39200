"""A user's measure as it was registered, wrapped so that what it returns is checked."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from math import isfinite
from numbers import Real
from reprlib import repr as excerpt
from typing import TYPE_CHECKING, NamedTuple

from ...base.errors import InputError
from ...base.types import EdgeSet

if TYPE_CHECKING:
    from ...graphs.graph import Graph


class OwnFunction(NamedTuple):
    value_of: Callable[[Graph, Sequence[EdgeSet]], float]
    optimum_of: Callable[[Graph, int], float | None]  # for a graph and μ, if the user states one
    plugin_digest: str | None


def _finite(who: str, number: object) -> float:
    if not isinstance(number, Real) or not isfinite(number):
        raise InputError(f"{who} {excerpt(number)}, and not a finite number")
    return float(number) + 0.0  # adding 0 turns −0 into 0


def checked_measure(
    name: str, f: Callable[[Graph, list[EdgeSet]], object]
) -> Callable[[Graph, Sequence[EdgeSet]], float]:
    who = f"the measure {name!r} returned"
    return lambda graph, members: _finite(who, f(graph, list(members)))


def checked_optimum(name: str, optimum: object) -> Callable[[Graph, int], float | None]:
    def optimum_of(graph: Graph, mu: int) -> float | None:
        stated = optimum(graph, mu) if callable(optimum) else optimum
        return None if stated is None else _finite(f"the optimum of {name!r} is", stated)

    return optimum_of
