"""Applying bans, pins and capacities to a graph."""

from itertools import product

import numpy as np

from ...base.errors import InputError
from ...graphs.graph import Graph
from ...graphs.restrictions import Places, restricted, with_vertices
from ...graphs.sides import are_posts
from ...graphs.unranked import with_unranked
from ...model.config import Config
from ...model.parsers import sources_in
from ...model.roles import Role
from ..roles.places import capacity_in
from .entries import Listing
from .names import Names, names_of
from .sources import read_list


def read_edges(config: Config, field: str, names: Names, notes: list[str]) -> dict[int, str]:
    """Return the edges that ``forbid`` or ``pin`` names, each with the list that names it."""
    graph, found = names.graph, dict[int, str]()

    def edges_of(listing: Listing) -> list[int]:
        ends = [names.ends(*entry[:2], listing.is_directed) for entry in listing.entries]
        whole = np.sort([(0, 0) if None in pair else pair for pair in ends]).reshape(-1, 2)
        edges = graph.edge_numbers(*whole.astype(np.int64).T).tolist()
        banned = {frozenset(pair) for pair in ends}
        for entry, pair, edge in zip(listing.entries, ends, edges, strict=True):
            unknown = [name for name in entry[:2] if not names.vertices(name)]
            if unknown[1:] or (unknown and field == "pin"):
                raise listing.error(entry, names.unknown(unknown[0]))
            shown = f"{entry.first} – {entry.second}"
            if edge < 0 and field == "pin":
                raise listing.error(entry, f"{shown} cannot be pinned: it is no possible pair")
            if edge < 0:
                hint = f" (nearest name: {names.nearest(unknown[0])})" if unknown else ""
                listing.notes.append(f"{shown} is forbidden, and was no possible pair anyway{hint}")
            for name, known in product(unknown, (end for end in pair if end is not None)):
                others = [v for v in graph.neighbours(known) if frozenset((v, known)) not in banned]
                listing.pass_over(entry, name, names, others)
        return sorted({edge for edge in edges if edge >= 0})

    for source in sources_in(getattr(config, field)):
        edges, own = read_list(source, field, config, names, edges_of)
        found |= dict.fromkeys(edges, source if isinstance(source, str) else "")
        notes += own
    return dict(sorted(found.items()))


def _capacities(listing: Listing, names: Names) -> list[tuple[int, str, int]]:
    """Return (side, label, capacity) for each entry. The label may be new to the graph."""
    graph, entries, found = names.graph, listing.entries, []
    mentioned = {vertex for entry in entries for vertex in names.vertices(entry.first)}
    for entry in entries:
        name, side = entry.first, int(entry.role != Role.PERSON)
        try:
            number = capacity_in(entry.second, f"the capacity of {name}", listing.notes)
        except InputError as error:
            raise listing.error(entry, str(error)) from None
        if len(vertices := names.vertices(name)) > 1 and not listing.is_directed:
            cause = f"{name!r} is on both sides: write '{name} (left)' or '{name} (right)'"
            ways = ({entry.column: role} for role in (Role.PERSON, Role.POST))
            raise listing.error(entry, cause, *ways)
        if vertices:
            vertex = vertices[side % len(vertices)]
            found.append((names.side(vertex), graph.label(vertex), number))
            continue
        unmentioned = [vertex for vertex in range(graph.vertices) if vertex not in mentioned]
        listing.pass_over(entry, name, names, unmentioned)
        listing.notes.append(f"{name} has no possible pair (nearest name: {names.nearest(name)})")
        fellows = names.sides_of(own.first for own in entries if own.column == entry.column)
        found.append((max(fellows, default=side), name, number))
    return found


def _of_whole_sides(graph: Graph, config: Config) -> dict[int, Places]:
    """Return the capacities of --per-person and --per-post, where the sheet states no other."""
    if not (config.per_person or config.per_post):
        return {}
    if (is_post := are_posts(graph)) is None:
        key = "per_post" if config.per_post else "per_person"
        cause = "needs people and posts as two sides; --bipartite reads a file so"
        raise InputError(f"--{key.replace('_', '-')} {cause}", key)
    numbers = (config.per_post if own else config.per_person for own in is_post.tolist())
    return {
        vertex: Places(number, "")
        for vertex, number in enumerate(numbers)
        if number
        and (vertex >= (graph.left_size or 0), graph.name(vertex)) not in graph.origin.with_places
    }


def with_lists(graph: Graph, config: Config) -> Graph:
    """Return the graph under the setup's bans, pins and capacities."""
    names, notes = names_of(graph), list[str]()
    given: dict[str, Places] = {}
    added: tuple[list[str], list[str]] = ([], [])
    for source in sources_in(config.capacities):
        found, own = read_list(
            source, "capacities", config, names, lambda it: _capacities(it, names)
        )
        notes += own
        for side, label, number in found:
            places = Places(number, source if isinstance(source, str) else "")
            if label not in given and not names.vertices(label):
                added[side].append(label)
            if (earlier := given.setdefault(label, places)).number != number:
                cause = f"{label} has two capacities, {earlier} and {places}"
                raise InputError(cause, "capacities")
    if any(added) and graph.left_size is not None:
        graph = with_vertices(graph, *added)
        names = names_of(graph)
        if graph.origin.unranked is not None:
            new = np.array([names.vertices(label)[0] for labels in added for label in labels])
            graph = with_unranked(graph, graph.origin.unranked, graph.ends[:0], new)
            names = names_of(graph)
    elif any(added):
        raise InputError(names.unknown(added[1][0]), "capacities")
    banned, pinned = (read_edges(config, field, names, notes) for field in ("forbid", "pin"))
    capacities = _of_whole_sides(graph, config)
    capacities |= {names.vertices(label)[0]: places for label, places in given.items()}
    return restricted(graph, banned, pinned, capacities, notes)
