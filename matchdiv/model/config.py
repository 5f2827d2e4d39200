"""The frozen, validated description of one run. Flags, presets, studies and the lab build it."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from pathlib import Path
from typing import Any

from ..base import limits
from ..base.errors import InputError, nearest
from ..base.files import typed_path
from ..base.parsing import check_keys
from ..graphs.families import Complete, Family, parse_family
from . import parsers
from .algorithms import ALGORITHMS, BUILT_IN
from .algorithms.algorithm import Algorithm
from .measures import DEFAULT_MEASURE, MEASURES, OWN_MEASURES
from .measures.own_function import OwnFunction
from .parsers import Lists, Pairs
from .plugins import Catalogue
from .settings import (
    DEFAULT_TIME_LIMIT,
    DIGESTS,
    FIRST_FORMATS,
    GRAPH_SETTINGS,
    LIST_SETTINGS,
    PARSERS,
    PROBLEM_SETTINGS,
    STANDARD_INPUT,
    STARTS,
    addition_label,
)


@dataclass(frozen=True)
class Config:
    """The setup of a run: all its settings, checked and frozen.

    The defaults are those of ``matchdiv run``. Numbers may be given as text, such as ``"1e9"``.
    Each parameter is also an attribute, and ``dataclasses.replace`` varies a setup.

    Parameters
    ----------
    instance : str or path, default "complete:12x10"
        The graph: a file, ``"-"`` for standard input, or one of ``complete:LxR``, ``complete:N``,
        ``weighted:LxR[:SEED]``, ``path:M``, ``cycle:N``, ``grid:AxB`` and ``random:LxR:P[:SEED]``.
    algorithm : str, default "ea"
        The paper's ``"ea"`` or ``"2p"``; ``"walk"`` or ``"trade"``; or a name that was given to
        ``register_mutation`` or ``register_algorithm``.
    mu : int, default 4
        The number of members, μ, from 1 to 1,024.
    seed : int, default 1
        The seed of the random numbers, or ``"random"`` to draw one. It fixes the run.
    engine : {"fast", "literal"}, default "fast"
        The fast engine skips iterations that change nothing, and the literal one plays them all.
        Their runs have the same distribution, but differ for one seed. ``"trade"`` and your own
        functions, except compiled mutations, always take the literal engine.
    start : {"paper", "random", "hard", "worst"} or path, default "paper"
        The first population: μ twins of one matching; μ random matchings; the paper's hard
        instance, on complete bipartite graphs only; the one of greatest expected runtime, where
        ``exact`` can solve the setup; or a table as ``solve --out`` and the lab write it.
    ties : {"random", "keep"}, default "random"
        Who leaves when survival finds a tie: a random one of the tied, or with ``"keep"`` the
        offspring, if it is among them.
    rate : float, default 1.0
        The mutation rate c. ``"ea"`` flips each of the m edges with probability c/m, and ``"2p"``
        unmatches each of the n vertices with probability c/n.
    max_iterations : int, optional
        The iteration at which the run ends, if it has not reached the optimum.
    time_limit : float or None, default 60.0
        The seconds that the run may spend in the engine, or None for no limit. Before the run,
        the search for the optimum of a large graph may take as long again (10 s at least).
    format : str, optional
        The file's format, as in ``load_graph``. By default it is recognised from the content.
    bipartite : bool, default False
        If true, the two columns of a list of pairs are separate sides, even if they share names.
    values : {"cost", "score"}, optional
        What the numbers on the edges are. Without it, a file's numbers are no values.
    within : str or number, optional
        The slack: how far a member's value may be from the best, as a share such as ``"5%"`` or
        an amount such as 3. It needs values, and is then 5% by default.
    measure : str, default "sum"
        What to maximise: the ``"sum"`` of the distances between members, the least distance
        (``"min"``), or a name that was given to ``register_measure``.
    forbid : path, list of paths or iterable of pairs, optional
        The pairs of names that no member may have. Several files add up, as for the next two.
    pin : path, list of paths or iterable of pairs, optional
        The pairs of names that every member must have.
    capacities : path, list of paths or mapping, optional
        For each name, the number of pairs that it may be in. A run refuses capacities; they are
        for ``solve`` and the lab.
    history : list of paths or matchings, optional
        Earlier matchings to differ from. A run refuses them; they are for ``solve`` and the lab.
    columns : str or sequence, optional
        A sheet's two columns of names, and perhaps a third with the answer or the value, by
        heading or by number from 1.
    yes, no : str or sequence of str, optional
        The words in a sheet that mean that a pair is possible, and that it is not.
    one_graph : bool, default False
        If true, a table's rows and columns are the same vertices.
    sheet : str or int, optional
        The sheet of a workbook, by name or number.
    plugin_digest, measure_digest : str, optional
        The versions of the plug-ins that supply the algorithm and the measure. They are filled in
        for you.
    roles : str or sequence of str, optional
        What each column of a sheet is, from the left, such as ``"person,skip,table"``. The last
        role repeats. docs/graphs.md lists the roles. They overrule ``format`` and ``columns``.
    header_rows : int, optional
        How many rows of a sheet are its header, titles aside. By default that is guessed.
    line_roles : str or sequence of str, optional
        Lines of a sheet that are ``data``, ``capacity`` or ``skip``, such as ``"7=capacity"``.
    roles_of : str, sequence of str or mapping, optional
        The roles of the columns in files of bans, pins, capacities or history, by the file's name:
        ``"bans.csv=post,person"`` or ``{"bans.csv": "post,person"}``.
    apart, unranked, decimal, replace : optional
        How a sheet is read, as in ``load_graph``.
    per_person, per_post : int, optional
        The capacities of whole sides, as in ``solve``.
    by : {"person", "post"}, optional
        What the table of alternatives has a row for.
    draws : bool, default False
        If true, the lab's alternatives break ties by lot, with the seed. Runs ignore it.

    Raises
    ------
    InputError
        If a setting is wrong, or contradicts another. Its ``field`` names the setting. Files are
        not read yet, so their errors come later.

    Examples
    --------
    >>> from dataclasses import replace
    >>> from matchdiv import Config
    >>> config = Config("path:6", mu=3, max_iterations="1e6")
    >>> config.max_iterations
    1000000
    >>> replace(config, algorithm="2p").algorithm
    '2p'
    """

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
    measure: str = DEFAULT_MEASURE
    forbid: Lists = ()
    pin: Lists = ()
    capacities: Lists = ()  # each a name and a number
    history: tuple[Pairs, ...] = ()
    columns: str | None = None
    yes: tuple[str, ...] = ()
    no: tuple[str, ...] = ()
    one_graph: bool = False
    sheet: str | None = None
    plugin_digest: str | None = None
    roles: str | None = None
    header_rows: int | None = None
    line_roles: str | None = None
    roles_of: tuple[str, ...] = ()
    measure_digest: str | None = None
    apart: tuple[str, ...] = ()
    unranked: float | None = None
    per_person: int | None = None
    per_post: int | None = None
    by: str | None = None
    draws: bool = False
    decimal: str | None = None
    replace: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        for name, parse in PARSERS.items():
            try:
                if (value := getattr(self, name)) is not _DEFAULTS[name]:
                    object.__setattr__(self, name, parse(value))
            except InputError as error:
                raise InputError(str(error), name) from None
        self._settle("algorithm", ALGORITHMS)
        if self.has_own_measure:
            self._settle("measure", OWN_MEASURES)
        else:
            object.__setattr__(self, "measure_digest", None)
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

    def _settle(self, key: str, catalogue: Catalogue[Any]) -> None:
        """Check the algorithm's or the measure's name, and fill in the digest of its plug-in.

        With a digest, any name will do, so that a record opens without its plug-in.
        """
        name, digest = getattr(self, key), getattr(self, DIGESTS[key])
        present = catalogue.find(name) if isinstance(name, str) else None
        if present and not (present.plugin_digest and digest):
            object.__setattr__(self, DIGESTS[key], present.plugin_digest)
        elif not (digest and isinstance(name, str)):
            hint = nearest(str(name), [*MEASURES, *catalogue] if key == "measure" else catalogue)
            hint += "" if "?" in hint else ", or add your own with --plugin"
            raise InputError(f"unknown {key} {name!r}: {hint}", key)

    @property
    def method(self) -> Algorithm | None:
        """The algorithm as an object, or None if that version of its plug-in is not loaded."""
        return ALGORITHMS.find(self.algorithm, self.plugin_digest)

    @property
    def has_own_measure(self) -> bool:
        return self.measure not in MEASURES

    @property
    def own_function(self) -> OwnFunction | None:
        """A user's measure, or None if it is built in or that version is not loaded."""
        return (
            OWN_MEASURES.find(self.measure, self.measure_digest) if self.has_own_measure else None
        )

    @property
    def missing_plugin(self) -> str | None:
        """The setting, "algorithm" or "measure", whose plug-in is not loaded, if any."""
        if not self.method:
            return "algorithm"
        return "measure" if self.has_own_measure and not self.own_function else None

    @property
    def runs_literally(self) -> bool:
        """True if the literal engine is asked for, or the run has no compiled kernels."""
        has_kernels = self.method and self.method.kernel and not self.has_own_measure
        return self.engine == "literal" or not has_kernels

    @property
    def family(self) -> Family | None:
        """The generated graph that the instance names, or None for a file."""
        return parse_family(self.instance)

    @property
    def files(self) -> list[Path]:
        """The paths of all files that the setup reads."""
        instance = "/dev/stdin" if self.instance == STANDARD_INPUT else self.instance
        named = [] if self.family else [instance]
        if self.start_file:
            named.append(self.start)
        return [*map(typed_path, named), *self.list_files]

    @property
    def start_file(self) -> Path | None:
        return None if self.start in STARTS else typed_path(self.start)

    @property
    def start_name(self) -> str:
        """The start without a file's folders, and so the same on every machine."""
        return self.start_file.name if self.start_file else self.start

    @property
    def list_files(self) -> list[Path]:
        """The paths of the bans, pins, capacities and history."""
        lists = [item for key in LIST_SETTINGS for item in parsers.items_of(getattr(self, key))]
        return [typed_path(item) for item in (*lists, *self.history) if isinstance(item, str)]

    def roles_of_list(self, file: str) -> str | None:
        """Return the roles that ``roles_of`` states for a file. The last entry that fits holds."""
        entries = (entry.rpartition("=") for entry in reversed(self.roles_of))
        return next((roles for name, _, roles in entries if _ends_in(typed_path(file), name)), None)

    def list_name(self, file: str) -> str:
        """Return how ``roles_of`` can name a file: by its name, or its path if another has it."""
        path = typed_path(file)
        has_namesake = any(own.name == path.name and own != path for own in self.list_files)
        return str(path.absolute()) if has_namesake else path.name

    def check_roles_of(self, entries: Iterable[str]) -> None:
        """Raise ``InputError`` if one of these entries of ``roles_of`` names none of the lists."""
        for name in (entry.rpartition("=")[0] for entry in entries):
            if not any(_ends_in(path, name) for path in self.list_files):
                cause = "which is no file of --forbid, --pin, --capacities or --history"
                raise InputError(f"--roles-of names {name}, {cause}", "roles_of")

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
    def problem_labels(self) -> list[str]:
        """The labels of the additions, without the version of the algorithm's plug-in."""
        return [
            addition_label(*item) for item in self.additions.items() if item[0] in PROBLEM_SETTINGS
        ]

    @property
    def format_version(self) -> int:
        """The first version of the stored formats that can hold this setup."""
        lists = (parsers.sources_in(getattr(self, key)) for key in LIST_SETTINGS)
        is_own = self.has_own_measure or (self.method and self.method.has_own_step)
        is_new = is_own or self.start_file or self.start == "worst"
        if is_new or self.additions.keys() & _SINCE_VERSION_3 or any(len(own) > 1 for own in lists):
            return 3
        if self.additions or self.format not in (None, *FIRST_FORMATS):
            return 2
        parts = (self.family, BUILT_IN.get(self.algorithm))
        return max((part.format_version for part in parts if part), default=1)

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
        if key := self.missing_plugin:
            name, version = getattr(self, key), getattr(self, DIGESTS[key])
            raise InputError(
                f"{name!r} needs its plug-in in the version {version}: "
                f"give that file with --plugin, or choose another {key}",
                key,
            )
        if self.history:
            raise InputError("a run takes no history; solve and the lab do", "history")

    def check_rereadable(self, reader: str) -> None:
        if self.instance == STANDARD_INPUT:
            raise InputError(f"standard input can be read only once, so {reader} needs a file")

    def check_against(self, vertices: int, edges: int) -> None:
        """Raise ``InputError`` if μ, the engine or the rate does not fit a graph of this size."""
        limits.check_population_size(vertices, self.mu)
        if self.runs_literally and vertices * self.mu > limits.MAX_LITERAL_CELLS:
            limit = f"{limits.MAX_LITERAL_CELLS:,}"
            raise InputError(f"the literal engine takes μ × vertices up to {limit}", "engine")
        unit = self.method.rate_unit if self.method else None
        count = {"edges": edges, "vertices": vertices, None: math.inf}[unit]
        if self.rate > count:
            raise InputError(
                f"rate {self.rate:g} on {count} {unit} would be a probability above 1", "rate"
            )

    def updated(self, settings: Mapping[str, Any]) -> "Config":
        """Return this setup with some settings changed. An unknown key raises ``InputError``."""
        check_keys(settings, SETTINGS)
        for key, digest in DIGESTS.items():
            if settings.get(key, getattr(self, key)) != getattr(self, key):
                settings = {digest: None, **settings}
        return replace(self, **settings)

    def with_instance(self, instance: str) -> "Config":
        """Return this setup on another graph, without the settings that concerned the old one."""
        return self.updated(forgetting_graph({"instance": instance, "start": "paper"}))

    def settings(self) -> dict[str, Any]:
        """Return the settings to store. Those that 0.1.0 lacks are left out at their defaults."""
        return {key: getattr(self, key) for key in SETTINGS if key not in _ADDED} | self.additions

    def anchored(self, folder: Path) -> "Config":
        """Return this setup with absolute paths; relative ones are taken from ``folder``."""

        def found(source: object) -> Any:
            named = isinstance(source, str)
            return str((folder / typed_path(str(source))).absolute()) if named else source

        def found_all(lists: Lists) -> Any:
            return tuple(map(found, parsers.items_of(lists)))

        return replace(
            self,
            instance=self.instance
            if self.family or self.instance == STANDARD_INPUT
            else found(self.instance),
            start=found(self.start) if self.start_file else self.start,
            history=tuple(map(found, self.history)),
            **{key: found_all(getattr(self, key)) for key in LIST_SETTINGS},
        )


SETTINGS = tuple(field.name for field in fields(Config))
_ADDED = SETTINGS[SETTINGS.index("values") :]
_SINCE_VERSION_3 = {
    "roles",
    "header_rows",
    "line_roles",
    "roles_of",
    *SETTINGS[SETTINGS.index("apart") :],
}
_DEFAULTS = {field.name: field.default for field in fields(Config)}


def _ends_in(path: Path, name: str) -> bool:
    """Tell whether ``name`` is a file's name, or as much of its path as the user cared to give."""
    parts = tuple(part for part in typed_path(name).parts if part != "..")
    return tuple(part for part in path.absolute().parts if part != "..")[-len(parts) :] == parts


def forgetting_graph(settings: dict[str, Any]) -> dict[str, Any]:
    """Add the defaults of all settings that concern the graph, for a change of instance."""
    return {key: _DEFAULTS[key] for key in (*GRAPH_SETTINGS, "within", "history")} | settings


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
