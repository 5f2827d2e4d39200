"""The roles that a sheet's columns and lines can have, and how a user states them."""

import re
from collections.abc import Iterable, Sequence
from enum import StrEnum
from itertools import groupby
from typing import Any

from ..base.errors import InputError, nearest


class Role(StrEnum):
    PERSON = "person"
    POST = "post"
    CHOICE = "choice"
    TABLE = "table"
    VALUE = "value"
    CAPACITY = "capacity"
    SKIP = "skip"
    ANSWER = "answer"
    CONFLICT = "conflict"
    EXCEPT = "except"
    ONE_POST = "one-post"
    PEOPLE = "people"
    TABLE_PLACES = "table-places"
    APART = "apart"


MEANINGS = {
    Role.PERSON: "names the row's person; several such columns make one name",
    Role.POST: "names or lists posts that the person can take",
    Role.CHOICE: "names or lists posts, ranked by their order",
    Role.TABLE: "the heading is a post, and the cell a mark or a value",
    Role.VALUE: "the cost or score of the row's pairs",
    Role.CAPACITY: "how many pairs the row's person, or its post, may be in",
    Role.SKIP: "not read",
    Role.ANSWER: "yes or no; a row that says no is dropped",
    Role.CONFLICT: "yes or no; a row that says yes is dropped",
    Role.EXCEPT: "names or lists those whom the person must not get",
    Role.ONE_POST: "names exactly one post, even with commas in it",
    Role.PEOPLE: "the heading is a post, and the cells name those who can take it",
    Role.TABLE_PLACES: "like table, and the number that ends the heading is the post's capacity",
    Role.APART: "a team or a household; people who share it are never paired",
}
TABLE_ROLES = (Role.TABLE, Role.TABLE_PLACES)
POST_ROLES = (Role.POST, Role.ONE_POST, Role.CHOICE)


class LineRole(StrEnum):
    DATA = "data"  # an ordinary row, even if it looks like a title or a total
    CAPACITY = "capacity"  # the capacities of a table's posts
    SKIP = "skip"


_LONGEST_RUN = 4  # of one role that is written out
_COUNTED = re.compile(r"(.+):([1-9]\d{0,4})")
_LINES = re.compile(r"(\d{1,9})(?:-(\d{1,9}))?=(.*)")


def _items(value: Any) -> list[str]:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    text = ",".join(map(str, value)) if several else str(value)
    return ["".join(item.split()).lower() for item in text.split(",")]


def as_roles(value: Any) -> str:
    """Check the setting ``roles``, given as text or a list, and return it as "person,table"."""
    column_roles(text := ",".join(_items(value)), 0)
    return text


def column_roles(stated: str, width: int) -> tuple[Role, ...]:
    """Return a role for each of ``width`` columns. "table:9" is nine, and the last role repeats."""
    roles: list[Role] = []
    for item in stated.split(","):
        counted = _COUNTED.fullmatch(item)
        name, count = (counted[1], int(counted[2])) if counted else (item, 1)
        if name not in list(Role):
            raise InputError(f"unknown role {name[:40]!r}: {nearest(name, map(str, Role))}")
        roles += [Role(name)] * count
    return (*roles, *roles[-1:] * (width - len(roles)))


def roles_setting(roles: Sequence[str]) -> str:
    """Write a role for each column briefly, as ``column_roles`` reads it back."""
    *runs, (last, _) = [(role, len([*own])) for role, own in groupby(roles)]
    parts = [f"{role}:{n}" if n > _LONGEST_RUN else ",".join([role] * n) for role, n in runs]
    return ",".join([*parts, last])


def as_line_roles(value: Any) -> str:
    """Check the setting ``line_roles``, and return it as "7=capacity,9-12=skip"."""
    line_roles(text := ",".join(_items(value)))
    return text


def line_roles(stated: str | None) -> list[tuple[range, LineRole]]:
    """Return the stated lines with their roles. Where entries overlap, the later one holds."""
    found = []
    for item in stated.split(",") if stated is not None else ():
        entry = _LINES.fullmatch(item)
        lines = range(int(entry[1]), int(entry[2] or entry[1]) + 1) if entry else range(0)
        if not (entry and lines and entry[3] in list(LineRole)):
            raise InputError(
                f"expected lines and their role, such as 7=capacity or 9-12=skip, "
                f"not {item[:40]!r}; the roles are {', '.join(LineRole)}"
            )
        found.append((lines, LineRole(entry[3])))
    return found
