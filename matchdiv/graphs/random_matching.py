"""A maximum matching at random."""

import numpy as np

from ..base.arrays import ends_of, mate_from_ends
from ..base.types import Ints
from .graph import Graph


def random_maximum_matching(graph: Graph, rng: np.random.Generator) -> Ints:
    """The matching found after renumbering the vertices at random; not uniform in general."""
    original = rng.permutation(graph.vertices)
    number = np.argsort(original)
    shuffled = Graph(graph.vertices, number[graph.low], number[graph.high], title=graph.title)
    shuffled.on_right = None if graph.on_right is None else graph.on_right[original]
    low, high = ends_of(shuffled.matching)
    return mate_from_ends(graph.vertices, original[low], original[high])
