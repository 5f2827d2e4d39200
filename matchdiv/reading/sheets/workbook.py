"""A sheet of an .xlsx or .ods workbook as a grid, through calamine."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import datetime, time

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ...base.errors import InputError, nearest
from ...base.limits import MAX_FILE_BYTES, MAX_SHEET_CELLS
from ...base.text import listed
from ..question import Unclear
from .grid import Grid, GridMaker

_CELL_PLACE = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([\s/][^>]*)?>")
_REPEATED = re.compile(rb"""-repeated=["'](\d{1,12})""")


def read_workbook(data: bytes, wanted: str | None) -> Grid:
    try:
        _check_sizes(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        name = _sheet_name(book, wanted)
        sheet = book.get_sheet_by_name(name)
        rows = [[_text(cell) for cell in row] for row in sheet.to_python()]
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(f"the workbook is damaged or locked: {error}") from None
    if not rows or not sheet.start:
        raise InputError(f"the sheet {name!r} is empty")
    maker, first = GridMaker(), sheet.start[0] + 1
    maker.add(rows, range(first, first + len(rows)))
    return maker.finish(f"in the sheet {name!r}")


def _sheet_name(book: CalamineWorkbook, wanted: str | None) -> str:
    sheets = [sheet for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    names = [sheet.name for sheet in sheets]
    if wanted is not None:
        known = {str(number): name for number, name in enumerate(names, 1)}
        known |= {name.casefold(): name for name in names}
        if wanted.casefold() not in known:
            raise InputError(f"there is no sheet {wanted!r}: {nearest(wanted, names)}")
        return known[wanted.casefold()]
    shown = (sheet.name for sheet in sheets if sheet.visible == SheetVisibleEnum.Visible)
    filled = [name for name in shown if book.get_sheet_by_name(name).height]
    if len(filled) > 1:
        cause = f"the workbook has the sheets {listed([repr(name) for name in filled])}"
        raise Unclear(cause, [{"sheet": name} for name in filled])
    if not filled:
        raise InputError("the workbook is empty")
    return filled[0]


def _text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.15g}"  # as many digits as a spreadsheet has
    if isinstance(cell, time | datetime) and not cell.second:
        return str(cell)[:-3]
    return str(cell)


def _check_sizes(data: bytes) -> None:
    """calamine takes memory for the whole rectangle of a sheet, however little is in it."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES:
            raise InputError(
                f"the workbook is past the limit of {MAX_FILE_BYTES >> 20} MB (unpacked)"
            )
        cells = 0
        for part in archive.infolist():
            content = archive.read(part)  # which also shows that the stated size is true
            cells += sum(_ods_cells(content)) + _xlsx_cells(content)
    if cells > MAX_SHEET_CELLS:
        raise InputError(f"the sheets span {cells:,} cells, past the limit of {MAX_SHEET_CELLS:,}")


def _xlsx_cells(content: bytes) -> int:
    rows, letters = 0, set()
    for found in _CELL_PLACE.finditer(content):
        rows = max(rows, int(found[2][:12]))
        letters.add(found[1][:6].upper())
    widths = (sum((letter - 64) * 26**i for i, letter in enumerate(own[::-1])) for own in letters)
    return rows * max(widths, default=0)


def _ods_cells(content: bytes) -> Iterator[int]:
    """For each sheet. Only a cell with a value counts, as empty ones are repeated to the edge."""
    row = column = height = width = 0
    for found in _ODS_PART.finditer(content):
        attributes = found[2] or b""
        times = int(repeated[1]) if (repeated := _REPEATED.search(attributes)) else 1
        if found[1] == b"table":
            yield height * width
            row = height = width = 0
        elif found[1] == b"table-row":
            row, column = row + times, 0
        else:
            column += times
            if b"value" in attributes or b"formula" in attributes:
                height, width = row, max(width, column)
    yield height * width
