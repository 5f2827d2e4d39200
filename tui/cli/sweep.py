"""``matchdiv sweep``."""

from pathlib import Path

from matchdiv.studies.design import find_study

from ..console.output import divert_plugins
from .declaring import Given, argument, command, path, value
from .options import QUALITY, READING, job_count
from .plugins import PLUGINS, load_plugins


@command(
    study=argument("study", "A study's name or TOML file."),
    out=path("out", "DIR", "The folder for the results.", required=True),
    jobs=value("jobs", "N", "The number of cores to use. Default: all."),
    scheduler=value("scheduler", "ADDRESS", "Run on a Dask cluster."),
    plugins=PLUGINS,
    settings=QUALITY | READING,
)
def sweep(
    study: str,
    out: Path,
    jobs: str | None,
    scheduler: str | None,
    plugins: tuple[Path, ...],
    settings: Given,
) -> None:
    if plugins:
        divert_plugins()
    load_plugins(plugins)
    cores, design = job_count(jobs) if jobs else None, find_study(study, settings)
    from ..console.sweep_progress import sweep_aloud

    sweep_aloud(design, out, cores, scheduler)
