"""The frozen, validated description of one run. Flags, presets, studies and the lab build it."""

import csv
import io
import math
import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, fields, replace
from numbers import Number
from pathlib import Path
from typing import Any

from ..base import limits
from ..base.errors import InputError
from ..base.files import typed_path
from ..base.parsing import check_keys, one_of, positive_number, slack, whole_number
from ..graphs.families import Complete, Family, parse_family
from .algorithms import ALGORITHMS

ENGINES = ("fast", "literal")
STARTS = ("paper", "random", "hard")
MEASURES = ("sum", "min")
VALUES = ("cost", "score")
TIES = ("random", "keep")
_FIRST_FORMATS = (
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
FORMATS = (*_FIRST_FORMATS, "people", "choices", "adjacency", "pajek", "gexf", "dot", "json")
STANDARD_INPUT = "-"
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_SOLVE_SECONDS = 30.0
DEFAULT_WITHIN = "5%"

# A file's path, or what such a file would hold.
Pairs = str | tuple[tuple[str, str], ...]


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
    values: str | None = None
    within: str | None = None  # DEFAULT_WITHIN, if there are values
    measure: str = "sum"
    forbid: Pairs = ()
    pin: Pairs = ()
    capacities: Pairs = ()  # each a name and a number
    history: tuple[Pairs, ...] = ()
    columns: str | None = None
    yes: tuple[str, ...] = ()
    no: tuple[str, ...] = ()
    one_graph: bool = False
    sheet: str | None = None

    def __post_init__(self) -> None:
        for name, parse in _PARSERS.items():
            try:
                if (value := getattr(self, name)) is not _DEFAULTS[name]:
                    object.__setattr__(self, name, parse(value))
            except InputError as error:
                raise InputError(str(error), name) from None
        if self.engine == "fast" and ALGORITHMS[self.algorithm].kernel is None:
            raise InputError(f"{self.algorithm!r} runs on the literal engine only", "engine")
        if family := self.family:
            self.check_against(family.vertices, family.edges)
            if (self.values or self.within) and not family.has_values:
                raise InputError(
                    f"{family.spec} has no costs or scores; a file or weighted:LxR has",
                    "values" if self.values else "within",
                )
        if self.one_graph and self.bipartite:
            raise InputError("--one-graph and --bipartite contradict each other", "one_graph")
        if both := {word.casefold() for word in self.yes} & {word.casefold() for word in self.no}:
            raise InputError(f"{min(both)!r} cannot mean both yes and no", "no")
        if self.start == "hard":
            _check_hard_start(family, self.mu)
            if self.forbid or self.pin:
                raise InputError("the hard start takes no pins or bans", "start")

    @property
    def family(self) -> Family | None:
        """The generated graph that the instance names, or None for a file."""
        return parse_family(self.instance)

    @property
    def files(self) -> list[Path]:
        """Those that it reads."""
        lists = (self.forbid, self.pin, self.capacities, *self.history)
        instance = "/dev/stdin" if self.instance == STANDARD_INPUT else self.instance
        named = [instance] * (not self.family) + [s for s in lists if isinstance(s, str)]
        return list(map(typed_path, named))

    @property
    def source(self) -> dict[str, Any]:
        """The settings that make the graph."""
        return {key: getattr(self, key) for key in GRAPH_SETTINGS}

    @property
    def additions(self) -> dict[str, Any]:
        """The settings beyond the paper that are not at their defaults."""
        return {key: value for key in _ADDED if (value := getattr(self, key)) != _DEFAULTS[key]}

    @property
    def addition_labels(self) -> list[str]:
        return [addition_label(key, value) for key, value in self.additions.items()]

    @property
    def format_version(self) -> int:
        """The first version of the stored files that can hold it."""
        if self.additions or self.format not in (None, *_FIRST_FORMATS):
            return 2
        return self.family.format_version if self.family else 1

    def check_values(self, has_values: bool) -> None:
        if self.within and not has_values:
            raise InputError("--within needs --values cost or --values score", "within")

    def check_runnable(self, has_capacities: bool = False) -> None:
        if self.capacities or has_capacities:
            raise InputError(
                "the paper's algorithms need a plain matching, without capacities; "
                "solve and the lab take them",
                "capacities",
            )
        if self.history:
            raise InputError("a run takes no history; solve and the lab do", "history")

    def check_rereadable(self, reader: str) -> None:
        if self.instance == STANDARD_INPUT:
            raise InputError(f"standard input can be read only once, so {reader} needs a file")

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

    def with_instance(self, instance: str) -> "Config":
        """A copy on another graph, without what was said of this one."""
        return self.updated(forgetting_graph({"instance": instance, "start": "paper"}))

    def settings(self) -> dict[str, Any]:
        """To be stored. Additions are left out at their defaults, so that 0.1.0 can read it."""
        return {key: getattr(self, key) for key in SETTINGS if key not in _ADDED} | self.additions

    def anchored(self, folder: Path) -> "Config":
        """A copy whose files are found from any working directory."""

        def found(source: Pairs) -> Any:
            named = isinstance(source, str)
            return str((folder / typed_path(str(source))).absolute()) if named else source

        return replace(
            self,
            instance=self.instance
            if self.family or self.instance == STANDARD_INPUT
            else found(self.instance),
            history=tuple(map(found, self.history)),
            **{key: found(getattr(self, key)) for key in ("forbid", "pin", "capacities")},
        )


SETTINGS = tuple(field.name for field in fields(Config))
READING_SETTINGS = ("format", "bipartite", "values", "columns", "yes", "no", "one_graph", "sheet")
GRAPH_SETTINGS = ("instance", *READING_SETTINGS, "forbid", "pin", "capacities")
PROBLEM_SETTINGS = (*GRAPH_SETTINGS, "mu", "within", "measure", "history")
_ADDED = SETTINGS[SETTINGS.index("values") :]
_DEFAULTS = {field.name: field.default for field in fields(Config)}
FORKABLE = ("algorithm", "ties", "rate", "seed", "engine")  # a population can go on under others


def addition_label(key: str, value: Any) -> str:
    """Such as "within 5%", "forbid bans.csv" or "pin 2"."""
    if key in ("yes", "no", "columns", "sheet", "one_graph"):
        return "one graph" if value is True else f"{key} {'/'.join(_words(value))}"
    return f"{key} {typed_path(value).name if isinstance(value, str) else len(value)}"


def forgetting_graph(settings: dict[str, Any]) -> dict[str, Any]:
    """Settings that name another instance, with the defaults for what was said of the last."""
    return {key: _DEFAULTS[key] for key in (*GRAPH_SETTINGS, "within", "history")} | settings


def _choice(name: str, options: Iterable[str]) -> Callable[[Any], str]:
    return lambda value: one_of(name, value, options)


def _optional(parse: Callable[[Any], object]) -> Callable[[Any], object]:
    return lambda value: None if value is None else parse(value)


def _instance(value: Any) -> str:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or not text.strip() or "\0" in text:
        raise InputError("the instance must be a graph such as complete:12x10, or a file's path")
    parse_family(text.strip())
    return text.strip()


def _pairs(value: Any) -> Pairs:
    if isinstance(value, str | os.PathLike):
        if not (path := str(os.fspath(value))).strip() or "\0" in path:
            raise InputError(f"{path!r} is no file's path")
        return path
    items = value.items() if isinstance(value, Mapping) else () if value is None else value
    pairs = []
    for item in items if isinstance(items, Iterable) else [items]:
        pair = () if isinstance(item, str) or not isinstance(item, Iterable) else tuple(item)
        if len(pair) != 2 or not all(isinstance(end, str | Number) for end in pair):
            raise InputError(f"expected a file's path or a list of pairs, not {item!r} in it")
        pairs.append((str(pair[0]), str(pair[1])))
    return tuple(pairs)


def _history(value: Any) -> tuple[Pairs, ...]:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return tuple(map(_pairs, value if several else [] if value is None else [value]))


def _words(value: Any) -> tuple[str, ...]:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return tuple(map(str, value if several else [value]))


def _columns(value: Any) -> str:
    """As one line of CSV, since a heading may hold a comma."""
    names = (
        next(csv.reader([" ".join(value.split())], skipinitialspace=True))
        if isinstance(value, str)
        else _words(value)
    )
    if not 2 <= len(names) <= 3 or not all(name.strip() for name in names):
        raise InputError(
            f"columns must be two or three, such as Person,Duty or 2,3,5, not {value!r}"
        )
    csv.writer(line := io.StringIO(), lineterminator="").writerow(names)
    return line.getvalue()


def _flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"expected true or false, not {value!r}")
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
    "values": _optional(_choice("kind of values", VALUES)),
    "within": _optional(slack),
    "measure": _choice("measure", MEASURES),
    "forbid": _pairs,
    "pin": _pairs,
    "capacities": _pairs,
    "history": _history,
    "columns": _optional(_columns),
    "yes": _words,
    "no": _words,
    "one_graph": _flag,
    "sheet": _optional(str),
}
