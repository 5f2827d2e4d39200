"""What stands around a sheet's data: titles, rules, a margin, and closing remarks."""

import re
from dataclasses import replace

import numpy as np

from .cells import is_number
from .grid import SPACES, Grid, Row
from .headings import end_columns, names_a_column, names_people

_LONGEST_TITLE = 6  # rows


def excerpt(row: Row) -> str:
    text = " ".join(row.cells).strip()
    return repr(text if len(text) <= 40 else text[:39] + "…")


def unframed(grid: Grid, format: str | None, notes: list[str]) -> tuple[Grid, list[Row]]:
    """The data, and the rows above it that were taken for a title."""
    titles: list[Row] = []
    rule = (
        r"(:?-+:?)?"
        if grid.separator == "bars" and not grid.row(0).cells[0]
        else r"(:?-{3}[-+]*:?)?"
    )
    if len(grid) > 1 and all(re.fullmatch(rule, cell) for cell in grid.row(1).cells):
        grid = grid[np.arange(len(grid)) != 1]  # Markdown's rule, or that of psql
    end = len(grid) - _closing_rows(grid)
    grid, remarks = grid[:end], grid[end:]
    for _ in range(2):  # a title may stand in the margin, or beside it
        count = _title_rows(grid.sample, format)
        titles, grid = titles + list(grid[:count]), grid[count:]
        margin = next(index for index in range(grid.width) if grid.column(index).codes.any())
        if not margin:
            break
        grid = replace(grid.without_margin(margin), opens_with_prose=False)
    notes += [f"line {row.line} skipped as a title: {excerpt(row)}" for row in titles]
    notes += [f"line {row.line} skipped as a remark: {excerpt(row)}" for row in remarks]
    return grid, titles


def _title_rows(sample: Grid, format: str | None) -> int:
    rows = list(sample[: _LONGEST_TITLE + 1])
    set_off = next((i for i in range(1, len(rows)) if rows[i].line > rows[i - 1].line + 1), 0)
    if format == "people" or (sample[set_off:].width == 1 and format is None):
        spaced = len(sample) > 2 and sample.lines[-1] - sample.lines[set_off] >= len(sample)
        return 0 if spaced or len(sample) - set_off < 2 else set_off
    widest = sample[_LONGEST_TITLE:].width or int(sample.widths[-1])
    count = 0
    for _, cells in rows[:-1]:
        # It has one cell, or starts like "Date:", or has more words than the rows below.
        wordy = sample.separator == SPACES and len(cells) > max(2, widest)
        weighted = wordy and is_number(cells[2]) and not (cells[0].istitle() and cells[1].islower())
        wordy = wordy and not weighted and (count < set_off or _are_numbered(sample))
        if sample.separator == SPACES and count >= set_off and _heads_names(cells, sample):
            break
        alone = len(cells) == 1 and (
            sample.separator != SPACES or count < set_off or _are_even(sample)
        )
        labelled = cells[0].endswith(":") and not rows[-1].cells[0].endswith(":")
        if not (alone or wordy or labelled) or opens_lists(sample[count:]):
            break
        count += 1
    if format == "csv-no-header":
        return count
    prose = sample.opens_with_prose and format != "csv-header"
    return max(count, _rows_above_header(sample, set_off), int(prose))


def opens_lists(sample: Grid) -> bool:
    """Lines such as "0: 1 2"."""
    heads = sample.column(0).words
    return sample.separator == SPACES and len(heads) > 2 and all(h.endswith(":") for h in heads)


def _heads_names(cells: list[str], sample: Grid) -> bool:
    return len(cells) == 1 and names_people(cells[0]) and not _are_numbered(sample)


def _are_numbered(sample: Grid) -> bool:
    return is_number(sample.row(len(sample) - 1).cells[0])


def _are_even(sample: Grid) -> bool:
    """Unlike names of one, two and three words."""
    return len(set(sample.widths[(sample.widths > 1).argmax() :].tolist())) == 1


def _rows_above_header(sample: Grid, set_off: int) -> int:
    """A title with a delimiter in it shows by a gap below it, or by an unmistakable header."""
    rows = list(sample)
    for count, (line, cells) in enumerate(rows[:_LONGEST_TITLE]):
        wordy = len(cells) > 1 and all(map(names_a_column, cells[:2]))
        below = (
            {cell for row in rows if row.cells != cells for cell in row.cells} if wordy else set()
        )
        plain = wordy and not re.search(r"\d", "".join(cells)) and below.isdisjoint(cells[:2])
        apart = not count or line > rows[count - 1].line + 1 or cells[0].islower()
        if end_columns(cells) or (plain and apart):
            return count
    above = {cell for row in rows[:set_off] for cell in row.cells if cell}
    unbroken = rows[-1].line - rows[set_off].line == len(rows) - 1 - set_off
    prose = all(len(row.cells) <= 2 for row in rows[:set_off]) and not any(map(is_number, above))
    unrelated = above.isdisjoint(cell for row in rows[set_off:] for cell in row.cells)
    is_header = (
        set_off == 1 and len(rows[0].cells) == sample.width and any(map(names_a_column, above))
    )
    wide = sample.width > 2 or names_a_column(rows[set_off].cells[0])
    return set_off * (
        prose and unrelated and unbroken and wide and not is_header and len(rows) > set_off + 1
    )


def _closing_rows(grid: Grid) -> int:
    """Single cells below a gap, Markdown's fence, or the count of psql."""
    if grid.width > 1 and re.fullmatch(
        r"```|\(\d+ rows\)", ",".join(grid.row(len(grid) - 1).cells)
    ):
        return 1
    for count in range(1, min(_LONGEST_TITLE, len(grid) - 1) * (grid.width > 1)):
        line, cells = grid.row(len(grid) - count)
        if len(cells) > 1 or len(cells[0].split()) < 3:
            break
        if line > grid.lines[-count - 1] + 1:
            return count
    return 0
