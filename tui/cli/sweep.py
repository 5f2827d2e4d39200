"""``matchdiv sweep``."""

from pathlib import Path
from typing import Annotated

import typer

from matchdiv.model.algorithms import load_plugin
from matchdiv.studies.design import find_study

from .declaring import Given, takes, value
from .options import QUALITY, READING, Plugin, job_count


@takes(settings=QUALITY | READING)
def sweep(
    study: Annotated[str, typer.Argument(metavar="STUDY", help="A study's name or TOML file.")],
    out: Annotated[Path, value("out", "DIR", "The folder for the results.")],
    *,
    jobs: Annotated[
        str | None, value("jobs", "N", "The number of cores to use. Default: all.")
    ] = None,
    scheduler: Annotated[
        str | None, value("scheduler", "ADDRESS", "Run on a Dask cluster.")
    ] = None,
    plugin: Plugin = None,
    settings: Given,
) -> None:
    if plugin:
        load_plugin(plugin)
    cores, design = job_count(jobs) if jobs else None, find_study(study, settings)
    from ..console.sweep_progress import sweep_aloud

    sweep_aloud(design, out, cores, scheduler)
