"""Sheets of people's names alone: a list of those who may all meet, or sign-ups under posts."""

import re
from collections.abc import Iterator
from functools import partial

from ...model.roles import LineRole, Role
from ..evidence import headings
from ..evidence.profile import Profile, person_columns
from ..evidence.sheet import Sheet
from ..options import Options
from ..question import Unclear, with_line_roles
from ..roles.reading import Reading
from ..sheets.cells import is_address, is_number
from ..sheets.grid import SPACES, Grid, Row
from .header import find_header
from .pair_extras import answer_role
from .proposal import STATED, Proposal, Verdict, weigh
from .spellings import check_spellings
from .unused import check_unused

_MOSTLY = 0.75  # of first and last names, at least this share differ
_BULLET = re.compile(r"\d+[.)]|[-–•*]")
_NAME = re.compile(r"[^\W\d_][\w.'’-]*(?: [\w.'’()-]+){0,4}")


def propose(grid: Grid, options: Options) -> Iterator[Proposal]:
    if verdict := STATED if options.format == "people" else _verdict(grid.sample, options):
        reading = partial(_reading, grid, options)
        yield Proposal("a list of people", verdict, {"format": "people"}, reading)
    if not options.format and (verdict := _verdict_on_sign_ups(sheet := Sheet(grid, 1, options))):
        check_spellings(under_posts := Reading(sheet, [Role.PEOPLE] * sheet.width))
        yield Proposal("people under their posts", verdict, {}, lambda: under_posts)


def _verdict_on_sign_ups(sheet: Sheet) -> Verdict | None:
    """Judge whether each column lists people from the top down, below the name of a post."""
    columns, names = sheet.columns, {word for column in sheet.columns for word in column.words}
    is_signed = (
        sheet.options.header_rows in (None, 1)
        and len(columns) > 2
        and not all(own.is_full for own in columns)
        and all(own.cells == own.words + [""] * own.cells.count("") for own in columns)
        and all(own.heading and own.heading not in names for own in columns)
        and not headings.names_a_column(sheet.heading(0))
        and any(map(columns[0].shares_words_with, columns[1:]))
        and not any(own.numbers or own.holds_answers for own in columns)
    )
    # In other layouts, each row begins with a name.
    reason = "each column lists names from the top"
    return weigh({reason: is_signed and not columns[0].is_full}, {reason: is_signed})


def check_titles(titles: list[Row], below: Grid, options: Options) -> None:
    """Ask about several lines above a gap in a list of people, if they look like its names."""
    lines = [" ".join(row.cells) for row in titles]
    if len(lines) < 2 or not _is_one_name_a_line(below) or not _verdict(below.sample, options):
        return
    lengths = {len(" ".join(row.cells).split()) for row in below.sample}
    if all(_NAME.fullmatch(own) and own.istitle() and len(own.split()) in lengths for own in lines):
        span = f"{titles[0].line}-{titles[-1].line}"
        roles = LineRole.DATA, LineRole.SKIP
        ways = [with_line_roles(options.line_roles, [span], role) for role in roles]
        raise Unclear(f"lines {span} ({', '.join(lines)[:60]}) may be people, or a title", ways)


def is_worth_offering(sample: Grid, options: Options) -> bool:
    """Tell whether a sheet that no layout explains might be a list of people."""
    if _is_one_name_a_line(sample):
        return all(not is_number(row.cells[-1]) for row in sample)
    sheet = _header(sample, options).sheet
    return sheet.width < 6 and person_columns(sheet.columns)[0].is_unique


def _is_one_name_a_line(grid: Grid) -> bool:
    return grid.separator == SPACES or grid.width == 1


def _is_bulleted(sheet: Sheet) -> bool:
    is_spaced = sheet.grid.separator == SPACES and len(sheet.sample) > 1
    return is_spaced and sheet.columns[0].holds(_BULLET.fullmatch) and sheet.sample.widths.min() > 1


def _header(grid: Grid, options: Options) -> Reading:
    line, cells = grid.row(0)
    words = [" ".join(cells)] if _is_one_name_a_line(grid) else cells
    is_heading = any(headings.names_people(w) or headings.is_part_of_name(w) for w in words)
    is_title = grid.separator == SPACES and (
        words[0].endswith(":") or len(cells) < grid.widths[1:].min(initial=0)
    )
    if options.header_rows is None and len(grid) > 1 and (is_heading or is_title):
        return Reading(Sheet(grid, 1, options), notes=[f"line {line} is the header"])
    if grid.separator == SPACES and len(cells) > 1:  # a first and a last name
        return Reading(Sheet(grid, options.header_rows or 0, options))
    return find_header(grid, [0], options)


def _verdict(sample: Grid, options: Options) -> Verdict | None:
    if len(sample) == 1:
        cells = sample.row(0).cells
        are_names = all(cell[:1].isupper() or "@" in cell for cell in cells)
        is_list = sample.separator != SPACES and len(cells) > 3 and are_names
        return weigh(
            {}, {"one line lists names": is_list and not headings.names_a_column(cells[0])}
        )
    sheet = _header(sample, options).sheet
    if len(sheet.sample) < 2:
        return None
    return _verdict_on_lines(sheet) if _is_one_name_a_line(sample) else _verdict_on_columns(sheet)


def _verdict_on_lines(sheet: Sheet) -> Verdict | None:
    body = sheet.sample
    lines, words = [" ".join(r.cells) for r in body], [cell for r in body for cell in r.cells]
    are_names = all(_NAME.fullmatch(line) or is_address(line) for line in lines)
    # Names recur in a list of pairs, and seldom among first and last names.
    are_full_names = (
        are_names
        and body.width > 1
        and len(lines) > 2
        and not any(line[0].islower() or re.search(r"\d", line) for line in lines)
        and not sheet.columns[0].shares_words_with(sheet.columns[1])
        and len(set(words)) >= _MOSTLY * len(words)
    )
    is_headed = len(sheet.header) == 1 and headings.names_people(sheet.header[0])
    return weigh(
        sure={
            "it has one name on each line": are_names and (body.width == 1 or is_headed),
            "its lines are bulleted": _is_bulleted(sheet) and not sheet.columns[1].numbers,
            "its names have different lengths": are_full_names and body.widths.min() < body.width,
        },
        doubtful={
            "it has one column": body.width == 1,
            "its words look like full names": are_full_names,
        },
    )


def _verdict_on_columns(sheet: Sheet) -> Verdict | None:
    if not (named := [column for column in sheet.columns if not column.seems_incidental]):
        return None
    first, last = named[0], named[-1]
    is_one_name = len(named) == 1 or all(headings.is_part_of_name(c.heading) for c in named)
    is_proved = all(
        c in named or c.is_bookkeeping or c.counts_rows or c.holds_sentences for c in sheet.columns
    )
    is_headed = bool(first.heading) and not sheet.heading(0).lower().endswith("id")
    # With one row for each name, the other column may describe it: a team, or a remark.
    is_roster = len(named) == 2 and first.is_unique and len(first.cells) > 2
    is_roster = is_roster and not (last.holds_lists or last.numbers or last.holds_answers)
    has_first_names = first.holds(str.istitle) and not first.holds(lambda w: w[-1].isdigit())
    is_label = len(first.cells) > 3 and (last.repeats_often or last.holds(str.islower))
    is_described = headings.names_people(first.heading) or (has_first_names and is_label)
    is_reversed = not sheet.header and sheet.grid.has_spaced_commas and last.is_unique
    return weigh(
        sure={"only one column has names": is_one_name and is_proved and is_headed},
        doubtful={
            "only one column has names": is_one_name,
            "each name has one row": is_roster and is_described,
            "its lines look like 'Berg, Ana'": is_roster and is_reversed,
        },
        against={
            "a name stands in two columns": len(named) == 2 and first.shares_words_with(last),
            "two ids stand before a weight": first.index > 1 and first.is_mostly_numbers,
        },
    )


def _name_columns(sheet: Sheet) -> list[Profile]:
    if _is_one_name_a_line(sheet.grid):
        return sheet.columns[1:] if _is_bulleted(sheet) else sheet.columns
    named = [column for column in sheet.columns if not column.is_bookkeeping]
    are_parts = all(c.is_full and c.holds(str.istitle) and not c.repeats_often for c in named)
    if named and are_parts and not sheet.header:
        return named  # such as "Berg, Ana"
    parts = [column for column in sheet.columns if headings.is_part_of_name(column.heading)]
    return parts if len(parts) > 1 else person_columns(sheet.columns)


def _reading(grid: Grid, options: Options) -> Reading:
    if len(grid) == 1:
        return Reading(Sheet(grid, 0, options), [Role.PEOPLE] * grid.width)
    header = _header(grid, options)
    reading = header.with_roles({own.index: Role.PERSON for own in _name_columns(header.sheet)})
    for column in reading.columns(Role.SKIP):
        if headings.names_an_answer(column.heading) and column.holds_answers:
            reading.roles[column.index] = answer_role(column)
            break
    check_unused(reading)
    return reading
