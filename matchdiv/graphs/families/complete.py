"""Complete bipartite graphs."""

from dataclasses import dataclass

from ...base.types import Ints
from .family import NUMBER, Family, TwoSided, count_up


@dataclass(frozen=True)
class Complete(TwoSided):
    usage = "complete:LxR, such as complete:12x10"
    pattern = f"{NUMBER}x{NUMBER}"

    @property
    def spec(self) -> str:
        return f"complete:{self.left}x{self.right}"

    @property
    def title(self) -> str:
        return f"K({self.left},{self.right})"

    @property
    def edges(self) -> int:
        return self.left * self.right

    def ends(self) -> tuple[Ints, Ints]:
        left, right = divmod(count_up(0, self.edges), self.right)
        return left, right + self.left

    def resized(self, step: int) -> Family:
        return Complete(self.left + step, self.right + step)

    def paper_matching(self) -> tuple[Ints, Ints]:
        first = count_up(0, min(self.left, self.right))
        return first, first + self.left
