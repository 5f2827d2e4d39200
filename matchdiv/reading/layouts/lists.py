"""A name and a list, in one cell or across the row. An adjacency list is one too."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import numpy as np

from ...graphs.graph import Graph
from ...graphs.origin import Origin
from ..builder import GraphBuilder
from ..options import Options
from ..question import Unclear
from ..sheets.answers import EVERYTHING, Answers, folded
from ..sheets.cells import is_date, is_number, is_whole
from ..sheets.frame import opens_lists
from ..sheets.grid import COLONS, SPACES, Grid
from ..sheets.headings import (
    asks_for_an_order,
    counts_rows,
    has_plain_headings,
    is_part_of_name,
    names_a_capacity,
    names_a_column,
    names_an_answer,
    names_people,
    nouns_for,
    number_in,
)
from ..sheets.items import parts_of, separator_in, splitter
from .places import capacities_in
from .reading import (
    Fit,
    Reading,
    chosen_columns,
    columns_setting,
    count_as_costs,
    heading_of,
    holds_no_names,
    name_columns,
    title_of,
)


def readings(grid: Grid, options: Options) -> Iterator[Reading]:
    sample, forced = grid.sample, options.format == "adjacency" or opens_lists(grid.sample)
    header = sample.row(0).cells if has_header(sample) else []
    body = sample[bool(header) :]
    if options.columns:
        (name, *lists), by_name = chosen_columns(options.columns, grid)
        header = sample.row(0).cells if by_name else header
        found = (
            forced
            or _fit_in_cell(heading_of(header, lists[0]), sample[bool(header) :], lists[0], name)
            == Fit.SURE
        )
        if found:
            yield Reading(Fit.SURE, "lists", {}, partial(_build, grid, header, [name], lists))
        return
    if not len(body) or not (items := item_columns(header, body)):
        if forced:
            raise Unclear("no row has a name and a list")
        return
    names = name_columns(header, body, range(items[0]))
    lists_first = _fit_in_cell("", body, names[0], items[0]) == Fit.SURE
    if lists_first and not _fit_in_cell("", body, items[0], names[0]):
        names, items = items[:1], names[:1]
    fits = {i: _fit_in_cell(heading_of(header, i), body, i, names[0]) for i in items[:20]}
    listed = [index for index, fit in fits.items() if fit]
    across = _fit_across(header, body, names[0], items, options)
    if forced and not listed:
        across = Fit.SURE
    if across and (across == Fit.SURE or not listed):
        build = partial(_build, grid, header, names, items)
        yield Reading(across, "a name and a list on each line", {"format": "adjacency"}, build)
        return
    for index in listed:
        # Any other column of text may be the one that matters.
        fit = Fit.SURE if forced else fits[index] or Fit.DOUBTFUL
        alone = items == [index]
        settings = {"format": "adjacency"} | (
            {} if alone else columns_setting(header, names[0], index)
        )
        build = partial(_build, grid, header, names, [index])
        yield Reading(fit, f"a list in each cell of {title_of(header, index)}", settings, build)


def has_header(sample: Grid) -> bool:
    cells, below = sample.row(0).cells, sample.below_first
    if not len(below) or any(map(is_number, cells)) or any(map(is_date, cells)):
        return False
    texts = {cell for row in below for cell in row.cells}
    parts = {part.strip() for text in texts for part in re.split("[;,|]", text)}
    if any(part.strip() in parts for cell in cells if cell for part in re.split("[;,|]", cell)):
        return False
    asked = any(cell.endswith("?") or names_people(cell) for cell in cells)
    numbered = len(cells) > 2 and " " in cells[-1] and number_in(cells[-1]) == len(cells) - 1
    # Among items that all recur, a line of strangers is a header.
    strange = len(cells) > 1 and len(parts) < 0.6 * sum(below.widths) and len(cells) <= below.width
    plain = names_a_column(cells[0]) or has_plain_headings(cells)
    dated = all(map(is_date, below.column(0).words)) and below.column(0).is_full
    return asked or numbered or plain or dated or (strange and _may_head_lists(cells))


def _may_head_lists(cells: list[str]) -> bool:
    second = cells[1]
    return (
        len(cells) > 3 or second.endswith("s") or names_a_column(second) or names_an_answer(second)
    )


def _check_first_row(grid: Grid, builder: GraphBuilder, named: list[int], items: list[int]) -> None:
    """Where all others have something in common, one that has not may be a header."""
    rows, others = builder.pairs.T
    shared = np.unique(rows[np.bincount(others)[others] > 1]).tolist()
    if len(grid) > 3 and shared == list(range(1, len(grid))) and 0 in rows:
        line, cells = grid.row(0)
        by_name = {"format": "adjacency"} | columns_setting(cells, named[0], items[0])
        raise Unclear(
            f"line {line} alone shares no item with another line, and may be a header",
            [by_name, {"format": "adjacency"}],
        )


def item_columns(header: Sequence[str], body: Grid) -> list[int]:
    """Those after the name that may hold items."""
    if not header:
        return list(range(1, body.width))
    texts = [
        index
        for index in range(body.width)
        if not holds_no_names(heading := heading_of(header, index), body.column(index))
        and not (names_a_capacity(heading) and all(map(is_whole, body.column(index).words)))
    ]
    if texts[2:] and not header[0] and counts_rows(body.column(0).cells):
        del texts[0]
    first = next((i for i in texts if names_people(heading_of(header, i))), min(texts, default=0))
    if texts[1:] and first == texts[-1]:  # the name comes last
        return texts[-1:]
    if len(texts) == 1:  # the name is an id or an address
        return texts * (first > 0)
    return [i for i in texts if i > first and not is_part_of_name(heading_of(header, i))]


def _fit_across(
    header: Sequence[str], body: Grid, name: int, items: list[int], options: Options
) -> Fit | None:
    """Its sign is that an item stands now in one column, and now in another."""
    if len(items) < 2:
        return None
    names, answers = body.column(name), Answers(options)
    rows = [[cell for i, cell in enumerate(row.cells) if cell and i in items] for row in body]
    if not names.is_unique or any(len(set(row)) < len(row) for row in rows):
        return None
    places = Counter(word for index in items for word in body.column(index).words)
    if sum(answers.word(word) is not None for word in places) > len(places) / 4:
        return None
    ragged = len(set(map(len, rows))) > 1
    arcs = {(head, item) for head, row in zip(names.cells, rows, strict=True) for item in row}
    if all((item, head) in arcs and item != head for head, item in arcs):
        return Fit.SURE
    if any(map(is_number, places)):
        if not all(map(str.isdecimal, places)) or header:
            return None
        known = places.keys() <= set(names.words) or all(map(str.isdecimal, names.words))
        return (
            Fit.DOUBTFUL
            if known and ((ragged and len(set(body.widths.tolist())) > 2) or min(body.widths) == 1)
            else None
        )
    wandering = sum(count > 1 for count in places.values()) > len(places) / 5
    headings = [heading_of(header, index) for index in items]
    stems = {re.sub(r"\d+", "", heading) for heading in headings if heading}
    if len(stems) == 1 and (wandering or all(headings) or not headings[-1]):
        return Fit.SURE
    if wandering:
        return Fit.DOUBTFUL if stems else Fit.SURE
    # As pairs, it would be a star.
    star = len(body.column(items[0]).words) == 1 and len(body) > 2
    ragged = ragged and not any("" in row.cells for row in body)
    return Fit.DOUBTFUL if (ragged or star) and not stems else None


def _fit_in_cell(heading: str, body: Grid, index: int, name: int) -> Fit | None:
    """Its sign is that the parts recur in other company, unlike those of "Berg, Ana"."""
    column = body.column(index)
    if body.separator == SPACES or not (separator := separator_in(column, body)):
        return None
    if body.separator == COLONS:
        return Fit.SURE
    lists = [parts_of(word, separator, body) for word in column.words]
    uses = Counter(part for parts in lists for part in set(parts))
    split = {part for parts in lists if parts[1:] for part in parts}
    alone = {parts[0] for parts in lists if len(parts) == 1}
    wandering = split & (alone | {p[0] for p in lists if p} & {q for p in lists for q in p[1:]})
    recurring = sum(uses[part] > 1 for part in split)
    once_each = body.column(name).is_unique
    if wandering and recurring >= len(split) / 2:
        return Fit.SURE if once_each else Fit.DOUBTFUL
    longer = any(len(parts) > 2 for parts in lists)
    asked = heading.endswith(("s", "?")) and separator != "/"
    common = sum(len(parts) > 1 for parts in lists) >= len(lists) / 4
    return (
        Fit.DOUBTFUL if split and once_each and common and (wandering or longer or asked) else None
    )


def _goes_on_with_the_header(body: Grid, name: int) -> bool:
    """It alone lacks the ids and times that a form gives every answer."""
    stamps = [body.column(index).cells for index in range(name)]
    return len(body) > 2 and bool(stamps) and all(not own[0] and all(own[1:]) for own in stamps)


def _build(
    grid: Grid, header: list[str], named: list[int], items: list[int], builder: GraphBuilder
) -> Graph:
    ordered = len(items) == 1 and asks_for_an_order(heading_of(header, items[0]))
    if ordered and not builder.options.format:
        count_as_costs(builder)
    elif builder.values and not ordered:
        raise Unclear("lists have no values, unless their order is a rank", [{"format": "choices"}])
    body = grid[bool(header) :]
    if header and _goes_on_with_the_header(body.sample, named[0]):
        builder.notes.append(f"line {body.lines[0]} belongs to the header")
        body = body.below_first
    if len(items) > 1 and not builder.options.columns:  # rows past the sample may be longer
        items = [*items, *range(grid.sample.width, body.width)]
    separator = separator_in(body.column(items[0]), body) if len(items) == 1 else None
    lists = splitter(body, items, separator)
    names: dict[str, int] = {}
    others: dict[str, int] = {}
    wanted, answers = set(items), Answers(builder.options)
    flexible: list[int] = []
    for line, cells in body:
        name = " ".join(filter(None, (heading_of(cells, index) for index in named))).rstrip(":")
        if not name or (name in names and header and len(items) == 1 and body.width > 2):
            problem = f"{name!r} has answered twice" if name else "the row has no name"
            raise Unclear(f"line {line}: {problem}")
        number = names.setdefault(name, len(names))
        for index in sorted(wanted.intersection(range(len(cells)))):
            for rank, part in enumerate(lists(cells[index]), 1):
                if (told := answers.told(part)) is None and folded(part) in EVERYTHING and header:
                    raise Unclear(
                        f"line {line}: {part!r} may mean all that others name, or nothing",
                        answers.question("", [part]).suggestions,
                    )
                if told is None:
                    builder.add(number, others.setdefault(part, len(others)), rank)
                elif told:
                    flexible.append(number)
    for number, other in product(flexible, others.values()):
        builder.add(number, other, 1)
    if not (header or builder.options.format or builder.options.columns or separator is None):
        _check_first_row(grid, builder, named, items)
    columns = range(max(body.width, len(header)))
    roles = ["list" if i in wanted else "name" if i in named else "not used" for i in columns]
    if len(names) == len(body):
        places = capacities_in(header, body, roles)
        builder.places = (
            None if places is None else np.pad(places, (0, len(others)), constant_values=1)
        )
    numbered = all(map(is_number, names))
    nouns = nouns_for(heading_of(header, named[0]), heading_of(header, items[0]), numbered)
    unused = tuple(title_of(header, i) for i in columns if roles[i] == "not used")
    builder.origin = Origin(nouns, unused, tuple(roles))
    builder.notes += [f"line {grid.lines[0]} is the header"] * bool(header)
    return builder.from_columns(f"names with lists, {grid.source}", list(names), list(others))
