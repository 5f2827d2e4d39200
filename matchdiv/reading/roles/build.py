"""Building a sheet's graph from its columns' roles, whether proposed or stated by the user."""

from collections.abc import Sequence
from itertools import count

import numpy as np

from ...base.errors import InputError
from ...base.limits import check_size
from ...base.text import counted, listed
from ...base.types import Ints
from ...graphs.graph import Graph
from ...graphs.origin import GIVERS, PEOPLE, POSTS, RECEIVERS, Noun
from ...model.roles import POST_ROLES, TABLE_ROLES, Role
from ..builder import NOT_GIVEN, REFUSED, GraphBuilder
from ..evidence.headings import end_columns, names_a_minimum, names_posts, nouns_for
from ..evidence.table_rows import label_of
from ..question import Unclear
from ..sheets.cells import as_name, is_number
from ..sheets.grid import Grid
from .apart import share_a_group
from .declared import Declared, without_removed
from .entries import Entries, values_in
from .listed import listed_entries, names_one_post_a_row
from .places import capacities_in_names, capacities_of_sides
from .reading import Reading
from .rows import first_answers, people_in, without_refusals, without_repeated_header
from .sides import check_numbers_are_of_one_kind, graph_of_table
from .table import table_entries

_ROWS, _COLUMNS = ("row", "rows"), ("column", "columns")


def build(reading: Reading, builder: GraphBuilder) -> Graph:
    """Return the graph that a reading gives, or raise the reading's first doubt."""
    if reading.doubts:
        raise reading.doubts[0]
    return _Build(reading, builder).graph()


class _Build:
    def __init__(self, reading: Reading, builder: GraphBuilder) -> None:
        self._reading, self._builder, self._sheet = reading, builder, reading.sheet
        self._notes, grid = builder.notes, reading.sheet.grid
        self._table, self._listing = reading.indices(*TABLE_ROLES), reading.indices(*POST_ROLES)
        self._declared = Declared.of(grid.comments, builder)
        self._notes += reading.notes
        body = without_repeated_header(reading, self._notes)
        check_size(0, len(body))
        self._declared.check_count(len(body), self._notes)
        self._all_rows = without_removed(body, grid.comments, self._notes)
        body = without_refusals(reading, self._all_rows, builder)
        self._people, self._person_of = people_in(reading, body, self._notes)
        if self._table or reading.indices(Role.CHOICE) or not self._listing:
            kept = first_answers(reading, body, self._person_of, self._notes)
            body, self._person_of = body[kept], self._person_of[kept]
        self._body: Grid = body

    def graph(self) -> Graph:
        reading = self._reading
        if self._sheet.capacity_rows and not self._table:
            raise Unclear("a line of capacities needs columns with the role table")
        if reading.indices(Role.PEOPLE):
            return self._of_people_under_posts()
        if self._table or self._listing:
            return self._of_people_and_posts(*self._offered())
        if not reading.indices(Role.PERSON):
            raise Unclear("no column has the role person, or names posts")
        ruled_out = self._ruled_out()
        if ruled_out and 2 * len({*ruled_out.names} & {*self._people}) < len(ruled_out.names):
            self._notes.append(
                "the posts are those that somebody rules out; all others are unknown"
            )
            rows, posts = np.indices((len(self._body), len(ruled_out.names))).reshape(2, -1)
            return self._of_people_and_posts(Entries(ruled_out.names, rows, posts), {})
        return self._of_people_who_may_all_meet(self._people, ruled_out)

    def _offered(self) -> tuple[Entries, dict[str, int]]:
        """Return the possible pairs, and the capacities that a table gives its posts."""
        reading, body, builder = self._reading, self._body, self._builder
        if not self._table:
            return listed_entries(reading, body, self._listing, builder), {}
        entries, places = table_entries(reading, body, builder)
        if self._listing:
            entries = entries.joined(listed_entries(reading, body, self._listing, builder))
        return entries, places

    def _ruled_out(self) -> Entries | None:
        if not (indices := self._reading.indices(Role.EXCEPT)):
            return None
        return listed_entries(self._reading, self._body, indices, self._builder)

    def _of_people_and_posts(self, entries: Entries, places: dict[str, int]) -> Graph:
        builder, people, posts = self._builder, self._people, entries.names
        is_edge_list = not self._table and self._has_one_post_a_row()
        self._declared.add_isolated(people, posts, builder)
        self._set_capacities(entries, places, is_edge_list)
        entries = self._with_values(entries)
        refused = self._refused(posts)
        keys = self._person_of[entries.rows] * len(posts) + entries.posts
        entries = entries.where(~np.isin(keys, refused)) if len(refused) else entries
        builder.add_all(self._person_of[entries.rows], entries.posts, entries.values)
        if builder.values and builder.options.unranked is not None:
            refused = np.append(refused, self._declined(posts))
            builder.add_all(*np.divmod(refused, len(posts)), np.full(len(refused), REFUSED))
        headings = self._heading(Role.PERSON), self._heading(Role.POST, Role.ONE_POST)
        source = self._sheet.grid.source
        if self._table:
            is_bare = not self._sheet.header and not self._reading.indices(Role.PERSON)
            nouns = nouns_for(headings[0], "", all(map(is_number, people)))
            self._describe((_ROWS, _COLUMNS) if is_bare else nouns)
            return graph_of_table(builder, f"table, {source}", people, posts)
        if self._reading.indices(Role.CHOICE):
            builder.bipartite = not builder.options.one_graph  # two may rank each other differently
            self._describe(nouns_for(*headings, numbered=False))
            return builder.from_columns(f"ranked choices, {source}", people, posts)
        check_numbers_are_of_one_kind(builder, headings, people, posts)
        are_numbered = all(map(is_number, people[:20] + posts[:20]))
        self._describe(nouns_for(*headings, are_numbered or bool(end_columns(self._sheet.header))))
        layout = "edge list" if is_edge_list else "names with lists"
        return builder.from_columns(self._declared.kind or f"{layout}, {source}", people, posts)

    def _has_one_post_a_row(self) -> bool:
        indices = self._listing
        return bool(indices) and names_one_post_a_row(self._reading, self._body, indices)

    def _heading(self, *roles: Role) -> str:
        return next(map(self._sheet.heading, self._reading.indices(*roles)), "")

    def _set_capacities(self, entries: Entries, places: dict[str, int], is_edge_list: bool) -> None:
        reading, listed_posts = self._reading, entries.names if self._listing else []
        in_names = capacities_in_names(reading, self._people + listed_posts, self._notes)
        if not (reading.indices(Role.CAPACITY) or places or in_names):
            return
        person, post = next(iter(reading.indices(Role.PERSON)), -1), -2
        sides = {person: (self._person_of, len(self._people))}
        if is_edge_list:
            post, post_of = self._listing[0], np.full(len(self._body), -1)
            post_of[entries.rows] = entries.posts
            sides[post] = post_of, len(entries.names)
        given = capacities_of_sides(reading, self._body, sides, self._notes)
        self._builder.places = np.append(
            given.get(person, _places_of(self._people, in_names)),
            given.get(post, _places_of(entries.names, in_names | places)),
        )

    def _with_values(self, entries: Entries) -> Entries:
        """Give the entries the numbers of the value column, if values are wanted and missing."""
        reading, builder = self._reading, self._builder
        columns = reading.columns(Role.VALUE)
        if columns and not builder.values:
            self._note_ignored_values(columns[0].index)
        if not builder.values or (entries.values is not None and not columns):
            return entries
        if len(columns) + (entries.values is not None) > 1:
            ways = [reading.stated({column.index: Role.SKIP}) for column in columns]
            raise Unclear("the pairs would get their values from two places", ways)
        if columns:
            column, cells = columns[0], self._body.column(columns[0].index)
            by_row = values_in(cells, self._body, column.heading, self._sheet.answers, builder)
            self._notes.append(f"{column.title} has the {builder.values}s")
            return entries._replace(values=by_row[entries.rows])
        ranked = reading.stated(dict.fromkeys(reading.indices(Role.POST), Role.CHOICE))
        if self._has_one_post_a_row():
            raise Unclear(f"no pair has a number, which --values {builder.values} needs")
        raise Unclear("lists have no values, unless their order is a rank", [ranked])

    def _note_ignored_values(self, index: int) -> None:
        column = self._body.column(index)
        zeros = [column.words.index(word) for word in ("0", "0.0") if word in column.words]
        lines = int(np.isin(column.word_of_row, zeros).sum()) if zeros else 0
        kept = f", and {counted(lines, 'line')} kept despite a 0" if lines else ""
        self._builder.ignore_numbers(
            f"weights ignored{kept}; --values cost or --values score makes them count"
        )

    def _refused(self, posts: list[str]) -> Ints:
        """Return the pairs that are ruled out or kept apart, each as person × posts + post."""
        keys = np.empty(0, dtype=np.int64)
        if ruled_out := self._ruled_out():
            keys = self._person_of[ruled_out.rows] * len(posts) + _renumbered(ruled_out, posts)
        if self._reading.indices(Role.APART):
            post_of = dict(zip(posts, count()))
            as_post = np.array([post_of.get(name, -1) for name in self._people])
            if (as_post < 0).all():
                raise InputError(
                    "--apart needs people who are paired with each other, not with posts"
                )
            check_size(0, len(self._people) ** 2 // 2)
            first, second = np.nonzero(
                share_a_group(self._reading, self._body, self._person_of, self._people)
                & (as_post >= 0)
            )
            keys = np.append(keys, first * len(posts) + as_post[second])
        return keys

    def _declined(self, posts: list[str]) -> Ints:
        """Return the pairs of the rows that were dropped for saying no, as ``_refused`` does."""
        rows = self._all_rows[~np.isin(self._all_rows.lines, self._body.lines)]
        if not (len(rows) and self._has_one_post_a_row()):
            return np.empty(0, dtype=np.int64)
        names, numbers = people_in(self._reading, rows, [])
        person_of, post_of = dict(zip(self._people, count())), dict(zip(posts, count()))
        named = zip(
            numbers.tolist(), map(as_name, rows.column(self._listing[0]).cells), strict=True
        )
        pairs = ((person_of.get(names[number]), post_of.get(post)) for number, post in named)
        keys = [u * len(posts) + v for u, v in pairs if u is not None and v is not None]
        return np.array(keys, dtype=np.int64)

    def _of_people_who_may_all_meet(self, people: list[str], ruled_out: Entries | None) -> Graph:
        """Pair everyone with everyone: mutually, or with --bipartite as giver and receiver."""
        builder, size = self._builder, len(people)
        if builder.values or self._reading.indices(Role.CAPACITY):
            raise Unclear("a list of people has no values or capacities")
        check_size(size, size * (size - 1) // (1 if builder.bipartite else 2))
        barred = np.eye(size, dtype=bool) | share_a_group(
            self._reading, self._body, self._person_of, people
        )
        if ruled_out:
            barred[self._person_of[ruled_out.rows], _renumbered(ruled_out, people)] = True
        if builder.bipartite:
            givers, receivers = np.nonzero(~barred)
            builder.add_all(givers, receivers)
            self._describe((GIVERS, RECEIVERS))
            return builder.two_sided(
                "list of people, who each give to another", size, size, people * 2
            )
        first, second = np.nonzero(np.triu(~(barred | barred.T)))
        builder.add_all(first, second)
        self._describe((PEOPLE, PEOPLE))
        return builder.one_sided("list of people, who may all meet", size, people)

    def _of_people_under_posts(self) -> Graph:
        """Read columns of people headed by their posts. Without a header, any two may be paired."""
        reading, builder, indices = self._reading, self._builder, self._reading.indices(Role.PEOPLE)
        if set(reading.roles) - {Role.PEOPLE, Role.SKIP} or builder.values:
            raise Unclear("the role people goes only with skip, and has no values")
        under = [listed_entries(reading, self._body, [index], builder).names for index in indices]
        people = dict(zip(dict.fromkeys(name for names in under for name in names), count()))
        if not self._sheet.header:
            return self._of_people_who_may_all_meet(list(people), None)
        posts: dict[str, int] = {}
        for column, names in zip(reading.columns(Role.PEOPLE), under, strict=True):
            post = posts.setdefault(column.title, len(posts))
            for name in names:
                builder.add(people[name], post)
        if in_names := capacities_in_names(reading, [*people, *posts], self._notes):
            builder.places = _places_of([*people, *posts], in_names)
        self._describe(nouns_for("", "", numbered=False))
        format = f"names under their posts, {self._sheet.grid.source}"
        return builder.from_columns(format, list(people), list(posts))

    def _describe(self, nouns: tuple[Noun, Noun]) -> None:
        """Record the roles, the sides' nouns and the unused columns and rows, for the summary."""
        reading, sheet = self._reading, self._sheet
        if reading.rows_are_posts and nouns == (PEOPLE, POSTS):
            nouns = POSTS, PEOPLE
        idle = (Role.SKIP,) if self._builder.values else (Role.SKIP, Role.VALUE)
        unused = [own.title for own in reading.columns(*idle) if own.heading or own.words]
        for own in reading.columns(*idle):
            if any(map(names_a_minimum, own.heading.split())) and own.holds_numbers:
                self._builder.notes.append(f"{own.title} is not used: minimums are not kept to")
        marks = self._table or range(1, sheet.width + 1)
        unused += [label_of(row, marks) or f"line {row.line}" for row in sheet.total_rows]
        self._builder.origin = reading.origin()._replace(
            nouns=nouns,
            unused=tuple(unused),
            posts_come_first=names_posts(nouns[0][0]) and not names_posts(nouns[1][0]),
        )


def _places_of(names: list[str], places: dict[str, int]) -> Ints:
    return np.array([places.get(name, NOT_GIVEN) for name in names], dtype=int)


def _renumbered(entries: Entries, names: Sequence[str]) -> Ints:
    """Return each entry's post as its number among ``names``, which must have them all."""
    numbers = dict(zip(names, count()))
    if unknown := [repr(name) for name in entries.names if name not in numbers]:
        ways = [{"no": tuple(name for name in entries.names if name not in numbers)}]
        raise Unclear(f"ruled out, but named nowhere else: {listed(unknown)}", ways)
    renumbered: Ints = np.array([numbers[name] for name in entries.names], dtype=int)[entries.posts]
    return renumbered
