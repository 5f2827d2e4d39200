"""Finding a graph's vertices and edges by the names that a user wrote."""

from collections import defaultdict
from difflib import get_close_matches
from functools import lru_cache

import numpy as np

from ..base.errors import InputError
from ..base.text import spreadsheet_text, tidy
from ..graphs.graph import Graph

_COMPARED = 50_000  # names, for a hint


class Names:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._vertices: dict[str, list[int]] = defaultdict(list)
        for vertex in range(graph.vertices):
            for name in {graph.name(vertex), graph.label(vertex)}:
                self._vertices[name].append(vertex)
        for name, vertices in list(self._vertices.items()):  # as an exported table spells them
            self._vertices.setdefault(tidy(spreadsheet_text(name)), vertices)

    def vertices(self, name: str) -> list[int]:
        """None, one, or one on each side."""
        return self._vertices.get(name) or self._vertices.get(tidy(name), [])

    def nearest(self, name: str, likeness: float = 0.0) -> str | None:
        names = map(self.graph.name, range(min(self.graph.vertices, _COMPARED)))
        folded = {known.casefold(): known for known in names}
        close = get_close_matches(name.casefold(), folded, n=1, cutoff=likeness)
        return folded[close[0]] if close else None

    def known(self, name: str) -> list[int]:
        if not (found := self.vertices(name)):
            raise InputError(f"unknown name {name[:60]!r}: did you mean {self.nearest(name)!r}?")
        return found

    def vertex(self, name: str) -> int:
        first, *others = self.known(name)
        if others:
            raise InputError(
                f"{name!r} is on both sides: write '{name} (left)' or '{name} (right)'"
            )
        return first

    def ends(self, first: str, second: str) -> tuple[int | None, int | None]:
        """Of a name on both sides, the first of a pair is left and the second right."""
        u, v = self.vertices(first), self.vertices(second)
        left = self.graph.left_size or 0
        turned = (len(u) == 1 and u[0] >= left) or (len(v) == 1 and v[0] < left)
        return (u[-turned] if u else None), (v[turned - 1] if v else None)

    def edge(self, first: str, second: str) -> int | None:
        """None if the two are known, and no edge."""
        for name in (first, second):
            self.known(name)
        low, high = np.sort(np.array(self.ends(first, second)))[:, None]
        number = int(self.graph.edge_numbers(low, high)[0])
        return None if number < 0 else number


names_of = lru_cache(maxsize=2)(Names)
