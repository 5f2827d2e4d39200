"""A search that is short of time, or whose process dies."""

import json
import shutil
import subprocess
import sys
import sysconfig
import warnings
from contextlib import suppress
from pathlib import Path
from unittest.mock import Mock

import networkx
import psutil
import pytest

from matchdiv import load_graph, solve
from matchdiv.model.problem import Problem
from matchdiv.solving.find import find_optimum
from matchdiv.solving.solver_process import DetachedSearch

from ..support import MATCHDIV, ROOT, until

LARGE = "random:500x500:0.85"  # for which the solvers get a process


@pytest.mark.parametrize("size", [1000, 6600], ids=["in this process", "in another"])
def test_no_time_at_all_still_gives_a_good_population(size):
    solution = solve(networkx.random_regular_graph(3, size, seed=1), 4, time_limit=1e-3)
    assert len(solution.population) == 4
    assert solution.diversity > 0.75 * 5 * size  # the optimum is at most 5 for each vertex


def solver_of(process):
    """An older NumPy starts a child of its own while it loads."""
    with suppress(psutil.NoSuchProcess):
        children = psutil.Process(process.pid).children()
        return next((child for child in children if "-P" in child.cmdline()), None)


@pytest.mark.long
def test_a_killed_solver_is_reported_and_started_again():
    command = [MATCHDIV, "solve", LARGE, "--json"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        until(lambda: solver_of(process)).kill()
        output, errors = process.communicate()
    assert b"process was killed" in errors
    assert json.loads(output)["proved_optimal"]


@pytest.mark.long
def test_a_solver_that_cannot_run_is_reported_with_its_cause(monkeypatch):
    monkeypatch.setattr("matchdiv.base.second_process._BOOT", "import absent")
    with pytest.warns(RuntimeWarning, match="No module named 'absent'"):
        assert not find_optimum(Problem(load_graph(LARGE), 4)).exact
    with pytest.warns(RuntimeWarning, match="No module named 'absent'"):
        solution = solve(LARGE, 4, time_limit=60)
    assert solution.proved_optimal  # by evolution alone, in the time that was left


@pytest.mark.long
def test_the_solver_starts_when_matchdiv_came_through_sys_path():
    shutil.copytree(ROOT / "matchdiv", "elsewhere/matchdiv")
    code = f"""
import os, sys
sys.path += ["elsewhere", {sysconfig.get_path("purelib")!r}]
import matchdiv
from matchdiv.model.problem import Problem
from matchdiv.solving.find import find_optimum
graph = matchdiv.load_graph({LARGE!r})
os.chdir("/")
print(matchdiv.__file__, find_optimum(Problem(graph, 4)).exact)
"""
    printed = subprocess.check_output([sys.executable, "-S", "-c", code], text=True)
    assert printed == f"{Path('elsewhere/matchdiv/__init__.py').absolute()} True\n"


def test_a_quick_flow_needs_no_second_process(monkeypatch):
    monkeypatch.setattr("matchdiv.base.second_process._BOOT", "import absent")
    with warnings.catch_warnings(action="error"):
        assert solve("random:300x300:0.2", 4).proved_optimal


def test_a_failure_while_listening_does_not_pass_for_a_finished_search(monkeypatch):
    monkeypatch.setattr("matchdiv.solving.solver_process.receive", Mock(side_effect=MemoryError))
    search = DetachedSearch(Problem(load_graph("grid:4x4"), 4))
    assert search.wait(90)
    assert search.failure == "the solvers' process could not be followed (MemoryError)"
