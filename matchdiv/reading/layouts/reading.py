"""What a layout offers, and what the layouts share."""

import csv
from collections.abc import Callable, Sequence
from enum import IntEnum
from typing import NamedTuple

from ...base.errors import InputError, nearest
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..question import Settings, Unclear
from ..sheets.cells import is_address, is_number, is_timestamp
from ..sheets.grid import Column, Grid
from ..sheets.headings import is_clerical, is_part_of_name, names_a_remark, names_people


class Fit(IntEnum):
    DOUBTFUL = 1  # never taken unasked, but reason enough to ask about a possible one
    POSSIBLE = 2
    SURE = 3  # the sheet has this layout's own signs


class Reading(NamedTuple):
    fit: Fit
    name: str  # such as "a table"
    settings: Settings  # that say it outright
    build: Callable[[GraphBuilder], Graph]  # explains every row and column, or raises


def count_as_costs(builder: GraphBuilder) -> None:
    """For ranks, unasked."""
    if builder.values == "score":
        raise Unclear("ranks are costs, and not scores", [{"values": "cost"}])
    builder.values = "cost"
    builder.notes.append("the ranks are costs")


def title_of(header: Sequence[str], index: int) -> str:
    return "".join(header[index : index + 1]) or f"column {index + 1}"


def heading_of(header: Sequence[str], index: int) -> str:
    return "".join(header[index : index + 1])


def holds_no_names(heading: str, column: Column) -> bool:
    """Timestamps, addresses, remarks, and whatever else a form adds."""
    if not column.words or is_clerical(heading) or names_a_remark(heading):
        return True
    return all(map(is_timestamp, column.words)) or all(map(is_address, column.words))


def name_columns(header: Sequence[str], body: Grid, among: Sequence[int]) -> list[int]:
    """The one that names the rows; or a first and a last name, if only both together do."""

    def rank(index: int) -> tuple[bool, ...]:
        heading, column = heading_of(header, index), body.column(index)
        clerical, numbers = holds_no_names(heading, column), all(map(is_number, column.words))
        stamped = all(map(is_timestamp, column.words))
        return stamped, clerical, numbers, not names_people(heading), not column.is_unique

    parts = [index for index in among if is_part_of_name(heading_of(header, index))]
    best = min(among, key=rank)
    return parts if len(parts) > 1 and not body.column(parts[0]).is_unique else [best]


def row_names(body: Grid, columns: Sequence[int]) -> list[str]:
    """Each once."""
    parts = zip(*(body.column(index).cells for index in columns), strict=True)
    names, seen = [" ".join(filter(None, own)) for own in parts], set()
    for name, line in zip(names, body.lines.tolist(), strict=True):
        if not name or name in seen:
            problem = (
                f"the name {name!r} is used twice; keep one row" if name else "the row has no name"
            )
            raise InputError(f"line {line}: {problem}")
        seen.add(name)
    return names


def chosen_columns(columns: str, grid: Grid) -> tuple[list[int], bool]:
    """Those of --columns, and whether any was named by its heading."""
    headings = [cell.casefold() for cell in grid.row(0).cells]
    found, by_name = [], False
    for wanted in (name.strip() for name in next(csv.reader([columns]))):
        if wanted.isdecimal() and len(wanted) < 9 and 0 < int(wanted) <= grid.width:
            found.append(int(wanted) - 1)
        elif headings.count(wanted.casefold()) == 1:
            found, by_name = [*found, headings.index(wanted.casefold())], True
        else:
            hint = nearest(wanted, grid.row(0).cells[:40])
            raise InputError(
                f"--columns: {wanted!r} is not one of the {grid.width} columns; {hint}"
            )
    if len(set(found)) < len(found):
        raise InputError("--columns names a column twice")
    return found, by_name


def columns_setting(header: Sequence[str], *indices: int) -> Settings:
    names = [heading_of(header, index) for index in indices]
    plain = all(name and not name.isdecimal() and header.count(name) == 1 for name in names)
    plain = plain and not set("".join(names)) & set(',"') and max(map(len, names)) < 30
    return {"columns": ",".join(names if plain else (str(index + 1) for index in indices))}
