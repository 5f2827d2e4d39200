"""The survival rule: which of the μ+1 members leaves."""

from random import Random

from ..base.types import EdgeSet
from .measures import contribution

Pool = tuple[EdgeSet, ...]  # the members, and the offspring last


def least_contributing(pool: Pool) -> list[int]:
    values = [contribution(pool, i) for i in range(len(pool))]
    least = min(values)
    return [i for i, value in enumerate(values) if value == least]


def most_crowded(pool: Pool) -> list[int]:
    """Under ``min``: twins, or else those without which the ascending distances are greatest."""
    if twins := [i for i, x in enumerate(pool) if pool.count(x) > 1]:
        return twins
    # To leave the greatest list of distances is to take the least one away.
    distances = [sorted(len(x ^ y) for y in pool) for x in pool]
    least = min(distances)
    return [i for i, own in enumerate(distances) if own == least]


CANDIDATES = {"sum": least_contributing, "min": most_crowded}  # to leave, by measure


def break_tie(least: list[int], offspring: int, ties: str, rng: Random) -> int:
    return offspring if ties == "keep" and offspring in least else rng.choice(least)
