"""In a list of pairs: the evidence that other columns than the first two are the pair."""

from itertools import combinations, takewhile

from ...model.roles import Role
from ..evidence import headings
from ..evidence.answers import is_plainly_no
from ..evidence.marks import has_telling_heading
from ..evidence.profile import FEW_WORDS, Profile
from ..evidence.sheet import Sheet
from ..question import Settings, Unclear
from ..roles.reading import Reading
from .header import columns_setting
from .pair_extras import capacity_columns, find_value

_TELLING_ROWS = 6
_MOST, _NEARLY_ALL = 0.8, 0.9  # shares of the rows
Ends = tuple[int, int]


def ends_after_a_timestamp(sheet: Sheet) -> Ends | None:
    """Return the two columns of names in a form's export, if it has just two."""
    stamp, *others = sheet.columns
    names = [column for column in others if _holds_names(column)]
    asked = [column for column in names if not column.seems_incidental]
    found = asked if len(asked) == 2 else names
    is_form = stamp.holds_timestamps and "stamp" in stamp.heading.lower()
    return (found[0].index, found[1].index) if is_form and len(found) == 2 else None


def doubt_on_first_two(sheet: Sheet) -> Unclear | None:
    """Return the first reason to doubt that the first two columns are the pair, if any."""
    first, second, *further = sheet.columns
    later = [column for column in further if _holds_names(column) and not column.holds_dates]
    reasons = {
        "other columns than the first two look like the pair": _has_rivals(sheet),
        f"{first.title} and {second.title} name the same thing": _name_one_thing(sheet, later),
        "more than two columns could be the pair": bool(later) and _are_poor_ends(first, second),
        f"{second.title} holds yes and no, and no row names a post for it": _answers(first, second),
        f"{first.title} may only be an id of each line": _is_an_id(first, second),
    }
    if reason := next(filter(reasons.get, reasons), None):
        return Unclear(reason, _other_ends(sheet, later))
    single = None if first.shares_words_with(second) else _doubt_on_single_pairs(sheet)
    return _doubt_on_numbers_before_names(sheet) or single


def _doubt_on_numbers_before_names(sheet: Sheet) -> Unclear | None:
    """Doubt a sheet of numbers with a later column such as "Name", which may be a table."""
    numeric = list(takewhile(lambda column: column.is_mostly_numbers, sheet.columns))
    for column in sheet.columns[len(numeric) :][:1]:
        if len(numeric) > 1 and headings.names_people(column.heading) and column.is_unique:
            table = Reading(sheet, [*[Role.TABLE] * len(numeric), Role.PERSON]).stated()
            cause = f"{column.title} may name the rows of a table that stands before it"
            return Unclear(cause, [table, columns_setting(sheet, 0, 1)])
    return None


def _are_one_name(first: Profile, second: Profile) -> bool:
    return headings.is_part_of_name(first.heading) and headings.is_part_of_name(second.heading)


def _are_poor_ends(first: Profile, second: Profile) -> bool:
    """Tell whether two columns hold a date, the halves of one name, or anything but names."""
    is_dated = first.holds_dates or second.holds_dates or headings.names_a_time(first.heading)
    are_full, are_names = first.is_full and second.is_full, all(map(_holds_names, (first, second)))
    return is_dated or _are_one_name(first, second) or (are_full and not are_names)


def _answers(first: Profile, second: Profile) -> bool:
    """Tell whether the second column says yes or no about the first."""
    may_be_posts = second.is_full and all(len(word) < 2 for word in second.words)  # as x and y
    is_telling = len(first.cells) > 2 and not first.shares_words_with(second)
    return second.holds_answers and is_telling and not may_be_posts


def _is_an_id(first: Profile, second: Profile) -> bool:
    """Tell whether the first column is an id of each line, while the second is of another kind."""
    is_alike = bool(second.numbers) or headings.is_clerical(second.heading)
    return _numbers_the_lines(first) and len(first.cells) > 2 and not is_alike


def _numbers_the_lines(column: Profile) -> bool:
    return column.is_unique and headings.is_clerical(column.heading)


def _other_ends(sheet: Sheet, later: list[Profile]) -> list[Settings]:
    """Return the ways to read a sheet whose first two columns are in doubt, the likeliest first."""
    first, second = sheet.columns[:2]
    ends = [column for column in sheet.columns[:FEW_WORDS] if _could_be_an_end(column)]
    if _name_one_thing(sheet, later) and not first.is_unique:
        code = first if first.holds(lambda word: not word.replace(" ", "").isalpha()) else second
        ends = [column for column in ends if column is not code]
    ways = _offers(sheet, ends)
    if later and _are_one_name(first, second):
        ways.insert(0, Reading(sheet, [Role.PERSON] * 2).stated({later[0].index: Role.POST}))
    return ways


def _could_be_an_end(column: Profile) -> bool:
    is_answer = column.holds_answers or headings.names_an_answer(column.heading)
    is_extra = column.seems_incidental or headings.names_a_value(column.heading)
    is_named = column.index < 2 or headings.names_a_column(column.heading)
    return column.is_full and not is_answer and (is_named or not is_extra)


def _holds_names(column: Profile) -> bool:
    """Tell whether a column may name one end of a pair. Later unheaded numbers are weights."""
    is_weight = column.index > 1 and column.holds_numbers
    return _could_be_an_end(column) and (not is_weight or headings.names_a_column(column.heading))


def _are_one_graph(one: Profile, other: Profile) -> bool:
    """Tell whether two columns share many names, and never on one line."""
    shared = len(set(one.words) & set(other.words))
    are_many = shared >= max(3, min(len(one.words), len(other.words)) / 4)
    return are_many and not (one.codes == other.codes).any()


def _tell_rows_apart(one: Profile, other: Profile, share: float = _NEARLY_ALL) -> bool:
    return one.distinct_pairs_with(other) > share * len(one.cells)


def _has_rivals(sheet: Sheet) -> bool:
    """Tell whether a later column makes a better pair with the first or the second column."""
    first, second, *further = sheet.columns
    further = [c for c in further[:FEW_WORDS] if _could_be_an_end(c) and not c.holds_dates]
    numbers_the_lines = _numbers_the_lines(first)
    is_a_graph = first.shares_words_with(second) and not numbers_the_lines
    if len(first.cells) < _TELLING_ROWS or is_a_graph or not further:
        return False
    third = further[0]
    # Weights may be like the numbers of vertices by chance, so numbers need a second sign.
    is_no_weight = numbers_the_lines or not third.holds_numbers or _runs_on(first, third)
    is_a_kind = second.repeats_often and len(second.words) <= FEW_WORDS and not second.numbers
    is_attribute = first.distinct_pairs_with(second) == max(len(first.words), len(second.words))
    has_answers = first.holds_answers or second.holds_answers
    is_headed = headings.names_a_doer(third.heading) or headings.names_a_column(third.heading)
    rivals = ((end, c) for c in further for end in (first, second) if not c.holds_numbers)
    repeat = not _tell_rows_apart(first, second, _MOST) and (
        is_attribute or has_answers or is_headed
    )
    return (
        (is_no_weight and _are_one_graph(second, third))
        or (is_a_kind and _are_one_graph(first, third))
        or (repeat and any(_tell_rows_apart(*pair) for pair in rivals))
    )


def _runs_on(column: Profile, vertices: Profile) -> bool:
    """Tell whether a column is like times or line numbers: rising, and above the vertices."""
    rises = column.holds_numbers and column.numbers == sorted(column.numbers)
    return column.holds_dates or (rises and column.numbers[0] > max(vertices.numbers))


def _name_one_thing(sheet: Sheet, later: list[Profile]) -> bool:
    """Tell whether the first two columns go together, like a name and its id or address."""
    first, second, *further = sheet.columns
    is_one_to_one = len(first.words) == len(second.words) == first.distinct_pairs_with(second)
    if not is_one_to_one or len(first.cells) < 3 or first.shares_words_with(second):
        return False
    if first.is_unique:  # lines that merely share no name are a small edge list
        has_more = bool(later) or any(column.heading for column in further)
        return has_more and (first.holds_addresses or second.holds_addresses)
    return bool(later) or any(column.heading and _could_be_an_end(column) for column in further)


def _doubt_on_single_pairs(sheet: Sheet) -> Unclear | None:
    """Doubt a sheet in which nobody would have a choice, while later columns may name posts."""
    first, second, *further = sheet.columns
    texts = [
        c
        for c in further
        if not (c.numbers or has_telling_heading(c) or c.is_bookkeeping or c.holds_dates)
    ]
    # An edge's kind has few words, unlike the names beside it.
    texts = [c for c in texts if second.repeats_often or not c.repeats_often]
    later = [c.index for c in texts if len(c.words) > 1 and not c.holds_answers]
    are_codes = all(column.holds(lambda word: word[-1].isdigit()) for column in (first, second))
    is_once_each = first.is_unique or (bool(sheet.header) and not first.repeats_often)
    if not later or len(first.cells) < 4 or not is_once_each or (are_codes and not sheet.header):
        return None
    ways = [
        Reading(sheet, [Role.PERSON]).stated(dict.fromkeys(indices, role))
        for indices, role in (
            ([1, *later], Role.POST),
            ([1, *later], Role.CHOICE),
            (later, Role.POST),
        )
    ]
    cause = f"by the first two columns nobody has a choice, and {texts[0].title} may name posts"
    others = [] if first.is_full else _other_ends(sheet, [])
    return Unclear(cause, [*others[:1], *ways, columns_setting(sheet, 0, 1)])


def _offers(sheet: Sheet, candidates: list[Profile]) -> list[Settings]:
    """Return ``--columns`` settings for the likeliest pairs, with any column of answers."""

    def drawbacks(pair: tuple[Profile, Profile]) -> tuple[bool, ...]:
        return (
            not _are_one_graph(*pair),
            any(column.holds_dates or headings.names_a_time(column.heading) for column in pair),
            any(column.seems_incidental for column in pair),
            not _tell_rows_apart(*pair),
            pair[1].index == 1,
            pair[0].index == 0,
        )

    pairs = [(a.index, b.index) for a, b in sorted(combinations(candidates, 2), key=drawbacks)]
    refusing = [c for c in sheet.columns if c.holds_answers and any(map(is_plainly_no, c.words))]
    ways = []
    for ends in dict.fromkeys([*pairs[:4], *{(0, 1)}.intersection(pairs)]):
        answer = [column for column in refusing if column.index not in ends][:1]
        ways.append(columns_setting(sheet, *ends, *(column.index for column in answer)))
        if answer and sheet.header and not headings.names_an_answer(answer[0].heading):
            ways.append(columns_setting(sheet, *ends))
        pair = Reading(sheet).with_roles({ends[0]: Role.PERSON, ends[1]: Role.POST})
        for column in capacity_columns(pair, ends) if not answer else ():
            find_value(with_places := pair.with_roles({column.index: Role.CAPACITY}), ends)
            ways.append(with_places.stated())
    return ways
