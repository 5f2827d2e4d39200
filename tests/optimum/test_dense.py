"""Dense graphs with values: the edges that are left out must be in no member."""

from itertools import combinations
from math import comb
from random import Random

import networkx
import numpy as np
import pytest

from matchdiv import Config, load_graph, solve
from matchdiv.graphs import weighted_blossom
from matchdiv.optimum.common import prices, sizes
from matchdiv.optimum.common.members import overlap, sum_without_overlap
from matchdiv.optimum.common.reduction import core_of, dear_at_prices
from matchdiv.optimum.flows import priced
from matchdiv.optimum.flows.budget_flow import BudgetFlow
from matchdiv.optimum.incumbent import Incumbent
from matchdiv.optimum.search import Search
from matchdiv.reading.lists.history import problem_for
from matchdiv.tui.console.solution import print_solution

from .. import brute
from .stages import relax
from .test_assignments import batches


def dense_case(rng):
    """Return a nearly complete graph with ties, negative or huge values, pins and a history."""
    size, span = rng.randint(4, 9), rng.choice([2, 5, 30, 1000, 10**13])
    lowest, source = rng.choice([0, 1, -span // 2, -span]), networkx.Graph()
    apart = rng.choice([0, 0, span])  # makes triangles cheap, which fractional matchings exploit
    for u, v in combinations(range(size), 2):
        if rng.random() < 0.9:
            extra = apart if u // 3 != v // 3 else 0
            source.add_edge(u, v, weight=lowest + rng.randint(0, span) + extra)
    pairs = list(source.edges)
    settings = {
        "mu": rng.randint(2, 3),
        "values": rng.choice(["cost", "score"]),
        "within": rng.choice(["0", "5%", "30%", "1", str(span // 4), str(span // 2)]),
        "measure": rng.choice(["sum", "min"]),
        "pin": rng.sample(pairs, rng.choice([0, 0, 1])),
        "forbid": [],
        "history": [[pair] for pair in rng.sample(pairs, rng.choice([0, 1, 2]))],
    }
    return brute.Case(source, settings)


@pytest.fixture
def shortcuts_on_small_graphs(monkeypatch):
    monkeypatch.setattr(prices, "_EDGES_A_ROUND", 1)
    monkeypatch.setattr(weighted_blossom, "_FIRST_EDGES", 1)
    monkeypatch.setattr(weighted_blossom, "_GROWTH", 2)


@pytest.mark.usefixtures("shortcuts_on_small_graphs")
@pytest.mark.parametrize("seeds", batches(1, 150))
def test_the_core_keeps_every_edge_of_every_member(seeds):
    unused = dropped = 0
    for seed in seeds:
        case = dense_case(Random(seed))
        problem = problem_for(Config("graph", **case.settings), case.graph)
        graph, needed = problem.graph, frozenset().union(*case.members)
        assert graph.values.number(graph.best_cost) == case.best, case
        kept = {graph.edge_list[edge] for edge in core_of(problem).edges}
        assert needed <= kept, case
        unused, dropped = unused + graph.edges - len(needed), dropped + graph.edges - len(kept)
    assert dropped > unused / 2


@pytest.mark.usefixtures("shortcuts_on_small_graphs")
@pytest.mark.parametrize("seeds", batches(1, 40))
def test_solve_proves_the_optimum_of_the_whole_graph(seeds):
    for seed in seeds:
        case = dense_case(Random(seed))
        if comb(len(case.members), case.settings["mu"]) <= 3_000:
            solution = solve(case.graph, **case.settings)
            assert solution.diversity == solution.upper_bound == case.optimum()[0], case
            assert set(brute.members_in(solution)) <= set(case.members), case


def test_any_prices_mark_only_edges_that_are_too_dear():
    graph, rng, marked = load_graph(networkx.complete_graph(7)), np.random.default_rng(0), 0
    members = np.array([[e in m for e in graph.edge_list] for m in brute.maximum_matchings(graph)])
    for _ in range(300):
        costs, slack = rng.integers(-10, 30, graph.edges), int(rng.integers(8))
        totals = members @ costs
        best, guessed = members[totals.argmin()], rng.integers(-10, 10, graph.vertices)
        dear = dear_at_prices(graph.ends, costs, best, guessed, slack)
        assert not members[totals <= totals.min() + slack][:, dear].any()
        marked += dear.sum()
    assert marked


def everybody_meets(size, dearest, seed):
    pairs = list(combinations(range(size), 2))
    costs = np.random.default_rng(seed).integers(1, dearest + 1, len(pairs)).tolist()
    return load_graph(
        [(*pair, cost) for pair, cost in zip(pairs, costs, strict=True)], values="cost"
    )


def test_few_pairs_of_a_large_group_are_left():
    problem = problem_for(Config("graph", values="cost"), everybody_meets(151, 1000, 1))
    assert core_of(problem).problem.graph.edges < problem.graph.edges / 10


def test_runs_start_from_the_matching_that_all_edges_give():
    """The shortcut breaks a tie differently on this graph."""
    graph = everybody_meets(70, 29, 150)
    costs = graph.values.costs
    assert graph.best_cost == graph.cost_of(graph.matching)
    whole = weighted_blossom.heaviest_matching(graph.vertices, graph.ends, costs.max() + 1 - costs)
    assert graph.member_of(graph.matching).tolist() == whole.tolist()


@pytest.mark.parametrize("seeds", batches(1, 150))
def test_the_rough_flow_for_huge_budgets_bounds_the_optimum_of_small_ones(seeds, monkeypatch):
    monkeypatch.setattr(sizes, "_LARGE_FLOW", 0)
    monkeypatch.setattr(priced, "_ROUGH_ROUNDS", 0)  # so that units are left to place
    tried = 0
    for seed in seeds:
        case = brute.random_case(Random(seed))
        core = core_of(problem_for(Config("graph", **case.settings), case.graph)).problem
        if core.budget is not None and core.graph.bipartite and len(case.members) >= core.mu:
            with monkeypatch.context() as slow:
                slow.setattr(sizes, "_SLOW_EDGES", 0)
                relax(Search(best := Incumbent(core)))
            assert best.bound >= case.optimum()[0] >= best.score.diversity * best.is_full, case
            tried += 1
    assert tried


@pytest.mark.long
@pytest.mark.parametrize("within", ["1%", "5%", "30%", "70%"])
def test_the_first_flow_of_a_slow_graph_is_near_the_last(within, monkeypatch):
    rng = np.random.default_rng(1)
    pairs = np.unique(rng.integers(4_000, size=(20_000, 2)), axis=0).tolist()
    triples = [(f"p{u}", f"t{v}", int(rng.integers(1, 101))) for u, v in pairs]
    config = Config("graph", mu=8, values="cost", within=within)
    core = core_of(problem_for(config, load_graph(triples, values="cost"))).problem
    monkeypatch.setattr(sizes, "_SLOW_EDGES", 0)
    flow, whole = BudgetFlow(core), sum_without_overlap(core, 8)
    first_bound, uses = whole - flow.floor, flow.uses(rng)
    assert uses @ core.costs <= 8 * core.budget
    assert uses.sum() == 8 * core.graph.matching_size
    assert (np.bincount(core.graph.ends.ravel(), uses.repeat(2)) <= 8).all()
    assert whole - overlap(core, uses) > 0.9 * first_bound
    while not flow.is_solved:
        flow.advance()
    assert (
        first_bound
        >= whole - flow.floor
        >= whole - overlap(core, flow.uses(rng))
        > 0.99 * (whole - flow.floor)
    )


def test_the_last_line_says_when_the_limit_leaves_a_large_gap(tmp_path, capsys):
    pairs = combinations(range(41), 2)
    lines = (f"p{u},p{v},{1 + (u * v * 7919 + u) % 97}\n" for u, v in pairs)
    (path := tmp_path / "pairs.csv").write_text("a,b,cost\n" + "".join(lines))

    def printed(**settings):
        print_solution(Config(str(path), **settings), None, False, False, False)
        return " ".join(capsys.readouterr().out.split())

    assert printed(values="cost", within="50%", time_limit=0.001).endswith(
        "The time limit of 0.001 s cut the search short, so more diverse alternatives may exist. "
        "Try --time-limit 30, or a smaller --mu."
    )
    assert "cut the search short" not in printed(mu=1, time_limit=0.001)
