"""The diagnosis of a stuck run, against brute force."""

from random import Random

import networkx
import numpy as np
import pytest

from matchdiv import Config, load_graph
from matchdiv.base.arrays import mate_from_edges
from matchdiv.model.problem import Problem
from matchdiv.playback.advice import advise, log_wait
from matchdiv.playback.timeline import Timeline

from .. import brute


def entries(members, matchings, measure, ties):
    """For each new matching that survival may let in: its gain, and its distance to the nearest."""
    has_twins = len(set(members)) < len(members)
    for y in set(matchings) - set(members):
        pool = (*members, y)
        least = brute.leaving(pool, measure)
        if least[0] < len(members) and not (ties == "keep" and len(members) in least):
            after = pool[: least[0]] + pool[least[0] + 1 :]
            gain = brute.measured(after, measure) - brute.measured(members, measure)
            yield gain + has_twins, min(len(x ^ y) for x in members)


def stuck_case(seed):
    """A population that no flip of up to 4 bits improves."""
    rng = Random(seed)
    while True:
        source = networkx.cycle_graph(n := rng.choice([8, 10, 11, 12]))
        source.add_edges_from(rng.sample(range(n), 2) for _ in range(rng.randint(1, 4)))
        costs = [(*ends, rng.randint(1, 9)) for ends in source.edges]
        valued = rng.random() < 0.5
        graph = load_graph(costs, values="cost") if valued else load_graph(source)
        config = Config(
            "graph",
            mu=rng.randint(2, 3),
            measure=rng.choice(["sum", "min"]),
            ties=rng.choice(["random", "keep"]),
            within=8 if valued else None,
        )
        problem = Problem.of(graph, config)
        mates = {m: mate_from_edges(n, m) for m in brute.maximum_matchings(graph)}
        matchings = [m for m, mate in mates.items() if problem.admits(mate)]
        members = tuple(rng.choices(matchings, k=config.mu))
        found = list(entries(members, matchings, config.measure, config.ties))
        shortest = min((bits for gain, bits in found if gain > 0), default=None)
        if (shortest is None) == (seed % 3 == 0) and (shortest or 6) > 4:
            return problem, config, np.array([mates[m] for m in members]), shortest, bool(found)


@pytest.mark.parametrize("seed", range(240))
@pytest.mark.one_in(4)
def test_a_long_exchange_is_shortest_and_a_trap_is_one(seed, monkeypatch):
    monkeypatch.setattr("matchdiv.playback.advice._SECONDS", 600)
    problem, config, population, shortest, can_enter = stuck_case(seed)
    advice = advise(problem, population, config.ties)
    assert (advice.shortest and advice.shortest.bits, advice.proved) == (shortest, True)
    assert not (advice.trapped and can_enter)
    assert advice.trapped == (not can_enter) or config.measure == "min"
    if flip := advice.shortest:
        assert problem.admits(flip.offspring(population))


def test_an_exchange_that_is_not_proved_shortest_says_so(monkeypatch):
    monkeypatch.setattr("matchdiv.playback.exchanges._PROGRAM_SIZE", 0)
    graph, config = load_graph("cycle:12"), Config("cycle:12", mu=2)
    advice = advise(Problem.of(graph, config), np.tile(graph.matching, (2, 1)))
    assert (advice.shortest.bits, advice.proved) == (12, False)


def test_the_wait_is_the_runtime_where_one_exchange_is_all_that_there_is():
    graph, config = load_graph("cycle:6"), Config("cycle:6", mu=2)
    timeline = Timeline.begin(config, graph, None)
    flip = advise(timeline.problem, population := timeline.population()).shortest
    assert 10 ** log_wait(flip, population, 6, 1) == pytest.approx(6**6)
