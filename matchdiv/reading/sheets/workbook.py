"""Reading one sheet of an .xlsx or .ods workbook into a grid, through calamine."""

import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from itertools import product
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from ...base.errors import InputError, nearest
from ...base.limits import MAX_FILE_BYTES, MAX_SHEET_CELLS
from ...base.text import counted, listed
from ...model.alternatives_table import ALTERNATIVE, SUMMARY_SHEET, VIEW_SHEETS
from ..evidence.answers import Answers
from ..evidence.headings import names_a_capacity, names_a_column, names_a_total
from ..evidence.table_rows import count_header_rows
from ..options import Options
from ..question import SeveralTables
from .faults import check_faults, take_faults, with_faults_as_text
from .frame import unframed
from .grid import Grid, grid_of

Span = tuple[tuple[int, int], tuple[int, int]]  # the row and column of two corners, from 0

_CELL_PLACE = re.compile(rb"""<(?:\w+:)?c\s[^>]*?\br=["']([A-Za-z]+)(\d+)["'][^>]*(?<!/)>""")
_ODS_PART = re.compile(rb"<table:(table|table-row|table-cell|covered-table-cell)([\s/][^>]*)?>")
_ODS_COUNT = re.compile(rb"""(repeated|rows-spanned|columns-spanned)=["'](\d{1,12})""")


class SeveralSheets(SeveralTables):
    def __init__(self, names: list[str]) -> None:
        cause = f"the workbook has the sheets {listed([repr(name) for name in names])}"
        super().__init__(f"{cause}; choose one with --sheet", [{"sheet": name} for name in names])
        self.names = names


def read_workbook(data: bytes, options: Options, notes: list[str]) -> Grid:
    try:
        data, ods_sheets = _prepared(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheet = book.get_sheet_by_name(name := _sheet_name(book, options.sheet))
        rows: list[list[Any]] = sheet.to_python()
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise InputError(f"the workbook is damaged or locked: {error}") from None
    if not rows or not sheet.start:
        raise InputError(f"the sheet {name!r} is empty")
    (top, left), faults = sheet.start, take_faults(rows)
    grid = grid_of(rows, top + 1, f"in the sheet {name!r}")
    check_faults(faults, sheet.start, grid, options)
    # calamine knows the merged cells of .xlsx files only.
    spans = ods_sheets[book.sheet_names.index(name)] if ods_sheets else sheet.merged_cell_ranges
    moved = [
        ((a - top, b - left), (c - top, d - left))
        for (a, b), (c, d) in spans or ()
        if (a, b) != (c, d)
    ]
    if moved and (count := _fill(rows, _in_the_data(moved, rows, top, grid, options))):
        notes.append(f"{counted(count, 'cell')} filled from merged cells")
        return grid_of(rows, top + 1, grid.source)
    return grid


def _in_the_data(
    spans: list[Span], rows: list[list[Any]], top: int, grid: Grid, options: Options
) -> Iterator[Span]:
    """Yield the merged ranges that hold data, leaving out titles, headings and row labels."""
    data, uses = unframed(grid, options, [])[0], Counter(cell for row in rows for cell in row)
    headed = options.header_rows
    headed = count_header_rows(data, Answers(options)) if headed is None else headed
    header, body = ({*(part.lines - top - 1).tolist()} for part in (data[:headed], data[headed:]))
    has_groups = any(row in header and last > column for (row, column), (_, last) in spans)
    for (row, column), end in spans:
        if (row in header or row in body) and 0 <= column < len(rows[0]):
            cell, is_wide = rows[row][column], end[1] > column
            is_heading = row in header and (has_groups or names_a_column(str(cell)))
            is_banner = uses[cell] == 1 and rows[row].count("") == len(rows[row]) - 1
            is_label = is_banner or names_a_total(str(cell)) or names_a_capacity(str(cell))
            if cell != "" and not is_heading and not (is_wide and is_label):
                yield (row, column), end


def _fill(rows: list[list[Any]], spans: Iterator[Span]) -> int:
    """Copy merged cells over their ranges, except into empty rows and columns. Count the copies."""
    used = [[any(c != "" for c in own) for own in way] for way in (rows, zip(*rows, strict=True))]
    count = 0
    for first, last in list(spans):
        ranges = (range(first[i], min(last[i] + 1, len(used[i]))) for i in (0, 1))
        for row, column in product(*ranges):
            if used[0][row] and used[1][column] and (row, column) != first:
                rows[row][column], count = rows[first[0]][first[1]], count + 1
    return count


def _pairs_of_view(book: CalamineWorkbook, name: str) -> set[tuple[str, ...]]:
    """Return the pairs in a table of alternatives, each after the heading of its column."""
    header, *rows = book.get_sheet_by_name(name).to_python()
    return {
        (str(heading), *sorted(map(str, (row[0], cell))))
        for row in rows
        for heading, cell in zip(header, row, strict=True)
        if cell != "" and ALTERNATIVE.fullmatch(str(heading))
    }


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
    views = [name for name in filled if name in VIEW_SHEETS.values()]
    if views and {*filled} <= {*views, SUMMARY_SHEET}:  # as --out writes a workbook
        if _pairs_of_view(book, views[0]) != _pairs_of_view(book, views[-1]):
            cause = f"the sheets {views[0]!r} and {views[-1]!r} hold different pairs"
            raise InputError(f"{cause}; delete the one that is out of date")
        return views[0]
    if len(filled) > 1:
        raise SeveralSheets(filled)
    if not filled:
        raise InputError("the workbook is empty")
    return filled[0]


def _prepared(data: bytes) -> tuple[bytes, list[list[Span]]]:
    """Return the workbook with its faults as text, and for .ods the merged cells of each sheet.

    The size is checked first, since calamine takes memory for the whole rectangle of a sheet.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_FILE_BYTES:
            limit = f"{MAX_FILE_BYTES >> 20} MB (unpacked)"
            raise InputError(f"the workbook is past the limit of {limit}")
        parts = {name: archive.read(name) for name in archive.namelist()}
    ods_sheets = _ods_spans(parts.get("content.xml", b""))
    cells = sum(map(_xlsx_cells, parts.values()))
    for spans in filter(None, ods_sheets):
        cells += (spans[-1][0][0] + 1) * max(column + 1 for (_, column), _ in spans)
    if cells > MAX_SHEET_CELLS:
        raise InputError(f"the sheets span {cells:,} cells, past the limit of {MAX_SHEET_CELLS:,}")
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, with_faults_as_text(content))
    return packed.getvalue(), ods_sheets


def _xlsx_cells(content: bytes) -> int:
    rows, letters = 0, set()
    for found in _CELL_PLACE.finditer(content):
        rows = max(rows, int(found[2][:12]))
        letters.add(found[1][:6].upper())
    widths = (sum((letter - 64) * 26**i for i, letter in enumerate(own[::-1])) for own in letters)
    return rows * max(widths, default=0)


def _ods_spans(content: bytes) -> list[list[Span]]:
    """Return, for each .ods sheet, the range that each filled cell covers (wider if merged)."""
    sheets: list[list[Span]] = []
    row = column = -1
    for found in _ODS_PART.finditer(content):
        attributes = found[2] or b""
        counts = {kind: int(count) for kind, count in _ODS_COUNT.findall(attributes)}
        if found[1] == b"table":
            sheets.append([])
            row = -1
        elif found[1] == b"table-row":
            row, column = row + counts.get(b"repeated", 1), -1
        else:
            column += counts.get(b"repeated", 1)
            if sheets and (b"value" in attributes or b"formula" in attributes):
                down = counts.get(b"rows-spanned", 1) - 1
                across = counts.get(b"columns-spanned", 1) - 1
                sheets[-1].append(((row, column), (row + down, column + across)))
    return sheets
