"""Files are written even if nobody reads what is printed, as after ``| head``."""

import os
import subprocess
from pathlib import Path

import pytest

from ..support import MATCHDIV

STUDY = 'instance = "path:{k}"\nk = [4]\nruns = 2\n'


def unheard(*arguments):
    reading, writing = os.pipe()
    os.close(reading)
    subprocess.run([MATCHDIV, *arguments], stdout=writing, stderr=writing, check=False)
    os.close(writing)


@pytest.mark.parametrize("flags", [[], ["--json"], ["--values", "cost", "--tradeoff"]])
@pytest.mark.one_in(3)
def test_solve(own_folders, flags):
    Path("t.csv").write_text("from,to,cost\nAna,Tea,1\nAna,Bar,2\nBen,Bar,1\nBen,Gate,3\n")
    unheard("solve", "t.csv", "--out", "f.csv", *flags)
    assert "Ana" in Path("f.csv").read_text()


def test_run(own_folders):
    unheard("run", "path:4", "--record", "r.replay")
    assert Path("r.replay").stat().st_size


@pytest.mark.long
def test_sweep_and_report(own_folders):
    Path("s.toml").write_text(STUDY)
    unheard("sweep", "s.toml", "--out", "s", "--jobs", "1")
    unheard("report", "s", "--json", "--csv", "runs.csv", "--latex", "tables.tex")
    assert Path("runs.csv").read_text().count("path:4") == 2
    assert Path("tables.tex").stat().st_size
