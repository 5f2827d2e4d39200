"""Pins, bans and capacities. The edges that they rule out leave the graph."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.text import counted, listed
from .graph import Graph


class Places(NamedTuple):
    """A capacity, and the file that gave it, if any."""

    number: int
    file: str

    def __str__(self) -> str:
        return f"{self.number}{_in_files([self.file])}"


def _in_files(files: Iterable[str]) -> str:
    named = list(dict.fromkeys(filter(None, files)))
    return f" (in {listed(named)})" if named else ""


def with_vertices(graph: Graph, left: list[str], right: list[str]) -> Graph:
    """Return a two-sided graph with further vertices, without edges, at the end of each side."""
    size, names = graph.left_size or 0, graph.all_names
    return Graph(
        graph.vertices + len(left) + len(right),
        graph.low,
        graph.high + len(left),
        title=graph.title,
        names=[*names[:size], *left, *names[size:], *right],
        left_size=size + len(left),
        format=graph.format,
        notes=graph.notes,
        values=graph.values,
        capacities=np.insert(graph.places, [size] * len(left) + [graph.vertices] * len(right), 1),
        origin=graph.origin,
    )


def restricted(
    graph: Graph,
    bans: Mapping[int, str],
    pins: Mapping[int, str],
    capacities: Mapping[int, Places],
    notes: Sequence[str] = (),
) -> Graph:
    """Return the graph that is left. ``bans`` and ``pins`` map edges to the files naming them."""
    if any(own.number > 1 for own in capacities.values()) and not graph.bipartite:
        cause = "capacities above 1 need a graph with two sides, and this has none"
        raise InputError(cause, "capacities")
    banned, pinned = (np.array(sorted(edges), dtype=np.int64) for edges in (bans, pins))
    places = graph.places.copy()
    places[list(capacities)] = [own.number for own in capacities.values()]
    for edge in sorted(bans.keys() & pins.keys()):
        u, v = map(graph.name, graph.ends[edge].tolist())
        files = _in_files([pins[edge], bans[edge]])
        raise InputError(f"{u} – {v} is both pinned and forbidden{files}", "pin")
    for vertex in np.flatnonzero(graph.load(pinned) > places).tolist():
        raise _clash(graph, vertex, pins, capacities.get(vertex, Places(int(places[vertex]), "")))
    has_room = places > graph.load(pinned)
    kept = has_room[graph.low] & has_room[graph.high]
    kept[banned], kept[pinned] = False, True
    if not kept.any():
        raise InputError("the bans and capacities leave no pair", "forbid")
    names = list(map(graph.name, range(graph.vertices))) if graph.family else graph.names
    result = Graph(
        graph.vertices,
        *graph.ends[kept].T,
        title=graph.title,
        names=names,
        left_size=graph.left_size,
        format=graph.format,
        notes=(*graph.notes, *notes),
        values=graph.values._replace(costs=graph.values.costs[kept]) if graph.values else None,
        capacities=places,
        origin=graph.origin,
        pinned=(np.cumsum(kept) - 1)[pinned],
        unrestricted=graph,
    )
    if len(pinned) and 2 * result.matching_size < places.sum() - 1:
        unpinned = restricted(graph, bans, {}, capacities).matching_size
        if lost := unpinned - result.matching_size:
            result.notes += (
                f"the pins cost {counted(lost, 'pair')}: {unpinned:,} fit without them",
            )
    return result


def _clash(graph: Graph, vertex: int, pins: Mapping[int, str], places: Places) -> InputError:
    edges = [edge for edge in pins if vertex in graph.ends[edge]]
    partners = [graph.label(int(graph.ends[edge].sum()) - vertex) for edge in edges]
    files = _in_files([*(pins[edge] for edge in edges), places.file])
    return InputError(
        f"the pins clash: {graph.label(vertex)} is pinned to {listed(partners)}, "
        f"but can be in only {counted(places.number, 'pair')}{files}",
        "pin",
    )
