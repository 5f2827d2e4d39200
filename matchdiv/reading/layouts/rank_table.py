"""A form's grid of ranks: a column for each post, with cells such as "2nd choice"."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..options import Options
from ..sheets.grid import Grid
from ..sheets.headings import rank_in
from .reading import Fit, Reading, count_as_costs
from .table import build_labelled


def is_one(sample: Grid) -> bool:
    """Unlike "Option 1" and "Option 2" as the posts in ranked choices, which have ranks above."""
    columns = [sample.below_first.column(index).words for index in range(1, sample.width)]
    ranked = [words for words in columns if words and all(map(_is_rank, words))]
    return len(ranked) > 1 and not any(map(rank_in, sample.row(0).cells))


def _is_rank(cell: str) -> bool:
    return rank_in(cell) is not None and len(cell) < 20 and "option" not in cell.lower()


def readings(grid: Grid, _: Options) -> Iterator[Reading]:
    yield Reading(Fit.SURE, "a table of ranks", {"format": "choices"}, partial(_build, grid))


def _build(grid: Grid, builder: GraphBuilder) -> Graph:
    count_as_costs(builder)
    texts = [str(rank_in(text)) if _is_rank(text) else text for text in grid.texts]
    return build_labelled(replace(grid, texts=texts), builder)
