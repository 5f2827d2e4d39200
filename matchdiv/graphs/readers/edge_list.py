"""Edge lists: SNAP, KONECT, CSV and TSV."""

import re
from collections.abc import Iterator

from ...errors import InputError
from ...limits import check_size
from ...text import counted
from ..graph import Graph
from .draft import Draft, graph_from_names
from .headers import end_columns, names_a_column, reads_as_header
from .sheet import SPACES, Row, Sheet, is_number

_LONGEST_PREAMBLE = 6


def read_edge_list(sheet: Sheet, draft: Draft, format: str | None) -> Graph:
    kind = _read_comments(sheet.comments, draft) or f"edge list, separated by {sheet.separator}"
    if format != "csv-no-header":
        sheet.skip(_lines_above_header(sheet))
    return graph_from_names(draft, kind, _pairs(sheet, draft.notes, format))


def _read_comments(comments: list[str], draft: Draft) -> str | None:
    top = "\n".join(comments)
    if sizes := re.search(r"Nodes: (\d{1,30}) Edges: (\d{1,30})", top):
        check_size(int(sizes[1]), int(sizes[2]))
    konect = re.match(r"%\s*(bip|sym|asym)\b.*(?:\n%((?: +\d{1,30}){3}))?", top)
    if konect and konect[2]:
        edges, left, right = map(int, konect[2].split())
        check_size(left + right * (konect[1] == "bip"), edges)
    if re.search(r"^# Directed|^%\s*asym\b", top, re.MULTILINE):
        draft.notes.append("direction ignored")
    if konect and konect[1] == "bip":
        draft.bipartite = True
        draft.notes.append("'% bip' makes the two columns separate sides")
    return "edge list (KONECT)" if konect else "edge list (SNAP)" if sizes else None


def _lines_above_header(sheet: Sheet) -> int:
    """A title with a delimiter in it shows only by the unmistakable header below it."""
    for count, (_, cells) in enumerate(sheet.sample[:_LONGEST_PREAMBLE]):
        wordy = len(cells) > 1 and all(map(names_a_column, cells[:2]))
        elsewhere = {cell for row in sheet.sample if row.cells != cells for cell in row.cells}
        plain = wordy and "".join(cells[:2]).isalpha() and elsewhere.isdisjoint(cells[:2])
        if end_columns(cells) or plain:
            return count
    return 0


def _pairs(sheet: Sheet, notes: list[str], format: str | None) -> Iterator[tuple[str, str]]:
    top = sheet.sample[0]
    named = None if format == "csv-no-header" else end_columns(top.cells)
    # pandas and R write a first column of row numbers, which has no heading.
    indexed = not top.cells[0] and len(top.cells) >= 3
    columns = named or ((1, 2) if indexed else (0, 1))
    certain = bool(named) or indexed or format == "csv-header"
    suspected = format != "csv-no-header" and reads_as_header(top.cells, sheet.sample[1:])

    rows, width, recurs = sheet.rows(), len(top.cells), False
    if certain or suspected:
        next(rows)
    usual = max(width, sorted(len(row.cells) for row in sheet.sample)[len(sheet.sample) // 2])
    top_names = set(top.cells[:2])
    for row in rows:
        if (certain or suspected) and row.cells == top.cells:
            notes.append(f"line {row.line} skipped: it repeats the header")
            continue
        pair = _pair(row, columns, usual, sheet)
        recurs = recurs or (row is not top and not top_names.isdisjoint(pair))
        width = max(width, len(row.cells))
        yield pair

    shown = f"line {top.line} ({', '.join(top.cells[:2])[:60]})"
    if certain:
        notes.append(f"line {top.line} is the header")
    elif suspected and not recurs:
        notes.append(f"{shown} taken as the header; --format csv-no-header reads it as an edge")
    elif suspected:
        yield _pair(top, columns, usual, sheet)
    elif not recurs and format != "csv-no-header" and not all(map(is_number, top_names)):
        notes.append(f"{shown} taken as an edge; --format csv-header reads it as the header")
    if width > 2:
        notes.append(
            f"{counted(width - 2, 'further column')} ignored (weights too: every line is an edge)"
            + ("; --format table reads rows against columns" if suspected and not format else "")
        )


def _pair(row: Row, columns: tuple[int, int], usual: int, sheet: Sheet) -> tuple[str, str]:
    line, cells = row
    if len(cells) <= max(columns) or not (cells[columns[0]] and cells[columns[1]]):
        found = " ".join(cells).strip()[:40]
        raise InputError(
            f"line {line}: an edge needs two names separated by {sheet.separator}, not {found!r}"
        )
    if len(cells) > 2:
        if sheet.delimiter == SPACES and columns == (0, 1) and not is_number(cells[2]):
            raise InputError(
                f"line {line}: {cells[2][:40]!r} is no weight; "
                "put names with spaces in quotes, or separate them by commas or tabs"
            )
        if len(cells) > usual and not all(map(is_number, cells[2:])):
            raise InputError(
                f"line {line}: {len(cells)} cells where other lines have {usual}; "
                f"put names that contain {sheet.separator} in quotes"
            )
    return cells[columns[0]], cells[columns[1]]
