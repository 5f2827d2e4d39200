"""Dropping the rows of a sheet that do not count, and finding the person of each other row."""

import numpy as np

from ...base.text import counted, listed
from ...base.types import Bools, Ints
from ...model.roles import POST_ROLES, LineRole, Role
from ..builder import GraphBuilder, renumbered
from ..evidence.answers import Answers
from ..evidence.headings import names_an_answer
from ..evidence.profile import Profile
from ..question import Settings, Unclear, flags_for
from ..sheets.cells import is_number
from ..sheets.grid import Grid
from .entries import names_in
from .reading import Reading


def without_repeated_header(reading: Reading, notes: list[str]) -> Grid:
    grid, body = reading.sheet.grid, reading.sheet.body
    if not reading.sheet.header_rows:
        return body
    again = body.widths == grid.widths[0]
    for index in range(min(2, grid.widths[0])):
        again &= body.column(index).codes == grid.codes[grid.starts[0] + index]
    notes += [f"line {line} skipped: it repeats the header" for line in body.lines[again][:5]]
    return body[~again] if again.any() else body


def without_refusals(reading: Reading, body: Grid, builder: GraphBuilder) -> Grid:
    """Drop the rows that say no in an answer column, or yes in a conflict column."""
    for column in reading.columns(Role.ANSWER, Role.CONFLICT):
        is_bar = reading.roles[column.index] == Role.CONFLICT
        if (possible := _possible(column, body, is_bar, builder)).all():
            continue
        note = f"{counted(int((~possible).sum()), 'line')} dropped for saying "
        note += f"{'yes' if is_bar else 'no'} in {column.title}"
        if not names_an_answer(column.title):
            note += f"; {flags_for(reading.stated({column.index: Role.SKIP}))} keeps all"
        builder.notes.append(note)
        kept, named = body[possible], reading.indices(Role.PERSON, *POST_ROLES)
        if lost := [w for i in named for w in {*body.column(i).words} - {*kept.column(i).words}]:
            builder.notes.append(f"left out, with no possible pair: {listed(sorted(lost))}")
        body = kept
    return body


def _possible(profile: Profile, body: Grid, is_bar: bool, builder: GraphBuilder) -> Bools:
    column = body.column(profile.index)
    answers = Answers(builder.options, column.words)
    if all(map(is_number, column.words)) and not {*column.words} <= {"0", "1"}:
        cause = f"{profile.title} holds numbers; are they costs or scores?"
        raise Unclear(cause, [{"values": "cost"}, {"values": "score"}])
    if unknown := [word for word in column.words if answers.mark(word) is None]:
        line = body.lines[column.cells.index(unknown[0])]
        raise answers.question(f"line {line}, {profile.title}", unknown)
    meanings = [answers.allows(word, is_bar) for word in column.words]
    # A blank allows the pair in a conflict column, or if every filled cell says no.
    blank = answers.told("") if answers.told("") is not None else is_bar or not any(meanings)
    builder.notes += answers.notes()
    possible: Bools = np.array([*meanings, blank])[column.word_of_row]
    return possible


def people_in(reading: Reading, body: Grid, notes: list[str]) -> tuple[list[str], Ints]:
    """Return the people's names and each row's index into them. With no names, use 1, 2, …."""
    indices = reading.indices(Role.PERSON)
    if not indices:
        return [str(row + 1) for row in range(len(body))], np.arange(len(body))
    if len(indices) == 1:
        names, numbers = names_in(body.column(indices[0]))
    else:
        rows = zip(*(body.column(index).cells for index in indices), strict=True)
        known = {"": 0}
        joined = (" ".join(filter(None, parts)) for parts in rows)
        numbers = renumbered(joined, known) - 1
        names = list(known)[1:]
    if all(name.endswith(":") for name in names):  # lines such as "1: 2 3"
        names = [name[:-1] for name in names]
    return names, _without_blanks(reading, body, numbers, notes)


def _without_blanks(reading: Reading, body: Grid, people: Ints, notes: list[str]) -> Ints:
    """Give a nameless row the name above it if the user stated the roles, or else refuse it."""
    if not (blank := body.lines[people < 0].tolist()):
        return people
    may_go_on = people[0] >= 0 and len(reading.indices(Role.POST, Role.ONE_POST)) > 0
    if not (may_go_on and reading.sheet.options.roles):
        ways = [reading.with_lines(blank, LineRole.SKIP)] if len(blank) < 10 else []
        ways += [reading.stated()] if may_go_on else []
        raise Unclear(f"line {blank[0]}: the row has no name", ways)
    notes.append(f"{counted(len(blank), 'row')} without a name taken to go on with the one above")
    return people[np.maximum.accumulate(np.where(people < 0, 0, np.arange(len(people))))]


def first_answers(reading: Reading, body: Grid, people: Ints, notes: list[str]) -> Bools:
    """Mark each person's first row. Raise if a later one differs in more than its timestamp."""
    kept = np.zeros(len(people), dtype=bool)
    kept[first := np.unique(people, return_index=True)[1]] = True
    if kept.all():
        return kept
    compared = [column.index for column in reading.sheet.columns if not column.holds_timestamps]
    for row in np.flatnonzero(~kept).tolist():
        again, earlier = body.row(row), body.row(first[people[row]])
        if any(again.cell(index) != earlier.cell(index) for index in compared):
            name = " ".join(again.cell(index) for index in reading.indices(Role.PERSON))
            cause = f"line {again.line}: the name {name!r} is used twice"
            raise Unclear(cause, ways_with_repeated_names(reading, body, people))
    lines = listed([str(line) for line in body.lines[~kept].tolist()])
    notes.append(f"skipped as a repeat of an earlier row: line {lines}")
    return kept


def ways_with_repeated_names(reading: Reading, body: Grid, people: Ints) -> list[Settings]:
    """Suggest keeping the last answers, keeping the first, or telling namesakes apart."""
    ways = []
    for order in (-1, 1):
        kept = np.unique(people[::order], return_index=True)[1]
        others = sorted(np.delete(body.lines[::order], kept).tolist())
        if len(others) <= max(3, len(people) / 4):  # few enough to be forms that were sent again
            ways.append(reading.with_lines(others, LineRole.SKIP))
    labels = [c for c in reading.columns(Role.SKIP) if c.is_unique and not c.holds_timestamps]
    return ways + [reading.stated({column.index: Role.PERSON}) for column in labels[:1]]
