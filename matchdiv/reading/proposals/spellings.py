"""Asking whether several spellings in a sheet's lists, such as "gate" and "Gate", are one name."""

from collections import Counter

from ...base.text import listed
from ...model.roles import Role
from ..evidence.free_answers import meanings_of
from ..evidence.items import are_plain_names
from ..question import flags_for
from ..roles.reading import Reading
from ..sheets.grid import SPACES
from ..sheets.replacements import replacing


def check_spellings(reading: Reading, *further: Role) -> None:
    """Doubt items such as "gate" or "Gate please" beside "Gate". With stated roles, add a note.

    The columns that list posts or people are compared, and those with the ``further`` roles.
    """
    sheet, columns = reading.sheet, reading.columns(Role.POST, Role.CHOICE, Role.PEOPLE, *further)
    uses: Counter[str] = Counter()
    for column in columns if sheet.grid.separator != SPACES else ():
        items = dict(zip(column.words, column.lists, strict=True))
        uses.update(item for cell in column.cells for item in items.get(cell, ()))
    for person in reading.columns(Role.PERSON):  # people may list each other
        if person not in columns and not uses.keys().isdisjoint(person.words):
            uses.update(word for word in person.words if are_plain_names([word]))
    untold = Counter({item: uses[item] for item in uses if sheet.answers.told(item) is None})
    if not (meanings := meanings_of(untold)):
        return
    separator = next((c.separator for c in columns if c.separator in (";", "|", "/")), ",")
    changes = {item: f"{separator} ".join(names) for item, names in meanings.items()}
    mended, shown = replacing(sheet.options, changes), listed([repr(i[:40]) for i in meanings])
    if sheet.options.roles:
        reading.notes.append(f"{shown} taken as written; {flags_for(mended)} may be what is meant")
    else:
        cause = f"{shown} may be meant as written, or as names that others wrote differently"
        reading.doubt(cause, [mended, reading.stated()])
