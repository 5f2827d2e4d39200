"""Changing one thing: nudges, forks, races and edits by hand."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Sequence
from typing import TYPE_CHECKING, Any

from matchdiv.base.errors import InputError
from matchdiv.base.limits import MAX_SEED
from matchdiv.graphs.families import parse_family
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.config import TIES, Config

from ..player.lab import Opening
from ..player.stepper import in_background

if TYPE_CHECKING:
    from matchdiv.base.types import Ints

    from ..app import LabApp
    from ..player.snapshot import Snapshot


def _after(options: Sequence[str], present: str) -> str:
    return options[(options.index(present) + 1) % len(options)]


async def _again(app: LabApp, change: Callable[[Config], dict[str, Any]]) -> None:
    await app.lab.open(Opening([config.updated(change(config)) for config in app.lab.configs]))


def restart(app: LabApp) -> Awaitable[None]:
    return _again(app, lambda _: {})


def next_seed(app: LabApp) -> Awaitable[None]:
    return _again(app, lambda config: {"seed": (config.seed + 1) % (MAX_SEED + 1)})


def nudge_mu(app: LabApp, step: int) -> Awaitable[None]:
    return _again(app, lambda config: {"mu": config.mu + step})


def nudge_size(app: LabApp, step: int) -> Awaitable[None]:
    def resized(config: Config) -> dict[str, Any]:
        if not (family := parse_family(config.instance)):
            raise InputError("a graph from a file has one size")
        return {"instance": family.resized(step).spec}

    return _again(app, resized)


def next_algorithm(app: LabApp) -> Awaitable[None]:
    return _again(app, lambda config: {"algorithm": _after(list(ALGORITHMS), config.algorithm)})


def other_ties(app: LabApp) -> Awaitable[None]:
    return _again(app, lambda config: {"ties": _after(TIES, config.ties)})


async def _this_moment(app: LabApp) -> Snapshot:
    if app.lab.loader.activity:
        raise InputError(f"the run is not ready yet: {app.lab.loader.activity}")
    app.lab.stepper.pause()
    app.frame = await app.lab.stepper.frame()
    app.repaint()
    if len(app.frame.snapshots) > 1:
        raise InputError("this works on a single run; esc ends the race")
    return app.frame.main


async def fork(app: LabApp) -> None:
    from matchdiv.model.config import FORKABLE

    from ..screens.dialogs import SetupDialog

    now = await _this_moment(app)
    title = f"Fork at iteration {now.iteration:,}"
    hint = "This future stays on the chart (c), and u brings it back."
    if config := await app.push_screen_wait(SetupDialog(title, hint, now.config, FORKABLE)):
        await app.lab.derive(lambda desk: [desk.timelines[0].fork(config)], True, undoable=True)


async def race(app: LabApp) -> None:
    from ..screens.dialogs import SetupDialog

    first, *others = app.lab.configs
    rival = (
        others[0]
        if others
        else first.updated({"algorithm": "2p" if first.algorithm == "ea" else "ea"})
    )
    dialog = SetupDialog("Race against", "Both start anew, on one iteration clock.", rival)
    if config := await app.push_screen_wait(dialog):
        await app.lab.open(Opening([first, config]))


async def end_race(app: LabApp) -> None:
    await app.lab.derive(lambda desk: desk.timelines[:1], False, undoable=False)


async def _edit(app: LabApp, edit: tuple[int, Ints] | None) -> None:
    if edit:
        await app.lab.derive(lambda desk: [desk.timelines[0].edited(*edit)], False, undoable=True)


async def advise(app: LabApp) -> None:
    from matchdiv.playback import advice

    from ..screens.advice import AdviceScreen

    now = await _this_moment(app)
    app.lab.loader.doing("searching")
    try:
        found = await in_background(lambda: advice.advise(now.graph, now.population))
    finally:
        app.lab.loader.doing("")
    await _edit(app, await app.push_screen_wait(AdviceScreen(now, found)))


async def reassign(app: LabApp) -> None:
    from ..panes.matrix import MatrixPane
    from ..screens.edit import EditScreen

    now = await _this_moment(app)
    cursor = app.screen_stack[0].query_one(MatrixPane).cursor or (0, 0)
    await _edit(app, await app.push_screen_wait(EditScreen(now, cursor)))


async def undo(app: LabApp) -> None:
    app.lab.stepper.pause()
    if not await app.lab.stepper.ask(lambda desk: desk.undo()):
        raise InputError("there is no edit or fork to undo; b steps back")
    await app.lab.derive(lambda desk: desk.timelines, False, undoable=False)
