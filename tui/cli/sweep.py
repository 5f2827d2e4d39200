"""``sweep``."""

from pathlib import Path
from time import monotonic
from typing import Any

from matchdiv.studies.design import find_study
from matchdiv.text import counted

from ..wording import duration
from .output import StatusLine, bar, nothing_to_lose, say, tell


def sweep_command(
    name: str, overrides: dict[str, Any], folder: Path, jobs: int | None, scheduler: str | None
) -> None:
    study = find_study(name, overrides)
    from matchdiv.engines import must_compile, warm_up
    from matchdiv.parallel import available_cores, cluster_workers, local_workers
    from matchdiv.studies.store import open_store
    from matchdiv.studies.sweep import cost, sweep, work_left

    began = monotonic()
    with open_store(folder, study) as store, StatusLine() as status:
        stored = len(store.rows)
        kept = f", of which {stored:,} are stored already" if stored else ""
        size = f"{counted(len(study.points), 'point')}, {counted(study.runs, 'run')}"
        say(f"{study.title}: {size}{kept}")
        if stored < study.runs:
            engines = {(p.config.engine, p.config.algorithm): p.config for p in study.points}
            for config in () if scheduler else engines.values():
                with nothing_to_lose():
                    if must_compile(config):  # here once, rather than in every worker
                        status.show("compiling the engine, once only…")
                        warm_up(config)
            jobs = min(jobs or available_cores(), study.runs - stored)
            started = monotonic()
            try:
                status.mention("waiting for the workers…")
                with cluster_workers(scheduler) if scheduler else local_workers(jobs) as workers:
                    for _ in sweep(study, store, workers):
                        if status.due and (done := sum(map(cost, store.rows[stored:]))):
                            left = work_left(study, store.rows) * (monotonic() - started) / done
                            count = len(store.rows)
                            status.show(
                                f"{bar(count / study.runs)}  {count:,} of {study.runs:,} runs, "
                                f"about {duration(max(1, round(left)))} left"
                            )
            except KeyboardInterrupt:
                status.clear()
                tell(
                    f"Interrupted with {len(store.rows):,} runs stored; the same command continues."
                )
                raise
    over = sum(row.status != "optimal" for row in store.rows)
    budget = f" {counted(over, 'run')} hit a budget." if over else ""
    say(f"Done in {duration(monotonic() - began)}.{budget} See: matchdiv report {folder}")
