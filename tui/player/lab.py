"""The lab without its looks: what is set up, and how one run gives way to the next."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, Any

from matchdiv.model.config import Config

from .autosave import Keeper
from .loader import Loader, begin
from .stepper import SPEEDS, Stepper, in_background

if TYPE_CHECKING:
    from matchdiv.playback.timeline import Timeline
    from matchdiv.records.presets import Preset

    from .open_runs import Desk

LAB_DEFAULTS = Config(time_limit=None)
_PLEASANT_SECONDS = 20  # for a whole run at the first pace
_FASTEST_FIRST_PACE = 30


@dataclass
class Opening:
    """Something to open: new runs of these setups, or else timelines that ``read`` returns."""

    configs: list[Config]
    read: Callable[[Opening], list[Timeline]] | None = None
    playing: bool = True
    speed: float | None = None  # None keeps the present one, unless this is a fresh start
    fresh: bool = False  # another subject altogether, rather than a variation
    undoable: bool = False
    intro: tuple[str, str] | None = None  # a title, and what to watch
    earlier: list[dict[str, Any]] | None = None

    @classmethod
    def of_preset(cls, preset: Preset, overrides: dict[str, Any]) -> Opening:
        intro = (preset.title, preset.description) if preset.title else None
        return cls(
            preset.configs(overrides, LAB_DEFAULTS), speed=preset.speed, fresh=True, intro=intro
        )

    @classmethod
    def of_replay(cls, path: Path) -> Opening:
        def read(_: Opening) -> list[Timeline]:
            from matchdiv.records.replays import read_replay

            return [read_replay(path)]

        return cls(
            [], read, fresh=True, intro=(path.name, "A replay. b steps back, B plays backwards.")
        )

    @classmethod
    def of_save(cls, path: Path) -> Opening:
        def read(opening: Opening) -> list[Timeline]:
            from matchdiv.records.saved_labs import read_save

            timelines, extras = read_save(path)
            opening.playing = opening.playing and extras["playing"]
            opening.speed = extras["speed"] or inf
            opening.intro = extras["intro"] and tuple(extras["intro"])
            opening.earlier = extras["earlier"]
            return timelines

        return cls([], read, fresh=True)


def _first_pace(timeline: Timeline) -> float:
    changes = 2 * timeline.config.mu * timeline.graph.matching_size
    fitting = min(max(changes / _PLEASANT_SECONDS, 2), _FASTEST_FIRST_PACE)
    return max(speed for speed in SPEEDS if speed <= fitting)


class Lab:
    def __init__(self, configs: list[Config], changed: Callable[[], object]) -> None:
        self.configs = configs  # what was last asked for, even if it is still loading
        self.intro: tuple[str, str] | None = None
        self.stepper = Stepper()
        self.loader = Loader(self.stepper, changed)
        self.keeper = Keeper(self.stepper, self._extras)
        self._openings = 0
        self.installed: Config | None = None  # the setup of the run that is open

    async def open(self, opening: Opening) -> None:
        """The present run goes on until the new one is there. The latest opening wins."""
        self._openings += 1
        turn, stepper = self._openings, self.stepper
        self.configs = opening.configs or self.configs
        self.loader.activity = "loading"
        try:
            timelines = await in_background(lambda: self._timelines(opening))
            if turn == self._openings:
                self._install(timelines, opening)
                await self.loader.prepare(timelines)
        finally:
            if turn == self._openings:
                if stepper.desk:
                    self.configs = await stepper.ask(lambda desk: desk.configs)
                stepper.command(lambda: setattr(stepper, "held", False))
                self.loader.doing("")

    def _timelines(self, opening: Opening) -> list[Timeline]:
        from . import open_runs  # noqa: F401 (loads NumPy and Numba off the event loop)

        if opening.read:
            return opening.read(opening)
        present = self.stepper.desk
        return begin(opening.configs, present.timelines if present and not opening.fresh else [])

    def _install(self, timelines: list[Timeline], opening: Opening) -> None:
        from .open_runs import Desk

        stepper = self.stepper

        def install() -> None:
            stepper.held = True
            if stepper.desk:
                stepper.desk.replace(timelines, opening.undoable)
            else:
                stepper.desk = Desk(timelines)
            if opening.earlier is not None:
                stepper.desk.restore_earlier(opening.earlier)

        if opening.fresh or timelines[0].config != self.installed:
            self.intro = opening.intro
        self.configs = [timeline.config for timeline in timelines]
        self.installed = self.configs[0]
        stepper.speed = opening.speed or (
            _first_pace(timelines[0]) if opening.fresh else stepper.speed
        )
        stepper.pause()
        stepper.command(install)
        if opening.playing:
            stepper.play()

    async def derive(
        self, make: Callable[[Desk], list[Timeline]], playing: bool, undoable: bool
    ) -> None:
        """Go on with timelines made from those that are open."""
        timelines = await self.stepper.ask(make)
        await self.open(Opening([], lambda _: timelines, playing, undoable=undoable))

    def change_speed(self, step: int) -> None:
        speed = self.stepper.speed
        faster = min((other for other in SPEEDS if other > speed), default=speed)
        slower = max((other for other in SPEEDS if other < speed), default=speed)
        self.stepper.speed = faster if step > 0 else slower
        self.stepper.touch()

    def _extras(self) -> dict[str, Any]:
        stepper = self.stepper
        speed = None if stepper.speed == inf else stepper.speed
        return {
            "playing": stepper.playing and not stepper.backwards,
            "speed": speed,
            "intro": self.intro,
        }

    def close(self) -> None:
        self.loader.close()
        self.keeper.close()
