"""The possible pairs that some columns of a sheet give, and the cells' values."""

from itertools import count
from typing import NamedTuple

import numpy as np

from ...base.errors import InputError
from ...base.types import Bools, Floats, Ints
from ..builder import REFUSED, GraphBuilder, renumbered
from ..evidence.answers import Answers
from ..evidence.headings import is_rank, rank_in
from ..options import Options
from ..question import Settings, Unclear
from ..sheets.cells import as_name, before_a_remark, is_number
from ..sheets.grid import Column, Grid
from ..sheets.replacements import replacing


class Entries(NamedTuple):
    """Possible pairs as parallel arrays: entry i pairs row ``rows[i]`` with post ``posts[i]``."""

    names: list[str]  # of the posts
    rows: Ints
    posts: Ints
    values: Floats | None = None  # NaN where the pair is ruled out

    def joined(self, other: "Entries") -> "Entries":
        """Return these entries followed by ``other``, merging posts of the same name."""
        numbers = dict(zip(self.names, count()))
        posts = renumbered(other.names, numbers)[other.posts]
        values = [own.values for own in (self, other) if own.values is not None]
        return Entries(
            list(numbers),
            np.append(self.rows, other.rows),
            np.append(self.posts, posts),
            np.concatenate(values) if len(values) == 2 else None,
        )

    def where(self, kept: Bools) -> "Entries":
        values = None if self.values is None else self.values[kept]
        return Entries(self.names, self.rows[kept], self.posts[kept], values)


def names_in(column: Column) -> tuple[list[str], Ints]:
    """Return a column's distinct names, and each row's number among them, or −1 for a blank."""
    names, numbers = column.words, column.word_of_row
    if "." not in "".join(names):
        return list(names), numbers
    merged: dict[str, int] = {}
    numbers = np.append(renumbered(map(as_name, names), merged), -1)[numbers]
    return list(merged), numbers


def values_in(
    column: Column, body: Grid, title: str, answers: Answers, builder: GraphBuilder
) -> Floats:
    """Return each row's value in a column, or NaN where the cell rules the pair out."""
    numbers = column.word_of_row
    first_lines = np.zeros(len(column.words) + 1, dtype=np.int64)
    first_lines[numbers[::-1]] = body.lines[::-1]

    def value(word: str, line: int) -> float | None:
        if answers.word(word) is False:
            return REFUSED
        if not is_number(word) and is_rank(word):
            return rank_in(word)
        try:
            return builder.value_in(word, line, title)
        except InputError as error:
            raise Unclear(str(error), _ways_to_read(word, column, builder.options)) from None

    values = map(value, column.words, first_lines.tolist())
    found: Floats = np.array([*values, None], dtype=float)[numbers]
    return found


def _ways_to_read(word: str, column: Column, options: Options) -> list[Settings]:
    """Suggest that a word means no pair, or that remarks as in "500 (verbal)" be dropped."""
    if not any(map(str.isdigit, word)):
        return [{"no": (*options.no, word)}]
    numbers = {own: number for own in column.words if (number := before_a_remark(own))}
    return [replacing(options, numbers)] if word in numbers else []


def count_ranks_as_costs(builder: GraphBuilder) -> None:
    if builder.values == "score":
        raise Unclear("ranks are costs, and not scores", [{"values": "cost"}])
    builder.values, builder.has_ranks = "cost", True
    builder.notes.append("the ranks are costs")
