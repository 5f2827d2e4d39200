"""A list of pairs, perhaps with an answer or a value: CSV, SNAP and KONECT."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...base.limits import check_size
from ...base.text import counted, listed
from ...base.types import Ints
from ...graphs.graph import Graph
from ...graphs.origin import Origin
from ..builder import GraphBuilder
from ..options import Options
from ..question import Unclear
from ..sheets.answers import Answers
from ..sheets.cells import as_name, is_number, is_value
from ..sheets.grid import SPACES, Column, Grid
from ..sheets.headings import (
    end_columns,
    names_a_bar,
    names_a_total,
    names_a_value,
    names_an_answer,
    names_two_kinds,
    nouns_for,
    value_column,
)
from .declared import Declared, check_no_size_line, without_removed
from .pair_answers import answer_column
from .pair_columns import Columns, find_columns
from .places import capacities_of_a_side
from .reading import Fit, Reading, heading_of, title_of
from .table import values_in

FORMATS = ("edges", "csv", "csv-header", "csv-no-header")


def readings(grid: Grid, options: Options) -> Iterator[Reading]:
    """Any two columns could be one, so it always has its say."""
    fit = Fit.SURE if options.format in FORMATS else Fit.POSSIBLE
    yield Reading(fit, "a list of pairs", {"format": "csv"}, partial(_build, grid))


def _build(grid: Grid, builder: GraphBuilder) -> Graph:
    options, notes = builder.options, builder.notes
    declared = Declared.of(grid.comments, builder)
    if not options.format:
        check_no_size_line(grid)
    columns = find_columns(grid, options)
    header, ends = columns.header, columns.ends
    notes += [columns.note] * bool(columns.note)
    body, unused = _body(grid, columns, notes)
    _check_rows(body, columns, bool(builder.values))
    _check_two_kinds_of_numbers(body, columns, builder)
    declared.check_count(len(body), notes)
    body = without_removed(body, grid.comments, notes)

    roles = [
        "name" if index in ends else "not used" for index in range(max(body.width, len(header)))
    ]
    valued = None
    if builder.values:
        valued = (
            value_column(header, ends, builder.values) if columns.told is None else columns.told
        )
    answering = columns.told
    if answering in (None, valued):
        answering = answer_column(header, ends, body, options, valued)
    if answering is not None:
        body = _those_possible(body, columns, answering, builder)
        roles[answering] = "answer"
    values = None
    if builder.values and valued is not None:
        values = values_in(
            body.column(valued), body, heading_of(header, valued), Answers(options), builder
        )
        roles[valued : valued + 1] = [builder.values]
        notes.append(f"{title_of(header, valued)} has the {builder.values}s")
    places = capacities_of_a_side(header, body, ends, roles)
    if not builder.values:
        notes += _note_on_weights(header, body, [i for i in _unused(roles) if i > max(ends)])

    (left, first), (right, second) = (_names(body.column(index)) for index in ends)
    builder.add_all(first, second, values)
    if places is not None and len(places) == len(left) + len(right):
        builder.places = places
        notes.append(f"{header[roles.index('capacity')]} has capacities")
    unused = [title_of(header, index) for index in _unused(roles)] + unused
    numbered = bool(end_columns(header)) or all(map(is_number, left[:20] + right[:20]))
    nouns = nouns_for(heading_of(header, ends[0]), heading_of(header, ends[1]), numbered)
    builder.origin = Origin(nouns, tuple(unused), tuple(roles))
    declared.add_isolated(left, right, builder)
    return builder.from_columns(declared.kind or f"edge list, {grid.source}", left, right)


def _unused(roles: list[str]) -> list[int]:
    return [index for index, role in enumerate(roles) if role == "not used"]


def _note_on_weights(header: list[str], body: Grid, further: list[int]) -> list[str]:
    numbers = [index for index in further if any(map(is_number, body.column(index).words[:1]))]
    if not numbers:
        return []
    column = body.column(max(numbers, key=lambda index: names_a_value(heading_of(header, index))))
    zeros = [column.words.index(word) for word in ("0", "0.0") if word in column.words]
    count = int(np.isin(column.numbers, zeros).sum())
    kept = f", and {counted(count, 'line')} kept despite a 0" * bool(count)
    return [f"weights ignored{kept}; --values cost or --values score makes them count"]


def _names(column: Column) -> tuple[list[str], Ints]:
    """The distinct ones, and each row's."""
    names, numbers = column.words, column.numbers
    if "." not in "".join(names):
        return list(names), numbers
    merged: dict[str, int] = {}
    renumbered = np.array([merged.setdefault(as_name(name), len(merged)) for name in names])
    return list(merged), renumbered[numbers]


def _body(grid: Grid, columns: Columns, notes: list[str]) -> tuple[Grid, list[str]]:
    """Without the header, wherever it is repeated, and without a last row of totals."""
    body = grid
    if columns.header:
        body = grid.below_first
        again = body.widths == grid.widths[0]
        for index in range(min(2, grid.widths[0])):
            again &= body.column(index).codes == grid.column(index).codes[0]
        notes += [f"line {line} skipped: it repeats the header" for line in body.lines[again][:5]]
        body = body[~again] if again.any() else body
    if len(body) > 1:
        label, *rest = (cell for cell in body.row(len(body) - 1).cells if cell)
        if names_a_total(label.rstrip(":")) and all(map(is_number, rest)) and rest:
            return body[:-1], [label]
    return body, []


def _check_rows(body: Grid, columns: Columns, has_values: bool) -> None:
    header, ends = columns.header, columns.ends
    check_size(0, len(body))
    separator = body.separator or "cells"
    named = (body.column(ends[0]).codes > 0) & (body.column(ends[1]).codes > 0)
    for line, cells in body[~named][:1]:
        found = " ".join(cells).strip()[:40]
        raise Unclear(
            f"line {line}: an edge needs two names separated by {separator}, not {found!r}"
        )
    if body.width <= 2:
        return
    if body.separator == SPACES and ends == (0, 1) and not header[2:]:
        answers, third = Answers(Options()), body.column(2)
        for word in (w for w in third.words if not is_value(w) and answers.word(w) is None):
            raise Unclear(
                f"line {body.lines[third.cells.index(word)]}: {word[:40]!r} is no weight; "
                "put names with spaces in quotes, or separate them by commas or tabs"
            )
    usual = max(
        len(header), int(body.widths[0]), int(np.sort(body.sample.widths)[len(body.sample) // 2])
    )
    if has_values and header[2:]:
        usual = len(header)
    for line, cells in body[body.widths > usual]:
        weights = all(map(is_value, cells[2:]))
        if not weights or (len(header) > 2 and body.separator == "commas"):
            cause = (
                "more cells than the header may come of a decimal comma"
                if weights
                else f"put names that contain {separator} in quotes"
            )
            raise Unclear(
                f"line {line}: {len(cells)} cells where other lines have {usual}; {cause}"
            )


def _check_two_kinds_of_numbers(body: Grid, columns: Columns, builder: GraphBuilder) -> None:
    """User 1 is not film 1, if the two make a pair."""
    headings = [heading_of(columns.header, index) for index in columns.ends]
    if builder.bipartite or builder.options.one_graph or not names_two_kinds(*headings):
        return
    first, second = (body.column(index) for index in columns.ends)
    if (first.codes == second.codes).any() and all(map(is_number, first.words[:20])):
        raise Unclear(
            "{} and {} have the same numbers, and may be two sides or one graph".format(*headings),
            [{"bipartite": True}, {"one_graph": True}],
        )


def _those_possible(body: Grid, columns: Columns, index: int, builder: GraphBuilder) -> Grid:
    column, title = body.column(index), title_of(columns.header, index)
    answers = Answers(builder.options, column.words)
    numbers = all(is_number(word) for word in column.words)
    if numbers and not {*column.words} <= {"0", "1"}:
        raise Unclear(
            f"{title} holds numbers; are they costs or scores?",
            [{"values": "cost"}, {"values": "score"}],
        )
    if unknown := [word for word in column.words if answers.mark(word) is None]:
        raise answers.question(
            f"line {body.lines[column.cells.index(unknown[0])]}, {title}", unknown
        )
    is_bar = names_a_bar(title)
    meanings = [answers.allows(word, is_bar) for word in column.words]
    # Where only the exceptions are marked, a blank is the rule.
    blank = answers.told("") if answers.told("") is not None else is_bar or not any(meanings)
    possible = np.array([*meanings, blank])[column.numbers]
    builder.notes += answers.notes()
    if not possible.all():
        dropped = counted(int((~possible).sum()), "line")
        pair = ",".join(str(end + 1) for end in columns.ends)
        remedy = f"; --columns {pair} keeps all" * (not names_an_answer(title))
        builder.notes.append(
            f"{dropped} dropped for saying {'yes' if is_bar else 'no'} in {title}{remedy}"
        )
        kept = body[possible]
        lost = [w for i in columns.ends for w in {*body.column(i).words} - {*kept.column(i).words}]
        builder.notes += (
            [f"left out, with no possible pair: {listed(sorted(lost))}"] if lost else []
        )
        return kept
    return body
