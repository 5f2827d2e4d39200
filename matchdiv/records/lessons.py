"""Lessons in TOML: steps with a text, a setup, a view, and something to do or predict."""

import re
from pathlib import Path
from typing import Any, NamedTuple

from ..base.errors import InputError, nearest
from ..base.files import typed_path
from ..base.parsing import check_keys, one_of, whole_number
from ..base.stored import read_toml
from .conditions import FACTS, SCREENS, Condition, condition_from
from .presets import DRAWINGS, VIEWS, Preset, preset_from, shipped_folder, text_of, user_folder

LESSON_VERSION = 2
PLACEHOLDER = re.compile(r"\{(\w+)\}")
MOST_CHOICES = 5
_LONGEST_TEXT = 600
_TEXTS = ("text", "task", "predict", "after")
_STEP_KEYS = (*_TEXTS, "setup", "view", "drawing", "until", "choices")


class Choice(NamedTuple):
    text: str
    when: Condition  # the condition under which this choice is the right one


class Step(NamedTuple):
    text: str
    task: str
    predict: str
    after: str
    setup: Preset | None  # None goes on with the run as it is
    view: str | None
    drawing: str | None
    until: Condition
    choices: list[Choice]


class Lesson(NamedTuple):
    path: Path
    title: str
    description: str
    order: int
    steps: list[Step]
    ending: str = ""  # shown after the last step

    def setup_at(self, index: int) -> Preset:
        """Return the setup in force at a step: its own, or that of the latest step with one."""
        return next(step.setup for step in self.steps[index::-1] if step.setup)

    def viewed_at(self, index: int) -> Step:
        """Return the step whose view is in force at step ``index``."""
        return next((step for step in self.steps[index::-1] if step.view), self.steps[index])


def lesson_files() -> dict[str, Path]:
    """Return the lessons' files by name. A user's lesson hides a shipped one of its name."""
    folders = (shipped_folder() / "lessons", user_folder() / "lessons")
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.toml"))}


def all_lessons() -> tuple[list[Lesson], list[InputError]]:
    """Return the readable lessons in their order, and an error for each of the others."""
    lessons, problems = [], []
    for path in lesson_files().values():
        try:
            lessons.append(read_lesson(path))
        except InputError as error:
            problems.append(error)
    return sorted(lessons, key=lambda lesson: lesson.order), problems


def find_lesson(name: str) -> Lesson:
    known = lesson_files()
    if name not in known and re.fullmatch(r"[\w-]{1,100}", name) and not Path(name).exists():
        raise InputError(f"{name!r} is no file and no lesson: {nearest(name, known)}")
    return read_lesson(known.get(name) or typed_path(name))


def read_lesson(path: Path) -> Lesson:
    table, where = read_toml(path, LESSON_VERSION), ""
    try:
        if not (tables := _tables(table.get("step", []))):
            raise InputError("a lesson needs steps, each under a heading [[step]]")
        check_keys(table, ("title", "description", "order", "ending", "step", "version"))
        title, description = text_of(table, "title") or path.stem, text_of(table, "description")
        if PLACEHOLDER.search(ending := _text(table, "ending")):
            raise InputError("the ending belongs to no run, so it cannot quote a {fact}")
        order, steps = whole_number("order", table.get("order", 100), 0, 10**6), []
        for number, own in enumerate(tables, 1):
            where = f"step {number}: "
            steps.append(_step(own, path))
            if not steps[0].setup:
                raise InputError('the first step needs a setup, such as { instance = "path:6" }')
    except InputError as error:
        raise InputError(f"{path}: {where}{error}") from None
    return Lesson(path, title, description, order, steps, ending)


def _tables(value: object) -> list[dict[str, Any]]:
    """Return the value if it is a list of tables, and otherwise an empty list."""
    return value if isinstance(value, list) and all(isinstance(t, dict) for t in value) else []


def _text(table: dict[str, Any], key: str) -> str:
    if len(text := text_of(table, key)) > _LONGEST_TEXT:
        raise InputError(f"{key} is past the limit of {_LONGEST_TEXT} characters")
    for name in PLACEHOLDER.findall(text):
        one_of("fact", name, FACTS)
    return text


def _choice(table: dict[str, Any]) -> Choice:
    check_keys(table, ("text", "when"))
    choice = Choice(_text(table, "text"), condition_from(text_of(table, "when")))
    if not all(choice):
        raise InputError('a choice needs both, as in { text = "none", when = "shared = 0" }')
    return choice


def _step(table: dict[str, Any], path: Path) -> Step:
    check_keys(table, _STEP_KEYS)
    text, task, predict, after = (_text(table, key) for key in _TEXTS)
    until = condition_from(text_of(table, "until"))
    choices = [_choice(own) for own in _tables(table.get("choices"))]
    if not text:
        raise InputError("it needs a text")
    if bool(task) != bool(until):
        raise InputError("a task needs until, which says when it is done, and until needs a task")
    if (predict or "choices" in table) and not (predict and 2 <= len(choices) <= MOST_CHOICES):
        raise InputError(f"a prediction needs predict, and 2 to {MOST_CHOICES} choices")
    if not isinstance(settings := table.get("setup", {}), dict):
        raise InputError('setup must be a table, such as { instance = "path:6" }')
    setup = preset_from(settings, path) if "setup" in table else None
    if setup and (setup.solve or setup.settings.keys() & {"capacities", "history"}):
        raise InputError("a lesson follows a run, so it takes no solve, capacities or history")
    view = one_of("view", table["view"], (*VIEWS, *SCREENS)) if "view" in table else None
    drawing = one_of("drawing", table["drawing"], DRAWINGS) if "drawing" in table else None
    if view == "algorithm" and setup and setup.rival:
        raise InputError("the view algorithm takes a single run, and no rival")
    if drawing and not view:
        view = "graph"
    return Step(text, task, predict, after, setup, view, drawing, until, choices)
