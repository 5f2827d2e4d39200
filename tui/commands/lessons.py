"""Choosing a lesson, and going through its steps."""

from matchdiv.records.conditions import SCREENS
from matchdiv.records.lessons import Lesson, all_lessons
from matchdiv.records.presets import VIEWS

from ..player.opening import Opening
from ..screens.dialogs import Entry, Picker
from ..screens.host import Host
from . import population, views


async def pick(host: Host, after: Lesson | None = None) -> None:
    """The lesson that follows ``after`` is the one on offer."""
    lessons, problems = all_lessons()
    for problem in problems:
        host.tell(str(problem), "warning")
    paths = [lesson.path for lesson in lessons]
    entries = [Entry([own], own.path.stem, own.title, own.description) for own in lessons]
    entries += [Entry([], "none", "Leave the lessons, and keep this run")] * bool(
        after or host.lab.tutor.lesson
    )
    following = paths.index(after.path) + 1 if after and after.path in paths else 0
    title = "That lesson is done. The next?" if after else "Lessons"
    if (chosen := await host.ask(Picker(title, entries, following))) is not None:
        if chosen:
            await _go_to(host, chosen[0], 0)
        else:
            _leave(host)


def _leave(host: Host) -> None:
    host.lab.tutor.turn_to(None)
    host.lab.stepper.touch()
    host.repaint()


async def _go_to(host: Host, lesson: Lesson, index: int) -> None:
    if lesson.steps[index].setup:
        await views.close_all(host)
        await host.lab.open(Opening.of_lesson(lesson, index))
    else:
        host.lab.tutor.turn_to(lesson, index)
    await present(host)


async def present(host: Host) -> None:
    """Bring up the view of the step whose run is open."""
    tutor = host.lab.tutor
    await host.catch_up()
    view, on_top = tutor.step.view, views.on_top(host)
    if view and view != on_top:
        await views.close_all(host)
    if view in VIEWS:
        population.desk_in_use(host).matrix.point_at(None)
        population.show_as(host, view, tutor.step.drawing)
    tutor.listen()
    if view == "algorithm" != on_top:
        await views.walk_through(host)
    elif view in SCREENS and view != on_top:
        views.view(host, view)
    host.lab.stepper.touch()
    host.repaint()


async def next_step(host: Host) -> None:
    tutor = host.lab.tutor
    assert tutor.lesson
    lesson = tutor.lesson
    if tutor.phase != "done" and not tutor.may_skip:
        tutor.may_skip = True
        host.repaint()
    elif tutor.index + 1 < len(lesson.steps):
        await _go_to(host, lesson, tutor.index + 1)
    else:
        await views.close_all(host)
        _leave(host)
        await pick(host, after=lesson)


async def step_back(host: Host) -> None:
    """To the start of this step's run, or from there to that of the one before."""
    tutor, frame = host.lab.tutor, host.frame
    assert tutor.lesson and frame
    setup, lesson = tutor.step.setup, tutor.lesson
    configs = [snapshot.config for snapshot in frame.snapshots]
    untouched = setup and configs == Opening.of_preset(setup, {}).configs and not tutor.guess
    untouched = untouched and not (
        frame.main.change or frame.main.iteration or tutor.step.view == "algorithm"
    )
    await _go_to(host, lesson, lesson.start_of(max(0, tutor.index - bool(untouched))))


def answer(host: Host, number: int) -> None:
    host.lab.tutor.choose(number)
    host.repaint()
