"""The entries of a list: the pairs or the capacities that its rows give under its roles."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from ...base.errors import InputError
from ...model.alternatives_table import ALTERNATIVE
from ...model.roles import POST_ROLES, Role, roles_setting
from ..evidence.answers import ABSENT, folded
from ..evidence.headings import names_a_total
from ..question import Unclear
from ..sheets.grid import Grid, Row
from .cells import items_in
from .names import Names
from .roles import ListReading, Proposer


class Entry(NamedTuple):
    """One item of a list: a pair of names, or a name and its capacity."""

    first: str
    second: str
    line: int = 0
    column: int = 0  # the index of the partner's column, or in capacities of the name's column
    role: Role = Role.POST  # the role of the column that holds the post, or in capacities the name


class Listing:
    """The entries of one list. ``reading`` is None if they came from Python, and not a file."""

    def __init__(self, entries: list[Entry], reading: ListReading | None = None) -> None:
        self.entries, self.reading = entries, reading
        self.notes = list(reading.notes) if reading else []
        self.is_directed = bool(reading and reading.is_directed)

    def error(self, entry: Entry, cause: str, *changes: dict[int, Role]) -> Unclear:
        """Return an error about an entry, with changes of roles that may settle it."""
        ways = [self.reading.stated(own) for own in changes] if self.reading else []
        return Unclear(f"line {entry.line}: {cause}" if entry.line else cause, ways)

    def pass_over(self, entry: Entry, name: str, names: Names, suspects: list[int]) -> None:
        """Refuse an unknown name if the graph is generated, or it may misspell a suspect vertex."""
        meant = names.meant_by(name, suspects)
        if names.graph.family or (meant and entry.role != Role.ONE_POST):  # one-post: as written
            posts = self.reading.indices(Role.POST) if self.reading else []
            exact = dict.fromkeys(posts or [entry.column], Role.ONE_POST)
            raise self.error(entry, names.unknown(name, meant), exact)


def listing_in(grid: Grid, field: str, names: Names, stated: str | None) -> Listing:
    """Return a list's entries, read with the ``stated`` roles or else with proposed ones."""
    reading = Proposer(grid, names, field == "capacities").reading(stated)
    if reading.doubts:
        reading.doubts[0].sheet = reading.origin()
        raise reading.doubts[0]
    of_row = _capacities_in if field == "capacities" else _pairs_in
    entries = [entry for row in reading.sheet.body for entry in of_row(row, reading, names)]
    if len(reading.sheet.body) and not entries:
        raise InputError(f"it has rows, but as {roles_setting(reading.roles)} they give no entry")
    listing = Listing(entries, reading)
    if entries and not any(names.vertices(name) for entry in entries for name in entry[:2]):
        raise listing.error(entries[0], names.unknown(entries[0].first))
    return listing


def _malformed(row: Row, expected: str) -> InputError:
    return InputError(f"line {row.line}: expected {expected}, not {', '.join(row.cells)[:60]!r}")


def _capacities_in(row: Row, reading: ListReading, names: Names) -> Iterator[Entry]:
    """Yield a row's capacities, pairing the nth column of names with the nth of capacities."""
    named, counts = reading.indices(Role.PERSON, *POST_ROLES), reading.indices(Role.CAPACITY)
    if len(named) != len(counts):
        raise _malformed(row, "a name and a number")
    for index, count in zip(named, counts, strict=True):
        name, number = row.cell(index), row.cell(count)
        if bool(name) != bool(number):
            raise _malformed(row, "a name and a number")
        if name and (names.vertices(name) or not names_a_total(name)):
            yield Entry(name, number, row.line, index, reading.roles[index])


def _pairs_in(row: Row, reading: ListReading, names: Names) -> Iterator[Entry]:
    """Yield a row's pairs, person first: its first column of names with each later column."""
    sheet, roles = reading.sheet, reading.roles
    if any(
        bool(sheet.answers.mark(row.cell(index))) == (roles[index] == Role.CONFLICT)
        for index in reading.indices(Role.ANSWER, Role.CONFLICT)
    ):
        return

    def named(index: int) -> list[str]:
        cell, heading, role = row.cell(index), sheet.heading(index), roles[index]
        mark = sheet.answers.mark(cell)
        if role == Role.TABLE or (role == Role.EXCEPT and mark is not None and heading):
            if mark is None:
                raise _malformed(row, f"yes or no under {heading!r}")
            return [heading] if folded(cell) not in ABSENT and mark == (role == Role.TABLE) else []
        is_whole = role == Role.ONE_POST or ALTERNATIVE.fullmatch(heading)
        return [cell] if cell and is_whole else items_in(cell, sheet.grid, names)

    key, *others = reading.indices(Role.PERSON, *POST_ROLES, Role.TABLE, Role.EXCEPT) or [0]
    partners = [(index, name) for index in others for name in named(index)]
    if (partners and not named(key)) or not (partners or sheet.header):
        raise _malformed(row, "two names")
    for own, (index, other) in product(named(key), partners):
        if roles[key] == Role.PERSON:
            yield Entry(own, other, row.line, index, roles[index])
        else:
            yield Entry(other, own, row.line, index, roles[key])
