"""``matchdiv solve``."""

from pathlib import Path
from typing import Annotated

from matchdiv.model.config import DEFAULT_SOLVE_SECONDS, Config
from matchdiv.records.presets import resolve

from .options import GOAL, READING, Given, Instance, Json, takes, text_option, value

_TIME_LIMIT = text_option("time-limit", "SECONDS", f"Default: {DEFAULT_SOLVE_SECONDS:g}.")


@takes(settings=GOAL | _TIME_LIMIT | READING)
def solve(
    instance: Instance,
    *,
    settings: Given,
    out: Annotated[Path | None, value("out", "FILE", "Write the table as .csv or .tex.")] = None,
    json: Json = False,
) -> None:
    """Find maximum matchings that differ most, with a proof."""
    config = resolve(instance).problem(settings, Config(time_limit=DEFAULT_SOLVE_SECONDS))
    from ..console.solution import print_solution

    print_solution(config, out, json)
