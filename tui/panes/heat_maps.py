"""Heat maps of the Hamming distances and of edge use. Each cell also shows its number."""

from __future__ import annotations

from collections import Counter
from typing import TYPE_CHECKING

from rich.segment import Segment
from rich.style import Style

from .base import Line, padded, piece
from .grid import GridPane, Shape

if TYPE_CHECKING:
    from ..player.snapshot import Snapshot


class HeatMap(GridPane):
    snapshot: Snapshot | None = None

    def show(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.redraw()

    def heat(self, share: float) -> Style:
        scale = self.palette.heat
        return scale[0 if share <= 0 else 1 + min(len(scale) - 2, int(share * (len(scale) - 1)))]

    def table(self, heads: list[str], rows: list[tuple[str, Line]]) -> list[Line]:
        muted, (*_, cell, label, _) = self.palette.muted, self.shape
        header = "".join(f"{padded(head, cell - 1).rstrip():>{cell - 1}} " for head in heads)
        if not header.isascii():  # wide characters defeat the alignment by count
            header = "".join(f"{padded(head, cell - 1)} " for head in heads)
        body = [[piece(f"{padded(name, label - 1)} ", muted), *cells] for name, cells in rows]
        return [[piece(" " * label + header, muted)], *body]

    def number(self, text: str, style: Style) -> Segment:
        return piece(f"{text:>{self.shape.cell_width - 1}} ", style)


class DistancesPane(HeatMap):
    def measure(self, width: int) -> Shape:
        if not self.snapshot:
            return Shape(0, 0, 1, 0)
        mu, largest = self.snapshot.config.mu, 2 * self.snapshot.graph.matching_size
        self.set_titles("Hamming distances", f"{largest:,} is disjoint")
        label = len(f"x{mu} ")
        cell = max(len(str(largest)) + 1, label, min(len(str(largest)) + 4, (width - label) // mu))
        return Shape(mu, mu, cell, label)

    def lines(self, rows: range, columns: range) -> list[Line]:
        from matchdiv.base.arrays import distances_to

        assert self.snapshot
        population, largest = self.snapshot.population, 2 * self.snapshot.graph.matching_size
        body = []
        for row in rows:
            distances = distances_to(
                population[columns.start : columns.stop], population[row]
            ).tolist()
            cells = [
                self.number("·", self.palette.muted)
                if column == row
                else self.number(str(distance), self.heat(1 - distance / largest))
                for column, distance in zip(columns, distances, strict=True)
            ]
            body.append((f"x{row + 1}", cells))
        return self.table([f"x{column + 1}" for column in columns], body)


class EdgeUsePane(HeatMap):
    """Columns as in M, and a row for each vertex that they can be matched to."""

    def measure(self, width: int) -> Shape:
        from matchdiv.model.matrix import column_vertices, is_path, partner_vertices

        from ..drawing.matrix_cells import name_width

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
        from matchdiv.model.matrix import column_vertices, is_path, partner_vertices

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
