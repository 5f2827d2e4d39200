"""The commands and their options. Values arrive as text, and the configuration checks them."""

from pathlib import Path
from typing import Annotated, Any

import typer

from matchdiv.base.parsing import whole_number
from matchdiv.base.version import __version__
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.config import (
    DEFAULT_SOLVE_SECONDS,
    ENGINES,
    FORMATS,
    SETTINGS,
    STARTS,
    TIES,
    Config,
)

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
_PLAIN = Config()


def _value(name: str, metavar: str, help: str) -> Any:
    return typer.Option(f"--{name}", metavar=metavar, help=help, show_default=False)


def _flag(name: str, help: str) -> Any:
    return typer.Option(f"--{name}", help=help)


_INSTANCES = "complete:LxR, path:M, cycle:N, grid:AxB, random:LxR:P[:SEED], a file, or a preset."
Text = str | None
Instance = Annotated[str, typer.Argument(metavar="INSTANCE", help=_INSTANCES)]
Algorithm = Annotated[
    Text, _value("algorithm", "|".join(ALGORITHMS), f"Default: {_PLAIN.algorithm}.")
]
Mu = Annotated[Text, _value("mu", "N", f"The number of matchings. Default: {_PLAIN.mu}.")]
Seed = Annotated[Text, _value("seed", "S", f"Default: {_PLAIN.seed}.")]
Engine = Annotated[Text, _value("engine", "|".join(ENGINES), f"Default: {_PLAIN.engine}.")]
Start = Annotated[Text, _value("start", "|".join(STARTS), f"Default: {_PLAIN.start}.")]
Ties = Annotated[Text, _value("ties", "|".join(TIES), f"Default: {_PLAIN.ties}.")]
Rate = Annotated[
    Text, _value("rate", "C", "Flip with chance C/m, or unmatch with C/n. Default: 1.")
]
MaxIterations = Annotated[Text, _value("max-iterations", "N", "Such as 1e9. Default: none.")]
TimeLimit = Annotated[
    Text,
    _value(
        "time-limit", "SECONDS", f"For each run. Default: {_PLAIN.time_limit:g}; none in the lab."
    ),
]
Format = Annotated[Text, _value("format", "FORMAT", f"Of a file: {', '.join(FORMATS)}.")]
Bipartite = Annotated[bool, _flag("bipartite", "A file's two columns are separate sides.")]
Json = Annotated[bool, _flag("json", "Print only JSON, one object a line.")]
Population = Annotated[bool, _flag("population", "Add the final matchings.")]
Ascii = Annotated[bool, _flag("ascii", "Draw nothing but ASCII.")]
LowBandwidth = Annotated[bool, _flag("low-bandwidth", "Send at most 10 kB/s.")]
Paused = Annotated[bool, _flag("paused", "Wait for the space bar.")]
Theme = Annotated[
    Text, _value("theme", "dark|light|terminal", "Default: by the terminal's colours.")
]


def _overrides(context: typer.Context) -> dict[str, Any]:
    given = context.params
    return {key: given[key] for key in SETTINGS[1:] if given.get(key) not in (None, False)}


@app.callback(invoke_without_command=True)
def root(
    context: typer.Context,
    version: Annotated[bool, _flag("version", "Print the version.")] = False,
    ascii: Ascii = False,
    low_bandwidth: LowBandwidth = False,
) -> None:
    """Evolve maximum matchings until they differ as much as possible.

    Without a command, it opens the lab.
    """
    if version:
        print(f"matchdiv {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        from .lab import open_lab

        open_lab(None, {}, _look(context))


def _look(context: typer.Context) -> dict[str, Any]:
    outer = context.parent.params if context.parent else {}
    keys = ("ascii", "low_bandwidth", "paused", "theme")
    return {key: context.params.get(key) or outer.get(key) for key in keys}


@app.command()
def lab(
    context: typer.Context,
    instance: Annotated[Text, typer.Argument(metavar="[INSTANCE]", help=_INSTANCES)] = None,
    algorithm: Algorithm = None,
    mu: Mu = None,
    seed: Seed = None,
    engine: Engine = None,
    start: Start = None,
    ties: Ties = None,
    rate: Rate = None,
    max_iterations: MaxIterations = None,
    time_limit: TimeLimit = None,
    format: Format = None,
    bipartite: Bipartite = False,
    paused: Paused = False,
    resume: Annotated[bool, _flag("resume", "Continue the last lab, or the save given.")] = False,
    ascii: Ascii = False,
    low_bandwidth: LowBandwidth = False,
    theme: Theme = None,
) -> None:
    """Watch a run, rewind it and try what-ifs."""
    from .lab import open_lab, resume_lab

    (resume_lab if resume else open_lab)(instance, _overrides(context), _look(context))


@app.command()
def run(
    context: typer.Context,
    instance: Instance = _PLAIN.instance,
    algorithm: Algorithm = None,
    mu: Mu = None,
    seed: Seed = None,
    runs: Annotated[
        str, _value("runs", "K", "With the seeds S, S+1, and so on. Default: 1.")
    ] = "1",
    jobs: Annotated[str, _value("jobs", "N", "The number of cores to use. Default: 1.")] = "1",
    engine: Engine = None,
    start: Start = None,
    ties: Ties = None,
    rate: Rate = None,
    max_iterations: MaxIterations = None,
    time_limit: TimeLimit = None,
    format: Format = None,
    bipartite: Bipartite = False,
    record: Annotated[Path | None, _value("record", "FILE", "Save the run as a replay.")] = None,
    json: Json = False,
    population: Population = False,
) -> None:
    """Run to the optimum, and print the runtime."""
    from ..console.runs import Request, run_command

    request = Request(whole_number("--runs", runs, 1, 10**7), _jobs(jobs), record, json, population)
    run_command(instance, _overrides(context), request)


def _jobs(text: str) -> int:
    return whole_number("--jobs", text, 1, 256)


@app.command()
def replay(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE")],
    json: Annotated[bool, _flag("json", "Check every step, and print the final record.")] = False,
    population: Population = False,
    paused: Paused = False,
    ascii: Ascii = False,
    low_bandwidth: LowBandwidth = False,
    theme: Theme = None,
) -> None:
    """Play a recorded run, forwards and backwards."""
    if json:
        from ..console.runs import check_replay

        check_replay(file, population)
    else:
        from .lab import replay_in_lab

        replay_in_lab(file, _look(context))


@app.command()
def presets() -> None:
    """List the presets and the studies."""
    from .listing import list_presets

    list_presets()


@app.command()
def info(
    context: typer.Context,
    instance: Instance,
    format: Format = None,
    bipartite: Bipartite = False,
    json: Json = False,
) -> None:
    """Say how a graph is read."""
    from ..console.solution import info_command

    info_command(instance, _overrides(context), json)


@app.command()
def solve(
    context: typer.Context,
    instance: Instance,
    mu: Mu = None,
    time_limit: Annotated[
        Text, _value("time-limit", "SECONDS", f"Default: {DEFAULT_SOLVE_SECONDS:g}.")
    ] = None,
    out: Annotated[Path | None, _value("out", "FILE", "Write the table as .csv or .tex.")] = None,
    format: Format = None,
    bipartite: Bipartite = False,
    json: Json = False,
) -> None:
    """Find maximum matchings that differ most, with a proof."""
    from ..console.solution import solve_command

    solve_command(instance, _overrides(context), out, json)


@app.command()
def sweep(
    context: typer.Context,
    study: Annotated[str, typer.Argument(metavar="STUDY", help="A study's name or TOML file.")],
    out: Annotated[Path, _value("out", "DIR", "The folder for the results.")],
    jobs: Annotated[Text, _value("jobs", "N", "The number of cores to use. Default: all.")] = None,
    scheduler: Annotated[Text, _value("scheduler", "ADDRESS", "Run on a Dask cluster.")] = None,
    format: Format = None,
    bipartite: Bipartite = False,
) -> None:
    """Run a study, or continue one that was stopped."""
    from ..console.sweep_progress import sweep_command

    sweep_command(study, _overrides(context), out, _jobs(jobs) if jobs else None, scheduler)


@app.command()
def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder that sweep wrote.")],
    json: Json = False,
    csv: Annotated[Path | None, _value("csv", "FILE", "Write one row a run.")] = None,
    latex: Annotated[Path | None, _value("latex", "FILE", "Write LaTeX tables.")] = None,
    figure: Annotated[Path | None, _value("figure", "FILE", "Draw a .png, .pdf or .svg.")] = None,
    ioh: Annotated[Path | None, _value("ioh", "DIR", "Write data for IOHanalyzer.")] = None,
) -> None:
    """Show a study's results beside the paper's, or export them."""
    from ..console.study_report import report_command

    report_command(folder, json, {"csv": csv, "latex": latex, "ioh": ioh, "figure": figure})
