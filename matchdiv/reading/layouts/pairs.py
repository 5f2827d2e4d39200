"""Edge lists: SNAP, KONECT, CSV and TSV."""

import re
from collections.abc import Iterator

from ...base.errors import InputError
from ...base.limits import check_size
from ...base.text import counted
from ...graphs.graph import Graph
from ..builder import GraphBuilder, NamedPair, graph_from_names
from ..sheets.cells import is_value
from ..sheets.delimited import SPACES, Row, Sheet, is_number
from ..sheets.early_counts import check_counts
from ..sheets.headings import (
    counts_rows,
    end_columns,
    names_a_column,
    reads_as_header,
    value_column,
)

Pair = tuple[str, str]

_LONGEST_PREAMBLE = 6
_ROW_NUMBERS = ("", "#", "id", "no", "no.", "nr", "nr.", "index")
_WHOLE_FLOAT = re.compile(r"(\d+)\.0+")


def read_edge_list(sheet: Sheet, builder: GraphBuilder, format: str | None) -> Graph:
    kind, declared = _read_comments(sheet.comments, builder)
    if format != "csv-no-header":
        sheet.skip(_lines_above_header(sheet))
    pairs = _counted(_pairs(sheet, builder, format), declared, builder.notes)
    return graph_from_names(builder, kind or f"edge list, separated by {sheet.separator}", pairs)


def _read_comments(comments: list[str], builder: GraphBuilder) -> tuple[str | None, int]:
    """The format that they show, and the number of edges that they declare."""
    top, kind, vertices, edges = "\n".join(comments), None, 0, 0
    if snap := re.search(r"Nodes: (\d{1,30}) Edges: (\d{1,30})", top):
        kind, vertices, edges = "edge list (SNAP)", int(snap[1]), int(snap[2])
    if konect := re.match(r"%\s*(bip|sym|asym)\b.*(?:\n%((?: +\d{1,30}){3}))?", top):
        edges, left, right = map(int, (konect[2] or "0 0 0").split())
        kind, vertices = "edge list (KONECT)", left + right * (konect[1] == "bip")
        if konect[1] == "bip":
            builder.bipartite = True
            builder.notes.append("'% bip' makes the two columns separate sides")
    check_size(vertices, edges)
    if re.search(r"^# Directed|^%\s*asym\b", top, re.MULTILINE):
        builder.notes.append("direction ignored")
    return kind, edges


def _counted(pairs: Iterator[NamedPair], declared: int, notes: list[str]) -> Iterator[NamedPair]:
    found, first = 0, ("", "")
    for found, pair in enumerate(pairs, 1):
        first = pair[:2] if found == 1 else first
        yield pair
    if found < declared:
        notes.append(
            f"the header declares {declared:,} edges and the file has {found:,}: cut short?"
        )
    if found > 3 and first[0].isdigit() and first[1] == str(found - 1):
        notes.append(
            f"the first edge, {' '.join(first)}, may be the sizes; --format csv-header skips it"
        )


def _lines_above_header(sheet: Sheet) -> int:
    """A title with a delimiter in it shows only by the unmistakable header below it."""
    rows = sheet.sample
    for count, (line, cells) in enumerate(rows[:_LONGEST_PREAMBLE]):
        wordy = len(cells) > 1 and all(map(names_a_column, cells[:2]))
        elsewhere = {cell for row in rows if row.cells != cells for cell in row.cells}
        plain = wordy and not re.search(r"\d", "".join(cells)) and elsewhere.isdisjoint(cells[:2])
        set_off = not count or line > rows[count - 1].line + 1 or cells[0].islower()
        if end_columns(cells) or (plain and set_off):
            return count
    return 0


def _numbered_header(sheet: Sheet) -> list[str] | None:
    """The header, if the first column only numbers the rows."""
    header, *body = (row.cells for row in sheet.sample)
    numbered = counts_rows([cells[0] for cells in body])
    if body and numbered and {len(cells) for cells in body} == {len(header) + 1}:
        return None if is_number(header[0]) else ["", *header]  # R writes no heading for it
    if len(header) < 3 or header[0].lower() not in _ROW_NUMBERS:
        return None
    third_is_name = names_a_column(header[2]) or not any(is_number(c[-1]) for c in body)
    return header if not header[0] or (numbered and third_is_name) else None


class _Verdicts:
    """A single further column may say whether the pair is possible at all."""

    def __init__(self) -> None:
        self._refused = self._weightless = 0

    def refuses(self, further: list[str]) -> bool:
        if len(further) != 1:
            return False
        self._weightless += further[0] in ("0", "0.0")
        refused = further[0].lower() in ("no", "false", "nein", "falsch", "non", "faux")
        self._refused += refused
        return refused

    def notes(self) -> list[str]:
        found = {"dropped for saying no": self._refused, "kept despite weight 0": self._weightless}
        return [f"{counted(count, 'line')} {what}" for what, count in found.items() if count]


def _pairs(sheet: Sheet, builder: GraphBuilder, format: str | None) -> Iterator[NamedPair]:
    notes = builder.notes
    top, may_have_header = sheet.sample[0], format != "csv-no-header"
    numbered = _numbered_header(sheet) if may_have_header else None
    named = end_columns(numbered or top.cells) if may_have_header else None
    columns = named or ((1, 2) if numbered else (0, 1))
    certain = bool(named or numbered) or format == "csv-header"
    suspected = may_have_header and reads_as_header(top.cells, sheet.sample[1:])

    check_counts(sheet, certain or suspected, columns, builder.bipartite)
    rows, width, recurs = sheet.rows(), len(top.cells), False
    if certain or suspected:
        next(rows)
    usual = max(width, sorted(len(row.cells) for row in sheet.sample)[len(sheet.sample) // 2])
    top_names, verdicts = set(top.cells[:2]), _Verdicts()
    header = (numbered or top.cells) if certain or suspected else []
    valued = value_column(header, columns, builder.values) if builder.values else None

    def value_in(row: Row) -> float | None:
        if valued is None:
            return None
        if sheet.delimiter == "," and len(row.cells) > max(len(header), valued + 1) and header:
            raise InputError(f"line {row.line}: more cells than the header; is a comma a point?")
        return builder.value_in("".join(row.cells[valued : valued + 1]), row.line)

    for row in rows:
        if (certain or suspected) and row.cells == top.cells:
            notes.append(f"line {row.line} skipped: it repeats the header")
            continue
        pair = _pair(row, columns, usual, sheet)
        recurs = recurs or (row is not top and not top_names.isdisjoint(pair))
        width = max(width, len(row.cells))
        if builder.values or not verdicts.refuses(row.cells[max(columns) + 1 :]):
            yield *pair, value_in(row)

    notes += verdicts.notes()
    shown = f"line {top.line} ({', '.join(top.cells[:2])[:60]})"
    if certain:
        notes.append(
            f"line {top.line} is the header; columns {columns[0] + 1} and {columns[1] + 1} are read"
        )
    elif suspected and not recurs:
        notes.append(f"{shown} taken as the header; --format csv-no-header reads it as an edge")
    elif suspected or (may_have_header and not recurs and not all(map(is_number, top_names))):
        notes.append(f"{shown} taken as an edge; --format csv-header reads it as the header")
        if suspected:
            yield *_pair(top, columns, usual, sheet), value_in(top)
    if valued is not None:
        heading = "".join(f" ({cell})" for cell in header[valued : valued + 1])
        notes.append(f"column {valued + 1}{heading} has the {builder.values}s")
    elif width > 2:
        could_be_table = not format and not named and not is_number(top.cells[0])
        notes.append(
            f"{counted(width - 2, 'further column')} ignored, as weights are without --values"
            + "; --format table reads rows against columns" * could_be_table
        )


def _name(cell: str) -> str:
    """pandas writes 2 as 2.0 in a column that had a gap."""
    return whole[1] if "." in cell and (whole := _WHOLE_FLOAT.fullmatch(cell)) else cell


def _pair(row: Row, columns: tuple[int, int], usual: int, sheet: Sheet) -> Pair:
    line, cells = row
    if len(cells) <= max(columns) or not (cells[columns[0]] and cells[columns[1]]):
        found = " ".join(cells).strip()[:40]
        raise InputError(
            f"line {line}: an edge needs two names separated by {sheet.separator}, not {found!r}"
        )
    if len(cells) > 2:
        if sheet.delimiter == SPACES and columns == (0, 1) and not is_value(cells[2]):
            raise InputError(
                f"line {line}: {cells[2][:40]!r} is no weight; "
                "put names with spaces in quotes, or separate them by commas or tabs"
            )
        if len(cells) > usual and not all(map(is_value, cells[2:])):
            raise InputError(
                f"line {line}: {len(cells)} cells where other lines have {usual}; "
                f"put names that contain {sheet.separator} in quotes"
            )
    return _name(cells[columns[0]]), _name(cells[columns[1]])
