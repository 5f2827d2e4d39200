"""Removing what surrounds a sheet's data: titles, rules, empty columns, remarks, skipped lines."""

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import takewhile

import numpy as np

from ...base.errors import InputError
from ...base.text import counted
from ...model.roles import LineRole, line_roles
from ..evidence.headings import end_columns, names_a_column, names_a_doer, names_people
from ..options import Options
from .cells import is_number
from .grid import SPACES, Grid, Row
from .prose import RULE

_LONGEST_TITLE = 6  # rows


def excerpt(row: Row) -> str:
    text = " ".join(row.cells).strip()
    return repr(text if len(text) <= 40 else text[:39] + "…")


def unframed(grid: Grid, options: Options, notes: list[str]) -> tuple[Grid, list[Row]]:
    """Return the data, and the rows above it that were taken for a title."""
    grid, stated = _without_skipped(grid, options, notes)
    grid = _without_rules(grid)

    def until_stated(rows: Iterable[Row]) -> list[Row]:
        return list(takewhile(lambda row: row.line not in stated, rows))

    closing = list(grid[len(grid) - _closing_rows(grid) :])
    remarks, titles = until_stated(reversed(closing))[::-1], list[Row]()
    grid = grid[: len(grid) - len(remarks)] if remarks else grid
    for _ in range(2):  # a title may stand in the margin, or beside it
        above = until_stated(grid[: _Top(grid.sample, options).titles])
        titles, grid = titles + above, grid.below(len(above))
        margin = next(index for index in range(grid.width) if grid.column(index).codes.any())
        if not margin:
            break
        grid = replace(grid.without_margin(margin), opens_with_prose=False)
    notes += [f"line {row.line} skipped as a title: {excerpt(row)}" for row in titles]
    notes += [f"line {row.line} skipped as a remark: {excerpt(row)}" for row in remarks]
    return grid, titles


def _without_rules(grid: Grid) -> Grid:
    """Drop the lines that are drawn with dashes, as Markdown and psql do below a header."""
    is_markdown = grid.separator == "bars" and not grid.row(0).cells[0]
    is_rule = np.zeros(len(grid), dtype=bool)
    for index, (_, cells) in enumerate(grid.sample):
        is_short = is_markdown and index == 1 and not "".join(cells).strip("-")
        is_rule[index] = is_short or bool(RULE.fullmatch("|".join(cells)))
    return grid[~is_rule] if 0 < is_rule.sum() < len(grid) else grid


def _without_skipped(grid: Grid, options: Options, notes: list[str]) -> tuple[Grid, set[int]]:
    """Drop the lines that --line-roles skips. Also return the lines that it gives other roles."""
    if not options.line_roles:
        return grid, set()
    stated, skipped = np.zeros((2, len(grid)), dtype=bool)
    for lines, role in line_roles(options.line_roles):
        if not (among := grid.among(lines)).any():
            raise InputError(f"--line-roles: line {lines.start} has no cells")
        stated[among], skipped[among] = True, role == LineRole.SKIP
    if skipped.all():
        raise InputError("--line-roles skips every line")
    if skipped.any():
        notes.append(f"{counted(int(skipped.sum()), 'line')} skipped as --line-roles says")
    return grid[~skipped], set(grid.lines[stated & ~skipped].tolist())


def opens_lists(sample: Grid) -> bool:
    """Tell whether each line starts with a label and a colon, as in the adjacency list "0: 1 2"."""
    heads = sample.column(0).words
    return sample.separator == SPACES and len(heads) > 2 and all(h.endswith(":") for h in heads)


def _is_heading(cell: str) -> bool:
    return names_a_column(cell) or names_a_doer(cell, letters=6)


class _Top:
    """The evidence on how many of a sheet's first rows are a title."""

    def __init__(self, sample: Grid, options: Options) -> None:
        self._sample, self._options, self._rows = sample, options, list(sample)
        self._is_spaced = sample.separator == SPACES
        top = self._rows[: _LONGEST_TITLE + 1]
        # The number of rows above the first blank line, or 0 if there is none near the top.
        after_gaps = (i for i in range(1, len(top)) if top[i].line > top[i - 1].line + 1)
        self._set_off = next(after_gaps, 0)

    @property
    def titles(self) -> int:
        sample, options, set_off = self._sample, self._options, self._set_off
        is_open = options.format is None and not options.roles
        is_told_people = options.format == "people" or options.roles == "person"
        if is_told_people or (is_open and sample[set_off:].width == 1):
            span = sample.lines[-1] - sample.lines[set_off]
            is_double_spaced = len(sample) > 2 and span >= len(sample)
            is_data = is_double_spaced or len(sample) - set_off < 2 or self._gap_is_in_a_table()
            return 0 if is_data else set_off
        candidates = range(min(len(sample), _LONGEST_TITLE + 1) - 1)
        count = sum(1 for _ in takewhile(self._is_title, candidates))
        if options.header_rows == 0:
            return count
        is_prose = sample.opens_with_prose and options.header_rows is None
        return max(count, self._rows_above_a_header(), int(is_prose))

    def _gap_is_in_a_table(self) -> bool:
        """Tell whether the rows above the first gap fill several columns, and no header follows."""
        above, below = self._rows[: self._set_off], self._rows[self._set_off]
        are_full = all(len(row.cells) >= len(below.cells) > 1 for row in above)
        return are_full and not self._is_spaced and not _is_heading(below.cells[0])

    def _is_title(self, index: int) -> bool:
        """Tell whether a row has one cell, starts like "Date:", or has more words than the rest."""
        sample, cells, is_set_off = self._sample, self._rows[index].cells, index < self._set_off
        are_numbered = is_number(self._rows[-1].cells[0])
        heads_names = len(cells) == 1 and names_people(cells[0]) and not are_numbered
        if opens_lists(sample[index:]) or (self._is_spaced and heads_names and not is_set_off):
            return False
        # Names of one, two and three words are uneven, and the first of them is no title.
        are_even = len(set(sample.widths[(sample.widths > 1).argmax() :].tolist())) == 1
        is_alone = len(cells) == 1 and (not self._is_spaced or is_set_off or are_even)
        last = self._rows[: _LONGEST_TITLE + 1][-1]
        is_labelled = cells[0].endswith(":") and not last.cells[0].endswith(":")
        return is_alone or is_labelled or (self._is_wordy(cells) and (is_set_off or are_numbered))

    def _is_wordy(self, cells: list[str]) -> bool:
        widest = self._sample[_LONGEST_TITLE:].width or int(self._sample.widths[-1])
        if not self._is_spaced or len(cells) <= max(2, widest):
            return False
        return not is_number(cells[2]) or (cells[0].istitle() and cells[1].islower())

    def _rows_above_a_header(self) -> int:
        """Count the title rows above an evident header or a blank line, even those with commas."""
        rows, set_off = self._rows, self._set_off
        for count in range(min(len(rows), _LONGEST_TITLE)):
            if self._is_plainly_the_header(count):
                return count
        above = {cell for row in rows[:set_off] for cell in row.cells if cell}
        is_one_block = rows[-1].line - rows[set_off].line == len(rows) - 1 - set_off > 0
        is_narrow = all(len(row.cells) <= 2 for row in rows[:set_off])
        is_prose = is_narrow and not any(map(is_number, above))
        is_unrelated = above.isdisjoint(cell for row in rows[set_off:] for cell in row.cells)
        is_one_full_row = set_off == 1 and len(rows[0].cells) == self._sample.width
        is_header = is_one_full_row and any(map(_is_heading, above))
        is_wide = self._sample.width > 2 or _is_heading(rows[set_off].cells[0])
        is_title = is_prose and is_unrelated and is_one_block and is_wide and not is_header
        return set_off if is_title else 0

    def _is_plainly_the_header(self, index: int) -> bool:
        line, cells = self._rows[index]
        if end_columns(cells):
            return True
        has_digits = re.search(r"\d", "".join(cells))
        if len(cells) < 2 or has_digits or not all(map(_is_heading, cells[:2])):
            return False
        elsewhere = {cell for row in self._rows if row.cells != cells for cell in row.cells}
        is_apart = not index or line > self._rows[index - 1].line + 1 or cells[0].islower()
        return is_apart and elsewhere.isdisjoint(cells[:2])


def _closing_rows(grid: Grid) -> int:
    """Count the last rows that are sentences below a gap, Markdown's fence or psql's count."""
    if grid.width < 2:
        return 0
    if re.fullmatch(r"```|\(\d+ rows\)", ",".join(grid.row(len(grid) - 1).cells)):
        return 1
    for count in range(1, min(_LONGEST_TITLE, len(grid) - 1)):
        line, cells = grid.row(len(grid) - count)
        is_sentence, follows_a_gap = len(cells[0].split()) > 2, line > grid.lines[-count - 1] + 1
        if len(cells) > 1 or not (is_sentence or (follows_a_gap and count > 1)):  # such as "Key"
            break
        if follows_a_gap:
            return count
    return 0
