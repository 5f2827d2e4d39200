"""Recognising a file's format and reading its graph. Guesses and dropped data go into the notes."""

import gzip
import re
import sys
import zlib
from functools import cache, partial
from io import BufferedReader
from pathlib import Path
from typing import cast

from ..base.decoding import decode
from ..base.errors import InputError
from ..base.limits import MAX_EDGES, MAX_FILE_BYTES
from ..graphs.graph import Graph
from .builder import GraphBuilder
from .formats.dimacs import read_dimacs
from .formats.matrix_market import read_matrix_market
from .formats.pajek import read_pajek
from .formats.unread import is_zip, refuse_known_bytes, refuse_known_text
from .options import Options
from .proposals.choices import with_ranks_on_top
from .proposals.choose import read_grid, same_problem
from .proposals.pairs import is_an_edge_list
from .proposals.people import check_titles
from .question import Choice, Question, Settings, Unclear, tried
from .sheets.cells import is_number
from .sheets.delimited import read_delimited
from .sheets.faults import FaultyCell
from .sheets.frame import unframed
from .sheets.grid import SPACES, Grid
from .sheets.replacements import replacements_in, with_replacements
from .sheets.second_table import check_second_table, without_side_table
from .sheets.workbook import read_workbook
from .value_reader import ValueReader

_SIGNATURES = {
    "mtx": r"\s*%%?\s*MatrixMarket",
    "gexf": r"(?s)\s*(?:<[?!].*?>\s*){0,9}?<gexf",
    "graphml": r"\s*<(\?xml|!--|!DOCTYPE|graphml)",
    "gml": r'(?:\s|#[^\n]*|[a-z]\w*[ \t]+(?:"[^"]*"|[\d.]+))*+graph\s*\[',
    "dimacs": r"(?:\s|c(?:[^\w\n,;][^\n]*|c+)?\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s",
    "pajek": r"(?:\s|%[^\n]*|\*network[^\n]*)*+\*vertices\s+\d",
    "dot": r'(?s)(?:\s|(?://|#)[^\n]*|/\*.*?\*/)*+(?:strict\s+)?(?:di)?graph\s*(?:\w+|"[^"]*")?\s*\{',
    "json": r'\s*[\[{]\s*[\[{"]',
}
_BY_LINES = {"mtx": read_matrix_market, "dimacs": read_dimacs, "pajek": read_pajek}
_SPARE_LINES = 100_000  # for comments and headers
_HEADER_ROWS = {"csv-header": 1, "csv-no-header": 0}


def read_bytes(data: bytes | Grid, title: str, options: Options) -> Graph:
    """Return the graph in a file's bytes or a grid, or raise a ``Question`` if it is unclear."""

    def attempt(settings: Settings) -> Graph:
        try:
            return _read(data, title, options._replace(**settings))
        except FaultyCell as fault:  # only the user may say what an error cell means
            raise InputError(str(fault)) from None

    try:
        return _read(data, title, options)
    except Unclear as unclear:
        choices = [
            Choice(settings, graph.summary, graph.example, graph.origin)
            for settings, graph in tried(unclear, attempt, same_problem)
            if not isinstance(unclear, FaultyCell) or unclear.is_harmless_in(graph.origin)
        ]
        if choices or unclear.sheet:
            raise Question.of(str(unclear), choices, unclear.sheet) from unclear
        raise InputError(str(unclear)) from None


def _read(data: bytes | Grid, title: str, options: Options) -> Graph:
    notes: list[str] = []
    if options.header_rows is None:
        has_headings = not all(map(str.isdecimal, options.apart))
        options = options._replace(
            header_rows=_HEADER_ROWS.get(options.format or "", 1 if has_headings else None)
        )

    content = data if isinstance(data, Grid) else _content(data, options, notes)
    if isinstance(content, Grid):
        grid = with_replacements(content, replacements_in(options.replace), notes)
        return _read_sheet(grid, title, options, notes)
    builder = GraphBuilder(title, options, notes)
    text, format = content
    for key in ("columns", "yes", "no", "roles", "header_rows", "line_roles", "apart", "replace"):
        if getattr(options, key) not in (None, ()):
            raise InputError(f"--{key.replace('_', '-')} is for sheets, and this is {format}")
    if format in _BY_LINES:
        if (lines := text.count("\n")) > MAX_EDGES + _SPARE_LINES:
            raise InputError(f"{lines:,} lines are past the limit of {MAX_EDGES:,} edges")
        return _BY_LINES[format](text, builder)
    if format == "dot":
        from .formats.dot import read_dot

        return read_dot(text, builder)
    from .formats.networkx_files import READERS

    return READERS[format](text, builder)


def _read_sheet(whole: Grid, title: str, options: Options, notes: list[str]) -> Graph:
    grid, titles = unframed(whole, options, notes)
    check_titles(titles, grid, options)
    check_second_table(grid, options)
    grid = with_ranks_on_top(grid, options, notes)
    # Workbooks hold true numbers, and graph programs write no separator of thousands.
    is_numbered = is_number(grid.row(0).cells[0]) and grid.separator != "semicolons"
    is_edge_list = is_numbered or grid.separator == SPACES or is_an_edge_list(grid, options)
    points_may_group = bool(whole.separator and (options.decimal or not is_edge_list))

    def new_builder() -> GraphBuilder:
        builder = GraphBuilder(title, options, notes)
        builder.value_in = ValueReader(options, whole.clock_times, points_may_group)
        return builder

    read = partial(read_grid, options=options, new_builder=new_builder)
    return read(without_side_table(grid, options, read))


def _content(data: bytes, options: Options, notes: list[str]) -> Grid | tuple[str, str]:
    """Return a sheet's grid, or else the text of a graph format and that format's name."""
    refuse_known_bytes(data)
    if is_zip(data):
        if options.format in _SIGNATURES:
            raise InputError(f"this is a workbook, and not {options.format}")
        return read_workbook(data, options, notes)
    if options.sheet is not None:
        raise InputError("--sheet is for workbooks, and this is text")
    if not (text := decode(data, notes)).strip():
        raise InputError("the file is empty")
    if not (format := options.format):
        refuse_known_text(text)
        known = (name for name, start in _SIGNATURES.items() if re.match(f"(?i){start}", text))
        format = next(known, "")
    return (text, format) if format in _SIGNATURES else read_delimited(text, options, notes)


def grid_in(data: bytes, notes: list[str], sheet: str | None = None) -> Grid:
    """Return the cells of a list that goes with a graph, such as its bans."""
    content = _content(data, Options("csv-no-header", sheet=sheet), notes)
    assert isinstance(content, Grid)
    return content


def contents(path: Path) -> bytes:
    with path.open("rb") as file:
        return _unpacked(file)


@cache
def standard_input() -> bytes:
    if not sys.stdin or sys.stdin.isatty():
        raise InputError("nothing is piped to standard input")
    return _unpacked(cast(BufferedReader, sys.stdin.buffer))


def _unpacked(file: BufferedReader) -> bytes:
    source = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
    parts, size = [], 0
    try:
        while part := source.read(2**20):
            parts.append(part)
            if (size := size + len(part)) > MAX_FILE_BYTES:
                limit = f"{MAX_FILE_BYTES >> 20} MB (unpacked)"
                raise InputError(f"the file is past the limit of {limit}")
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise InputError("the gzip file is cut short or damaged") from None
    return b"".join(parts)
