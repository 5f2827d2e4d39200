"""A failure in any kind of background work shows as a message, and the open run plays on."""

import threading
from contextlib import contextmanager, nullcontext
from pathlib import Path
from unittest.mock import patch

import networkx
import pytest

import matchdiv
from matchdiv import InputError
from matchdiv.records.audit import audit
from matchdiv.records.presets import resolve
from matchdiv.records.save_slots import save_to_resume
from matchdiv.records.saved_labs import read_save
from matchdiv.tui.app import LabApp
from matchdiv.tui.player.background import explain_failure
from matchdiv.tui.player.opening import Opening

from ..pilot import lab

INSTANCE = "complete:6x5"
PLAYER = "matchdiv.tui.player"
OUT_OF_MEMORY = "failed: out of memory"

# Each kind of work: the function that is made to fail, the keys that call it, and the work's name.
WORK = {
    "loading": (f"{PLAYER}.loader.begin", ["m"], '"μ up"'),
    "installing": (f"{PLAYER}.open_runs.OpenRuns.replace", ["m"], "Playing"),
    "compiling": (f"{PLAYER}.loader.warm_up", ["r"], '"Restart"'),
    "playing": ("matchdiv.playback.timeline.Timeline.extend", ["F"], "Playing"),
    "rewinding": ("matchdiv.playback.timeline.Timeline.seek", ["b"], "Playing"),
    "snapshots": (f"{PLAYER}.open_runs.take_snapshot", ["n"], "Drawing"),
    "drawing": (f"{PLAYER}.situation.situation", ["n"], "Drawing"),
    "exact": (f"{PLAYER}.exact.solved_chain", ["n"], "The exact runtime"),
    "advice": ("matchdiv.playback.advice.advise", ["w"], '"What would help?"'),
    "solving": (f"{PLAYER}.solving.Solver.run", ["A"], "Solving"),
    "sampling": (f"{PLAYER}.jobs.sample_runs", ["h"], "stopped by a run that"),
    "line by line": ("matchdiv.tui.screens.walkthrough.stages_of", ["L"], "The iteration"),
    "replay": ("matchdiv.records.replays.write_replay", ["S", "enter"], '"Save as a replay"'),
    "export": ("matchdiv.records.tables.export_matrix", ["E", "enter"], 'on the screen"'),
}


@contextmanager
def failing(target, error=MemoryError):
    with patch(target, side_effect=error) as mock:
        yield mock


async def assert_plays_on(user):
    """The run ends just as if nothing had failed."""
    user.app.clear_notifications()
    await user.press("escape")
    await user.finish()
    await user.sees("optimum reached")
    assert user.app.lab.installed == user.now.config
    assert user.now.iteration == matchdiv.run(INSTANCE).iterations


@pytest.mark.parametrize("kind", WORK)
@pytest.mark.one_in(9)
async def test_a_failure_is_named_and_the_run_plays_on(kind):
    target, keys, name = WORK[kind]
    async with lab(INSTANCE) as user:
        await user.press("n")
        with failing(target):
            for key in keys:
                await user.pilot.press(key)
                await user.app.typeahead.keys.join()
            await user.sees(f"{name} failed: out")
        await assert_plays_on(user)


@pytest.mark.parametrize("error", [KeyError("x"), StopIteration(), OSError(28, "No space")])
@pytest.mark.parametrize("kind", ["advice", "snapshots"])
@pytest.mark.one_in(3)
async def test_any_exception_is_caught(kind, error):
    target, keys, _ = WORK[kind]

    def fail(*_):
        raise error

    async with lab(INSTANCE) as user:
        with patch(target, fail):
            await user.pilot.press(*keys)
            await user.sees(type(error).__name__)
        await assert_plays_on(user)


@pytest.mark.parametrize("repair_fails", [False, True])
@pytest.mark.one_in(2)
async def test_changes_that_could_not_be_recorded_are_dropped(repair_fails):
    history = "matchdiv.playback.history.History"
    async with lab(INSTANCE) as user:
        await user.press("n")
        repair = failing(f"{history}.until") if repair_fails else nullcontext()
        with failing(f"{history}._append"), repair:
            await user.press("F")
            await user.sees(f"Playing {OUT_OF_MEMORY}")
        await user.finish()
        assert user.now.deficit == 0
        audit(await user.app.lab.stepper.ask(lambda runs: runs.timelines[0].recording()))


async def test_drawing_that_fails_for_every_frame_is_reported_once():
    async with lab(INSTANCE) as user:
        with failing(WORK["drawing"][0]) as drawing, patch.object(user.app, "notify") as notify:
            await user.press("n")
            await user.press("n")
        assert (drawing.call_count > 1, notify.call_count) == (True, 1)


@pytest.mark.long
async def test_a_failed_exact_runtime_does_not_leave_the_last_one_showing():
    async with lab("complete:3x2", mu=2) as user:
        theory = user.app.screen.desk.theory
        with failing(WORK["exact"][0]), patch.object(theory, "show_left") as show_left:
            await user.press("full_stop")
        show_left.assert_called_with(None)


@pytest.mark.parametrize(
    ("kind", "success"), [("solving", "proved optimal"), ("sampling", "30 of 30")]
)
@pytest.mark.one_in(2)
async def test_failed_work_is_tried_again_when_it_is_asked_for_again(kind, success):
    target, keys, _ = WORK[kind]
    async with lab(INSTANCE) as user:
        with failing(target):
            await user.press(*keys)
            await user.sees("failed: out")
        await user.press("escape", *keys)
        await user.sees(success)


@pytest.mark.long
async def test_autosave_recovers_from_a_failure():
    async with lab(INSTANCE) as user:
        with failing("matchdiv.records.saved_labs.write_save"):
            await user.press("n")
            await user.sees("cannot be resumed: saving failed: out of")
        await assert_plays_on(user)
        await user.until(lambda: not user.app.lab.autosave.problem)
    assert read_save(save_to_resume())[0][0].at_end


@pytest.mark.long
async def test_a_study_that_failed_can_be_swept_again():
    Path("s.toml").write_text('instance = "path:{k}"\nk = [4, 6]\nruns = 2')
    async with lab(INSTANCE) as user:
        await user.press("y")
        await user.sees("Studies")
        await user.press("end", "enter")
        await user.answer("s.toml")
        await user.sees("Folder for the results")
        with failing(f"{PLAYER}.jobs.sweep"):
            await user.press("enter")
            await user.sees(f"The study {OUT_OF_MEMORY}", "stopped")
        with failing(f"{PLAYER}.jobs.holds_study"):
            await user.sees(f"Reading the results {OUT_OF_MEMORY}")
        await user.press("space")
        await user.sees("done  4 of 4 runs")
        await assert_plays_on(user)


@pytest.mark.long
async def test_a_failed_search_for_the_optimum_is_tried_again():
    networkx.write_edgelist(networkx.petersen_graph(), "petersen.txt")
    async with lab(INSTANCE) as user:
        with failing(f"{PLAYER}.loader.DetachedSearch.wait"):
            await user.press("e")
            await user.answer("petersen.txt")
            await user.sees("only bounded: the search failed: out")
        assert not user.app.lab.bounding
        await user.press("r")
        await user.until(lambda: user.now.optimum.exact)


@pytest.mark.long
async def test_a_lesson_goes_on_after_a_failure_to_check_its_step():
    async with lab(INSTANCE) as user:
        await user.press("l")
        with failing(f"{PLAYER}.facts.facts_of"):
            await user.press("enter")
            await user.sees(f"Checking the step {OUT_OF_MEMORY}")
        await user.press("full_stop")
        await user.until(lambda: user.app.lab.tutor.has_looked)


async def test_a_failure_to_load_the_first_run_ends_the_lab_with_its_cause():
    app = LabApp(Opening.of_preset(resolve(INSTANCE), {}))
    with failing(WORK["loading"][0]):
        problem = await app.run_async(headless=True)
    app.lab.close()
    app.lab.stepper.stop()
    assert isinstance(problem, InputError)
    assert str(problem).startswith(f"Loading {OUT_OF_MEMORY}")


@pytest.mark.parametrize("kind", ["loading", "advice", "solving", "sampling"])
@pytest.mark.one_in(4)
async def test_quitting_does_not_wait_for_work(kind):
    target, keys, _ = WORK[kind]
    began, released = threading.Event(), threading.Event()

    def hang(*_):
        began.set()
        released.wait()

    try:
        async with lab(INSTANCE) as user:
            with patch(target, hang):
                await user.pilot.press(*keys)
                await user.until(began.is_set)
                await user.pilot.press("q")
                await user.until(lambda: user.app.return_code == 0)
    finally:
        released.set()


def test_a_long_cause_is_cut_to_one_short_line():
    message = explain_failure("Solving", ValueError("first line\n" + "more " * 1000))
    assert message.startswith("Solving failed: ValueError: first line more")
    assert len(message) < 200
