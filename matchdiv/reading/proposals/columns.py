"""Picking columns by heading or by number, as ``--columns`` and ``--apart`` do."""

import csv

from ...base.errors import InputError, nearest
from ..evidence.sheet import Sheet
from ..options import Options
from ..question import Settings
from ..sheets.grid import Grid
from .proposal import Header, find_header


def column_named(sheet: Sheet, wanted: str, option: str) -> int:
    if len(indices := sheet.indices_of(wanted)) != 1:
        hint = nearest(wanted, sheet.header[:40])
        raise InputError(f"{option}: {wanted!r} is not one of the {sheet.width} columns; {hint}")
    return indices[0]


def chosen_columns(grid: Grid, options: Options) -> tuple[Header, list[int]]:
    """Return the header, and the indices of the columns that ``--columns`` names."""
    headed = Sheet(grid, options.header_rows or 1, options)
    names = [name.strip() for name in next(csv.reader([options.columns or ""]))]
    found = [column_named(headed, name, "--columns") for name in names]
    by_name = any(name != str(index + 1) for name, index in zip(names, found, strict=True))
    if len(set(found)) < len(found):
        raise InputError("--columns names a column twice")
    return Header(headed) if by_name else find_header(grid, found[:2], options), found


def columns_setting(sheet: Sheet, *indices: int) -> Settings:
    """Return the setting that picks these columns: by heading, where that is unmistakable."""
    names = [sheet.heading(index) for index in indices]
    are_plain = all(
        name and len(name) < 30 and not name.isdecimal() and not set(name) & set(',"')
        for name in names
    )
    by_name = are_plain and all(sheet.header.count(name) == 1 for name in names)
    return {"columns": ",".join(names if by_name else (str(index + 1) for index in indices))}
