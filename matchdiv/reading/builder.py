"""Collecting the pairs that a reader finds, and making a graph without loops or repeats of them."""

import re
from array import array
from collections.abc import Iterable, Sequence
from itertools import compress, count, filterfalse, repeat
from math import inf, isnan, nan
from unicodedata import normalize

import numpy as np

from ..base.errors import InputError
from ..base.limits import MAX_EDGES, check_size, too_many
from ..base.text import counted
from ..base.types import Bools, Floats, Ints
from ..graphs.graph import Graph
from ..graphs.origin import PEOPLE, VERTICES, Origin
from ..graphs.unranked import with_unranked
from ..graphs.values import Values, swamping
from .options import Options
from .question import Unclear
from .value_reader import ValueReader

NOT_GIVEN = -1  # as a capacity
REFUSED = inf  # as a value; unlike a blank pair, which is NaN, --unranked does not allow it

_MOST_HUGE = 8  # the most distinct huge values for which --no is suggested
_PUNCTUATION = re.compile(r"[^\w\n](?:(?<!\d.)|(?!\d))")  # but not within a number


class GraphBuilder:
    def __init__(self, title: str, options: Options, notes: Sequence[str] = ()) -> None:
        self.title, self.options = title, options
        self.origin = Origin()
        self.places: Ints | None = None  # each vertex's capacity, or NOT_GIVEN
        self.bipartite = options.bipartite  # the two ends of a pair lie on separate sides
        self.notes = list(notes)
        self.values = options.values  # "cost" or "score", or None if numbers are ignored
        self.value_in = ValueReader(options)
        self.has_ranks = self._ignores_numbers = False
        self._ends, self._numbers = array("i"), array("d")

    def ignore_numbers(self, note: str) -> None:
        """Note that the source's numbers do not count, which the verdict repeats."""
        self.notes.append(note)
        self._ignores_numbers = True

    def add(self, first: int, second: int, value: float = nan) -> None:
        """Add a pair as an edge. If values are read, NaN means that there is no such pair."""
        if self.values:
            if isnan(value) and self.options.unranked is None:
                return
            self._numbers.append(REFUSED if isnan(value) else value)
        self._ends.append(first)
        self._ends.append(second)
        if len(self._ends) > 2 * MAX_EDGES:
            raise too_many("edges", MAX_EDGES)

    def add_all(self, first: Ints, second: Ints, values: Floats | None = None) -> None:
        if self.values and values is not None:
            finite = np.isfinite(values) if self.options.unranked is None else ~np.isnan(values)
            first, second = first[finite], second[finite]
            self._numbers.frombytes(values[finite].astype(float).tobytes())
        check_size(0, len(first))
        self._ends.frombytes(np.column_stack((first, second)).astype(np.intc).tobytes())

    @property
    def pairs(self) -> Ints:
        return np.frombuffer(self._ends, dtype=np.intc).reshape(-1, 2).astype(np.int64)

    @property
    def is_symmetric(self) -> bool:
        there, back = (np.lexsort(self.pairs.T[::way]) for way in (1, -1))
        numbers = np.frombuffer(self._numbers)
        return np.array_equal(self.pairs[there], self.pairs[back, ::-1]) and (
            not self.values or np.array_equal(numbers[there], numbers[back])
        )

    def one_sided(self, format: str, size: int, names: Sequence[str] | None = None) -> Graph:
        """Finish a graph without sides: both ends of a pair index the same vertices."""
        return self._finish(format, size, np.sort(self.pairs, axis=1), names, None)

    def two_sided(
        self, format: str, left: int, right: int, names: Sequence[str] | None = None
    ) -> Graph:
        return self._finish(format, left + right, self.pairs + np.array([0, left]), names, left)

    def by_sides(self, format: str, on_right: Bools, names: Sequence[str]) -> Graph:
        """Finish a graph whose pairs index all vertices, with the sides given by ``on_right``."""
        if len(within_a_side := self.pairs[np.diff(on_right[self.pairs])[:, 0] == 0]):
            u, v = within_a_side[0]
            raise InputError(f"the edge {names[u]} – {names[v]} joins two vertices of one side")
        order = np.argsort(on_right, kind="stable")
        pairs, left = np.sort(np.argsort(order)[self.pairs], axis=1), int((~on_right).sum())
        return self._finish(format, len(order), pairs, [names[v] for v in order.tolist()], left)

    def from_columns(self, format: str, left: list[str], right: list[str]) -> Graph:
        """Finish a graph whose pairs index ``left`` and ``right``, neither of which repeats a name.

        Unless the graph is stated to be bipartite, a name in both lists is one vertex.
        """
        are_apart = self.bipartite and not self.options.one_graph
        numbers = {} if are_apart else dict(zip(left, count()))
        of_right = np.fromiter(map(numbers.get, right, repeat(-1)), np.int64)
        names = left + list(compress(right, (of_right < 0).tolist()))
        shared = len(left) + len(right) - len(names)
        self.notes += _suspicions(names)
        if not (shared or self.options.one_graph):
            return self.two_sided(format, len(left), len(right), names)
        if not self.options.one_graph:
            self.notes.append(
                f"{counted(shared, 'name')} in both columns taken as the same vertex in each; "
                "--bipartite makes the columns separate sides"
            )
        of_right[of_right < 0] = np.arange(len(left), len(names))
        return self._merged(format, names, len(left), of_right)

    def as_one_graph(self, format: str, left: list[str], right: list[str]) -> Graph:
        """Finish a graph without sides, in which a name in both lists is one vertex."""
        numbers = dict(zip(left, count()))
        of_right = renumbered(right, numbers)
        return self._merged(format, list(numbers), len(left), of_right)

    def _merged(self, format: str, names: list[str], left: int, of_right: Ints) -> Graph:
        """Finish a graph without sides, whose vertices are ``names``.

        The first ``left`` names are the left list. ``of_right`` has each right name's index.
        """
        pairs = self.pairs
        pairs[:, 1] = of_right[pairs[:, 1]]
        if self.places is not None:
            places, given = np.ones(len(names), dtype=np.int64), self.places != NOT_GIVEN
            vertices = np.append(np.arange(left), of_right)
            np.multiply.at(places, vertices[given], self.places[given])
            self.places = places
        if self.origin.nouns[0] != PEOPLE:
            self.origin = self.origin._replace(nouns=(VERTICES, VERTICES))
        return self._finish(format, len(names), np.sort(pairs, axis=1), names, None)

    def _finish(
        self, format: str, size: int, pairs: Ints, names: Sequence[str] | None, left: int | None
    ) -> Graph:
        check_size(size, 0)
        refused = pairs[:0]
        if self.values:
            is_refused = np.frombuffer(self._numbers) == REFUSED
            refused, pairs = pairs[is_refused], self._kept(pairs, ~is_refused)
            if not len(pairs):
                raise InputError(f"no pair has a number, which --values {self.values} needs")
        if self.places is not None:
            given = np.flatnonzero(self.places != NOT_GIVEN).tolist() if names and left else []
            stated = frozenset((vertex >= (left or 0), (names or ())[vertex]) for vertex in given)
            self.origin, self.places = self.origin._replace(with_places=stated), np.abs(self.places)
            if left is None and self.places.max() > 1:
                raise InputError("capacities need two sides, and this was read as one graph")
            pairs = self._kept(pairs, self.places[pairs].min(axis=1) > 0)
        low, high = _distinct_edges(pairs, size, bool(left), self.notes)
        graph = Graph(
            size,
            low,
            high,
            title=self.title,
            names=names,
            left_size=left,
            format=format,
            notes=self.notes,
            capacities=self.places,
            origin=self.origin._replace(
                has_ranks=self.has_ranks, ignores_numbers=self._ignores_numbers
            ),
        )
        if self.values:
            numbers = self._number_of_each_edge(graph, pairs)
            graph.values = Values.of(self.values, numbers, size, self.notes)
            graph.notes = tuple(self.notes)
        value = self.options.unranked
        return graph if value is None else with_unranked(graph, value, refused)

    def _kept(self, pairs: Ints, is_kept: Bools) -> Ints:
        """Return some of the pairs, and forget the values of the others."""
        if self.values and not is_kept.all():
            self._numbers = array("d", np.frombuffer(self._numbers)[is_kept])
        return pairs[is_kept]

    def _number_of_each_edge(self, graph: Graph, pairs: Ints) -> Floats:
        self.notes += self.value_in.finish()
        proper = pairs[:, 0] != pairs[:, 1]
        edges, given = graph.edge_numbers(*pairs[proper].T), np.frombuffer(self._numbers)[proper]
        numbers = np.empty(graph.edges)
        numbers[edges] = given
        if len(clashes := np.flatnonzero(numbers[edges] != given)):
            edge = edges[clashes[0]]
            both = f"{given[clashes[0]]:g} and {numbers[edge]:g}"
            way = ", or give --bipartite if direction matters" if graph.left_size is None else ""
            raise InputError(f"{graph.edge_label(edge)} has two values, {both}; keep one{way}")
        if len(huge := np.flatnonzero(swamping(numbers, graph.vertices))):
            raise self._too_huge(graph.edge_label(huge[0]), numbers[huge].tolist())
        return numbers

    def _too_huge(self, pair: str, huge: list[float]) -> Unclear:
        """Return the error about huge values, which suggests --no if they are bad and few."""
        words = [repr(own).replace("e+", "e").removesuffix(".0") for own in dict.fromkeys(huge)]
        are_bad = min(huge) > 0 if self.values == "cost" else max(huge) < 0
        advice = "rule the pair out" if are_bad else "pin the pair"
        return Unclear(
            f"{pair} has the {self.values} {words[0]}, beside which the differences between the "
            f"others would be rounded away; {advice}, or give it a {self.values} nearer to theirs",
            [{"no": (*self.options.no, *words)}] if are_bad and len(words) <= _MOST_HUGE else [],
        )


def _distinct_edges(pairs: Ints, size: int, has_sides: bool, notes: list[str]) -> tuple[Ints, Ints]:
    """Return the two ends of each pair, in order, without loops and repeats."""
    proper = pairs[pairs[:, 0] != pairs[:, 1]]
    keys = np.sort(proper[:, 0] * size + proper[:, 1])
    keys = keys[np.diff(keys, prepend=-1) != 0]
    if loops := len(pairs) - len(proper):
        notes.append(f"{counted(loops, 'loop')} dropped")
    if repeats := len(proper) - len(keys):
        kind = "repeated edge" if has_sides else "repeated or reversed edge"
        notes.append(f"{counted(repeats, kind)} dropped")
    low, high = divmod(keys, max(size, 1))
    if isolated := size - int(np.count_nonzero(np.bincount(np.append(low, high)))):
        notes.append(f"{counted(isolated, 'isolated vertex', 'isolated vertices')} kept")
    return low, high


def renumbered(names: Iterable[str], numbers: dict[str, int]) -> Ints:
    """Return each name's number. A name that ``numbers`` lacks is added with the next one."""
    return np.array([numbers.setdefault(name, len(numbers)) for name in names], dtype=np.int64)


def _suspicions(names: list[str]) -> list[str]:
    """Return notes on names that may be mistyped, such as "ana" beside "Ana"."""
    words = list(filterfalse(str.isdigit, names))
    notes = []
    if 0 < len(words) < len(names) / 4:
        notes.append(f"{counted(len(words), 'name')} among numbers, such as {words[0][:40]!r}")
    seen: dict[str, str] = {}
    joined = "\n".join(words)
    keys = _PUNCTUATION.sub("", normalize("NFKC", joined).casefold())
    alike = [
        (seen[key], word)
        for key, word in zip(keys.split("\n"), words if keys != joined else (), strict=False)
        if key and seen.setdefault(key, word) != word
    ]
    if alike:
        first, second = (name[:40] for name in alike[0])
        notes.append(
            f"{counted(len(alike), 'name')} kept apart from one that differs only in case or "
            f"punctuation, such as {first!r} and {second!r}; --replace OLD=NEW makes them one"
        )
    return notes
