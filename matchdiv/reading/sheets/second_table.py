"""Noticing a second table below or beside the first, such as capacities or a key to the marks."""

from collections.abc import Callable
from itertools import pairwise

from ...graphs.graph import Graph
from ...graphs.origin import Origin
from ...model.roles import LineRole, Role, column_roles, line_roles, roles_setting
from ..options import Options
from ..question import Settings, SeveralTables, Unclear, stating, with_line_roles
from .cells import before_a_remark, is_number
from .frame import excerpt
from .grid import Grid, Row, with_cells
from .prose import MOST_TYPED


def split_in_two(grid: Grid) -> tuple[list[Row], list[Row]]:
    """Return the rows of the first table and those of a second below it, which may be none.

    A sheet of ``MOST_TYPED`` rows or more is not searched, and gives two empty lists.
    """
    if not 0 < len(grid) < MOST_TYPED:
        return [], []
    rows = list(grid)
    start = min(_second_start(rows, column) for column in (0, len(rows[0].cells) - 1))
    return rows[:start], rows[start:]


def _second_start(rows: list[Row], named_in: int) -> int:
    """Return the index of the row, after a blank line, at which a second table starts.

    The column ``named_in`` is taken to name the rows. If there is one table, return ``len(rows)``.
    """
    names, posts = set[str](), set[str]()
    for index, (above, row) in enumerate(pairwise(rows), 1):
        names.add(above.cell(named_in))
        posts |= _with_items({cell for i, cell in enumerate(above.cells) if i != named_in})
        may_start = row.line > above.line + 1 and names.isdisjoint(posts)
        if may_start and _describes(rows[index:], rows[:index], posts, named_in):
            return index
    return len(rows)


def _describes(second: list[Row], first: list[Row], posts: set[str], named_in: int) -> bool:
    """Tell whether ``second`` is mostly rows about the ``posts`` of ``first``, in another shape."""
    about = [row for row in second if row.cell(named_in) in posts]
    if len(first) < 3 or len(second) < 2 or 2 * len(about) < len(second):
        return False
    if any(is_number(row.cell(named_in)) or len(row.cells) < 2 for row in about):
        return False
    is_narrower = max(len(row.cells) for row in second) < len(first[0].cells)
    starts_to_count = any(
        all(_is_a_count(row.cell(index)) for row in about)
        and not any(_is_a_count(row.cell(index)) for row in first)
        for index in range(len(about[0].cells))
    )
    return is_narrower or starts_to_count


def _with_items(cells: set[str]) -> set[str]:
    items = {item.strip() for cell in cells for item in cell.replace(";", ",").split(",")}
    return (cells | items) - {""}


def _is_a_count(cell: str) -> bool:
    return is_number(before_a_remark(cell) or cell)


def check_second_table(grid: Grid, options: Options) -> None:
    """Ask about a second table, unless --line-roles has given its first line a role."""
    if not (second := split_in_two(grid)[1]):
        return
    if not any(second[0].line in lines for lines, _ in line_roles(options.line_roles)):
        span = f"{second[0].line}-{second[-1].line}"
        roles = LineRole.SKIP, LineRole.DATA
        ways = [with_line_roles(options.line_roles, [span], role) for role in roles]
        raise SeveralTables(f"lines {span}, from {excerpt(second[0])}, may be a second table", ways)


def side_table_start(grid: Grid) -> int:
    """Return the first column of a table beside an empty column, or 0 if there is none.

    Its rows must be about names or marks of the table to its left, with one row for each.
    """
    for start in range(3, grid.width - 1) if len(grid) < MOST_TYPED else ():
        if grid.column(start - 1).words or not (names := [*filter(None, grid.column(start).cells)]):
            continue
        known = _with_items({cell for row in grid for cell in row.cells[:start]})
        about = [
            row for row in grid if row.cell(start) in known and not is_number(row.cells[start])
        ]
        described = sum(len(row.cells) > start + 1 for row in about)
        if len(set(names)) == len(names) < 2 * described and described > 1:
            return start
    return 0


def without_side_table(grid: Grid, options: Options, read: Callable[[Grid], Graph]) -> Grid:
    """Return the grid without a table that stands beside the main one, if --roles skips it.

    If no roles are stated, ask. The main table is then tried with ``read``, to find roles to offer.
    """
    if options.format or options.columns or not (start := side_table_start(grid)):
        return grid
    left = with_cells(grid, [row.cells[:start] for row in grid])
    if options.roles:
        return left if {*column_roles(options.roles, grid.width)[start:]} == {Role.SKIP} else grid
    try:
        origin, others = read(left).origin, [Settings()]
    except Unclear as unclear:
        origin, others = unclear.sheet or Origin(roles=("person", "table")), unclear.suggestions
    ways = [stating(origin.roles, origin.header_rows) | own for own in others]
    for way in ways:
        way["roles"] = roles_setting([*column_roles(way["roles"], left.width), Role.SKIP])
    doubt = SeveralTables(f"the columns from {start + 1} on may be a second table", ways)
    roles = (*origin.roles, *[Role.SKIP.value] * (grid.width - len(origin.roles)))
    doubt.sheet = origin._replace(roles=roles, first_rows=tuple(row.cells for row in grid[:10]))
    raise doubt
