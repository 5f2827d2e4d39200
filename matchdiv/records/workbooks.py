"""Writing an .xlsx workbook, through XlsxWriter. Text is always stored as text."""

import io
from collections.abc import Mapping, Sequence
from pathlib import Path

from xlsxwriter import Workbook

from ..base.errors import InputError
from ..base.files import atomic_writer

Sheet = Sequence[Sequence[str | float]]  # a header, and rows
_WIDTHS = (10, 50)  # the least and the greatest width of a column, in characters


def write_workbook(path: Path, sheets: Mapping[str, Sheet]) -> None:
    packed = io.BytesIO()
    with Workbook(packed, {"in_memory": True}) as book:
        bold = book.add_format({"bold": True, "bottom": 1})
        for name, rows in sheets.items():
            sheet, widths = book.add_worksheet(name), dict[int, int]()
            sheet.freeze_panes(1, 0)
            for line, row in enumerate(rows):
                for column, cell in enumerate(row):
                    # Its write() would turn "=1+1" into a formula, and "http://…" into a link.
                    write = sheet.write_string if isinstance(cell, str) else sheet.write_number
                    if cell != "" and write(line, column, cell, None if line else bold):
                        raise InputError(f"cannot write {path}: too large for a workbook; use .csv")
                    if row[1:]:  # a sentence alone runs on into the empty cells
                        widths[column] = max(widths.get(column, _WIDTHS[0]), len(str(cell)) + 2)
            for column, width in widths.items():
                sheet.set_column(column, column, min(width, _WIDTHS[1]))
    with atomic_writer(path) as file:
        file.write(packed.getvalue())
