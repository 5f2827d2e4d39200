"""Users' compiled mutations. Each takes a second or more to compile, so most tests are long."""

from dataclasses import replace
from pathlib import Path

import numba
import numpy as np
import pytest

from matchdiv import Config, InputError, Run, exact, load_graph, register_mutation, run
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.problem import Problem
from matchdiv.model.registration import load_plugin
from matchdiv.playback.race import Race
from matchdiv.playback.timeline import Timeline
from matchdiv.playback.walkthrough import Walkthrough
from matchdiv.records.audit import audit
from matchdiv.records.replays import read_replay, write_replay
from matchdiv.records.saved_labs import capture, read_save, write_save
from matchdiv.running.driver import Driver

from ..running.test_own import played
from ..support import forget_plugins
from .test_runtimes import assert_mean

long = pytest.mark.long


def two_phase(mate, offsets, neighbours, rng):
    chosen = np.flatnonzero(rng.random(len(mate)) < 1 / len(mate))
    for v in chosen:
        if mate[v] >= 0:
            mate[mate[v]] = -1
            mate[v] = -1
    for i in range(1, len(chosen)):
        j = int(rng.random() * (i + 1))
        chosen[i], chosen[j] = chosen[j], chosen[i]
    for v in chosen:
        free = [w for w in neighbours[offsets[v] : offsets[v + 1]] if mate[w] < 0]
        if mate[v] < 0 and len(free):
            w = free[int(rng.random() * len(free))]
            mate[v], mate[w] = w, v


def scribble(mate, offsets, neighbours, rng):
    """Write any numbers, which now and then make another maximum matching."""
    for _ in range(3):
        mate[int(rng.random() * len(mate))] = int(rng.random() * (len(mate) + 3)) - 2


@pytest.fixture(scope="module")
def compiled_once():
    for function in (two_phase, scribble):
        register_mutation(function.__name__, function, compiled=True)
    return {name: ALGORITHMS[name] for name in ("two_phase", "scribble")}


@pytest.fixture(autouse=True)
def registered(compiled_once):
    ALGORITHMS.update(compiled_once)
    yield
    forget_plugins()


SETUPS = [
    {"instance": "path:6"},
    {"instance": "complete:4x3", "ties": "keep"},
    {"instance": "path:8", "measure": "min"},
    {"instance": "weighted:4x3", "within": "60%"},
]


@long
@pytest.mark.parametrize(
    ("setup", "engine"), [*((setup, "fast") for setup in SETUPS), (SETUPS[0], "literal")]
)
def test_a_mutation_with_the_law_of_2p_has_its_exact_runtime(setup, engine):
    law = exact(algorithm="2p", mu=3, **setup)
    config = Config(algorithm="two_phase", mu=3, engine=engine, **setup)
    assert_mean(config, law.mean, law.sd, coarseness=4 if engine == "literal" else 2)


@long
@pytest.mark.parametrize("setup", SETUPS)
def test_a_run_is_the_same_in_any_chunks_and_with_the_kernel_as_python(setup, monkeypatch):
    config = Config(algorithm="two_phase", mu=3, **setup)
    whole, stepped = Run(config).finish(), Run(config)
    compilation = stepped._driver.engine._compilation
    monkeypatch.setattr(compilation, "attend", lambda: None)
    while not stepped.status:
        monkeypatch.setattr(compilation, "is_over", not compilation.is_over)
        stepped.step(3)
    assert (stepped.iteration, stepped.population) == (whole.iterations, whole.population)


@long
@pytest.mark.parametrize(
    "rules", [{}, {"measure": "min", "ties": "keep"}, {"measure": "entropy"}, {"engine": "literal"}]
)
def test_such_runs_rewind_race_replay_and_resume(rules):
    config = Config("complete:19x18", "two_phase", 6, max_iterations=900, **rules)
    timeline = played(Timeline.begin(config, load_graph(config.instance), None), 301)
    halfway = timeline.population().copy()
    write_save(Path("lab.npz"), capture([timeline], {}))
    final = played(timeline, 900).result()
    assert not np.array_equal(timeline.population(), halfway)
    assert final.population == Run(config).finish().population
    (resumed,), _ = read_save(Path("lab.npz"))
    assert played(resumed, 900).result().population == final.population
    write_replay(Path("run.replay"), timeline)
    audit(replay := read_replay(Path("run.replay")))
    race = Race(replay, timeline)
    race.seek_iteration(301)
    assert all(np.array_equal(own.population(), halfway) for own in race.timelines)


@long
@pytest.mark.parametrize("engine", ["fast", "literal"])
def test_only_maximum_matchings_of_the_graph_enter(engine):
    config = Config("path:2", "scribble", 3, engine=engine, max_iterations=20_000)
    for seed in range(10):
        driver = Driver(replace(config, seed=seed), graph := load_graph(config.instance))
        driver.reach(2)
        assert driver.engine.diversity == 2
        assert all(map(Problem.of(graph, config).admits, driver.engine.population()))


@long
def test_the_walkthrough_shows_its_iterations():
    graph = load_graph("path:6")
    start = np.array([graph.matching] * 3)
    account = Walkthrough(graph, Config("path:6", "two_phase", 3), start, 0).next_newcomer()
    assert account.has_newcomer
    assert account.offspring ^ account.members[0] == set(account.fate.chosen)


@long
def test_a_slow_mutation_gets_few_calls_at_a_time():
    def slow(mate, offsets, neighbours, rng):
        for _ in range(20_000_000):  # far more than a chunk's 10 ms
            rng.random()

    register_mutation("slow", slow, compiled=True)
    driver = Driver(Config("path:6", "slow"), load_graph("path:6"))
    for _ in range(4):
        driver.advance()
    assert driver.engine.iteration == 4


PLUGIN = """import matchdiv, numba
@numba.njit
def cell(mate, v):
    return mate[v]
def f(mate, offsets, neighbours, rng):
    if rng.random() < 0.01:
        {}
matchdiv.register_mutation("f", f, compiled=True)
"""


@long
@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("mate[len(mate)] = 0", "line 7: IndexError: index 7 is out of bounds"),
        ("mate[0] = cell(mate, 10**8)", "line 4: IndexError"),
        ("raise ValueError('no')", "line 7: ValueError: no"),
        ("rng.choice(mate)", "line 7: Numba cannot compile the mutation 'f': .*'choice'"),
        ("missing(mate)", "line 7: Numba cannot compile .*'missing' is not defined"),
        ("import os", "line 7: Numba cannot compile"),
        ("neighbours[0] = 1", "line 7: .* only mate and arrays of your own may be changed"),
    ],
)
def test_an_error_is_short_and_names_its_line(line, message):
    Path("f.py").write_text(PLUGIN.format(line))
    load_plugin(Path("f.py"))
    for engine in ("fast", "literal"):
        with pytest.raises(InputError, match=rf"^f\.py, {message}[^\n]{{0,80}}$"):
            run("path:6", algorithm="f", engine=engine)


@long
def test_a_failed_iteration_is_taken_back():
    @numba.njit
    def failing(mate, offsets, neighbours, rng):
        mate[0] = -1
        mate[int(rng.random() * 7.01)] = -1

    register_mutation("failing", failing, compiled=True)
    failed, reached = Run(Config("path:6", "failing")), set()
    for _ in range(3):
        with pytest.raises(InputError, match=r"test_compiled_mutations\.py, line \d+: IndexError"):
            failed.finish()
        reached.add(failed.iteration)
    Run(Config("path:6", "failing")).step(last := failed.iteration)
    assert reached == {last}
    assert last > 0


@pytest.mark.parametrize("function", [lambda graph, parent, rng: parent, print])
def test_a_function_of_another_form_is_refused(function):
    with pytest.raises(InputError, match=r"f\(mate, offsets, neighbours, rng\)"):
        register_mutation("f", function, compiled=True)
