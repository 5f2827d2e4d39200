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
from ..test_docs import blocks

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


def started(stack, *command, **options):
    process = subprocess.Popen(list(map(str, command)), start_new_session=True, **options)
    stack.callback(process.wait)
    stack.callback(process.kill)
    return process


@pytest.mark.parametrize("cause", ["ctrl-c", "kill -9", "full disk"])
@pytest.mark.long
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


class Cluster:
    """A Dask scheduler and its workers, which listen on loopback only."""

    def __init__(self, stack):
        self._stack = stack
        self.scheduler = self._dask("scheduler", "--port", 0, "--scheduler-file", "s.json")
        until(lambda: Path("s.json").exists() and Path("s.json").read_text().strip().endswith("}"))
        self.address = loads(Path("s.json").read_text())["address"]

    def _dask(self, *arguments):
        local = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")
        return started(self._stack, Path(sys.executable).with_name("dask"), *arguments, *local)

    def worker(self, prelude="pass"):
        Path(script := f"prelude{abs(hash(prelude))}.py").write_text(prelude)
        options = ("--nthreads", 1, "--no-nanny", "--preload", script)
        return self._dask("worker", self.address, *options)

    def sweep(self, study, *more):
        with Path("errors").open("w") as errors:
            command = (MATCHDIV, "sweep", study, "--out", "out", "--scheduler", self.address)
            return started(self._stack, *command, *more, stderr=errors)


@pytest.fixture
def cluster():
    with ExitStack() as stack:
        yield Cluster(stack)


def errors():
    return Path("errors").read_text()


@pytest.mark.long
def test_dask_gives_the_same_rows_though_workers_and_the_scheduler_are_lost(unbroken, cluster):
    first, process = cluster.worker(), cluster.sweep(unbroken[0])
    until(lambda: stored() > 5)
    told = errors().count("has no worker")
    first.kill()
    until(lambda: errors().count("has no worker") > told)
    before = stored()
    cluster.worker()
    until(lambda: stored() > before)
    cluster.scheduler.kill()
    assert process.wait(90) == 2
    assert "the scheduler is gone" in errors().splitlines()[-1]
    assert "Traceback" not in errors()
    assert stored() < RUNS
    cli("sweep", unbroken[0], "--out", "out")
    assert exported() == unbroken[1]


@pytest.mark.long
def test_dask_refuses_a_worker_without_this_very_matchdiv(unbroken, cluster):
    for prelude, cause in {
        "import matchdiv.base.version as v; v.source_digest = lambda: 'other'": "(source other)",
        "import sys; sys.modules['matchdiv'] = None": "cannot import matchdiv",
    }.items():
        worker = cluster.worker(prelude)
        assert cluster.sweep(unbroken[0]).wait(90) == 2
        assert (cause in errors(), "Traceback" in errors(), stored()) == (True, False, 0)
        worker.kill()


def test_the_report(unbroken):
    folder = unbroken[0].with_name("out")
    text = cli("report", folder).stdout
    for part in ("95% interval", "m (log)", "2p is better", "the paper: estimate 3"):
        assert part in text
    (data,) = records("report", folder)
    assert [round(fit["exponent"]) for fit in data["fits"]] == [3, 2]
    assert unbroken[1].startswith(
        "instance,algorithm,mu,ties,rate,start,repetition,seed,iterations,status"
    )


@pytest.mark.long
def test_a_plugin_travels_to_dask_as_text(cluster):
    # The worker has the same folder, so the file goes before it could read it.
    Path("slide.py").write_text(blocks("docs/research.md", "python")[0])
    Path("s.toml").write_text(blocks("docs/research.md", "toml")[0])
    cli("sweep", "s.toml", "--plugin", "slide.py", "--out", "here")
    process = cluster.sweep("s.toml", "--plugin", "slide.py")
    until(lambda: "has no worker" in errors())
    Path("slide.py").unlink()
    cluster.worker()
    assert process.wait(90) == 0
    here, there = (
        [row.iterations for row in read_results(Path(out)).rows] for out in ("here", "out")
    )
    assert (here, len(there)) == (there, 80)
