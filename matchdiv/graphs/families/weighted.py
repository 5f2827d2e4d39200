"""Complete bipartite graphs with random costs."""

from dataclasses import dataclass

from ...base.types import Floats, Ints
from .complete import Complete
from .family import NUMBER, Family, TwoSided

_DEAREST = 100


@dataclass(frozen=True)
class Weighted(TwoSided):
    seed: int = 0

    usage = "weighted:LxR[:SEED], such as weighted:12x10"
    pattern = f"{NUMBER}x{NUMBER}(?::{NUMBER})?"
    has_values = True
    format_version = 2

    @classmethod
    def from_fields(cls, *fields: str) -> Family:
        return cls(*(int(field or 0) for field in fields))

    @property
    def spec(self) -> str:
        return f"weighted:{self.left}x{self.right}:{self.seed}"

    @property
    def title(self) -> str:
        return f"weighted {self.left}×{self.right}"

    @property
    def edges(self) -> int:
        return self.left * self.right

    def ends(self) -> tuple[Ints, Ints]:
        return Complete(self.left, self.right).ends()

    def numbers(self) -> Floats:
        import numpy as np

        # From the raw stream, which NumPy keeps the same in every version.
        return (np.random.PCG64(self.seed).random_raw(self.edges) % _DEAREST + 1).astype(float)

    def resized(self, step: int) -> Family:
        return Weighted(self.left + step, self.right + step, self.seed)
