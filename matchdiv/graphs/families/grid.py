"""Grids."""

from dataclasses import dataclass

from ...base.types import Ints
from .family import NUMBER, Family, count_up, need


@dataclass(frozen=True)
class Grid(Family):
    rows: int
    columns: int

    usage = "grid:AxB, such as grid:5x5"
    pattern = f"{NUMBER}x{NUMBER}"

    def __post_init__(self) -> None:
        need(self.rows * self.columns >= 2, "a grid needs at least 2 vertices")

    @property
    def spec(self) -> str:
        return f"grid:{self.rows}x{self.columns}"

    @property
    def title(self) -> str:
        return f"grid {self.rows}×{self.columns}"

    @property
    def vertices(self) -> int:
        return self.rows * self.columns

    @property
    def edges(self) -> int:
        return 2 * self.vertices - self.rows - self.columns

    def ends(self) -> tuple[Ints, Ints]:
        import numpy as np

        cells = count_up(0, self.vertices).reshape(self.rows, self.columns)
        return np.append(cells[:, :-1], cells[:-1]), np.append(cells[:, 1:], cells[1:])

    def resized(self, step: int) -> Family:
        return Grid(self.rows + step, self.columns + step)

    def name(self, vertex: int) -> str:
        return f"{vertex // self.columns + 1}.{vertex % self.columns + 1}"
