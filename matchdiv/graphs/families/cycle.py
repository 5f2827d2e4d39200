"""Cycles."""

from dataclasses import dataclass

from ...base.types import Ints
from .family import NUMBER, Family, count_up, need


@dataclass(frozen=True)
class Cycle(Family):
    length: int

    usage = "cycle:N, such as cycle:7"
    pattern = NUMBER

    def __post_init__(self) -> None:
        need(self.length >= 3, "a cycle needs at least 3 vertices")

    @property
    def spec(self) -> str:
        return f"cycle:{self.length}"

    @property
    def title(self) -> str:
        return f"cycle of {self.length:,}"

    @property
    def vertices(self) -> int:
        return self.length

    @property
    def edges(self) -> int:
        return self.length

    def ends(self) -> tuple[Ints, Ints]:
        low, high = count_up(0, self.length), count_up(1, self.length + 1)
        low[-1], high[-1] = 0, self.length - 1
        return low, high

    def resized(self, step: int) -> Family:
        return Cycle(self.length + 2 * step)

    def paper_matching(self) -> tuple[Ints, Ints]:
        return count_up(0, self.length - 1, 2), count_up(1, self.length, 2)
