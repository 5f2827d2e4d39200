"""Matrix Market and DIMACS: a header states the sizes, and vertices are numbered from 1.

Each refusal names its line.
"""

from collections.abc import Iterator
from itertools import chain

from ...base.errors import InputError
from ...base.limits import check_size
from ...base.text import numbered_lines
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..sheets.delimited import is_number, value_of

Lines = Iterator[tuple[int, list[str]]]
Entries = Iterator[tuple[int, int, int, str]]  # line, row, column, value


def _lines(text: str, comment: str) -> Lines:
    for number, line in numbered_lines(text):
        if (words := line.split()) and not words[0].startswith(comment):
            yield number, words


def _whole_numbers(line: int, words: list[str], count: int, what: str) -> list[int]:
    if len(words) < count or not all(w.isdecimal() and len(w) < 30 for w in words[:count]):
        raise InputError(f"line {line}: expected {what}, not {' '.join(words)[:40]!r}")
    return [int(word) for word in words[:count]]


def _position(line: int, words: list[str], rows: int, columns: int) -> tuple[int, int]:
    row, column = _whole_numbers(line, words, 2, "two vertex numbers")
    if not (1 <= row <= rows and 1 <= column <= columns):
        raise InputError(f"line {line}: {row} {column} lies outside 1…{rows} by 1…{columns}")
    return row - 1, column - 1


def _count_mismatch(declared: int, found: int) -> InputError:
    cause = "; it may be cut short" if found < declared else ""
    return InputError(f"the header declares {declared:,} entries but the file has {found:,}{cause}")


def read_matrix_market(text: str, builder: GraphBuilder) -> Graph:
    banner = text.lstrip()[:200].partition("\n")[0].lower().split()
    if "matrix" not in banner or len(banner) < 5 or banner[-3] not in ("coordinate", "array"):
        raise InputError("line 1: expected '%%MatrixMarket matrix coordinate|array FIELD SYMMETRY'")
    layout, field, symmetry = banner[-3:]
    if symmetry not in ("general", "symmetric", "skew-symmetric", "hermitian"):
        raise InputError(f"line 1: unknown symmetry {symmetry!r}")
    lines, mirrored, dense = _lines(text, "%"), symmetry != "general", layout == "array"
    line, words = next(lines, (2, []))
    rows, columns, *declared = _whole_numbers(line, words, 3 - dense, "the matrix's sizes")
    one_graph = mirrored and not builder.bipartite
    check_size(rows if one_graph else rows + columns, sum(declared))
    if mirrored and rows != columns:
        raise InputError(f"line {line}: a {symmetry} matrix must be square")

    if builder.values and field in ("pattern", "complex"):
        raise InputError(f"line 1: a {field} matrix has no real numbers for --values")

    if dense:
        entries = _array_entries(lines, rows, columns, symmetry, zeros=bool(builder.values))
    else:
        entries = _coordinate_entries(lines, rows, columns, declared[0])
    sign = -1 if symmetry == "skew-symmetric" else 1
    for line, row, column, cell in entries:
        value = builder.value_in(cell, line) if builder.values else None
        builder.add(row, column, value)
        if mirrored and not one_graph and row != column:
            builder.add(column, row, value and sign * value)
    if field != "pattern" and not builder.values:
        builder.notes.append(f"values ignored: zeros are {'no edges' if dense else 'edges too'}")
    if one_graph:
        builder.notes.append(f"{symmetry}, so read as one graph; --bipartite: rows against columns")
        return builder.one_sided("Matrix Market", rows)
    if rows == columns and not (mirrored or dense):
        builder.notes.append("general, so read as rows against columns; --format edges: one graph")
    return builder.two_sided("Matrix Market", rows, columns)


def _coordinate_entries(lines: Lines, rows: int, columns: int, declared: int) -> Entries:
    found = 0
    for line, words in lines:
        if (found := found + 1) > declared:
            raise InputError(f"line {line}: the header declares only {declared:,} entries")
        yield line, *_position(line, words, rows, columns), "".join(words[2:3])
    if found != declared:
        raise _count_mismatch(declared, found)


def _array_entries(lines: Lines, rows: int, columns: int, symmetry: str, zeros: bool) -> Entries:
    """Column by column; only the lower triangle unless the matrix is general."""
    skew = symmetry == "skew-symmetric"
    declared = rows * columns if symmetry == "general" else rows * (rows + 1 - 2 * skew) // 2
    row, column, found = int(skew), 0, 0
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
        raise _count_mismatch(declared, found)


def read_dimacs(text: str, builder: GraphBuilder) -> Graph:
    lines = _lines(text, "c")
    line, words = next(chain(lines, [(1, [""])]))
    if words[0].lower() != "p":
        raise InputError(f"line {line}: expected 'p edge VERTICES EDGES'")
    size, declared = _whole_numbers(line, words[2:], 2, "the numbers of vertices and edges")
    check_size(size * (1 + builder.bipartite), declared)
    found, ignored = 0, set()
    for line, (kind, *words) in lines:
        if kind.lower() in ("e", "a"):
            value = builder.value_in("".join(words[2:3]), line) if builder.values else None
            builder.add(*_position(line, words, size, size), value)
            if (found := found + 1) > 2 * declared:
                raise InputError(f"line {line}: the header declares only {declared:,} entries")
            ignored |= {"direction"} if kind.lower() == "a" else set()
            ignored |= {"weights"} if len(words) > 2 and not builder.values else set()
        elif kind.lower() in ("n", "v", "d", "x"):
            ignored.add("vertex lines")
        else:
            raise InputError(f"line {line}: expected 'e U V', not a line of kind {kind[:20]!r}")
    if declared not in (found, 2 * found, found / 2):  # some files count or list both directions
        raise _count_mismatch(declared, found)
    if declared != found:
        builder.notes.append(f"the header declares {declared:,} edges and the file lists {found:,}")
    builder.notes += [f"{what} ignored" for what in sorted(ignored)]
    return (
        builder.two_sided("DIMACS", size, size)
        if builder.bipartite
        else builder.one_sided("DIMACS", size)
    )
