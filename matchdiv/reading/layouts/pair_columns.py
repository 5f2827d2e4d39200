"""In a list of pairs: its header, and which columns are the pair."""

import re
from typing import NamedTuple

import numpy as np

from ..options import Options
from ..question import Unclear
from ..sheets.answers import Answers, folded
from ..sheets.cells import is_date, is_number
from ..sheets.grid import Grid
from ..sheets.headings import (
    counts_rows,
    end_columns,
    has_plain_headings,
    names_a_column,
    names_an_answer,
    reads_as_header,
)
from .pair_ends import telling_columns
from .reading import chosen_columns, heading_of

_ROW_NUMBERS = ("", "#", "id", "no", "no.", "nr", "nr.", "index")
_FEW_ROWS = 8


class Columns(NamedTuple):
    header: list[str]  # empty if there is none
    ends: tuple[int, int]
    told: int | None = None  # the third of --columns
    note: str = ""


def find_columns(grid: Grid, options: Options) -> Columns:
    sample, format = grid.sample, options.format
    line, top = sample.row(0)
    if options.columns:
        (first, second, *third), by_name = chosen_columns(options.columns, grid)
        header, note = (top, "") if by_name else _header(grid, format, (first, second))
        return Columns(header, (first, second), next(iter(third), None), note)
    numbered = _numbered_header(sample) if format != "csv-no-header" else None
    named = end_columns(numbered or top) if format != "csv-no-header" else None
    if named or numbered:
        ends = named or (1, 2)
        note = f"line {line} is the header; columns {ends[0] + 1} and {ends[1] + 1} are read"
        return Columns(numbered or top, ends, None, note)
    try:
        header, note = _header(grid, format, (0, 1))
    except Unclear:
        # --format would settle the header and take the first two columns, so they come first.
        telling_columns(top, sample.below_first, options)
        raise
    ends = (0, 1) if format else telling_columns(header, sample[bool(header) :], options)
    return Columns(header, ends, None, note)


def _numbered_header(sample: Grid) -> list[str] | None:
    """The header, if the first column only numbers the rows."""
    header, body = sample.row(0).cells, sample.below_first
    numbered = counts_rows(body.column(0).cells)
    if numbered and set(body.widths.tolist()) == {len(header) + 1}:
        return None if is_number(header[0]) else ["", *header]  # R writes no heading for it
    if len(header) < 3 or header[0].lower() not in _ROW_NUMBERS:
        return None
    third = body.column(2).words
    third_is_name = names_a_column(header[2]) or not any(is_number(row.cells[-1]) for row in body)
    if third and all(Answers(Options()).word(word) is not None for word in third):
        return None
    return header if not header[0] or (numbered and third_is_name) else None


def _header(grid: Grid, format: str | None, ends: tuple[int, int]) -> tuple[list[str], str]:
    """A first row is one if it looks it, and its names occur nowhere else."""
    (line, top), below = grid.row(0), grid.below_first
    if format in ("csv-header", "csv-no-header"):
        return (top, f"line {line} is the header") if format == "csv-header" else ([], "")
    names = [heading_of(top, index) for index in ends]
    if all(map(is_number, names)):
        return [], ""
    codes = [grid.column(index).codes[0] for index in ends]
    uses = [np.isin(below.column(index).codes, codes) for index in ends]
    repeated = np.all([below.column(i).codes == grid.column(i).codes[0] for i in ends], axis=0)
    recurs = bool((np.any(uses, axis=0) & ~repeated).any())
    sample = [row._replace(cells=row.cells[min(ends) :]) for row in below.sample]
    shown = f"line {line} ({', '.join(names)[:60]})"
    answered = any(map(names_an_answer, top[max(ends) + 1 :])) and len(top[-1]) > 3
    if recurs:
        return [], ""
    if (
        reads_as_header(top[min(ends) :], sample)
        or _heads_its_columns(top, below.sample, answered)
        or (has_plain_headings(top) and not _recurs_in_its_column(top, below.sample))
    ):
        return top, f"{shown} taken as the header; --format csv-no-header reads it as an edge"
    if not format and not re.search(r"\d", "".join(names)) and _hangs_together(below, ends):
        raise Unclear(
            f"{shown} alone shares no name with another line, and may be a header or a pair",
            [{"format": "csv-header"}, {"format": "csv-no-header"}],
        )
    return [], f"{shown} taken as an edge; --format csv-header reads it as the header"


def _recurs_in_its_column(top: list[str], below: Grid) -> bool:
    """A single one may: "OK" heads a column of answers."""
    return sum(cell in below.column(index).words for index, cell in enumerate(top)) > 1


def _hangs_together(body: Grid, ends: tuple[int, int]) -> bool:
    """Its names recur so much that a pair of two strangers would be odd."""
    first, second = (body.column(index).codes for index in ends)
    uses = np.bincount(np.append(first, second))
    alone = (uses[first] == 1) & (uses[second] == 1)
    return len(body) >= max(_FEW_ROWS, int(np.count_nonzero(uses))) and not alone.any()


def _heads_its_columns(top: list[str], below: Grid, answered: bool) -> bool:
    """It has a heading where the rows below have dates, or yes and no."""
    answers = Answers(Options())
    for index, cell in enumerate(top):
        if cell and (words := below.column(index).words):
            if all(map(is_date, words)) and not is_date(cell):
                return True
            if answered and cell not in words and any(answers.word(w) is not None for w in words):
                return answers.word(cell) is None or folded(cell) in (
                    "available",
                    "can",
                    "possible",
                )
    return False
