"""Finding the rows of a table that are not people: its header, totals and capacities."""

from collections.abc import Iterable, Sequence

import numpy as np

from ...model.roles import LineRole
from ..sheets.cells import is_date, is_number, is_time, is_value, is_whole, value_of
from ..sheets.grid import Grid, Row
from . import headings
from .answers import Answers
from .profile import Profile
from .sheet import Sheet

_MOST_HEADER_ROWS = 4
MARGIN = 4  # rows at the top and at the bottom, where totals and capacities stand
_ROUNDING = 0.051  # the error of a mean that is shown with one decimal


def count_header_rows(grid: Grid, answers: Answers) -> int:
    """Count a table's header rows, such as a month, days and times above each other."""
    rows, count = list(grid.sample), 1
    while count < min(_MOST_HEADER_ROWS, len(rows) - 1) and _goes_on(rows, count, answers):
        count += 1
    return count


def _goes_on(rows: list[Row], index: int, answers: Answers) -> bool:
    """Tell whether row ``index`` is a further row of the header."""
    label, above = rows[index].cells[0], rows[index - 1].cells
    cells = [cell for cell in rows[index].cells[1:] if cell]
    has_marks = any(answers.word(cell) is not None or headings.is_rank(cell) for cell in cells)
    if not cells or has_marks or headings.names_a_capacity(label):
        return False
    fills_gaps = "" in above[1:] or len(above) < len(rows[index].cells)
    later = [cell for row in rows[index + 1 :] for cell in row.cells[1:] if cell]
    is_titled = headings.names_a_column(label) or label in ("From", "To", "Time")
    is_of_a_person = (label and not is_titled) or any(map(is_time, later))  # where times are values
    if all(map(answers.is_value if is_of_a_person else is_value, cells)):
        return fills_gaps and not label
    marks_follow = 2 * sum(answers.mark(cell) is not None for cell in later) > len(later)
    is_timed = all(is_date(cell) or is_time(cell) for cell in cells[-2:])
    is_heading = not label or (marks_follow and (fills_gaps or is_titled or is_timed))
    return is_heading and set(later).isdisjoint(cells)


def label_of(row: Row, marks: Sequence[int]) -> str:
    """Return a row's label: the text before the columns ``marks``, or else any outside them."""
    beside = [cell for index, cell in enumerate(row.cells) if cell and index not in marks]
    return " ".join([*filter(None, row.cells[: min(marks)])] or beside).rstrip(":")


def without_a_total(sheet: Sheet, posts: Sequence[Profile] = ()) -> Sheet:
    """Skip a last row that has only a label such as "Total" and numbers.

    It stays if the first of the columns ``posts`` holds numbers, since they may then name posts.
    """
    if len(sheet.body) > 1 and not any(column.is_mostly_numbers for column in posts[:1]):
        line, cells = sheet.body.row(len(sheet.body) - 1)
        label, *rest = filter(None, cells)
        if headings.names_a_total(label.rstrip(":")) and rest and all(map(is_number, rest)):
            return Sheet(sheet.grid, sheet.header_rows, sheet.options, {line: LineRole.SKIP})
    return sheet


def without_margins(sheet: Sheet, marks: Sequence[int]) -> Sheet:
    """Set apart the rows of totals and of capacities. ``marks`` are the table's columns."""
    body, margins = sheet.body, dict[int, LineRole]()
    for index in sorted({*range(len(body))[:MARGIN], *range(len(body))[-MARGIN:]}):
        row = body.row(index)
        others = body.sample[~np.isin(body.sample.lines, [*margins, row.line])]
        if role := _margin_role(sheet, row, others, marks, is_last=index >= len(body) - 2):
            margins[row.line] = role
    return Sheet(sheet.grid, sheet.header_rows, sheet.options, margins) if margins else sheet


def _margin_role(
    sheet: Sheet, row: Row, others: Grid, marks: Sequence[int], is_last: bool
) -> LineRole | None:
    label, filled = label_of(row, marks), [index for index in marks if row.cell(index)]
    cells = [row.cell(index) for index in filled]
    has_counts = bool(cells) and 2 * sum(map(is_whole, cells)) >= len(cells)
    people = (other for other in others if not _names_a_margin(label_of(other, marks)))
    if has_counts and are_capacities(label, cells, (p.cell(i) for p in people for i in marks)):
        return LineRole.CAPACITY
    is_pivots_margin = label.lower() == sheet.heading(sheet.width - 1).lower() == "all"
    # "Min" alone may be a first name.
    maxima = (headings.names_a_capacity(label_of(other, marks)) for other in others)
    is_minimum = has_counts and headings.names_a_minimum(label) and (label != "Min" or any(maxima))
    is_total = headings.names_a_total(label) or is_pivots_margin or is_minimum
    if is_total and (has_counts or not any(map(sheet.answers.word, cells))):
        return LineRole.SKIP
    if has_counts and is_last and len(sheet.body) == len(sheet.body.sample):
        above = others[others.lines < row.line]
        if are_sums(cells, [above.column(index).cells for index in filled], sheet.answers):
            return LineRole.SKIP
    return None


def _names_a_margin(label: str) -> bool:
    return headings.names_a_total(label) or headings.names_a_capacity(label)


def are_capacities(label: str, own: Iterable[str], others: Iterable[str]) -> bool:
    """Tell whether a label names capacities, given its ``own`` cells and the table's ``others``.

    "Max" may be a first name, so it counts only if the others have no numbers, or only 0 and 1
    while its own cells have more.
    """
    if not headings.may_be_a_person(label):
        return headings.names_a_capacity(label)
    numbers, binary = set(filter(is_number, others)), {"0", "1"}
    return not numbers or (numbers <= binary and not set(filter(is_number, own)) <= binary)


def _worths(cells: Iterable[str], answers: Answers) -> list[float]:
    texts = map(answers.plain, cells)
    return [value_of(text) if is_number(text) else answers.word(text) is True for text in texts]


def are_sums(totals: Sequence[str], terms: Sequence[Sequence[str]], answers: Answers) -> bool:
    """Tell whether each total is the sum of its terms, with enough data to rule out chance."""
    if len(totals) < 2 or len(terms[0]) < 2 or not all(map(is_number, totals)):
        return False
    numbers, worths = [*map(value_of, totals)], [_worths(own, answers) for own in terms]
    are_marks = all(worth in (0, 1) for own in worths for worth in own)
    is_telling = max(numbers) > 1 and (are_marks or len(totals) > 3)
    return is_telling and np.allclose(numbers, [*map(sum, worths)], rtol=1e-9)


def are_summaries(totals: Sequence[str], terms: Sequence[Sequence[str]], answers: Answers) -> bool:
    """Tell whether the totals are all sums of their terms, or all counts, means or extremes."""
    if not all(is_number(answers.plain(total or "0")) for total in totals):
        return False
    rows = [
        _worths((c for c in own if answers.word(c) is not False), answers) or [0] for own in terms
    ]
    kinds = [
        (sum(own), sum(map(bool, own)), sum(own) / len(own), min(own), max(own)) for own in rows
    ]
    numbers = _worths(totals, answers)
    return any(np.allclose(numbers, kind, atol=_ROUNDING) for kind in zip(*kinds, strict=True))


def may_summarise(totals: Sequence[str], terms: Sequence[Sequence[str]], answers: Answers) -> bool:
    """Tell whether ``are_summaries`` holds, with totals too varied for that to be chance."""
    return len(set(totals)) > 2 and len(terms[0]) > 1 and are_summaries(totals, terms, answers)
