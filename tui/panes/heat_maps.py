"""Heat maps whose cells show their numbers too, and the one for the members' distances."""

from rich.segment import Segment
from rich.style import Style

from matchdiv.pictures.chart import Map

from ..drawing.lines import Line, padded, piece
from ..player.snapshot import Snapshot
from .grid import GridPane, Shape


class HeatMap(GridPane):
    snapshot: Snapshot | None = None

    def show(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.redraw()

    @property
    def chart(self) -> Map:
        """The whole map as data, which E exports."""
        raise NotImplementedError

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
    @property
    def chart(self) -> Map:
        from matchdiv.base.arrays import hamming_matrix

        assert self.snapshot
        names = [f"x{row + 1}" for row in range(self.snapshot.config.mu)]
        distances = hamming_matrix(self.snapshot.population)[::-1].tolist()
        titles = "Hamming distances", "member", "other member", "distance"
        return Map(*titles, names, names[::-1], distances, log=False)

    def size_wanted(self) -> tuple[int, int]:
        """Return the width and height that the whole map needs, with its border and title."""
        shape = self.measure(0)
        return max(24, shape.label_width + shape.columns * shape.cell_width + 2), shape.rows + 3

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
