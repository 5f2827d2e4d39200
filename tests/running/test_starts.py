"""Starts from a table, and the worst start."""

from itertools import combinations_with_replacement
from math import sqrt
from pathlib import Path
from statistics import fmean

import numpy as np
import pytest

from matchdiv import Config, InputError, Run, exact, load_graph, run, solve
from matchdiv.markov.exact import SolvedChain
from matchdiv.markov.matchings import Matchings
from matchdiv.model.problem import Problem
from matchdiv.model.starts import start_population
from matchdiv.reading.load import graph_for
from matchdiv.records.presets import read_preset, resolve
from matchdiv.records.tables import export_alternatives, export_matrix
from matchdiv.studies.design import read_study
from matchdiv.studies.store import open_store
from matchdiv.studies.sweep import sweep

from ..support import public_rows, records

REFERENCE = public_rows("reference/research.json") or {"worst_starts": []}
GIVERS = "giver,receiver\n" + "".join(f"{u},{v}\n" for u in "ABC" for v in "ABCD" if u != v)
NAMES = 'from,to\n=Ana,Gate\n=Ana,Tea\n"Ben, Jr",Gate\n"Ben, Jr",Bar\nCy,Bar\n'


@pytest.mark.parametrize("writer", ["matrix", "alternatives"])
@pytest.mark.parametrize(
    "instance", ["complete:5x3", "path:8", "cycle:7", "grid:3x3", GIVERS, NAMES]
)
def test_a_written_table_comes_back_as_the_start(instance, writer):
    reading = {}
    if "\n" in instance:
        Path("g.csv").write_text(instance)
        instance, reading = "g.csv", {"bipartite": instance == GIVERS}
    graph = load_graph(instance, **reading)
    mates = start_population(graph, Config(instance, mu=3, start="random"))
    if writer == "matrix":
        export_matrix(Path("s.csv"), graph, mates)
    else:
        export_alternatives(Path("s.csv"), graph, np.array([*map(graph.member_of, mates)]))
    result = run(instance, start="s.csv", max_iterations=0, **reading)
    assert result.population == [*map(graph.named, mates)]


def test_one_matching_is_copied():
    Path("s.csv").write_text("l3,r1\nl1,r2\n")
    assert (
        Run(Config("complete:3x2", start="s.csv")).population == [[("l1", "r2"), ("l3", "r1")]] * 4
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("member,r1,r2,c(x)\nx1,l1,l2,0\nx2,l1,l1,0\n", "member 2 is no matching: l1 is in two"),
        (
            "member,r1,r2,c(x)\nx1,l1,l2,0\nx2,l1,,0\n",
            "member 2 has 1 pair, and a maximum matching 2",
        ),
        ("member,r1,r2,c(x)\nx1,l1,l2,0\nx2,l1,l9,0\n", "unknown name 'l9'"),
        ("member,r1,r2,c(x)\nx1,r2,r1,0\n", "r1–r2, which is no possible pair"),
        ("member,r1,r2,c(x)\nx1,l1,l2,0\nx2,l1,l3,0\nx3,l2,l3,0\n", "give --mu 3"),
        ("name,alternative 1,alternative 2\nr1,l1,l2\nr2,l2,l7\n", "unknown name 'l7'"),
        ("", "the file is empty"),
    ],
)
def test_a_wrong_table_is_refused_with_its_cause(text, message):
    Path("s.csv").write_text(text)
    with pytest.raises(InputError, match=rf"s\.csv.*{message}"):
        run("complete:3x2", mu=2, start="s.csv")


def test_a_misspelt_start_is_no_file():
    with pytest.raises(InputError, match="did you mean 'worst'"):
        Config(start="wurst")
    with pytest.raises(InputError, match=r"gone\.csv: cannot read it"):
        run("path:6", start="gone.csv")


def test_presets_and_studies_find_the_table_beside_them():
    Path("sub").mkdir()
    best = solve("complete:4x3", mu=3)
    export_alternatives(Path("sub/s.csv"), best.graph, best.members)
    Path("sub/p.toml").write_text('instance = "complete:4x3"\nstart = "s.csv"')
    (config,) = read_preset(Path("sub/p.toml")).configs({}, Config())
    assert (config.mu, config.format_version, Run(config).deficit) == (3, 3, 0)
    assert exact(**config.settings()).mean == 0
    study = read_study(Path("sub/p.toml"))
    with open_store(Path("out"), study) as store:
        list(sweep(study, store, None))
    assert {row.iterations for row in store.rows} == {0}
    export_alternatives(Path("sub/s.csv"), best.graph, best.members[[0, 1, 1]])
    with pytest.raises(InputError, match="holds another study"), open_store(Path("out"), study):
        pass


@pytest.mark.parametrize("case", REFERENCE["worst_starts"], ids=lambda case: str(case["mean"]))
def test_the_worst_starts_are_the_references(case):
    setup = {key: case[key] for key in ("instance", "algorithm", "mu", "ties")}
    found = exact(**setup, start="worst")
    assert (found.mean, found.sd) == pytest.approx((case["mean"], case["sd"]), abs=1e-4)
    graph, runs = load_graph(case["instance"]), 2000
    assert Run(Config(**setup, start="worst")).population == found.start_population
    configs = (Config(**setup, start="worst", seed=seed) for seed in range(runs))
    mean = fmean(Run(config, graph).finish().iterations for config in configs)
    assert abs(mean - case["mean"]) < 3.3 * case["sd"] / sqrt(runs)


@pytest.mark.parametrize("preset", ["trapped", "worst-start"])
def test_no_start_is_worse_than_the_worst(preset):
    config = resolve(preset).configs({"start": "worst"}, Config())[0]
    graph = graph_for(config)
    chain, mates = SolvedChain(graph, config), Matchings(Problem.of(graph, config), config).mates
    starts = map(np.array, combinations_with_replacement(mates, config.mu))
    every = [(-own.probability, own.mean or 0) for own in map(chain.runtime, starts)]
    worst = chain.runtime()
    assert (-worst.probability, worst.mean or 0) == pytest.approx(max(every))
    assert (worst.probability < 1) == (preset == "trapped")


def test_exact_prints_the_worst_start_and_other_algorithms_are_told_why_they_have_none():
    (found,) = records("exact", "complete:4x3", "--mu", 3, "--ties", "keep", "--start", "worst")
    members = [frozenset(map(tuple, member)) for member in found["start_population"]]
    assert sum(len(x ^ y) for x in members for y in members) // 2 == 14
    with pytest.raises(InputError, match="start worst needs ea or 2p"):
        run("path:6", algorithm="walk", start="worst")
