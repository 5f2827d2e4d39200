"""No output replaces an input, and a replaced file keeps its mode."""

import os
import stat
import subprocess
from pathlib import Path

import pytest

from matchdiv import InputError
from matchdiv.base.files import guard_output, write_text
from matchdiv.studies.design import read_study
from matchdiv.studies.store import open_store
from matchdiv.studies.sweep import sweep
from matchdiv.tui.player.opening import Opening

from ..pilot import lab
from ..support import DATA, MATCHDIV, cli

TABLE = "from,to\nAna,Tea\nAna,Bar\nBen,Bar\nBen,Gate\n"


@pytest.fixture(autouse=True)
def inputs(own_folders, tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", os.environ.get("XDG_CACHE_HOME", CACHE))
    Path("t.csv").write_text(TABLE)
    Path("rival.csv").write_text(TABLE)
    Path("p.toml").write_text('instance = "t.csv"\n[rival]\ninstance = "rival.csv"')
    Path("soft.csv").symlink_to("p.toml")
    Path("hard.csv").hardlink_to("t.csv")


CACHE = str(Path.home() / ".cache")  # so that another home does not mean compiling again


def contents():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    "arguments",
    [
        "run p.toml --record p.toml",
        "run p.toml --record rival.csv",
        "solve ~/t.csv --out t.csv",
        "solve p.toml --out soft.csv",
        "solve t.csv --out hard.csv",
    ],
)
@pytest.mark.one_in(3)
def test_an_input_is_refused_by_any_path(arguments):
    before = contents()
    assert "would replace the input" in cli(*arguments.split(), code=2).stderr
    assert contents() == before


def test_a_report_spares_its_study_and_writes_nothing_if_one_target_is_wrong():
    Path("s.toml").write_text('instance = "t.csv"\nruns = 1\nmu = 2\nengine = "literal"')
    study = read_study(Path("s.toml"))
    with open_store(Path("res"), study) as store:
        list(sweep(study, store, None))
    Path("ioh/ea-1").mkdir(parents=True)
    Path("ioh/ea-1/IOHprofiler_f1.json").symlink_to("../../t.csv")
    before = contents()
    for options, cause in (
        ("--csv new.csv --latex t.csv", "the input"),
        ("--csv res/runs.jsonl", "the input"),
        ("--csv new.csv --ioh ioh", "the input"),
        ("--csv new.csv --latex ./new.csv", "would both write"),
    ):
        assert cause in cli("report", "res", *options.split(), code=2).stderr
    assert contents() == before


def test_another_file_is_replaced_with_a_word_and_keeps_its_mode():
    old = Path("old.csv")
    old.write_text("old")
    old.chmod(0o600)
    assert "replacing" in cli("solve", "t.csv", "--out", old, "--json").stderr
    assert (old.read_text()[:5], stat.S_IMODE(old.stat().st_mode)) == ("name,", 0o600)


@pytest.mark.parametrize(("target", "mode"), [("/dev/stdout", "a"), ("/dev/fd/1", "r+")])
def test_a_redirected_output_is_written_in_place(target, mode):
    Path("log").write_text("before\n")
    with Path("log").open(mode) as log:
        log.seek(0, os.SEEK_END)
        subprocess.run([MATCHDIV, "solve", "t.csv", "--out", target], stdout=log, check=True)
    text = Path("log").read_text()
    assert text.startswith("before\nt.csv: ")
    assert "name,alternative 1" in text


def test_a_pipe_stays_a_pipe():
    os.mkfifo("pipe")
    reader = os.open("pipe", os.O_RDONLY | os.O_NONBLOCK)
    assert not guard_output(Path("pipe"), [])
    write_text(Path("pipe"), "text")
    assert (os.read(reader, 10), Path("pipe").is_fifo()) == (b"text", True)
    os.close(reader)


def test_an_input_that_is_yet_to_be_made_counts_too():
    with pytest.raises(InputError, match="the input"):
        guard_output(Path("later"), [Path("later").absolute()])


@pytest.mark.long
async def test_the_lab_refuses_its_own_inputs_however_often_it_is_asked():
    Path("r.replay").write_bytes((DATA / "version-1.replay").read_bytes())
    before = contents()
    for target, key, name in (
        ("t.csv", "E", "hard.csv"),
        ("p.toml", "S", "p.toml"),
        (Opening.of_replay(Path("r.replay")), "S", "r.replay"),
    ):
        async with lab(target) as user:
            await user.press(key)
            await user.answer(name)
            await user.press("enter")
            await user.sees("would replace the input")
    assert before.items() <= contents().items()
