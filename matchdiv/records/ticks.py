"""Which lessons the user has finished. Each has an empty file of its name in the state folder."""

import os
from pathlib import Path

from platformdirs import user_state_path

from ..base.files import atomic_writer, make_folder
from .lessons import Lesson, lesson_files


def _tick_file(lesson: Lesson) -> Path:
    return user_state_path("matchdiv") / "finished-lessons" / lesson.path.stem


def is_ticked(lesson: Lesson) -> bool:
    return os.path.exists(_tick_file(lesson))  # noqa: PTH110 (unlike Path.exists, it never raises)


def tick(lesson: Lesson) -> None:
    """Note that the lesson is finished. A file that is not in the list of lessons gets no tick."""
    listed = lesson_files().get(lesson.path.stem)
    if listed and listed.resolve() == lesson.path.resolve():
        make_folder(_tick_file(lesson).parent)
        with atomic_writer(_tick_file(lesson)):
            pass
