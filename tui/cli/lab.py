"""``matchdiv lab``."""

from typing import Annotated

import typer

from matchdiv.model.algorithms import load_plugin

from .declaring import Given, flag, takes
from .options import (
    CAPACITIES,
    EVOLUTION,
    HISTORY,
    INSTANCES,
    LOOK,
    MU,
    QUALITY,
    READING,
    Plugin,
    with_plugin,
)


@takes(settings=MU | EVOLUTION | QUALITY | CAPACITIES | HISTORY | READING, look=LOOK)
def lab(
    context: typer.Context,
    instance: Annotated[str | None, typer.Argument(metavar="[INSTANCE]", help=INSTANCES)] = None,
    *,
    settings: Given,
    resume: Annotated[bool, flag("resume", "Continue the last lab, or the save given.")] = False,
    plugin: Plugin = None,
    look: Given,
) -> None:
    if not resume:
        settings = with_plugin(plugin, settings)
    elif plugin:
        load_plugin(plugin)
    from .. import launch

    look = context.obj | look | {"plugin": plugin}
    (launch.resume_lab if resume else launch.open_lab)(instance, settings, look)
