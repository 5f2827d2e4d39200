"""A move on two members, which is not from the paper. It can pass where no single one can."""

from collections.abc import Callable, Iterator
from random import Random

from ..base.types import EdgeSet
from .mutation import partners


def differences(x: EdgeSet, y: EdgeSet) -> Iterator[EdgeSet]:
    """The alternating paths and cycles in which two matchings differ."""
    mates, seen = (partners(x - y), partners(y - x)), set()
    for start in sorted(mates[0]):
        part, waiting = set(), [start]
        while waiting:
            if (v := waiting.pop()) not in seen:
                seen.add(v)
                others = [mate[v] for mate in mates if v in mate]
                part |= {(min(v, w), max(v, w)) for w in others}
                waiting += others
        if part:
            yield frozenset(part)


def trade(
    x: EdgeSet, y: EdgeSet, mutate: Callable[[EdgeSet], EdgeSet], rng: Random
) -> tuple[EdgeSet, EdgeSet]:
    """They exchange each difference with probability 1/2, and then each mutates with the same."""
    exchanged = frozenset(e for part in differences(x, y) if rng.random() < 0.5 for e in part)
    first, second = (mutate(z) if rng.random() < 0.5 else z for z in (x ^ exchanged, y ^ exchanged))
    return first, second
