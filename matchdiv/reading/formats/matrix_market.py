"""The Matrix Market format. Unlike SciPy's reader, this one names the line of each error."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from math import nan

from ...base.errors import InputError
from ...base.limits import check_size
from ...graphs.graph import Graph
from ...graphs.origin import Origin
from ..builder import GraphBuilder
from ..sheets.cells import is_number, value_of
from .numbered import Lines, count_mismatch, position, whole_numbers, word_lines

_FORTRAN_EXPONENT = re.compile(r"(?<=[\d.])[dD](?=[-+]?\d)")
Entries = Iterator[tuple[int, int, int, str]]  # line, row, column, value


def read_matrix_market(text: str, builder: GraphBuilder) -> Graph:
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    if not banner or "matrixmarket" not in "".join(banner[:2]):  # only under --format mtx
        top = [words for _, words in islice(word_lines(text, "%"), 2)]
        field = "real" if top and len(top[-1]) > 2 else "pattern"
        banner = ["%%matrixmarket", "matrix", "coordinate", field, "general"]
    text = _FORTRAN_EXPONENT.sub("e", text) if re.search(r"\d[dD]", text[-2000:]) else text
    if "matrix" not in banner or len(banner) < 5 or banner[-3] not in ("coordinate", "array"):
        raise InputError("line 1: expected '%%MatrixMarket matrix coordinate|array FIELD SYMMETRY'")
    layout, field, symmetry = banner[-3:]
    if symmetry not in ("general", "symmetric", "skew-symmetric", "hermitian"):
        raise InputError(f"line 1: unknown symmetry {symmetry!r}")
    lines, mirrored, dense = word_lines(text, "%"), symmetry != "general", layout == "array"
    line, words = next(lines, (2, []))
    if not dense and (sizes := _commented_sizes(text, words)):
        builder.notes.append("the sizes were taken from a comment")
        lines, words = chain([(line, words)], lines), sizes
    rows, columns, *declared = whole_numbers(line, words, 2 if dense else 3, "the matrix's sizes")
    one_graph = (mirrored and not builder.bipartite) or builder.options.one_graph
    check_size(rows if one_graph else rows + columns, sum(declared))
    if (mirrored or one_graph) and rows != columns:
        raise InputError(f"line {line}: one graph needs a square matrix")

    if builder.values and field in ("pattern", "complex"):
        raise InputError(f"line 1: a {field} matrix has no real numbers for --values")

    if dense:
        entries = _array_entries(lines, rows, columns, symmetry, zeros=bool(builder.values))
    else:
        entries = _coordinate_entries(lines, rows, columns, declared[0])
    sign = -1 if symmetry == "skew-symmetric" else 1
    for line, row, column, cell in entries:
        value = builder.value_in(cell, line) if builder.values else nan
        builder.add(row, column, value)
        if mirrored and not one_graph and row != column:
            builder.add(column, row, sign * value)
    if field != "pattern" and not builder.values:
        builder.ignore_numbers(f"values ignored: zeros are {'no edges' if dense else 'edges too'}")
    if one_graph and mirrored:
        builder.notes.append(f"{symmetry}, so read as one graph; --bipartite: rows against columns")
    if one_graph:
        return builder.one_sided("Matrix Market", rows)
    if rows == columns and not (mirrored or dense):
        builder.notes.append("general, so read as rows against columns; --one-graph: one graph")
    builder.origin = Origin((("row", "rows"), ("column", "columns")))
    return builder.two_sided("Matrix Market", rows, columns)


def _commented_sizes(text: str, first: list[str]) -> list[str] | None:
    """Return the sizes from a comment such as "% 3 4 7", if the usual line of sizes is missing."""
    found = re.search(r"^%\s*(\d{1,12}) +(\d{1,12}) +(\d{1,12})\s*$", text[:10_000], re.MULTILINE)
    if not found:
        return None
    count, sizes = sum(1 for _ in word_lines(text, "%")), list(found.groups())
    if first[2:] == [str(count - 1)] or str(count) not in (sizes[0], sizes[2]):
        return None
    return sizes if sizes[2] == str(count) else [*sizes[1:], sizes[0]]


def _coordinate_entries(lines: Lines, rows: int, columns: int, declared: int) -> Entries:
    found = 0
    for line, words in lines:
        if (found := found + 1) > declared:
            raise InputError(f"line {line}: the header declares only {declared:,} entries")
        yield line, *position(line, words, rows, columns), "".join(words[2:3])
    if found != declared:
        raise count_mismatch(declared, found)


def _array_entries(lines: Lines, rows: int, columns: int, symmetry: str, zeros: bool) -> Entries:
    """Yield a dense matrix column by column: only its lower triangle, unless it is general."""
    skew = 1 if symmetry == "skew-symmetric" else 0  # such a matrix leaves out its diagonal
    declared = rows * columns if symmetry == "general" else rows * (rows + 1 - 2 * skew) // 2
    row, column, found = skew, 0, 0
    for line, words in lines:
        if not zeros and not all(map(is_number, words)):
            raise InputError(f"line {line}: expected a value, not {' '.join(words)[:40]!r}")
        found += 1
        if found <= declared and (zeros or any(map(value_of, words))):
            yield line, row, column, words[0]
        if (row := row + 1) == rows:
            column += 1
            row = 0 if symmetry == "general" else column + skew
    if found != declared:
        raise count_mismatch(declared, found)
