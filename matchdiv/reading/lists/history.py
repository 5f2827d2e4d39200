"""Reading earlier matchings from the tables that ``--out`` wrote, or from lists of pairs."""

from dataclasses import replace

import numpy as np

from ...base.errors import InputError
from ...base.text import counted, listed
from ...graphs.graph import Graph
from ...model.alternatives_table import row_vertices
from ...model.config import Config
from ...model.problem import Earlier, Problem
from ...model.roles import Role
from ..load import graph_for
from .entries import Listing
from .names import MISSPELT, Names, names_of
from .sources import read_list

Matching = set[frozenset[int | str]]  # each end is a vertex, or a name that the graph lacks
_HINTED = 8  # unknown names that the note lists, each with a hint


def problem_for(config: Config, given: Graph | None = None) -> Problem:
    graph = graph_for(config, given)
    problem = Problem.of(graph, config)
    if config.by:
        row_vertices(graph, config.by)  # refuse a wrong --by before the search
    if not config.history:
        return problem
    names, turns = names_of(graph.unrestricted), np.zeros(graph.vertices, dtype=np.int64)
    notes: list[str] = []
    gone: dict[str, None] = {}
    history = []
    for source in config.history:
        if isinstance(source, str) and source.lower().endswith(".tex"):
            cause = "a history is read from the table as .csv, not as LaTeX"
            raise InputError(f"{source}: {cause}", "history")
        matchings, own = read_list(
            source, "history", config, names, lambda it: matchings_in(it, names)
        )
        notes += own
        for pairs in matchings:
            known = [sorted(end for end in pair if isinstance(end, int)) for pair in pairs]
            gone |= dict.fromkeys(sorted(e for pair in pairs for e in pair if isinstance(e, str)))
            np.add.at(turns, np.array([end for ends in known for end in ends], dtype=np.int64), 1)
            whole = np.array([ends for ends in known if ends[1:]], dtype=np.int64).reshape(-1, 2)
            edges = np.sort(graph.edge_numbers(*whole.T))
            history.append(Earlier(edges[edges >= 0], len(pairs)))
    notes.append(f"the history has {counted(len(history), 'earlier matching')}")
    if gone:
        hinted = [_with_hint(name, names) for name in list(gone)[:_HINTED]] + list(gone)[_HINTED:]
        notes.append(f"in the history, and no longer here: {listed(hinted, _HINTED)}")
    return replace(problem, history=tuple(history), earlier_turns=turns, notes=tuple(notes))


def _with_hint(name: str, names: Names) -> str:
    if names.vertices(name):
        return f"{name} (on that side)"
    near = names.nearest(name, MISSPELT)
    return f"{name} (or is that {near}?)" if near else name


def matchings_in(listing: Listing, names: Names) -> list[Matching]:
    """Return a matching for each headed column of partners. Any other list is one matching."""
    reading, matchings = listing.reading, dict[int, Matching]()
    by_column = reading and reading.sheet.header and not reading.indices(Role.TABLE, Role.EXCEPT)
    for entry in listing.entries:
        ends = zip(names.ends(*entry[:2], listing.is_directed), entry[:2], strict=True)
        # A table of a graph without sides has each pair twice.
        pair = frozenset(name if vertex is None else vertex for vertex, name in ends)
        matchings.setdefault(entry.column if by_column else 0, set()).add(pair)
    return [matchings[column] for column in sorted(matchings)]
