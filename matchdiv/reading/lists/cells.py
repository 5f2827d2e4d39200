"""Splitting a file of bans, pins, capacities or history into cells, and its cells into names."""

import re
from collections.abc import Sequence

from ...base.decoding import decode
from ...base.errors import InputError
from ...base.text import listed
from ..evidence.items import Lists, is_filler, separator_in
from ..formats.unread import is_zip
from ..options import Options
from ..recognise import grid_in
from ..sheets.frame import unframed
from ..sheets.grid import Grid
from ..sheets.replacements import replacements_in, with_replacements
from ..sheets.workbook import SeveralSheets
from .names import Names

# The start of a line that was typed without a delimiter, such as "Gate: 2" or "Ana -> Gate".
_TYPED = re.compile(r"(?m)^(.+?)(?:(?: ?[:=] ?| [-–] | )(?=\d+ *$))|^(.+?)(?:: | (?:[-–=→]|->) )")


def items_in(cell: str, grid: Grid, names: Names) -> list[str]:
    """Return a cell's names. "Gate, Tea" is split if the graph has an item but not the whole."""
    if names.vertices(cell):
        return [cell]
    items = Lists([cell], separator_in([cell], grid), grid).items(cell)
    items = items if any(map(names.vertices, items)) else [cell]
    return [item for item in items if not is_filler(item)]


def count_names(cells: list[str], grid: Grid, names: Names) -> int:
    """Count the items in these cells that are names of the graph."""
    return sum(bool(names.vertices(own)) for cell in cells for own in items_in(cell, grid, names))


def _names_in(grid: Grid, names: Names) -> int:
    return sum(count_names(row.cells, grid, names) for row in grid.sample)


def _sheet_with_the_list(data: bytes, sheets: list[str], names: Names) -> str:
    """Return the one sheet of a workbook that has names of the graph, the graph's own aside."""
    graphs_cells = {cell for row in names.graph.origin.first_rows for cell in row}
    grids = {sheet: grid_in(data, [], sheet) for sheet in sheets}
    named = [
        sheet
        for sheet, grid in grids.items()
        if _names_in(grid, names)
        and not (names.graph.format.endswith(grid.source) and graphs_cells <= {*grid.texts})
    ]
    if not named:
        raise InputError("no sheet but the graph's own has names of the graph")
    if len(named) > 1:
        among = listed([repr(sheet) for sheet in named])
        raise InputError(f"{among} could each hold the list; save its sheet as a file of its own")
    return named[0]


def grid_of_list(data: bytes, names: Names, replace: Sequence[str], notes: list[str]) -> Grid:
    """Return a list's cells. Lines such as "Gate: 2" are split if that shows more names."""
    try:
        grids = [grid_in(data, notes)]
    except SeveralSheets as several:
        sheet = _sheet_with_the_list(data, several.names, names)
        notes.append(f"read from the sheet {sheet!r}")
        grids = [grid_in(data, notes, sheet)]
    if not is_zip(data) and _TYPED.search(text := decode(data, [])):
        grids.append(grid_in(_TYPED.sub("\\1\\2\t", text).encode(), []))
    # A history was written with the replacements made, so names of the graph stay as they are.
    changes = {old: new for old, new in replacements_in(replace).items() if not names.vertices(old)}
    whole = max(
        grids, key=lambda own: (_names_in(with_replacements(own, changes, []), names), -own.width)
    )
    whole = with_replacements(whole, changes, notes)
    framing: list[str] = []
    grid, titles = unframed(whole, Options(header_rows=0), framing)
    # A row that looks like a title is data if it holds a name of the graph.
    if named := [row.line for row in titles if count_names(row.cells, whole, names)]:
        notes += [f"line {row.line} skipped as a title" for row in titles if row.line < named[0]]
        return whole[whole.among(range(named[0], grid.lines[-1] + 1))]
    notes += framing
    return grid
