import csv
import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from matchdiv import Config, solve
from matchdiv.tui.console.runs import Request, print_runs

from ..support import MATCHDIV, cli, records

KEYS = "instance algorithm mu seed rate ties start iterations diversity optimum optimum_is_exact"
KEYS += " status seconds measure min_distance forks"


def timeless(found):
    return [record | {"seconds": 0} for record in found]


@pytest.mark.long
def test_each_printed_seed_reproduces_its_run_for_any_number_of_jobs():
    options = ("run", "grid:3x5", "--mu", "3", "--start", "random", "--population")
    several = records(*options, "--runs", 5, "--seed", 40)
    assert list(several[0]) == [*KEYS.split(), "population"]
    assert [len(matching) for matching in several[0]["population"]] == [7] * 3
    assert timeless(records(*options, "--seed", several[3]["seed"])) == timeless(several[3:4])
    assert timeless(records(*options, "--runs", 5, "--seed", 40, "--jobs", 2)) == timeless(several)


def test_the_summary_counts_runs_that_hit_a_budget():
    text = cli("run", "path:20", "--runs", 10, "--max-iterations", "3e4").stdout
    assert "iteration limit reached" in text
    assert "of those runs alone" in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("run path:0", "at least 1 edge"),
        ("run complete:3x", "complete:LxR"),
        ("run path:6 --mu 0", "μ must be from 1"),
        ("run path:6 --runs 0", "--runs must be from 1"),
        ("run complete:12x10 --start hard --mu 2", "needs μ from 4"),
        ("run missing.csv", "no such file"),
        ("run hard-instanse", "did you mean 'hard-instance'"),
        ("run complete:100000x100000", "past the limit"),
        ("run path:6 --record nowhere/x.replay", "no folder"),
        ("run path:6 --record x.replay --runs 2", "single run"),
        ("lab path:0", "at least 1 edge"),
        ("lab --resume", "no saved lab"),
        ("replay missing.replay --json", "no such file"),
        ("info .", "is a directory"),
        ("solve path:6 --out x.ods", ".csv, .tex or .xlsx"),
        ("sweep papr --out out", "did you mean 'paper'"),
        ("report .", "holds no study"),
    ],
)
@pytest.mark.one_in(6)
def test_bad_input_gets_one_line(arguments, cause):
    done = cli(*arguments.split(), code=2)
    assert cause in done.stderr
    assert (done.stderr.count("\n"), done.stdout) == (1, "")


@pytest.mark.parametrize(
    ("arguments", "name"),
    [("solv path:4", "solve"), ("run --muu 3", "--mu"), ("sweep paper", "--out")],
)
def test_a_wrong_command_line_gets_the_usage_and_the_right_name(arguments, name):
    done = cli(*arguments.split(), code=2)
    assert done.stderr.startswith("Usage: matchdiv")
    assert f"'{name}'" in done.stderr.splitlines()[-1]


def test_a_reader_that_leaves_early_gets_no_complaint():
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([MATCHDIV, "run", "path:4", "--runs", "1e6", "--json"], **pipes) as runs:
        assert json.loads(runs.stdout.readline())["seed"] == 1
        runs.stdout.close()
        assert (runs.wait(), "pipe" in runs.stderr.read().lower()) == (1, False)


def test_a_replay_prints_the_record_of_its_run():
    recorded = records("run", "rota", "--seed", 5, "--record", "r.replay", "--population")
    assert (recorded[0]["algorithm"], recorded[0]["seed"]) == ("walk", 5)
    assert records("replay", "r.replay", "--population") == recorded


@pytest.mark.long
def test_presets_are_listed_and_a_race_runs_both():
    assert all(name in cli("presets").stdout for name in ("million-edges", "beyond"))
    assert [record["algorithm"] for record in records("run", "race")] == ["ea", "2p"]


@pytest.mark.parametrize("jobs", ["1", "2"])
@pytest.mark.long
def test_ctrl_c_keeps_the_finished_runs(jobs):
    command = [MATCHDIV, "run", "cycle:60", "--time-limit", "0.2", "--runs", "999", "--json"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, "--jobs", jobs], start_new_session=True, **pipes) as process:
        first = process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)
        rest, errors = process.communicate()
    assert process.returncode == 130
    assert all(json.loads(line)["status"] == "time-limit" for line in (first + rest).splitlines())
    cause, *diagnosis, last = errors.splitlines()
    assert "time limit reached" in cause
    assert [line[:2] for line in diagnosis] == ["  "] * 4
    assert last.startswith("Interrupted after")


@pytest.mark.long
def test_the_engine_is_cached_even_without_a_writable_home(tmp_path):
    Path("file").touch()
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "file/x"), "TMPDIR": str(tmp_path)}
    environment.pop("NUMBA_CACHE_DIR", None)
    cli("run", "path:6", "--algorithm", "walk", env=environment)
    assert [path.name[:12] for path in tmp_path.glob("matchdiv-*/**/*.crc")] == ["walk.advance"]


def test_info_and_solve_speak_in_the_files_names():
    Path("g.csv").write_text("worker;job\n=Ann;Tea\n[b]Bob;Tea\nCy;\x1b[2JBar\nCy;Tea\n")
    (facts,) = records("info", "g.csv")
    assert [facts[key] for key in ("vertices", "edges", "bipartite", "matching_size")] == [
        5,
        4,
        True,
        2,
    ]
    assert "--header-rows 0" in cli("info", "g.csv").stdout
    text = cli("solve", "g.csv", "--mu", 3, "--out", "out.csv").stdout
    for part in ("only 2 maximum matchings", r"Cy – \x1b[2JBar", ": [b]Bob", "proved optimal"):
        assert part in text
    assert {"'=Ann", "[b]Bob"} <= set(list(csv.reader(Path("out.csv").read_text().splitlines()))[1])
    (solved,) = records("solve", "g.csv", "--mu", 2)
    assert (solved["diversity"], solved["upper_bound"], solved["proved_optimal"]) == (2, 2, True)
    assert "replace the input" in cli("solve", "g.csv", "--out", "g.csv", code=2).stderr


def test_exact_prints_the_solved_chain():
    (found,) = records("exact", "complete:4x3", "--mu", 3, "--algorithm", "2p", "--ties", "keep")
    assert (round(found["mean"], 3), round(found["sd"], 3)) == (54.227, 31.672)
    assert (found["probability"], found["states"]) == (1, 28)
    assert "Otherwise the run is trapped for ever" in cli("exact", "trapped").stdout


@pytest.mark.long
def test_a_stalled_run_is_explained_and_again_at_its_budget(monkeypatch, capsys):
    monkeypatch.setattr("matchdiv.tui.console.stalls.STALL_SECONDS", 1e-9)
    config = Config("cycle:12", mu=2, max_iterations=30_000, engine="literal")
    print_runs([config], Request(runs=2, jobs=1, record=None, as_json=True, population=False))
    out, err = capsys.readouterr()
    assert [json.loads(line)["status"] for line in out.splitlines()] == ["max-iterations"] * 2
    assert ("no gain for" in err, err.count("iteration limit reached, at D 0 of 12")) == (True, 1)
    assert err.count("12 bits improves x1 (proved shortest). ea draws this very one") == 2
    assert "once in 9e12" in err
    assert "out: v0–v1, v2–v3, v4–v5, v6–v7, v8–v9 and v10–v11; in: " in err
    assert "--algorithm walk" in err


def test_solve_prints_the_population_that_python_gets():
    Path("odd.csv").write_text(
        'name,post\nZoë,"a ""b"""\nZoë,c\\d\n李,c\\d\n李,]\n', encoding="utf-8"
    )
    (printed,) = records("solve", "odd.csv", "--mu", 3)
    assert printed["population"] == json.loads(json.dumps(solve("odd.csv", 3).population))
    assert {name for member in printed["population"] for _, name in member} == {
        'a "b"',
        "c\\d",
        "]",
    }


def test_the_diagnosis_fits_the_algorithm_and_the_tie_rule():
    def told(*options):
        return cli("run", *options, "--max-iterations", 1).stderr

    two_phase = told("cycle:12", "--mu", 2, "--algorithm", "2p")
    assert "2p needs 6 vertices or more for it at once. For comparison, ea would" in two_phase
    trap = "complete:5x4", "--mu", 3, "--start", "hard"
    assert "neutral swaps may open a quicker way" in told(*trap)
    assert "There may be many like it.\n" in told(*trap, "--ties", "keep")
