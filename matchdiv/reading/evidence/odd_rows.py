"""Finding a row of a table that may be no person, though its label does not say so."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..sheets.cells import is_number, is_whole, value_of
from ..sheets.grid import Row
from .marks import is_a_ranking
from .sheet import Sheet
from .table_rows import MARGIN, are_summaries, may_summarise


def odd_row(sheet: Sheet, marks: Sequence[int]) -> Row | None:
    """Return a row that may hold capacities or totals. ``marks`` are the table's columns."""
    rows, options = list(sheet.sample), sheet.options
    found = [] if options.values or options.format else _alone_with_counts(rows, marks)
    if sheet.header and not sheet.capacity_rows:
        found += _alone_without_a_ranking(rows, marks)
        found += _summary(sheet, marks)
        found += _alone_without_a_detail(sheet, rows, marks)
    found += _set_off_with_margins(sheet)
    return next((row for row in found if not sheet.has_stated_role(row.line)), None)


def _outer(rows: list[Row]) -> list[Row]:
    """Return the first and the last row, if there are enough others to compare them with."""
    return [rows[0], rows[-1]] if len(rows) > MARGIN else []


def _filled(row: Row, marks: Sequence[int]) -> list[str]:
    return [*filter(None, map(row.cell, marks))]


def _alone_with_counts(rows: list[Row], marks: Sequence[int]) -> list[Row]:
    """Return the only row with numbers above 1, if it looks like a row of capacities."""
    counting = [r for r in rows if any(is_number(c) and value_of(c) > 1 for c in _filled(r, marks))]
    if len(counting) != 1:
        return []
    own = _filled(counting[0], marks)
    others = [cell for row in rows if row not in counting for cell in _filled(row, marks)]
    is_among_words = bool(others) and not any(map(is_number, others))
    are_needs = len(own) == len(marks) and "0" not in own and counting[0] in _outer(rows)
    return counting if all(map(is_number, own)) and (is_among_words or are_needs) else []


def _alone_without_a_ranking(rows: list[Row], marks: Sequence[int]) -> list[Row]:
    odd = [row for row in rows if not is_a_ranking(map(row.cell, marks))]
    is_telling = len(odd) == 1 and len(marks) > 2 and odd[0] in _outer(rows)
    return odd if is_telling and all(is_whole(odd[0].cell(index)) for index in marks) else []


def _summary(sheet: Sheet, marks: Sequence[int]) -> list[Row]:
    """Return the last row if it holds the sums, counts, means or extremes of the rows above."""
    if len(sheet.sample) < len(sheet.body) or len(sheet.body) < 3:
        return []
    *above, own = ([*map(row.cell, marks)] for row in sheet.body)
    is_set_off = sheet.body.lines[-1] in _after_gaps(sheet)
    # People often give the same answers, and then the last of them equals their mean and extremes.
    summarises = are_summaries if is_set_off else may_summarise
    is_summary = own not in above and summarises(own, [*zip(*above, strict=True)], sheet.answers)
    return [sheet.body.row(-1)] if is_summary else []


def _alone_without_a_detail(sheet: Sheet, rows: list[Row], marks: Sequence[int]) -> Iterator[Row]:
    """Yield an outer row of counts that lacks a cell which all others have, such as an id."""
    details = [column for column in sheet.columns[: min(marks)] if column.cells.count("") == 1]
    for row in _outer(rows):
        own = _filled(row, marks)
        are_counts = len(own) >= max(2, len(marks) - 1) and all(map(is_whole, own))
        if are_counts and "0" not in own and not all(row.cell(c.index) for c in details):
            yield row


def _set_off_with_margins(sheet: Sheet) -> list[Row]:
    """Return the last few rows, if a blank line sets them off with totals or capacities."""
    after_gaps = _after_gaps(sheet)
    margins = [row.line for row in (*sheet.capacity_rows, *sheet.total_rows)]
    if not after_gaps or max(margins, default=0) < after_gaps[-1]:
        return []
    rows = sheet.body[sheet.body.lines >= after_gaps[-1]]
    return list(rows) if 2 * len(rows) <= len(sheet.body) else []


def _after_gaps(sheet: Sheet) -> list[int]:
    """Return the lines of those among the last rows that follow a blank line."""
    if sheet.grid.lines_within:  # a cell of several lines looks like a gap too
        return []
    return [
        row.line
        for above, row in pairwise(sheet.grid[-MARGIN - 1 :])
        if row.line > above.line + 1 and not sheet.has_stated_role(above.line + 1)
    ]
