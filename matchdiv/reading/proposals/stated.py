"""The reading that ``--roles`` states. Only its header and its margins are left to evidence."""

from ...model.roles import POST_ROLES, TABLE_ROLES, Role, column_roles
from ..evidence.headings import names_a_column, names_a_doer
from ..evidence.profile import Profile
from ..evidence.sheet import Sheet
from ..evidence.table_rows import without_a_total, without_margins
from ..options import Options
from ..question import Unclear
from ..roles.reading import Reading
from ..sheets.cells import is_whole
from ..sheets.grid import COLONS, OUTLINE, Grid
from .header import find_header
from .spellings import check_spellings
from .table import table_header_rows
from .table_columns import check_table


def stated_reading(grid: Grid, options: Options) -> Reading:
    assert options.roles
    roles = column_roles(options.roles, grid.width)
    table = [index for index in range(grid.width) if roles[index] in TABLE_ROLES]
    if table or Role.PEOPLE in roles:
        header = _header_of_a_table(grid, table, options)
    else:
        people = [index for index in range(grid.width) if roles[index] == Role.PERSON]
        posts = [index for index in range(grid.width) if roles[index] in POST_ROLES]
        header = find_header(grid, [*people[:1], *posts] or [0], options)
        if header.sheet.header:
            header.sheet = without_a_total(header.sheet, [header.sheet.columns[i] for i in posts])
    sheet = without_margins(header.sheet, table) if table and header.sheet.header else header.sheet
    reading = Reading(sheet, list(roles[: sheet.width]), header.notes, header.doubts)
    if set(roles[sheet.width :]) - {Role.SKIP, *reading.roles}:
        reading.doubt(f"--roles names {len(roles)} columns, and the sheet has {sheet.width}")
    _let_posts_be_rows(reading)
    check_table(reading)
    check_spellings(reading)
    return reading


def _header_of_a_table(grid: Grid, table: list[int], options: Options) -> Reading:
    """Set a table's header apart. A first row of marks is data, or else is asked about."""
    headed = Sheet(grid, table_header_rows(grid, options), options)
    names, corner = [headed.heading(index) for index in table], headed.heading(0)
    are_marks = bool(table) and all(headed.answers.mark(name) is not None for name in names)
    is_corner = 0 not in table and (not corner or names_a_column(corner) or names_a_doer(corner))
    if options.header_rows is not None or not are_marks or is_corner:
        return Reading(headed)
    line = grid.lines[0]
    if 0 not in table and all(map(is_whole, names)) and len(set(names)) == len(names):
        ways = [{"header_rows": 0}, {"header_rows": 1}]
        return Reading(
            headed, doubts=[Unclear(f"line {line} may number the posts, or be data", ways)]
        )
    note = f"line {line} taken as data; --header-rows 1 reads it as the header"
    return Reading(Sheet(grid, 0, options), notes=[note])


def _let_posts_be_rows(reading: Reading) -> None:
    """Swap the sides if each row is about a post, which the builder calls the row's person."""
    posts, people = reading.columns(Role.POST), reading.columns(Role.PERSON)
    is_typed = reading.sheet.grid.separator in (COLONS, OUTLINE)
    lists_people = len(posts) == len(people) == 1 and (
        posts[0].index == 0 if is_typed else _lists_people(people[0]) and not posts[0].holds_lists
    )
    has_partners = len(posts) > 1 or reading.indices(*TABLE_ROLES, Role.CHOICE, Role.ONE_POST)
    if lists_people:
        reading.roles[people[0].index] = Role.POST
    if lists_people or (posts and not people and has_partners):
        reading.roles[posts[0].index], reading.rows_are_posts = Role.PERSON, True
    if len(people) > 1:
        reading.notes.append(f"{len(people)} columns with the role person make one name")


def _lists_people(column: Profile) -> bool:
    """Tell whether the cells list names, unlike "Berg, Ana", which is one name in two parts."""
    return column.holds_lists or (column.items_wander and max(map(len, column.lists)) > 2)
