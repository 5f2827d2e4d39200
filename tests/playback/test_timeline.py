from collections import defaultdict
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from matchdiv import Config, InputError, Run, load_graph
from matchdiv.base.arrays import FREE, total_diversity
from matchdiv.model.problem import Problem
from matchdiv.model.starts import start_population
from matchdiv.optimum.bounds.known import Optimum, disjoint_bound
from matchdiv.playback.advice import advise
from matchdiv.playback.member_edit import MemberEdit
from matchdiv.playback.race import Race
from matchdiv.playback.timeline import Timeline
from matchdiv.reading.load import graph_for
from matchdiv.records.audit import audit
from matchdiv.running.samples import sample_runs
from matchdiv.solving.find import find_optimum

from .. import brute

TRAP = Config("complete:12x10", start="hard", seed=7)


def begin(config, **options):
    return Timeline.begin(config, graph_for(config), None, **options)


def played(player, stride=1000):
    while not player.at_end:
        player.forward(stride)
    return player


def populations(timeline):
    """By count of changes, playing one at a time."""
    seen = {0: timeline.population().copy()}
    while not timeline.at_end:
        timeline.forward(1)
        seen[timeline.history.number_at(timeline.position)] = timeline.population().copy()
    return seen


def test_seeking_finds_every_moment_again():
    timeline = begin(Config("complete:9x8", "2p", mu=5))
    seen = populations(timeline)
    for number in np.random.default_rng(0).permutation(list(seen)):
        timeline.seek_change(number)
        assert np.array_equal(timeline.population(), seen[number])
        assert timeline.diversity == total_diversity(seen[number])


def test_stepping_by_gains_and_by_iterations():
    timeline = played(begin(TRAP))
    end = timeline.iteration
    timeline.back_to_gain()
    assert (timeline.position, timeline.diversity) == (0, 118)
    assert timeline.forward_to_iteration(end - 1)
    assert (timeline.iteration, timeline.diversity) == (end - 1, 118)
    assert timeline.forward_to_gain()
    assert timeline.at_end


def test_a_long_history_keeps_its_ends_in_bounded_memory():
    config = Config("complete:40x39", mu=8)
    seen, short = populations(begin(config)), played(begin(config, capacity=80), 7)
    history = short.history
    assert history.length <= 80
    assert history.number_at(history.length) == max(seen) > 500
    for position in (*range(history.length + 1), history.length // 2, 0):
        short.seek(position)
        if (number := history.number_at(position)) in seen:
            assert np.array_equal(short.population(), seen[number])
    assert history.curve[-1] == (short.head.iteration, short.head.diversity)
    audit(short)


def test_the_curve_of_a_long_run_is_bounded_and_true():
    history = played(begin(Config("complete:1001x1000", mu=8))).history
    assert 200 < len(history.curve) <= 2000 < history.length
    assert all(history.diversity_at(history.position_at(t)) == d for t, d in history.curve)


def test_a_fork_shares_the_past_and_leaves_the_original_alone():
    original = played(begin(TRAP))
    before = original.result()
    original.seek(5)
    fork = played(original.fork(replace(TRAP, ties="keep")))
    assert np.array_equal(fork.history.population_at(5), original.population())
    assert [change.diversity for change in fork.history] == [118] * 5 + [120]
    assert original.result() == before
    fork.seek(4)
    assert (fork.config_at_cursor.ties, fork.config.ties) == ("random", "keep")
    audit(fork)


def test_an_edit_may_lose_diversity_but_not_validity():
    timeline = begin(TRAP)
    twin = timeline.population()[0].copy()
    edited = timeline.edited(2, twin)
    assert edited.diversity == 58
    audit(played(edited))
    twin[:] = FREE
    with pytest.raises(InputError, match="maximum matching"):
        timeline.edited(0, twin)


def test_a_run_that_met_its_optimum_unawares_ends_where_it_did():
    config = Config("grid:3x3", "2p", max_iterations=50_000)
    graph = load_graph(config.instance)
    timeline = played(
        Timeline.begin(config, graph, Optimum(disjoint_bound(Problem(graph, 4)), exact=False))
    )
    assert timeline.head.status == "max-iterations"
    timeline.adopt(find_optimum(Problem(graph, 4)))
    expected = Run(config).finish()
    assert timeline.at_end
    assert (timeline.iteration, timeline.result().population) == (
        expected.iterations,
        expected.population,
    )


@pytest.mark.parametrize("stride", [1, 5000])
def test_a_race_keeps_one_clock_and_changes_neither_run(stride):
    configs = [Config(), Config(algorithm="2p")]
    race = Race(*map(begin, configs))
    while not race.at_end:
        race.forward(stride)
        assert all(t.iteration == race.iteration or t.at_end for t in race.timelines)
    assert [t.iteration for t in race.timelines] == [Run(c).finish().iterations for c in configs]
    while not race.at_start:
        race.back(1)
    assert [timeline.position for timeline in race.timelines] == [0, 0]


def test_the_trap_needs_four_bits_in_the_papers_way():
    graph = load_graph(TRAP.instance)
    advice = advise(Problem(graph, 4), start_population(graph, TRAP))
    assert (advice.improving_count, advice.complete) == (0, True)
    assert advice.neutral_count > 0
    (shared, freed), (spare, moved) = (
        sorted(advice.shortest.dropped, key=max),
        advice.shortest.added,
    )
    assert (graph.name(shared[0]), graph.name(shared[1]), advice.shortest.gain) == ("l12", "r1", 2)
    assert {spare, moved} >= {(freed[0], shared[1])}  # r1 takes the vertex that was freed


@settings(max_examples=200)
@given(brute.small_graphs(8, 13), st.integers(2, 4), st.integers(0, 99))
def test_advice_against_brute_force(graph, mu, seed):
    population = start_population(graph, Config("graph", mu=mu, start="random", seed=seed))
    members = brute.members_of(population)
    gains = defaultdict(list)
    for parent in set(members):
        for y in set(brute.maximum_matchings(graph)) - set(members):
            swaps = (brute.diversity([y, *members[:i], *members[i + 1 :]]) for i in range(mu))
            gains[len(parent ^ y)].append(max(swaps) - brute.diversity(members))
    advice = advise(Problem(graph, mu), population)
    assert advice.improving_count == sum(gain > 0 for gain in gains[2])
    assert advice.neutral_count == gains[2].count(0)
    shortest = min((bits for bits, own in gains.items() if max(own, default=0) > 0), default=None)
    assert (advice.shortest and 2 * len(advice.shortest.added)) == shortest
    for flip in filter(None, [advice.shortest, *advice.neutral]):
        after = population.copy()
        after[flip.replaces] = flip.offspring(population)
        assert graph.is_maximum_matching(after[flip.replaces])
        assert total_diversity(after) - total_diversity(population) == flip.gain


@settings(max_examples=100)
@given(brute.small_problems(runnable=True), st.integers(0, 99))
def test_advice_keeps_to_the_threshold_and_the_measure(case, seed):
    config = Config("graph", start="random", seed=seed, **case.settings)
    graph = graph_for(config, case.graph)
    population, problem = start_population(graph, config), Problem.of(graph, config)
    members, improving = brute.members_of(population), 0
    for parent in set(members):
        for y in (y for y in set(case.members) - set(members) if len(parent ^ y) == 2):
            swaps = (case.diversity([y, *members[:i], *members[i + 1 :]]) for i in range(config.mu))
            improving += max(swaps) > case.diversity(members)
    advice = advise(problem, population)
    assert advice.improving_count == improving
    for flip in filter(None, [advice.shortest, *advice.neutral]):
        after = population.copy()
        after[flip.replaces] = flip.offspring(population)
        assert problem.admits(after[flip.replaces])
        assert case.diversity(brute.members_of(after)) - case.diversity(members) == flip.gain


def test_an_edit_may_not_pass_the_threshold():
    timeline = begin(Config("weighted:3x3", within=0))
    dearest = timeline.graph.mate_of(timeline.graph.cheapest(-timeline.graph.values.costs))
    with pytest.raises(InputError, match="threshold"):
        timeline.edited(0, dearest)


def test_an_edit_shows_fitness_collisions_and_diversity():
    graph = load_graph(TRAP.instance)
    edit, (l5, l10, r1, r6) = (
        MemberEdit(Problem(graph, 4), start_population(graph, TRAP), 0),
        (4, 9, 12, 17),
    )
    edit.assign(r1, l5)
    assert (edit.fitness, edit.collisions, edit.colliding()) == (-1, 1, {l5, r1, r6})
    edit.assign(r6, l10)
    assert (edit.is_maximum, edit.diversity) == (True, 120)
    for _ in range(3):
        edit.undo()
    assert (edit.differs, edit.diversity) == (False, 118)


def test_the_measured_drift_is_the_true_one():
    """On a path of two edges, only flipping both gains, with chance 1/4, and it gains 2."""
    config = Config("path:2", mu=2)
    graph = load_graph(config.instance)
    samples = [
        list(sample_runs(replace(config, seed=30 * i), graph, Optimum(2, True), bool))[-1]
        for i in range(40)
    ]
    assert all(s.drift == ((2, 2 * 30 / sum(s.runtimes)),) for s in samples)
    assert np.mean([s.runtimes for s in samples]) == pytest.approx(4, rel=0.08)
