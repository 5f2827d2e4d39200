"""Users' own measures and algorithms, against exact values and through every kind of record."""

from dataclasses import replace
from math import log, sqrt
from pathlib import Path
from statistics import fmean

import pytest

import matchdiv
from matchdiv import (
    Config,
    InputError,
    Run,
    exact,
    load_graph,
    register_algorithm,
    register_measure,
    run,
)
from matchdiv.model.registration import load_plugin
from matchdiv.playback.race import Race
from matchdiv.playback.timeline import Timeline
from matchdiv.records.audit import audit
from matchdiv.records.replays import read_replay, write_replay
from matchdiv.records.saved_labs import capture, read_save, write_save

from ..support import forget_plugins, public_rows

REFERENCE = public_rows("reference/research.json") or {"measures": []}


def covered(graph, population):
    return len(frozenset().union(*population))


def algorithm_1(problem, population, rng):
    offspring = problem.mutate("ea", rng.choice(population))
    if not problem.admits(offspring):
        return population
    pool = [*population, offspring]
    worth = [matchdiv.contribution(pool, index) for index in range(len(pool))]
    del pool[rng.choice([index for index, own in enumerate(worth) if own == min(worth)])]
    return pool


def oldest_leave(problem, population, rng):
    """A step of seven iterations, which depends on the members' order and may lose diversity."""
    offspring = [problem.mutate("walk", rng.choice(population)) for _ in range(7)]
    return [*population, *[x for x in offspring if problem.admits(x)][:2]][-len(population) :]


@pytest.fixture(autouse=True)
def registered():
    register_measure("covered", covered)
    register_algorithm("one", algorithm_1)
    register_algorithm("oldest", oldest_leave)
    yield
    forget_plugins()


def mean_is_near(config, solved, runs):
    graph = load_graph(config.instance)
    times = [Run(replace(config, seed=seed), graph).finish().iterations for seed in range(runs)]
    return abs(fmean(times) - solved.mean) < 3.3 * solved.sd / sqrt(runs)


def setup_of(case):
    return {key: case[key] for key in ("instance", "algorithm", "mu", "measure")}


@pytest.mark.parametrize("case", REFERENCE["measures"], ids=lambda case: str(setup_of(case)))
def test_exact_gives_the_references_values(case):
    found = exact(**setup_of(case))
    assert (found.mean, found.sd) == pytest.approx((case["mean"], case["sd"]), abs=1e-4)
    assert found.optimum == pytest.approx(case["optimum"], abs=1e-10)
    assert Run(Config(**setup_of(case))).optimum == pytest.approx(case["optimum"], abs=1e-10)


@pytest.mark.parametrize("case", REFERENCE["measures"], ids=lambda case: str(setup_of(case)))
@pytest.mark.long
def test_runs_agree_with_the_references_values(case):
    assert mean_is_near(Config(**setup_of(case)), exact(**setup_of(case)), 3000)


@pytest.mark.parametrize("ties", ["random", "keep"])
def test_runs_agree_with_the_chain_under_a_measure_that_has_no_symmetry(ties):
    register_measure(
        "skew", lambda graph, members: sum(sqrt(u + 2 * v) for u, v in frozenset().union(*members))
    )
    config = Config("complete:3x2", "2p", mu=2, measure="skew", ties=ties)
    solved = exact(**config.settings())
    assert mean_is_near(config, solved, 800)


@pytest.mark.parametrize(
    ("instance", "mu", "runs"),
    [("path:4", 2, 1000), pytest.param("path:6", 3, 8000, marks=pytest.mark.long)],
)
def test_algorithm_1_as_a_users_step_has_the_exact_runtime_of_ea(instance, mu, runs):
    assert mean_is_near(Config(instance, "one", mu), exact(instance, mu=mu), runs)


def test_without_an_optimum_a_run_ends_at_its_budget():
    setup = {"instance": "grid:6x6", "algorithm": "walk", "measure": "covered"}
    result = run(**setup, max_iterations=50)
    assert (result.status, result.iterations, result.record()["optimum"]) == (
        "max-iterations",
        50,
        None,
    )
    assert result.diversity == covered(None, map(frozenset, result.population)) > 18
    with pytest.raises(InputError, match="needs a budget"):
        run(**setup, time_limit=None)


def test_a_stated_optimum_ends_the_run_and_a_wrong_one_is_refused():
    assert run("complete:12x10", algorithm="2p", measure="entropy").diversity == pytest.approx(
        log(40)
    )
    register_measure("low", covered, optimum=4.5)
    with pytest.raises(InputError, match=r"above its optimum 4\.5"):
        run("path:8", measure="low")
    with pytest.raises(InputError, match=r"stated as 4\.5, but its greatest value is 8"):
        exact("path:8", measure="low")


def test_under_a_threshold_the_optimum_is_that_of_the_admitted_members():
    setup = {"instance": "weighted:4x3", "mu": 3, "within": 0, "measure": "entropy"}
    assert run(**setup).optimum == pytest.approx(exact(**setup).optimum) != pytest.approx(log(9))


def test_solve_refuses_a_users_measure():
    with pytest.raises(InputError, match="know the measures sum and min"):
        matchdiv.solve("path:8", measure="covered")


def test_a_step_takes_effect_with_its_last_iteration_however_the_run_is_stepped():
    config = Config("grid:6x6", "oldest", max_iterations=200)
    stepped, seen = Run(config), []
    while not stepped.status:
        stepped.step(1)
        seen.append(stepped.diversity)
    moved = [t for t in range(2, 201) if seen[t - 1] != seen[t - 2]]
    assert moved and all(t % 7 == 0 for t in moved) and sorted(seen) != seen
    whole = Run(config).finish()
    assert (whole.iterations, whole.population) == (200, stepped.population)


def played(timeline, iteration):
    while not timeline.forward_to_iteration(iteration):
        pass
    return timeline


@pytest.mark.parametrize("measure", ["sum", "covered", "entropy"])
@pytest.mark.parametrize("algorithm", ["oldest", "2p"])
@pytest.mark.one_in(3)
def test_such_runs_rewind_race_replay_and_resume(algorithm, measure):
    config = Config("grid:6x6", algorithm, measure=measure, max_iterations=400)
    graph = load_graph(config.instance)
    timeline = played(Timeline.begin(config, graph, None), 101)
    halfway = timeline.diversity
    write_save(Path("lab.npz"), capture([timeline], {}))
    final = played(timeline, 400).result()
    assert final.population == Run(config).finish().population
    (resumed,), _ = read_save(Path("lab.npz"))
    assert played(resumed, 400).result().population == final.population
    write_replay(Path("run.replay"), timeline)
    audit(replay := read_replay(Path("run.replay")))
    assert replay.result().diversity == final.diversity
    race = Race(replay, timeline)
    race.seek_iteration(101)
    assert [own.diversity for own in race.timelines] == [halfway, halfway]
    assert timeline.problem.measure.of_mates(replay.population()) == pytest.approx(halfway)


def test_the_audit_checks_a_users_values():
    timeline = played(
        Timeline.begin(Config("path:8", "2p", measure="covered"), load_graph("path:8"), None), 10**6
    )
    register_measure("covered", lambda graph, members: covered(graph, members) / 2)
    with pytest.raises(InputError, match="breaks the definitions at the start"):
        audit(timeline)


@pytest.mark.parametrize(
    ("register", "body", "message"),
    [
        ("algorithm", "return None", "line 2: the algorithm 'mine' returned None"),
        ("algorithm", "return b[1:]", "line 2: .* returned 3 members, and μ is 4"),
        ("algorithm", "return [set(list(x)[1:]) for x in b]", r"line 2: .* \(at index 0\)"),
        ("algorithm", "return [{(0, 5), (1, 2), (3, 4)}] * 4", "line 2: .*admits refuses"),
        ("algorithm", "return [1, 2, 3, 4]", "line 2: .* returned 1, and not a set of edges"),
        ("algorithm", "return b[0]", "line 2: .* returned one member, and not a list"),
        ("algorithm", "a.mutate('2q', b[0])", "line 3: unknown mutation '2q'"),
        ("measure", "return 'many'", "line 2: the measure 'mine' returned 'many'"),
        ("measure", "return float('nan')", "line 2: .* not a finite number"),
        ("measure", "return 1 / 0", "line 3: ZeroDivisionError"),
    ],
)
def test_a_wrong_result_names_the_plugins_line(register, body, message):
    source = (
        f"import matchdiv\ndef f(a, b, c=0):\n    {body}\nmatchdiv.register_{register}('mine', f)"
    )
    Path("mine.py").write_text(source)
    load_plugin(Path("mine.py"))
    with pytest.raises(InputError, match=rf"^mine\.py, {message}"):
        run("path:6", **{register: "mine"})


def test_a_function_cannot_change_the_shared_graph():
    def shuffling(graph, parent, rng):
        rng.shuffle(graph.edge_list)
        return parent ^ set(graph.edge_list[:2])

    matchdiv.register_mutation("shuffling", shuffling)
    register_measure(
        "emptying", lambda graph, members: graph.edge_list.clear() or covered(graph, members)
    )
    graph = load_graph("path:8")
    edges = graph.edge_list.copy()
    first, second = (run(graph, algorithm="shuffling", mu=2).iterations for _ in range(2))
    run(graph, measure="emptying", mu=2)
    assert (first, graph.edge_list) == (second, edges)
