"""Graph files, recognised by their content. Whatever is guessed or dropped goes into the notes."""

import gzip
import re
import zlib
from pathlib import Path

from ..base.decoding import decode
from ..base.errors import InputError
from ..base.limits import MAX_EDGES, MAX_FILE_BYTES
from ..graphs.graph import Graph
from .builder import GraphBuilder
from .formats.matrix_market import read_dimacs, read_matrix_market
from .layouts.pairs import read_edge_list
from .layouts.table import read_table
from .layouts.table_parts import looks_like_table, looks_like_table_of_values
from .sheets.delimited import Sheet

_SIGNATURES = {
    "mtx": r"\s*%%?\s*MatrixMarket",
    "graphml": r"\s*<(\?xml|!--|!DOCTYPE|graphml)",
    "gml": r'(?:\s|#[^\n]*|\w+[ \t]+(?:"[^"]*"|[\d.]+))*+graph\s*\[',
    "dimacs": r"(?:\s|c(?:[ \t][^\n]*)?\n)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s",
}
_SPARE_LINES = 100_000  # for comments and headers


def read_file(path: Path, format: str | None, bipartite: bool, values: str | None) -> Graph:
    return read_bytes(contents(path), path.name, format, bipartite, values)


def read_bytes(
    data: bytes,
    title: str,
    format: str | None = None,
    bipartite: bool = False,
    values: str | None = None,
) -> Graph:
    builder = GraphBuilder(title, bipartite, values)
    text = decode(data, builder.notes)
    if not text.strip():
        raise InputError("the file is empty")
    if not format and re.match(r'\s*[\[{]\s*[\[{"]', text):
        raise InputError("this looks like JSON, which is not read; save the pairs as CSV")
    format = format or next(
        (name for name, start in _SIGNATURES.items() if re.match(start, text, re.IGNORECASE)), None
    )
    if format in ("graphml", "gml"):
        from .formats.networkx_files import read_gml, read_graphml

        return (read_gml if format == "gml" else read_graphml)(text, builder)
    if (lines := text.count("\n")) > MAX_EDGES + _SPARE_LINES:
        raise InputError(f"{lines:,} lines are past the limit of {MAX_EDGES:,} edges")
    if format in ("mtx", "dimacs"):
        return (read_dimacs if format == "dimacs" else read_matrix_market)(text, builder)
    sheet = Sheet(text, format, builder.notes, weights=bool(values))
    is_table = looks_like_table_of_values if values else looks_like_table
    if format == "table" or (format is None and is_table(sheet)):
        return read_table(sheet, builder)
    return read_edge_list(sheet, builder, format)


def contents(path: Path) -> bytes:
    too_large = InputError(f"the file is past the limit of {MAX_FILE_BYTES >> 20} MB (unpacked)")
    if path.stat().st_size > MAX_FILE_BYTES:
        raise too_large
    with path.open("rb") as file:
        source = gzip.GzipFile(fileobj=file) if file.peek(2).startswith(b"\x1f\x8b") else file
        parts, size = [], 0
        try:
            while part := source.read(2**20):
                parts.append(part)
                if (size := size + len(part)) > MAX_FILE_BYTES:
                    raise too_large
        except (EOFError, zlib.error, gzip.BadGzipFile):
            raise InputError("the gzip file is cut short or damaged") from None
    return b"".join(parts)
