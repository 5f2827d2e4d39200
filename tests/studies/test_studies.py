import json
from pathlib import Path

import numpy as np
import pytest

from matchdiv import InputError, Run
from matchdiv.studies import exports
from matchdiv.studies.analysis import analyse
from matchdiv.studies.comparisons import compare
from matchdiv.studies.design import find_study, read_study
from matchdiv.studies.figures import export_figure
from matchdiv.studies.ioh import export_ioh
from matchdiv.studies.store import Results, Row, open_store, read_results
from matchdiv.studies.sweep import sweep

from ..support import DATA

PATHS = 'instance = "path:{2k}"\nk = [10, 20, 40]\nalgorithm = ["ea", "2p"]\nruns = 8\n'
WEIGHTED = """
instance = "weighted:5x4"
algorithm = "walk"
measure = ["sum", "min"]
within = [9, "50%"]
pin = [["l1", "r1"]]
runs = 2
max_iterations = 1000
"""
OUT = Path("out")


def study_of(text):
    Path("study.toml").write_text(text)
    return read_study(Path("study.toml"))


def swept(text):
    study = study_of(text)
    with open_store(OUT, study) as store:
        list(sweep(study, store, None))
    return read_results(OUT)


def test_the_paper_study_has_the_papers_points():
    study = find_study("paper")
    expected = {(f"complete:{r + gap}x{r}", 8) for r in range(17, 41) for gap in (1, 9)}
    expected |= {
        (f"complete:{size}", mu) for size in ("24x23", "28x27", "34x23") for mu in range(2, 12)
    }
    expected |= {(f"path:{m}", 8) for m in range(20, 201, 10)} | {
        ("path:100", mu) for mu in range(2, 21)
    }
    found = {(c.instance, c.mu, c.algorithm, c.start, runs) for c, runs, _ in study.points}
    assert found == {(*point, a, "paper", 30) for point in expected for a in ("ea", "2p")}
    assert max(point.config.family.edges for point in find_study("beyond").points) >= 10**6
    assert {point.config.ties for point in find_study("hard-instance").points} == {"random", "keep"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PATHS + "rns = 3", "did you mean 'runs'"),
        (PATHS + "mu = []", "mu has no values"),
        (PATHS + "mu = {from = 2}", "mu.to"),
        (PATHS + "mu = {from = 1, to = 1000}\nrate = [1, 2]", "10,000 points"),
        ('instance = "path:{k}"', "needs values for k"),
        ("grid = 3", r"\[\[grid\]\]"),
    ],
)
def test_a_wrong_study(text, cause):
    with pytest.raises(InputError, match=cause):
        study_of(text)


def test_seeds_follow_a_runs_identity_and_reproduce_it():
    results, alone = swept(PATHS), study_of('instance = "path:80"\nalgorithm = "2p"')
    assert len({row.seed for row in results.rows}) == 48
    last = results.rows[-1]
    assert alone.config_of(0, 7).seed == last.seed
    assert Run(alone.config_of(0, 7)).finish().iterations == last.iterations


def test_torn_and_damaged_lines_are_run_again():
    whole = [row._replace(seconds=0) for row in swept(PATHS).rows]
    runs = OUT / "runs.jsonl"
    runs.write_bytes(runs.read_bytes().replace(b'"iterations": ', b'"iterations": 1', 1)[:-30])
    assert (len(read_results(OUT).rows), read_results(OUT).damaged) == (46, 1)
    assert [row._replace(seconds=0) for row in swept(PATHS).rows] == whole


def test_a_folder_that_is_taken_is_refused():
    study = swept(PATHS).study
    with pytest.raises(InputError, match="holds another study"):
        swept(PATHS + "mu = 3")
    with open_store(OUT, study), pytest.raises(InputError, match="another sweep"):
        swept(PATHS)
    with pytest.raises(InputError, match="other files"), open_store(Path(), study):
        pass
    design = OUT / "study.json"
    design.write_text(json.dumps(json.loads(design.read_text()) | {"version": 4}))
    with pytest.raises(InputError, match="format version 4"):
        read_results(OUT)


def test_a_version_1_store_still_opens():
    results = read_results(DATA / "version-1-study")
    assert (len(results.rows), results.study.runs, results.damaged) == (4, 4, 0)


def test_a_study_with_roles_and_several_lists_is_stored_as_version_3():
    study = read_study(DATA / "version-3-study.toml")
    with open_store(OUT, study) as store:
        list(sweep(study, store, None))
    assert json.loads((OUT / "study.json").read_text())["version"] == 3
    results, stored = read_results(OUT), read_results(DATA / "version-3-study")
    assert [row[:-2] for row in results.rows] == [row[:-2] for row in stored.rows]
    assert [row.edges for row in stored.rows] == [4, 4]
    exports.export_runs(Path("runs.csv"), analyse(results))
    assert "version-3-bans.csv; Elm–Gate" in Path("runs.csv").read_text("utf-8")


def test_a_study_varies_the_slack_and_the_measure():
    results = swept(WEIGHTED)
    assert results.study == read_results(DATA / "version-2-study").study
    assert [row[:-2] for row in results.rows] == [
        row[:-2] for row in read_results(DATA / "version-2-study").rows
    ]
    assert len({row.seed for row in results.rows}) == 8
    exports.export_runs(Path("runs.csv"), findings := analyse(results))
    assert Path("runs.csv").read_text().splitlines()[-1].endswith(",min,,50%,,l1–r1")
    assert [point["within"] for point in exports.as_data(findings, [])["points"]] == [
        "9",
        "50%",
    ] * 2


def made_up(study, runtime):
    rng = np.random.default_rng(0)
    rows = []
    for index, (config, runs, _) in enumerate(study.points):
        m = config.family.edges
        for repetition in range(runs):
            iterations, status = runtime(config, m, repetition)
            noisy = round(iterations * rng.uniform(0.9, 1.1))
            rows.append(Row(index, repetition, 0, m, noisy, 0, 0, True, status, 0, []))
    return analyse(Results(study, rows))


def test_fits_recover_a_known_exponent_and_judge_it():
    findings = made_up(
        study_of(PATHS), lambda c, m, _: (m ** {"ea": 3, "2p": 1.5}[c.algorithm], "optimal")
    )
    for series, exponent in zip(findings.series, (3, 1.5), strict=True):
        low, high = series.fit.interval
        assert low < exponent < high < low + 0.15
    assert findings.series[0].verdict.startswith("agrees")
    assert findings.series[1].verdict.startswith("grows slower")
    assert all(c.effect_size == 0 and c.p_value < 0.001 for c in compare(findings.points))


def test_runs_over_budget_are_counted_and_never_averaged_in():
    def runtime(config, m, repetition):
        return (10**9, "max-iterations") if m == 80 and repetition < 3 else (m * 100, "optimal")

    findings = made_up(study_of(PATHS), runtime)
    last = exports.as_data(findings, [])["points"][-1]
    assert (last["finished"], last["over_budget"]) == (5, 3)
    assert last["mean"] == pytest.approx(8000, rel=0.1)
    assert all((len(series.points), series.left_out) == (2, 1) for series in findings.series)


@pytest.mark.long
def test_exports():
    findings = analyse(swept(PATHS))
    exports.export_latex(Path("t.tex"), findings)
    assert r"path:\{2k\}, $\mu$ 4 & ea & m &" in Path("t.tex").read_text()
    for suffix, mark in (("png", b"\x89PNG"), ("pdf", b"%PDF"), ("svg", b"<?xml")):
        export_figure(Path(f"f.{suffix}"), findings)
        assert Path(f"f.{suffix}").read_bytes().startswith(mark)


def test_iohinspector_loads_the_export():
    import iohinspector

    results = swept(PATHS)
    export_ioh(Path("ioh"), analyse(results))
    manager = iohinspector.DataManager()
    manager.add_folder("ioh")
    assert sorted(manager.overview["evals"]) == sorted(row.iterations + 1 for row in results.rows)
    data = manager.load(monotonic=False, include_meta_data=True)
    loaded = sorted(
        sorted(run.select("evaluations", "raw_y").rows()) for _, run in data.group_by("data_id")
    )
    kept = [{(t + 1, d) for t, d in row.trace} for row in results.rows]
    assert len(loaded) == len(kept)
    assert all(any(trace <= set(run) for run in loaded) for trace in kept)
