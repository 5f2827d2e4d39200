"""In a list of pairs: which columns are the pair, and which says whether it is possible."""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..options import Options
from ..question import Settings, Unclear
from ..sheets.answers import ABSENT, Answers, folded, is_plainly_no
from ..sheets.cells import is_date, is_number, is_timestamp
from ..sheets.grid import Column, Grid
from ..sheets.headings import (
    counts_rows,
    end_columns,
    has_plain_headings,
    heads_a_pair,
    is_part_of_name,
    names_a_column,
    names_a_remark,
    names_a_time,
    names_a_value,
    names_an_answer,
    reads_as_header,
)
from .declared import declares_edges
from .reading import chosen_columns, columns_setting, heading_of, holds_no_names, title_of

_ROW_NUMBERS = ("", "#", "id", "no", "no.", "nr", "nr.", "index")
_FEW_WORDS = 8


class Columns(NamedTuple):
    header: list[str]  # empty if there is none
    ends: tuple[int, int]
    told: int | None = None  # the third of --columns
    note: str = ""


def find_columns(grid: Grid, options: Options) -> Columns:
    sample, format = grid.sample, options.format
    line, top = sample.row(0)
    if options.columns:
        (first, second, *third), by_name = chosen_columns(options.columns, grid)
        header, note = (top, "") if by_name else _header(grid, format, (first, second))
        return Columns(header, (first, second), next(iter(third), None), note)
    numbered = _numbered_header(sample) if format != "csv-no-header" else None
    named = end_columns(numbered or top) if format != "csv-no-header" else None
    if named or numbered:
        ends = named or (1, 2)
        note = f"line {line} is the header; columns {ends[0] + 1} and {ends[1] + 1} are read"
        return Columns(numbered or top, ends, None, note)
    header, note = _header(grid, format, (0, 1))
    ends = (0, 1) if format else _telling_columns(header, sample[bool(header) :], options)
    return Columns(header, ends, None, note)


def _numbered_header(sample: Grid) -> list[str] | None:
    """The header, if the first column only numbers the rows."""
    header, body = sample.row(0).cells, sample.below_first
    numbered = counts_rows(body.column(0).cells)
    if numbered and set(body.widths.tolist()) == {len(header) + 1}:
        return None if is_number(header[0]) else ["", *header]  # R writes no heading for it
    if len(header) < 3 or header[0].lower() not in _ROW_NUMBERS:
        return None
    third = body.column(2).words
    third_is_name = names_a_column(header[2]) or not any(is_number(row.cells[-1]) for row in body)
    if third and all(Answers(Options()).word(word) is not None for word in third):
        return None
    return header if not header[0] or (numbered and third_is_name) else None


def _header(grid: Grid, format: str | None, ends: tuple[int, int]) -> tuple[list[str], str]:
    """A first row is one if it looks it, and its names occur nowhere else."""
    (line, top), below = grid.row(0), grid.below_first
    if format in ("csv-header", "csv-no-header"):
        return (top, f"line {line} is the header") if format == "csv-header" else ([], "")
    names = [heading_of(top, index) for index in ends]
    if all(map(is_number, names)):
        return [], ""
    codes = [grid.column(index).codes[0] for index in ends]
    uses = [np.isin(below.column(index).codes, codes) for index in ends]
    repeated = np.all([below.column(i).codes == grid.column(i).codes[0] for i in ends], axis=0)
    recurs = bool((np.any(uses, axis=0) & ~repeated).any())
    sample = [row._replace(cells=row.cells[min(ends) :]) for row in below.sample]
    shown = f"line {line} ({', '.join(names)[:60]})"
    answered = any(map(names_an_answer, top[max(ends) + 1 :])) and len(top[-1]) > 3
    if recurs:
        return [], ""
    if (
        reads_as_header(top[min(ends) :], sample)
        or _heads_its_columns(top, below.sample, answered)
        or (has_plain_headings(top) and not _recurs_in_its_column(top, below.sample))
    ):
        return top, f"{shown} taken as the header; --format csv-no-header reads it as an edge"
    if not format and not re.search(r"\d", "".join(names)) and _hangs_together(below, ends):
        raise Unclear(
            f"{shown} alone shares no name with another line, and may be a header or a pair",
            [{"format": "csv-header"}, {"format": "csv-no-header"}],
        )
    return [], f"{shown} taken as an edge; --format csv-header reads it as the header"


def _recurs_in_its_column(top: list[str], below: Grid) -> bool:
    """A single one may: "OK" heads a column of answers."""
    return sum(cell in below.column(index).words for index, cell in enumerate(top)) > 1


def _hangs_together(body: Grid, ends: tuple[int, int]) -> bool:
    """Its names recur so much that a pair of two strangers would be odd."""
    first, second = (body.column(index).codes for index in ends)
    uses = np.bincount(np.append(first, second))
    alone = (uses[first] == 1) & (uses[second] == 1)
    return len(body) >= max(_FEW_WORDS, int(np.count_nonzero(uses))) and not alone.any()


def _heads_its_columns(top: list[str], below: Grid, answered: bool) -> bool:
    """It has a heading where the rows below have dates, or yes and no."""
    answers = Answers(Options())
    for index, cell in enumerate(top):
        if cell and (words := below.column(index).words):
            if all(map(is_date, words)) and not is_date(cell):
                return True
            if answered and cell not in words and any(answers.word(w) is not None for w in words):
                return answers.word(cell) is None or folded(cell) in (
                    "available",
                    "can",
                    "possible",
                )
    return False


def _holds_answers(column: Column, answers: Answers) -> bool:
    """Words alone, since F, T or Y may be names."""
    known = [word for word in column.words if answers.word(word) is not None]
    return len(known) == len(column.words) and any(len(word) > 1 or word in "xX" for word in known)


def _telling_columns(header: Sequence[str], body: Grid, options: Options) -> tuple[int, int]:
    """The first two, unless they are plainly something else while others could be the pair."""
    answers = Answers(options)
    if (
        body.width == 2
        and len(body) > 2
        and _holds_answers(body.column(1), answers)
        and not set(body.column(0).words) & set(body.column(1).words)
    ):
        raise Unclear(f"{title_of(header, 1)} holds yes and no, and no column names a partner")
    if body.width < 3 or declares_edges(body.comments) or (header and heads_a_pair(list(header))):
        return 0, 1
    texts = [
        index
        for index in range(body.width)
        if (column := body.column(index)).is_full
        and not _holds_answers(column, answers)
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
        if _holds_answers(second, answers) or not second.words:
            raise Unclear(f"{title_of(header, 1)} holds marks, and no row names their columns")
        return 0, 1
    ways = sorted(
        combinations(texts[:4], 2), key=lambda ends: (dated and ends[0] == 0, ends == (0, 1))
    )
    raise Unclear(
        "more than two columns could be the pair",
        [_way(header, body, answers, *ends) for ends in ways],
    )


def _way(header: Sequence[str], body: Grid, answers: Answers, *ends: int) -> Settings:
    """With the column that says no to some pairs, if there is one."""
    further = (index for index in range(max(ends) + 1, body.width))
    refusing = [i for i in further if any(map(is_plainly_no, body.column(i).words))]
    refusing = [i for i in refusing if _holds_answers(body.column(i), answers)]
    return columns_setting(header, *ends, *refusing[:1])


def _after_an_id(header: Sequence[str], body: Grid, answers: Answers) -> list[Settings]:
    """The first two columns are an id and its label, so a later one is the partner."""
    label = min((0, 1), key=lambda i: all(re.search(r"[\d@]", w) for w in body.column(i).words))
    return [
        _way(header, body, answers, label, index)
        for index in range(2, min(body.width, _FEW_WORDS))
        if (column := body.column(index)).is_full
        and not (_holds_answers(column, answers) or names_a_value(heading_of(header, index)))
        and (header or not all(map(is_number, column.words)))
    ]


def answer_column(columns: Columns, body: Grid, options: Options, valued: int | None) -> int | None:
    """Any other is an attribute of the pair, which is not used."""
    header, ends, told, _ = columns
    if told is not None and told != valued:
        return told
    answers = Answers(options)
    further = [
        i for i in range(body.width) if i not in ends and i != valued and body.column(i).words
    ]
    further = [i for i in further if not names_a_remark(heading_of(header, i))]
    likely = [index for index in further if _may_be_answers(body.column(index), answers)]
    asked = [
        index
        for index in further
        if names_an_answer(heading_of(header, index))
        and (index in likely or len(body.column(index).words) <= _FEW_WORDS)
        and (
            not any(map(is_number, body.column(index).words))
            or {*body.column(index).words} <= {"0", "1"}
        )
    ]
    if len(asked) == 1:
        return asked[0]
    beside = [i for i in further if i > max(ends) and not all(map(is_date, body.column(i).words))]
    if not likely or options.columns:
        return None
    # Programs write true and false for flags of any kind.
    flags = [i for i in likely if {*map(folded, body.column(i).words)} <= {"true", "false"}]
    rivals = [i for i in (further if flags else beside) if i not in likely]
    stands_alone = likely == beside[:1] and not any(body.column(i).is_full for i in rivals)
    if stands_alone and not (flags and rivals):
        return likely[0]
    refusing = [
        index
        for index in asked or likely
        if any(answers.word(cell) is not True for cell in body.column(index).words)
        and (asked or stands_alone or index not in flags)
    ]
    if not refusing or options.format:
        return None
    raise Unclear(
        f"{title_of(header, refusing[0])} may say whether a pair is possible, or something else",
        [
            *(columns_setting(header, *ends, i) for i in refusing[:3]),
            columns_setting(header, *ends),
        ],
    )


def _may_be_answers(column: Column, answers: Answers) -> bool:
    words = column.words
    if len(words) > 2 * _FEW_WORDS:
        return False
    meanings = [answers.word(word) for word in words if folded(word) not in ABSENT]
    if any(map(is_plainly_no, words)) or any(answers.told(word) is not None for word in words):
        return True
    return True in meanings and (
        None not in meanings or any(folded(w) in ("yes", "y", "ok") for w in words)
    )
