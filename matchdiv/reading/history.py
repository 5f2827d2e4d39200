"""Earlier matchings: tables that ``--out`` wrote, or lists of pairs. Their names may be gone."""

import re
from dataclasses import replace

import numpy as np

from ..base.errors import InputError
from ..base.text import counted, listed
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.matrix import column_vertices
from ..model.parsers import Pairs
from ..model.problem import Earlier, Problem
from .lists import MISSPELT, blaming, rows_of, two_cells, without_header
from .load import graph_for
from .names import Names, names_of
from .sheets.grid import Row

Pair = tuple[str, str]
_HINTED = 8  # names


def problem_for(config: Config, given: Graph | None = None) -> Problem:
    graph = graph_for(config, given)
    problem = Problem.of(graph, config)
    if not config.history:
        return problem
    names, turns = names_of(graph.unrestricted), np.zeros(graph.vertices, dtype=np.int64)
    notes: list[str] = []
    gone: dict[str, None] = {}
    history = []
    for source in config.history:
        for pairs in _matchings(source, names, notes):
            # A table of a graph without sides has each pair twice.
            found = {_identity(pair, names) for pair in pairs}
            known = [sorted(end for end in pair if isinstance(end, int)) for pair in found]
            gone |= dict.fromkeys(n for pair in pairs for n in pair if not names.vertices(n))
            np.add.at(turns, np.array([end for ends in known for end in ends], dtype=np.int64), 1)
            whole = np.array([ends for ends in known if ends[1:]], dtype=np.int64).reshape(-1, 2)
            edges = np.sort(graph.edge_numbers(*whole.T))
            history.append(Earlier(edges[edges >= 0], len(found)))
    notes.append(f"the history has {counted(len(history), 'earlier matching')}")
    if gone:
        hinted = [_with_hint(name, names) for name in list(gone)[:_HINTED]] + list(gone)[_HINTED:]
        notes.append(f"in the history, and no longer here: {listed(hinted, _HINTED)}")
    return replace(problem, history=tuple(history), earlier_turns=turns, notes=tuple(notes))


def _identity(pair: Pair, names: Names) -> frozenset[int | str]:
    ends = zip(names.ends(*pair), pair, strict=True)
    return frozenset(name if vertex is None else vertex for vertex, name in ends)


def _with_hint(name: str, names: Names) -> str:
    near = names.nearest(name, MISSPELT)
    return f"{name} (or is that {near}?)" if near else name


def _matchings(source: Pairs, names: Names, notes: list[str]) -> list[list[Pair]]:
    rows = rows_of(source, "history", names, notes)
    with blaming(source, "history"):
        if isinstance(source, str) and source.lower().endswith(".tex"):
            raise InputError("a history is read from the table as .csv, not as LaTeX")
        if not rows:
            raise InputError("it has no pairs")
    headings = rows[0].cells[1:]
    if headings and all(re.fullmatch(r"alternative \d+", cell, re.IGNORECASE) for cell in headings):
        return _columns(rows[1:], len(headings), names)
    pairs = []
    for row in without_header(rows, source, names, notes):
        with blaming(source, "history", row):
            pairs.append(two_cells(row, names))
    return [pairs]


def _columns(rows: list[Row], count: int, names: Names) -> list[list[Pair]]:
    """Where both sides have the same names, rows are the side that they would be today."""
    graph = names.graph
    rows_are_right = column_vertices(graph)[0] >= (graph.left_size or graph.vertices)
    matchings: list[list[Pair]] = [[] for _ in range(count)]
    for _, (name, *partners) in rows:
        for pairs, partner in zip(matchings, partners, strict=False):
            if name and partner:
                pairs.append((partner, name) if rows_are_right else (name, partner))
    return matchings
