"""The heat map of the edges' uses: how many members have each edge."""

from collections import Counter

from rich.segment import Segment

from matchdiv.base.errors import InputError
from matchdiv.model.matrix import column_vertices, is_path, partner_vertices
from matchdiv.pictures.chart import Map

from ..drawing.lines import Line
from ..drawing.matrix_cells import name_width
from .grid import Shape
from .heat_maps import HeatMap

_MOST_EXPORTED = 250_000


class EdgeUsePane(HeatMap):
    """A heat map with the columns of M, and a row for each vertex that they can be matched to."""

    @property
    def chart(self) -> Map:
        assert self.snapshot
        graph, population = self.snapshot.graph, self.snapshot.population
        columns, rows = column_vertices(graph).tolist(), partner_vertices(graph)[::-1].tolist()
        if len(columns) * len(rows) > _MOST_EXPORTED:
            raise InputError(f"this map has over {_MOST_EXPORTED:,} cells; export M instead")
        uses = [Counter(population[:, v].tolist()) for v in columns]
        values = [
            [use[w] if v in around else None for v, use in zip(columns, uses, strict=True)]
            for w, around in ((w, set(graph.neighbours(w))) for w in rows)
        ]
        across, up = ([*map(graph.name, vertices)] for vertices in (columns, rows))
        return Map(
            "Members on each edge", "vertex", "partner", "members", across, up, values, log=False
        )

    def measure(self, width: int) -> Shape:
        if not self.snapshot:
            return Shape(0, 0, 1, 0)
        graph, digits = self.snapshot.graph, len(str(self.snapshot.config.mu))
        self.set_titles("Members on each edge", "· unused  blank: no edge")
        if is_path(graph):
            return Shape(
                2, -(-graph.edges // 2), max(digits, len(str(graph.edges))) + 2, len("even j ")
            )
        names = name_width(graph)
        rows, columns = len(partner_vertices(graph)), len(column_vertices(graph))
        return Shape(rows, columns, max(digits, min(names, 9)) + 1, min(names, width // 4) + 1)

    def _use(self, count: int) -> Segment:
        assert self.snapshot
        share = (count - 1) / max(1, self.snapshot.config.mu - 1)
        return (
            self.number(str(count), self.heat(share))
            if count
            else self.number("·", self.palette.muted)
        )

    def lines(self, rows: range, columns: range) -> list[Line]:
        assert self.snapshot
        graph, population = self.snapshot.graph, self.snapshot.population
        if is_path(graph):
            edges = [
                range(2 * columns.start + odd, min(2 * columns.stop, graph.edges), 2)
                for odd in (0, 1)
            ]
            counts = [
                [self._use(int((population[:, j] == j + 1).sum())) for j in js] for js in edges
            ]
            return self.table([*map(str, edges[0])], [("edge j", counts[0]), ("j + 1", counts[1])])
        heads = column_vertices(graph)[columns.start : columns.stop].tolist()
        uses = [Counter(population[:, v].tolist()) for v in heads]
        body = []
        for w in partner_vertices(graph)[rows.start : rows.stop].tolist():
            around, blank = set(graph.neighbours(w)), self.number("", self.palette.plain)
            cells = [
                self._use(use[w]) if v in around else blank
                for v, use in zip(heads, uses, strict=True)
            ]
            body.append((graph.name(w), cells))
        return self.table([graph.name(v) for v in heads], body)
