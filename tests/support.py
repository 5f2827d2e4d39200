"""Paths, public data, and the command line as a subprocess."""

import json
import subprocess
import sys
import time
from pathlib import Path

import pytest

from matchdiv.model import plugins
from matchdiv.model.algorithms import ALGORITHMS, BUILT_IN
from matchdiv.model.measures import OWN_MEASURES

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT / "tests" / "data"
PUBLIC = ROOT.parent / "shared"
GRAPHS = PUBLIC / "graphs"
ASSIGNMENTS = PUBLIC / "assignments"
MATCHDIV = str(Path(sys.executable).with_name("matchdiv"))

needs_public_data = pytest.mark.skipif(not PUBLIC.is_dir(), reason="the public data is absent")


def public_rows(name):
    path = PUBLIC / name
    return json.loads(path.read_text()) if path.exists() else []


def two_mode(answer):
    """The one public file that does not say that it has two sides."""
    return answer["file"] == "out.opsahl-collaboration"


def cli(*arguments, code=0, **options):
    done = subprocess.run(
        [MATCHDIV, *map(str, arguments)], capture_output=True, text=True, timeout=200, **options
    )
    assert done.returncode == code, done.stderr
    assert "Traceback" not in done.stderr
    return done


def records(*arguments):
    return [json.loads(line) for line in cli(*arguments, "--json").stdout.splitlines()]


def forget_plugins():
    for store in (ALGORITHMS, OWN_MEASURES, ALGORITHMS.versions, OWN_MEASURES.versions):
        store.clear()
    ALGORITHMS.update(BUILT_IN)
    plugins.installed.clear()
    plugins.failed.clear()


def until(condition, seconds=90):
    """The time allowed is only there to end a test that would hang."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "the condition never held"
        time.sleep(0.01)
    return found
