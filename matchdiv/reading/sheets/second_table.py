"""Noticing a second table below the first, such as the posts' capacities or a key to the marks."""

from itertools import pairwise

from ...model.roles import LineRole, line_roles
from ..options import Options
from ..question import SeveralTables, with_line_roles
from .cells import before_a_remark, is_number
from .frame import excerpt
from .grid import Grid, Row
from .prose import MOST_TYPED


def split_in_two(grid: Grid) -> tuple[list[Row], list[Row]]:
    """Return the rows of the first table, and those of the second if there is one."""
    rows = list(grid) if len(grid) < MOST_TYPED else []
    for index, (above, row) in enumerate(pairwise(rows), 1):
        if row.line > above.line + 1 and _describes(rows[index:], rows[:index]):
            return rows[:index], rows[index:]
    return rows, []


def _describes(second: list[Row], first: list[Row]) -> bool:
    """Tell whether later rows have another shape, and start with what earlier ones have inside."""
    inner = {cell for row in first for cell in row.cells[1:]}
    inner |= {item.strip() for cell in inner for item in cell.replace(";", ",").split(",")}
    labels = {row.cells[0] for row in first}
    about = [row for row in second if row.cells[0] in inner - labels - {""}]
    if len(first) < 3 or len(second) < 2 or 2 * len(about) < len(second):
        return False
    if any(is_number(row.cells[0]) or len(row.cells) < 2 for row in about):
        return False
    is_narrower = max(len(row.cells) for row in second) < len(first[0].cells)
    starts_to_count = any(
        all(_is_a_count(row.cell(index)) for row in about)
        and not any(_is_a_count(row.cell(index)) for row in first)
        for index in range(1, len(about[0].cells))
    )
    return labels.isdisjoint(inner - {""}) and (is_narrower or starts_to_count)


def _is_a_count(cell: str) -> bool:
    return is_number(before_a_remark(cell) or cell)


def check_second_table(grid: Grid, options: Options) -> None:
    """Ask about a second table, unless --line-roles has given its first line a role."""
    if not (second := split_in_two(grid)[1]):
        return
    if not any(second[0].line in lines for lines, _ in line_roles(options.line_roles)):
        span = f"{second[0].line}-{second[-1].line}"
        ways = [with_line_roles(options, [span], role) for role in (LineRole.SKIP, LineRole.DATA)]
        raise SeveralTables(f"lines {span}, from {excerpt(second[0])}, may be a second table", ways)
