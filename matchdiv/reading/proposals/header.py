"""Setting a sheet's header apart, and finding the columns that ``--columns`` or ``--apart`` name.

The readings that are returned here skip every column, and have a note or a doubt on the header.
"""

import csv
from collections.abc import Sequence

from ...base.errors import InputError, nearest
from ..evidence.first_row import FirstRow
from ..evidence.sheet import Sheet
from ..options import Options
from ..question import Settings
from ..roles.reading import Reading
from ..sheets.grid import OUTLINE, Grid


def find_header(grid: Grid, names: Sequence[int], options: Options) -> Reading:
    """Set the header apart from the data. ``names`` are the columns that hold names."""
    if options.header_rows is not None or grid.separator == OUTLINE:
        return Reading(Sheet(grid, options.header_rows or 0, options))
    first = FirstRow(grid, names, options)
    reading = Reading(Sheet(grid, int(first.is_header is not False), options))
    shown = f"line {first.line} ({', '.join(filter(None, first.names))[:60]})"
    if first.is_header is None:
        cause = f"{shown} shares no name with another line, and may be a header or data"
        reading.doubt(cause, [{"header_rows": 1}, {"header_rows": 0}])
    elif first.is_header:
        reading.notes.append(f"{shown} taken as the header; --header-rows 0 reads it as data")
    elif not first.is_plainly_data:
        reading.notes.append(f"{shown} taken as data; --header-rows 1 reads it as the header")
    return reading


def column_named(sheet: Sheet, wanted: str, option: str) -> int:
    if len(indices := sheet.indices_of(wanted)) != 1:
        hint = nearest(wanted, sheet.header[:40])
        raise InputError(f"{option}: {wanted!r} is not one of the {sheet.width} columns; {hint}")
    return indices[0]


def chosen_columns(grid: Grid, options: Options) -> tuple[Reading, list[int]]:
    """Set the header apart, and return the indices of the columns that ``--columns`` names."""
    headed = Sheet(grid, options.header_rows or 1, options)
    names = [name.strip() for name in next(csv.reader([options.columns or ""]))]
    found = [column_named(headed, name, "--columns") for name in names]
    by_name = any(name != str(index + 1) for name, index in zip(names, found, strict=True))
    if len(set(found)) < len(found):
        raise InputError("--columns names a column twice")
    return Reading(headed) if by_name else find_header(grid, found[:2], options), found


def columns_setting(sheet: Sheet, *indices: int) -> Settings:
    """Return the setting that picks these columns: by heading, where that is unmistakable."""
    names = [sheet.heading(index) for index in indices]
    are_plain = all(
        name and len(name) < 30 and not name.isdecimal() and not set(name) & set(',"')
        for name in names
    )
    by_name = are_plain and all(sheet.header.count(name) == 1 for name in names)
    return {"columns": ",".join(names if by_name else (str(index + 1) for index in indices))}
