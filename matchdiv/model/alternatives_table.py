"""The alternatives as a table for people: a column for each member, and a row for each place."""

import re
from typing import NamedTuple

import numpy as np

from ..base.arrays import FREE
from ..base.errors import InputError
from ..base.types import Ints
from ..graphs.graph import Graph
from ..graphs.sides import are_posts, is_roster, sided_heading
from .matrix import column_vertices

ALTERNATIVE = re.compile(r"alternative \d+", re.IGNORECASE)  # the heading of one in a file
BEST = "best"  # the heading of the best assignment's column, which is no alternative
VIEW_SHEETS = {"person": "By person", "post": "By post"}  # in a workbook
SUMMARY_SHEET = "Summary"


class AlternativesTable(NamedTuple):
    vertices: Ints  # [row]
    partners: Ints  # [row, member], or FREE
    edges: Ints  # [row, member]: the edge's number, or FREE
    corner: str  # the heading of the rows' names, which says their side where that is in doubt


def row_vertices(graph: Graph, by: str | None) -> Ints:
    """Return the people or the posts. By default the rows are the columns of the matrix M."""
    is_post = are_posts(graph)
    if by == "post":
        if is_post is None:
            cause = "needs people and posts as two sides; --bipartite reads a file so"
            raise InputError(f"--by post {cause}", "by")
        return np.flatnonzero(is_post)
    if by == "person" or is_roster(graph):
        return np.arange(graph.vertices) if is_post is None else np.flatnonzero(~is_post)
    return column_vertices(graph)


def rows_of(graph: Graph, by: str | None) -> str:
    """Return what the table has a row for: "person" or "post"."""
    is_post = are_posts(graph)
    return "post" if is_post is not None and is_post[row_vertices(graph, by)[0]] else "person"


def table_of(graph: Graph, members: Ints, by: str | None = None) -> AlternativesTable:
    heads = row_vertices(graph, by)
    uses = np.bincount(members.ravel(), minlength=graph.edges)
    heights = np.zeros(graph.vertices, dtype=np.int64)
    heights[heads] = np.max([graph.load(member)[heads] for member in members], axis=0, initial=1)
    vertices = np.repeat(np.arange(graph.vertices), heights)
    edges = np.full((len(vertices), len(members)), FREE)
    for index, member in enumerate(members):
        own, ends = np.repeat(member, 2), graph.ends[member].ravel()
        # Pairs that many members have come first, so that they tend to share a row.
        order = np.lexsort((own, -uses[own], ends))
        order = order[heights[ends[order]] > 0]
        rank = np.arange(len(order)) - ends[order].searchsorted(ends[order])
        edges[vertices.searchsorted(ends[order]) + rank, index] = own[order]
    partners = graph.low[edges] + graph.high[edges] - vertices[:, None]
    side = int(heads[0] >= (graph.left_size or 0))
    corner = sided_heading(graph, side) if graph.shared_names else ""
    return AlternativesTable(vertices, np.where(edges == FREE, FREE, partners), edges, corner)
