"""Making members distinct without changing how often each edge is used."""

from collections import Counter

import numpy as np

from ..base.arrays import ends_of, first_copies
from ..base.types import Ints
from ..graphs.bipartite import components

_TRIES = 64


def separate_twins(population: Ints, rng: np.random.Generator) -> Ints:
    """Let a twin and another member trade some of the paths and cycles in which they differ."""
    population = population.copy()
    mu, n = population.shape
    held = Counter(row.tobytes() for row in population)
    for row in np.flatnonzero(first_copies(population) != np.arange(mu)):
        for other in rng.integers(mu, size=min(_TRIES, 8 * mu)):
            pair = population[[row, other]]
            if held[pair[0].tobytes()] == 1:
                break
            part = components(n, *np.hstack([ends_of(mate) for mate in pair]))
            trading = np.isin(part, rng.choice(n, n // 2, replace=False))
            traded = np.where(trading, pair[::-1], pair)
            after = held - Counter(map(np.ndarray.tobytes, pair))
            after.update(map(np.ndarray.tobytes, traded))
            if len(after) > len(held):
                population[[row, other]], held = traded, after
    return population
