"""Making members distinct without changing how often each edge is used."""

from collections import Counter

import numpy as np

from ..base.arrays import first_copies
from ..base.types import Ints
from ..graphs.graph import Graph
from .trails import alternating_trails

_TRIES = 64


def separate_twins(graph: Graph, members: Ints, rng: np.random.Generator) -> Ints:
    """Let a twin and another member trade some of the trails in which they differ."""
    members, mu = members.copy(), len(members)
    held = Counter(row.tobytes() for row in members)
    for row in np.flatnonzero(first_copies(members) != np.arange(mu)):
        for other in rng.integers(mu, size=min(_TRIES, 8 * mu)):
            pair = members[[row, other]]
            if held[pair[0].tobytes()] == 1:
                break
            if not len(edges := np.setxor1d(pair[0], pair[1], assume_unique=True)):
                continue
            trail = alternating_trails(graph.ends[edges], np.isin(edges, pair[0]), rng)
            trading = edges[(rng.random(len(edges)) < 0.5)[trail]]
            traded = np.array([np.setxor1d(own, trading, assume_unique=True) for own in pair])
            after = held - Counter(map(np.ndarray.tobytes, pair))
            after.update(map(np.ndarray.tobytes, traded))
            if len(after) > len(held):
                members[[row, other]], held = traded, after
    return members
