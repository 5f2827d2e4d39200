"""The optimum of the generated graphs for which it can be written down."""

from collections.abc import Iterator
from itertools import islice, permutations
from math import perm

import numpy as np

from ..base.arrays import mate_from_ends
from ..base.types import Ints
from ..graphs.families import Complete, Cycle, Family, PathGraph

Ends = tuple[Ints, Ints]


def best_diversity(family: Family | None, mu: int) -> int | None:
    match family:
        case Complete(left, right):
            # Rotating the larger side groups all matchings into sets that use each edge once.
            small, large = sorted((left, right))
            return _evenly_spread(min(mu, perm(large, min(small, 10))), small, left * right)
        case PathGraph(length):
            half = length // 2
            members = 1 if length % 2 else min(mu, half + 1)
            return sum(2 * (half - 2 * j) * (members - 1 - 2 * j) for j in range(members // 2))
        case Cycle(length):
            # Laid end to end around the cycle, the matchings use its edges evenly.
            return _evenly_spread(min(mu, length if length % 2 else 2), length // 2, length)
    return None


def best_population(family: Family | None, mu: int) -> Ints | None:
    """At most μ distinct matchings that reach ``best_diversity``."""
    match family:
        case Complete():
            matchings = _rotations(family)
        case PathGraph():
            matchings = _from_both_ends(family)
        case Cycle():
            matchings = _turns(family)
        case _:
            return None
    return np.array([mate_from_ends(family.vertices, *ends) for ends in islice(matchings, mu)])


def _evenly_spread(members: int, matching_size: int, edges: int) -> int:
    """D of distinct members that use all edges as evenly as counting allows."""
    uses, more = divmod(members * matching_size, edges)
    return (edges - more) * uses * (members - uses) + more * (uses + 1) * (members - uses - 1)


def _rotations(family: Complete) -> Iterator[Ends]:
    small, large = sorted((family.left, family.right))
    fixed = np.arange(small)
    for rest in permutations(range(1, large), small - 1):
        for shift in range(large):
            partners = (np.array([0, *rest]) + shift) % large
            left, right = (partners, fixed) if family.left >= family.right else (fixed, partners)
            yield left, right + family.left


def _from_both_ends(family: PathGraph) -> Iterator[Ends]:
    if family.length % 2:
        yield family.paper_matching()
        return
    half = family.length // 2
    for j in range(half + 1):
        yield family.matching_with(j // 2 if j % 2 else half - j // 2)


def _turns(family: Cycle) -> Iterator[Ends]:
    (low, high), length = family.paper_matching(), family.length
    for turn in range(length if length % 2 else 2):
        yield (low - turn) % length, (high - turn) % length
