"""A sheet's cells. Each distinct text is kept once, so that a million rows are judged quickly."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import time
from functools import cached_property
from itertools import chain, count, zip_longest
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.text import tidy
from ...base.types import Bools, Ints
from .cells import as_text

SPACES, COLONS, ARROWS, OUTLINE = "spaces", "colons or dashes", "arrows or v", "headings"
_SAMPLE = 1_000


class Row(NamedTuple):
    line: int
    cells: list[str]  # without empty ones at the end

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


class Column:
    def __init__(self, texts: list[str], codes: Ints) -> None:
        self._texts, self.codes = texts, codes
        self._verdicts: dict[object, bool] = {}

    def passes(self, test: Callable[[list[str]], bool]) -> bool:
        """Return ``test(self.words)``, which is worked out only once, since columns can be long."""
        if test not in self._verdicts:
            self._verdicts[test] = test(self.words)
        return self._verdicts[test]

    @cached_property
    def _distinct(self) -> Ints:
        first = np.full(len(self._texts), len(self.codes))
        first[self.codes[::-1]] = np.arange(len(self.codes))[::-1]
        return self.codes.take(np.sort(first[1:][first[1:] < len(self.codes)]))

    @cached_property
    def words(self) -> list[str]:
        """The column's distinct texts in the order of the rows, without the blank."""
        return list(map(self._texts.__getitem__, self._distinct.tolist()))

    @property
    def word_of_row(self) -> Ints:
        """The place of each row's text in ``words``, or −1 for a blank."""
        places = np.full(len(self._texts), -1)
        places[self._distinct] = np.arange(len(self._distinct))
        return places[self.codes]

    @cached_property
    def cells(self) -> list[str]:
        return list(map(self._texts.__getitem__, self.codes.tolist()))

    @property
    def is_full(self) -> bool:
        return bool(self.codes.all())

    @property
    def is_unique(self) -> bool:
        return len(self.words) == len(self.codes)


@dataclass(frozen=True, eq=False)
class Grid:
    """The non-empty rows of a sheet, with each cell stored as an index into ``texts``."""

    texts: list[str]  # each distinct text once; texts[0] is ""
    codes: Ints
    starts: Ints
    widths: Ints
    lines: Ints
    source: str  # such as "separated by commas"
    separator: str = ""
    comments: Sequence[str] = ()  # the comment lines above the data
    lines_within: dict[str, list[str]] = field(default_factory=dict)  # of each multi-line cell
    opens_with_prose: bool = False  # only the first line has ", ", so it may be a title
    has_spaced_commas: bool = False  # every line has ", "
    clock_times: frozenset[str] = frozenset()  # texts of cells that were stored as a time of day
    _columns: dict[int, Column] = field(default_factory=dict, init=False)

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, rows: slice | Bools) -> "Grid":
        return replace(
            self, starts=self.starts[rows], widths=self.widths[rows], lines=self.lines[rows]
        )

    def __iter__(self) -> Iterator[Row]:
        return map(self._row_at, self.lines.tolist(), self.starts.tolist(), self.widths.tolist())

    def row(self, index: int) -> Row:
        return self._row_at(int(self.lines[index]), self.starts[index], self.widths[index])

    def _row_at(self, line: int, start: int, width: int) -> Row:
        return Row(line, [*map(self.texts.__getitem__, self.codes[start : start + width].tolist())])

    @cached_property
    def width(self) -> int:
        return int(self.widths.max(initial=0))

    @cached_property
    def sample(self) -> "Grid":
        """The first rows, which are enough to tell the layout by."""
        return self[:_SAMPLE] if len(self) > _SAMPLE else self

    @cached_property
    def without_repeats(self) -> "Grid":
        first: dict[tuple[str, ...], int] = {}
        is_first = [first.setdefault(tuple(row.cells), i) == i for i, row in enumerate(self)]
        return self[np.array(is_first, dtype=bool)]

    @cached_property
    def below_first(self) -> "Grid":
        return self[1:]

    def below(self, rows: int) -> "Grid":
        """Return the grid without its first ``rows`` rows, reusing cached columns if possible."""
        return self if rows == 0 else self.below_first if rows == 1 else self[rows:]

    def among(self, lines: range) -> Bools:
        """Mark the rows that stand on these lines of the file."""
        return (self.lines >= lines.start) & (self.lines < lines.stop)

    def column(self, index: int) -> Column:
        if index not in self._columns:
            codes = self.codes.take(self.starts + index, mode="clip") * (self.widths > index)
            self._columns[index] = Column(self.texts, codes)
        return self._columns[index]

    def without_margin(self, margin: int) -> "Grid":
        return replace(self, starts=self.starts + margin, widths=self.widths - margin)


def grid_of(rows: Sequence[Sequence[object]], first_line: int, source: str) -> Grid:
    """Return a grid of typed cells (numbers, dates, text), as from a workbook or a DataFrame."""
    maker = GridMaker()
    maker.add([[*map(as_text, row)] for row in rows], range(first_line, first_line + len(rows)))
    times = frozenset(as_text(cell) for row in rows for cell in row if isinstance(cell, time))
    return replace(maker.finish(source), clock_times=frozenset(t for t in times if len(t) == 5))


def transposed(grid: Grid) -> Grid:
    """Return a grid whose rows are these columns. They all count as standing on the first line."""
    columns = [list(own) for own in zip_longest(*(row.cells for row in grid), fillvalue="")]
    (maker := GridMaker()).add(columns, [grid.row(0).line] * len(columns))
    return maker.finish(grid.source)


def with_cells(grid: Grid, rows: list[list[str]]) -> Grid:
    """Return a grid like this one, with other cells in each of its rows."""
    (maker := GridMaker()).add(rows, grid.lines.tolist())
    new = maker.finish(grid.source)
    within = grid.lines_within | new.lines_within
    cells = {key: getattr(new, key) for key in ("texts", "codes", "starts", "widths", "lines")}
    return replace(grid, **cells, lines_within={c: within[c] for c in new.texts if c in within})


class GridMaker:
    """A collector of rows for a ``Grid``. It looks texts up by hash, as a large dict is slower.

    Among five million names, the chance that two share a 64-bit hash is below a millionth.
    """

    def __init__(self) -> None:
        self._texts = [""]
        self._hashes, self._codes = np.array([hash("")]), np.zeros(1, np.int32)  # sorted by hash
        self._blocks: list[tuple[Ints, Ints, Ints]] = []

    def add(self, rows: list[list[str]], lines: Sequence[int]) -> None:
        self.add_flat(list(chain.from_iterable(rows)), np.fromiter(map(len, rows), int), lines)

    def add_flat(self, cells: list[str], widths: Ints, lines: Sequence[int]) -> None:
        numbers = np.arange(lines[0], lines[-1] + 1) if isinstance(lines, range) else lines
        self._blocks.append((self._codes_of(cells), widths, np.array(numbers)))

    def _codes_of(self, cells: list[str]) -> Ints:
        hashes, inverse = np.unique(np.fromiter(map(hash, cells), np.int64), return_inverse=True)
        places = self._hashes.searchsorted(hashes)
        new = self._hashes.take(places, mode="clip") != hashes
        codes = self._codes.take(places, mode="clip")
        # New texts are numbered in file order, so that those used together are close in memory.
        example = np.empty(len(hashes), np.int64)
        example[inverse[::-1]] = np.arange(len(cells))[::-1]
        fresh = np.sort(example[new])
        codes[inverse[fresh]] = len(self._texts) + np.arange(len(fresh))
        self._texts += map(cells.__getitem__, fresh.tolist())
        self._hashes = np.insert(self._hashes, places[new], hashes[new])
        self._codes = np.insert(self._codes, places[new], codes[new])
        return codes.take(inverse)

    def finish(self, source: str, separator: str = "", comments: Sequence[str] = ()) -> Grid:
        raw = self._texts
        if not any(map(tidy, raw)):
            raise InputError("the file has only comments and blank lines")
        codes, widths, lines = map(np.concatenate, zip(*self._blocks, strict=True))
        texts, within = raw, {}
        if not (joined := "".join(raw)).isascii() or joined.split() != [joined]:
            tidied: dict[str, int] = defaultdict(count().__next__)
            codes = np.fromiter((tidied[tidy(text)] for text in raw), np.int32)[codes]
            texts = list(tidied)
            within = {tidy(t): [*map(tidy, t.split("\n"))] for t in raw if "\n" in t.strip()}
        starts, filled = np.cumsum(widths) - widths, np.flatnonzero(codes > 0)
        last = filled[np.maximum(0, filled.searchsorted(starts + widths) - 1)]
        widths = np.where(last < starts + widths, last + 1 - starts, 0)
        grid = Grid(texts, codes, starts, widths, lines, source, separator, comments, within)
        return grid[widths > 0]
