"""A compiled mutation: an exposed vertex takes a neighbour's partner, who may do the same."""

import numpy as np
from numpy.typing import NDArray

import matchdiv

Numbers = NDArray[np.int32]


def exposed_vertex(mate: Numbers, rng: np.random.Generator) -> int:
    """Return the next exposed vertex from a random one on. If there is none, break up a pair."""
    start = int(rng.random() * len(mate))
    for v in range(start, len(mate)):
        if mate[v] < 0:
            return v
    for v in range(start):
        if mate[v] < 0:
            return v
    mate[mate[start]] = -1
    mate[start] = -1
    return start


def ripple(mate: Numbers, offsets: Numbers, neighbours: Numbers, rng: np.random.Generator) -> None:
    """Let an exposed vertex take a neighbour. Whoever loses it goes on with the chance 3/4."""
    v = exposed_vertex(mate, rng)
    while v >= 0 and offsets[v] < offsets[v + 1]:
        around = neighbours[offsets[v] : offsets[v + 1]]
        w = around[int(rng.random() * len(around))]
        displaced = mate[w]
        if displaced >= 0:
            mate[displaced] = -1
        mate[v], mate[w] = w, v
        v = displaced if rng.random() < 0.75 else -1


matchdiv.register_mutation("ripple", ripple, compiled=True)
