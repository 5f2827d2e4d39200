"""Tables of rows against columns, in which a mark or a count is an edge."""

import numpy as np

from ...errors import InputError
from ..graph import Graph
from .draft import Draft
from .headers import end_columns, names_a_weight
from .sheet import SPACES, Row, Sheet, is_number

_YES = {"1", "x", "×", "y", "yes", "true", "✓", "✔", "*", "+"}
_NO = {"0", "", "-", "–", "—", ".", "n", "no", "false", "na", "n/a", "nan"}
_TOTALS = {"total", "totals", "sum", "grand total"}


def _mark(cell: str) -> bool | None:
    word = cell.lower()
    if word in _YES or word in _NO:
        return word in _YES
    return float(cell.replace(",", ".")) != 0 if is_number(cell) else None


def _is_unlabelled(sheet: Sheet) -> bool:
    cells = {cell for row in sheet.sample for cell in row.cells}
    return len(sheet.sample[0].cells) > 2 and cells <= {"0", "1"}


def looks_like_table(sheet: Sheet) -> bool:
    header, *body = (row.cells for row in sheet.sample)
    if not body or end_columns(header) or any(c.startswith("%") for c in sheet.comments):
        return False
    if _is_unlabelled(sheet):
        return True
    seconds = [cells[1] if len(cells) > 1 else "" for cells in body]
    if sum(_mark(cell) is not None for cell in seconds) < 0.6 * len(body):
        return False
    if not header[0]:
        return True
    marks = [cell.lower() for cells in body for cell in cells[1:]]
    plain = sum(mark in _YES or mark in _NO for mark in marks) >= 0.9 * len(marks)
    if len(header) == 2:
        return plain and "" in seconds and "x" in marks and _mark(header[1]) is None
    if all(map(is_number, header[:2])) or any(map(names_a_weight, header[2:3])):
        return False
    if all(_mark(cell) is not None for cell in header[1:]):  # numbered columns, or no header
        return plain and len(set(header[1:])) == len(header) - 1
    return plain or len({cells[0] for cells in body}) == len(body)


def read_table(sheet: Sheet, draft: Draft) -> Graph:
    rows, header = sheet.rows(), sheet.sample[0]
    widths = {len(row.cells) for row in sheet.sample[1:]}
    if _is_unlabelled(sheet):
        draft.notes.append("the table has no labels, so rows and columns are numbered from 1")
        labels = [str(i + 1) for i in range(len(header.cells))]
        rows = (Row(row.line, [str(i + 1), *row.cells]) for i, row in enumerate(rows))
    else:
        # R writes no corner cell.
        cornerless = header.cells[0] and widths == {len(header.cells) + 1}
        labels = next(rows).cells[0 if cornerless else 1 :]
    if labels and labels[-1].lower() in _TOTALS:
        draft.notes.append(f"column {labels[-1]!r} ignored")
    kept = len(labels) - (bool(labels) and labels[-1].lower() in _TOTALS)
    columns: dict[str, int] = {}
    for label in filter(None, labels[:kept]):
        _enter(columns, label, header.line)

    names: dict[str, int] = {}
    counts = False
    for line, (name, *cells) in rows:
        if name.lower() in _TOTALS:
            draft.notes.append(f"line {line} ({name!r}) ignored")
            continue
        if len(cells) > len(labels) or (sheet.delimiter == SPACES and len(cells) < len(labels)):
            raise InputError(f"line {line}: {len(cells)} cells under {len(labels)} column names")
        number = _enter(names, name, line)
        for label, cell in zip(labels[:kept], cells, strict=False):
            if (mark := _mark(cell)) is None or (mark and not label):
                raise InputError(
                    f"line {line}, column {label!r}: {cell[:40]!r} "
                    + ("is no number, x or blank" if label else "stands under no column name")
                    + "; --format csv reads the file as an edge list"
                )
            if mark:
                draft.add(number, columns[label])
                counts = counts or cell.lower() not in _YES
    if counts:
        draft.notes.append("counts ignored: every cell but 0 and blank is an edge")
    return _as_graph(draft, f"table, separated by {sheet.separator}", list(names), list(columns))


def _enter(numbers: dict[str, int], name: str, line: int) -> int:
    if not name or name in numbers:
        problem = f"the name {name!r} is used twice" if name else "the row has no name"
        raise InputError(f"line {line}: {problem}; --format csv reads the file as an edge list")
    return numbers.setdefault(name, len(numbers))


def _as_graph(draft: Draft, format: str, rows: list[str], columns: list[str]) -> Graph:
    if rows and rows == columns and not draft.bipartite and not rows[0].isdigit():
        keys = [np.sort(draft.pairs @ weights) for weights in ([len(rows), 1], [1, len(rows)])]
        if np.array_equal(keys[0], keys[1]):
            draft.notes.append(
                "the table is symmetric with the same names both ways, and was read as one graph; "
                "--bipartite reads rows against columns"
            )
            return draft.one_sided(format, len(rows), rows)
    draft.notes.append("read as rows against columns; --format csv reads it as an edge list")
    return draft.two_sided(format, len(rows), len(columns), rows + columns)
