"""Reading cells as other text, as ``--replace OLD=NEW`` says, so that no file need be edited."""

import re
from collections.abc import Iterable, Mapping

from ...base.errors import InputError
from ...base.text import counted
from ..options import Options
from ..question import Settings
from .cells import is_date, is_number
from .grid import Grid, with_cells


def replacements_in(entries: Iterable[str]) -> dict[str, str]:
    """Return the new text for each old one, from entries such as "gate=Gate"."""
    return dict(entry.rpartition("=")[::2] for entry in entries)


def replacing(options: Options, changes: Mapping[str, str]) -> Settings:
    """Return the user's --replace setting, extended by these changes."""
    return {"replace": (*options.replace, *(f"{old}={new}" for old, new in changes.items()))}


def with_replacements(grid: Grid, changes: Mapping[str, str], notes: list[str]) -> Grid:
    """Replace whole cells, the lines of a cell, and its items: numbered, or between , ; | or /."""
    if not changes:
        return grid
    olds = "|".join(map(re.escape, sorted(changes, key=len, reverse=True)))
    item = re.compile(
        rf"(?m)(?:^|(?<=[,;|/])|(?<=[,;|/] )|(?<=\d[.)] ))(?:{olds})(?= ?[,;|/]| \d\d?[.)] |$)"
    )

    def replaced(cell: str, lines: str) -> str:
        if cell in changes or is_number(cell) or is_date(cell):  # 1,5 and 1/5/26 are no lists
            return changes.get(cell, lines)
        return item.sub(lambda found: changes[found[0]], lines)

    before = {cell: "\n".join(grid.lines_within.get(cell, [cell])) for cell in grid.texts}
    after = {cell: replaced(cell, lines) for cell, lines in before.items()}
    if not (count := sum(before[cell] != after[cell] for row in grid for cell in row.cells)):
        return grid
    notes.append(f"{counted(count, 'cell')} changed by --replace")
    rows = [[after[cell] for cell in row.cells] for row in grid]
    if not any(map(any, rows)):
        raise InputError("--replace leaves every cell blank")
    return with_cells(grid, rows)
