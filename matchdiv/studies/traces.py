"""Diversity at fixed budgets: what a run of a study keeps, and what a point's runs add up to."""

from bisect import bisect_right
from collections.abc import Generator, Iterator, Sequence
from itertools import count, takewhile
from math import inf
from typing import NamedTuple

import numpy as np

from ..running.driver import Driver
from .store import Row

# The shares of the first deficit at which a run's trace gets a point, for curves by target.
_MILESTONES = (0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2, *(0.1 / 2**k for k in range(10)), 0)


class Spread(NamedTuple):
    """The diversity of a point's runs after some iterations."""

    iteration: int
    mean: float
    median: float
    low: float  # the first quartile
    high: float  # the third


def budgets() -> Iterator[int]:
    """Yield 1, 2, 5, 10, 20, 50, and so on."""
    return (lead * 10**power for power in count() for lead in (1, 2, 5))


def budgets_below(iteration: int) -> list[int]:
    return list(takewhile(lambda budget: budget < iteration, budgets()))


def traced(driver: Driver) -> Generator[None, None, list[list[float]]]:
    """Play a run, and return [iteration, diversity] at its start, budgets, milestones and end.

    It yields after each chunk, so that the caller can stop it or let other runs have a turn.
    The iteration before a budget is kept too if the diversity then changes, since IOHprofiler
    counts the start as an evaluation.
    """
    engine, optimum = driver.engine, driver.optimum.value
    trace, deficit = {0: engine.diversity}, optimum - engine.diversity
    shares = reversed(_MILESTONES if driver.optimum.is_known else ())
    milestones = [optimum - type(deficit)(share * deficit) for share in shares]  # ints stay ints

    def play_to(iteration: int) -> Iterator[None]:
        while engine.iteration < iteration and not driver.status:
            while milestones and milestones[-1] <= engine.diversity:
                milestones.pop()
            target = milestones[-1] if milestones else inf
            driver.advance(iteration, target)
            if engine.diversity >= target:
                trace[engine.iteration] = engine.diversity
            yield

    upcoming = budgets()
    while not driver.status:
        budget = min(next(upcoming), driver.last_iteration)
        yield from play_to(budget - 1)
        iteration, diversity = engine.iteration, engine.diversity
        yield from play_to(budget)
        if diversity != engine.diversity:
            trace[iteration] = diversity
        trace[engine.iteration] = engine.diversity
    return [list(point) for point in sorted(trace.items())]


def has_budgets(row: Row) -> bool:
    """Tell whether a run kept its diversity at every budget, as those of 0.2.0 did not."""
    return {iteration for iteration, _ in row.trace}.issuperset(budgets_below(row.iterations))


def spreads(rows: Sequence[Row], max_iterations: int | None) -> list[Spread] | None:
    """Return the runs' spread at each budget, or None if a run lacks its diversity there.

    A finished run keeps its optimum. The budgets end where a time limit cut a run short.
    """
    if not all(map(has_budgets, rows)):
        return None
    longest = max((row.iterations for row in rows), default=0)
    last = max_iterations or next(budget for budget in budgets() if budget >= longest)
    known = min((row.iterations for row in rows if row.status == "time-limit"), default=last)
    times = [time for time in (*budgets_below(last), last) if time <= known]
    if not (rows and times):
        return []
    values = np.array([diversities_at(row, times) for row in rows], dtype=float)
    columns = values.mean(axis=0).tolist(), *np.quantile(values, [0.5, 0.25, 0.75], axis=0).tolist()
    return [Spread(*own) for own in zip(times, *columns, strict=True)]


def diversities_at(row: Row, times: list[int]) -> list[float]:
    known = [iteration for iteration, _ in row.trace]
    return [
        row.diversity if time >= row.iterations else row.trace[bisect_right(known, time) - 1][1]
        for time in times
    ]
