"""The role of each column of a table, from its cells first and from its heading second."""

from ...model.roles import LineRole, Role
from ..evidence import headings
from ..evidence.marks import Marks, first_mark_column, has_telling_heading
from ..evidence.odd_columns import is_unlike, odd_columns
from ..evidence.odd_rows import odd_row
from ..evidence.profile import Profile, person_columns
from ..evidence.sheet import Sheet
from ..evidence.table_rows import (
    are_capacities,
    are_summaries,
    are_sums,
    label_of,
    may_summarise,
    without_margins,
)
from ..roles.reading import Reading
from .unused import ask_about, note_unused

# A column's likeliest role comes first. If others follow, the user is asked.
Roles = list[Role]


class TableColumns:
    """Proposes a table's ``reading``: each column's likeliest role, and doubts if several fit."""

    def __init__(self, sheet: Sheet) -> None:
        self.lead = first_mark_column(sheet)
        self.sheet = sheet = without_margins(sheet, range(self.lead, sheet.width))
        self.marks = Marks(sheet, self.lead)
        self._odd = odd_columns(sheet, self.marks)
        self.person = person_columns(sheet.columns[: self.lead])
        self.reading = Reading(sheet).with_roles(
            {column.index: Role.PERSON for column in self.person}
        )
        found = {c.index: self._roles_of(c) for c in self.reading.columns(Role.SKIP)}
        for index, roles in found.items():
            self.reading.roles[index] = roles[0]
        ask_about(self.reading, {index: roles[1:] for index, roles in found.items() if roles[1:]})
        check_table(self.reading)

    def _roles_of(self, column: Profile) -> Roles:
        if not column.words:
            return self._of_an_empty_column(column)
        if column.is_bookkeeping or self._is_an_id(column) or self._adds_up(column):
            return [Role.SKIP]
        if self._holds_capacities(column):
            is_like_marks = self.marks.are_binary and self.marks.resemble(column)
            return [Role.CAPACITY, Role.TABLE] if is_like_marks else [Role.CAPACITY]
        if self._is_a_minimum(column):
            return [Role.SKIP]
        if has_telling_heading(column) or self._is_an_odd_question(column):
            return self._under_a_telling_heading(column)
        if self._may_summarise(column):
            return [Role.SKIP, Role.TABLE]
        if column in self._odd:
            return [Role.TABLE, Role.SKIP, Role.CAPACITY]
        if self.marks.admit(column) and column.index >= self.lead:
            return [Role.TABLE]
        return self._unlike_the_marks(column)

    def _of_an_empty_column(self, column: Profile) -> Roles:
        if column.heading and column.index >= self.lead and not has_telling_heading(column):
            return [Role.TABLE]
        if column.heading:
            note_unused(self.reading, column)
        return [Role.SKIP]

    def _is_an_id(self, column: Profile) -> bool:
        return column.is_unique and column.index < self.person[0].index

    def _adds_up(self, column: Profile) -> bool:
        """Tell whether a column totals the others. Unless it is headed so, only a last sum does."""
        is_last, answers = column.index == self.sheet.width - 1, self.sheet.answers
        is_pivots_margin = is_last and column.heading.lower() == "all"
        is_named = is_pivots_margin or headings.names_a_total(column.heading)
        rows = self._rows_without(column) if column.numbers and (is_named or is_last) else []
        follow_from = are_summaries if is_named else are_sums
        return bool(rows) and follow_from(column.cells, rows, answers)

    def _rows_without(self, column: Profile) -> list[tuple[str, ...]]:
        others = [own.cells for own in self.marks.usual if own not in (column, *self._odd)]
        return list(zip(*others, strict=True))

    def _may_summarise(self, column: Profile) -> bool:
        """Tell whether a last column, such as "Cheapest", follows from the others."""
        rows = self._rows_without(column) if self.marks.usual[-1:] == [column] else []
        return bool(rows) and may_summarise(column.cells, rows, self.sheet.answers)

    def _holds_capacities(self, column: Profile) -> bool:
        others = (word for other in self.marks.usual if other is not column for word in other.words)
        return column.states_capacities and are_capacities(column.heading, column.words, others)

    def _is_a_minimum(self, column: Profile) -> bool:
        has_maximum = any(headings.names_a_capacity(other.heading) for other in self.sheet.columns)
        return headings.names_a_minimum(column.heading) and column.holds_numbers and has_maximum

    def _is_an_odd_question(self, column: Profile) -> bool:
        """Tell whether a heading is a question, such as "Are you over 18?", among plain ones."""
        if not (column.heading.endswith("?") and len(column.heading.split()) > 1):
            return False
        return sum(not heading.endswith("?") for heading in self.sheet.header[self.lead :]) > 1

    def _under_a_telling_heading(self, column: Profile) -> Roles:
        has_marks = self.marks.resemble(column) or self.marks.prevail_in(column)
        if has_marks and headings.names_a_contact(column.heading):
            return [Role.TABLE]
        if self.marks.resemble(column) and not self._is_plainly_a_detail(column):
            other = Role.ANSWER if column.holds_answers else Role.CAPACITY
            return [Role.SKIP, Role.TABLE, other]
        if headings.names_a_total(column.heading) or self.marks.admit(column):
            note_unused(self.reading, column)
            return [Role.SKIP]
        return self._unlike_the_marks(column)

    def _is_plainly_a_detail(self, column: Profile) -> bool:
        """Tell whether its cells bear out a heading such as "Age", by being unlike the posts'."""
        usual = [own for own in self.marks.usual if own is not column]
        if not headings.is_clerical(column.heading) or column.could_be_capacities(len(usual)):
            return False
        return (
            len(usual) > 2
            and self.marks.are_numbers
            and column.is_full
            and is_unlike(column, usual, self.sheet)
        )

    def _unlike_the_marks(self, column: Profile) -> Roles:
        posts = {other.heading for other in self.marks.usual}
        if column.could_be_capacities(len(self.marks.usual)):
            return [Role.SKIP, Role.CAPACITY]
        if column.may_select_rows:
            return [Role.SKIP, Role.ANSWER, Role.CONFLICT]
        if any(items and posts.issuperset(items) for items in column.lists) and not column.numbers:
            return [Role.SKIP, Role.EXCEPT, Role.POST]
        is_text = column.holds_sentences and not (column.numbers and self.marks.are_numbers)
        is_remark = has_telling_heading(column) or is_text or not column.heading
        is_asked_apart = is_remark or column.heading.endswith("?")
        if column.index >= self.lead and not (is_asked_apart or column.holds_numbers):
            return [Role.SKIP, Role.TABLE]  # its words may be marks that are not known
        if not (column.holds_sentences and has_telling_heading(column)):
            note_unused(self.reading, column)
        return [Role.SKIP]


def check_table(reading: Reading) -> None:
    """Doubt numbers that may be capacities: in a row among marks, or at the end of headings."""
    sheet, options, posts = reading.sheet, reading.sheet.options, reading.indices(Role.TABLE)
    if not posts:
        return
    for total in sheet.total_rows:
        is_minimum = headings.names_a_minimum(label_of(total, posts))
        kind = "minimums, which are not kept to" if is_minimum else "a total"
        reading.notes.append(f"line {total.line} skipped as {kind}")
    if row := odd_row(sheet, posts):
        roles = (LineRole.CAPACITY, LineRole.SKIP, LineRole.DATA)
        cause = f"line {row.line} ({label_of(row, posts)[:40]}) may hold capacities or totals"
        reading.doubt(cause, [reading.with_lines([row.line], role) for role in roles])
    split = [headings.number_at_end(sheet.heading(index)) for index in posts]
    counted = [own for own in split if own]
    tell_posts_apart = len({name for name, _ in counted}) < len(counted)  # "Lab (1)", "Lab (2)"
    are_counts = not tell_posts_apart and any(number != "1" for _, number in counted)
    if are_counts and not (options.roles or sheet.capacity_rows):
        ways = [reading.stated(dict.fromkeys(posts, Role.TABLE_PLACES)), reading.stated()]
        cause = f"the number that ends the heading of {counted[0][0]!r} may be its capacity"
        reading.doubt(cause, ways)
