"""A run's changes, in bounded memory, and the population after any of them."""

from bisect import bisect_right
from collections.abc import Iterator
from copy import copy
from typing import Any

import numpy as np

from ..base.types import Ints
from ..engines.changes import (
    DIVERSITY,
    HIGH,
    KIND,
    LIMB,
    LOW,
    NEW,
    NO_ROW,
    OLD,
    PARENT,
    PLACE,
    ROW,
    SIZE,
    Change,
    Changes,
    Kind,
    empty_changes,
)

LIVE_CAPACITY = 500_000  # changes
_CELLS_PER_CHANGE = 10
_CURVE_POINTS = 2_000
_SPREAD = np.linspace(0, 1, 200)


def _write_cells(table: Ints, cells: Ints, column: int) -> None:
    """Play cells forwards (NEW) or backwards (OLD). Of two for one place, the later one holds."""
    ordered = cells if column == NEW else cells[::-1]
    table[ordered[:, PLACE].astype(np.intp)] = np.ascontiguousarray(ordered[:, column])


def _merged_cells(cells: Ints, places: int) -> Ints:
    """Return one cell for each place that changes, from its first value to its last."""
    old, new = np.zeros((2, places), dtype=np.int32)
    _write_cells(old, cells, OLD)
    _write_cells(new, cells, NEW)
    changed = np.flatnonzero(old != new)
    return np.column_stack((changed, old[changed], new[changed]))


class History:
    """The changes of a run. Position p is the moment after p stored changes.

    When the capacity is passed, the first quarter and the latest quarter stay, and what lies
    between them becomes a single change of kind GAP. The diversity curve keeps all of the run.
    """

    def __init__(self, start: Ints, diversity: float, capacity: int = LIVE_CAPACITY) -> None:
        """``diversity`` is that of ``start``. Its type, int or float, is that of all later ones."""
        self.start, self.start_diversity = start, diversity
        self.capacity = capacity
        self.length = 0
        self.folded = 0  # changes that the gap hides
        self.gap: int | None = None  # its index
        self.curve: list[tuple[int, float]] = [(0, self.start_diversity)]  # where D changed
        self._heads, self._cells = empty_changes(1024, 1024)
        self._offsets = np.zeros(1025, dtype=np.int64)

    def changes(self, first: int = 0, last: int | None = None) -> Changes:
        last = self.length if last is None else last
        cells = self._cells[self._offsets[first] : self._offsets[last]]
        return Changes(self._heads[first:last], cells)

    def diversities(self, heads: Ints) -> Any:
        """Return the array of the diversities after these changes."""
        words = heads[:, DIVERSITY]
        return words.view(np.float64) if isinstance(self.start_diversity, float) else words

    def __getitem__(self, index: int) -> Change:
        heads, cells = self.changes(index, index + 1)
        high, low, kind, row, parent, *_ = heads[0].tolist()
        diversity = self.diversities(heads)[0].item()
        return Change(high * LIMB + low, Kind(kind), row, parent, diversity, cells)

    def __iter__(self) -> Iterator[Change]:
        return map(self.__getitem__, range(self.length))

    def iteration_at(self, position: int) -> int:
        return self[position - 1].iteration if position else 0

    def diversity_at(self, position: int) -> float:
        if not position:
            return self.start_diversity
        diversity: float = self.diversities(self._heads)[position - 1].item()
        return diversity

    def position_at(self, iteration: int) -> int:
        """Return the position after all changes up to that iteration."""
        return bisect_right(range(1, self.length + 1), iteration, key=self.iteration_at)

    def number_at(self, position: int) -> int:
        """Count the changes before a position, including those that the gap hides."""
        return position + (self.folded if self.gap is not None and position > self.gap else 0)

    def position_of(self, number: int) -> int:
        if self.gap is not None and number > self.gap:
            number = max(self.gap + 1, number - self.folded)
        return min(number, self.length)

    def gain_after(self, position: int) -> int | None:
        """Return the next position at which the diversity changes, or None if there is none."""
        moved = self.diversities(self._heads)[position : self.length] != self.diversity_at(position)
        return position + 1 + int(moved.argmax()) if moved.any() else None

    def gain_before(self, position: int) -> int:
        """Return the position at which the diversity took the value that it has at this one."""
        other = np.flatnonzero(
            self.diversities(self._heads)[:position] != self.diversity_at(position)
        )
        if len(other):
            return int(other[-1]) + 2
        return int(self.diversity_at(position) != self.start_diversity)

    def edit_positions(self) -> list[int]:
        """Return the position just after each edit by hand, except those that the gap hides."""
        edits = np.flatnonzero(self._heads[: self.length, KIND] == Kind.EDIT)
        return [index + 1 for index in edits.tolist()]

    def first_reaching(self, diversity: float) -> int | None:
        """Return the first position with at least this diversity, from the last edit on."""
        heads = self._heads[: self.length]
        since = max(self.edit_positions(), default=0)
        reached = np.append(self.start_diversity, self.diversities(heads))[since:] >= diversity
        return since + int(reached.argmax()) if reached.any() else None

    def move(self, population: Ints, position: int, target: int) -> None:
        """Turn the population at one position into that at another, in place."""
        if position != target:
            cells = self.changes(min(position, target), max(position, target)).cells
            _write_cells(population.reshape(-1), cells, NEW if target > position else OLD)

    def population_at(self, position: int) -> Ints:
        population = self.start.copy()
        self.move(population, 0, position)
        return population

    def extend(self, changes: Changes) -> None:
        if len(changes.heads):
            self._trace(changes.heads)
            self._append(changes)
            cell_capacity = _CELLS_PER_CHANGE * self.capacity + 2 * self.start.size
            if self.length > self.capacity or self._offsets[self.length] > cell_capacity:
                self._fold()

    def until(self, position: int) -> "History":
        """Return a copy of the history that ends at this position."""
        past = copy(self)
        past.length = position
        past._heads, past._cells = (array.copy() for array in self.changes(0, position))
        past._offsets = self._offsets[: position + 1].copy()
        if self.gap is not None and position <= self.gap:
            past.gap, past.folded = None, 0
        moment = (self.iteration_at(self.gain_before(position)), self.diversity_at(position))
        past.curve = [point for point in self.curve if point[0] < moment[0]] + [moment]
        return past

    def _append(self, changes: Changes) -> None:
        first, last = self.length, self.length + len(changes.heads)
        used = int(self._offsets[first])
        self._heads = _with_room(self._heads, last)
        self._offsets = _with_room(self._offsets, last + 1)
        self._cells = _with_room(self._cells, used + len(changes.cells))
        self._offsets[first + 1 : last + 1] = used + np.cumsum(changes.heads[:, SIZE])
        self._heads[first:last] = changes.heads
        self._cells[used : used + len(changes.cells)] = changes.cells
        self.length = last

    def _trace(self, heads: Ints) -> None:
        values = np.append(self.curve[-1][1], self.diversities(heads))
        moved = np.flatnonzero(values[1:] != values[:-1])
        # Keep points of the batch in proportion to its share of the run, most densely at its ends.
        share = len(heads) / (self.number_at(self.length) + len(heads))
        spread = _SPREAD[:: min(len(_SPREAD) // 2, round(1 / share))]
        if len(moved) > 2 * len(spread):
            steps = (len(moved) ** spread).astype(np.int64).tolist()
            moved = moved[sorted({i for step in steps for i in (step - 1, len(moved) - step)})]
        times = heads[moved][:, [HIGH, LOW]].tolist()
        for (high, low), diversity in zip(times, values[1:][moved].tolist(), strict=True):
            self.curve.append((high * LIMB + low, diversity))
        if len(self.curve) > _CURVE_POINTS:
            self.curve = _thinned(self.curve)

    def _fold(self) -> None:
        kept, kept_cells = self.capacity // 4, _CELLS_PER_CHANGE * self.capacity // 4
        offsets = self._offsets[: self.length + 1]
        first = min(kept, int(offsets.searchsorted(kept_cells, "right")) - 1)
        first = first if self.gap is None else self.gap
        last = max(self.length - kept, int(offsets.searchsorted(offsets[-1] - kept_cells)))
        if last - first < 2:
            return
        hidden, latest = self.changes(first, last).cells, self.changes(last)
        size = len(merged := _merged_cells(hidden, self.start.size))
        hidden[:size] = merged
        self._heads[first] = self._heads[last - 1]
        self._heads[first, [KIND, ROW, PARENT, SIZE]] = Kind.GAP, NO_ROW, NO_ROW, size
        self._offsets[first + 1] = self._offsets[first] + size
        self.folded += last - first - 1
        self.gap, self.length = first, first + 1
        self._append(latest)

    @classmethod
    def restored(
        cls,
        start: Ints,
        diversity: float,
        changes: Changes,
        folded: int,
        curve: list[tuple[int, float]],
    ) -> "History":
        history = cls(
            start, diversity, max(LIVE_CAPACITY, len(changes.heads), len(changes.cells) // 8)
        )
        history._append(changes)
        gaps = np.flatnonzero(changes.heads[:, KIND] == Kind.GAP)
        history.gap = int(gaps[0]) if len(gaps) else None
        history.folded, history.curve = folded, curve
        return history


def _with_room(array: Ints, rows: int) -> Ints:
    if rows <= len(array):
        return array
    larger = np.empty((8 * rows, *array.shape[1:]), dtype=array.dtype)  # unused rows take no memory
    larger[: len(array)] = array
    return larger


def _thinned(curve: list[tuple[int, float]]) -> list[tuple[int, float]]:
    """Keep points evenly in time, in log time, and in the log of what is still to gain."""
    times = np.array([float(iteration) for iteration, _ in curve])
    to_gain = np.abs([curve[-1][1] - diversity for _, diversity in curve])
    kept = np.zeros(len(curve), dtype=bool)
    kept[[0, -1]] = True
    for scale in (times, np.log1p(times), np.log1p(to_gain)):
        bins = np.floor(scale / max(scale.max(), 1) * (_CURVE_POINTS // 5))
        kept[:-1] |= bins[:-1] != bins[1:]
    return [point for point, keep in zip(curve, kept, strict=True) if keep]
