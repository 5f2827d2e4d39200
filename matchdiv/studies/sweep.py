"""Playing the runs that a study's store still lacks."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..graphs.graph import Graph
from ..model.config import Config
from ..reading.load import graph_for
from ..running.driver import Driver
from ..running.workers import Workers, in_batches
from .design import Study
from .store import Row, Store
from .traces import traced


class Task(NamedTuple):
    point: int
    repetition: int
    config: Config


def playing(task: Task, graph: Graph) -> Iterator[Row | None]:
    """Play one run. Yield None after each chunk, and at last the run's row."""
    driver = Driver(task.config, graph, is_patient=True)
    trace = yield from traced(driver)
    end = driver.progress
    yield Row(
        *task[:2],
        task.config.seed,
        graph.edges,
        end.iteration,
        end.diversity,
        end.optimum.stated,
        end.optimum_is_exact,
        end.status or "stopped",
        round(end.seconds, 6),
        trace,
    )


def perform(task: Task) -> Row:
    return next(filter(None, playing(task, graph_for(task.config))))


def _missing(study: Study, store: Store) -> list[tuple[int, int]]:
    """List the missing runs, each point's first run early, so that the time left can be judged."""
    done = {(row.point, row.repetition) for row in store.rows}
    wanted = ((i, r) for i, point in enumerate(study.points) for r in range(point.runs))
    return sorted((key for key in wanted if key not in done), key=lambda key: key[1] > 0)


def sweep(
    study: Study, store: Store, workers: Workers | None, cancelled: Callable[[], bool] = bool
) -> Iterator[None]:
    """Play the missing runs, yielding as rows are stored. Without workers, use this thread."""
    missing = _missing(study, store)
    tasks = (Task(*key, study.config_of(*key)) for key in missing)
    if workers:
        for batch in in_batches(workers, perform, tasks, len(missing)):
            store.add(row for _, row in batch)
            yield
        return
    for task in tasks:
        for row in playing(task, graph_for(task.config)):
            if cancelled():
                return
            if row:
                store.add([row])
                yield


def work_left(study: Study, rows: list[Row]) -> float:
    """Estimate the seconds left on one core, from each point's own runs or else from all runs."""
    spent, count = [0.0] * len(study.points), [0] * len(study.points)
    for row in rows:
        spent[row.point] += cost(row)
        count[row.point] += 1
    typical = sum(spent) / max(1, len(rows))
    return sum(
        (point.runs - done) * (seconds / done if done else typical)
        for point, seconds, done in zip(study.points, spent, count, strict=True)
    )


def cost(row: Row) -> float:
    set_up_seconds = 5e-4
    return row.seconds + set_up_seconds
