"""A list of pairs, perhaps with an answer or a value: CSV, SNAP and KONECT."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...base.errors import InputError
from ...model.roles import Role
from ..evidence import headings
from ..evidence.items import are_plain_names, is_filler
from ..evidence.sheet import Sheet
from ..evidence.table_rows import without_a_total
from ..options import Options
from ..question import Unclear
from ..roles.declared import declares_edges
from ..roles.reading import Reading
from ..sheets.cells import is_date, is_number, is_value, value_of
from ..sheets.grid import ARROWS, SPACES, Grid
from .header import chosen_columns, find_header
from .pair_ends import Ends, doubt_on_first_two, ends_after_a_timestamp
from .pair_extras import answer_role, find_answer, find_capacities, find_value
from .proposal import STATED, Fit, Proposal, Verdict
from .spellings import check_spellings
from .unused import check_unused

FORMATS = ("edges", "csv", "csv-header", "csv-no-header")
_ROW_NUMBERS = ("", "#", "id", "no", "no.", "nr", "nr.", "index")


def propose(grid: Grid, options: Options) -> Iterator[Proposal]:
    """Propose a list of pairs for every sheet, since any two columns could be one."""
    verdict = STATED if options.format in FORMATS else Verdict(Fit.POSSIBLE)
    yield Proposal("a list of pairs", verdict, {"format": "csv"}, partial(_reading, grid, options))


def is_an_edge_list(grid: Grid, options: Options) -> bool:
    """Tell whether the comments or the header are those that graph programs write."""
    sheet = Sheet(grid.sample, 1, options)
    ends = headings.end_columns(sheet.header) or (0, 1)
    first, second = sheet.heading(0), sheet.heading(1)
    are_ids = first.endswith("Id") and second.endswith("Id")  # as in "userId,itemId,rating"
    is_headed = are_ids or headings.heads_a_pair(sheet.header)
    return declares_edges(grid.comments) or (is_headed and not sheet.columns[ends[1]].holds_answers)


def _reading(grid: Grid, options: Options) -> Reading:
    if grid.width < 2:
        raise Unclear(
            f"line {grid.lines[0]}: an edge needs two names, and the sheet has one column"
        )
    is_open = not (options.format or options.columns)
    if is_open and options.header_rows is None:
        _check_no_size_line(grid)
    header, (first, second, *third) = _find_columns(grid, options)
    header.sheet = sheet = without_a_total(header.sheet)
    post = Role.POST if sheet.body.column(second).passes(are_plain_names) else Role.ONE_POST
    reading, ends = header.with_roles({first: Role.PERSON, second: post}), (first, second)
    is_guessed = is_open and not is_an_edge_list(grid, options)
    if is_guessed and ends == (0, 1) and (doubt := doubt_on_first_two(sheet)):
        reading.doubts.insert(0, doubt)
    for index in third:
        reading.roles[index] = Role.VALUE if options.values else answer_role(sheet.columns[index])
    if options.values and not third:
        find_capacities(reading, ends, may_ask=False)
        find_value(reading, ends)
    if options.values or not third:
        find_answer(reading, ends, may_ask=is_open)
    find_capacities(reading, ends, may_ask=is_guessed)
    if not options.values:
        find_value(reading, ends)
    _check_rows(reading, ends)
    if is_guessed and grid.separator == ARROWS:  # typed by hand, so names may vary
        check_spellings(reading, Role.PERSON, Role.ONE_POST)
    if is_guessed:
        check_unused(reading, rows_are_people=False)
    for word in filter(is_filler, sheet.sample.column(second).words):
        reading.notes.append(f"{word!r} taken as a name; the role post would take it for a blank")
    return reading


def _find_columns(grid: Grid, options: Options) -> tuple[Reading, list[int]]:
    """Return the header, the pair's two columns, and any third that ``--columns`` names."""
    if options.columns:
        return chosen_columns(grid, options)
    if options.header_rows in (None, 1):
        headed = Sheet(grid, 1, options)
        if ends := headings.end_columns(headed.header) or _ends_after_row_numbers(headed):
            read = f"columns {ends[0] + 1} and {ends[1] + 1} are read"
            note = f"line {grid.lines[0]} is the header; {read}"
            return Reading(headed, notes=[note]), list(ends)
    header = find_header(grid, (0, 1), options)
    stamped = None if options.format else ends_after_a_timestamp(header.sheet)
    return header, list(stamped or (0, 1))


def _ends_after_row_numbers(sheet: Sheet) -> Ends | None:
    if len(sheet.header) < 3 or sheet.header[0].lower() not in _ROW_NUMBERS:
        return None
    numbers, _, third, *_ = sheet.columns
    ends_in_a_number = any(is_number(row.cells[-1]) for row in sheet.sample)
    is_a_name = headings.names_a_column(third.heading) or not ends_in_a_number
    is_answer = third.holds(lambda word: sheet.answers.word(word) is not None)
    is_numbered = numbers.counts_rows and is_a_name if numbers.heading else numbers.holds_numbers
    return (1, 2) if is_numbered and not is_answer else None


def _check_rows(reading: Reading, ends: Ends) -> None:
    """Doubt rows whose cells may have slipped, such as a name with a comma and without quotes."""
    sheet = reading.sheet
    header, body, separator = sheet.header, sheet.body, sheet.body.separator or "cells"
    has_both = (body.column(ends[0]).codes > 0) & (body.column(ends[1]).codes > 0)
    for line, cells in body[~has_both][:1]:
        cause = f"line {line}: an edge needs two names, not {' '.join(cells)[:40]!r}"
        later = sheet.columns[max(ends) + 1 :]
        full = [own for own in later if own.is_full and not (own.seems_incidental or own.numbers)]
        others = [reading.stated({ends[1]: Role.SKIP, own.index: Role.POST}) for own in full[:2]]
        reading.doubt(cause, [*others, reading.stated()])
    if body.width <= 2:
        return
    if body.separator == SPACES and ends == (0, 1) and len(header) < 3:
        third = body.column(2)
        for word in third.words:
            if not (is_value(word) or is_date(word)) and sheet.answers.word(word) is None:
                reading.doubt(
                    f"line {body.lines[third.cells.index(word)]}: {word[:40]!r} is no weight; "
                    "put names with spaces in quotes, or separate them by commas or tabs"
                )
                return
    usual = max(len(header), int(body.widths[0]), int(np.median(body.sample.widths) + 0.5))
    if sheet.options.values and len(header) > 2:
        usual = len(header)
    for line, cells in body[body.widths > usual]:
        if not all(map(is_value, cells[2:])):
            advice = f"put names that contain {separator} in quotes"
        elif len(header) > 2 and separator == "commas":
            advice = "more cells than the header may come of a decimal comma"
        else:
            continue
        cause = f"line {line}: {len(cells)} cells where other lines have {usual}; {advice}"
        reading.doubt(cause, [reading.stated()])
        return


def _check_no_size_line(grid: Grid) -> None:
    """Ask about a first line of sizes, which would pass for an edge."""
    line, cells = grid.row(0)
    if (
        len(grid) < 4
        or len(cells) > 3
        or not all(cell.isdecimal() and len(cell) < 12 for cell in cells)
    ):
        return
    *sizes, count = map(int, cells)
    if sizes == [len(grid) - 1] != [count] and grid.below_first.widths.sum() == 2 * count:
        raise InputError("this is METIS's format, which is not read; save it as a list of pairs")
    if not sizes or count != len(grid) - 1:
        return
    for index, size in enumerate([sizes[0], sizes[-1]]):
        if not all(
            is_number(w) and value_of(w) <= size for w in grid.below_first.column(index).words
        ):
            return
    ways = [{"format": "csv-header"}, {"format": "csv-no-header"}]
    if len(sizes) == 2:
        ways.insert(0, {"format": "mtx"})
    raise Unclear(f"line {line} ({' '.join(cells)}) may be the sizes, or an edge", ways)
