"""Graphviz's DOT, parsed by pydot."""

import io
import re
from collections.abc import Mapping
from contextlib import redirect_stdout
from itertools import product
from typing import Any

import networkx
import pydot

from ...base.errors import InputError
from ...base.limits import MAX_DOT_BYTES, check_size
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..evidence.headings import names_a_value
from .networkx_files import read_parsed

_DEFAULTS = ("node", "edge", "graph")


def read_dot(text: str, builder: GraphBuilder) -> Graph:
    if len(text) > MAX_DOT_BYTES:
        raise InputError(f"the DOT file is past the limit of {MAX_DOT_BYTES >> 10} kB")
    return read_parsed("DOT", lambda: _parse(text), builder)


def _parse(text: str) -> Any:
    with redirect_stdout(io.StringIO()) as complaint:  # pydot prints its syntax errors
        graphs = pydot.graph_from_dot_data(text)
    if not graphs:
        raise ValueError(complaint.getvalue().strip().rpartition("\n")[2])
    graph = networkx.MultiDiGraph() if graphs[0].get_type() == "digraph" else networkx.MultiGraph()
    _enter(graphs[0].obj_dict, graph, {})
    return graph


def _enter(part: Any, graph: Any, inherited: dict[str, str]) -> list[str]:
    """Add a node or a group of statements to the graph, and return the names of its nodes."""
    if not isinstance(part, Mapping):
        graph.add_node(name := _name(str(part)))
        return [name]
    names = []
    for name, statements in part["nodes"].items():
        for statement in statements if name not in _DEFAULTS else ():
            names += _enter(name, graph, {})
            label = _unquoted(str(statement["attributes"].get("label", "")))
            graph.nodes[names[-1]].update({"label": label} if label and label != r"\N" else {})
    for group in (own for groups in part["subgraphs"].values() for own in groups):
        names += _enter(group, graph, inherited | _defaults(part, group["sequence"]))
    for edge in (own for edges in part["edges"].values() for own in edges):
        defaults = inherited | _defaults(part, edge["sequence"])
        tails, heads = (_enter(end, graph, defaults) for end in edge["points"])
        check_size(0, len(tails) * len(heads) + (graph.number_of_edges() if tails[1:] else 0))
        given = defaults | dict(edge["attributes"])
        attributes = {key: _unquoted(str(value)) for key, value in given.items()}
        graph.add_edges_from((*ends, attributes) for ends in product(tails, heads))
        names += tails + heads
    return list(dict.fromkeys(names))


def _defaults(group: Any, place: int) -> dict[str, str]:
    """Return the values set by defaults such as ``edge [weight=2]`` before statement ``place``."""
    earlier = (
        own["attributes"] for own in group["nodes"].get("edge", ()) if own["sequence"] < place
    )
    return {k: v for own in earlier for k, v in own.items() if k == "label" or names_a_value(k)}


def _name(text: str) -> str:
    """Return a node's name without its quotes and its port."""
    found = re.match(r'"(?:[^"\\]|\\.)*"|<.*>|[^:]*', text, re.DOTALL)
    return _unquoted(found[0] if found else text)


def _unquoted(text: str) -> str:
    return text[1:-1].replace('\\"', '"') if len(text) > 1 and text[0] == text[-1] == '"' else text
