"""The generated graphs. A new family is one class here and one entry in ``FAMILIES``.

Parsing needs no NumPy, so that a wrong instance is refused at once.
"""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice, permutations
from math import perm
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

from ..base.errors import InputError, nearest
from ..base.limits import MAX_EDGES, check_size

if TYPE_CHECKING:
    from ..base.arrays import Ints

_NUMBER = r"([0-9]{1,30})"


class Family(ABC):
    usage: ClassVar[str]
    pattern: ClassVar[str]

    @classmethod
    def from_fields(cls, *fields: str) -> Family:
        return cls(*map(int, fields))

    @property
    @abstractmethod
    def spec(self) -> str: ...

    @property
    @abstractmethod
    def title(self) -> str: ...

    @property
    @abstractmethod
    def vertices(self) -> int: ...

    @property
    @abstractmethod
    def edges(self) -> int: ...

    @abstractmethod
    def ends(self) -> tuple[Ints, Ints]:
        """The edges as two arrays, the smaller vertex first."""

    @abstractmethod
    def resized(self, step: int) -> Family:
        """The next larger (+1) or smaller (−1) graph of the same shape."""

    @property
    def left_size(self) -> int | None:
        """|L|, if the vertices are numbered L first and R after."""
        return None

    def name(self, vertex: int) -> str:
        if self.left_size is None:
            return f"v{vertex}"
        return f"l{vertex + 1}" if vertex < self.left_size else f"r{vertex - self.left_size + 1}"

    def paper_matching(self) -> tuple[Ints, Ints] | None:
        """The maximum matching that the paper starts from, if it names one."""
        return None

    def best_diversity(self, mu: int) -> int | None:
        """The optimum, if a closed form gives it."""
        return None

    def best_matchings(self, mu: int) -> list[tuple[Ints, Ints]] | None:
        """At most μ distinct matchings that reach it, if they are as easy to write down."""
        return None


def _need(condition: bool, message: str) -> None:
    if not condition:
        raise InputError(message)


def _count_up(start: int, stop: int, step: int = 1) -> Ints:
    import numpy as np

    return np.arange(start, stop, step, dtype=np.int32)


def _evenly_spread(members: int, matching_size: int, edges: int) -> int:
    """D of distinct members that use all edges as evenly as counting allows."""
    uses, more = divmod(members * matching_size, edges)
    return (edges - more) * uses * (members - uses) + more * (uses + 1) * (members - uses - 1)


@dataclass(frozen=True)
class _TwoSided(Family):
    left: int
    right: int

    def __post_init__(self) -> None:
        _need(min(self.left, self.right) >= 1, "each side needs at least 1 vertex")

    @property
    def vertices(self) -> int:
        return self.left + self.right

    @property
    def left_size(self) -> int:
        return self.left


@dataclass(frozen=True)
class Complete(_TwoSided):
    usage = "complete:LxR, such as complete:12x10"
    pattern = f"{_NUMBER}x{_NUMBER}"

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
        left, right = divmod(_count_up(0, self.edges), self.right)
        return left, right + self.left

    def resized(self, step: int) -> Family:
        return Complete(self.left + step, self.right + step)

    def paper_matching(self) -> tuple[Ints, Ints]:
        first = _count_up(0, min(self.left, self.right))
        return first, first + self.left

    def best_diversity(self, mu: int) -> int:
        # Rotating the larger side groups all matchings into sets that use each edge once.
        small, large = sorted((self.left, self.right))
        return _evenly_spread(min(mu, perm(large, min(small, 10))), small, self.edges)

    def best_matchings(self, mu: int) -> list[tuple[Ints, Ints]]:
        small, large = sorted((self.left, self.right))
        fixed, turning = _count_up(0, small), _count_up(0, large)
        rotations = (
            (turning[[0, *rest]] + shift) % large
            for rest in permutations(range(1, large), small - 1)
            for shift in range(large)
        )
        if self.left >= self.right:
            return [(partners, fixed + self.left) for partners in islice(rotations, mu)]
        return [(fixed, partners + self.left) for partners in islice(rotations, mu)]


@dataclass(frozen=True)
class PathGraph(Family):
    length: int

    usage = "path:M with M edges, such as path:6"
    pattern = _NUMBER

    def __post_init__(self) -> None:
        _need(self.length >= 1, "a path needs at least 1 edge")

    @property
    def spec(self) -> str:
        return f"path:{self.length}"

    @property
    def title(self) -> str:
        return f"path of {self.length:,} edge{'s' * (self.length > 1)}"

    @property
    def vertices(self) -> int:
        return self.length + 1

    @property
    def edges(self) -> int:
        return self.length

    def ends(self) -> tuple[Ints, Ints]:
        return _count_up(0, self.length), _count_up(1, self.length + 1)

    def resized(self, step: int) -> Family:
        return PathGraph(self.length + 2 * step)

    def paper_matching(self) -> tuple[Ints, Ints]:
        return _count_up(0, self.length, 2), _count_up(1, self.length + 1, 2)

    def best_diversity(self, mu: int) -> int:
        if self.length % 2:
            return 0
        half = self.length // 2
        members = min(mu, half + 1)
        return sum(2 * (half - 2 * j) * (members - 1 - 2 * j) for j in range(members // 2))

    def best_matchings(self, mu: int) -> list[tuple[Ints, Ints]]:
        if self.length % 2:
            return [self.paper_matching()]
        half = self.length // 2
        evens = [j // 2 if j % 2 else half - j // 2 for j in range(min(mu, half + 1))]
        return [self.matching_with(count) for count in evens]

    def matching_with(self, evens: int) -> tuple[Ints, Ints]:
        """E^i O^j on an even path."""
        low = _count_up(0, self.length, 2)
        low[evens:] += 1
        return low, low + 1


@dataclass(frozen=True)
class Cycle(Family):
    length: int

    usage = "cycle:N, such as cycle:7"
    pattern = _NUMBER

    def __post_init__(self) -> None:
        _need(self.length >= 3, "a cycle needs at least 3 vertices")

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
        low, high = _count_up(0, self.length), _count_up(1, self.length + 1)
        low[-1], high[-1] = 0, self.length - 1
        return low, high

    def resized(self, step: int) -> Family:
        return Cycle(self.length + 2 * step)

    def paper_matching(self) -> tuple[Ints, Ints]:
        return _count_up(0, self.length - 1, 2), _count_up(1, self.length, 2)

    def best_diversity(self, mu: int) -> int:
        # Laid end to end around the cycle, the matchings use its edges evenly.
        matchings = self.length if self.length % 2 else 2
        return _evenly_spread(min(mu, matchings), self.length // 2, self.length)

    def best_matchings(self, mu: int) -> list[tuple[Ints, Ints]]:
        low, high = self.paper_matching()
        turns = range(min(mu, self.length if self.length % 2 else 2))
        return [((low - turn) % self.length, (high - turn) % self.length) for turn in turns]


@dataclass(frozen=True)
class Grid(Family):
    rows: int
    columns: int

    usage = "grid:AxB, such as grid:5x5"
    pattern = f"{_NUMBER}x{_NUMBER}"

    def __post_init__(self) -> None:
        _need(self.rows * self.columns >= 2, "a grid needs at least 2 vertices")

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

        cells = _count_up(0, self.vertices).reshape(self.rows, self.columns)
        return np.append(cells[:, :-1], cells[:-1]), np.append(cells[:, 1:], cells[1:])

    def resized(self, step: int) -> Family:
        return Grid(self.rows + step, self.columns + step)

    def name(self, vertex: int) -> str:
        return f"{vertex // self.columns + 1}.{vertex % self.columns + 1}"


@dataclass(frozen=True)
class RandomBipartite(_TwoSided):
    density: float
    seed: int = 0

    usage = "random:LxR:P[:SEED], such as random:20x15:0.3"
    pattern = rf"{_NUMBER}x{_NUMBER}:((?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:e-?[0-9]+)?)(?::{_NUMBER})?"

    def __post_init__(self) -> None:
        super().__post_init__()
        _need(0 < self.density <= 1, "P must be above 0 and at most 1")

    @classmethod
    def from_fields(cls, *fields: str) -> Family:
        left, right, density, seed = fields
        return cls(int(left), int(right), float(density), int(seed or 0))

    @property
    def spec(self) -> str:
        return f"random:{self.left}x{self.right}:{self.density}:{self.seed}"

    @property
    def title(self) -> str:
        return f"random {self.left}×{self.right}, p {self.density:g}"

    @property
    def edges(self) -> int:
        """The expected number."""
        return max(1, round(self.left * self.right * self.density))

    def ends(self) -> tuple[Ints, Ints]:
        import numpy as np

        # Gaps between edges, from the raw stream, which NumPy keeps the same in every version.
        raw = np.random.PCG64(self.seed).random_raw(min(2 * self.edges, MAX_EDGES * 6 // 5) + 100)
        with np.errstate(divide="ignore", over="ignore"):
            gaps = np.log1p((raw >> 11) / -(2.0**53)) // np.log1p(-self.density) + 1
        places = np.cumsum(gaps) - 1
        left, right = divmod(places[places < self.left * self.right].astype(np.int64), self.right)
        return left, right + self.left

    def resized(self, step: int) -> Family:
        return RandomBipartite(self.left + step, self.right + step, self.density, self.seed)


FAMILIES: dict[str, type[Family]] = {
    "complete": Complete,
    "path": PathGraph,
    "cycle": Cycle,
    "grid": Grid,
    "random": RandomBipartite,
}


@lru_cache(maxsize=256)
def parse_family(instance: str) -> Family | None:
    """The family that ``instance`` names, or None if it is a file's path."""
    kind, colon, rest = instance.lower().partition(":")
    if not colon or not re.fullmatch("[a-z]{2,12}", kind):
        return None
    if kind not in FAMILIES:
        if Path(instance[:200]).exists():
            return None
        raise InputError(f"unknown graph family {kind!r}: {nearest(kind, FAMILIES)}", "instance")
    try:
        match = re.fullmatch(FAMILIES[kind].pattern, rest.replace("×", "x"))
        if not match:
            raise InputError(f"write {FAMILIES[kind].usage}")
        family = FAMILIES[kind].from_fields(*match.groups())
        check_size(family.vertices, family.edges)
    except InputError as error:
        raise InputError(f"{instance}: {error}", "instance") from None
    return family
