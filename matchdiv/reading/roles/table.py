"""Reading pairs from a table: each heading is a post, and each cell a mark or a value."""

import re
from collections import Counter
from math import nan

import numpy as np

from ...base.limits import check_size
from ...model.roles import TABLE_ROLES, Role
from ..builder import GraphBuilder
from ..evidence.answers import Answers, folded, is_plainly_no
from ..evidence.headings import is_rank, number_at_end, stated_capacity
from ..question import Unclear
from ..sheets.cells import INFINITE, is_number, plain_number, value_of
from ..sheets.frame import excerpt
from ..sheets.grid import SPACES, Grid
from .entries import Entries, count_ranks_as_costs, values_in
from .places import capacity_in
from .reading import Reading


def table_entries(
    reading: Reading, body: Grid, builder: GraphBuilder
) -> tuple[Entries, dict[str, int]]:
    """Return the entries, and the capacities that the headings and the rows give the posts."""
    _check_widths(reading, body)
    columns, places = _posts(reading, body, builder.notes)
    check_size(len(body) + len(columns), 0)
    if len(reading.sheet.capacity_rows) > 1:
        raise Unclear("the table has two rows of capacities; skip one with --line-roles")
    for row in reading.sheet.capacity_rows:
        builder.notes.append(f"line {row.line} ({excerpt(row)}) has capacities")
        for name, index in columns.items():
            if cell := row.cell(index):
                count = capacity_in(cell, f"a cell in line {row.line}", builder.notes)
                places[name] = places.get(name, 1) * count
    return _cells(body, columns, builder), places


def _check_widths(reading: Reading, body: Grid) -> None:
    """Refuse a row with too many cells, or with too few if spaces separate them."""
    sheet = reading.sheet
    named = [i + 1 for i, role in enumerate(reading.roles) if role not in TABLE_ROLES]
    width = max(len(sheet.header), *named, 0) if sheet.header else sheet.width
    wrong = (body.widths > width) | ((body.widths < width) & (body.separator == SPACES))
    for line, cells in body[wrong][:1]:
        raise Unclear(f"line {line}: {len(cells)} cells under {width} column names")


def _headings(reading: Reading) -> list[str]:
    """Return the posts' names: 1, 2, … without a header, and "Gate" for a form's "When? [Gate]"."""
    sheet, indices = reading.sheet, reading.indices(*TABLE_ROLES)
    if not sheet.header:
        return [str(number + 1) for number in range(len(indices))]
    names = [sheet.heading(index) for index in indices]
    asked = [found for name in names if (found := re.fullmatch(r"(.*)\[(.+)\]", name))]
    is_one_question = len(asked) == len(names) and len({found[1] for found in asked}) == 1
    is_form = any(column.holds_timestamps for column in reading.columns(Role.SKIP))
    return [found[2] for found in asked] if is_one_question and is_form else names


def _posts(reading: Reading, body: Grid, notes: list[str]) -> tuple[dict[str, int], dict[str, int]]:
    """Return each post's column and capacity. Identical columns add up their capacities."""
    headings = _headings(reading)
    # In "item x1" and "item x2", the numbers tell the posts apart.
    stems = {(stated_capacity(heading) or (heading,))[0] for heading in headings}
    are_capacities = len(stems) == len(set(headings))
    columns: dict[str, int] = {}
    places: Counter[str] = Counter()
    stated: set[str] = set()
    for index, heading in zip(reading.indices(*TABLE_ROLES), headings, strict=True):
        column = body.column(index)
        if not heading and column.words:
            cause = f"column {index + 1}: {column.words[0][:40]!r} stands under no column name"
            raise Unclear(cause, [reading.stated({index: Role.SKIP})])
        if not heading:
            continue
        counted = stated_capacity(heading) if are_capacities or heading.endswith(")") else None
        if reading.roles[index] == Role.TABLE_PLACES:
            counted = counted or number_at_end(heading)
        name, count = counted or (heading, "1")
        own, number = name, 1
        while own in columns and not np.array_equal(column.codes, body.column(columns[own]).codes):
            own = f"{name} ({(number := number + 1)})"
        if own != name and own not in columns:
            notes.append(f"{name!r} heads columns with different marks, so one is called {own!r}")
        columns.setdefault(own, index)
        if counted or own in places:
            stated.add(own)
        places[own] += int(count)
    if any(count != 1 for count in places.values()):
        notes.append(
            "the headings give capacities: by a number, or by a column that is given twice"
        )
    return columns, {name: places[name] for name in stated}


def _cells(body: Grid, columns: dict[str, int], builder: GraphBuilder) -> Entries:
    words = list({word: None for index in columns.values() for word in body.column(index).words})
    answers = Answers(builder.options, words)
    if any(is_rank(word) for word in words if not is_number(word)):
        count_ranks_as_costs(builder)
    if not builder.values:
        _check_marks(words, answers, body, columns, builder)
    # If every filled cell says no, the blanks are the possible pairs.
    only_refusals = bool(words) and all(is_plainly_no(w) and not answers.mark(w) for w in words)
    if only_refusals:
        builder.notes.append("every mark says no, so a blank counts as possible")
    blank = 0 if only_refusals or answers.told("") else nan
    cells = np.empty((len(columns), len(body)))
    for own, (name, index) in zip(cells, columns.items(), strict=True):
        column = body.column(index)
        if builder.values:
            own[:] = values_in(column, body, name, answers, builder)
        else:
            marks = [0 if answers.mark(word) else nan for word in column.words]
            own[:] = np.array([*marks, blank])[column.word_of_row]
    builder.notes += answers.notes()
    posts, rows = np.nonzero(
        ~np.isnan(cells) if builder.options.unranked is not None else np.isfinite(cells)
    )
    return Entries(list(columns), rows, posts, cells[posts, rows] if builder.values else None)


def _check_marks(
    words: list[str], answers: Answers, body: Grid, columns: dict[str, int], builder: GraphBuilder
) -> None:
    """Ask about cells that may mean yes or no, and add a note if numbers count only as yes."""
    untold = [word for word in words if answers.told(word) is None]
    plain = {word: plain_number(folded(word)) for word in untold}
    numbers = {word: value_of(text) for word, text in plain.items() if is_number(text)}
    doubtful = [word for word in untold if answers.mark(word) is None]
    if not builder.options.format:
        # −1 alone may be a cost, or stand for no; and so may 0 beside inf.
        if {number for number in numbers.values() if number < 0} == {-1}:
            doubtful += [word for word, number in numbers.items() if number == -1]
        if any(folded(word) in INFINITE for word in words):
            doubtful += [word for word, number in numbers.items() if number == 0]
    if doubtful:
        name = next(n for n, index in columns.items() if doubtful[0] in body.column(index).words)
        line = body.lines[body.column(columns[name]).cells.index(doubtful[0])]
        question = answers.question(f"line {line}, column {name!r}", doubtful)
        if doubtful[0] in numbers:
            question.suggestions.append({"values": "cost"})
        raise question
    if set(numbers.values()) - {0, 1}:
        builder.ignore_numbers(
            "counts ignored: every cell but 0 and blank is an edge; --values cost makes them costs"
        )
