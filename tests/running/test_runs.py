from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import matchdiv
from matchdiv import Config, InputError, Run, load_graph
from matchdiv.base.arrays import contributions, total_diversity
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.problem import Problem
from matchdiv.model.starts import start_population
from matchdiv.optimum.bounds.known import Optimum, disjoint_bound
from matchdiv.playback.timeline import Timeline
from matchdiv.reading.load import graph_for
from matchdiv.records.audit import audit
from matchdiv.running.driver import Driver

from .. import brute
from ..support import GRAPHS, needs_public_data

setups = st.builds(
    Config,
    instance=st.just("graph"),
    algorithm=st.sampled_from(["ea", "2p", "walk"]),
    mu=st.integers(1, 6),
    seed=st.integers(0, 1000),
    engine=st.sampled_from(["fast", "literal"]),
    start=st.sampled_from(["paper", "random"]),
    ties=st.sampled_from(["random", "keep"]),
    rate=st.sampled_from([0.3, 1]),
    max_iterations=st.just(1500),
)


def test_definitions():
    star = {(0, 1), (0, 2), (0, 3)}
    assert (matchdiv.collisions(star), matchdiv.fitness(star)) == (3, -3)
    assert (matchdiv.fitness({(0, 1), (2, 3)}), matchdiv.fitness(set())) == (2, 0)
    assert [matchdiv.fitness([["1", "2"], ["2", "1"]], sides) for sides in (False, True)] == [-2, 2]
    x, y, z = {(0, 1), (2, 3)}, {(0, 1), (3, 4)}, {(1, 2), (3, 4)}
    assert matchdiv.diversity([x, x, y, z]) == 2 + 4 + 2
    assert [matchdiv.contribution([x, x, y, z], i) for i in range(4)] == [0, 0, 4, 6]


@settings(max_examples=250)
@given(brute.small_graphs(9, 14), setups)
def test_every_change_keeps_to_the_definitions(graph, config):
    timeline = Timeline.begin(
        config, graph, Optimum(disjoint_bound(Problem(graph, config.mu)), exact=False)
    )
    matchings, before = brute.maximum_matchings(graph), 0
    while timeline.position < 25 and not timeline.at_end:
        timeline.forward(1)
        population = timeline.population()
        members = brute.members_of(population)
        assert all(member in matchings for member in members)
        assert before <= timeline.diversity == timeline.head.diversity == brute.diversity(members)
        assert np.array_equal(population, timeline.history.population_at(timeline.position))
        without = [brute.diversity(members[:i] + members[i + 1 :]) for i in range(config.mu)]
        assert list(contributions(population)) == [timeline.diversity - d for d in without]
        before = timeline.diversity
    audit(timeline)


@settings(max_examples=150)
@given(brute.small_problems(runnable=True), setups)
@pytest.mark.long
def test_every_change_keeps_to_the_threshold_the_pins_and_the_measure(case, config):
    config = config.updated(case.settings)
    graph = graph_for(config, case.graph)
    timeline = Timeline.begin(
        config, graph, Optimum(disjoint_bound(Problem.of(graph, config)), exact=False)
    )
    before = brute.members_of(timeline.population())
    assert (
        config.start == "random"
        or "values" not in case.settings
        or case.value(before[0]) == case.best
    )
    while timeline.position < 25 and not timeline.at_end:
        timeline.forward(1)
        members = brute.members_of(timeline.population())
        assert set(members) <= set(case.members)
        assert timeline.diversity == timeline.head.diversity == case.diversity(members)
        pool = set(before + members)
        if config.measure == "min" and len(set(before)) == config.mu < len(pool):
            ranks = (sorted(case.distances(rest)) for rest in combinations(pool, config.mu))
            assert sorted(case.distances(members)) == max(ranks)
        before = members
    audit(timeline)


@settings(max_examples=120)
@given(
    st.sampled_from(["path:12", "complete:5x4", "grid:3x3", "cycle:9"]),
    setups,
    st.lists(st.integers(-2, 400), max_size=12),
)
def test_a_seed_fixes_the_run_however_it_is_stepped(instance, config, steps):
    config = replace(config, instance=instance)
    stepped = Run(config)
    for step in steps:
        {-2: stepped.next_gain, -1: stepped.next_change}.get(step, lambda n=step: stepped.step(n))()
    recorded = Timeline.begin(config, load_graph(instance), None)
    while not recorded.at_end:
        recorded.forward(3)
    outcomes = [
        (r.iterations, r.status, r.population)
        for r in (Run(config).finish(), stepped.finish(), recorded.result())
    ]
    assert outcomes[0] == outcomes[1] == outcomes[2]


def test_the_size_of_chunks_does_not_change_the_run(monkeypatch):
    config = Config("complete:30x29", mu=24)
    whole = Run(config).finish()
    monkeypatch.setattr("matchdiv.engines.fast._EFFORT", 40)
    chunked = Run(config).finish()
    assert (chunked.iterations, chunked.population) == (whole.iterations, whole.population)


@pytest.mark.parametrize("algorithm", ["ea", "2p", "walk"])
@pytest.mark.parametrize("engine", ["fast", "literal"])
@pytest.mark.parametrize(
    ("instance", "mu", "optimum"),
    [
        ("path:1", 3, 0),
        ("path:7", 4, 0),
        ("path:6", 1, 0),
        ("path:4", 9, 8),
        ("complete:1x1", 2, 0),
        ("complete:2x2", 5, 4),
        ("complete:2x4", 3, 12),
        ("grid:2x3", 6, 14),
        ("cycle:3", 4, 6),
    ],
)
def test_corner_cases_reach_their_optimum(instance, mu, optimum, engine, algorithm):
    result = matchdiv.run(instance, mu=mu, engine=engine, algorithm=algorithm)
    assert (result.status, result.diversity, result.optimum_is_exact) == ("optimal", optimum, True)


def test_budgets_end_a_run():
    capped = matchdiv.run("complete:28x27", mu=8, max_iterations=123_456)
    assert (capped.status, capped.iterations) == ("max-iterations", 123_456)
    assert matchdiv.run("path:6", max_iterations=0).iterations == 0
    assert matchdiv.run("cycle:60", time_limit=0.05).status == "time-limit"


def test_the_clock_counts_past_64_bits():
    config = Config("path:6", rate=1e-11)
    result = Run(config).finish()
    assert result.status == "optimal"
    assert result.iterations > 2**64
    one_short = Run(replace(config, max_iterations=result.iterations - 1)).finish()
    assert (one_short.status, one_short.iterations) == ("max-iterations", result.iterations - 1)
    assert matchdiv.run("path:6", rate=1e-300).iterations == 10**36


@pytest.mark.parametrize("instance", ["path:100000", "complete:20x20", "complete:1001x1000"])
def test_large_instances_finish(instance):
    run = Driver(Config(instance, mu=8), load_graph(instance))
    run.reach(run.optimum.value)
    assert run.status == "optimal"
    assert total_diversity(run.engine.population()) == run.optimum.value
    assert all(map(run.graph.is_maximum_matching, run.engine.population()))


def test_the_literal_engine_reports_each_fate():
    driver = Driver(Config("complete:3x2", mu=3, engine="literal"), load_graph("complete:3x2"))
    fitnesses = set()
    while not driver.status:
        before = list(driver.engine.members)
        driver.advance(iteration=driver.engine.iteration + 1)
        fate = driver.engine.fates[-1]
        offspring = before[fate.parent] ^ set(fate.chosen)
        assert fate.fitness == matchdiv.fitness(offspring)
        assert fate.collisions == matchdiv.collisions(offspring)
        assert fate.removed in (
            brute.least_contributing([*before, offspring]) if fate.fitness == 2 else [None]
        )
        fitnesses.add(fate.fitness)
    assert fitnesses >= {-1, 1, 2}


def test_every_hard_start_is_a_trap():
    traps = 0
    for left, right, mu in np.ndindex(13, 13, 13):
        try:
            config = Config(f"complete:{left}x{right}", mu=mu, start="hard")
        except InputError:
            assert not (0 < abs(left - right) <= mu - 2 and mu < min(left, right))
            continue
        graph = load_graph(config.instance)
        population = start_population(graph, config)
        members = brute.members_of(population)
        assert all(map(graph.is_maximum_matching, population))
        assert [len(x & y) for x, y in combinations(members, 2)] == [1] + [0] * (
            mu * (mu - 1) // 2 - 1
        )
        (shared,) = members[0] & members[1]
        for member in members[:2]:
            for other in set(graph.edge_list) - member:
                if matchdiv.fitness(member - {shared} | {other}) == len(member):
                    assert any(other in rival for rival in members)
        traps += 1
    assert traps == 179


def test_a_mutation_can_be_plugged_in(monkeypatch):
    def shift(graph, parent, rng):
        return parent ^ set(rng.sample(graph.edge_list, 2))

    for name, mutate in (("shift", shift), ("cheat", lambda *_: [(0, 5)])):
        monkeypatch.setitem(ALGORITHMS, name, replace(ALGORITHMS["ea"], kernel=None))
        matchdiv.register_mutation(name, mutate)
    assert matchdiv.run("path:8", algorithm="shift", engine="literal").status == "optimal"
    assert Config(algorithm="shift").runs_literally
    with pytest.raises(InputError, match="no edge"):
        matchdiv.run("path:8", algorithm="cheat", engine="literal")


@needs_public_data
@pytest.mark.parametrize("name", ["c60.mtx", "west0067.mtx", "actors-films.csv"])
@pytest.mark.one_in(2)
def test_the_walk_reaches_the_optimum_of_real_graphs(name):
    results = [
        matchdiv.run(GRAPHS / name, algorithm="walk", mu=8, seed=seed, max_iterations=5 * 10**6)
        for seed in range(10)
    ]
    assert sum(result.status == "optimal" for result in results) >= 9


def test_every_public_name_loads():
    assert [getattr(matchdiv, name).__name__ for name in matchdiv.__all__] == matchdiv.__all__


@pytest.mark.parametrize(("instance", "mu"), [("complete:9x8", 60), ("path:4000", 50)])
def test_contributions_in_large_populations(instance, mu):
    population = start_population(load_graph(instance), Config(instance, mu=mu, start="random"))
    members = brute.members_of(population)
    expected = [matchdiv.contribution(members, i) for i in range(mu)]
    assert contributions(population).tolist() == expected
