"""Diversity at fixed budgets, the tests between points, and the marks on the paper's claims."""

from math import sqrt
from pathlib import Path

import numpy as np
import pytest
from scipy.stats import mannwhitneyu

from matchdiv import Run
from matchdiv.studies import exports
from matchdiv.studies.analysis import analyse
from matchdiv.studies.charts import budget_panels, growth_panels, lacks_traces
from matchdiv.studies.comparisons import compare, holm
from matchdiv.studies.ioh import export_ioh
from matchdiv.studies.store import read_results
from matchdiv.studies.traces import spreads

from ..support import DATA, cli, public_rows, records
from .test_studies import swept

GRID = 'instance = "grid:10x10"\nalgorithm = ["ea", "walk"]\nmax_iterations = 300\nruns = 12'
PATH = 'instance = "path:12"\nalgorithm = "2p"'
REFERENCE = public_rows("reference/research.json") or {"budgets": []}


def diversity_after(config, iterations):
    run = Run(config)
    run.step(iterations)
    return run.diversity


@pytest.mark.parametrize("engine", ["fast", "literal"])
def test_a_trace_is_what_the_runs_give_when_they_are_stepped(engine):
    results = swept(f'{PATH}\nengine = "{engine}"\nruns = 7\nmax_iterations = 450')
    assert {row.status for row in results.rows} == {"optimal", "max-iterations"}
    (point,) = exports.as_data(analyse(results), [])["points"]
    assert [at["iteration"] for at in point["trace"]] == [1, 2, 5, 10, 20, 50, 100, 200, 450]
    for at in point["trace"]:
        values = [diversity_after(results.study.config_of(0, i), at["iteration"]) for i in range(7)]
        expected = np.mean(values), *np.percentile(values, [50, 25, 75])
        assert [at[key] for key in ("mean", "median", "low", "high")] == pytest.approx(expected)


@pytest.mark.parametrize("case", REFERENCE["budgets"], ids=lambda c: c["instance"] + c["algorithm"])
@pytest.mark.one_in(3)
def test_traces_agree_with_the_exact_means(case):
    setup = "".join(f"{key} = {case[key]!r}\n" for key in ("instance", "algorithm", "mu"))
    runs = 3000
    (point,) = analyse(swept(f"{setup}runs = {runs}\nmax_iterations = 1000")).points
    means = {at.iteration: at.mean for at in point.trace}
    for exact in case["diversity"]:
        assert abs(means[exact["iteration"]] - exact["mean"]) < 4 * exact["sd"] / sqrt(runs)


def test_a_trace_ends_where_a_time_limit_cut_a_run_short():
    rows = swept('instance = "path:40"\nruns = 2\nmax_iterations = 70').rows
    cut = rows[0]._replace(status="time-limit")
    assert [at.iteration for at in spreads([cut, rows[1]], 1000)] == [1, 2, 5, 10, 20, 50]


def test_an_older_study_says_that_it_lacks_traces():
    findings = analyse(read_results(DATA / "version-1-study"))
    assert lacks_traces(findings) and not budget_panels(findings)
    done = cli("report", DATA / "version-1-study", "--json")
    assert '"trace": null' in done.stdout and "without their diversity at fixed" in done.stderr


@pytest.mark.long
def test_the_report_says_that_walk_is_better_at_a_budget_and_draws_why():
    Path("grid.toml").write_text(GRID)
    cli("sweep", "grid.toml", "--out", "grid", "--jobs", "1")
    (test,) = records("report", "grid")[0]["comparisons"]
    assert (test["setting"], test["better"], test["effect_size"]) == ("algorithm", "walk", 0)
    assert test["p_value"] == test["p_holm"] < 1e-4
    report = cli("report", "grid").stdout
    assert all(text in report for text in ("walk is better", "median and quartiles", "x walk"))


def test_points_that_differ_in_one_setting_are_compared_by_deficit_and_then_iterations():
    text = f'{PATH}\nmu = [3, 4]\nrate = [1, 2]\nties = ["random", "keep"]'
    tests = compare(analyse(swept(f"{text}\nruns = 15\nmax_iterations = 250")).points)
    assert [test.setting for test in tests] == ["rate"] * 4 + ["ties"] * 4
    for test in tests:
        a, b = (
            [1000 * (r.optimum - r.diversity) + r.iterations for r in p.rows] for p in test[1:3]
        )
        assert test.p_value == pytest.approx(mannwhitneyu(a, b).pvalue)
        wins = [(x < y) + (x == y) / 2 for x in a for y in b]
        assert test.effect_size == pytest.approx(np.mean(wins))
    assert [test.p_holm for test in tests] == holm([test.p_value for test in tests])


def test_holms_correction():
    assert holm([0.01, 0.04, 0.03, 0.005, 0.9]) == pytest.approx([0.04, 0.09, 0.09, 0.025, 0.9])
    assert (holm([]), holm([0.6, 0.7])) == ([], [1, 1])


def test_iohinspectors_curve_is_right_at_each_budget():
    import iohinspector

    results = swept(GRID.replace('["ea", "walk"]', '"walk"'))
    export_ioh(Path("ioh"), analyse(results))
    manager = iohinspector.DataManager()
    manager.add_folder("ioh")
    budgets = [1, 2, 5, 10, 20, 50, 100, 200, 300]
    evaluations = sorted({*budgets, *(budget + 1 for budget in budgets)})
    aligned = iohinspector.align_data(manager.load(), evaluations, maximization=True)
    for evaluation in evaluations:  # the start is evaluation 1
        found = aligned.filter(aligned["evaluations"] == evaluation)["raw_y"]
        true = [diversity_after(results.study.config_of(0, i), evaluation - 1) for i in range(12)]
        assert sorted(found) == sorted(true)


def test_a_claim_is_marked_where_its_hypotheses_fail():
    findings = analyse(swept('instance = "path:{k}"\nk = [20, 30, 40]\nrate = [1, 2]\nruns = 4'))
    fits = exports.as_data(findings, [])["fits"]
    assert [fit["failed_hypotheses"] for fit in fits] == [[], ["needs rate 1"]]
    assert ["needs rate 1" in fit["verdict"] for fit in fits] == [False, True]
    ((chart, _),) = growth_panels(findings)
    assert "needs rate 1" in chart.remark
    assert [c.label.endswith("✗") for c in chart.curves if c.ink is not None] == [False, True]
    exports.export_latex(Path("t.tex"), findings)
    assert Path("t.tex").read_text().count(r"3$^\dagger$") == 2
