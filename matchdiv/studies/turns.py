"""Playing a small study in memory. Its points take turns, so that none waits for a slow one."""

from collections.abc import Iterator
from heapq import heappop, heappush
from time import perf_counter

from ..base.errors import InputError
from ..reading.load import graph_for
from .design import Study
from .store import Row
from .sweep import Task, playing

_TURN = 0.004  # seconds
_QUICK_RUN = 0.02  # seconds; a run that needs more waits until the quick ones are done
_HOPELESS = 3  # runs; a point gives up once that many, and most of its runs, hit the time limit


class Turns:
    """``rows`` grows by point as ``play`` is iterated. Another thread may read it meanwhile."""

    def __init__(self, study: Study) -> None:
        self.study = study
        self.rows: list[list[Row]] = [[] for _ in study.points]
        self.refusals: dict[int, str] = {}  # why a point cannot run

    def play(self, first: int = 0) -> Iterator[None]:
        """Play all points, from the point ``first`` outwards, and yield after each turn."""
        players = [self._runs_of(point) for point in range(len(self.rows))]
        # A point waits behind those that are not slow, and then behind those with fewer runs.
        waiting = sorted((False, 0, abs(point - first), point) for point in range(len(players)))
        while waiting:
            *_, distance, point = heappop(waiting)
            deadline = perf_counter() + _TURN
            for is_slow in players[point]:
                if perf_counter() > deadline or (is_slow is None and len(self.rows[point]) == 1):
                    heappush(waiting, (bool(is_slow), len(self.rows[point]), distance, point))
                    break
            yield

    def _runs_of(self, point: int) -> Iterator[bool | None]:
        """Yield, after each chunk, whether the run is slow; and None after each whole run."""
        rows, (config, runs, _) = self.rows[point], self.study.points[point]
        try:
            graph = graph_for(config)
            for repetition in range(runs):
                task, spent = Task(point, repetition, self.study.config_of(point, repetition)), 0.0
                chunks, began = playing(task, graph), perf_counter()
                while not (row := next(chunks)):
                    spent += perf_counter() - began
                    yield spent > _QUICK_RUN
                    began = perf_counter()
                rows.append(row)
                late = sum(own.status == "time-limit" for own in rows)
                if late >= _HOPELESS and 2 * late > len(rows):
                    return
                yield None
        except InputError as error:
            self.refusals[point] = str(error)
