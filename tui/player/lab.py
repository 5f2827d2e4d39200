"""The lab's state: what is open, and how one run gives way to the next."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config
from matchdiv.reading.question import Question, Settings
from matchdiv.records.presets import VIEWS

from .alternatives import Alternatives
from .autosave import Autosave
from .background import Background, in_background
from .easel import Easel
from .opening import Opening
from .printed import Printed
from .stepper import SPEEDS, Stepper
from .tutor import Tutor

if TYPE_CHECKING:
    from matchdiv.playback.timeline import Timeline

    from .jobs import SampleJob, StudyJob
    from .loader import Loader
    from .open_runs import OpenRuns

_PLEASANT_SECONDS = 20  # how long a whole run should take at the speed that it opens with
_FASTEST_FIRST_PACE = 30


def _loader_class() -> type[Loader]:
    """Import the loader. That imports NumPy and Numba, so call this in the background."""
    from .loader import Loader

    return Loader


def _first_pace(timeline: Timeline) -> float:
    changes = 2 * timeline.config.mu * timeline.graph.matching_size
    fitting = min(max(changes / _PLEASANT_SECONDS, 2), _FASTEST_FIRST_PACE)
    return max(speed for speed in SPEEDS if speed <= fitting)


def _is_a_tweak(opening: Opening, before: Config) -> bool:
    """Tell whether an opening runs the same subject anew, with more changed than the seed."""
    if opening.fresh or len(opening.configs) != 1 or before.missing_plugin:
        return False
    return opening.configs[0].updated({"seed": before.seed}) != before


class Lab:
    def __init__(
        self,
        configs: list[Config],
        changed: Callable[[], object],
        background: Background,
        ask: Callable[[Question, Config], Awaitable[Settings | None]],
    ) -> None:
        self.configs = configs  # the setups last asked for, even if they are still loading
        self.intro: tuple[str, str] | None = None
        self.stepper = Stepper(background)
        self.easel = Easel(background)
        self.tutor = Tutor(self.easel, changed)
        self.welcome = ""
        self.is_about_to_play = False  # the first screen is waiting to be read
        self.plugins: tuple[Path, ...] = ()
        self.printed = Printed()
        self.view = VIEWS[0]
        self.drawing: str | None = None  # None picks the drawing that fits the pane
        self.activity = ""  # what the lab is busy with, for the header
        self.varied = ["mu"]  # the settings of the last what-if
        self.effect = ""  # what the last tweak does to the median, once that is known
        self.sample_job: SampleJob | None = None
        self.study_job: StudyJob | None = None
        self._changed, self.background, self._ask = changed, background, ask
        self._source: Path | None = None
        self._loader: Loader | None = None
        self.autosave = Autosave(self.stepper, self._extras, background)
        self.alternatives = Alternatives(self._alternatives_changed, background)
        self._openings = 0
        self.installed: Config | None = None  # the setup of the run that is open

    @property
    def bounding(self) -> bool:
        return bool(self._loader and self._loader.bounding)

    @property
    def files(self) -> list[Path]:
        """The files that the open runs, alternatives and study depend on."""
        own = [path for path in (self._source, *self.plugins) if path]
        own += self.study_job.files if self.study_job else []
        own += self.alternatives.files
        return own + [path for config in self.configs for path in config.files]

    def _alternatives_changed(self) -> None:
        self.stepper.touch()  # so that autosave notices the change
        self._changed()

    def doing(self, activity: str) -> None:
        self.activity = activity
        self._changed()

    async def open(self, opening: Opening) -> None:
        """Open it, and ask each question about its file. Cancelling raises ``InputError``."""
        asked: list[Question] = []
        while True:
            try:
                return await self._open(opening)
            except Question as question:
                asked.append(question)
                config = opening.solving or (opening.configs or self.configs)[0]
                if settings := await self._ask(question, config):
                    opening = opening.updated(settings)
                elif self.installed or self.alternatives.shown:
                    raise InputError(f"not opened: {question.cause}", question.field) from None
                else:  # the lab ends, and only the first question fits the command that was typed
                    raise asked[0] from None

    async def _open(self, opening: Opening) -> None:
        """Load the opening while the present run plays on. A later opening supersedes it."""
        self._openings += 1
        number, stepper = self._openings, self.stepper
        self.configs = opening.configs or self.configs
        self.activity = "loading"
        try:
            make = await in_background(_loader_class)
            loader = self._loader = self._loader or make(stepper, self._changed, self.background)
            timelines = await in_background(lambda: loader.timelines(opening))
            self.alternatives.restore(opening.worksheets)
            if number == self._openings and opening.solving:
                await self.alternatives.open(opening.solving, intro=opening.intro)
                self._source, self.intro = opening.source, opening.intro
                stepper.pause()
            elif number == self._openings:
                self.alternatives.close()
            if number == self._openings and timelines:
                before = self.installed
                self._install(loader, timelines, opening)
                await loader.prepare(timelines)
                if before and _is_a_tweak(opening, before) and not self.tutor.lesson:
                    self.background.start("The comparison", self._compare(before, number))
        finally:
            if number == self._openings:
                if stepper.runs:
                    self.configs = await stepper.ask(lambda runs: runs.configs)
                    self.installed = self.configs[0]
                stepper.command(lambda: setattr(stepper, "held", False))
                self.doing("")

    def _install(self, loader: Loader, timelines: list[Timeline], opening: Opening) -> None:
        stepper = self.stepper
        self.effect = ""
        if opening.fresh:
            self._source = opening.source
        if opening.lesson or opening.source:
            self.tutor.turn_to(*(opening.lesson or (None, 0)))
        if opening.view:
            self.view, self.drawing = opening.view, opening.drawing
        if opening.fresh or timelines[0].config != self.installed:
            self.intro = opening.intro
        self.configs = [timeline.config for timeline in timelines]
        self.installed = self.configs[0]
        stepper.speed = opening.speed or (
            _first_pace(timelines[0]) if opening.fresh else stepper.speed
        )
        stepper.pause()
        stepper.command(lambda: loader.install(timelines, opening))
        if opening.playing:
            stepper.play()

    async def _compare(self, before: Config, number: int) -> None:
        """Find the effect of a tweak over many seeds, unless another opening comes first."""
        after = self.configs[0]

        def compared() -> str:
            from .what_if import effect_of_tweak

            return effect_of_tweak(after, before, lambda: number != self._openings)

        if (effect := await in_background(compared)) and number == self._openings:
            self.effect = effect
            self.stepper.touch()

    async def derive(
        self, make: Callable[[OpenRuns], list[Timeline]], playing: bool, undoable: bool
    ) -> None:
        """Replace the open timelines by those that ``make`` derives from them."""
        timelines = await self.stepper.ask(make)
        await self.open(Opening([], lambda _: timelines, playing, undoable=undoable))

    def change_speed(self, step: int) -> None:
        speed = self.stepper.speed
        faster = min((other for other in SPEEDS if other > speed), default=speed)
        slower = max((other for other in SPEEDS if other < speed), default=speed)
        self.stepper.speed = faster if step > 0 else slower
        self.stepper.touch()

    def _extras(self) -> dict[str, Any]:
        stepper, lesson = self.stepper, self.tutor.lesson
        attempt = self.alternatives.shown
        solving = attempt.config.anchored(Path.cwd()) if attempt else None
        speed = None if stepper.speed == inf else stepper.speed
        return {
            "playing": stepper.playing and not stepper.backwards,
            "speed": speed,
            "intro": self.intro,
            "lesson": [str(lesson.path.absolute()), self.tutor.index] if lesson else None,
            "view": self.view,
            "drawing": self.drawing,
            "worksheets": self.alternatives.as_data(),
            **({"solving": solving.settings()} if solving else {}),
        }

    def close(self) -> None:
        if self.alternatives.shown:
            self.alternatives.shown.stop()
        if self._loader:
            self._loader.close()
        self.autosave.close()
