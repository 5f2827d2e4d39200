"""Running many independent tasks in batches, on local processes or on a cluster's workers."""

import multiprocessing
import os
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    Future,
    wait,
)
from concurrent.futures.process import ProcessPoolExecutor
from contextlib import contextmanager
from time import monotonic
from typing import Any, NamedTuple, TypeVar

from ..base.errors import InputError
from ..model import plugins

Task = TypeVar("Task")
Outcome = TypeVar("Outcome")

_LARGEST_BATCH = 200


class Workers(NamedTuple):
    submit: Callable[..., Future[Any]]
    threads: Callable[[], int]
    batch_seconds: float


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _prepare_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    sys.stdout = sys.stderr  # only plug-ins print here

    def end_with_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()


@contextmanager
def local_workers(jobs: int) -> Iterator[Workers]:
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _prepare_worker)
    try:
        # Workers inherit the blocked signal, so Ctrl-C cannot reach one that is still starting.
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            for _ in range(jobs):
                pool.submit(int)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
        yield Workers(pool.submit, lambda: jobs, 0.05)
    except BrokenExecutor:
        raise InputError("a worker process died, perhaps for lack of memory") from None
    finally:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        pool.shutdown(cancel_futures=True)


def _work_through(
    work: Callable[[Task], Outcome],
    batch: Sequence[Task],
    seconds: float,
    needed: list[plugins.Plugin],
) -> list[Outcome]:
    """Do as many of the batch's tasks as fit in ``seconds``, so that results come back soon."""
    for plugin in needed:
        plugins.install(plugin)
    deadline, outcomes = monotonic() + seconds, []
    for task in batch:
        outcomes.append(work(task))
        if monotonic() > deadline:
            break
    return outcomes


def in_batches(
    workers: Workers, work: Callable[[Task], Outcome], tasks: Iterator[Task], count: int
) -> Iterator[list[tuple[Task, Outcome]]]:
    """Run ``count`` tasks, and yield each finished batch as a list of (task, outcome)."""
    returned: deque[Task] = deque()
    running: dict[Future[list[Outcome]], list[Task]] = {}
    size = 1
    while count or running:
        width = 2 * max(1, workers.threads())
        while count and len(running) < width:
            share = min(size, -(-count // width))
            batch = [returned.popleft() if returned else next(tasks) for _ in range(share)]
            count -= share
            call = (
                _work_through,
                work,
                batch,
                workers.batch_seconds,
                list(plugins.installed.values()),
            )
            running[workers.submit(*call)] = batch
        for future in wait(running, timeout=1, return_when=FIRST_COMPLETED).done:
            batch, outcomes = running.pop(future), future.result()
            returned.extend(batch[len(outcomes) :])
            count += len(batch) - len(outcomes)
            size = min(_LARGEST_BATCH, 2 * len(outcomes))
            yield list(zip(batch, outcomes, strict=False))
