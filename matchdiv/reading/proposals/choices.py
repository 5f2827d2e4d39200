"""Ranked choices: a name, and a column for its first choice, its second, and so on."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

import numpy as np

from ...model.roles import Role
from ..evidence import headings
from ..evidence.items import is_filler
from ..evidence.profile import Profile, person_columns
from ..evidence.sheet import Sheet
from ..options import Options
from ..roles.reading import Reading
from ..sheets.cells import is_number
from ..sheets.grid import Grid, transposed
from .lists import header_of_lists, person_and_items
from .proposal import STATED, Fit, Proposal, Verdict
from .spellings import check_spellings
from .unused import check_unused, take_capacities


def propose(grid: Grid, options: Options) -> Iterator[Proposal]:
    if options.format == "choices" or is_ranked(grid.sample, options):
        verdict = STATED if options.format else Verdict(Fit.SURE, "its headings are ranks")
        reading = partial(_reading, grid, options)
        yield Proposal("ranked choices", verdict, {"format": "choices"}, reading)


def with_ranks_on_top(grid: Grid, options: Options, notes: list[str]) -> Grid:
    """Turn a sheet that has a column for each person, and a row for each rank."""
    below = grid.sample.below_first
    is_open = options.format in (None, "choices") and not options.columns
    if (
        is_open
        and min(len(grid), grid.width) > 2
        and all(map(headings.is_rank, below.column(0).cells))
        and not any(is_number(cell) for row in below for cell in row.cells)
        and is_ranked((turned := transposed(grid)).sample, options)
    ):
        notes.append("each row is a rank, so rows are read as columns")
        is_remark = np.array([False, *map(headings.names_a_remark, turned.column(0).cells[1:])])
        notes += [f"{row.cells[0]} is not used" for row in turned[is_remark]]
        return turned[~is_remark]
    return grid


def _ranked_columns(sheet: Sheet) -> list[Profile]:
    """Return the columns whose headings give different ranks, if there are several."""
    ranked = [column for column in sheet.columns if headings.rank_in(column.heading)]
    ranked = [column for column in ranked if not headings.names_a_remark(column.heading)]
    ranks = {headings.rank_in(column.heading) for column in ranked}
    return ranked if len(ranks) == len(ranked) > 1 else []


def _headed(grid: Grid, options: Options) -> Sheet:
    return Sheet(grid, 1 if options.header_rows is None else options.header_rows, options)


def is_ranked(sample: Grid, options: Options) -> bool:
    """Tell whether ranks head columns of posts. "Option 1" may also head marks or values."""
    ranked = _ranked_columns(sheet := _headed(sample, options))
    words = {word for column in ranked for word in column.words}
    are_marks = all(
        sheet.answers.word(word) is not None or word in ("0", "1") or _is_rank_alone(word)
        for word in words
    )
    are_values = all(c.holds_numbers and _may_name_a_post(c.heading) for c in ranked if c.words)
    return not are_marks and not are_values


def _is_rank_alone(word: str) -> bool:
    """Tell whether a cell is a rank such as "2nd choice", and no post such as "Pick 2"."""
    return headings.is_rank(word) and not word[-1].isdigit()


def _may_name_a_post(heading: str) -> bool:
    """Tell whether a heading's number may be a post's, as in "Option 1" or "Rank [Plot 1]"."""
    row = re.search(r"\[(\D{2,}\d+)\]$", heading)
    return "option" in heading.lower() or bool(row and not headings.rank_in(row[1]))


def _reading(grid: Grid, options: Options) -> Reading:
    header = Reading(_headed(grid, options))
    if ranked := _ranked_columns(header.sheet):
        columns = header.sheet.columns
        after = columns[ranked[-1].index + 1 :][:1]
        ranked += [column for column in after if headings.mentions(column.heading, "fallback")]
        beside = columns[: ranked[0].index] or [c for c in columns if c not in ranked]
        person = person_columns(beside) if beside else []
    else:
        header = header_of_lists(grid, options)
        person, ranked = person_and_items(header.sheet)
    roles = {column.index: Role.CHOICE for column in ranked}
    reading = header.with_roles(roles | {column.index: Role.PERSON for column in person})
    take_capacities(reading)
    check_spellings(reading)
    check_unused(reading)
    _check_fillers(reading)
    return reading


def _check_fillers(reading: Reading) -> None:
    """Ask about a word that is nobody's first choice, and that somebody gives twice."""
    columns = reading.columns(Role.CHOICE)
    known = {word for column in columns[:1] for word in column.words}
    for cells in zip(*(column.cells for column in columns[1:]), strict=True):
        for word, count in Counter(filter(None, cells)).items():
            is_open = not is_filler(word) and reading.sheet.answers.told(word) is None
            if count > 1 and word not in known and is_open:
                ways = [{"no": (*reading.sheet.options.no, word)}, reading.stated()]
                reading.doubt(f"{word[:40]!r} may be a post, or stand for no choice", ways)
                return
