"""In a list of pairs: which further columns hold the value, the answer and the capacities."""

from collections.abc import Iterator

from ...model.roles import Role
from ..evidence import headings
from ..evidence.answers import Answers, folded, is_plainly_no
from ..evidence.profile import FEW_WORDS, Profile
from ..roles.reading import Reading
from .header import columns_setting
from .unused import ask_about


def answer_role(column: Profile) -> Role:
    return Role.CONFLICT if headings.names_a_bar(column.heading) else Role.ANSWER


def find_value(reading: Reading, ends: tuple[int, int]) -> None:
    """Give the role value to the column headed so, or else to the first numbers after the names."""
    kind = reading.sheet.options.values
    skipped = [column for column in reading.columns(Role.SKIP) if column.index > min(ends)]
    numeric = [c for c in skipped if c.index > max(ends) and c.is_mostly_numbers]
    priority = {c: headings.value_priority(c.heading, kind or "") for c in skipped}
    best = max(priority.values(), default=0)
    named = [column for column in skipped if best and priority[column] == best]
    if kind:
        rivals = named or [c for c in numeric if not c.seems_incidental and not c.counts_rows]
        found = rivals or numeric or [column for column in skipped if column.index > max(ends)]
        if len(rivals) > 1 and reading.sheet.header:
            titles = " or ".join(repr(column.title) for column in rivals)
            ways = [columns_setting(reading.sheet, *ends, column.index) for column in rivals]
            reading.doubt(f"the values may be in {titles}", ways)
    else:
        found = [column for column in named if column in numeric] or numeric
    for column in found[:1]:
        reading.roles[column.index] = Role.VALUE


def find_answer(reading: Reading, ends: tuple[int, int], may_ask: bool) -> None:
    """Give a role to the column that says whether a pair is possible, or ask if it may not be."""
    answers = reading.sheet.answers
    further = [
        c for c in reading.columns(Role.SKIP) if c.words and not headings.names_a_remark(c.heading)
    ]
    likely = [column for column in further if _may_be_answers(column, answers)]
    asked = [column for column in further if _is_headed_as_answers(column, column in likely)]
    beside = [column for column in further if column.index > max(ends) and not column.holds_dates]
    # Programs write true and false for flags of any kind.
    flags = [c for c in likely if {*map(folded, c.words)} <= {"true", "false"}]
    rivals = [column for column in (further if flags else beside) if column not in likely]
    stands_alone = likely == beside[:1] and not any(column.is_full for column in rivals)
    is_plain = stands_alone and not (flags and rivals) and not reading.sheet.options.columns
    if len(asked) == 1 or (likely and is_plain):
        column = (asked or likely)[0]
        reading.roles[column.index] = answer_role(column)
        return
    refusing = [
        column
        for column in asked or likely
        if any(answers.word(word) is not True for word in column.words)
        and (asked or stands_alone or column not in flags)
    ]
    if refusing and may_ask:
        ways = [columns_setting(reading.sheet, *ends, column.index) for column in refusing[:3]]
        if len(refusing) > 1:
            ways.append(reading.stated({column.index: answer_role(column) for column in refusing}))
        cause = f"{refusing[0].title} may say whether a pair is possible, or something else"
        reading.doubt(cause, [*ways, columns_setting(reading.sheet, *ends)])


def _may_be_answers(column: Profile, answers: Answers) -> bool:
    if len(column.words) > 2 * FEW_WORDS:
        return False
    meanings = [answers.word(word) for word in column.filled]
    has_no = any(is_plainly_no(word) or answers.told(word) is not None for word in column.words)
    has_yes = any(folded(word) in ("yes", "y", "ok") for word in column.words)
    return has_no or has_yes or (True in meanings and None not in meanings)


def _is_headed_as_answers(column: Profile, is_likely: bool) -> bool:
    is_binary = {*column.words} <= {"0", "1"}
    if headings.names_a_bar(column.heading) and (is_likely or is_binary):
        return True
    are_few = is_likely or len(column.words) <= FEW_WORDS
    return (
        headings.names_an_answer(column.heading) and are_few and (is_binary or not column.numbers)
    )


def find_capacities(reading: Reading, ends: tuple[int, int], may_ask: bool) -> None:
    """Give the role capacity to counts that are headed so, and ask about other likely ones."""
    doubtful = {}
    for column in capacity_columns(reading, ends):
        if column.states_capacities:
            reading.roles[column.index] = Role.CAPACITY
        else:
            doubtful[column.index] = [Role.CAPACITY]
    if may_ask:
        ask_about(reading, doubtful)


def capacity_columns(reading: Reading, ends: tuple[int, int]) -> Iterator[Profile]:
    """Yield the skipped columns that could be capacities: counts that stay the same for a name."""
    sheet = reading.sheet
    first, second = sides = [sheet.columns[index] for index in ends]
    # A network's capacities belong to its edges.
    if not sheet.header or headings.heads_a_pair(sheet.header) or first.shares_words_with(second):
        return
    for column in reading.columns(Role.SKIP):
        owners = [side for side in sides if not side.is_unique and _follows(column, side)]
        if owners and column.holds_whole_numbers:
            is_value = headings.names_a_value(column.heading)
            if column.states_capacities or (
                _could_be_capacities(column, owners[0]) and not is_value
            ):
                yield column


def _follows(column: Profile, side: Profile) -> bool:
    """Tell whether all the rows of a name have the same cell, or leave it blank."""
    given = {(name, cell) for name, cell in zip(side.cells, column.cells, strict=True) if cell}
    return len(given) == len({name for name, _ in given})


def _could_be_capacities(column: Profile, side: Profile) -> bool:
    most = max(map(side.cells.count, side.words), default=0)
    return side.repeats_often and len(column.words) > 1 and column.could_be_capacities(most)
