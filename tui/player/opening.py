"""A request to the lab to open setups, a preset, a lesson, a replay or a save."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config
from matchdiv.records.lessons import Lesson, read_lesson
from matchdiv.records.presets import Preset

if TYPE_CHECKING:
    from matchdiv.playback.timeline import Timeline

LAB_DEFAULTS = Config(time_limit=None)
_NOT_FOR_RUNS = ("capacities", "per_post", "per_person", "history", "by")


def for_alternatives(config: Config) -> Config:
    """Return a run's setup for solving. A seed that the user chose breaks the ties by lot."""
    return config.updated({"draws": config.draws or config.seed != LAB_DEFAULTS.seed})


def for_a_run(config: Config) -> Config:
    """Return a setup without the settings that concern only alternatives."""
    return config.updated({"history": (), "by": None, "draws": False})


@dataclass
class Opening:
    """What to open: the timelines that ``read`` returns, or else new runs of ``configs``."""

    configs: list[Config]
    read: Callable[[Opening], list[Timeline]] | None = None
    playing: bool = True
    speed: float | None = None  # None keeps the present speed, unless the opening is fresh
    fresh: bool = False  # True for a new subject, False for a variation of the open run
    undoable: bool = False
    intro: tuple[str, str] | None = None  # a title, and what to watch
    earlier: list[dict[str, Any]] | None = None
    set_aside: list[Timeline] = field(default_factory=list)  # a save's runs that u brings back
    worksheets: list[dict[str, Any]] = field(default_factory=list)  # a save's, which A brings back
    source: Path | None = None  # the preset, replay or save that is being opened
    solving: Config | None = None  # a setup to solve; its alternatives cover any open runs
    view: str | None = None  # how to show the population; None keeps the present view
    drawing: str | None = None
    lesson: tuple[Lesson, int] | None = None  # a lesson, and the index of the step to open
    plugins: tuple[Path, ...] = ()  # the plug-ins' files, which can be reloaded
    welcome: str = ""  # shown until the first key
    offers_lessons: bool = False
    what_if: tuple[str, ...] = ()  # the settings on whose what-if to open

    def updated(self, settings: dict[str, Any]) -> Opening:
        configs = [config.updated(settings) for config in self.configs]
        solving = self.solving.updated(settings) if self.solving else None
        return replace(self, configs=configs, solving=solving)

    @classmethod
    def of_preset(cls, preset: Preset, overrides: dict[str, Any]) -> Opening:
        intro = (preset.title, preset.description) if preset.title else None
        configs = preset.configs(overrides, LAB_DEFAULTS)
        first = configs[0]
        if preset.solve or any(getattr(first, key) for key in _NOT_FOR_RUNS):
            solving = first.updated({"draws": bool(preset.draw(overrides))})
            return cls([], fresh=True, intro=intro, source=preset.path, solving=solving)
        return cls(
            configs,
            speed=preset.speed,
            view=preset.view,
            drawing=preset.drawing,
            what_if=preset.what_if,
            fresh=True,
            intro=intro,
            source=preset.path,
        )

    @classmethod
    def of_lesson(cls, lesson: Lesson, index: int = 0) -> Opening:
        setup = lesson.setup_at(index)
        return replace(cls.of_preset(setup, {}), playing=False, intro=None, lesson=(lesson, index))

    @classmethod
    def of_replay(cls, path: Path) -> Opening:
        def read(_: Opening) -> list[Timeline]:
            from matchdiv.records.replays import read_replay

            return [read_replay(path)]

        return cls(
            [],
            read,
            fresh=True,
            intro=(path.name, "A replay. b steps back, B plays backwards."),
            source=path,
        )

    @classmethod
    def of_save(cls, path: Path) -> Opening:
        def read(opening: Opening) -> list[Timeline]:
            from matchdiv.records.saved_labs import read_save

            timelines, extras = read_save(path)
            opening.playing = opening.playing and extras["playing"]
            opening.speed = extras["speed"] or inf
            opening.intro = tuple(extras["intro"]) if extras["intro"] else None
            if not opening.view:
                opening.view, opening.drawing = extras.get("view"), extras.get("drawing")
            with suppress(InputError):  # the lesson's file is gone, and the run goes on without it
                if place := extras.get("lesson"):
                    lesson = read_lesson(Path(place[0]))
                    opening.lesson = lesson, min(place[1], len(lesson.steps) - 1)
            opening.earlier = extras["earlier"]
            opening.set_aside = extras["set_aside"]
            opening.worksheets = extras.get("worksheets", [])
            if solving := extras.get("solving"):
                opening.solving = Config().updated(solving)
            return timelines

        return cls([], read, fresh=True, source=path)
