"""Playing the kernels as Python while a second process compiles them."""

import os
import signal
import subprocess
from pathlib import Path

import psutil
import pytest

from matchdiv import Config, Run
from matchdiv.engines import compiler, fast

from ..support import MATCHDIV, cli, records, until

SETUPS = [
    Config("complete:7x5", start="random"),
    Config("path:30", "2p", mu=6, ties="keep"),
    Config("grid:4x5", "walk"),
    Config("weighted:6x5", "2p", within="50%", measure="min"),
    Config("complete:7", rate=3, mu=9),
]


@pytest.mark.parametrize("config", SETUPS, ids=lambda config: config.instance)
@pytest.mark.one_in(6)
def test_a_run_may_change_between_python_and_compiled_code_at_any_time(config, monkeypatch):
    config = config.updated({"max_iterations": 20_000})
    whole, changing = Run(config).finish(), Run(config)
    compilation = changing._driver.engine._compilation
    monkeypatch.setattr(compilation, "attend", lambda: None)
    spent = compilation.seconds
    while not changing.status:
        monkeypatch.setattr(compilation, "is_over", not compilation.is_over)
        changing.next_change()
    assert compilation.seconds > spent
    assert (changing.iteration, changing.population) == (whole.iterations, whole.population)


def test_a_kernel_as_python_calls_no_compiled_code():
    plain = fast._as_python(fast.bit_flips.advance).__wrapped__
    assert not [name for name, own in plain.__globals__.items() if hasattr(own, "py_func")]


@pytest.fixture
def cold(own_folders, monkeypatch):
    monkeypatch.delenv(compiler.WAIT_VARIABLE)
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(cache := Path("cache").absolute()))
    return cache


def test_a_short_command_compiles_nothing(cold):
    (record,) = records("run", "path:6", "--mu", 3, "--algorithm", "2p")
    assert record["iterations"] == 16 and not list(cold.rglob("*.nb?"))


@pytest.mark.long
def test_a_long_command_changes_over_and_leaves_a_sealed_cache(cold):
    setup = "complete:401x400", "--mu", 8, "--time-limit", 180
    (first,) = records("run", *setup)
    assert [path.name[:17] for path in cold.rglob("*.crc")] == ["bit_flips.advance"]
    (second,) = records("run", *setup)
    assert first | {"seconds": 0} == second | {"seconds": 0} and first["status"] == "optimal"


@pytest.mark.long
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_compiler_ends_with_its_command(cold, ending):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([MATCHDIV, "run", "cycle:60"], **quiet) as command:
        (child,) = until(psutil.Process(command.pid).children)
        os.kill(command.pid, ending)
    until(lambda: not child.is_running() or child.status() == psutil.STATUS_ZOMBIE)
    assert not list(cold.rglob("*.crc"))
    assert "optimum reached" in cli("run", "path:6").stdout
