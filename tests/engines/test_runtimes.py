"""Both engines against exact and sampled runtimes, and against each other.

**Sample sizes.** A row gives the mean and sd of a setup's runtime. The mean of (sd / mean / e)²
runs has the relative standard error e. For the literal engine e is 0.9%, and the tolerance is 2.8%,
or 3.1 e. So a sound engine fails on 0.2% of all sets of seeds, a mean that is 5% off is caught with
a chance of 99%, and one that is 4% off with 90%. The fast engine has e = 0.7% and 2.4%. The quick
check of ``HANDFUL`` doubles e and the tolerance: it takes a quarter of the runs, and catches 10%.

**Rows.** A row costs sd² / mean / e² iterations. The fast engine skips most of them, and runs every
row. The literal engine runs ``LITERAL_ROWS``: cheap rows that give each of ea and 2p both tie
rules, both measures, a second rate, and paths, odd cycles and complete graphs. Thresholds are run
under 2p only: ea shares the code that applies them, and its rows take far more iterations.

**What they catch.** ``exact`` tells how far a fault moves a row's mean. A rate that is 5% too high
lowers it by 3% to 9%, and by over 5% in all but two of these rows. The wrong tie rule moves it by
13% to 38% on path:4 and path:10, but hardly at all on complete:4x3 or cycle:7. A tie that is only
slightly biased moves no mean far enough, so one test counts the literal engine's choices directly.
"""

from collections import Counter
from dataclasses import replace
from math import ceil
from random import Random

import numpy as np
import pytest
from scipy import stats

from matchdiv import Config, Run, exact, load_graph
from matchdiv.engines.factory import make_engine
from matchdiv.engines.fast import FastEngine
from matchdiv.engines.interface import Stop
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.starts import start_population
from matchdiv.running.driver import Driver

from .. import brute
from ..support import needs_public_data, public_rows

EXACT = public_rows("reference/exact-runtimes.json")
EXACT += [row for row in public_rows("reference/exact-runtimes-extended.json") if row["mean"]]
SAMPLED = public_rows("reference/simulated-runtimes.json")
SETTINGS = ("instance", "algorithm", "mu", "ties", "rate", "measure", "within")

# These rows of the reference are written out, so that they are checked without the public data.
HANDFUL = [
    {"instance": "path:4", "algorithm": "ea", "mu": 5, "ties": "random", "rate": 1}
    | {"optimum": 8, "mean": 84.789, "sd": 60.456},
    {"instance": "complete:3x2", "algorithm": "ea", "mu": 4, "ties": "keep", "measure": "min"}
    | {"optimum": 2, "mean": 208.224, "sd": 135.264},
    {"instance": "path:10", "algorithm": "2p", "mu": 4, "ties": "keep", "rate": 1}
    | {"optimum": 36, "mean": 298.186, "sd": 147.85},
    {"instance": "path:8", "algorithm": "2p", "mu": 3, "ties": "random", "rate": 2}
    | {"optimum": 16, "mean": 52.359, "sd": 32.54},
    {"costs": [[5, 8, 2], [6, 4, 6], [9, 1, 8], [1, 3, 4]], "within": 5}
    | {"algorithm": "2p", "mu": 3, "ties": "random", "measure": "sum"}
    | {"optimum": 12, "mean": 67.692, "sd": 48.598},
]

# Each is named by ``name_of``. The names without an instance are tables of costs with a threshold.
LITERAL_ROWS = [
    "complete:3x2-ea-5-random-1",
    "complete:4x3-ea-2-random-1",
    "cycle:7-ea-3-random-1",
    "path:4-ea-5-random-1",
    "path:8-ea-3-random-2",
    "complete:3x2-ea-4-random-min",
    "complete:3x2-ea-4-keep-min",
    "complete:3x3-2p-3-random-1",
    "complete:4x3-2p-2-random-1",
    "complete:4x3-2p-3-random-1",
    "cycle:7-2p-3-random-1",
    "path:4-2p-5-random-1",
    "path:10-2p-4-random-1",
    "path:10-2p-4-keep-1",
    "path:8-2p-3-random-2",
    "complete:4x3-2p-3-random-min",
    "path:8-2p-3-random-min",
    "path:8-2p-3-keep-min",
    "2p-3-random-sum-5",
    "2p-3-random-min-4",
]

# The matchings of these graphs have different numbers of neighbours. Two have odd cycles.
SPIDER = [(0, 1), (0, 2), (0, 3), (3, 4), (4, 5), (4, 6), (1, 4)]
KITE = [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (1, 3)]
LOLLIPOP = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4), (4, 5), (5, 6), (6, 4)]


def config_of(row):
    return Config(**{"instance": "graph"} | {key: row[key] for key in SETTINGS if key in row})


def graph_of(row):
    if "costs" not in row:
        return None
    cells = np.ndenumerate(row["costs"])
    return load_graph([(f"l{i}", f"r{j}", cost) for (i, j), cost in cells], values="cost")


def name_of(row):
    return "-".join(str(row[key]) for key in SETTINGS if key in row)


def runtimes(config, runs, graph=None):
    results = (Run(replace(config, seed=seed), graph).finish() for seed in range(runs))
    return np.array([result.iterations for result in results])


def assert_mean(config, mean, sd, graph=None, coarseness=1):
    """Compare a sample with the exact runtime. The module's docstring explains the numbers."""
    error, tolerance = (0.009, 0.028) if config.engine == "literal" else (0.007, 0.024)
    sample = runtimes(config, ceil((sd / mean / (error * coarseness)) ** 2), graph)
    assert sample.mean() == pytest.approx(mean, rel=tolerance * coarseness), "the mean is off"
    assert sample.std() == pytest.approx(sd, rel=0.08 * coarseness), "the sd is off"


def assert_row(row, engine, coarseness=1):
    config, graph = replace(config_of(row), engine=engine), graph_of(row)
    assert Run(config, graph).optimum == row["optimum"]
    assert_mean(config, row["mean"], row["sd"], graph, coarseness)


@pytest.mark.parametrize("row", HANDFUL, ids=name_of)
@pytest.mark.parametrize("engine", ["fast", "literal"])
def test_both_engines_have_a_handful_of_exact_runtimes(engine, row):
    assert_row(row, engine, coarseness=2)


@pytest.mark.long
@needs_public_data
@pytest.mark.parametrize("row", EXACT, ids=name_of)
def test_fast_engine_has_the_exact_runtime(row):
    assert_row(row, "fast")


@pytest.mark.long
@needs_public_data
@pytest.mark.parametrize("name", LITERAL_ROWS)
def test_literal_engine_has_the_exact_runtime(name):
    (row,) = [row for row in EXACT if name_of(row) == name]
    assert_row(row, "literal")


@pytest.mark.long
@pytest.mark.parametrize("engine", ["fast", "literal"])
def test_a_rate_that_is_five_percent_off_is_caught(engine):
    with pytest.raises(AssertionError, match="the mean is off"):
        assert_row(HANDFUL[0] | {"rate": 1.05}, engine)


@needs_public_data
@pytest.mark.parametrize("engine", ["fast", "literal"])
def test_the_trapped_row_can_stay_short_of_its_optimum(engine):
    (row,) = [r for r in public_rows("reference/exact-runtimes-extended.json") if not r["mean"]]
    graph = graph_of(row)
    # The walk finds each neighbour sooner than ea does, and is trapped by the same rule.
    config = replace(config_of(row), engine=engine, algorithm="walk", max_iterations=5000)
    results = [Run(replace(config, seed=seed), graph).finish() for seed in range(12)]
    assert {(result.optimum, result.optimum_is_exact) for result in results} == {(12, True)}
    assert 10 in {result.diversity for result in results}


@needs_public_data
@pytest.mark.parametrize("row", SAMPLED, ids=name_of)
@pytest.mark.one_in(6)
def test_fast_engine_has_the_sampled_runtime(row):
    assert Run(config_of(row)).optimum == row["optimum"]
    # Half of 5%, so that no bias of 5% could pass together with the true mean.
    assert runtimes(config_of(row), 2500).mean() == pytest.approx(row["mean"], rel=0.025)


@pytest.mark.parametrize(
    ("edges", "settings"),
    [
        (SPIDER, {"algorithm": "ea", "mu": 3}),
        (KITE, {"algorithm": "ea", "mu": 4, "rate": 0.05}),  # long waits, so clones are drawn
        (KITE, {"algorithm": "ea", "mu": 3, "rate": 3}),
        (LOLLIPOP, {"algorithm": "ea", "mu": 2, "ties": "keep"}),
        (SPIDER, {"algorithm": "2p", "mu": 3, "rate": 0.3}),  # rare enough to be skipped
        (KITE, {"algorithm": "2p", "mu": 4, "rate": 0.25}),
        (
            [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)],
            {"algorithm": "2p", "mu": 3, "rate": 0.45},
        ),
        (LOLLIPOP, {"algorithm": "2p", "mu": 3, "rate": 2}),
    ],
)
@pytest.mark.one_in(8)
def test_fast_engine_has_the_exact_runtime_on_irregular_graphs(edges, settings):
    graph, config = brute.graph_of(edges), Config("graph", **settings)
    solved = exact(graph, **settings)
    assert_mean(config, solved.mean, solved.sd, graph)


@pytest.mark.parametrize(
    "settings",
    [
        {"instance": "complete:5", "algorithm": "2p", "mu": 3, "rate": 2, "measure": "min"},
        {"instance": "random:4x3:0.8:2", "algorithm": "2p", "mu": 3, "engine": "literal"},
        {"instance": "complete:5x4", "mu": 3, "start": "hard"},
        {"instance": "weighted:4x3:2", "mu": 3, "within": "150%", "measure": "min"},
        {"instance": "complete:3x2", "mu": 3, "rate": 2, "ties": "keep", "engine": "literal"},
        {"instance": "cycle:9", "mu": 3, "start": "random", "algorithm": "2p"},
        {"instance": "grid:3x3", "mu": 2},
        {"instance": "path:12", "algorithm": "2p", "mu": 4, "start": "random"},
    ],
)
@pytest.mark.one_in(8)
def test_engines_have_the_exact_runtime_on_generated_graphs(settings):
    solved = exact(**settings)
    assert Run(solved.config).optimum == solved.optimum
    assert_mean(solved.config, solved.mean, solved.sd)


@pytest.mark.long
def test_visiting_every_iteration_has_the_exact_runtime():
    config = Config("path:10", mu=4)
    graph, total = load_graph(config.instance), 0
    for seed in range(5000):
        driver = Driver(replace(config, seed=seed), graph)
        driver.engine = FastEngine(
            graph, driver.config, start_population(graph, config), skip=False
        )
        driver.reach(36)
        total += driver.engine.iteration
    assert total / 5000 == pytest.approx(3169.549, rel=0.025)


@pytest.mark.parametrize(
    ("source", "settings"),
    [
        # The quick case is a walk, since the walk has no exact runtime to be checked against.
        ("weighted:4x4:1", {"algorithm": "walk", "mu": 3, "within": "40%", "measure": "min"}),
        (SPIDER, {"algorithm": "ea", "mu": 3}),
        (LOLLIPOP, {"algorithm": "ea", "mu": 3, "start": "random"}),
        (LOLLIPOP, {"algorithm": "2p", "mu": 4, "rate": 0.4}),
        ("random:9x5:0.4:3", {"algorithm": "2p", "mu": 3}),
        ("complete:30x3", {"algorithm": "2p", "mu": 4}),  # free neighbours by guessing
        ("complete:15x14", {"algorithm": "2p", "mu": 2}),  # and from the list of free vertices
        (LOLLIPOP, {"algorithm": "walk", "mu": 4}),
        ("grid:3x4", {"algorithm": "walk", "mu": 3}),
    ],
)
@pytest.mark.one_in(9)
def test_engines_have_the_same_distribution(source, settings):
    graph = load_graph(source) if isinstance(source, str) else brute.graph_of(source)
    config = Config("graph", max_iterations=3000, **settings)
    fast, literal = (
        runtimes(config, 6000, graph),
        runtimes(replace(config, engine="literal"), 2000, graph),
    )
    assert stats.ks_2samp(fast, literal).pvalue > 0.002
    assert stats.ks_2samp(fast * 1.2, literal).pvalue < 0.002


@pytest.mark.long
def test_engines_leave_the_same_twins_when_a_budget_ends_the_run():
    def largest_family(engine, seed):
        config = Config("path:10", mu=5, seed=seed, engine=engine, max_iterations=250)
        return max(Counter(map(tuple, Run(config).finish().population)).values())

    counts = [
        Counter(largest_family(engine, s) for s in range(1500)) for engine in ("fast", "literal")
    ]
    table = [[count[size] for size in (2, 3, 4, 5)] for count in counts]
    assert stats.chi2_contingency(table).pvalue > 0.002


@pytest.mark.long
@pytest.mark.parametrize(
    ("algorithm", "law"), [("ea", brute.bit_flip_law), ("2p", brute.two_phase_law)]
)
def test_literal_mutations_follow_their_law(algorithm, law):
    graph, rng, draws = load_graph("complete:3x3"), Random(0), 400_000
    (parent,) = brute.members_of([graph.matching])
    seen = Counter(ALGORITHMS[algorithm].mutate(graph, parent, 2.5, rng)[0] for _ in range(draws))
    expected = {y: chance * draws for y, chance in law(graph, parent, 2.5).items()}
    found = [seen[y] for y in expected]
    rest = [draws - sum(found)], [draws - sum(expected.values())]
    statistic = sum(
        (a - b) ** 2 / max(b, 1)
        for a, b in zip(found + rest[0], [*expected.values(), *rest[1]], strict=True)
    )
    assert stats.chi2.sf(statistic, len(expected)) > 0.002


@pytest.mark.long
def test_the_literal_engine_picks_parents_and_breaks_ties_evenly():
    """Every offspring is a clone here, so it ties with all three members.

    If one of the four left 3% too often, that would be over five standard errors of its count.
    """
    graph, config = load_graph("path:1"), Config("path:1", mu=3, rate=1e-9, engine="literal")
    engine, fates = make_engine(graph, config, start_population(graph, config)), []
    for iteration in range(1, 100_001):
        engine.advance(Stop(iteration, 10**9, 10**9))
        fates.append(engine.fates[-1])
    parents = np.bincount([fate.parent for fate in fates], minlength=3)
    losers = np.bincount([fate.removed for fate in fates], minlength=4)
    assert stats.chisquare(parents).pvalue > 0.002
    assert stats.chisquare(losers).pvalue > 0.002
