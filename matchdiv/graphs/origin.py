"""What a graph was read from, in the user's words."""

from typing import NamedTuple

Noun = tuple[str, str]  # singular and plural

VERTICES = ("vertex", "vertices")
PEOPLE = ("person", "people")
POSTS = ("post", "posts")
GIVERS, RECEIVERS = ("giver", "givers"), ("receiver", "receivers")


class Origin(NamedTuple):
    nouns: tuple[Noun, Noun] = (VERTICES, VERTICES)  # for the two sides
    unused: tuple[str, ...] = ()  # the parts of the source that were not read, such as columns
    roles: tuple[str, ...] = ()  # of a sheet's columns, as --roles names them
    first_rows: tuple[list[str], ...] = ()  # of a sheet, with its header
    header_rows: int = 0
    posts_come_first: bool = False  # the left side has the posts, and the right side the people
    has_ranks: bool = False  # the costs are places in people's rankings
    ignores_numbers: bool = False  # the source has numbers for its pairs, which do not count
    with_places: frozenset[tuple[bool, str]] = frozenset()  # (is right, name), if it states theirs
    unranked: float | None = None  # the value of the pairs that were left blank, if they count
    ranked: frozenset[tuple[str, str]] = frozenset()  # the other pairs, if so
