"""Sweeps as processes: whatever stops one, the same command ends with the same rows."""

import os
import resource
import signal
import subprocess
import sys
from contextlib import ExitStack
from json import loads
from pathlib import Path

import psutil
import pytest

from matchdiv.studies.analysis import analyse
from matchdiv.studies.design import read_study
from matchdiv.studies.exports import export_runs
from matchdiv.studies.store import open_store, read_results
from matchdiv.studies.sweep import sweep

from ..support import MATCHDIV, cli, records, until

STUDY = 'instance = "path:{k}"\nk = [1000, 2000, 4000]\nalgorithm = ["ea", "2p"]\nruns = 40\n'
RUNS = 240


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    """The study's file, and the CSV of a sweep in one thread."""
    folder = tmp_path_factory.mktemp("unbroken")
    (folder / "study.toml").write_text(STUDY)
    study = read_study(folder / "study.toml")
    with open_store(folder / "out", study) as store:
        list(sweep(study, store, None))
    export_runs(folder / "runs.csv", analyse(read_results(folder / "out")))
    return folder / "study.toml", (folder / "runs.csv").read_text()


def stored():
    runs = Path("out/runs.jsonl")
    return runs.read_bytes().count(b"\n") if runs.exists() else 0


def exported():
    cli("report", "out", "--csv", "runs.csv")
    return Path("runs.csv").read_text()


def started(stack, *command):
    process = subprocess.Popen(list(map(str, command)), start_new_session=True)
    stack.callback(process.wait)
    stack.callback(process.kill)
    return process


@pytest.mark.parametrize("cause", ["ctrl-c", "kill -9", "full disk"])
def test_a_stopped_sweep_continues_to_the_same_rows(unbroken, cause):
    arguments = ("sweep", unbroken[0], "--out", "out")
    if cause == "full disk":
        limit = (resource.RLIMIT_FSIZE, (30_000, 30_000))
        done = cli(*arguments, code=2, preexec_fn=lambda: resource.setrlimit(*limit))
        assert "the same command continues" in done.stderr
    else:
        with ExitStack() as stack:
            process = started(stack, MATCHDIV, *arguments, "--jobs", 1)
            until(lambda: stored() > 10)
            workers = psutil.Process(process.pid).children()
            os.killpg(process.pid, signal.SIGINT) if cause == "ctrl-c" else process.kill()
            assert process.wait() == (130 if cause == "ctrl-c" else -9)
            until(lambda: all(not w.is_running() or w.status() == "zombie" for w in workers))
    kept = stored()
    assert 0 < kept < RUNS
    assert f"{kept} are stored already" in cli(*arguments, "--jobs", 2).stdout
    assert stored() == RUNS
    assert exported() == unbroken[1]


def test_dask_gives_the_same_rows_though_a_worker_is_killed(unbroken):
    dask = Path(sys.executable).with_name("dask")
    local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
    with ExitStack() as stack:
        started(stack, dask, "scheduler", *local, "--port", 0, "--scheduler-file", "s.json")
        until(lambda: Path("s.json").exists() and Path("s.json").read_text().strip().endswith("}"))
        address = loads(Path("s.json").read_text())["address"]
        workers = [
            started(stack, dask, "worker", address, *local, "--nthreads", 1, "--no-nanny")
            for _ in range(2)
        ]
        from distributed import Client

        with Client(address) as client:
            client.wait_for_workers(2, timeout=90)
        process = started(
            stack, MATCHDIV, "sweep", unbroken[0], "--out", "out", "--scheduler", address
        )
        until(lambda: stored() > 20)
        workers[0].kill()
        assert stored() < RUNS
        assert process.wait(200) == 0
    assert exported() == unbroken[1]


def test_the_report(unbroken):
    folder = unbroken[0].with_name("out")
    text = cli("report", folder).stdout
    for part in ("95% interval", "m (log)", "2p takes fewer iterations", "the paper: estimate 3"):
        assert part in text
    (data,) = records("report", folder)
    assert [round(fit["exponent"]) for fit in data["fits"]] == [3, 2]
    assert unbroken[1].startswith(
        "instance,algorithm,mu,ties,rate,start,repetition,seed,iterations,status"
    )
