"""Parsers for the settings' values, as flags, TOML files and programs give them."""

import csv
import io
import os
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from contextlib import suppress
from math import isfinite
from numbers import Number
from pathlib import Path
from random import SystemRandom
from typing import Any

from ..base.errors import InputError
from ..base.limits import MAX_SEED
from ..base.parsing import one_of, whole_number
from ..base.text import tidy
from ..graphs.families import parse_family
from .roles import as_roles

_DRAWN_SEEDS = 10**9  # short enough to copy

# A file's path, or what such a file would hold.
Pairs = str | tuple[tuple[str, str], ...]
# One file's path, or any number of paths and pairs, which add up.
Lists = str | tuple[str | tuple[str, str], ...]


def choice(name: str, options: Iterable[str]) -> Callable[[Any], str]:
    return lambda value: one_of(name, value, options)


def choice_or_file(name: str, options: Collection[str]) -> Callable[[Any], str]:
    """Return a parser that takes a path too. A bare word is a path only if that file exists."""

    def parse(value: Any) -> str:
        text = os.fspath(value) if isinstance(value, os.PathLike) else value
        is_other = isinstance(text, str) and text not in options
        if is_other and (re.search(r"[./]", text) or os.path.isfile(text)):  # noqa: PTH113 (never raises)
            return str(as_pairs(text))
        return one_of(name, text, options)

    return parse


def optional(parse: Callable[[Any], object]) -> Callable[[Any], object]:
    return lambda value: None if value is None else parse(value)


def as_instance(value: Any) -> str:
    text = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(text, str) or not text.strip() or "\0" in text:
        raise InputError("the instance must be a graph such as complete:12x10, or a file's path")
    parse_family(text.strip())
    return text.strip()


def as_pairs(value: Any) -> Pairs:
    if isinstance(value, str | os.PathLike):
        if not (path := str(os.fspath(value))).strip() or "\0" in path:
            raise InputError(f"{path!r} is no file's path")
        return path
    items = value.items() if isinstance(value, Mapping) else () if value is None else value
    pairs = []
    for item in items if isinstance(items, Iterable) else [items]:
        pair = () if isinstance(item, str) or not isinstance(item, Iterable) else tuple(item)
        if len(pair) != 2 or not all(isinstance(end, str | Number) for end in pair):
            raise InputError(f"expected a file's path or a list of pairs, not {item!r} in it")
        pairs.append((str(pair[0]), str(pair[1])))
    return tuple(pairs)


def as_lists(value: Any) -> Lists:
    """Check a setting that takes paths and pairs. A single path is returned as a plain string."""
    if isinstance(value, str | Mapping) or not isinstance(value, Iterable):
        return as_pairs(value)
    items = list(value)
    paths = {str(as_pairs(item)): None for item in items if isinstance(item, str | os.PathLike)}
    pairs = as_pairs([item for item in items if not isinstance(item, str | os.PathLike)])
    return next(iter(paths)) if len(paths) == 1 and not pairs else (*paths, *pairs)


def as_capacities(value: Any) -> Lists:
    for item in value if isinstance(value, tuple | list) else [value]:
        if (
            isinstance(item, str | int)
            and str(item).isdecimal()
            and not Path(str(item)[:99]).is_file()
        ):
            raise InputError(
                f"--capacities takes a file; for {item} places each, "
                f"give --per-post {item} or --per-person {item}"
            )
    return as_lists(value)


def as_seed(value: Any) -> int:
    """Check a seed, or draw one for the word "random"."""
    if isinstance(value, str) and value == "random":
        return SystemRandom().randrange(_DRAWN_SEEDS)
    return whole_number("--seed", value, 0, MAX_SEED)


def as_unranked(value: Any) -> int | float:
    with suppress(ValueError):
        if isfinite(number := float(str(value))):
            return int(number) if number.is_integer() else number
    raise InputError(f"--unranked must be a number, not {str(value)!r}")


def items_of(lists: Lists) -> tuple[str | tuple[str, str], ...]:
    return (lists,) if isinstance(lists, str) else lists


def sources_in(lists: Lists) -> list[Pairs]:
    """Return each path of a setting, and then its pairs as one list."""
    paths: list[Pairs] = [item for item in items_of(lists) if isinstance(item, str)]
    pairs = tuple(item for item in items_of(lists) if not isinstance(item, str))
    return [*paths, pairs] if pairs else paths


def as_roles_of(value: Any) -> tuple[str, ...]:
    """Check the setting ``roles_of``, and return entries such as "bans.csv=post,person"."""
    if isinstance(value, Mapping):
        value = [f"{file}={as_roles(roles)}" for file, roles in value.items()]
    stated = {}
    for entry in as_words(() if value is None else value):
        file, _, roles = entry.rpartition("=")
        if not file.strip() or "\0" in file:
            raise InputError(f"expected FILE=ROLES, such as bans.csv=post,person, not {entry!r}")
        stated[file] = as_roles(roles)
    return tuple(f"{file}={roles}" for file, roles in stated.items())


def as_replacements(value: Any) -> tuple[str, ...]:
    """Check the setting ``replace``, and return entries such as "gate=Gate"."""
    if isinstance(value, Mapping):
        if wrong := [new for new in value.values() if "=" in str(new)]:
            raise InputError(f"a new text cannot contain '=', as {wrong[0]!r} does")
        value = [f"{old}={new}" for old, new in value.items()]
    stated: dict[str, str] = {}
    for entry in as_words(() if value is None else value):
        old, new = map(tidy, entry.rpartition("=")[::2])
        if not old:
            raise InputError(f"expected OLD=NEW, such as gate=Gate, not {entry!r}")
        if stated.setdefault(old, new) != new:
            raise InputError(f"{old!r} cannot be replaced by both {stated[old]!r} and {new!r}")
    return tuple(f"{old}={new}" for old, new in stated.items())


def as_history(value: Any) -> tuple[Pairs, ...]:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return tuple(map(as_pairs, value if several else [] if value is None else [value]))


def as_words(value: Any) -> tuple[str, ...]:
    several = isinstance(value, Iterable) and not isinstance(value, str)
    return tuple(map(str, value if several else [value]))


def as_columns(value: Any) -> str:
    """Return two or three columns' names as one line of CSV, since a heading may hold a comma."""
    names = (
        next(csv.reader([" ".join(value.split())], skipinitialspace=True))
        if isinstance(value, str)
        else as_words(value)
    )
    if not 2 <= len(names) <= 3 or not all(name.strip() for name in names):
        raise InputError(
            f"columns must be two or three, such as Person,Duty or 2,3,5, not {value!r}"
        )
    csv.writer(line := io.StringIO(), lineterminator="").writerow(names)
    return line.getvalue()


def as_flag(value: Any) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"expected true or false, not {value!r}")
    return value


def as_digest(value: Any) -> str:
    if not (isinstance(value, str) and re.fullmatch("[0-9a-f]{12}", value)):
        raise InputError(f"{value!r} is no digest of a plug-in")
    return value
