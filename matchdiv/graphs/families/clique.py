"""Complete graphs: everyone with everyone."""

from dataclasses import dataclass

from ...base.types import Ints
from .family import NUMBER, Family, count_up, need


@dataclass(frozen=True)
class Clique(Family):
    size: int

    usage = "complete:N, such as complete:12"
    pattern = NUMBER
    format_version = 2

    def __post_init__(self) -> None:
        need(self.size >= 2, "a complete graph needs at least 2 vertices")

    @property
    def spec(self) -> str:
        return f"complete:{self.size}"

    @property
    def title(self) -> str:
        return f"K({self.size})"

    @property
    def vertices(self) -> int:
        return self.size

    @property
    def edges(self) -> int:
        return self.size * (self.size - 1) // 2

    def ends(self) -> tuple[Ints, Ints]:
        everyone = count_up(0, self.size)
        low, high = (everyone[:, None] < everyone).nonzero()
        return low, high

    def resized(self, step: int) -> Family:
        return Clique(self.size + step)

    def paper_matching(self) -> tuple[Ints, Ints]:
        return count_up(0, self.size - 1, 2), count_up(1, self.size, 2)
