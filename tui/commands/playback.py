"""Playing, stepping and rewinding."""

from __future__ import annotations

from math import inf
from typing import TYPE_CHECKING

from matchdiv.base.parsing import whole_number

if TYPE_CHECKING:
    from matchdiv.playback.race import Race
    from matchdiv.playback.timeline import Timeline

    from ..app import LabApp


def toggle(app: LabApp) -> None:
    stepper = app.lab.stepper
    if stepper.playing or stepper.searching:
        stepper.pause()
    else:
        # At the end there is nothing left to play, so it starts over.
        stepper.move(lambda player: player.at_end and player.seek_change(0))
        stepper.play()


def flat_out(app: LabApp) -> None:
    app.lab.stepper.speed = inf
    app.lab.stepper.play()


def backwards(app: LabApp) -> None:
    app.lab.stepper.play(backwards=True)


def one_iteration(app: LabApp) -> None:
    target: list[int] = []

    def goal(player: Timeline | Race) -> bool:
        target[:] = target or [player.iteration + 1]
        return player.forward_to_iteration(target[0])

    app.lab.stepper.pursue(goal)


def next_change(app: LabApp) -> None:
    app.lab.stepper.pursue(lambda player: player.forward(1) > 0)


def next_gain(app: LabApp) -> None:
    app.lab.stepper.pursue(lambda player: player.forward_to_gain())


def back(app: LabApp) -> None:
    app.lab.stepper.move(lambda player: player.back(1))


def previous_gain(app: LabApp) -> None:
    app.lab.stepper.move(lambda player: player.back_to_gain())


def to_start(app: LabApp) -> None:
    app.lab.stepper.move(lambda player: player.seek_change(0))


def to_end(app: LabApp) -> None:
    app.lab.stepper.move(lambda player: player.seek_head())


async def jump(app: LabApp) -> None:
    from ..screens.dialogs import Prompt

    app.lab.stepper.pause()
    last = (await app.lab.stepper.frame()).main.changes
    hint = f"From 0, the start, to {last:,}."
    number = await app.push_screen_wait(
        Prompt("Jump to a change", hint, "", lambda text: whole_number("the change", text, 0, last))
    )
    if number is not None:
        app.lab.stepper.move(lambda player: player.seek_change(number))
