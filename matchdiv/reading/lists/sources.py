"""Reading a list from a file or from Python, and asking if a file is unclear."""

import re
from collections.abc import Callable

from ...base.errors import InputError, reason
from ...base.files import typed_path
from ...base.text import counted, listed
from ...graphs.sides import sided_heading
from ...model.config import Config
from ...model.parsers import Pairs
from ...model.roles import Role, roles_setting
from ..question import Choice, Question, Result, Settings, Unclear, flags_for, tried
from ..recognise import contents
from .cells import grid_of_list
from .entries import Entry, Listing, listing_in
from .names import Names

_EMPTY = re.compile(rb"(?:\xef\xbb\xbf)?(?:[\s,;]|[#%][^\n]*)*+")  # nothing but comments


def read_list(
    source: Pairs, field: str, config: Config, names: Names, use: Callable[[Listing], Result]
) -> tuple[Result, list[str]]:
    """Return ``use`` of a list's entries, and the notes. Raise a ``Question`` if it is unclear."""
    place = source if isinstance(source, str) else field
    try:
        if not isinstance(source, str):
            listing = Listing([Entry(*pair) for pair in source])
            return use(listing), listing.notes
        result, notes = _read_file(source, field, config, names, use)
    except OSError as error:
        raise InputError(f"cannot read {source}: {reason(error)}", field) from None
    except Question:
        raise
    except InputError as error:
        raise InputError(f"{place}: {error}", field) from None
    return result, [f"{typed_path(source).name}: {note}" for note in notes]


def _read_file(
    file: str, field: str, config: Config, names: Names, use: Callable[[Listing], Result]
) -> tuple[Result, list[str]]:
    if _EMPTY.fullmatch(data := contents(typed_path(file))):
        return use(Listing([])), []
    notes: list[str] = []
    grid = grid_of_list(data, names, config.replace, notes)

    def attempt(settings: Settings) -> tuple[Result, Listing]:
        listing = listing_in(grid, field, names, settings["roles"])
        return use(listing), listing

    def stating(roles: str) -> tuple[str, ...]:
        return (*config.roles_of, f"{config.list_name(file)}={roles}")

    try:
        result, listing = attempt({"roles": config.roles_of_list(file)})
    except Unclear as doubt:
        found = tried(doubt, attempt, lambda one, other: one[0] == other[0])
        choices = [_choice(stating(way["roles"]), own, field, names) for way, (_, own) in found]
        if choices:
            advice = " Correct it, or take it as written" if str(doubt).endswith("?") else ""
            raise Question.of(f"{file}: {doubt}{advice}", choices, field=field) from None
        if doubt.sheet:
            flags = flags_for({"roles_of": stating(roles_setting(doubt.sheet.roles))[-1]})
            raise InputError(f"{doubt}; to say what each column is, edit {flags}") from None
        raise
    return result, notes + listing.notes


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
