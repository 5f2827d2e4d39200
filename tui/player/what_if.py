"""What-ifs in the background, and the sentences that say what they found."""

import threading
from collections.abc import Callable
from math import inf
from time import monotonic

from matchdiv.base.text import counted
from matchdiv.model.config import Config
from matchdiv.studies.exploration import Cell, Exploration
from matchdiv.studies.store import Row
from matchdiv.studies.what_if import WhatIf, differ_clearly, outcomes, quartiles

from ..wording import distinguishing_labels, roughly, rounded
from .background import Background, in_background

_NEWS_SECONDS = 0.15
_TWEAK_RUNS, _TWEAK_SECONDS = 60, 3.0
_FEWEST_RUNS = 3
_IN_TIMES = 2  # a smaller factor is written in per cent


class WhatIfJob:
    """Plays a what-if until it is cancelled or done, and calls ``news`` as results arrive."""

    def __init__(
        self, what_if: Exploration, news: Callable[[], object], background: Background
    ) -> None:
        self.what_if, self._news, self.is_done = what_if, news, False
        self._cancelled = threading.Event()
        background.start("The what-if", in_background(self._play))

    def _play(self) -> None:
        (row, column), due = self.what_if.present, 0.0
        try:
            for _ in self.what_if.play(first=self.what_if.cells[row][column] or 0):
                if self._cancelled.is_set():
                    return
                if monotonic() > due:
                    self._news()
                    due = monotonic() + _NEWS_SECONDS
        finally:
            self.is_done = True
            self._news()

    def cancel(self) -> None:
        self._cancelled.set()


def reading_of(what_if: Exploration, cell: Cell, budget: int | None) -> str:
    """Return a cell's numbers in words."""
    point, rows = what_if.cells[cell[0]][cell[1]], what_if.rows_at(*cell)
    if point is None or point in what_if.refusals:
        return what_if.refusals[point] if point is not None else "this setup is impossible"
    if not rows:
        return "no run has ended yet"
    low, median, high = quartiles(outcomes(rows, budget))
    late = sum(row.status != "optimal" for row in rows)
    if median == inf:
        return f"over budget in {late} of {len(rows)} runs; b shows the diversity"
    upper = rounded(high) if high < inf else "over budget"
    runs = counted(len(rows), "run") + (f", {late} over budget" if late and budget is None else "")
    middle = rounded(median) + what_if.unit(budget)
    return f"median {middle}, quartiles {rounded(low)} to {upper} ({runs})"


def effect_of(new: list[Row], old: list[Row], budget: int | None) -> str:
    """Say how the median of ``new`` differs from that of ``old``. This is slow the first time."""
    if min(len(new), len(old)) < _FEWEST_RUNS:
        return "too few runs to tell"
    samples = outcomes(new, budget), outcomes(old, budget)
    after, before = (quartiles(sample).median for sample in samples)
    if budget is None and inf in (after, before):
        if after == before:
            return "both are over budget"
        return "over budget now" if after == inf else "no longer over budget"
    if after == before or not differ_clearly(*samples):
        return "the difference is within the noise"
    medians = f"median {rounded(after)} against {rounded(before)}"
    if budget is not None or not (before and after):
        return f"{'higher' if after > before else 'lower'}, {medians}"
    if (factor := max(after / before, before / after)) >= _IN_TIMES:
        return f"{roughly(factor)} times {'slower' if after > before else 'faster'}, {medians}"
    share = f"{abs(after / before - 1):.0%}"
    return f"{share} {'more' if after > before else 'fewer'} iterations, {medians}"


def effect_of_tweak(new: Config, old: Config, is_outdated: Callable[[], bool]) -> str:
    """Run both setups under many seeds for a few seconds at most, and say what the change does."""
    new, old = (config.updated({"seed": 1, "time_limit": None}) for config in (new, old))
    what_if = WhatIf("", {"new": [new], "old": [old]}, _TWEAK_RUNS)
    deadline = monotonic() + _TWEAK_SECONDS
    for _ in what_if.play():
        if is_outdated():
            return ""
        if monotonic() > deadline:
            break
    rows, budget, at = (what_if.rows_at(0, 0), what_if.rows_at(1, 0)), None, ""
    if what_if.is_mostly_over_budget:
        budget = what_if.common_budget()
        at = f", by the diversity at iteration {rounded(budget)}"
    if min(map(len, rows)) < _FEWEST_RUNS:
        return ""
    effect = effect_of(*rows, budget)
    names = " against ".join(distinguishing_labels([new, old]))
    return f"{names}{at}: {effect} ({min(map(len, rows))} seeds)."
