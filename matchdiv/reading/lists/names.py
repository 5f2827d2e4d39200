"""Finding a graph's vertices by the names that a user wrote."""

import re
from collections import defaultdict
from collections.abc import Iterable
from difflib import get_close_matches
from functools import lru_cache
from itertools import islice

from ...base.text import spreadsheet_text, tidy
from ...graphs.graph import Graph
from ..evidence.headings import without_capacity

MISSPELT = 0.75  # a word at least this similar to a known name is taken for a typing error
_SUSPECT = 0.6  # an unknown name this similar to a known one is queried: "Bem" for "Ben"
_COMPARED = 50_000  # the most names that are searched for a similar one


def _short_form(name: str) -> str:
    """Return "Gate" for "Gate (2 needed)", a form's "Which? [Gate]" or Markdown's "**Gate**"."""
    found = re.fullmatch(r".*\[(.+)\]|\*\*(.+)\*\*", name)
    return (found[1] or found[2]) if found else without_capacity(name)


class Names:
    def __init__(self, graph: Graph) -> None:
        self.graph, self.are_shared = graph, bool(graph.shared_names)
        self._vertices: dict[str, list[int]] = defaultdict(list)
        for vertex in range(graph.vertices):
            for name in {graph.name(vertex), graph.label(vertex)}:
                self._vertices[name].append(vertex)
        for name, vertices in list(self._vertices.items()):  # as an exported table spells them
            self._vertices.setdefault(tidy(spreadsheet_text(name)), vertices)
        longer = defaultdict(list)
        for name in map(graph.name, range(graph.vertices)):
            if name[-1:] in ")]*" and (short := _short_form(name)) != name:
                longer[short].append(name)
        for short, (name, *others) in longer.items():
            if not others:
                self._vertices.setdefault(short, self._vertices[name])

    def vertices(self, name: str) -> list[int]:
        """Return the vertices with this name: none, one, or one on each side."""
        return self._vertices.get(name) or self._vertices.get(tidy(name), [])

    def side(self, vertex: int) -> int:
        return int(vertex >= (self.graph.left_size or 0))

    def sides_of(self, words: Iterable[str]) -> set[int]:
        """Return the sides of those words that name exactly one vertex."""
        return {self.side(own[0]) for own in map(self.vertices, words) if len(own) == 1}

    def _folded(self, vertices: Iterable[int]) -> dict[str, str]:
        return {name.casefold(): name for name in map(self.graph.name, islice(vertices, _COMPARED))}

    def nearest(self, name: str, likeness: float = 0.0) -> str | None:
        known = self._folded(range(self.graph.vertices))
        close = get_close_matches(name.casefold(), known, n=1, cutoff=likeness)
        return known[close[0]] if close else None

    def meant_by(self, name: str, among: Iterable[int]) -> str | None:
        """Return the name among these vertices that ``name`` may misspell, shorten or extend."""
        known, word = self._folded(among), name.casefold()
        close = get_close_matches(word, known, n=1, cutoff=_SUSPECT)
        close += [own for own in known if word in own or own in word.split()]
        return known[close[0]] if close else None

    def unknown(self, name: str, meant: str | None = None) -> str:
        return f"unknown name {name[:60]!r}: did you mean {meant or self.nearest(name)!r}?"

    def ends(self, first: str, second: str, directed: bool) -> tuple[int | None, int | None]:
        """Return a pair's vertices, with None for an unknown name.

        A name that is on both sides means the left vertex if it comes first, and else the right.
        Unless ``directed``, the pair is reversed if its other name is only on the opposite side.
        """
        u, v = self.vertices(first), self.vertices(second)
        if len(u) < 2 and len(v) < 2:
            return next(iter(u), None), next(iter(v), None)
        is_turned = not directed and (
            self.sides_of([first]) == {1} or self.sides_of([second]) == {0}
        )
        sides = (1, 0) if is_turned else (0, 1)
        return (
            next((vertex for vertex in u if self.side(vertex) == sides[0]), None),
            next((vertex for vertex in v if self.side(vertex) == sides[1]), None),
        )


names_of = lru_cache(maxsize=2)(Names)
