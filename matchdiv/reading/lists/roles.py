"""Proposing roles for the columns of a file of bans, pins, capacities or history.

The best evidence is which of its cells hold names of the graph.
"""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import combinations

from ...graphs.sides import side_headed
from ...model.alternatives_table import ALTERNATIVE
from ...model.roles import Role, column_roles
from ..evidence import headings
from ..evidence.answers import ABSENT, Answers, folded
from ..evidence.profile import Profile
from ..evidence.sheet import Sheet
from ..options import Options
from ..roles.reading import Reading
from ..sheets.cells import is_number, is_whole
from ..sheets.frame import excerpt
from ..sheets.grid import Grid, transposed
from .cells import count_names, items_in
from .names import MISSPELT, Names

_NAMING = (Role.PERSON, Role.POST)  # the role of a column of left names, and of right names
_OTHER_SIDE = {Role.PERSON: Role.POST, Role.POST: Role.PERSON}


@dataclass
class ListReading(Reading):
    is_directed: bool = False  # the person columns are known to be the left side


def _narrowed(columns: list[Profile], *tests: Callable[[Profile], object]) -> list[Profile]:
    """Filter the columns by each test in turn, skipping any test that would leave none."""
    for test in tests:
        columns = list(filter(test, columns)) or columns
    return columns


class Proposer:
    """The chooser of a list's column roles: those that the user stated, or else likely ones."""

    def __init__(self, grid: Grid, names: Names, of_capacities: bool) -> None:
        self._names, self._of_capacities, self._notes = names, of_capacities, list[str]()
        self._grid = grid
        if of_capacities and self._names_run_across():
            self._grid, line = transposed(grid), grid.lines[0]
            self._notes.append(f"the names run across line {line}, so rows are read as columns")
        self._table = [] if of_capacities else self._columns_of_marks()
        self._sheet = Sheet(self._grid, int(bool(self._table) or self._has_header()), Options())
        self._filled = [column for column in self._sheet.columns if column.words]
        self._named = [own for own in self._filled if count_names(own.words, grid, names)]

    def reading(self, stated: str | None) -> ListReading:
        sheet = self._sheet
        if stated:
            roles = list(column_roles(stated, sheet.width))
            sheet = Sheet(self._grid, 1, Options()) if Role.TABLE in roles else sheet
            return ListReading(sheet, roles, self._notes, is_directed=True)
        reading = ListReading(sheet, [Role.SKIP] * 2, self._notes)
        if not self._named:  # guess, so that the error can name an unknown entry
            reading.roles[:2] = Role.PERSON, Role.CAPACITY if self._of_capacities else Role.POST
        elif self._of_capacities:
            self._find_capacities(reading)
        else:
            self._find_pairs(reading)
        return reading

    def _is_name(self, cell: str) -> bool:
        """Tell whether a cell holds a name of the graph. Among capacities, "Max" is a heading."""
        is_heading = self._of_capacities and headings.may_be_a_person(cell)
        return not is_heading and bool(count_names([cell], self._grid, self._names))

    def _names_run_across(self) -> bool:
        """Tell whether the first row holds the names, and a row below it their capacities."""
        top, *rows = self._grid.sample
        named = [index for index, cell in enumerate(top.cells) if self._is_name(cell)]
        are_words = not all(is_number(top.cells[index]) for index in named)
        below = [cell for row in rows for cell in row.cells if not (are_words and is_number(cell))]
        has_numbers = any(all(is_whole(row.cell(index)) for index in named) for row in rows)
        return bool(named) and has_numbers and not any(map(self._is_name, below))

    def _columns_of_marks(self) -> list[Profile]:
        """Return the yes/no columns if the list is a table of names against names, or else []."""
        corner, *columns = Sheet(self._grid, 1, Options()).columns
        mark = Answers(Options()).mark
        marked = [
            c for c in columns if c.heading and c.is_binary and None not in map(mark, c.words)
        ]
        named = [column for column in columns if self._is_name(column.heading)]
        is_table = named and set(named) <= set(marked) and not self._is_name(corner.heading)
        return marked if is_table and any(map(self._is_name, corner.words)) else []

    def _has_header(self) -> bool:
        row, names = self._grid.row(0), self._names
        counted = row.cells if self._of_capacities else row.cells[:2]
        if any(map(self._is_name, row.cells)) or any(map(is_number, counted)):
            return False
        if any(map(ALTERNATIVE.fullmatch, row.cells)) or headings.end_columns(row.cells):
            return True
        kinds = (headings.names_a_column, headings.names_a_capacity, headings.names_people)
        if any(
            side_headed(names.graph, cell) is not None or any(kind(cell) for kind in kinds)
            for cell in counted
            if not cell[-1:].isdigit()  # "Room 9" is rather a name
        ):
            return True
        pair, everyone = row.cells[:2], range(names.graph.vertices)
        is_misspelt = any(names.nearest(cell, MISSPELT) for cell in pair) and all(
            names.meant_by(cell, everyone) for cell in pair
        )
        if len(self._grid) == 1 or (is_misspelt and not self._of_capacities):
            return False
        if not self._of_capacities:
            self._notes.append(f"line {row.line} ({excerpt(row)}) taken as the header")
        return True

    def _headed(self, column: Profile) -> int | None:
        """Return the side (0 or 1) that a column's heading names, or None if it names neither."""
        if column.heading == "name" and any(map(ALTERNATIVE.fullmatch, self._sheet.header)):
            return None  # older --out tables have "name" above either side
        return side_headed(self._names.graph, column.heading)

    def _choose(self, reading: ListReading, ways: list[dict[int, Role]], cause: str) -> None:
        """Apply the first assignment of roles in ``ways``, and record a doubt if there are more."""
        if len(ways) > 1:
            if self._names.are_shared:
                ways += [{i: _OTHER_SIDE.get(own, own) for i, own in way.items()} for way in ways]
            reading.doubt(cause, [reading.stated(way) for way in ways])
        for index, role in ways[0].items():
            reading.roles[index] = role

    def _find_capacities(self, reading: ListReading) -> None:
        named = _narrowed(
            self._named,
            lambda own: not own.holds_numbers,
            lambda own: not (own.states_capacities or _is_minimum(own)),
            lambda own: not own.holds_numbers or self._headed(own) is not None,
            lambda own: own.index == 0 and len(self._filled) == 2,
        )
        others = [own for own in self._filled if [own] != named] or self._sheet.columns[1:]
        counts = _narrowed(
            others,
            lambda own: headings.names_a_capacity(own.heading) or _starts_with_numbers(own),
            lambda own: own.index > 0 or not own.counts_rows,
            lambda own: not _is_minimum(own),
            lambda own: headings.names_a_capacity(own.heading),
        )
        roles = {own.index: self._role_of(own) for own in named}
        ways = [
            {index: role, count.index: Role.CAPACITY}
            for index, role in roles.items()
            for count in counts
            if count.index != index
        ] or [roles]
        if len(named) > 1:  # two lists may stand side by side
            ways.append({count.index: Role.CAPACITY for count in counts} | roles)
        self._choose(reading, ways, "several columns could hold the names or their capacities")
        reading.is_directed = self._headed(named[0]) is not None
        for column in reading.columns(Role.CAPACITY):
            if _is_minimum(column):
                reading.doubt(f"{column.title!r} is a minimum, and no capacity", [reading.stated()])
            elif len(others) > 1 or not (column.states_capacities or not column.heading):
                reading.notes.append(f"{column.title!r} is taken for the capacities")
        for column in filter(_is_minimum, reading.columns(Role.SKIP)):
            reading.notes.append(f"{column.title!r} is not used: minimums are not kept to")

    def _role_of(self, column: Profile) -> Role:
        """Return person or post for a column, by its heading or else by its names' side."""
        side = self._headed(column)
        return _NAMING[min(self._names.sides_of(column.words), default=1) if side is None else side]

    def _find_pairs(self, reading: ListReading) -> None:
        first, *later = self._sheet.columns
        if written := [own for own in later if ALTERNATIVE.fullmatch(own.heading)]:
            reading.roles[0] = Role.PERSON
            for column in written:
                reading.roles[column.index] = Role.POST
        elif self._table:
            self._find_marks(reading, first)
        else:
            self._find_ends(reading)
            for column in reading.columns(Role.SKIP):
                if column.holds_answers and False in map(self._sheet.answers.word, column.filled):
                    ways = [{column.index: r} for r in (Role.ANSWER, Role.CONFLICT, Role.SKIP)]
                    self._ask(reading, f"{column.title!r} may say which rows count", ways)
        if not reading.doubts and self._names.are_shared:
            self._find_direction(reading)

    def _ask(self, reading: ListReading, cause: str, changes: list[dict[int, Role]]) -> None:
        """Apply the first of some changes to the roles, and record a doubt if there are more."""
        self._choose(reading, [dict(enumerate(reading.roles)) | own for own in changes], cause)

    def _find_marks(self, reading: ListReading, first: Profile) -> None:
        cells = [word for column in self._table for word in column.words]
        says_no = any(not self._sheet.answers.mark(w) and folded(w) not in ABSENT for w in cells)
        ways = [
            {first.index: Role.PERSON} | {column.index: role for column in self._table}
            for role in ([Role.TABLE, Role.EXCEPT] if says_no else [Role.TABLE])
        ]
        self._ask(reading, "the pairs may be the cells that say yes, or those that say no", ways)

    def _find_ends(self, reading: ListReading) -> None:
        named = self._named
        for better in (
            [own for own in named if not own.holds_numbers],
            [own for own in named if not own.holds_numbers or self._headed(own) is not None],
            [own for own in named[:2] if not (own.heading or own.index > 1)],  # as in an edge list
        ):
            if len(better) > 1 and all(own.holds_numbers for own in named if own not in better):
                named = better
                break
        filled = [own for own in self._filled if own in named or not own.seems_incidental]
        among = named if len(named) > 1 else filled
        ways = [
            {first.index: Role.PERSON, second.index: Role.POST}
            for first, second in combinations(among, 2)
            if first in named or second in named
        ] or [{named[0].index: Role.PERSON}]
        if len(named) > 2:
            ways.insert(0, {own.index: Role.POST for own in named} | {named[0].index: Role.PERSON})
        cause = "expected two names in each row, and more columns could hold them"
        self._choose(reading, ways, cause)
        if len(named) == 1 and any(len(own.words) > 1 for own in among if own not in named):
            reading.doubt("only one column has names of the graph", [reading.stated()])

    def _find_direction(self, reading: ListReading) -> None:
        """Decide which column is the left side, in a graph with the same names on both sides."""
        names, (first,) = self._names, reading.columns(Role.PERSON)
        partners = reading.columns(Role.POST, Role.TABLE)
        seconds = [
            item
            for column in partners
            for word in ([column.heading] if self._table else column.words)
            for item in items_in(word, self._grid, names)
        ]
        opposites = {1 - side for side in map(self._headed, partners) if side is not None}
        sides = {self._headed(first), *opposites} - {None}
        if not sides:
            if all(len(names.vertices(name)) < 2 for name in (*first.words, *seconds)):
                return
            sides = {*names.sides_of(first.words), *(1 - side for side in names.sides_of(seconds))}
            if 1 not in sides and (self._table or not self._sheet.header):
                reading.notes.append("the first name of a pair is taken for the left side")
                return
            if len(sides) == 1:
                reading.notes.append("names that are on one side alone tell which side is which")
        turned = {index: _OTHER_SIDE.get(role, role) for index, role in enumerate(reading.roles)}
        if len(sides) != 1:
            cause = "both sides have these names, and no heading says which side is which"
            reading.doubt(cause, [reading.stated(), reading.stated(turned)])
        elif sides == {1}:
            reading.roles = list(turned.values())
        reading.is_directed = True


def _is_minimum(column: Profile) -> bool:
    words = column.heading.split()
    return any(map(headings.names_a_minimum, words)) and _starts_with_numbers(column)


def _starts_with_numbers(column: Profile) -> bool:
    return any(is_number(word.split()[0]) for word in column.words)
