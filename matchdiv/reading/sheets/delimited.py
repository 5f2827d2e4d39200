"""Reading CSV and other delimited text into a grid, without its comments."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice, repeat

import numpy as np

from ...base.errors import InputError
from ...base.text import numbered_lines
from ..options import Options
from .early_counts import check_counts
from .grid import OUTLINE, SPACES, Grid, GridMaker
from .outline import as_outline
from .prose import RULE, Lines, first_lines, is_comment, set_apart
from .typed import as_aligned_table, as_labelled_lists

_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", " ": SPACES}
_NUMBERED_EDGE = re.compile(r" *\d+[ \t]+\d+([ \t]+[-+\d.,eE]+)*\s*")
_ATTRIBUTES = re.compile(r"[ \t]\{('.*)?\}\s*$")  # as NetworkX appends them
_MARKED_LINE = re.compile(r"\n[^\S\n]*([#%].*)")
_BLOCK_CHARACTERS, _BLOCK_ROWS = 2**20, 50_000
_JUDGED_LINES = 100
_LEAST_AGREEMENT = 0.5  # if no delimiter splits the lines this evenly, spaces separate the cells


def read_delimited(text: str, options: Options, notes: list[str]) -> Grid:
    text, delimiter, separator = _with_delimiters(text, options, notes)
    text, comments = _without_comments(text, delimiter, notes)
    check_counts(text, delimiter, options, comments)
    maker = GridMaker()
    if delimiter != " " and '"' in text:
        numbered = _quoted_rows(text, delimiter)
        while block := list(islice(numbered, _BLOCK_ROWS)):
            maker.add([cells for _, cells in block], [line for line, _ in block])
    else:
        _add_plain_rows(maker, text, delimiter, weights=bool(options.values))
    grid = maker.finish(f"separated by {separator}", separator, comments)
    first, *below = text.lstrip()[:5_000].split("\n")
    prose = ", " in first and '"' not in first and not any(", " in line for line in below)
    prose = prose and bool(grid.widths[0] == 2 < len(grid)) and delimiter == ","
    spaced = all(", " in line for line in (first, *below[:-1]))
    return replace(grid, opens_with_prose=prose, has_spaced_commas=spaced)


def _with_delimiters(text: str, options: Options, notes: list[str]) -> tuple[str, str, str]:
    """Return the text to split, the delimiter to split it at, and the name of the file's separator.

    Typed text, such as an outline or an aligned table, is rewritten with tabs between its cells.
    """
    if declared := re.match(r'"?sep=([,;\t|])"?[,;]*(?=\n)', text):
        return text[declared.end() :], declared[1], _DELIMITERS[declared[1]]
    shown = first_lines(text, options)
    may_be_lists = options.format in (None, "adjacency")
    if may_be_lists and options.roles != "person" and (outline := as_outline(shown, notes)):
        return _rewritten(text, outline), "\t", OUTLINE
    if options.format in (None, "edges") and _is_from_a_graph_program(_data_lines(shown)):
        return text, " ", SPACES
    data, prose = set_apart(shown, options, notes)
    lines = _data_lines(data)
    typed = as_labelled_lists(lines) if may_be_lists else None
    delimiter = _guess_delimiter(lines[:_JUDGED_LINES])
    # An aligned table may have commas in its cells, but hardly in its header.
    header = next((line for line in lines if "  " in line), "")
    if not typed and (delimiter == " " or (header and delimiter not in header)):
        typed = as_aligned_table(lines)
    if typed:
        kept = {number: line for number, line in shown.items() if number not in data}
        return _rewritten(text, kept | prose, typed.with_tabs), "\t", typed.separator
    return _rewritten(text, prose) if prose else text, delimiter, _DELIMITERS[delimiter]


def _rewritten(text: str, given: Lines, convert: Callable[[str], str] = str) -> str:
    """Replace the lines whose numbers are in ``given``, and apply ``convert`` to all others."""
    numbered = enumerate(text.split("\n"), 1)
    return "\n".join(given[n] if n in given else convert(line) for n, line in numbered)


def _data_lines(lines: Lines) -> list[str]:
    """Return the lines that are neither comments nor rules."""
    return [own for own in lines.values() if not (is_comment(own) or RULE.fullmatch(own))]


def _is_from_a_graph_program(lines: list[str]) -> bool:
    judged = lines[:_JUDGED_LINES]
    return all(_NUMBERED_EDGE.fullmatch(line) or _ATTRIBUTES.search(line) for line in judged)


def _guess_delimiter(lines: list[str]) -> str:
    def agreement(delimiter: str) -> float:
        """Rate from 0 to 1 how evenly a delimiter splits the lines, singly or as wrapped CSV."""
        try:
            apart = [next(csv.reader([line], delimiter=delimiter)) for line in lines]
            together = list(csv.reader(lines, delimiter=delimiter))
        except csv.Error:
            return 0
        return max(_evenness(apart), _evenness(together) if len(together) > 1 else 0)

    best = max(list(_DELIMITERS)[:-1], key=agreement)
    return best if agreement(best) >= _LEAST_AGREEMENT else " "


def _evenness(rows: list[list[str]]) -> float:
    split = [len(row) for row in rows if row[1:]]
    return (len(split) + max(Counter(split).values(), default=0)) / (2 * len(rows) or 1)


def _without_comments(text: str, delimiter: str, notes: list[str]) -> tuple[str, list[str]]:
    """Return the text with its comments as empty lines, and the comments above the data."""
    if "#" not in text and "%" not in text:
        return text, []
    text, comments, dropped, top = f"\n{text}", [], [], 0

    def blanked(found: re.Match[str]) -> str:
        nonlocal top
        line = found[1].strip()
        at_top = found.start() - top < 10_000 and not text[top : found.start()].strip()
        # In a CSV file, "#1 fan,film" is an edge.
        split = delimiter != " " and delimiter in line.rstrip(delimiter)
        if split and not (line[1] in " \t#%" and (at_top or line[0] == "#")):
            return found[0]
        if at_top:
            comments.append(line)
            top = found.end()
        else:
            dropped.append(found.start())
        return "\n"

    bare = _MARKED_LINE.sub(blanked, text)[1:]
    if dropped:
        more = f" and {len(dropped) - 1:,} more" if len(dropped) > 1 else ""
        notes.append(f"line {text.count(chr(10), 0, dropped[0] + 1)}{more} skipped as a comment")
    return _with_header_restored(bare, comments, delimiter), comments


def _with_header_restored(text: str, comments: list[str], delimiter: str) -> str:
    """Put the last comment back into the text if it is the header of a table."""
    if not comments or not (start := re.search(r"\n(?=.*\S)", text)):
        return text
    split, header = delimiter.strip(" ") or None, comments[-1].lstrip("# ")
    rows = [line.split(split) for line in text[start.end() : start.end() + 100_000].split("\n")]
    name, *marks = (cell.strip() for cell in rows[0])
    marked = not name.isdecimal() and set(marks) <= {"", "0", "1", "x", "X"}
    if marked and len(header.split(split)) >= max(3, *map(len, rows)):
        return text[: start.start()] + header + text[start.start() :]
    return text


def _add_plain_rows(maker: GridMaker, text: str, delimiter: str, weights: bool) -> None:
    start, numbers = 0, range(1)
    while start < len(text):
        end = text.find("\n", start + _BLOCK_CHARACTERS) % (len(text) + 1)
        block, start = text[start:end], end + 1
        lines = block.split("\n")
        numbers = range(numbers.stop, numbers.stop + len(lines))
        if delimiter != " ":
            widths = np.fromiter(map(str.count, lines, repeat(delimiter)), int) + 1
            maker.add_flat(block.replace("\n", delimiter).split(delimiter), widths, numbers)
        elif any(mark in block for mark in '"#{'):
            maker.add([_words(line, weights) for line in lines], numbers)
        else:
            widths = np.fromiter(map(len, map(str.split, lines)), int)
            maker.add_flat(block.split(), widths, numbers)


def _words(line: str, weights: bool) -> list[str]:
    """Split a line at spaces. With ``weights``, NetworkX's attribute "weight" becomes a cell."""
    if "{" in line:
        weight = re.search(r"'weight': ([^,}]+)", line) if weights else None
        line = _ATTRIBUTES.sub("", line) + (f" {weight[1]}" if weight else "")
    line = re.sub(r'\s#\s[^"]*$', "", line)
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]


def _quoted_rows(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    def ran_away(cell: str) -> bool:
        """Tell whether a cell of several lines has swallowed rows, because its quote is open."""
        _, *below = cell.rstrip("\n").split("\n")
        like_rows = all(re.search(rf"{re.escape(delimiter)}(?! )", line) for line in below)
        return cell.endswith("\n\n") or (bool(below) and like_rows)

    lines = chain((line for _, line in numbered_lines(text)), ["\n", "\n"])  # for an open quote
    reader, number = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            if reader.line_num > number and any(map(ran_away, cells)):
                raise csv.Error
            yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise InputError(f"line {number}: a quote is not closed, or a cell is huge") from None
