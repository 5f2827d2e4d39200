"""Choosing a lesson, and going through its steps."""

from matchdiv.base.errors import InputError
from matchdiv.records.conditions import SCREENS
from matchdiv.records.lessons import Lesson, all_lessons
from matchdiv.records.presets import VIEWS
from matchdiv.records.ticks import is_ticked, tick

from ..player.opening import Opening
from ..screens.dialogs import Entry, Notice, Picker
from ..screens.host import Host
from . import population, views


def _entry(lesson: Lesson) -> Entry[list[Lesson]]:
    mark = "✓" if is_ticked(lesson) else " "
    return Entry([lesson], f"{mark} {lesson.path.stem}", lesson.title, lesson.description)


async def pick(host: Host, after: Lesson | None = None) -> None:
    """Let the user choose a lesson, with the one that follows ``after`` highlighted."""
    lessons, problems = all_lessons()
    for problem in problems:
        host.tell(str(problem), "warning")
    paths = [lesson.path for lesson in lessons]
    entries = [_entry(lesson) for lesson in lessons]
    if after or host.lab.tutor.lesson:
        entries.append(Entry([], "  leave", "No lesson: go on with this run"))
    following = paths.index(after.path) + 1 if after and after.path in paths else 0
    title = "That lesson is done." if after else "Lessons"
    if after and following < len(lessons):
        title += " The next?"
    if (chosen := await host.ask(Picker(title, entries, following))) is not None:
        if chosen:
            await _go_to(host, chosen[0], 0)
        else:
            _leave(host)


def _leave(host: Host) -> None:
    host.lab.tutor.turn_to(None)
    host.lab.stepper.touch()
    host.repaint()


async def _go_to(host: Host, lesson: Lesson, index: int, again: bool = False) -> None:
    """Open a step of a lesson. With ``again``, put the run back to where the step began."""
    tutor = host.lab.tutor
    if lesson.steps[index].setup or again:
        await views.close_all(host)
        await host.lab.open(Opening.of_lesson(lesson, index))
        if not lesson.steps[index].setup and (iteration := tutor.began_at.get(index, 0)):
            while not await host.lab.stepper.ask(
                lambda r: r.player.forward_to_iteration(iteration)
            ):
                pass
    else:
        tutor.turn_to(lesson, index)
    await present(host, again)


async def present(host: Host, afresh: bool = True) -> None:
    """Bring up the view of the step whose run is open."""
    tutor = host.lab.tutor
    assert tutor.lesson
    await host.catch_up()
    step = tutor.lesson.viewed_at(tutor.index) if afresh else tutor.step
    view, on_top = step.view, views.on_top(host)
    if view and view != on_top:
        await views.close_all(host)
    if view in VIEWS:
        population.desk_in_use(host).matrix.point_at(None)
        population.show_as(host, view, step.drawing)
    if view == "algorithm" != on_top:
        await views.walk_through(host)
    elif view in SCREENS and view != on_top:
        views.view(host, view)
    tutor.listen()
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
        await _finish(host, lesson)


async def _finish(host: Host, lesson: Lesson) -> None:
    await views.close_all(host)
    _leave(host)
    try:
        tick(lesson)
    except InputError as error:
        host.tell(f"The lesson's tick was not saved: {error}", "warning")
    if lesson.ending:
        await host.ask(Notice(f"✓ {lesson.title}", lesson.ending, "That was the last step."))
    await pick(host, after=lesson)


async def step_back(host: Host) -> None:
    """Restart this step or, if nothing has been done in it, go to the step before."""
    tutor = host.lab.tutor
    assert tutor.lesson
    index = max(0, tutor.index - 1) if tutor.is_untouched else tutor.index
    await _go_to(host, tutor.lesson, index, again=True)


def answer(host: Host, number: int) -> None:
    host.lab.tutor.choose(number)
    host.repaint()
