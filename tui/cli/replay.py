"""``matchdiv replay``."""

from pathlib import Path
from typing import Annotated

import typer

from .declaring import Given, flag, takes
from .options import LOOK, Population


@takes(look=LOOK)
def replay(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE")],
    *,
    json: Annotated[bool, flag("json", "Check every step, and print the final record.")] = False,
    population: Population = False,
    look: Given,
) -> None:
    if json:
        from ..console.replays import check_replay

        check_replay(file, population)
    else:
        from ..launch import replay_in_lab

        replay_in_lab(file, context.obj | look)
