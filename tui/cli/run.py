"""``matchdiv run``."""

from dataclasses import replace
from pathlib import Path

from matchdiv.base.errors import InputError
from matchdiv.base.files import guard_output
from matchdiv.base.parsing import whole_number
from matchdiv.model.config import Config
from matchdiv.records.presets import resolve

from ..console.output import divert_plugins, tell, tell_written
from .declaring import Given, argument, command, path, text_option, value
from .options import (
    EVOLUTION,
    INSTANCES,
    JSON,
    MU,
    PLAIN,
    POPULATION,
    QUALITY,
    READING,
    job_count,
)
from .plugins import PLUGINS, with_plugins

_NOT_FOR_RUNS = "Not for runs; solve and the lab take it."
_REFUSED = {
    **text_option("capacities", "FILE", _NOT_FOR_RUNS),
    **text_option("per-post", "N", _NOT_FOR_RUNS),
    **text_option("per-person", "N", _NOT_FOR_RUNS),
}


@command(
    instance=argument("instance", INSTANCES, default=PLAIN.instance),
    settings=MU | EVOLUTION | QUALITY | _REFUSED | READING,
    runs=value("runs", "K", "With the seeds S, S+1, and so on. Default: 1.", default="1"),
    jobs=value("jobs", "N", "The number of cores to use. Default: 1.", default="1"),
    record=path("record", "FILE", "Save the run as a replay."),
    plugins=PLUGINS,
    json=JSON,
    population=POPULATION,
)
def run(
    instance: str,
    settings: Given,
    runs: str,
    jobs: str,
    record: Path | None,
    plugins: tuple[Path, ...],
    json: bool,
    population: bool,
) -> None:
    count, cores = whole_number("--runs", runs, 1, 10**7), job_count(jobs)
    if plugins:
        divert_plugins([record])
    settings = with_plugins(plugins, settings)
    preset, replaced = resolve(instance), False
    configs = preset.configs(settings, Config())
    for config in configs:
        config.check_runnable()
        if min(count, cores) > 1:
            config.check_rereadable("--jobs")
    replace(configs[0], seed=configs[0].seed + count - 1)  # the last seed must be valid too
    if record:
        if count > 1:
            raise InputError("--record saves a single run; leave out --runs")
        replaced = guard_output(record, [*preset.files(configs), *plugins])
        if configs[1:]:
            tell("A replay holds one run, so the preset's rival is left out.")
            del configs[1:]
    from ..console.runs import Request, print_runs

    print_runs(configs, Request(count, cores, record, json, population))
    if record and replaced:
        tell_written(record, replaced)
