"""``matchdiv solve``."""

from pathlib import Path

from matchdiv.base.files import guard_output
from matchdiv.model.config import Config
from matchdiv.model.settings import DEFAULT_SOLVE_SECONDS
from matchdiv.records.presets import resolve
from matchdiv.solving.solver_launch import launch_ahead_for

from .declaring import Given, command, flag, path, text_option
from .options import BY, CAPACITIES, HISTORY, INSTANCE, JSON, MU, QUALITY, READING

_TIME_LIMIT = text_option("time-limit", "SECONDS", f"Default: {DEFAULT_SOLVE_SECONDS:g}.")
_SEED = text_option("seed", "N|random", "Break ties by lot, and not by the order of the rows.")


@command(
    instance=INSTANCE,
    settings=MU | _TIME_LIMIT | QUALITY | CAPACITIES | HISTORY | _SEED | BY | READING,
    out=path("out", "FILE", "Write the table as .csv, .tex or .xlsx."),
    tradeoff=flag("tradeoff", "Chart the diversity against the slack."),
    json=JSON,
)
def solve(instance: str, settings: Given, out: Path | None, tradeoff: bool, json: bool) -> None:
    preset = resolve(instance)
    config = preset.problem(settings, Config(time_limit=DEFAULT_SOLVE_SECONDS))
    replaced = guard_output(out, preset.files([config])) if out else False
    launch_ahead_for(config.files)
    from ..console.solution import print_solution

    if print_solution(config, out, replaced, json, tradeoff):
        raise KeyboardInterrupt
