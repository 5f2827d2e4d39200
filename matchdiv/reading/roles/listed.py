"""Reading pairs from columns whose cells name posts: a single post, a list, or a ranking."""

from collections.abc import Iterator
from math import nan
from typing import NamedTuple

import numpy as np

from ...base.text import listed
from ...model.roles import Role
from ..builder import GraphBuilder
from ..evidence.answers import Answers, folded
from ..evidence.headings import rank_in
from ..evidence.items import WEAK_SEPARATORS, Lists, are_plain_names, is_filler, separator_in
from ..evidence.words import CELLS
from ..question import Unclear
from ..sheets.cells import as_name, is_number
from ..sheets.grid import SPACES, Grid
from .entries import Entries, count_ranks_as_costs, names_in
from .reading import Reading


class _Item(NamedTuple):
    row: int
    name: str
    value: float


def names_one_post_a_row(reading: Reading, body: Grid, indices: list[int]) -> bool:
    """Tell whether ``indices`` is one column with one post in each cell, as in an edge list."""
    if len(indices) > 1 or reading.roles[indices[0]] == Role.CHOICE:
        return False
    sheet, column = reading.sheet, body.column(indices[0])
    has_answers = bool(reading.indices(Role.ANSWER, Role.CONFLICT, Role.VALUE))
    may_be_told = bool(sheet.options.yes or sheet.options.no) and not has_answers
    if may_be_told and any(sheet.answers.told(word) is not None for word in column.words):
        return False
    is_exact = reading.roles[indices[0]] == Role.ONE_POST
    return is_exact or (not body.lines_within and column.passes(are_plain_names))


def listed_entries(
    reading: Reading, body: Grid, indices: list[int], builder: GraphBuilder
) -> Entries:
    if names_one_post_a_row(reading, body, indices):  # as in an edge list, which may be huge
        names, numbers = names_in(body.column(indices[0]))
        rows = np.flatnonzero(numbers >= 0)
        return Entries(names, rows, numbers[rows])
    is_ranked = any(reading.roles[index] == Role.CHOICE for index in indices)
    if is_ranked:
        count_ranks_as_costs(builder)
    answers, posts = Answers(builder.options), dict[str, int]()
    values: dict[tuple[int, int], float] = {}
    flexible, fillers = [], dict[str, None]()
    for row, name, value in _items(reading, body, indices, builder):
        if (told := answers.told(name)) is None and folded(name) in CELLS["everything"]:
            cause = f"line {body.lines[row]}: {name!r} may mean all that others name, or nothing"
            raise Unclear(cause, answers.question("", [name]).suggestions)
        if told:
            flexible.append((row, value))
        elif told is None and is_filler(name):
            fillers[repr(name)] = None
        elif told is None:
            pair = row, posts.setdefault(as_name(name), len(posts))
            values[pair] = min(values.get(pair, value), value)
    for row, value in flexible:
        values = {(row, post): value for post in posts.values()} | values
    if fillers:
        builder.notes.append(f"{listed(list(fillers))} taken for a blank")
    rows, numbers = np.array(list(values), dtype=np.int64).reshape(-1, 2).T
    found = np.array(list(values.values()))
    return Entries(list(posts), rows, numbers, found if np.isfinite(found).any() else None)


def _items(
    reading: Reading, body: Grid, indices: list[int], builder: GraphBuilder
) -> Iterator[_Item]:
    """Yield the items row by row, each with its rank or value if it has one."""
    lists = {index: _lists(reading, body, index, len(indices) == 1) for index in indices}
    ranks = _ranks(reading, indices)
    for column in (reading.sheet.columns[i] for i, own in lists.items() if own.is_split):
        if not column.items_wander:  # as in "Berg, Ana"
            builder.notes.append(f"{column.title} is split into items; one-post keeps it whole")
    valued = {
        i for i, own in lists.items() if own.has_varying_values or (own.values and builder.values)
    }
    if valued and not builder.values:
        builder.ignore_numbers(
            "the lists' numbers are ignored; --values cost or score makes them count"
        )
    for row, (line, cells) in enumerate(body):
        for index in (index for index in indices if index < len(cells)):
            place = 0
            for item in lists[index].items(cells[index]):
                name, value = item, nan
                if index in valued and item in lists[index].values:
                    name, number = lists[index].values[item]
                    value = builder.value_in(number, line) or 0
                if index in ranks:
                    value = ranks[index] + place
                place += not is_filler(item)
                yield _Item(row, name, value)


def _lists(reading: Reading, body: Grid, index: int, is_alone: bool) -> Lists:
    """Return a column's splitter. Beside other post columns, only evident lists are split."""
    words, profile = body.column(index).words, reading.sheet.columns[index]
    separator = separator_in(words, body)
    if not separator and any("," in word and is_number(word) for word in words):
        separator = ","  # "2,1" lists two posts, and is not a decimal number
    is_needed = is_alone and not (separator in WEAK_SEPARATORS and not profile.items_wander)
    is_split = (is_needed or profile.holds_lists) and body.separator != SPACES
    is_whole = not is_split or reading.roles[index] == Role.ONE_POST
    return Lists(words, None if is_whole else separator, body)


def _ranks(reading: Reading, indices: list[int]) -> dict[int, int]:
    """Return each choice column's rank, from headings such as "2nd choice" or else by position."""
    choices = [index for index in indices if reading.roles[index] == Role.CHOICE]
    stated = [rank_in(reading.sheet.heading(index)) for index in choices]
    known = [rank for rank in stated if rank]
    if len(known) < 2 or len(set(known)) < len(known) or None in stated[: len(known)]:
        return {index: rank for rank, index in enumerate(choices, 1)}
    later = iter(range(max(known) + 1, max(known) + 1 + len(choices)))  # such as "Reserve"
    return {index: rank or next(later) for index, rank in zip(choices, stated, strict=True)}
