"""Values, capacities, pins, history, the measure min, and fair turns."""

import csv
from collections import Counter
from dataclasses import replace
from itertools import combinations
from math import inf
from random import Random

import networkx
import numpy as np
import pytest

from matchdiv import Config, load_graph, solve
from matchdiv.model.measures import measure_named
from matchdiv.model.problem import Problem
from matchdiv.optimum.common import sizes
from matchdiv.optimum.common.members import score
from matchdiv.optimum.common.reduction import core_of
from matchdiv.optimum.exhaustive.cp_sat import Program
from matchdiv.optimum.improve.exchange import Exchange
from matchdiv.optimum.improve.fair_turns import by_linear_program
from matchdiv.optimum.incumbent import Incumbent
from matchdiv.optimum.search import Search
from matchdiv.reading.lists.history import problem_for
from matchdiv.solving.find import find_optimum
from matchdiv.solving.solve import Solver

from .. import brute
from ..support import ASSIGNMENTS, GRAPHS, needs_public_data, public_rows
from .stages import relax


def batches(quick, size):
    """The first few are in every run of the tests."""
    marks = [[]] * quick + [[pytest.mark.long]] * (12 * quick)
    seeds = (range(i * size, (i + 1) * size) for i in range(len(marks)))
    return [pytest.param(own, marks=m, id=str(own[0])) for own, m in zip(seeds, marks, strict=True)]


@pytest.mark.parametrize("seeds", batches(4, 100))
def test_solve_against_brute_force_with_every_mix_of_options(seeds):
    for seed in seeds:
        case = brute.random_case(Random(seed))
        solution, mu = solve(case.graph, **case.settings), case.settings["mu"]
        members, (diversity, unfairness) = brute.members_in(solution), case.optimum()
        assert len(members) == len(set(members) & set(case.members)) == min(mu, len(case.members))
        assert case.diversity(members) == solution.diversity == solution.upper_bound == diversity, (
            case
        )
        assert solution.min_distance == min(case.distances(members), default=0)
        if "values" in case.settings:
            assert solution.best_value == float(case.best)
            assert solution.values == [float(case.value(member)) for member in members]
        else:
            assert case.unfairness(members) == unfairness, case


@pytest.mark.parametrize("seeds", batches(2, 100))
def test_each_solver_holds_by_itself(seeds):
    """Small problems are listed whole, which would hide a fault of the others."""
    for seed in seeds:
        case = brute.random_case(Random(seed))
        if len(case.members) < case.settings["mu"]:
            continue
        best = case.optimum()[0]
        core = core_of(problem_for(Config("graph", **case.settings), case.graph)).problem
        search = Search(Incumbent(core))
        relax(search)
        assert search.best.bound >= best, case
        exchange = Exchange(core, search.best.members, np.random.default_rng(0))
        exchange.search(10, best, lambda: inf)
        if len(exchange.best):
            assert score(core, exchange.best) == exchange.best_score <= (core.mu, best, 0), case
        members, bound = Program(core).most_diverse(0, search.best.bound, 10, inf)
        assert score(core, members)[:2] == (core.mu, bound) == (core.mu, best), case


@pytest.mark.parametrize("seeds", batches(1, 400))
def test_the_flow_for_large_budgets_bounds_the_optimum_of_small_ones(seeds, monkeypatch):
    monkeypatch.setattr(sizes, "_LARGE_FLOW", 0)
    tried = 0
    for seed in seeds:
        case = brute.random_case(Random(seed))
        core = core_of(problem_for(Config("graph", **case.settings), case.graph)).problem
        if core.budget is not None and core.graph.bipartite and len(case.members) >= core.mu:
            relax(Search(best := Incumbent(core)))
            assert best.bound >= case.optimum()[0] >= best.score.diversity * best.is_full, case
            tried += 1
    assert tried > 5


@pytest.mark.parametrize("seeds", batches(1, 100))
def test_the_optimum_of_a_run_against_brute_force(seeds):
    for seed in seeds:
        case = brute.random_case(Random(seed), runnable=True)
        problem = problem_for(Config("graph", **case.settings), case.graph)
        twins = problem.measure.name == "min" and len(case.members) < problem.mu
        assert find_optimum(problem) == (0 if twins else case.optimum()[0], True), case


FAMILIES = ["complete:4x2", "complete:3x3", "complete:1x1", "complete:5", "complete:6"]
FAMILIES += ["path:7", "path:14", "cycle:8", "cycle:11"]


@pytest.mark.parametrize("instance", FAMILIES)
@pytest.mark.parametrize("measure", ["sum", "min"])
def test_closed_forms_are_optimal_and_fair(instance, measure):
    source = networkx.Graph(load_graph(instance).edge_list)
    for mu in range(1, 6):
        case = brute.Case(source, {"mu": mu, "measure": measure, "pin": [], "forbid": []})
        solution = solve(instance, mu, measure=measure)
        members = brute.members_in(solution)
        assert (case.diversity(members), case.unfairness(members)) == case.optimum()
        assert solution.diversity == solution.upper_bound == case.diversity(members)


@pytest.mark.parametrize("seed", range(4))
def test_with_odd_cycles_the_program_spreads_the_turns_as_well_as_cp_sat(seed):
    core = core_of(Problem(load_graph(networkx.gnm_random_graph(15, 21, seed)), 3)).problem
    search = Search(best := Incumbent(core))
    relax(search)
    by_linear_program(search)
    exact = Program(core).fairest(best.score.diversity, -(10**6), 10, inf)
    assert best.proved
    assert best.score.fairness == best.fairest == exact.bound


def test_the_long_path_and_the_round_robin():
    path = solve("path:100", 8, measure="min")
    assert (path.min_distance, path.proved_optimal) == (14, True)
    as_file = solve(networkx.path_graph(101), 8, measure="min")
    assert (as_file.min_distance, as_file.proved_optimal) == (14, True)
    games = [pair for day in solve("complete:12", 11).population for pair in day]
    assert len(games) == len(set(games)) == 66


@pytest.mark.parametrize(
    "instance", ["complete:9x3", [(p, post) for p in range(9) for post in "abc"]]
)
def test_nine_volunteers_work_once_each(instance):
    assert sorted(solve(instance, 3).turns.values()) == [1] * 9 + [3] * 3


def test_history_moves_the_pairs_and_the_turns():
    pairs = [(person, post) for person in ("Ana", "Ben", "Cy", "Dee") for post in ("Gate", "Tea")]
    before = [[("Ana", "Gate"), ("Bem", "Tea")], [("Tea", "Cy"), ("Ana", "Bar")]]
    solution = solve(pairs, 1, history=before)
    assert {person for person, _ in solution.population[0]} == {"Ben", "Dee"}
    assert solution.diversity == 8
    assert "no longer here: Bem and Bar" in solution.notes[-1]


def test_empty_posts_are_explained_in_the_users_names():
    pairs = [(person, post) for person in ("Ana", "Ben") for post in ("Gate", "Tea", "Grill")]
    pairs += [("Cy", "Stage"), ("Dee", "Stage"), ("Cy", "Bar"), ("Eli", "Door")]
    assert solve(pairs).shortages == [
        "Gate, Tea and Grill have only Ana and Ben between them, so 1 of 3 places stays empty"
    ]
    assert solve(pairs, forbid=[("Eli", "Door")], capacities={"Ana": 2, "Bar": 3}).shortages == [
        "Door has nobody once pins and bans count",
        "Bar has only Cy, so 2 of 3 places stay empty",
        "Eli has nobody once pins and bans count",
    ]


def test_a_large_problem_with_every_option_is_solved_in_another_process():
    config = Config("weighted:120x100", within=400, capacities={"r1": 3}, pin=[("l1", "r1")], mu=8)
    problem = problem_for(replace(config, history=[[("l2", "r2")]]))
    solver = Solver(problem, 4)
    solution = solver.run()
    assert solver._detached
    assert all(("l1", "r1") in member and len(member) == 102 for member in solution.population)
    assert max(solution.values) <= solution.best_value + 400
    assert score(problem, solution.members)[:2] == (8, solution.diversity)


def fixed_effort(problem, target):
    """As ``solve`` goes about it, but with rounds in the place of a clock."""
    core = core_of(problem)
    search = Search(Incumbent(core.problem), fair=False)
    relax(search)
    for _ in range(30):
        if search.best.is_full and search.best.score.diversity >= target:
            break
        search.local.improve()
    return [
        problem.graph.named_pairs(core.edges[m]) for m in search.best.members
    ], search.best.bound


@needs_public_data
@pytest.mark.parametrize("answer", public_rows("assignments/answers.json"), ids=lambda a: a["file"])
@pytest.mark.one_in(3)
def test_public_assignments(answer):
    def rows(name):
        return list(csv.reader((ASSIGNMENTS / name).read_text().splitlines()))[1:] if name else []

    value = {(u, v): int(number) for u, v, number in rows(answer["file"])}
    room = {name: int(number) for name, number in rows(answer["capacities"])}
    settings = {key: answer[key] for key in ("values", "mu", "within")}
    problem = problem_for(Config(ASSIGNMENTS / answer["file"], capacities=room, **settings))
    number = problem.graph.values.number
    assert number(problem.graph.best_cost) == answer["best_value"]
    assert number(problem.budget) == answer["threshold"]
    members, bound = fixed_effort(problem, answer["best_known"])
    low, high = sorted((answer["best_value"], answer["threshold"]))
    for member in members:
        assert len(set(member)) == answer["matching_size"]
        assert low <= sum(value[pair] for pair in member) <= high
        assert all(c <= room.get(n, 1) for n, c in Counter(sum(member, ())).items())
    diversity = brute.diversity(map(frozenset, members))
    assert answer["best_known"] <= diversity <= bound <= answer["upper_bound"]


@needs_public_data
@pytest.mark.parametrize("answer", public_rows("graphs/min-distance.json"), ids=lambda a: a["file"])
def test_public_graphs_under_min(answer):
    problem = Problem(load_graph(GRAPHS / answer["file"]), answer["mu"], measure_named("min"))
    members, bound = fixed_effort(problem, answer["cp_sat_30s"])
    least = min(len(set(x) ^ set(y)) for x, y in combinations(members, 2))
    assert answer["cp_sat_30s"] <= least <= bound <= answer["upper_bound"]


def test_shortages_where_the_file_names_no_sides():
    pairs = [("a", "b"), ("b", "c"), ("b", "d"), ("d", "e"), ("d", "f"), ("g", "h")]
    assert "e and f have only d" in " ".join(solve(pairs, mu=1).shortages)
