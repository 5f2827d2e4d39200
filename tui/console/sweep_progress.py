"""The output of ``matchdiv sweep``: its progress and the time left."""

from collections.abc import Iterator
from pathlib import Path
from time import monotonic

from matchdiv.base.text import counted
from matchdiv.running.cluster import cluster_workers
from matchdiv.running.workers import available_cores, local_workers
from matchdiv.studies.design import Study
from matchdiv.studies.store import Store, open_store
from matchdiv.studies.sweep import cost, sweep, work_left

from ..wording import duration
from .output import announce, say, tell
from .progress import StatusLine, bar

_SECONDS_TO_JUDGE = 0.5


def sweep_aloud(study: Study, folder: Path, jobs: int | None, scheduler: str | None) -> None:
    began = monotonic()
    with open_store(folder, study) as store, StatusLine() as status:
        stored = len(store.rows)
        kept = f", of which {stored:,} are stored already" if stored else ""
        size = f"{counted(len(study.points), 'point')}, {counted(study.runs, 'run')}"
        announce(f"{study.title}: {size}{kept}")
        try:
            if stored < study.runs:
                _sweep(study, store, jobs, scheduler, status)
        except KeyboardInterrupt:
            status.clear()
            tell(f"Interrupted with {len(store.rows):,} runs stored; the same command continues.")
            raise
    over = sum(row.status != "optimal" for row in store.rows)
    budget = f" {counted(over, 'run')} hit a budget." if over else ""
    say(f"Done in {duration(monotonic() - began)}.{budget} See: matchdiv report {folder}")


def _sweep(
    study: Study, store: Store, jobs: int | None, scheduler: str | None, status: StatusLine
) -> None:
    jobs = min(jobs or available_cores(), study.runs - len(store.rows))
    status.mention("waiting for the workers…")

    def interject(message: str) -> None:
        status.clear()
        tell(message)

    with cluster_workers(scheduler, interject) if scheduler else local_workers(jobs) as workers:
        _show_progress(sweep(study, store, workers), study, store, status)


def _show_progress(batches: Iterator[None], study: Study, store: Store, status: StatusLine) -> None:
    # The clock starts at the first result, so that the workers' start-up does not skew the pace.
    next(batches, None)
    started, first = monotonic(), len(store.rows)
    for _ in batches:
        if status.due:
            count, elapsed = len(store.rows), monotonic() - started
            text = f"{bar(count / study.runs)}  {count:,} of {study.runs:,} runs"
            if elapsed > _SECONDS_TO_JUDGE:
                left = work_left(study, store.rows) * elapsed / sum(map(cost, store.rows[first:]))
                text += f", about {duration(max(1, round(left)))} left"
            status.show(text)
