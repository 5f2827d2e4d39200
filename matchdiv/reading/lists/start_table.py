"""A first population from a file: the alternatives' table, the matrix M, or a list of pairs."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np

from ...base.arrays import edge, mate_from_edges
from ...base.errors import InputError, reason
from ...base.text import counted
from ...base.types import Edge, Ints
from ...graphs.graph import Graph
from ...model.alternatives_table import ALTERNATIVE
from ...model.config import Config
from ...model.definitions import crowded_vertices
from ...model.matrix import column_of, is_path, pair_name
from ...model.problem import Problem
from ...model.starts import start_population
from ..recognise import contents, grid_in
from .history import matchings_in
from .names import Names, names_of
from .sources import read_list


def given_start(graph: Graph, config: Config) -> Ints:
    """Return the setup's first population, unless that is the worst one."""
    if not (path := config.start_file):
        return start_population(graph, config)
    names, problem = names_of(graph.unrestricted), Problem.of(graph, config)
    try:
        header, *rows = _cells(path)
        members = [_row_of_m(graph, names, header, row) for row in rows if _is_m(header, rows)]
    except InputError as error:
        raise InputError(f"{path}: {error}", "start") from None
    if not members:
        listed, _ = read_list(
            config.start, "start", config, names, lambda it: matchings_in(it, names)
        )
        members = [{_known(path, names, pair) for pair in pairs} for pairs in listed]
    if len(members) not in (1, config.mu):
        cause = f"{path} has {counted(len(members), 'member')}, and μ is {config.mu}"
        raise InputError(cause + (f"; give --mu {len(members)}" if members else ""), "mu")
    for number, edges in enumerate(members, 1):
        if fault := _fault(problem, edges):
            raise InputError(f"{path}: member {number} {fault}", "start")
    mates = np.array([mate_from_edges(graph.vertices, edges) for edges in members])
    return mates.repeat(config.mu // len(members), axis=0)


def members_in(path: Path) -> int | None:
    """Count the members in a start's table. None stands for one, or for a file that is wrong."""
    try:
        header, *rows = _cells(path)
    except InputError:  # reading the start will say so
        return None
    alternatives = [cell for cell in header if ALTERNATIVE.fullmatch(cell)]
    count = len(rows if _is_m(header, rows) else alternatives)
    return count if count > 1 else None


def _cells(path: Path) -> list[list[str]]:
    if path.suffix.lower() == ".tex":
        raise InputError("a start is read from the table as .csv, not as LaTeX")
    try:
        return [row.cells for row in grid_in(contents(path), [])]
    except OSError as error:
        raise InputError(f"cannot read it: {reason(error)}") from None


def _is_m(header: list[str], rows: list[list[str]]) -> bool:
    """Tell whether a table is the matrix M, and no list of pairs whose people are "members"."""
    return header[0] == "member" and (header[-1] == "c(x)" or any(r[0] == "x1" for r in rows[:1]))


def _row_of_m(graph: Graph, names: Names, header: list[str], row: list[str]) -> set[Edge]:
    """Return a member's edges from its row: a partner for each column, or on a path its bits."""
    end = len(header) - 1 if header[-1] == "c(x)" else len(header)
    cells = list(zip(header[1:end], row[1:end], strict=False))
    if is_path(graph):
        if header[1:end] != [f"e{j}" for j in range(graph.edges)] or {*row[1:end]} - {"0", "1"}:
            raise InputError(f"{graph.title} needs a 0 or 1 under each of e0 to e{graph.edges - 1}")
        return {(j, j + 1) for j, (_, bit) in enumerate(cells) if bit == "1"}

    def vertex(name: str, heads_a_column: bool) -> int:
        if not (found := names.vertices(name)):
            raise InputError(names.unknown(name))
        # A name may be on both sides, of which only one heads the columns.
        return max(found, key=lambda v: (column_of(graph, v) is not None) == heads_a_column)

    return {edge(vertex(head, True), vertex(partner, False)) for head, partner in cells if partner}


def _known(path: Path, names: Names, pair: Iterable[int | str]) -> Edge:
    for name in (end for end in pair if isinstance(end, str)):
        raise InputError(f"{path}: {names.unknown(name)}", "start")
    ends = [*map(int, pair)]
    return min(ends), max(ends)


def _fault(problem: Problem, edges: set[Edge]) -> str:
    """Return why these edges cannot be a member, or "" if they can."""
    graph = problem.graph
    for u, v in sorted(edges):
        if v not in graph.neighbours(u):
            return f"has {pair_name(graph, (u, v))}, which is no possible pair"
    if crowded := crowded_vertices(edges):
        return f"is no matching: {graph.name(crowded[0])} is in two pairs"
    if len(edges) < graph.matching_size:
        return f"has {counted(len(edges), 'pair')}, and a maximum matching {graph.matching_size}"
    if not problem.admits(mate_from_edges(graph.vertices, edges)):
        return "misses the threshold; a larger --within would admit it"
    return ""
