"""The quick literal engine, held to the pseudocode draw for draw."""

from itertools import product
from math import inf

import numpy as np
import pytest

from matchdiv import Config, load_graph, register_mutation
from matchdiv.engines.factory import make_engine
from matchdiv.engines.interface import Stop
from matchdiv.engines.pseudocode import PseudocodeEngine
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.starts import start_population


def flip_two(graph, parent, rng):
    return parent ^ set(rng.sample(graph.edge_list, 2))


def in_its_order(graph, parent, rng):
    """Move an edge that is drawn by its place in the set, and return any kind of collection."""
    u, v = rng.choice(list(parent))
    w = rng.choice(graph.neighbours(u))
    edge = rng.choice([(u, w), (w, u), (np.int64(u), np.int64(w))])
    return rng.choice([frozenset, set, list, iter])(parent - {(u, v)} | {edge})


OWN = {"flip-two": flip_two, "in-its-order": in_its_order}
ALL = ["ea", "2p", "walk", "trade", *OWN]
# Odd cycles, leaves, perfect matchings, walks that run out of steps, and a threshold.
INSTANCES = ["complete:5", "path:9", "grid:3x4", "path:14", "random:7x5:0.4", "weighted:5x4"]


@pytest.fixture(autouse=True)
def own_mutations():
    for name, mutate in OWN.items():
        register_mutation(name, mutate)
    yield
    for name in OWN:
        del ALGORITHMS[name]


def changes_when_held_together(config, iterations):
    graph = load_graph(config.instance)
    start = start_population(graph, config)
    quick, reference = (
        make(graph, config, start, 0, True) for make in (make_engine, PseudocodeEngine)
    )
    assert not isinstance(quick, PseudocodeEngine)
    for stop in range(20, iterations + 1, 20):  # 20 fates are kept
        logs = []
        for engine in (quick, reference):
            while engine.iteration < stop:
                engine.advance(Stop(stop, inf, inf))
            logs.append([array.tolist() for array in engine.take_changes()])
        assert quick.fates == reference.fates, config
        assert logs[0] == logs[1], config
        assert (quick.diversity, quick.changes) == (reference.diversity, reference.changes)
    assert quick.members == reference.members
    assert np.array_equal(quick.population(), reference.population())
    assert np.array_equal(quick.state()["twister"], reference.state()["twister"])
    return quick.changes


def setups(algorithm, instances, mus):
    cases = product(instances, mus, ["sum", "min"], ["random", "keep"])
    for seed, (instance, mu, measure, ties) in enumerate(cases):
        rules = {"within": "60%"} if "weighted" in instance else {}
        rules |= {"measure": measure, "ties": ties, "rate": 1 + seed % 3}
        yield Config(instance, algorithm, mu, seed, "literal", **rules)


@pytest.mark.parametrize("algorithm", ALL)
def test_it_plays_the_run_of_the_pseudocode(algorithm):
    configs = setups(algorithm, INSTANCES, [4])
    assert sum(changes_when_held_together(config, 80) for config in configs) > 20


@pytest.mark.long
@pytest.mark.parametrize("algorithm", ALL)
def test_it_plays_longer_runs_of_the_pseudocode(algorithm):
    instances = [*INSTANCES, "grid:7x7", "cycle:9", "complete:30x3"]
    configs = setups(algorithm, instances, [2 if algorithm == "trade" else 1, 3, 7])
    assert sum(changes_when_held_together(config, 400) for config in configs) > 200
