"""The frozen, validated description of one run. Flags, presets, studies and the lab build it."""

import math
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from ..base import limits
from ..base.errors import InputError, nearest
from ..base.files import typed_path
from ..base.parsing import check_keys, positive_number, whole_number
from ..graphs.families import Complete, Family, parse_family
from .algorithms import ALGORITHMS

ENGINES = ("fast", "literal")
STARTS = ("paper", "random", "hard")
TIES = ("random", "keep")
FORMATS = (
    "edges",
    "csv",
    "csv-header",
    "csv-no-header",
    "table",
    "mtx",
    "dimacs",
    "graphml",
    "gml",
)
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_SOLVE_SECONDS = 30.0


@dataclass(frozen=True)
class Config:
    """One run. Numbers may be given as text. A wrong value raises ``InputError``."""

    instance: str = "complete:12x10"
    algorithm: str = "ea"
    mu: int = 4
    seed: int = 1
    engine: str = "fast"
    start: str = "paper"
    ties: str = "random"
    rate: float = 1.0
    max_iterations: int | None = None
    time_limit: float | None = DEFAULT_TIME_LIMIT
    format: str | None = None
    bipartite: bool = False

    def __post_init__(self) -> None:
        for name, parse in _PARSERS.items():
            try:
                object.__setattr__(self, name, parse(getattr(self, name)))
            except InputError as error:
                raise InputError(str(error), name) from None
        if self.engine == "fast" and ALGORITHMS[self.algorithm].kernel is None:
            raise InputError(f"{self.algorithm!r} runs on the literal engine only", "engine")
        if family := self.family:
            self.check_against(family.vertices, family.edges)
        if self.start == "hard":
            _check_hard_start(family, self.mu)

    @property
    def family(self) -> Family | None:
        """The generated graph that the instance names, or None for a file."""
        return parse_family(self.instance)

    @property
    def files(self) -> list[Path]:
        """Those that it reads."""
        return [] if self.family else [typed_path(self.instance)]

    def check_against(self, vertices: int, edges: int) -> None:
        """The checks that need the graph's size."""
        limits.check_population_size(vertices, self.mu)
        if self.engine == "literal" and vertices * self.mu > limits.MAX_LITERAL_CELLS:
            limit = f"{limits.MAX_LITERAL_CELLS:,}"
            raise InputError(f"the literal engine takes μ × vertices up to {limit}", "engine")
        unit = ALGORITHMS[self.algorithm].rate_unit
        count = {"edges": edges, "vertices": vertices, None: math.inf}[unit]
        if self.rate > count:
            raise InputError(
                f"rate {self.rate:g} on {count} {unit} would be a probability above 1", "rate"
            )

    def updated(self, settings: Mapping[str, Any]) -> "Config":
        """A copy with other settings; an unknown key is named, with the nearest right one."""
        check_keys(settings, SETTINGS)
        return replace(self, **settings)

    def settings(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in SETTINGS}

    def anchored(self, folder: Path) -> "Config":
        """A copy whose file, if it names one, is found from any working directory."""
        if self.family:
            return self
        return replace(self, instance=str((folder / typed_path(self.instance)).absolute()))


SETTINGS = tuple(field.name for field in fields(Config))
PROBLEM_SETTINGS = ("instance", "mu", "format", "bipartite")
FORKABLE = ("algorithm", "ties", "rate", "seed", "engine")  # a population can go on under others


def _choice(name: str, options: Iterable[str]) -> Callable[[Any], str]:
    def parse(value: Any) -> str:
        if not isinstance(value, str) or value not in options:
            raise InputError(f"unknown {name} {value!r}: {nearest(str(value), options)}")
        return value

    return parse


def _optional(parse: Callable[[Any], object]) -> Callable[[Any], object]:
    return lambda value: None if value is None else parse(value)


def _instance(value: Any) -> str:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or not text.strip() or "\0" in text:
        raise InputError("the instance must be a graph such as complete:12x10, or a file's path")
    parse_family(text.strip())
    return text.strip()


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"bipartite must be true or false, not {value!r}")
    return value


def _check_hard_start(family: Family | None, mu: int) -> None:
    if not isinstance(family, Complete):
        raise InputError("the hard start exists on complete bipartite graphs only", "start")
    small, large = sorted((family.left, family.right))
    low = large - small + 2
    # Equal sides have a single spare vertex, which serves half as many rows.
    high = small - 1 if large > small else min(small - 1, max(2, (small + 3) // 2))
    if low > high:
        raise InputError(
            f"{family.title} has no hard start: it needs gap + 2 ≤ μ < {small}", "start"
        )
    if not low <= mu <= high:
        raise InputError(
            f"the hard start on {family.title} needs μ from {low} (gap + 2) to {high}, not {mu}",
            "start",
        )


_PARSERS: dict[str, Callable[[Any], object]] = {
    "instance": _instance,
    "algorithm": _choice("algorithm", ALGORITHMS),
    "mu": lambda value: whole_number("μ", value, 1, limits.MAX_MU),
    "seed": lambda value: whole_number("the seed", value, 0, limits.MAX_SEED),
    "engine": _choice("engine", ENGINES),
    "start": _choice("start", STARTS),
    "ties": _choice("tie rule", TIES),
    "rate": lambda value: positive_number("the rate", value, limits.MAX_RATE),
    "max_iterations": _optional(
        lambda value: whole_number("max-iterations", value, 0, limits.MAX_ITERATIONS)
    ),
    "time_limit": _optional(lambda value: positive_number("the time limit", value)),
    "format": _optional(_choice("format", FORMATS)),
    "bipartite": _flag,
}
