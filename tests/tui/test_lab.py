"""Each flow of the lab, through Pilot."""

import csv
import threading
from pathlib import Path

import networkx
import numpy as np
import pytest
from textual.command import CommandPalette

import matchdiv
from matchdiv import Config
from matchdiv.records.audit import audit
from matchdiv.records.presets import resolve, shipped_folder
from matchdiv.records.replays import read_replay
from matchdiv.tui.commands.keymap import COMMANDS
from matchdiv.tui.panes.matrix import MatrixPane
from matchdiv.tui.player.opening import Opening

from ..pilot import lab
from ..support import GRAPHS, needs_public_data


async def test_it_opens_playing_and_ends_like_a_headless_run():
    async with lab("complete:28x27", playing=True, mu=8) as user:
        await user.until(lambda: user.now.change > 0)
        await user.sees("playing")
        await user.finish()
        await user.sees("optimum reached", "Deficit 0 · D 1,512 of 1,512")
        assert user.now.iteration == matchdiv.run("complete:28x27", mu=8).iterations


async def test_stepping_rewinding_and_jumping():
    async with lab("hard-instance") as user:
        start = user.now.population
        await user.press("full_stop", "full_stop")
        assert (user.now.iteration, user.now.change) == (2, 0)
        await user.press("n", "n", "n", "b")
        assert (user.now.change, user.now.changes) == (2, 3)
        await user.press("i")
        assert user.now.at_end
        await user.press("j")
        await user.answer("999")
        await user.sees("the change must be from 0 to")
        await user.answer("5")
        assert user.now.change == 5
        await user.press("plus", "plus", "plus", "plus", "B")
        await user.until(lambda: user.now.change == 0)
        assert np.array_equal(user.now.population, start)
        await user.press("G")
        assert user.now.deficit == 0


@pytest.mark.long
async def test_a_wrong_value_is_explained_and_the_run_goes_on():
    async with lab("complete:28x27", playing=True, mu=8) as user:
        await user.press("e")
        await user.answer("complete:3x")
        await user.sees("complete:3x: write")
        await user.answer("missing.csv")
        await user.sees("cannot read missing.csv")
        change = user.now.change
        await user.until(lambda: user.now.change > change)
        assert user.now.config.instance == "complete:28x27"
        await user.answer("path:8")
        await user.sees("path of 8 edges")
        await user.press("e", "down", "right", "enter")
        await user.sees("2P-EA_D")


@pytest.mark.long
async def test_nudges_run_again_and_leave_labelled_curves():
    async with lab("complete:12x10") as user:
        for key in "mzat":
            await user.finish()
            await user.press(key)
        assert user.now.config == Config("complete:13x11", "2p", 5, ties="keep", time_limit=None)
        assert len(user.app.frame.earlier) == 4
        await user.press("c", "l")
        await user.sees("complete:12x10 · ea · μ 4 · ties random: done at", "iteration (log)")
        await user.press("L")
        assert ("deficit (log)" in user.text, "iteration (log)" in user.text) == (True, False)
        await user.press("c", "M", "Z", "s", "r")
        assert (user.now.config.mu, user.now.graph.title, user.now.config.seed) == (
            4,
            "K(12,10)",
            2,
        )


@pytest.mark.long
async def test_the_tour_from_the_trap_to_a_replay():
    async with lab("hard-instance") as user:
        await user.press("w")
        await user.sees("No 2-bit flip improves", "+2  4 bits  x1 r1: l12 → l1", "[l1]", "[l10]")
        await user.press("escape")
        await user.finish()
        await user.press("g", "f", "down", "down", "right", "enter")
        await user.finish()
        assert (user.now.config.ties, user.now.changes) == ("keep", 1)
        await user.press("c")
        await user.sees("ties random: done at", "ties keep, forked at 0: done at")
        await user.press("escape", "S")
        await user.answer("tour.replay")
        await user.sees("Saved")
        end = user.now
        await user.press("u")
        assert user.now.config.ties == "random"
    audit(read_replay(Path("tour.replay")))
    async with lab(Opening.of_replay(Path("tour.replay"))) as user:
        await user.finish()
        assert (user.now.iteration, user.now.live) == (end.iteration, False)
        assert np.array_equal(user.now.population, end.population)
        await user.press("b")
        assert user.now.deficit == 2


@pytest.mark.long
async def test_the_cursor_and_an_edit_by_hand_with_undo():
    async with lab("hard-instance") as user:
        await user.press("down")
        await user.sees("x1 shares with x2: l12 – r1")
        await user.press("enter", "slash")
        await user.answer("l5")
        await user.sees("f(x)    −1 of 10", "col(x)  1", "!l5!", "No maximum matching")
        await user.press("enter", *["right"] * 5, *["down"] * 6, "u")
        await user.sees("118 → 120 (+2)")
        assert user.now.deficit == 2
        await user.press("enter")
        await user.sees("by hand", "optimum reached")
        await user.press("u")
        assert (user.now.deficit, user.now.changes) == (2, 0)
        await user.press("w")
        await user.sees("No 2-bit flip improves")
        await user.press("enter")
        assert user.now.deficit == 0


@pytest.mark.long
async def test_a_race_on_one_clock():
    async with lab("complete:12x10") as user:
        await user.press("R", "enter")
        await user.sees("ea · K(12,10)", "2p · K(12,10)")
        await user.press("space", "n", "n", "b")
        first, second = user.app.frame.snapshots
        assert first.iteration == second.iteration > 0
        await user.finish()
        expected = [matchdiv.run("complete:12x10", algorithm=a).iterations for a in ("ea", "2p")]
        assert [snapshot.iteration for snapshot in user.app.frame.snapshots] == expected
        await user.press("escape")
        await user.sees("Setup")


@pytest.mark.long
async def test_thirty_runs_drift_and_heat_maps():
    async with lab("hard-instance") as user:
        await user.finish()
        await user.press("g", "h")
        await user.sees("30 of 30", "95% interval", "this run", "μm^2.5")
        seeds = range(5, 35)
        expected = [matchdiv.run("complete:12x10", start="hard", seed=s).iterations for s in seeds]
        assert list(user.app.lab.sample_job.latest[0].runtimes) == expected
        await user.press("tab")
        await user.sees("multiplicative drift", "the proof's lower bound X/(eμ²m⁴)")
        await user.press("H")
        await user.sees("x1     ·    18    20    20")
        await user.press("U")
        await user.sees("l12   2   ·")


@pytest.mark.long
async def test_presets_are_picked_and_saved_and_the_matrix_is_exported():
    async with lab("path:6") as user:
        await user.press("p")
        await user.sees("Watch the stars")
        await user.press("enter")
        await user.sees("K(16,10)")
        await user.press("m", "g", "P")
        await user.answer("race")
        await user.sees("is a shipped preset")
        await user.answer("mine")
        assert resolve("mine").configs({}, Config())[0].mu == 5
        Path("m.csv").write_text("precious")
        await user.press("E")
        await user.answer("m.csv")
        await user.sees("m.csv exists")
        assert Path("m.csv").read_text() == "precious"
        await user.press("enter")
        await user.sees("Wrote m.csv")
    rows = list(csv.reader(Path("m.csv").read_text().splitlines()))
    assert (rows[0][:2], rows[5][:2], rows[0][-1]) == (["member", "r1"], ["x5", "l1"], "c(x)")


@pytest.mark.parametrize(
    "name",
    sorted(
        p.stem
        for p in shipped_folder().glob("*.toml")
        if not resolve(p.stem).solve and p.stem != "trapped"
    ),
)
@pytest.mark.one_in(8)
async def test_every_preset_plays_to_its_end(name):
    async with lab(name) as user:
        await user.finish()
        await user.sees("optimum reached")


async def test_the_literal_engine_says_why_offspring_fail():
    async with lab("complete:3x2", size=(120, 40), engine="literal") as user:
        await user.press(*["full_stop"] * 14)
        await user.sees("✗ col 1, f −1: flip", "✗ a clone, removed: no flip", "✗ f 1 < 2")


@pytest.mark.long
async def test_names_from_a_file_stay_text_and_aligned():
    names = ["[bold]x[/]", "[/]", "\x1b[31mred", "東京都", "q\u0323\u0307ed"]
    Path("folder").mkdir()
    text = "from,to\n" + "".join(f"{name},{post}\n" for name in names for post in ("[b]", "漢"))
    Path("folder/[red]g.csv").write_text(text)
    async with lab("path:6", size=(120, 40)) as user:
        await user.press("o", *"fol", "enter", "down", "enter")
        await user.finish()
        await user.sees("[red]g.csv", "[bold]x[/]", r"\x1b[31mred", "東京都", "[b]")
        matrix = user.app.screen.query_one(MatrixPane)
        ends = {sum(s.cell_length for s in line) for line in matrix.draw(*matrix.size)}
        assert len(ends) == 1
        for keys in (["down"], ["w"], ["escape", "enter"], ["escape", "U"], ["c"], ["escape"]):
            await user.press(*keys)
            assert "\x1b" not in user.text
        await user.press("O", "enter")
        assert user.now.config.bipartite


@needs_public_data
async def test_a_real_graph_shows_its_names_and_its_optimum():
    async with lab(str(GRAPHS / "actors-films.csv"), (160, 48), True, mu=8, algorithm="2p") as user:
        await user.sees("of 6,842", "The Millionaire", "Robert Abbott")
        await user.until(lambda: user.now.diversity > 0)


@pytest.mark.long
async def test_a_bound_is_called_one_until_the_optimum_arrives(monkeypatch):
    from matchdiv.solving.solver_process import DetachedSearch

    go, wait = threading.Event(), DetachedSearch.wait
    monkeypatch.setattr(DetachedSearch, "wait", lambda self, *time: go.wait() and wait(self, *time))
    networkx.write_edgelist(networkx.petersen_graph(), "petersen.txt")
    async with lab("petersen.txt", algorithm="walk") as user:
        await user.sees("Deficit ≤ 60 · D 0 of bound 60", "finding a better bound")
        await user.press("F")
        await user.until(lambda: user.now.diversity == 48)
        go.set()
        await user.sees("Deficit 0 · D 48 of 48", "optimum reached")
        assert user.now.iteration == matchdiv.run("petersen.txt", algorithm="walk").iterations


@pytest.mark.long
async def test_the_deficit_tightens_while_the_search_goes_on(monkeypatch):
    from matchdiv.solving.solver_process import DetachedSearch

    monkeypatch.setattr(DetachedSearch, "wait", lambda _, seconds: threading.Event().wait(seconds))
    networkx.write_edgelist(networkx.petersen_graph(), "petersen.txt")
    async with lab("petersen.txt") as user:
        await user.sees("Deficit 48 · D 0 of 48", "finding a better bound")


async def test_it_says_that_it_loads_and_still_answers(monkeypatch):
    compiled = threading.Event()
    async with lab("path:6") as user:
        monkeypatch.setattr("matchdiv.tui.player.loader.warm_up", lambda *_, **__: compiled.wait())
        await user.pilot.press("a")
        await user.sees("loading")
        await user.pilot.press("question_mark")
        await user.sees("Play or pause")
        compiled.set()


@pytest.mark.long
async def test_a_study_is_swept_and_one_of_its_runs_is_opened():
    Path("s.toml").write_text('instance = "path:{k}"\nk = [10, 20, 40]\nruns = 3')
    async with lab("path:6") as user:
        await user.press("y")
        await user.sees("Studies")
        await user.press("end", "enter")
        await user.answer("s.toml")
        await user.sees("Folder for the results")
        await user.press("enter")
        await user.sees("done  9 of 9 runs", "path:{k}, μ 4: slope")
        await user.press("down", "enter")
        await user.press("down", "enter")
        await user.sees("path of 20 edges")
        await user.finish()
        assert user.now.iteration == user.app.lab.study_job.findings.points[1].rows[1].iterations


@pytest.mark.long
async def test_help_and_the_palette_list_every_command():
    async with lab("path:6", size=(160, 48)) as user:
        await user.press("question_mark", "a")
        await user.sees(*(command.title for command in COMMANDS if command.keys))
        await user.press("escape", "colon", *"next gain")
        await user.sees("Next gain (i)")
        await user.press("enter")
        await user.until(lambda: not CommandPalette.is_open(user.app) and user.now.diversity > 0)
        assert len(list(user.app.get_system_commands(user.app.screen))) == len(COMMANDS)


@pytest.mark.long
async def test_the_matrix_scrolls_under_fixed_headers():
    async with lab("complete:1001x1000", mu=40) as user:
        await user.press("down", *["down"] * 12, "pagedown", "pagedown")
        await user.sees("x13", "11–19 of 1,000", "r19", "c(x)")
        assert "│ x1 " not in user.text
        matrix = user.app.screen.query_one(MatrixPane)
        assert len(matrix.visible_columns) * len(matrix.visible_rows) == 9 * 9


@pytest.mark.long
async def test_the_mouse():
    async with lab("hard-instance") as user:
        await user.finish()
        await user.pilot.click("DeficitPane", offset=(2, 1))
        await user.pilot.click("MatrixPane", offset=(7, 3))
        await user.settle()
        assert (user.now.change, user.app.screen.query_one(MatrixPane).cursor[0]) == (0, 1)
        await user.press("escape")
        await user.pilot.click("KeyBar", offset=(14, 0))
        await user.until(lambda: user.now.change == 1)


@pytest.mark.long
async def test_resizing_and_a_tiny_window():
    async with lab("path:100", playing=True, mu=8) as user:
        for size in ((200, 60), (30, 8), (1, 1), (40, 10)):
            await user.pilot.resize_terminal(*size)
            await user.settle()
        await user.sees("matchdiv needs 70×20", "40×10")
        await user.pilot.resize_terminal(80, 23)
        await user.sees("Population M", "Deficit", "Run log")
