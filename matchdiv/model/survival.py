"""The survival rule: which of the μ+1 members leaves."""

from random import Random

from ..base.types import EdgeSet
from .measures import contribution

Pool = tuple[EdgeSet, ...]  # the members, and the offspring last


def least_contributing(pool: Pool) -> list[int]:
    values = [contribution(pool, i) for i in range(len(pool))]
    least = min(values)
    return [i for i, value in enumerate(values) if value == least]


def break_tie(least: list[int], offspring: int, ties: str, rng: Random) -> int:
    return offspring if ties == "keep" and offspring in least else rng.choice(least)
