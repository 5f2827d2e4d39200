"""Ranked choices: a name, and a column for its first choice, its second, and so on."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...graphs.graph import Graph
from ...graphs.origin import Origin
from ..builder import GraphBuilder
from ..options import Options
from ..sheets.answers import ABSENT, Answers, folded
from ..sheets.cells import as_name, is_number
from ..sheets.grid import Grid
from ..sheets.headings import names_a_fallback, names_a_remark, nouns_for, rank_in
from .lists import has_header, item_columns
from .places import capacities_in
from .reading import Fit, Reading, count_as_costs, heading_of, name_columns, row_names, title_of


def readings(grid: Grid, options: Options) -> Iterator[Reading]:
    if options.format == "choices" or is_ranked(grid.sample, options):
        yield Reading(Fit.SURE, "ranked choices", {"format": "choices"}, partial(_build, grid))


def _ranks(header: list[str]) -> dict[int, int]:
    """By column."""
    ranks = {i: rank for i, cell in enumerate(header) if i and (rank := rank_in(cell)) is not None}
    ranks = {i: rank for i, rank in ranks.items() if not names_a_remark(header[i])}
    return ranks if len(set(ranks.values())) == len(ranks) > 1 else {}


def is_ranked(sample: Grid, options: Options) -> bool:
    """ "Option 1" may also head the marks or the scores of a table."""
    header, answers = sample.row(0).cells, Answers(options)
    ranks = _ranks(header)
    words = {word for index in ranks for word in sample.below_first.column(index).words}
    if all(answers.word(word) is not None or word in ("0", "1") for word in words):
        return False
    return not (all(map(is_number, words)) and "option" in header[min(ranks)].lower())


def _build(grid: Grid, builder: GraphBuilder) -> Graph:
    count_as_costs(builder)
    header = grid.row(0).cells if _ranks(grid.row(0).cells) or has_header(grid.sample) else []
    body = grid[bool(header) :]
    if not (ranks := _ranks(header)):
        ranks = {index: rank for rank, index in enumerate(item_columns(header, body), 1)}
    if ranks and names_a_fallback(heading_of(header, max(ranks) + 1)):
        ranks[max(ranks) + 1] = max(ranks.values()) + 1
    named = name_columns(header, body, range(min(ranks, default=1)))
    names = row_names(body, named)
    chosen: dict[str, int] = {}
    for number, (_, cells) in enumerate(body):
        best: dict[str, int] = {}
        for index, cell in enumerate(cells):
            if index in ranks and folded(cell) not in ABSENT:
                best[as_name(cell)] = min(ranks[index], best.get(as_name(cell), ranks[index]))
        for item, rank in best.items():
            builder.add(number, chosen.setdefault(item, len(chosen)), rank)
    columns = range(max(body.width, len(header)))
    roles = [
        f"rank {ranks[i]}" if i in ranks else "name" if i in named else "not used" for i in columns
    ]
    if (places := capacities_in(header, body, roles)) is not None:
        builder.places = np.pad(places, (0, len(chosen)), constant_values=1)
    unused = tuple(title_of(header, i) for i in columns if roles[i] == "not used")
    builder.origin = Origin(
        nouns_for(heading_of(header, named[0]), "", False), unused, tuple(roles)
    )
    # People who choose each other rank each other differently.
    builder.bipartite = not builder.options.one_graph
    return builder.from_columns(f"ranked choices, {grid.source}", names, list(chosen))
