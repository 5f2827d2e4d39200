"""The program ``matchdiv``, and its commands."""

from typing import Annotated

import typer

from matchdiv.base.version import __version__

from . import info, lab, presets, replay, report, run, solve, sweep
from .options import TERMINAL, Given, flag, takes

program = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


@program.callback(invoke_without_command=True)
@takes(look=TERMINAL)
def root(
    context: typer.Context,
    *,
    version: Annotated[bool, flag("version", "Print the version.")] = False,
    look: Given,
) -> None:
    """Evolve maximum matchings until they differ as much as possible.

    Without a command, it opens the lab.
    """
    if version:
        print(f"matchdiv {__version__}")
        raise typer.Exit
    context.obj = look  # for the commands that open the lab
    if context.invoked_subcommand is None:
        lab.open_lab(None, {}, look)


for command in (
    *(lab.lab, run.run, replay.replay, presets.presets),
    *(info.info, solve.solve, sweep.sweep, report.report),
):
    program.command()(command)
