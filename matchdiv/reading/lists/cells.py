"""Splitting a file of bans, pins, capacities or history into cells, and its cells into names."""

import re
from collections.abc import Iterator, Sequence

from ...base.decoding import decode
from ...base.errors import InputError
from ...base.text import listed
from ..evidence.items import Lists, is_filler, separator_in
from ..formats.unread import is_zip
from ..options import Options
from ..recognise import grid_in
from ..sheets.frame import unframed
from ..sheets.grid import Grid, with_cells
from ..sheets.prose import unmarked
from ..sheets.replacements import replacements_in, with_replacements
from ..sheets.second_table import side_table_start, split_in_two
from ..sheets.workbook import SeveralSheets
from .names import Names

# How a line that was typed without a delimiter may end its first cell: "Gate: 2", "Ana -> Gate".
_UP_TO_A_MARK = r"^(.+?)(?:: | (?:[-–=→]|->) )"
_UP_TO_A_NUMBER = r"^(.+?)(?: ?[:=] ?| [-–] | )(?=\d+ *$)"
_TYPED = [re.compile(own, re.M) for own in (f"{_UP_TO_A_NUMBER}|{_UP_TO_A_MARK}", _UP_TO_A_MARK)]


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


def _ways_to_split(data: bytes, names: Names) -> Iterator[tuple[Grid, list[str]]]:
    """Yield a file's cells with their notes: as it is, and with lines such as "Gate: 2" split."""
    notes: list[str] = []
    try:
        yield grid_in(data, notes), notes
    except SeveralSheets as several:
        sheet = _sheet_with_the_list(data, several.names, names)
        notes.append(f"read from the sheet {sheet!r}")
        yield grid_in(data, notes, sheet), notes
    if not is_zip(data):
        decoding: list[str] = []
        text = decode(data, decoding)
        bare = "\n".join(map(unmarked, text.split("\n")))
        split = (typed.sub(lambda found: f"{found[1] or found[2]}\t", bare) for typed in _TYPED)
        for with_tabs in dict.fromkeys(split):
            if with_tabs != text:
                notes = list(decoding)
                yield grid_in(with_tabs.encode(), notes), notes


def _second_table(grid: Grid, names: Names, notes: list[str]) -> Grid | None:
    """Return the table below or beside the graph's own, if the list is in the graph's file."""
    if not any(set(top) <= set(grid.texts) for top in names.graph.origin.first_rows[:1]):
        return None
    first, below = split_in_two(grid)
    if below:
        notes.append(f"read from line {below[0].line} on, below the graph's own table")
        return grid.below(len(first))
    if start := side_table_start(grid):
        notes.append(f"read from column {start + 1} on, beside the graph's own table")
        return with_cells(grid, [row.cells[start:] for row in grid])
    return None


def grid_of_list(data: bytes, names: Names, replace: Sequence[str], notes: list[str]) -> Grid:
    """Return a list's cells, split in the way that shows the most names of the graph."""
    # A history was written with the replacements made, so names of the graph stay as they are.
    changes = {old: new for old, new in replacements_in(replace).items() if not names.vertices(old)}
    ways = [(with_replacements(g, changes, own), own) for g, own in _ways_to_split(data, names)]
    whole, own = max(ways, key=lambda way: (_names_in(way[0], names), -way[0].width))
    notes += own
    framing: list[str] = []
    grid, titles = unframed(whole, Options(header_rows=0), framing)
    if second := _second_table(grid, names, notes):
        return unframed(second, Options(header_rows=0), notes)[0]
    # A row that looks like a title is data if it holds a name of the graph.
    if named := [row.line for row in titles if count_names(row.cells, whole, names)]:
        notes += [f"line {row.line} skipped as a title" for row in titles if row.line < named[0]]
        return whole[whole.among(range(named[0], grid.lines[-1] + 1))]
    notes += framing
    return grid
