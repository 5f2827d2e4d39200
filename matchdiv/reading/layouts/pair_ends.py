"""In a list of pairs: whether the first two columns are the pair."""

import re
from collections.abc import Sequence
from itertools import combinations

from ..options import Options
from ..question import Settings, Unclear
from ..sheets.answers import Answers, is_plainly_no
from ..sheets.cells import is_date, is_number, is_timestamp, value_of
from ..sheets.grid import Column, Grid
from ..sheets.headings import (
    heads_a_pair,
    is_clerical,
    is_part_of_name,
    names_a_column,
    names_a_time,
    names_a_value,
    names_an_answer,
)
from .declared import declares_edges
from .pair_answers import FEW_WORDS, holds_answers
from .reading import columns_setting, heading_of, holds_no_names, title_of

_TELLING_ROWS = 6


def telling_columns(header: Sequence[str], body: Grid, options: Options) -> tuple[int, int]:
    """The first two, unless they are plainly something else while others could be the pair."""
    answers = Answers(options)
    if (
        body.width == 2
        and len(body) > 2
        and holds_answers(body.column(1), answers)
        and not set(body.column(0).words) & set(body.column(1).words)
    ):
        raise Unclear(f"{title_of(header, 1)} holds yes and no, and no column names a partner")
    if body.width < 3 or declares_edges(body.comments) or (header and heads_a_pair(list(header))):
        return 0, 1
    if rivals := _rivals(header, body, answers):
        raise Unclear(
            "other columns than the first two look like the pair",
            _ways(header, body, answers, [*rivals, (0, 1)]),
        )
    texts = [
        index
        for index in range(body.width)
        if (column := body.column(index)).is_full
        and not holds_answers(column, answers)
        and not names_an_answer(heading := heading_of(header, index))
        and (index < 2 or not all(map(is_number, column.words)) or names_a_column(heading))
        and not (index > 1 and holds_no_names(heading, column) and not names_a_column(heading))
    ]
    stamps = [i for i in texts[:2] if all(map(is_timestamp, body.column(i).words))]
    names = [index for index in texts if index not in stamps]
    if stamps == [0] and "stamp" in heading_of(header, 0).lower():
        asked = [i for i in names if not holds_no_names(heading_of(header, i), body.column(i))]
        if len(found := asked if len(asked) == 2 else names) == 2:
            return found[0], found[1]
    first, second = body.column(0), body.column(1)
    others = [i for i in names if i > 1 and not all(map(is_date, body.column(i).words))]
    dated = any(all(map(is_date, column.words)) for column in (first, second))
    dated = dated or names_a_time(heading_of(header, 0))
    # A name and its address, or a first and a last name, always go together.
    together = (
        len(first.words) == len(second.words) == len({*zip(first.cells, second.cells, strict=True)})
    )
    together = together and len(body) > 2 and not set(first.words) & set(second.words)
    together = together and not (second.is_unique and all(w[-1].isdigit() for w in second.words))
    split_name = all(is_part_of_name(heading_of(header, index)) for index in (0, 1))
    if together and not first.is_unique and (later := _after_an_id(header, body, answers)):
        raise Unclear(f"{title_of(header, 0)} and {title_of(header, 1)} name the same thing", later)
    # Lines that merely share no name are a small edge list, unless one column holds addresses.
    addressed = any(all("@" in word for word in column.words) for column in (first, second))
    together = together and (addressed or not first.is_unique)
    if texts[:2] == [0, 1] and not (others and (dated or together or split_name)):
        return 0, 1
    if texts[:2] != [0, 1] and (len(texts) < 2 or not (first.is_full and second.is_full)):
        if holds_answers(second, answers) or not second.words:
            raise Unclear(f"{title_of(header, 1)} holds marks, and no row names their columns")
        return 0, 1
    ways = sorted(
        combinations(texts[:4], 2), key=lambda ends: (dated and ends[0] == 0, ends == (0, 1))
    )
    raise Unclear(
        "more than two columns could be the pair",
        _ways(header, body, answers, ways),
    )


def _rivals(header: Sequence[str], body: Grid, answers: Answers) -> list[tuple[int, int]]:
    """The pair's columns name the same vertices, or at least tell the lines apart."""
    first, second = body.column(0), body.column(1)
    names_its_lines = first.is_unique and is_clerical(heading_of(header, 0))
    is_one_graph = not (names_its_lines or set(first.words).isdisjoint(second.words))
    if len(body) < _TELLING_ROWS or is_one_graph:
        return []
    further = [
        index
        for index in range(2, min(body.width, FEW_WORDS))
        if (column := body.column(index)).is_full
        and not names_a_value(heading := heading_of(header, index))
        and not (holds_no_names(heading, column) or holds_answers(column, answers))
        and not (names_an_answer(heading) or is_date(column.words[0]))
    ]
    if 2 in further:
        third = body.column(2)
        # Weights may be like the numbers of vertices by chance, so it takes a second sign.
        is_no_weight = names_its_lines or not _is_numbered(third) or _runs_on(first, third)
        if _one_graph(second, third) and is_no_weight:
            return [(1, 2)]
        if _one_graph(first, third) and not _is_numbered(second) and _is_a_kind(second):
            return [(0, 2)]
    pairs = _distinct(first, second)
    # Lines repeat a pair that is a thing and its kind, or an answer.
    is_attribute = pairs == max(len(first.words), len(second.words)) or any(
        holds_answers(column, answers) for column in (first, second)
    )
    known = [names_a_column(heading_of(header, index)) for index in range(3)]
    if pairs > 0.8 * len(body) or not (is_attribute or known == [False, True, True]):
        return []
    return [
        (end, index)
        for index in further
        for end in (1, 0)
        if not _is_numbered(column := body.column(index))
        and _distinct(body.column(end), column) > 0.9 * len(body)
    ]


def _distinct(one: Column, other: Column) -> int:
    return len({*zip(one.cells, other.cells, strict=True)})


def _one_graph(one: Column, other: Column) -> bool:
    """They share many names, and never on one line."""
    shared = len(set(one.words) & set(other.words))
    many = shared >= max(3, min(len(one.words), len(other.words)) / 4)
    return many and not (one.codes == other.codes).any()


def _is_numbered(column: Column) -> bool:
    return all(map(is_number, column.words))


def _is_a_kind(column: Column) -> bool:
    return len(column.words) <= min(FEW_WORDS, len(column.codes) / 3)


def _runs_on(column: Column, vertices: Column) -> bool:
    """Like times or the numbers of lines, which rise, and are larger than those of vertices."""
    if not _is_numbered(column):
        return all(map(is_date, column.words))
    numbers = [*map(value_of, column.cells)]
    return numbers == sorted(numbers) and numbers[0] > max(map(value_of, vertices.words))


def _ways(
    header: Sequence[str], body: Grid, answers: Answers, pairs: Sequence[tuple[int, int]]
) -> list[Settings]:
    """With the column that says no to some pairs, and also without it if it may be an attribute."""
    refusing = [i for i in range(body.width) if any(map(is_plainly_no, body.column(i).words))]
    refusing = [i for i in refusing if holds_answers(body.column(i), answers)]
    ways = []
    for ends in pairs:
        answer = [index for index in refusing if index not in ends][:1]
        ways.append(columns_setting(header, *ends, *answer))
        if answer and header and not names_an_answer(heading_of(header, answer[0])):
            ways.append(columns_setting(header, *ends))
    return ways


def _after_an_id(header: Sequence[str], body: Grid, answers: Answers) -> list[Settings]:
    """The first two columns are an id and its label, so a later one is the partner."""
    label = min((0, 1), key=lambda i: all(re.search(r"[\d@]", w) for w in body.column(i).words))
    pairs = [
        (label, index)
        for index in range(2, min(body.width, FEW_WORDS))
        if (column := body.column(index)).is_full
        and not (holds_answers(column, answers) or names_a_value(heading_of(header, index)))
        and (header or not all(map(is_number, column.words)))
    ]
    return _ways(header, body, answers, pairs)
