"""``matchdiv lab``."""

from typing import Annotated

import typer

from .declaring import Given, flag, takes
from .options import CAPACITIES, EVOLUTION, HISTORY, INSTANCES, LOOK, MU, QUALITY, READING


@takes(settings=MU | EVOLUTION | QUALITY | CAPACITIES | HISTORY | READING, look=LOOK)
def lab(
    context: typer.Context,
    instance: Annotated[str | None, typer.Argument(metavar="[INSTANCE]", help=INSTANCES)] = None,
    *,
    settings: Given,
    resume: Annotated[bool, flag("resume", "Continue the last lab, or the save given.")] = False,
    look: Given,
) -> None:
    from .. import launch

    (launch.resume_lab if resume else launch.open_lab)(instance, settings, context.obj | look)
