"""Reading the lists that go with a graph, and applying its bans, pins and capacities."""

import re
from collections.abc import Callable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError, reason
from ..base.files import typed_path
from ..base.text import counted, listed
from ..graphs.graph import Graph
from ..graphs.restrictions import Places, restricted, with_vertices
from ..graphs.sides import are_posts, sided_heading
from ..graphs.unranked import with_unranked
from ..model.alternatives_table import ALTERNATIVE
from ..model.config import Config
from ..model.parsers import Pairs, sources_in
from ..model.roles import POST_ROLES, Role, roles_setting
from .evidence.answers import ABSENT, folded
from .evidence.headings import names_a_total
from .list_cells import grid_of_list, items_in
from .list_roles import ListReading, Proposer
from .names import Names, names_of
from .question import Choice, Question, Result, Settings, Unclear, tried
from .recognise import contents
from .roles.places import capacity_in
from .sheets.grid import Grid, Row

_EMPTY = re.compile(rb"(?:\xef\xbb\xbf)?(?:[\s,;]|[#%][^\n]*)*+")  # nothing but comments


class Entry(NamedTuple):
    """One item of a list: a pair of names, or a name and its capacity."""

    first: str
    second: str
    line: int = 0
    column: int = 0  # the index of the partner's column, or in capacities of the name's column
    role: Role = Role.POST  # the role of the column that holds the post, or in capacities the name


class Listing:
    """The entries of one list. ``reading`` is None if they came from Python, and not a file."""

    def __init__(self, entries: list[Entry], reading: ListReading | None = None) -> None:
        self.entries, self.reading = entries, reading
        self.notes = list(reading.notes) if reading else []
        self.is_directed = bool(reading and reading.is_directed)

    def error(self, entry: Entry, cause: str, *changes: dict[int, Role]) -> Unclear:
        """Return an error about an entry, with changes of roles that may settle it."""
        ways = [self.reading.stated(own) for own in changes] if self.reading else []
        return Unclear(f"line {entry.line}: {cause}" if entry.line else cause, ways)

    def pass_over(self, entry: Entry, name: str, names: Names, suspects: list[int]) -> None:
        """Refuse an unknown name if the graph is generated, or it may misspell a suspect vertex."""
        meant = names.meant_by(name, suspects)
        if names.graph.family or (meant and entry.role != Role.ONE_POST):  # one-post: as written
            posts = self.reading.indices(Role.POST) if self.reading else []
            exact = dict.fromkeys(posts or [entry.column], Role.ONE_POST)
            raise self.error(entry, names.unknown(name, meant), exact)


def read_list(
    source: Pairs, field: str, config: Config, names: Names, use: Callable[[Listing], Result]
) -> tuple[Result, list[str]]:
    """Return ``use`` of a list's entries, and the notes. Raise a ``Question`` if it is unclear."""
    notes: list[str] = []
    place, grid = source if isinstance(source, str) else field, None

    def attempt(settings: Settings) -> tuple[Result, Listing]:
        assert grid
        listing = _listing(grid, field, names, settings["roles"])
        return use(listing), listing

    try:
        if not isinstance(source, str):
            listing = Listing([Entry(*pair) for pair in source])
            return use(listing), listing.notes
        if _EMPTY.fullmatch(data := contents(typed_path(source))):
            return use(Listing([])), []
        grid = grid_of_list(data, names, notes)
        result, listing = attempt({"roles": config.roles_of_list(source)})
    except OSError as error:
        raise InputError(f"cannot read {source}: {reason(error)}", field) from None
    except InputError as error:
        found = tried(error, attempt, lambda a, b: a[0] == b[0]) if grid else []
        choices = [
            _choice(
                (*config.roles_of, f"{config.list_name(place)}={way['roles']}"), own, field, names
            )
            for way, (_, own) in found
        ]
        if not choices:
            raise InputError(f"{place}: {error}", field) from None
        otherwise = " Correct it, or take it as written" if str(error).endswith("?") else ""
        question = Question.of(f"{place}: {error}{otherwise}", choices)
        question.field = field
        raise question from None
    return result, [f"{typed_path(source).name}: {note}" for note in notes + listing.notes]


def _choice(roles_of: tuple[str, ...], listing: Listing, field: str, names: Names) -> Choice:
    assert listing.reading
    first, second, *_, role = listing.entries[0]
    if names.are_shared and field == "capacities":
        first += f" as {sided_heading(names.graph, int(role != Role.PERSON))}"
    elif names.are_shared:
        first += f" as {sided_heading(names.graph, 0)}"
        second += f" as {sided_heading(names.graph, 1)}"
    used = [column.title for column in listing.reading.columns(*set(Role) - {Role.SKIP})]
    read = f"{counted(len(listing.entries), 'entry', 'entries')} from {listed(used)}"
    summary, origin = "; ".join([read, *listing.notes[:2]]), listing.reading.origin()
    return Choice({"roles_of": roles_of}, summary, f"{first} – {second}", origin)


def _listing(grid: Grid, field: str, names: Names, stated: str | None) -> Listing:
    """Return a list's entries, read with the ``stated`` roles or else with proposed ones."""
    reading = Proposer(grid, names, field == "capacities").reading(stated)
    if reading.doubts:
        raise reading.doubts[0]
    of_row = _capacities_in if field == "capacities" else _pairs_in
    entries = [entry for row in reading.sheet.body for entry in of_row(row, reading, names)]
    if len(reading.sheet.body) and not entries:
        raise InputError(f"it has rows, but as {roles_setting(reading.roles)} they give no entry")
    listing = Listing(entries, reading)
    if entries and not any(names.vertices(name) for entry in entries for name in entry[:2]):
        raise listing.error(entries[0], names.unknown(entries[0].first))
    return listing


def _malformed(row: Row, expected: str) -> InputError:
    return InputError(f"line {row.line}: expected {expected}, not {', '.join(row.cells)[:60]!r}")


def _capacities_in(row: Row, reading: ListReading, names: Names) -> Iterator[Entry]:
    """Yield a row's capacities, pairing the nth column of names with the nth of capacities."""
    named, counts = reading.indices(Role.PERSON, *POST_ROLES), reading.indices(Role.CAPACITY)
    if len(named) != len(counts):
        raise _malformed(row, "a name and a number")
    for index, count in zip(named, counts, strict=True):
        name, number = row.cell(index), row.cell(count)
        if bool(name) != bool(number):
            raise _malformed(row, "a name and a number")
        if name and (names.vertices(name) or not names_a_total(name)):
            yield Entry(name, number, row.line, index, reading.roles[index])


def _pairs_in(row: Row, reading: ListReading, names: Names) -> Iterator[Entry]:
    """Yield a row's pairs, person first: its first column of names with each later column."""
    sheet, roles = reading.sheet, reading.roles
    if any(
        bool(sheet.answers.mark(row.cell(index))) == (roles[index] == Role.CONFLICT)
        for index in reading.indices(Role.ANSWER, Role.CONFLICT)
    ):
        return

    def named(index: int) -> list[str]:
        cell, heading, role = row.cell(index), sheet.heading(index), roles[index]
        mark = sheet.answers.mark(cell)
        if role == Role.TABLE or (role == Role.EXCEPT and mark is not None and heading):
            if mark is None:
                raise _malformed(row, f"yes or no under {heading!r}")
            return [heading] if folded(cell) not in ABSENT and mark == (role == Role.TABLE) else []
        is_whole = role == Role.ONE_POST or ALTERNATIVE.fullmatch(heading)
        return [cell] if cell and is_whole else items_in(cell, sheet.grid, names)

    key, *others = reading.indices(Role.PERSON, *POST_ROLES, Role.TABLE, Role.EXCEPT) or [0]
    partners = [(index, name) for index in others for name in named(index)]
    if (partners and not named(key)) or not (partners or sheet.header):
        raise _malformed(row, "two names")
    for own, (index, other) in product(named(key), partners):
        if roles[key] == Role.PERSON:
            yield Entry(own, other, row.line, index, roles[index])
        else:
            yield Entry(other, own, row.line, index, roles[key])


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
            number = capacity_in(entry.second, f"the capacity of {name}")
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
