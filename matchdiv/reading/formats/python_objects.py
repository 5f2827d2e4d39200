"""Graphs that a Python program holds: NetworkX graphs, sparse matrices and pairs."""

from collections import Counter
from collections.abc import Iterable
from math import isfinite, nan
from typing import Any

from ...base.errors import InputError
from ...base.limits import MAX_VERTICES, check_size, too_many
from ...base.text import counted
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..evidence.headings import names_a_value
from ..options import Options

_DEFAULT_WEIGHTS = {"GEXF": {"weight": 1}, "DOT": {"weight": 1}}


def read_object(source: Any, options: Options) -> Graph:
    builder = GraphBuilder("graph", options)
    if hasattr(source, "is_multigraph"):
        return read_networkx(source, builder, "NetworkX", [str(node) for node in source])
    if hasattr(source, "tocoo"):
        return _read_sparse(source, builder)
    if not isinstance(source, Iterable):
        raise InputError(f"cannot make a graph of a {type(source).__name__}")
    return _read_pairs(source, builder)


def _sides(source: Any) -> list[Any] | None:
    """Return the left nodes, if an attribute with two values sets the ends of every edge apart."""
    for key in next(iter(source.nodes.values()), ()):
        side = {node: repr(value) for node, value in source.nodes(data=key)}
        if len(set(side.values())) == 2 and all(side[u] != side[v] for u, v in source.edges()):
            first = min(side.values())
            return [node for node in source if side[node] == first]
    return None


def _value_key(source: Any, builder: GraphBuilder) -> str:
    """Return the edge attribute that holds the values: one named like "cost", or the only one."""
    keys = {key for *_, attributes in source.edges(data=True) for key in attributes} - {"id"}
    declared = source.graph.get("edge_default", {})
    likely = {key for key in (*keys, *declared) if names_a_value(str(key))}
    choices = sorted({*keys, *declared} & {builder.values} or likely or keys, key=str)
    if len(choices) != 1:
        found = ", ".join(map(repr, choices)) or "none"
        raise InputError(
            f"--values needs one edge attribute, best {builder.values!r}; found {found}"
        )
    builder.notes.append(f"the attribute {choices[0]!r} has the {builder.values}s")
    return str(choices[0])


def _number(value: Any, owner: str) -> float:
    try:
        return float(value) if value not in (None, "") and isfinite(float(value)) else nan
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{owner} has the value {str(value)[:40]!r}, which is no number") from None


def told_apart(names: list[str], ids: Iterable[object]) -> list[str]:
    uses = Counter(names)
    return [n if uses[n] == 1 else f"{n} ({own!r})" for n, own in zip(names, ids, strict=True)]


def read_networkx(source: Any, builder: GraphBuilder, format: str, names: list[str]) -> Graph:
    left, name_of = _sides(source), dict(zip(source, told_apart(names, source), strict=True))
    numbers = {node: i for i, node in enumerate(dict.fromkeys([*(left or ()), *source]))}
    weighted, offset, without_value = False, len(left or ()), 0
    key = _value_key(source, builder) if builder.values else ""
    defaults = (
        _DEFAULT_WEIGHTS.get(format, {}) | source.graph.get("edge_default", {}) if key else {}
    )
    for u, v, attributes in source.edges(data=True):
        low, high = sorted((numbers[u], numbers[v]))
        given = attributes.get(key, defaults.get(key)) if key else 0
        builder.add(low, high - offset, _number(given, f"the edge {name_of[u]} – {name_of[v]}"))
        weighted = weighted or bool(attributes.keys() - {"id"})
        without_value += given is None
    if without_value:
        builder.notes.append(f"{counted(without_value, 'edge')} without {key!r} ruled out")
    if source.is_directed():
        builder.notes.append("direction ignored")
    if weighted and not key:
        builder.ignore_numbers("edge attributes (weights) ignored")
    names = [name_of[node] for node in numbers]
    if left:
        return builder.two_sided(format, offset, len(names) - offset, names)
    graph = builder.one_sided(format, len(names), names)
    if builder.bipartite and not graph.bipartite:
        raise InputError(f"{format} has no columns to make sides of, and the graph has odd cycles")
    return graph


def _read_sparse(source: Any, builder: GraphBuilder) -> Graph:
    """Read rows against columns, or a symmetric matrix as one graph. Names count from 0."""
    if len(source.shape) != 2:
        raise InputError("a sparse matrix needs two dimensions")
    rows, columns = source.shape
    check_size(rows + columns, source.nnz)
    entries = source.tocoo()
    names, kept = list(map(str, range(max(rows, columns)))), slice(None)
    one_graph = rows == columns and builder.options.one_graph
    may_mirror = rows == columns and not (one_graph or builder.bipartite)
    if may_mirror and (entries.row != entries.col).any() and not (entries != entries.T).nnz:
        one_graph, kept = True, entries.row <= entries.col
        builder.notes.append(
            "symmetric, so read as one graph; bipartite=True: rows against columns"
        )
    builder.add_all(entries.row[kept], entries.col[kept], entries.data[kept])
    if one_graph:
        return builder.one_sided("sparse matrix", rows, names)
    return builder.two_sided("sparse matrix", rows, columns, names[:rows] + names[:columns])


def _read_pairs(source: Iterable[Any], builder: GraphBuilder) -> Graph:
    left: dict[str, int] = {}
    right: dict[str, int] = {}
    for index, pair in enumerate(source):
        ends = () if isinstance(pair, str) or not isinstance(pair, Iterable) else tuple(pair)
        if len(ends) != (3 if builder.values else 2):
            wanted = "a pair with a value" if builder.values else "a pair"
            raise InputError(f"item {index} is not {wanted}: {pair!r}")
        u, v = left.setdefault(str(ends[0]), len(left)), right.setdefault(str(ends[1]), len(right))
        if max(u, v) >= MAX_VERTICES:  # the source may be endless
            raise too_many("vertices", MAX_VERTICES)
        builder.add(u, v, _number(ends[2], f"item {index}") if builder.values else nan)
    return builder.from_columns("pairs", list(left), list(right))
