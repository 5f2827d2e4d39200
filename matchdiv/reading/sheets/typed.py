"""Putting tabs between the cells of text that was typed without a delimiter."""

import re
from collections.abc import Callable
from functools import partial
from itertools import dropwhile, pairwise, zip_longest
from typing import NamedTuple

from .grid import ARROWS, COLONS
from .prose import LABEL, unmarked

_ARROW, _GAP = re.compile(r" +(?:->|=>|→) +|(?<=\D) +vs?\.? +(?=\D)"), re.compile("  +")
_RUNS = "runs of spaces"
_TITLE_LINES = 3  # the most that may stand directly above the data


class Typed(NamedTuple):
    """How the cells of a typed text are separated, and how to put tabs between them."""

    separator: str  # such as "arrows"
    with_tabs: Callable[[str], str]  # converts one line


def as_labelled_lists(lines: list[str]) -> Typed | None:
    """Recognise lines like "Ana: Gate, Tea" that are too uneven in their commas for CSV."""
    rows = list(dropwhile(lambda line: not LABEL.match(line), map(unmarked, lines[:20])))
    are_labelled = len(rows) >= len(lines[:20]) - _TITLE_LINES and all(map(LABEL.match, rows))
    if not are_labelled or any(re.search(r"\t|,\S", line) for line in lines):
        return None
    are_dashed = len(rows) > 2 and all(re.fullmatch(r"[^,:]+ [-–] [^,:]+", line) for line in rows)
    are_numbered = len(rows) > 2 and all(re.search(r"[-–:] 1[.)] ", line) for line in rows)
    if are_dashed or are_numbered or len({line.count(",") for line in rows}) > 1:
        return Typed(COLONS, lambda line: LABEL.sub("\\1\t", unmarked(line)))
    return None


def as_aligned_table(lines: list[str]) -> Typed | None:
    """Recognise arrows or runs of spaces between cells, where single spaces would split wrongly."""
    if any(re.search(r'["{]|#(?!\d)', line) for line in lines):  # as in graph programs' files
        return None
    arrows = [len(_ARROW.findall(line)) for line in _below_titles(lines, _ARROW)]
    if len(set(arrows) - {0}) == 1 and 4 * arrows.count(0) < len(arrows):
        return Typed(ARROWS, partial(_ARROW.sub, "\t"))
    if not (table := _below_titles(lines, _GAP)):
        return None
    rows = [*map(_GAP.split, table)]
    # After a name and a gap, single spaces may separate the items of a list.
    labels = [cells[0] for cells in rows] + (rows[0] if len(rows[0]) > 2 else [])
    has_spaced_names = any(re.search(r"[^\W\d] \w", label) for label in labels)
    needs_gaps = has_spaced_names and len({len(line.split()) for line in table}) > 1
    if needs_gaps and len(set(map(len, rows))) == 1:
        return Typed(_RUNS, partial(_GAP.sub, "\t"))
    return _cut_by_position(table, needs_gaps)


def _below_titles(lines: list[str], separator: re.Pattern[str]) -> list[str]:
    """Return the lines from the first with this separator on, or [] if they are too few."""
    table = list(dropwhile(lambda line: not separator.search(line), map(str.rstrip, lines)))
    return table if len(table) >= max(3, len(lines) - _TITLE_LINES) else []


def _cut_by_position(table: list[str], has_spaced_names: bool) -> Typed | None:
    """Recognise a table with blank cells by its columns, which stand below each other."""
    inked = {place for line in table for place, letter in enumerate(line) if letter != " "}
    starts = [0, *sorted(p for p in inked if inked.isdisjoint((p - 1, p - 2)))[1:]]

    def cells(line: str) -> list[str]:
        return [line[start:end].strip() for start, end in zip_longest(starts, starts[1:])]

    rows = [*map(cells, table)]
    has_holes = any(not left and right for row in rows for left, right in pairwise(row[1:]))
    is_headed = len(starts) > 2 and all(rows[0][1:])
    is_cut_cleanly = not any("  " in cell for row in rows for cell in row)
    if is_headed and is_cut_cleanly and (has_holes or has_spaced_names):
        return Typed(_RUNS, lambda line: "\t".join(cells(line)) if "  " in line else line)
    return None
