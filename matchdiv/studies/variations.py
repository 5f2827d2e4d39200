"""The settings that a what-if can vary, each over a range that suits the present setup."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from math import inf
from typing import Any, NamedTuple

from ..base.errors import InputError
from ..graphs.families import Family
from ..graphs.families.family import TwoSided
from ..graphs.graph import Graph
from ..model.algorithms import ALGORITHMS
from ..model.config import Config
from ..model.settings import DEFAULT_WITHIN, TIES

_MOST_CONSECUTIVE = 24
_MUS = (2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64)
_GAPS = range(1, 9)
_RATES = (0.25, 0.5, 1, 1.5, 2, 3, 4, 6)
_SLACKS = (0, 1, 2, 5, 10, 20, 50)
_SIZES = (1 / 4, 1 / 2, 1, 2, 4, 8, 16)  # times the present number of edges
_MOST_STEPS, _MOST_EDGES = 2**20, 2_000_000


class Variation(NamedTuple):
    title: str
    values: list[Any]
    present: int  # the index of the setup's own value
    settings: Callable[[Config, Any], dict[str, Any]]  # what gives a setup that value
    is_log: bool = False
    unit: str = ""

    @property
    def is_numeric(self) -> bool:
        return not isinstance(self.values[0], str)

    @property
    def labels(self) -> list[str]:
        if not self.is_numeric:
            return self.values
        return [f"{value:,.10g}{self.unit}" for value in self.values]


def _around(
    title: str,
    values: Iterable[Any],
    present: Any,
    settings: Callable[[Config, Any], dict[str, Any]],
) -> Variation:
    ordered = list(dict.fromkeys([*values, present]))
    if not isinstance(present, str):
        ordered.sort()
    return Variation(title, ordered, ordered.index(present), settings)


def _setting(key: str) -> Callable[[Config, Any], dict[str, Any]]:
    return lambda _, value: {key: value}


def variations(config: Config, graph: Graph) -> dict[str, Variation]:
    """Return the variations that suit a setup, by their names in a preset's ``what_if``."""
    family, method = config.family, config.method
    found = {"mu": _of_mu(config)}
    if family:
        found["size"] = _of_size(family)
    if isinstance(family, TwoSided):
        found["gap"] = _around("gap", _GAPS, abs(family.left - family.right), _with_gap)
    if method and (method.rate_unit or method.has_own_step):
        found["rate"] = _around("mutation rate", _RATES, config.rate, _setting("rate"))._replace(
            is_log=True
        )
    found["algorithm"] = _around("algorithm", ALGORITHMS, config.algorithm, _setting("algorithm"))
    found["ties"] = _around("ties", TIES, config.ties, _setting("ties"))
    if graph.values:
        within = config.within or DEFAULT_WITHIN
        unit = "%" if within.endswith("%") and graph.best_cost else ""
        present = float(within.removesuffix("%")) if unit or "%" not in within else 0
        slack = _around("slack", _SLACKS, present, lambda _, value: {"within": f"{value:f}{unit}"})
        found["slack"] = slack._replace(unit=unit)
    return found


def _of_mu(config: Config) -> Variation:
    """Vary μ: on small two-sided graphs one by one, past the larger side at the largest gap."""
    family = config.family
    if isinstance(family, TwoSided):
        most = min(family.left, family.right) + _GAPS[-1] + 2
        if max(most, config.mu) <= _MOST_CONSECUTIVE:
            return _around("μ", range(2, most + 1), config.mu, _setting("mu"))
    return _around("μ", _MUS, config.mu, _setting("mu"))._replace(is_log=True)


def _on(config: Config, family: Family) -> dict[str, Any]:
    return {"instance": config.instance if family == config.family else family.spec}


def _edges_after(family: Family, step: int) -> float:
    try:
        return family.resized(step).edges
    except InputError:  # there is no such graph
        return 0 if step < 0 else inf


def _of_size(family: Family) -> Variation:
    steps, found = range(-family.vertices, _MOST_STEPS), {family.edges: 0}
    for wanted in (family.edges * factor for factor in _SIZES):
        step = steps.start + bisect_left(steps, wanted, key=partial(_edges_after, family))
        if (edges := _edges_after(family, step)) <= _MOST_EDGES:
            found.setdefault(int(edges), step)

    def resized(config: Config, edges: int) -> dict[str, Any]:
        assert config.family
        return _on(config, config.family.resized(found[edges]))

    return _around("edges", found, family.edges, resized)._replace(is_log=True)


def _with_gap(config: Config, gap: int) -> dict[str, Any]:
    family = config.family
    assert isinstance(family, TwoSided)
    if family.left < family.right:
        return _on(config, replace(family, right=family.left + gap))
    return _on(config, replace(family, left=family.right + gap))
