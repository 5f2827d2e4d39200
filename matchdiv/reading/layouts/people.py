"""A plain list of people, who may all meet."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ...base.limits import check_size
from ...base.text import counted
from ...graphs.graph import Graph
from ...graphs.origin import PEOPLE, Origin
from ..builder import GraphBuilder
from ..options import Options
from ..question import Unclear
from ..sheets.answers import Answers
from ..sheets.cells import is_address, is_number
from ..sheets.grid import SPACES, Grid
from ..sheets.headings import (
    describes_a_person,
    is_part_of_name,
    names_a_column,
    names_an_answer,
    names_people,
)
from .reading import Fit, Reading, heading_of, holds_no_names, name_columns, row_names, title_of

_BULLET = re.compile(r"\d+[.)]|[-–•*]")
_NAME = re.compile(r"[^\W\d_][\w.'’-]*(?: [\w.'’()-]+){0,4}")


def readings(grid: Grid, options: Options) -> Iterator[Reading]:
    if fit := Fit.SURE if options.format == "people" else _fit(grid.sample):
        yield Reading(fit, "a list of people", {"format": "people"}, partial(_build, grid))


def might_be(sample: Grid) -> bool:
    """Worth offering, where no layout fits."""
    if _is_one_name_a_line(sample):
        return all(not is_number(row.cells[-1]) for row in sample)
    header = sample.row(0).cells
    named = [index for index, heading in enumerate(header) if names_people(heading)]
    others = [sample.below_first.column(i) for i in range(len(header)) if i not in named]
    addressed = any(column.words and all(map(is_address, column.words)) for column in others)
    return bool(named) and (
        any(map(names_an_answer, header[1:])) if len(others) == 1 else addressed and len(others) < 4
    )


def _is_bulleted(body: Grid) -> bool:
    marks = body.column(0).words
    return body.separator == SPACES and all(map(_BULLET.fullmatch, marks)) and body.widths.min() > 1


def _has_header(grid: Grid) -> bool:
    cells = grid.row(0).cells
    if _is_one_name_a_line(grid):
        text = " ".join(cells)
        return text.endswith(":") or names_people(text) or names_a_column(text)
    return any(map(names_people, cells)) or any(map(is_part_of_name, cells))


def _is_one_name_a_line(grid: Grid) -> bool:
    return grid.separator == SPACES or grid.width == 1


def _fit(sample: Grid) -> Fit | None:
    header = sample.row(0).cells if _has_header(sample) else []
    body = sample[bool(header) :]
    lines = [" ".join(row.cells) for row in body]
    top = sample.row(0).cells
    if len(sample) == 1 and len(top) > 2 and not any(map(is_number, top)) and all(top):
        listed = sample.separator != SPACES and all(
            cell[0].isupper() or "@" in cell for cell in top
        )
        listed = listed and len(top) > 3 and not names_a_column(top[0])
        return Fit.DOUBTFUL if listed else None
    if len(body) > 1 and _is_bulleted(body):
        return Fit.SURE if all(not is_number(row.cells[1]) for row in body) else None
    if len(lines) < 2 or (
        len(top) == 2 and all(map(names_a_column, top)) and not names_people(top[1])
    ):
        return None
    if body.width == 1:
        return Fit.SURE if all(_NAME.fullmatch(n) or is_address(n) for n in lines) else Fit.DOUBTFUL
    first, last = body.column(0), body.column(1)
    if sample.separator != SPACES:
        headings = [*header, *[""] * body.width][: body.width]
        named = [h for i, h in enumerate(headings) if not holds_no_names(h, body.column(i))]
        if len(named) == 1 or (named and all(map(is_part_of_name, named))):
            return (
                Fit.SURE
                if header and named[0] and not headings[0].lower().endswith("id")
                else Fit.DOUBTFUL
            )
        if len(named) == 2 and names_people(named[0]) and describes_a_person(named[1]):
            return Fit.DOUBTFUL if body.column(headings.index(named[0])).is_unique else None
        # "Berg, Ana"
        bare = body.width == 2 and not header and first.is_unique and last.is_unique
        return Fit.DOUBTFUL if bare and sample.has_spaced_commas and len(lines) > 2 else None
    if len(header) == 1 and names_people(header[0]) and all(map(_NAME.fullmatch, lines)):
        return Fit.SURE
    # Names recur in a list of pairs, and seldom among first and last names.
    words = [cell for row in body for cell in row.cells]
    if not all(_NAME.fullmatch(line) and not line[0].islower() for line in lines):
        return None
    if re.search(r"\d", "".join(words)) or set(first.words) & set(last.words):
        return None
    if len(set(words)) < 0.75 * len(words) or len(lines) < 3:
        return None
    return Fit.DOUBTFUL if body.widths.min() == body.width else Fit.SURE


def _build(grid: Grid, builder: GraphBuilder) -> Graph:
    if builder.values or builder.bipartite:
        raise Unclear("a list of people has no values and no sides")
    header = grid.row(0).cells if _has_header(grid) else []
    body = grid[bool(header) :]
    if len(grid) == 1:
        return _everyone(builder, list(dict.fromkeys(filter(None, grid.row(0).cells))))
    body = body.without_margin(1) if _is_bulleted(body) else body
    every = range(max(1, body.width))
    columns: Sequence[int] = every
    if header and not _is_one_name_a_line(grid):
        parts = [i for i, heading in enumerate(header) if is_part_of_name(heading)]
        columns = parts if parts[1:] else name_columns(header, body, every)
    elif not _is_one_name_a_line(grid):
        columns = [i for i in every if not holds_no_names("", body.column(i))] or [0]
    roles = ["name" if index in columns else "not used" for index in every]
    for index in (i for i in every if i not in columns and names_an_answer(heading_of(header, i))):
        answers, column = Answers(builder.options), body.column(index)
        if all(answers.word(word) is not None for word in column.words) and "answer" not in roles:
            coming = np.array([bool(answers.word(cell)) for cell in column.cells])
            builder.notes.append(
                f"{counted(int((~coming).sum()), 'line')} dropped for not saying yes"
            )
            body, roles[index] = body[coming], "answer"
    unused = tuple(title_of(header, index) for index in every if roles[index] == "not used")
    builder.notes += [f"line {grid.lines[0]} is the header"] * bool(header)
    return _everyone(builder, row_names(body, columns), unused, tuple(roles))


def _everyone(
    builder: GraphBuilder,
    names: list[str],
    unused: tuple[str, ...] = (),
    roles: tuple[str, ...] = (),
) -> Graph:
    check_size(len(names), len(names) * (len(names) - 1) // 2)
    builder.add_all(*np.triu_indices(len(names), 1))
    builder.origin = Origin((PEOPLE, PEOPLE), unused, roles)
    return builder.one_sided("list of people, who may all meet", len(names), names)
