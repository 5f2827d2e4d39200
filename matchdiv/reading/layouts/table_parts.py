"""Telling a table of rows against columns from an edge list."""

from ...base.errors import InputError
from ..sheets.answers import is_count, mark, mostly_yes_or_no
from ..sheets.cells import is_value
from ..sheets.delimited import Sheet, is_number
from ..sheets.headings import (
    counts_rows,
    end_columns,
    names_a_column,
    names_a_value,
    names_a_weight,
)

_SURELY_WIDE = 6  # columns; an edge list seldom has as many that are all numbers


def is_unlabelled(sheet: Sheet) -> bool:
    cells = {cell for row in sheet.sample for cell in row.cells}
    binary = all(is_number(cell) and not is_count(cell) for cell in cells)
    return binary and len(sheet.sample[0].cells) > 2


def columns_of(sheet: Sheet) -> tuple[list[str], list[list[str]]]:
    """The header, with the corner that R leaves out, and the cells under each of its names."""
    header, *body = (row.cells for row in sheet.sample)
    if header[0] and {len(cells) for cells in body} == {len(header) + 1}:
        header = ["", *header]
    padded = [cells + [""] * (len(header) - len(cells)) for cells in body]
    return header, [[cells[i] for cells in padded] for i in range(len(header))]


def label_columns(sheet: Sheet) -> int:
    """How many columns come before the marks, as in "id,name,Mon,Tue"."""
    _, columns = columns_of(sheet)
    for count in range(1, min(4, len(columns) - 1)):
        if sum(mark(cell) is not None for cell in columns[count]) >= 0.6 * len(columns[0]):
            return count
    return 1


def ends_in_remarks(sheet: Sheet) -> bool:
    """A last column of free text, after two or more of marks."""
    _, columns = columns_of(sheet)
    if len(columns) < 4:
        return False
    marked = all(mark(cell) is not None for column in columns[-3:-1] for cell in column)
    return marked and any(columns[-1]) and all(mark(cell) is None for cell in columns[-1] if cell)


def looks_like_table(sheet: Sheet) -> bool:
    if len(sheet.sample) < 2 or any(comment.startswith("%") for comment in sheet.comments):
        return False
    if is_unlabelled(sheet):
        return True
    header, columns = columns_of(sheet)
    if len(header) < 2 or end_columns(header) or (header[0] and all(map(is_number, header[:2]))):
        return False
    if ends_in_remarks(sheet):
        header, columns = header[:-1], columns[:-1]
    labels = label_columns(sheet)
    names, cells = header[labels:], [cell for column in columns[labels:] for cell in column]
    if len(set(names)) < len(names) and all(mark(name) is not None for name in names):
        return False  # the first row is no header
    unique = len(set(columns[0])) == len(columns[0])
    if len(header) == 2:
        return not header[0] or ("" in cells and "x" in cells and mostly_yes_or_no(cells))
    if names_a_column(header[1]) and names_a_weight(header[2]):
        return False
    if mostly_yes_or_no(cells):
        # An edge list may end in a flag or two.
        return labels == 1 or (unique and (len(names) > 2 or "" in cells))
    if labels > 1 or not unique:
        return False
    if sum(mark(cell) is not None for cell in cells) < 0.8 * len(cells):
        return _few_words(columns[1:])
    return _holds_counts(header, columns[0], cells)


def is_all_values(sheet: Sheet) -> bool:
    """Without labels: a blank corner heads a table whose labels are numbers."""
    cells = (cell for row in sheet.sample for cell in row.cells)
    numbered = all(is_number(row.cells[0]) for row in sheet.sample[1:])
    return not (numbered and not sheet.sample[0].cells[0]) and all(map(is_value, cells))


def looks_like_table_of_values(sheet: Sheet) -> bool:
    """Rather than a list of pairs with one value each. If it could be either, it asks."""
    if len(sheet.sample) < 2 or any(comment.startswith("%") for comment in sheet.comments):
        return False
    judge = _bare_numbers_are_a_table if is_all_values(sheet) else _labelled_values_are_a_table
    if (verdict := judge(sheet)) is None:
        raise InputError(
            "this may be a table of values or a list of pairs with values; "
            "say which with --format table or --format csv"
        )
    return verdict


def _bare_numbers_are_a_table(sheet: Sheet) -> bool | None:
    rows = [row.cells for row in sheet.sample]
    if not all(cell.isdigit() for cells in rows for cell in cells[:2]):
        return True
    repeats = all(len(set(ends)) < len(rows) for ends in zip(*(c[:2] for c in rows), strict=False))
    narrow = max(map(len, rows)) <= 3
    return False if narrow and (len(rows) != 3 or repeats) else None


def _labelled_values_are_a_table(sheet: Sheet) -> bool | None:
    (header, columns), labels = columns_of(sheet), label_columns(sheet)
    if len(header) < 3:
        return all(map(is_value, columns[-1]))
    if end_columns(header) or any(map(names_a_value, header[2:])):
        return False
    if sum(map(is_value, columns[labels])) < len(columns[0]) / 2:
        return False
    if all(len(set(column)) < len(column) for column in columns[:labels]):
        return False  # a table names each row once
    if labels > 1:
        return False if is_value(header[labels]) else None
    if not header[0] or not all(map(str.isdigit, columns[1])):
        return True
    # The second column may hold values, or partners that are numbered.
    if names_a_column(header[1]) and not header[1][-1].isdigit():
        return False if len(header) == 3 else None
    numbered = is_value(header[1]) or all(map(str.isdigit, columns[0]))
    return None if numbered and len(header) == 3 else True


def _few_words(columns: list[list[str]]) -> bool:
    """Marks that we do not know. Reading them as a table refuses them by name."""
    words = {cell for column in columns for cell in column if cell}
    return len(words) <= 3 < len(columns[0]) * len(columns) - 2 and all(
        words.intersection(column) >= words.intersection(columns[0]) for column in columns[:2]
    )


def _holds_counts(header: list[str], labels: list[str], cells: list[str]) -> bool:
    """Counts differ from vertex numbers and weights in that a good part of them is zero."""
    if names_a_column(header[1]) and len(header) < _SURELY_WIDE and not is_number(header[1][-1]):
        return False
    empty = sum(mark(cell) is False for cell in cells) / len(cells)
    if len(header) >= _SURELY_WIDE:
        return True
    if counts_rows(labels) or all(map(is_number, labels)):
        return not header[0] and empty >= 0.25 and not names_a_column(header[1])
    return not header[0] or empty >= 0.1 or (not any(map(is_number, header)) and len(header) > 3)
