"""The program ``matchdiv``, and its commands."""

from collections.abc import Sequence
from importlib import import_module
from typing import Annotated

import typer

from matchdiv.base.version import __version__

from .declaring import TERMINAL, Given, flag, takes

# Each is a function in the module of its name.
_COMMANDS = {
    "lab": "Watch a run, rewind it and try what-ifs.",
    "learn": "Take a lesson on the paper, in the lab.",
    "run": "Run to the optimum, and print the runtime.",
    "exact": "Compute the expected runtime of a small instance exactly.",
    "replay": "Play a recorded run, forwards and backwards.",
    "presets": "List the presets and the studies.",
    "info": "Say how a graph is read.",
    "solve": "Find maximum matchings that differ most, with a proof.",
    "sweep": "Run a study, or continue one that was stopped.",
    "report": "Show a study's results beside the paper's, or export them.",
}

_program = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)


@_program.callback(invoke_without_command=True)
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
        from ..launch import open_lab

        open_lab(None, {}, look)


def run_program(arguments: Sequence[str]) -> None:
    """Only a command that is named is loaded; the others are just listed."""
    for name, summary in _COMMANDS.items():
        module = import_module(f".{name}", __package__) if name in arguments else None
        _program.command(name, help=summary)(getattr(module, name) if module else lambda: None)
    _program(arguments, prog_name="matchdiv")
