"""A table of rows against columns, with a mark or a value for each pair."""

from collections.abc import Iterator

from ...model.roles import Role
from ..evidence import headings
from ..evidence.answers import Answers
from ..evidence.profile import counts_up
from ..evidence.sheet import Sheet
from ..evidence.table_rows import count_header_rows
from ..options import Options
from ..roles.reading import Reading
from ..sheets.grid import Grid
from .choices import is_ranked
from .proposal import STATED, Proposal
from .table_columns import TableColumns
from .table_signs import BareSigns, LabelledSigns


def propose(grid: Grid, options: Options) -> Iterator[Proposal]:
    is_stated = options.format == "table"
    # KONECT's comments begin with a per cent sign.
    is_excluded = is_ranked(grid.sample, options) or any(c.startswith("%") for c in grid.comments)
    if grid.width < 2 or (is_excluded and not is_stated):
        return
    if _is_bare(grid.sample, options):
        reading = _bare_reading(grid, options)
        verdict = BareSigns(reading.sheet).verdict() if len(reading.sheet.body) else None
    else:
        sheet = Sheet(grid, table_header_rows(grid, options), options)
        if not len(sheet.body):
            return
        columns = TableColumns(sheet)
        reading, verdict = columns.reading, LabelledSigns(columns).verdict()
        if sheet.header_rows > 1:
            first, last = grid.lines[0], grid.lines[sheet.header_rows - 1]
            reading.notes.append(f"lines {first} to {last} are the title and the header")
    if verdict := STATED if is_stated else verdict:
        yield Proposal("a table", verdict, {"format": "table"}, lambda: reading)


def has_ranks_in_words(sample: Grid) -> bool:
    """Tell whether cells such as "2nd choice" stand under the posts, as in a form's grid."""
    columns = (sample.below_first.column(index).words for index in range(1, sample.width))
    ranked = sum(bool(words) and all(map(headings.is_rank, words)) for words in columns)
    return ranked > 1 and not any(map(headings.rank_in, sample.row(0).cells))


def table_header_rows(grid: Grid, options: Options) -> int:
    if options.header_rows is not None:
        return options.header_rows
    return count_header_rows(grid, Answers(options))


def _is_bare(sample: Grid, options: Options) -> bool:
    """Tell whether a sheet is numbers without labels. With a blank corner, some are labels."""
    has_corner = not sample.row(0).cells[0] and sample.below_first.column(0).is_full
    columns = (sample.column(index).words for index in range(sample.width))
    return not (has_corner or options.header_rows) and all(
        all(map(Answers(options).is_value, c)) for c in columns
    )


def _bare_reading(grid: Grid, options: Options) -> Reading:
    first, *others = (row.cells for row in grid.sample)
    # pandas numbers the columns from 0. In a table of ranks, other rows have the same numbers.
    counts = len(first) > 2 and first[0] == "0" and counts_up(first) and options.header_rows is None
    is_numbered = counts and bool(others) and all(set(cells) != set(first) for cells in others)
    reading = Reading(Sheet(grid.below(int(is_numbered)), 0, options), [Role.TABLE] * grid.width)
    if is_numbered:
        reading.notes.append(f"line {grid.lines[0]} only numbers the columns")
    reading.notes.append("the table has no labels, so rows and columns are numbered from 1")
    return reading
