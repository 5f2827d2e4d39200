"""A table of rows against columns, with a mark or a value for each pair."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial
from math import nan
from typing import Any

import numpy as np

from ...base.limits import check_size
from ...base.types import Bools, Floats
from ...graphs.graph import Graph
from ...graphs.origin import Origin
from ..builder import GraphBuilder
from ..options import Options
from ..question import Unclear
from ..sheets.answers import Answers, folded, is_plainly_no
from ..sheets.cells import INFINITE, is_number, is_timestamp, plain_number, value_of
from ..sheets.frame import excerpt
from ..sheets.grid import SPACES, Column, Grid
from ..sheets.headings import nouns_for, with_capacity
from .places import capacities
from .reading import Fit, Reading, heading_of, row_names, title_of
from .table_parts import Parts, is_bare
from .table_signs import bare_fit, labelled_fit

_ROWS, _COLUMNS = ("row", "rows"), ("column", "columns")


def readings(grid: Grid, options: Options) -> Iterator[Reading]:
    sample, forced = grid.sample, options.format == "table"
    if is_bare(sample):
        fit, build = bare_fit(sample[_opens_with_column_numbers(sample) :], options), _build_bare
    else:
        fit, build = labelled_fit(sample, options), build_labelled
    if fit or forced:
        fit = Fit.SURE if forced or not fit else fit
        yield Reading(fit, "a table", {"format": "table"}, partial(build, grid))


def _build_bare(grid: Grid, builder: GraphBuilder) -> Graph:
    if _opens_with_column_numbers(grid.sample):
        builder.notes.append(f"line {grid.lines[0]} only numbers the columns")
        grid = grid.below_first
    _check_widths(grid, grid.width if builder.values else int(grid.widths[0]))
    names = [str(number + 1) for number in range(max(len(grid), grid.width))]
    rows, columns = names[: len(grid)], names[: grid.width]
    _add_cells(builder, grid, {name: index for index, name in enumerate(columns)})
    builder.notes.append("the table has no labels, so rows and columns are numbered from 1")
    builder.origin = Origin((_ROWS, _COLUMNS), (), (builder.values or "mark",) * grid.width)
    return _as_graph(builder, f"table, {grid.source}", rows, columns)


def _opens_with_column_numbers(sample: Grid) -> bool:
    """As pandas writes them. In a table of ranks, the other rows have the same numbers."""
    first, *others = (row.cells for row in sample)
    counting = len(first) > 2 and first == list(map(str, range(len(first))))
    return counting and bool(others) and all(set(cells) != set(first) for cells in others)


def build_labelled(grid: Grid, builder: GraphBuilder) -> Graph:
    parts = Parts(grid, builder.options)
    body, header, roles = parts.body, parts.header, parts.roles
    _check_widths(
        body, max(len(header), *(i + 1 for i, role in enumerate(roles) if role != "mark"))
    )
    rows = row_names(body, parts.named)
    if parts.header_rows[1:]:
        first, *_, last = (row.line for row in parts.header_rows)
        builder.notes.append(f"lines {first} to {last} are the title and the header")
    columns, repeats = _posts(parts, builder.notes)
    _check_no_stray_numbers(parts, builder)
    _add_cells(builder, body, columns)
    own = [
        capacities(body.column(i).cells, f"a cell under {header[i]!r}")
        for i, role in enumerate(roles)
        if role == "capacity"
    ]
    needed = [
        capacities(
            [heading_of(row.cells, i) for i in columns.values()], f"a cell in line {row.line}"
        )
        for row in parts.capacity_rows
    ]
    if own[1:] or needed[1:]:
        raise Unclear("the table has two rows, or two columns, of capacities; keep one")
    if own or needed or max(repeats, default=1) > 1:
        ones = np.ones(len(rows), dtype=np.int64)
        builder.places = np.append(
            own[0] if own else ones, (needed[0] if needed else 1) * np.array(repeats)
        )
    builder.notes += [
        f"line {row.line} ({excerpt(row)}) has capacities" for row in parts.capacity_rows
    ]
    builder.notes += [
        f"column {header[i]!r} has capacities" for i, role in enumerate(roles) if role == "capacity"
    ]
    unused = [title_of(header, i) for i, role in enumerate(roles) if role in ("not used", "total")]
    unused += [
        " ".join(filter(None, row.cells[: parts.lead])) or f"line {row.line}"
        for row in parts.totals
    ]
    nouns = nouns_for(heading_of(header, parts.named[0]), "", all(map(is_number, rows)))
    shown = tuple(builder.values or role if role == "mark" else role for role in roles)
    builder.origin = Origin(nouns, tuple(unused), shown)
    return _as_graph(builder, f"table, {grid.source}", rows, list(columns))


def _check_widths(body: Grid, width: int) -> None:
    """Between spaces, no cell can be blank."""
    wrong = (body.widths > width) | ((body.widths < width) & (body.separator == SPACES))
    for line, cells in body[wrong][:1]:
        raise Unclear(f"line {line}: {len(cells)} cells under {width} column names")


def _posts(parts: Parts, notes: list[str]) -> tuple[dict[str, int], list[int]]:
    """Each one's column, and its places: a column given twice is two places."""
    indices = [index for index, role in enumerate(parts.roles) if role == "mark"]
    names = [heading_of(parts.header, index) for index in indices]
    asked = [re.fullmatch(r"(.*)\[(.+)\]", name) for name in names]
    from_form = any(
        is_timestamp(cell) for row in parts.body[:1] for cell in row.cells[: parts.lead]
    )
    if from_form and all(asked) and len({found[1] for found in asked if found}) == 1:
        names = [found[2] for found in asked if found]
    # In "item x1" and "item x2", the numbers tell posts apart.
    counted = len({with_capacity(name)[0] for name in names}) == len(set(names))
    columns: dict[str, int] = {}
    repeats: Counter[str] = Counter()
    for index, name in zip(indices, names, strict=True):
        column = parts.body.column(index)
        if not name:
            raise Unclear(
                f"column {index + 1}: {column.words[0][:40]!r} stands under no column name"
            )
        name, stated = with_capacity(name) if counted or name.endswith(")") else (name, "")
        own, number = name, 1
        while own in columns and not np.array_equal(
            column.codes, parts.body.column(columns[own]).codes
        ):
            own = f"{name} ({(number := number + 1)})"
        if own != name and own not in columns:
            notes.append(f"{name!r} heads columns with different marks, so one is called {own!r}")
        columns.setdefault(own, index)
        repeats[own] += int(stated or 1)
    return columns, [repeats[name] for name in columns]


def _check_no_stray_numbers(parts: Parts, builder: GraphBuilder) -> None:
    """A row or a column of counts among words is no post and no person."""
    if builder.values or builder.options.format:
        return
    marks = [index for index, role in enumerate(parts.roles) if role == "mark"]
    cells = np.array([parts.body.sample.column(index).cells for index in marks], dtype=object)
    counts = np.vectorize(lambda cell: is_number(cell) and value_of(cell) > 1, otypes=[bool])(cells)
    numbers = np.vectorize(is_number, otypes=[bool])(cells)
    words = (cells != "") & ~numbers
    if not words.any() and _ends_in_counts(cells, counts):
        numbers, words = counts, ~counts.any(axis=0) & (cells != "")
    for axis, what in ((1, "column"), (0, "row")):
        stray = np.flatnonzero(numbers.any(axis=axis))
        if len(stray) == 1 and counts.any() and words.any() and not words.any(axis=axis)[stray[0]]:
            name = (
                parts.header[marks[stray[0]]]
                if axis
                else parts.body.row(stray[0]).cells[parts.named[0]]
            )
            label = "Max shifts" if axis else "Needed"
            raise Unclear(
                f"the {what} {name!r} has numbers among marks; "
                f"call it {label!r} if they are capacities, or 'Total' to pass over it"
            )


def _ends_in_counts(cells: Any, counts: Bools) -> bool:
    """[column, row]: below rows of 0 and 1, one has several larger numbers, and no 0."""
    larger = counts[:, -1].sum() > 1 and not counts[:, :-1].any()
    return bool(larger and cells.shape[1] > 4 and not {"", "0"} & set(cells[:, -1]))


def _add_cells(builder: GraphBuilder, body: Grid, columns: dict[str, int]) -> None:
    check_size(len(body) + len(columns), 0)
    words = list({word: None for i in columns.values() for word in body.column(i).words})
    answers = Answers(builder.options, words)
    if not builder.values:
        _check_marks(words, answers, body, columns, builder)
    # Where only the exceptions are marked, a blank is the rule.
    blank = (
        0 if words and all(map(is_plainly_no, words)) and not any(map(answers.mark, words)) else nan
    )
    builder.notes += ["every mark says no, so a blank counts as possible"] * (blank == 0)
    for number, (name, index) in enumerate(columns.items()):
        column = body.column(index)
        if builder.values:
            values = values_in(column, body, name, answers, builder)
        else:
            values = np.array([*(0 if answers.mark(w) else nan for w in column.words), blank])[
                column.numbers
            ]
        rows = np.flatnonzero(np.isfinite(values))
        builder.add_all(rows, np.full(len(rows), number), values[rows])
    builder.notes += answers.notes()


def values_in(
    column: Column, body: Grid, name: str, answers: Answers, builder: GraphBuilder
) -> Floats:
    """By row; not a number where there is no such pair."""
    numbers = column.numbers
    lines = np.zeros(len(column.words) + 1, dtype=np.int64)
    lines[numbers[::-1]] = body.lines[::-1]
    values = (
        None if answers.word(word) is False else builder.value_in(word, line, name)
        for word, line in zip(column.words, lines.tolist(), strict=False)
    )
    found: Floats = np.array([*values, None], dtype=float)[numbers]
    return found


def _check_marks(
    words: list[str], answers: Answers, body: Grid, columns: dict[str, int], builder: GraphBuilder
) -> None:
    untold = [word for word in words if answers.told(word) is None]
    plain = {word: plain_number(folded(word)) for word in untold}
    numbers = {word: value_of(text) for word, text in plain.items() if is_number(text)}
    doubtful = [word for word in untold if answers.mark(word) is None]
    if not builder.options.format:
        # −1 alone may be a cost, or stand for no; and so may 0 beside inf.
        if {number for number in numbers.values() if number < 0} == {-1}:
            doubtful += [word for word, number in numbers.items() if number == -1]
        if any(folded(word) in INFINITE for word in words):
            doubtful += [word for word, number in numbers.items() if number == 0]
    if doubtful:
        name, index = next(
            (n, i) for n, i in columns.items() if doubtful[0] in body.column(i).words
        )
        line = body.lines[body.column(index).cells.index(doubtful[0])]
        question = answers.question(f"line {line}, column {name!r}", doubtful)
        question.suggestions += [{"values": "cost"}] * (doubtful[0] in numbers)
        raise question
    if set(numbers.values()) - {0, 1}:
        builder.notes.append(
            "counts ignored: every cell but 0 and blank is an edge; --values cost makes them costs"
        )


def _as_graph(builder: GraphBuilder, format: str, rows: list[str], columns: list[str]) -> Graph:
    # R calls its columns V1, V2, …, and its rows 1, 2, ….
    alike = rows if columns == [f"V{row}" for row in rows] else columns
    if builder.options.one_graph:
        return builder.as_one_graph(format, rows, alike)
    numbered = rows == alike and "".join(rows).isdigit() and not builder.options.format
    if numbered and not builder.bipartite and builder.is_symmetric and np.diff(builder.pairs).all():
        raise Unclear(
            "the table is symmetric, and may be one graph or rows against columns",
            [{"format": "table", "one_graph": True}, {"format": "table", "bipartite": True}],
        )
    shared = set(rows) & set(columns)
    same_names = len(shared) > max(len(rows), len(columns)) / 2 and not rows[0].isdigit()
    if same_names and not builder.bipartite:
        if rows == columns and builder.is_symmetric:
            builder.notes.append(
                "the table is symmetric with the same names both ways, and was read as one graph; "
                "--bipartite reads rows against columns"
            )
            return builder.as_one_graph(format, rows, columns)
        arcs = {(rows[u], columns[v]) for u, v in builder.pairs.tolist() if rows[u] != columns[v]}
        mutual = sum((v, u) in arcs for u, v in arcs)
        order = {name: place for place, name in enumerate(dict.fromkeys([*rows, *columns]))}
        triangle = len({order[u] < order[v] for u, v in arcs}) == 1
        if (
            triangle or (arcs and mutual == len(arcs) and not builder.values)
        ) and not builder.options.format:
            raise Unclear(
                "the table has the same names both ways, and may be one graph or two sides",
                [{"one_graph": True}, {"bipartite": True}],
            )
    other = "; --one-graph makes a name in both one vertex" * bool(same_names)
    builder.notes += [f"read as rows against columns{other}"] * bool(other)
    return builder.two_sided(format, len(rows), len(columns), rows + columns)
