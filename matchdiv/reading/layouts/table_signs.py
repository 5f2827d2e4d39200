"""How much a sheet looks like a table, rather than a list of pairs with further columns."""

from ..options import Options
from ..sheets.answers import Answers
from ..sheets.cells import is_number, is_value, is_whole, value_of
from ..sheets.grid import Column, Grid
from ..sheets.headings import (
    counts_rows,
    is_part_of_name,
    names_a_column,
    names_a_value,
    names_people,
)
from .choices import is_ranked
from .reading import Fit, heading_of, holds_no_names
from .table_parts import Parts

_SURELY_WIDE = 6  # columns; a list of pairs seldom has as many that are all numbers


def bare_fit(sample: Grid, options: Options) -> Fit | None:
    """Of nothing but numbers."""
    rows, width = [row.cells for row in sample], sample.width
    if len(rows) < 2 or any(comment.startswith("%") for comment in sample.comments):
        return None
    numbers = [[value_of(cell) for cell in row if is_number(cell)] for row in rows]
    if len(rows[0]) > 2 and {number for row in numbers for number in row} <= {0, 1}:
        return Fit.SURE
    if not all(map(is_whole, (cell for row in rows for cell in row[:2]))):
        return Fit.SURE if width > 2 or options.values else None
    if width < 3 or sample.widths.min() < width:
        return None
    if all(sorted(row) == list(range(1, width + 1)) for row in numbers):
        return Fit.DOUBTFUL
    # Weights and times are of another size than the numbers of vertices.
    ends, further = (
        max(max(row[part], default=0) for row in numbers) for part in (slice(2), slice(2, None))
    )
    alike = all(is_whole(cell) or not is_number(cell) for row in rows for cell in row)
    alike = alike and ends / 3 <= further <= 3 * ends
    distinct = {frozenset(row[:2]) for row in rows if row[0] != row[1]}
    few_rows = len(rows) <= 2 * width and (width > 3 or (len(rows) == 3 and bool(options.values)))
    wasteful = width > 3 and len(distinct) < 0.5 * len(rows)
    return Fit.DOUBTFUL if alike and (few_rows or wasteful or width >= _SURELY_WIDE) else None


def labelled_fit(sample: Grid, options: Options) -> Fit | None:
    answers = Answers(options)
    if len(sample) < 2 or sample.width < 2 or is_ranked(sample, options):
        return None
    if any(comment.startswith("%") for comment in sample.comments):
        return None
    parts = Parts(sample, options)
    header, body = parts.header, parts.body
    marks = [index for index, role in enumerate(parts.roles) if role == "mark"]
    if not marks or not len(body):
        return None
    headings = [heading_of(header, index) for index in marks]
    if len(set(headings)) < len(headings) and all(answers.mark(h) is not None for h in headings):
        return None  # the first row is no header
    if header[0] and _is_like_the_rows_below(headings, [body.column(index) for index in marks]):
        return None
    if any(map(names_a_value, headings[1:] if parts.lead == 1 else headings)):
        return None
    # Further columns of text before the marks may be the other side of a list of pairs.
    texts = sum(
        not (
            holds_no_names(heading := heading_of(header, i), body.column(i))
            or is_part_of_name(heading)
        )
        and parts.roles[i] != "capacity"
        and not (i != parts.named[0] and all(map(is_number, body.column(i).words)))
        for i in range(parts.lead)
    )
    worded = any(answers.word(word) for index in marks for word in body.column(index).words)
    headed = counts_rows(headings) or any(map(names_people, header[: parts.lead]))
    if texts > 1 and not (worded or headed) and (len(body) < 4 or any(map(is_number, headings))):
        return None
    once_each = body.column(parts.named[0]).is_unique or len(parts.named) > 1
    cells = [cell for index in marks for cell in body.column(index).cells]
    plain = sum(answers.word(c) is not None or c in ("0", "1", "-1", "0.0", "1.0") for c in cells)
    numbers = sum(map(is_value, cells))
    partners = body.column(parts.named[0] + 1)
    if not once_each and not all(answers.word(w) is not None or w in "01" for w in partners.words):
        return None  # and so a list of pairs, rather than a table with a name twice
    if len(marks) == 1:
        ticked = "" in cells and plain == len(cells) and any(map(answers.word, cells))
        alone = ticked or not header[0] or (options.values and numbers == len(cells))
        return Fit.SURE if parts.lead == 1 and alone and parts.width == 2 else None
    blank = cells.count("")
    mostly_plain = plain >= 0.85 * len(cells) and plain - blank >= (len(cells) - blank) / 2
    if mostly_plain or (numbers < 0.8 * len(cells) and _few_words(parts, marks, answers)):
        return Fit.SURE if texts <= 1 or (once_each and (len(marks) > 2 or "" in cells)) else None
    unknown = sum(answers.mark(cell) is None for cell in cells)
    if not once_each or unknown > 0.2 * (len(cells) - blank):
        return None
    if texts > 1:
        return Fit.DOUBTFUL if len(marks) > 2 - bool(options.values) else None
    return _fit_of_numbers(
        parts, marks, sum(not answers.mark(c) for c in cells) / len(cells), options
    )


def _few_words(parts: Parts, marks: list[int], answers: Answers) -> bool:
    """Marks that are not known. Unlike the items of a list, they recur within a row."""
    rows = [[c for i, c in enumerate(row.cells) if c and i in marks] for row in parts.body]
    words = {cell for row in rows for cell in row}
    twice = {cell for row in rows for cell in row if row.count(cell) > 1}
    return len(words) <= 8 and any(answers.word(w) is not None or not is_value(w) for w in twice)


def _is_like_the_rows_below(headings: list[str], columns: list[Column]) -> bool:
    """Posts may be numbered, though, and then 1 heads a column of ones."""
    recurring = any(name in column.words for name, column in zip(headings, columns, strict=True))
    named = not any(map(is_number, headings))
    return recurring and not named and not (len(headings) > 1 and counts_rows(headings))


def _fit_of_numbers(parts: Parts, marks: list[int], empty: float, options: Options) -> Fit | None:
    """The first column of numbers may hold values, or partners that are numbered."""
    header, body = parts.header, parts.body
    heading, first = heading_of(header, marks[0]), body.column(marks[0])
    if any(is_number(h) and not is_whole(h) for h in header) or (
        header[0] and all(map(is_number, header[:2]))
    ):
        return None  # the first row is no header
    if parts.width >= _SURELY_WIDE or not (first.is_full and all(map(is_whole, first.words))):
        return Fit.SURE
    if names_a_column(heading) and not heading[-1].isdigit():
        return None
    if all(map(is_number, body.column(parts.named[0]).words)):
        if header[0]:
            return Fit.DOUBTFUL if options.values and len(marks) > 2 else None
        if empty >= 0.25 or options.values:
            return Fit.SURE
        return Fit.DOUBTFUL if len(marks) > 2 else None
    if not header[0] or empty >= 0.1:
        return Fit.SURE
    if any(map(is_number, header)):
        return Fit.DOUBTFUL if options.values else None
    return Fit.SURE if len(marks) > 2 or options.values or parts.capacity_rows else Fit.DOUBTFUL
