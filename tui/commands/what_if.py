"""Changing one thing: what-ifs, forks, races and edits by hand."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from matchdiv.base.errors import InputError
from matchdiv.base.text import listed
from matchdiv.base.types import Ints
from matchdiv.model import plugins
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.measures import OWN_MEASURES
from matchdiv.model.registration import load_plugin
from matchdiv.model.settings import DIGESTS, FORKABLE

from ..panes.matrix import MatrixPane
from ..player.background import in_background
from ..player.opening import Opening
from ..screens.dialogs import SetupDialog
from ..screens.host import Host
from .playback import this_moment
from .views import close_all

if TYPE_CHECKING:
    from ..screens.what_if import WhatIfScreen


async def explore(host: Host, names: Sequence[str] = ()) -> None:
    """Open the what-if on these settings, by default the last ones, or close it if it is open."""
    # The import brings NumPy's and SciPy's slower parts, so it stays off the event loop.
    screen = await in_background(_what_if_screen)
    was_open = isinstance(host.screen_stack[-1], screen)
    await close_all(host)
    if not was_open:
        host.lab.stepper.pause()
        (await host.catch_up()).main.trace.config.check_runnable()
        host.show(screen(list(names or host.lab.varied)))


def _what_if_screen() -> "type[WhatIfScreen]":
    from ..screens.what_if import WhatIfScreen

    return WhatIfScreen


async def fork(host: Host) -> None:
    now = await this_moment(host)
    title = f"Fork at iteration {now.iteration:,}"
    hint = "This future stays on the chart (c), and u brings it back."
    if config := await host.ask(SetupDialog(title, hint, now.config, FORKABLE)):
        await host.lab.derive(lambda runs: [runs.timelines[0].fork(config)], True, undoable=True)


async def race(host: Host) -> None:
    first, *others = host.lab.configs
    rival = (
        others[0]
        if others
        else first.updated({"algorithm": "2p" if first.algorithm == "ea" else "ea"})
    )
    dialog = SetupDialog("Race against", "Both start anew, on one iteration clock.", rival)
    if config := await host.ask(dialog):
        await host.lab.open(Opening([first, config]))


async def _edit(host: Host, edit: tuple[int, Ints] | None) -> None:
    if edit:
        await host.lab.derive(lambda runs: [runs.timelines[0].edited(*edit)], False, undoable=True)


async def advise(host: Host) -> None:
    from matchdiv.playback import advice

    from ..screens.advice import AdviceScreen

    now = await this_moment(host)
    host.lab.doing("searching")
    try:
        found = await in_background(
            lambda: advice.advise(now.problem, now.population, now.config.ties, not now.deficit)
        )
    finally:
        host.lab.doing("")
    await _edit(host, await host.ask(AdviceScreen(now, found)))


async def reassign(host: Host) -> None:
    from ..screens.edit import EditScreen

    now = await this_moment(host)
    cursor = host.screen_stack[0].query_one(MatrixPane).cursor or (0, 0)
    await _edit(host, await host.ask(EditScreen(now, cursor)))


async def undo(host: Host) -> None:
    host.lab.stepper.pause()
    if not await host.lab.stepper.ask(lambda runs: runs.undo()):
        raise InputError("there is no edit or fork to undo; b steps back")
    await host.lab.derive(lambda runs: runs.timelines, False, undoable=False)


async def reload_plugin(host: Host) -> None:
    """Race the plug-in's new version against the old. Ending the race keeps the new one."""
    if not (paths := host.lab.plugins):
        raise InputError("there is no plug-in; start the lab with --plugin FILE.py")
    old = host.lab.configs[0]
    loaded = await in_background(lambda: [load_plugin(path) for path in paths])
    algorithms = [name for added in loaded for name in added.algorithms]
    measures = [name for added in loaded for name in added.measures]
    wanted: dict[str, str | None] = dict.fromkeys(DIGESTS.values())
    if old.algorithm not in algorithms and old.measure not in measures:
        wanted |= {"algorithm": algorithms[0]} if algorithms else {"measure": measures[0]}
    files = listed([str(path) for path in paths])
    if (new := old.updated(wanted)) == old:
        raise InputError(f"{files} has not changed")
    # The rival is the latest version that has not failed, since a failure stops the race.
    versions = {
        DIGESTS[key]: [digest for name, digest in catalogue.versions if name == getattr(old, key)]
        for key, catalogue in (("algorithm", ALGORITHMS), ("measure", OWN_MEASURES))
    }
    earlier = [
        old.updated({key: digest for key, known in versions.items() if digest in known})
        for digest in reversed(plugins.installed)
    ]
    rivals = [
        config
        for config in (old, *earlier)
        if config != new
        and not config.missing_plugin
        and plugins.failed.isdisjoint((config.plugin_digest, config.measure_digest))
    ]
    await host.lab.open(Opening([new, *rivals[:1]]))
    host.tell(f"Reloaded {files}")
