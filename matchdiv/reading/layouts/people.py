"""A plain list of people, who may all meet."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from ...base.limits import check_size
from ...graphs.graph import Graph
from ...graphs.origin import PEOPLE, Origin
from ..builder import GraphBuilder
from ..options import Options, Unclear
from ..sheets.cells import is_address
from ..sheets.grid import SPACES, Grid
from ..sheets.headings import is_part_of_name, names_a_column, names_people
from .reading import Fit, Reading, holds_no_names, name_columns, row_names, title_of

_NAME = re.compile(r"[^\W\d_][\w.'’-]*(?: [\w.'’()-]+){0,4}")


def readings(grid: Grid, options: Options) -> Iterator[Reading]:
    if fit := Fit.SURE if options.format == "people" else _fit(grid.sample):
        yield Reading(fit, "a list of people", {"format": "people"}, partial(_build, grid))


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
    every = range(max(1, body.width))
    columns: Sequence[int] = every
    if header and not _is_one_name_a_line(grid):
        parts = [i for i, heading in enumerate(header) if is_part_of_name(heading)]
        columns = parts if parts[1:] else name_columns(header, body, every)
    elif not _is_one_name_a_line(grid):
        columns = [i for i in every if not holds_no_names("", body.column(i))] or [0]
    check_size(len(body), len(body) * (len(body) - 1) // 2)
    names = row_names(body, columns)
    builder.add_all(*np.triu_indices(len(names), 1))
    unused = tuple(title_of(header, index) for index in every if index not in columns)
    roles = tuple("name" if index in columns else "not used" for index in every)
    builder.origin = Origin((PEOPLE, PEOPLE), unused, roles)
    builder.notes += [f"line {grid.lines[0]} is the header"] * bool(header)
    return builder.one_sided("list of people, who may all meet", len(names), names)
