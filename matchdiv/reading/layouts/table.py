"""Tables of rows against columns, in which a mark or a count is an edge."""

from collections.abc import Iterator

from ...base.errors import InputError
from ...base.limits import MAX_VERTICES, too_many
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..sheets.answers import CROSSES, TICKS, is_count, mark, word
from ..sheets.delimited import SPACES, Row, Sheet, is_number
from .table_parts import columns_of, ends_in_remarks, is_all_values, is_unlabelled, label_columns

_TOTALS = {"total", "totals", "sum", "grand total", "summe", "gesamt", "totale", "totaal", "итого"}
_MARGINS = _TOTALS | {"all"}  # a total only where it also heads the last column


def _labelled_rows(sheet: Sheet, notes: list[str], valued: bool) -> tuple[list[str], Iterator[Row]]:
    """The columns' names, and rows that start with their own."""
    rows = sheet.rows()
    if is_all_values(sheet) if valued else is_unlabelled(sheet):
        notes.append("the table has no labels, so rows and columns are numbered from 1")
        labels = [
            str(i + 1)
            for i in range(max(len(row.cells) for row in sheet.sample[: None if valued else 1]))
        ]
        return labels, (Row(row.line, [str(i + 1), *row.cells]) for i, row in enumerate(rows))
    next(rows)
    (header, columns), count = columns_of(sheet), label_columns(sheet)
    telling = (
        i
        for i, cells in enumerate(columns[:count])
        if len(set(cells)) == len(cells) and not all(map(is_number, cells))
    )
    name = next(telling, 0)
    notes += [f"column {header[i]!r} ignored" for i in range(count) if i != name]
    return header[count:], (
        Row(line, [[*c, ""][min(name, len(c))], *c[count:]]) for line, c in rows
    )


def read_table(sheet: Sheet, builder: GraphBuilder) -> Graph:
    labels, rows = _labelled_rows(sheet, builder.notes, bool(builder.values))
    margin = labels[-1].lower() if labels and labels[-1].lower() in _MARGINS else None
    if ignored := margin or (labels and ends_in_remarks(sheet)):
        builder.notes.append(f"column {labels[-1]!r} ignored")
    kept = labels[: -1 if ignored else None]
    columns: dict[str, int] = {}
    for label in filter(None, kept):
        _enter(columns, label, sheet.sample[0].line)
    seen = {word(cell) for row in sheet.sample[1:] for cell in row.cells[1:]}
    if ticked := bool(seen & TICKS and seen & CROSSES):
        builder.notes.append(f"beside {min(seen & TICKS)}, {min(seen & CROSSES)} is taken for no")

    names: dict[str, int] = {}
    counts = False
    for line, (name, *cells) in rows:
        if name.lower() in _TOTALS or name.lower() == margin:
            builder.notes.append(f"line {line} ({name!r}) ignored")
            continue
        if len(cells) > len(labels) or (sheet.delimiter == SPACES and len(cells) < len(labels)):
            raise InputError(f"line {line}: {len(cells)} cells under {len(labels)} column names")
        number = _enter(names, name, line)
        if len(names) + len(columns) > MAX_VERTICES:
            raise too_many("vertices", MAX_VERTICES)
        for label, cell in zip(kept, cells, strict=False):
            value = builder.value_in(cell, line, label) if builder.values else None
            yes = value is not None if builder.values else mark(cell, ticked)
            if yes is None or (yes and not label):
                raise InputError(
                    f"line {line}, column {label!r}: {cell[:40]!r} "
                    + ("is no number, x or blank" if label else "stands under no column name")
                    + "; --format csv reads the file as an edge list"
                )
            if yes:
                builder.add(number, columns[label], value)
                counts = counts or is_count(cell)
    if counts and not builder.values:
        builder.notes.append(
            "counts ignored: every cell but 0 and blank is an edge; --values cost makes them costs"
        )
    return _as_graph(builder, f"table, separated by {sheet.separator}", list(names), list(columns))


def _enter(numbers: dict[str, int], name: str, line: int) -> int:
    if not name or name in numbers:
        problem = f"the name {name!r} is used twice" if name else "the row has no name"
        raise InputError(f"line {line}: {problem}; --format csv reads the file as an edge list")
    return numbers.setdefault(name, len(numbers))


def _as_graph(builder: GraphBuilder, format: str, rows: list[str], columns: list[str]) -> Graph:
    same_names = rows and rows == columns and not rows[0].isdigit()
    if same_names and not builder.bipartite and builder.is_symmetric:
        builder.notes.append(
            "the table is symmetric with the same names both ways, and was read as one graph; "
            "--bipartite reads rows against columns"
        )
        return builder.one_sided(format, len(rows), rows)
    builder.notes.append("read as rows against columns; --format csv reads it as an edge list")
    return builder.two_sided(format, len(rows), len(columns), rows + columns)
