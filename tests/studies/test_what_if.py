"""What-ifs: their ranges, their pictures, and the study that they are."""

from math import inf
from pathlib import Path
from statistics import median_high, median_low

import pytest

from matchdiv import Config, Run
from matchdiv.model.problem import Problem
from matchdiv.reading.load import graph_for
from matchdiv.records.presets import VARIED
from matchdiv.running.samples import sample_runs
from matchdiv.solving.find import find_optimum
from matchdiv.studies.design import read_study
from matchdiv.studies.exploration import Exploration
from matchdiv.studies.store import open_store, read_results
from matchdiv.studies.sweep import sweep
from matchdiv.studies.variations import variations
from matchdiv.studies.what_if import DESIGN_FILE, WhatIf
from matchdiv.tui.player.what_if import effect_of_tweak, reading_of

from ..support import ROOT


def exploration(config, *names):
    return Exploration(config, graph_for(config), names)


def played(what_if, enough=lambda: False):
    for _ in what_if.play():
        if enough():
            break
    return what_if


@pytest.mark.parametrize(
    "config",
    [
        Config("weighted:5x7", within=3, rate=0.7),
        Config("complete:1001x1000", mu=100),
        Config("complete:12x10", start="hard"),
        Config("path:2", mu=1, algorithm="walk"),
        Config("grid:3x3"),
        Config("cycle:5"),
        Config("complete:4"),
        Config("random:6x6:0.5"),
        Config(str(ROOT / "presets" / "rota.csv"), forbid=[("Ana", "Gate")]),
    ],
    ids=lambda config: config.instance[-16:],
)
def test_each_setting_is_varied_around_its_present_value(config):
    offered = variations(config, graph_for(config))
    assert {"mu", "algorithm", "ties"} <= offered.keys() <= set(VARIED)
    for name in offered:
        what_if = exploration(config, name)
        (row,) = what_if.setups
        assert row[what_if.present[1]] == config
        assert len(set(filter(None, row))) == len(what_if.study.points) > 1
        if name == "size":
            edges = config.family.edges
            assert all(edges / 4 <= own <= 40 * edges for own in what_if.across.values)
        for setup, point in zip(row, what_if.cells[0], strict=True):
            assert not setup or what_if.study.points[point].config == setup.updated(
                {"time_limit": 0.25}
            )


@pytest.mark.long
def test_the_map_of_mu_and_the_gap_has_its_ridge_at_the_larger_side():
    what_if = played(exploration(Config(), "mu", "gap"))
    heat = what_if.picture(None)
    peaks = [int(heat.columns[row.index(max(row))]) for row in heat.values]
    assert peaks[1:] == [10 + gap for gap in range(2, 9)]
    assert heat.border == [max(0, gap - 2) for gap in range(1, 9)]  # μ from 2 to gap − 1


def test_a_what_if_is_saved_as_the_study_that_sweep_continues():
    what_if = exploration(Config("complete:4x3", mu=3), "ties")
    played(what_if, lambda: all(what_if.rows)).save(Path("saved"))
    study = read_study(Path("saved") / DESIGN_FILE)
    assert 0 < len(read_results(Path("saved")).rows) < study.runs
    with open_store(Path("saved"), study) as store:
        list(sweep(study, store, None))
    whole = played(exploration(Config("complete:4x3", mu=3), "ties"))
    swept = [row.iterations for row in read_results(Path("saved")).rows]
    assert swept == [row.iterations for rows in whole.rows for row in rows]
    median = whole.picture(None).curves[-1].points[0][1]
    assert median in (median_low(swept[:100]), median_high(swept[:100]))
    assert Run(study.config_of(0, 7)).finish().iterations == swept[7]


def test_a_slow_cell_is_over_budget_and_ends_after_the_quick_ones():
    setups = [Config("grid:10x10", algorithm, engine="literal") for algorithm in ("ea", "2p")]
    setups[1] = Config("path:4", "2p", mu=2, engine="literal")
    what_if = WhatIf("", {"slow": setups[:1], "quick": setups[1:]}, 20)
    played(what_if, lambda: len(what_if.rows[1]) == 20)
    assert not what_if.rows[0]
    slow, _ = played(WhatIf("", {"slow": setups[:1], "quick": setups[1:]}, 20)).rows
    assert [row.status for row in slow] == ["time-limit"] * 3


def test_where_runs_do_not_finish_the_diversity_at_a_budget_is_shown():
    what_if = played(exploration(Config("grid:6x6", "walk", max_iterations=5), "ties"))
    assert what_if.is_mostly_over_budget and what_if.common_budget() == 5
    assert "Over budget: ties random and keep" in what_if.picture(None).remark
    assert what_if.spread_at((0, 0), None).median == inf
    assert 0 < what_if.spread_at((0, 0), 5).median < 100
    assert "% of the optimum at iteration 5" in what_if.picture(5).y.label


def test_a_cell_that_cannot_run_says_why():
    what_if = played(exploration(Config("path:4", mu=2, start="worst"), "algorithm"))
    assert "needs ea or 2p" in reading_of(what_if, (0, 2), None)
    assert "(100 runs)" in reading_of(what_if, (0, 0), None)


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"rate": 2}, "% fewer iterations"),
        ({"algorithm": "2p"}, "times faster"),
        ({"rate": 1.001}, "within the noise"),
    ],
)
def test_the_effect_of_a_tweak(change, said):
    Run(Config().updated(change)).finish()  # so that compiling takes none of the tweak's seconds
    assert said in effect_of_tweak(Config().updated(change), Config(), bool)


def test_the_band_holds_most_of_the_other_seeds():
    config = Config("complete:6x5", mu=3)
    graph = graph_for(config)
    *_, sample = sample_runs(config, graph, find_optimum(Problem.of(graph, config)), bool)
    time, low, high = sample.band(is_log=False)[20]
    deficits = []
    for seed in range(2, 32):
        (run := Run(config.updated({"seed": seed}))).step(int(time))
        deficits.append(run.deficit)
    ordered = sorted(deficits)
    assert ordered[2] <= low <= ordered[3] < ordered[26] <= high <= ordered[27]
