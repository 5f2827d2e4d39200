"""The lab as a process, in a pseudo-terminal."""

import re
import signal
import termios
from pathlib import Path

import networkx
import psutil
import pytest

import matchdiv
from matchdiv.records.save_slots import saved_labs
from matchdiv.records.saved_labs import read_save

from ..support import cli, until
from ..terminal import Terminal

LONG_RUN = ("lab", "complete:28x27", "--mu", "8")


def assert_restored(terminal):
    assert termios.tcgetattr(terminal.slave) == terminal.settings_before
    for on, off in ((b"?1049h", b"?1049l"), (b"?25l", b"?25h"), (b"?1000h", b"?1000l")):
        assert 0 < terminal.output.rindex(on) < terminal.output.rindex(off)


@pytest.mark.parametrize("ending", ["q", "\x03", signal.SIGTERM])
@pytest.mark.one_in(3)
def test_quitting_restores_the_terminal(ending):
    with Terminal() as terminal:
        terminal.wait_for("playing")
        terminal.send(ending) if isinstance(ending, str) else terminal.process.send_signal(ending)
        assert terminal.wait_for_exit() == 0
        assert_restored(terminal)
    assert len(saved_labs()) == 1


@pytest.mark.parametrize("ending", ["hang-up", signal.SIGHUP, signal.SIGKILL])
@pytest.mark.long
def test_a_lab_that_was_cut_off_resumes_as_it_would_have(ending):
    with Terminal(*LONG_RUN) as terminal:
        terminal.wait_for("[l")
        if ending == signal.SIGKILL:
            until(
                lambda: (
                    terminal.pump() or (saved_labs() and read_save(saved_labs()[0])[0][0].position)
                )
            )
        terminal.hang_up() if ending == "hang-up" else terminal.process.send_signal(ending)
        terminal.wait_for_exit()
    with Terminal("lab", "--resume", "--paused") as terminal:
        terminal.wait_for("paused")
        assert (
            int(until(lambda: terminal.pump() or re.search(r"change (\d+)", terminal.text))[1]) > 0
        )
        terminal.send("F")
        iterations = matchdiv.run("complete:28x27", mu=8).iterations
        terminal.wait_for(f"Optimum reached after {iterations:,} iterations")
        terminal.send("g")
        terminal.wait_for("Deficit 1,512")


@pytest.mark.parametrize("ending", [signal.SIGHUP, signal.SIGKILL])
@pytest.mark.long
def test_the_search_for_a_bound_ends_with_its_lab(ending):
    # Left alone, this search goes on for far longer than the wait below.
    with Terminal("lab", "grid:499x499", "--mu", "31") as terminal:
        terminal.wait_for("finding a better bound")
        (child,) = psutil.Process(terminal.process.pid).children()
        until(lambda: terminal.pump() or child.cpu_times().user > 1.5)  # deep in the solver
        if psutil.LINUX:  # or else its next message to the lab would end it
            child.suspend()
        terminal.process.send_signal(ending)
        terminal.wait_for_exit()
        until(lambda: not child.is_running() or child.status() == psutil.STATUS_ZOMBIE, 5)


@pytest.mark.long
def test_two_labs_keep_their_own_saves():
    with Terminal("lab", "path:6") as first, Terminal("lab", "path:8") as second:
        for terminal in (first, second):
            terminal.wait_for("Deficit ")
            terminal.wait_for("playing")
        for terminal in (first, second):
            terminal.send("q")
            terminal.wait_for_exit()
    assert [read_save(path)[0][0].config.instance for path in saved_labs()] == ["path:8", "path:6"]


@pytest.mark.long
def test_an_unwritable_state_folder_is_only_a_warning():
    Path("state").write_text("a file in the folder's place")
    with Terminal(*LONG_RUN) as terminal:
        terminal.wait_for("cannot be resumed")
        terminal.send("F")
        terminal.wait_for("optimum reached")
        terminal.send("q")
        assert terminal.wait_for_exit() == 0


@pytest.mark.parametrize(
    ("command", "env"),
    [
        ("lab --ascii", {}),
        ("lab", {"LC_ALL": "C"}),
        ("lab", {"LC_ALL": "de_DE.ISO-8859-1"}),
        ("--ascii lab", {}),
    ],
)
@pytest.mark.long
def test_ascii_draws_nothing_else(command, env):
    Path("g.csv").write_text("from,to\nZoë,東京\nZoë,b\nAl,b\nBo,東京\n")
    with Terminal(*command.split(), "g.csv", size=(80, 24), env=env) as terminal:
        terminal.wait_for("Zoe")
        for key, sign in (
            (b"\xe9c", "log deficit"),  # a Latin-1 key must not swallow the next one
            ("U", "Members on"),
            (":", "Back one"),
            ("\x1b", "Members on"),
            ("?", "Keys for the charts"),
            ("a", "Rewind"),
        ):
            terminal.pump(0.1)
            terminal.send(key)
            terminal.wait_for(sign)
            terminal.pump(0.3 * (key == "\x1b"))
        assert terminal.output.isascii()


@pytest.mark.parametrize(
    ("env", "forbidden"),
    [
        ({"NO_COLOR": "1"}, rb"[\[;](3[0-8]|4[0-8]|9[0-7])[;m]"),
        ({"TERM": "xterm", "COLORTERM": ""}, rb"[34]8;[25];"),
        ({"COLORTERM": ""}, rb"[34]8;2;"),
    ],
)
@pytest.mark.long
def test_it_keeps_to_the_terminals_colours(env, forbidden):
    with Terminal("lab", "hard-instance", "--paused", env=env) as terminal:
        terminal.wait_for("l12*")
        terminal.send("n")
        terminal.wait_for("[l")
        styles = b"".join(re.findall(rb"\[[\d;]*m", terminal.output))
        assert styles
        assert not re.search(forbidden, styles)


@pytest.mark.long
def test_no_frame_is_sent_until_the_terminal_has_the_last():
    with Terminal(*LONG_RUN) as terminal:
        terminal.wait_for("[l")
        terminal.screen.write_process_input = lambda _: None
        asked = terminal.output.count(b"\x1b[6n")
        terminal.pump(1.5)
        assert terminal.output.count(b"\x1b[6n") <= asked + 1
        stalled = len(terminal.output)
        terminal.pump(0.5)
        assert len(terminal.output) == stalled
        terminal.send("F\x1b[1;1R")
        terminal.screen.write_process_input = terminal.send
        terminal.wait_for("optimum reached")


def test_a_file_that_cannot_be_read_ends_the_lab_with_its_cause():
    Path("g.col").write_text("p edge 3 2\ne 1 2\ne 2\n")
    with Terminal("lab", "g.col") as terminal:
        assert terminal.wait_for_exit() == 2
        assert b"g.col: line 3" in terminal.output
        assert_restored(terminal)


def test_without_a_terminal_it_points_to_run():
    assert "matchdiv run" in cli(code=2).stderr


@pytest.mark.long
def test_keys_that_arrive_in_a_burst_keep_their_meaning():
    with Terminal("lab", "hard-instance", "--paused") as terminal:
        terminal.wait_for("paused")
        down, right = "\x1b[B", "\x1b[C"
        terminal.send(f"mgf{down}{down}{right}\r\r")
        terminal.wait_for("fork: ties keep")
        assert "(μ+1)-EA_D · μ 5" in terminal.line(0)
        terminal.send("Pquick\r")
        terminal.wait_for("matchdiv lab quick")


@pytest.mark.long
def test_solve_shows_the_gap_and_ctrl_c_prints_the_best_so_far():
    networkx.write_edgelist(networkx.random_regular_graph(3, 600, 1), "g.txt", data=False)
    with Terminal("solve", "g.txt", "--measure", "min", "--mu", 7, "--out", "a.csv") as terminal:
        terminal.wait_for("gap")
        terminal.send("\x03")
        assert terminal.wait_for_exit() == 130
        assert b"the best so far" in terminal.output
        assert "Wrote a.csv" in terminal.text
    assert Path("a.csv").read_text().count("alternative") == 7
