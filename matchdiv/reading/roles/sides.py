"""Deciding if a name that is both a person and a post is one vertex, or one on each side."""

import numpy as np

from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..evidence.headings import names_two_kinds
from ..question import Unclear
from ..sheets.cells import is_number


def graph_of_table(
    builder: GraphBuilder, format: str, rows: list[str], columns: list[str]
) -> Graph:
    """Return a table's graph: rows against columns, or one graph if it is an adjacency matrix."""
    options = builder.options
    # R calls its columns V1, V2, …, and its rows 1, 2, ….
    alike = rows if columns == [f"V{row}" for row in rows] else columns
    if options.one_graph:
        return builder.as_one_graph(format, rows, alike)
    is_numbered = rows == alike and "".join(rows).isdigit()
    is_open = not (options.format or builder.bipartite)
    if is_open and is_numbered and builder.is_symmetric and np.diff(builder.pairs).all():
        raise Unclear(
            "the table is symmetric, and may be one graph or rows against columns",
            [{"format": "table", "one_graph": True}, {"format": "table", "bipartite": True}],
        )
    shared = set(rows) & set(columns)
    if len(shared) > max(len(rows), len(columns)) / 2 and not rows[0].isdigit():
        if rows == columns and not builder.bipartite and builder.is_symmetric:
            builder.notes.append(
                "the table is symmetric with the same names both ways, and was read as one graph; "
                "--bipartite reads rows against columns"
            )
            return builder.as_one_graph(format, rows, columns)
        if is_open and _looks_undirected(builder, rows, columns):
            raise Unclear(
                "the table has the same names both ways, and may be one graph or two sides",
                [{"one_graph": True}, {"bipartite": True}],
            )
        note = "read as rows against columns; --one-graph makes a name in both one vertex"
        builder.notes.append(note)
    return builder.two_sided(format, len(rows), len(columns), rows + columns)


def _looks_undirected(builder: GraphBuilder, rows: list[str], columns: list[str]) -> bool:
    """Tell whether only one triangle of a table is filled in, or every mark is mutual."""
    arcs = {(rows[u], columns[v]) for u, v in builder.pairs.tolist() if rows[u] != columns[v]}
    order = {name: place for place, name in enumerate(dict.fromkeys([*rows, *columns]))}
    is_triangle = len({order[u] < order[v] for u, v in arcs}) == 1
    is_mutual = bool(arcs) and all((v, u) in arcs for u, v in arcs)
    return is_triangle or (is_mutual and not builder.values)


def check_numbers_are_of_one_kind(
    builder: GraphBuilder, headings: tuple[str, str], people: list[str], posts: list[str]
) -> None:
    """Ask about sides if, say, user 1 is paired with item 1: they are unlikely to be one vertex."""
    if builder.bipartite or builder.options.one_graph or not names_two_kinds(*headings):
        return
    if not all(map(is_number, people[:20])):
        return
    numbers = {name: number for number, name in enumerate(people)}
    as_people = np.array([numbers.get(name, -1) for name in posts], dtype=int)
    first, second = builder.pairs.T
    if (first == as_people[second]).any():
        raise Unclear(
            "{} and {} have the same numbers, and may be two sides or one graph".format(*headings),
            [{"bipartite": True}, {"one_graph": True}],
        )
