"""The chain of twins' multiplicities: its stationary law, and how fast it is reached."""

from collections import Counter
from itertools import combinations, pairwise
from math import prod

import numpy as np
import pytest
from scipy import stats

from matchdiv import Config, load_graph
from matchdiv.base.arrays import first_copies, mate_from_ends
from matchdiv.engines.factory import make_engine
from matchdiv.engines.interface import Stop
from matchdiv.engines.kernels.clones import MIXING_ERROR, mixing_steps, relaxation_bound


def clone_chain(mu, genotypes):
    cuts = combinations(range(1, mu), genotypes - 1)
    states = [tuple(b - a for a, b in pairwise((0, *cut, mu))) for cut in cuts]
    index, moves = {state: i for i, state in enumerate(states)}, np.zeros((len(states),) * 2)
    for state in states:
        for parent in range(genotypes):
            grown = [n + (i == parent) for i, n in enumerate(state)]
            twins = sum(n for n in grown if n > 1)
            for removed in (i for i, n in enumerate(grown) if n > 1):
                after = tuple(n - (i == removed) for i, n in enumerate(grown))
                moves[index[state], index[after]] += state[parent] / mu * grown[removed] / twins
    law = np.array([1 / prod(state) for state in states])
    return states, moves, law / law.sum()


SIZES = [(mu, genotypes) for mu in range(3, 13) for genotypes in range(2, mu)]
SIZES += [(40, 2), (40, 3), (40, 38), (40, 39), (200, 2), (1024, 2)]


@pytest.mark.parametrize(("mu", "genotypes"), SIZES)
def test_the_chain_is_reversible_and_mixes_within_the_bound(mu, genotypes):
    _, moves, law = clone_chain(mu, genotypes)
    flow = law[:, None] * moves
    assert np.allclose(flow, flow.T, rtol=1e-9, atol=0)
    eigenvalues = np.linalg.eigvalsh(flow / np.sqrt(np.outer(law, law)))
    relaxation = 1 / (1 - max(eigenvalues[-2], -eigenvalues[0]))
    assert relaxation <= relaxation_bound(mu, genotypes)
    assert (
        np.exp(-mixing_steps(mu)[genotypes] / relaxation) / np.sqrt(law.min()) / 2 <= MIXING_ERROR
    )


@pytest.mark.parametrize("iterations", [4, 10**6])
def test_multiplicities_follow_the_chain_whether_played_or_drawn(iterations):
    """At this rate every iteration is a clone."""
    graph = load_graph("path:10")
    distinct = [mate_from_ends(11, *graph.family.matching_with(i)) for i in range(3)]
    start, seen = np.array([distinct[i] for i in (0, 1, 2, 0, 0, 0)]), Counter()
    for seed in range(4000):
        engine = make_engine(graph, Config("path:10", mu=6, seed=seed, rate=1e-9), start)
        engine.advance(Stop(iterations, 10**9, 10**9))
        engine.finish()
        copies = np.bincount(first_copies(np.vstack([distinct, engine.population()])))
        seen[tuple(copies - 1)] += 1
    states, moves, _ = clone_chain(6, 3)
    expected = np.linalg.matrix_power(moves, iterations)[states.index((4, 1, 1))] * 4000
    assert (
        stats.chisquare([seen[state] for state in states], expected, sum_check=False).pvalue > 0.002
    )
