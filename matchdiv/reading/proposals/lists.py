"""A name and a list, in one cell or across the row. An adjacency list is one too."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from ...model.roles import Role
from ..evidence import headings
from ..evidence.items import NUMBERED, WEAK_SEPARATORS, is_filler
from ..evidence.profile import Profile, person_columns
from ..evidence.sheet import Sheet
from ..evidence.table_rows import without_a_total
from ..options import Options
from ..question import Unclear
from ..roles.reading import Reading
from ..roles.rows import ways_with_repeated_names
from ..sheets.frame import opens_lists
from ..sheets.grid import COLONS, OUTLINE, Grid
from .header import chosen_columns, find_header
from .proposal import STATED, Fit, Proposal, Verdict, weigh
from .spellings import check_spellings
from .unused import ask_about, check_unused, take_capacities

_MOST_TRIED = 20  # columns in whose cells lists are looked for
_SOME, _MANY = 0.2, 0.25  # shares of the cells or items that are more than a few strays


def propose(grid: Grid, options: Options) -> Iterator[Proposal]:
    is_stated = options.format == "adjacency" or opens_lists(grid.sample)
    if options.columns:
        yield from _of_chosen_columns(grid, options, is_stated)
        return
    header = header_of_lists(grid, options)
    person, items = person_and_items(header.sheet)
    if not items or not len(header.sheet.body):
        if is_stated:
            raise Unclear("no row has a name and a list")
        return
    in_cells = {
        c: own for c in items[:_MOST_TRIED] if (own := _in_cell(header.sheet, c, person[0]))
    }
    across = STATED if is_stated and not in_cells else _across(header.sheet, person[0], items)
    if across and (across.fit == Fit.SURE or not in_cells):
        reading = partial(_reading, header, person, items)
        yield Proposal("a list across each row", across, {"format": "adjacency"}, reading)
        return
    for column, verdict in in_cells.items():
        shorthand = {"format": "adjacency"} if items == [column] else {}
        name = f"a list in each cell of {column.title}"
        named = _by_name(person, header.sheet.columns[: column.index])
        reading = partial(_reading, header, named, [column])
        yield Proposal(name, STATED if is_stated else verdict, shorthand, reading)


def _by_name(person: list[Profile], leading: list[Profile]) -> list[Profile]:
    """Replace a column of row numbers by a leading one that has a name for each row, if any."""
    names = [c for c in leading if c.is_unique and not (c.numbers or c.seems_incidental)]
    return names[:1] if names and person[0].counts_rows else person


def _of_chosen_columns(grid: Grid, options: Options, is_stated: bool) -> Iterator[Proposal]:
    header, indices = chosen_columns(grid, options)
    person, *items = (header.sheet.columns[index] for index in indices)
    if is_stated or (items[0].holds_lists and person.is_unique):
        yield Proposal("lists", STATED, {}, partial(_reading, header, [person], items))


def header_of_lists(grid: Grid, options: Options) -> Reading:
    """Set apart the header of a sheet of lists, which is judged by the columns that hold names."""
    below = Sheet(grid.sample, 1, options).columns
    names = [column.index for column in below if not column.is_bookkeeping] or [0]
    header = find_header(grid, names[:_MOST_TRIED], options)
    sheet = header.sheet
    person, items = person_and_items(sheet)
    # A form's second header row is the only one without the ids and times of an answer.
    stamps = [column.cells for column in sheet.columns[: person[0].index]]
    goes_on = bool(stamps) and all(len(own) > 2 and not own[0] and all(own[1:]) for own in stamps)
    if options.header_rows is None and sheet.header_rows and goes_on:
        note = f"line {sheet.body.lines[0]} belongs to the header"
        return Reading(Sheet(grid, 2, options), notes=[note])
    if sheet.header:
        header.sheet = without_a_total(sheet, items)
    return header


def person_and_items(sheet: Sheet) -> tuple[list[Profile], list[Profile]]:
    """Return the columns that name the person, and the later ones that may name posts."""
    columns = sheet.columns
    texts = [c for c in columns if not (c.seems_incidental or c.states_capacities)]
    if not sheet.header:
        texts = [c for c in columns if not (c.holds_timestamps or c.holds_addresses)] or columns
    elif (
        len(texts) > 2
        and texts[0].counts_rows
        and not (texts[0].heading and texts[0].holds(str.isdecimal))
    ):
        del texts[0]
    if not texts:
        return columns[:1], []
    first = next((column for column in texts if headings.names_people(column.heading)), texts[0])
    if len(texts) > 1 and first is texts[-1]:  # the names come last, and may be the lists
        before = person_columns(texts[:-1])
        return ([first], texts[-2:-1]) if texts[-2].holds_lists else (before, [first])
    if first.index and (len(texts) == 1 or _are_one_family(first, texts[1])):
        return person_columns(columns[: first.index]), texts  # an id or an address is the name
    items = [c for c in texts if c.index > first.index and not headings.is_part_of_name(c.heading)]
    family = [c for c in items if sum(_are_one_family(c, other) for other in items) > 1]
    if family:  # other columns beside "Post 1" and "Post 2" are no further posts
        items = [c for c in items if c in family or not c.heading]
    if len(items) > 2 and _stands_off(items[-1], items[:-1]):
        items.pop()
    if items and first.holds_lists and not items[0].holds_lists:
        return items[:1], [first]
    among = columns[: items[0].index] if items else columns
    return person_columns(among), items


def _stands_off(last: Profile, others: list[Profile]) -> bool:
    """Tell whether a last column is a remark: its cells follow gaps, and are nobody's items."""
    rows = zip(others[-1].cells, last.cells, strict=True)
    follows_gaps = any(cell and not before for before, cell in rows)
    is_alien = not any(last.shares_words_with(other) for other in others)
    return follows_gaps and is_alien and last.words != [last.heading]


def _are_one_family(first: Profile, second: Profile) -> bool:
    """Tell whether two headings differ only in a count, as "Pick A" and "Pick B" do."""
    stems = {headings.stem_of(column.heading) for column in (first, second)}
    return bool(first.heading) and len(stems) == 1


def _in_cell(sheet: Sheet, column: Profile, person: Profile) -> Verdict | None:
    """Judge whether each cell of a column is a list."""
    if not column.separator:
        return None
    lengths = [len(items) for items in column.lists]
    are_common = sum(length > 1 for length in lengths) >= _MANY * len(lengths)
    is_asked_for = column.heading.endswith(("s", "?")) and column.separator not in WEAK_SEPARATORS
    looks_listed = column.items_wander or max(lengths) > 2 or is_asked_for
    is_one_row_each = not person.repeats_often
    return weigh(
        sure={
            "its lines are typed as a name and a list": sheet.grid.separator in (COLONS, OUTLINE),
            "the items recur in other company": column.holds_lists
            and (person.is_unique or (sheet.header and is_one_row_each)),
        },
        doubtful={
            "the items recur in other company": column.holds_lists,
            "many cells have several parts": are_common and looks_listed and is_one_row_each,
        },
    )


def _across(sheet: Sheet, person: Profile, items: list[Profile]) -> Verdict | None:
    """Judge whether each row lists one post in each of the columns ``items``."""
    if len(items) < 2:
        return None
    cells = zip(*(column.cells for column in items), strict=True)
    rows = [[cell for cell in row if not is_filler(cell)] for row in cells]
    columns_of = Counter(word for column in items for word in column.filled)
    arcs = {(name, item) for name, row in zip(person.cells, rows, strict=True) for item in row}
    is_mutual = all((item, name) in arcs and item != name for name, item in arcs)
    marks = sum(sheet.answers.word(w) is not None or headings.is_rank(w) for w in columns_of)
    against = {
        "a name has several rows": person.repeats_often or not (sheet.header or person.is_unique),
        "a row repeats an item": any(len(set(row)) < len(row) for row in rows),
        "the cells are marks": marks > _MANY * len(columns_of) and not is_mutual,
    }
    is_ragged = len(set(map(len, rows))) > 1
    if any(column.numbers for column in items) and not is_mutual:
        return _across_numbers(sheet, person, items, against)
    wander = sum(count > 1 for count in columns_of.values()) / max(len(columns_of), 1) > _SOME
    stems = {headings.stem_of(column.heading) for column in items if column.heading}
    is_one_question = len(stems) == 1 and (
        wander or all(c.heading for c in items) or not items[-1].heading
    )
    has_no_gaps = not any("" in row.cells for row in sheet.sample)
    return weigh(
        sure={
            "everyone lists those who list them": is_mutual,
            "its columns have one heading": is_one_question,
            "each cell repeats its heading": all(c.words in ([c.heading], []) for c in items),
            "an item stands in different columns": wander and not stems,
        },
        doubtful={
            "an item stands in different columns": wander,
            "its rows have different lengths": is_ragged and has_no_gaps and not stems,
            "as pairs it would be a star": len(items[0].words) == 1 < len(rows) - 1 and not stems,
        },
        against=against,
    )


def _across_numbers(
    sheet: Sheet, person: Profile, items: list[Profile], against: dict[str, bool]
) -> Verdict | None:
    """Judge rows of numbers, which are more often edges with weights than lists."""
    are_ids = all(word.isdecimal() for column in items for word in column.words)
    widths = set(sheet.sample.widths.tolist())
    is_ragged = (len(widths) > 2 or 1 in widths) and person.holds(str.isdecimal)
    is_family = all(_are_one_family(items[0], column) for column in items[1:])
    is_ranked = is_family and headings.mentions(items[0].heading, "ranked")
    doubtful = {
        "its rows have different lengths": is_ragged and not sheet.header,
        "its headings ask for choices": is_ranked,
    }
    return weigh({}, doubtful, against | {"the numbers are not whole": not are_ids})


def _reading(header: Reading, person: list[Profile], items: list[Profile]) -> Reading:
    sheet, options = header.sheet, header.sheet.options
    is_ordered = len(items) == 1 and (
        headings.mentions(items[0].heading, "order") or items[0].separator == NUMBERED
    )
    role = Role.CHOICE if is_ordered and (options.values or not options.format) else Role.POST
    roles = {column.index: role for column in items} | {c.index: Role.PERSON for c in person}
    if len(items) > 1 and not options.columns:  # rows past the sample may be longer
        roles |= dict.fromkeys(range(sheet.sample.width, sheet.body.width), role)
    reading = header.with_roles(roles)
    needs = (headings.states_a_need(name) for name in person[0].words)
    if not sheet.header and (sheet.grid.separator == OUTLINE or any(needs)):
        reading.rows_are_posts = True
        label = repr(person[0].cells[0][:40])
        reading.notes.append(f"{label} is taken for a post; --roles person,post makes it a person")
    take_capacities(reading)
    check_spellings(reading)
    if options.columns:
        return reading
    if len(items) > 1 and sheet.header:
        reading.notes.append("the columns' order is ignored; --format choices makes it a ranking")
        ask_about(reading, {column.index: [Role.SKIP] for column in _strangers(items)})
    elif len(items) > 2 and not any(map(items[-1].shares_words_with, (*person, *items[:-1]))):
        reading.notes.append(f"{items[-1].title} is read as posts, though no other column has them")
    check_unused(reading)
    if sheet.header and len(person) == 1 and not person[0].is_unique:
        body = sheet.body
        ways = ways_with_repeated_names(reading, body, body.column(person[0].index).word_of_row)
        name = Counter(person[0].cells).most_common(1)[0][0]
        reading.doubt(f"{name!r} has answered twice", [*ways[:2], reading.stated(), *ways[2:]])
    return reading


def _strangers(items: list[Profile]) -> list[Profile]:
    """Return the columns that share neither their heading's stem nor an item with another."""
    stems = Counter(headings.stem_of(column.heading) for column in items)
    uses = Counter(word for column in items for word in column.filled)
    alone = (c for c in items if c.heading and stems[headings.stem_of(c.heading)] == 1)
    return [
        c
        for c in alone
        if c.filled not in ([], [c.heading]) and all(uses[word] == 1 for word in c.filled)
    ]
