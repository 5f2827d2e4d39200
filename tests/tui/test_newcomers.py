"""No key loses work, and the lab says what a newcomer needs to know."""

from pathlib import Path

import pytest

from matchdiv import Config
from matchdiv.records.lessons import find_lesson
from matchdiv.records.presets import resolve
from matchdiv.records.save_slots import save_to_resume
from matchdiv.records.ticks import is_ticked, tick
from matchdiv.tui.commands.keymap import BY_TITLE, ESSENTIALS
from matchdiv.tui.player.open_runs import OpenRuns
from matchdiv.tui.player.opening import Opening
from matchdiv.tui.player.winner import verdict
from matchdiv.tui.terminal.themes import palette

from ..pilot import lab
from ..playback.test_timeline import begin, played
from ..support import cli
from .test_alternatives import solved


@pytest.mark.long
async def test_a_sheet_and_its_bans_outlast_other_runs_and_a_resume():
    async with lab("ranks") as user:
        await solved(user)
        await solved(user, "x")
        bans = user.app.lab.alternatives.shown.bans
        await user.press("escape")
        await user.sees("There is no run to go back to", "Banned: ")
        await user.press("p", *"path-6", "enter")
        await user.sees("path of 6 edges", "A brings back")
        await solved(user, "A", "enter")
        await user.press("escape")
    async with lab(Opening.of_save(save_to_resume())) as user:
        await user.press("A")
        await user.sees("Alternatives for", "the open run")
        await solved(user, "down", "enter")
        assert user.app.lab.alternatives.shown.bans == bans != []


@pytest.mark.long
async def test_u_brings_back_an_edit_after_any_key_that_restarts_and_after_a_resume():
    async with lab("complete:6x4") as user:
        await user.press("w")
        await user.press("enter")
        await user.sees("· edited")
        forks = user.now.forks
        for keys in (*"rsmMzZatD", ("p", "enter"), ("l", "enter"), ("R", "enter"), "ss"):
            await user.press(*keys)
            await user.until(lambda: not user.now.forks)
            await user.press("u")
            await user.until(lambda: user.now.forks == forks)
        await user.press("r")
        await user.sees("u brings back the edited run")
    async with lab(Opening.of_save(save_to_resume())) as user:
        assert "· edited" not in user.text
        await user.press("u")
        assert (user.now.forks, user.now.changes) == (forks, 1)


def test_closing_a_file_can_be_undone_but_a_plain_restart_cannot():
    Path("g.csv").write_text("from,to\nA,a\nA,b\nB,b\nB,c\n")
    sheet = begin(Config("g.csv"))
    runs = OpenRuns([sheet])
    assert runs.replace([begin(Config("path:4"))]) == sheet.graph.title
    assert runs.replace([begin(Config("path:6"))]) == ""
    assert (runs.undo(), runs.timelines, runs.undo()) == (True, [sheet], False)


@pytest.mark.parametrize(
    ("left", "right", "said"),
    [
        ({}, {"algorithm": "2p"}, "Right wins (2p): "),
        ({}, {}, "A tie: both are optimal"),
        ({}, {"max_iterations": 1}, "the other ended short of it"),
        ({"max_iterations": 1}, {"max_iterations": 1}, "A tie at the limit"),
        ({"algorithm": "2p", "max_iterations": 20}, {"max_iterations": 1}, "Left wins (2p) at the"),
        ({"max_iterations": 1}, {"max_iterations": 1, "mu": 3}, "No winner"),
    ],
)
def test_a_race_names_its_winner(left, right, said):
    timelines = [begin(Config("complete:6x4", **own)) for own in (left, right)]
    assert verdict(*OpenRuns(timelines).frame().snapshots) == ""
    assert said in verdict(*OpenRuns(list(map(played, timelines))).frame().snapshots)


def test_each_screen_has_about_ten_main_keys_that_exist():
    for entries in ESSENTIALS.values():
        assert len(entries) <= 12
        assert all(BY_TITLE[entry].keys for entry in entries if isinstance(entry, str))


@pytest.mark.long
async def test_help_starts_with_the_keys_of_the_screen():
    async with lab("race") as user:
        await user.finish()
        await user.sees(" wins (")
        await user.press("question_mark")
        await user.sees("Keys for a race", "End the race")
        assert "Jump to a change" not in user.text
        await user.press("a")
        await user.sees("Jump to a change")
        await user.press("escape", "escape", "c", "question_mark")
        await user.sees("Keys for the charts")


@pytest.mark.long
@pytest.mark.parametrize("theme", ["dark", "light", "terminal"])
async def test_the_presets_filter_as_you_type_above_a_dimmed_run(theme):
    async with lab("path:6", theme=theme) as user:
        await user.press("p", "q", "question_mark", "enter", "down")
        await user.sees("q?", "Nothing matches")
        behind, faint = user.app.screen.get_style_at(2, 0), palette(theme).faint
        assert not behind.bold
        assert behind.dim if faint.dim else behind.color.triplet == faint.color.triplet
        await user.press("backspace", "backspace", *"PATH-", "down", "up", "1", "enter")
        await user.sees("path of 100 edges")


@pytest.mark.long
@pytest.mark.parametrize("key", ["space", "v", None])
async def test_the_first_screen_waits_for_a_key_or_a_moment(monkeypatch, key):
    monkeypatch.setattr("matchdiv.tui.app._READING_SECONDS", 1000 if key else 0.01)
    opening = Opening.of_preset(resolve("complete:12x10"), {})
    opening.welcome = "Welcome."
    async with lab(opening, playing=True) as user:
        if key:
            await user.sees("starts in a moment", "iteration 0")
            await user.press(key)
        await user.until(lambda: user.now.change > 1)
        assert "starts in a moment" not in user.text


@pytest.mark.long
@pytest.mark.parametrize(
    ("name", "index", "keys"), [("gap", 3, "F"), ("paths", 0, "F"), ("matchings", 2, "2F")]
)
async def test_playing_does_not_pass_a_step_that_asks_for_something_else(name, index, keys):
    async with lab(Opening.of_lesson(find_lesson(name), index)) as user:
        await user.press(*keys)
        await user.sees("got there in another way", "optimum reached")
        assert user.app.lab.tutor.phase == "do"


@pytest.mark.long
async def test_theory_is_hidden_until_the_last_prediction():
    async with lab(Opening.of_lesson(find_lesson("paths")), size=(160, 48)) as user:
        await user.sees("Hidden until")
        assert not any(answer in user.text for answer in ("m³", "ν =", "the theorem"))
    async with lab(Opening.of_lesson(find_lesson("iteration"), 3), size=(160, 48)) as user:
        assert "estimate" not in user.text
        await user.press("1")
        await user.sees("estimate")


@pytest.mark.long
def test_only_a_listed_lesson_gets_a_tick():
    Path("gap.toml").write_text(find_lesson("gap").path.read_text())
    tick(find_lesson("gap.toml"))
    assert not is_ticked(find_lesson("gap"))
    tick(find_lesson("paths"))
    lines = cli("learn", "--list").stdout.splitlines()
    assert [line.split()[0] for line in lines if "✓" in line] == ["paths"]
