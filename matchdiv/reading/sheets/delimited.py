"""Delimited text as rows of tidy cells, without its comments, blank rows and title."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from ...base.errors import InputError
from ...base.text import numbered_lines, tidy

SPACES = " "
_DELIMITERS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces"}
_SAMPLE = 1_000
_LONGEST_TITLE = 6
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE)
_NUMBERED_EDGE = re.compile(r" *\d+[ \t]+\d+([ \t]+[-+\d.,eE]+)*\s*")
_ATTRIBUTES = re.compile(r"[ \t]\{('.*)?\}\s*$")  # as NetworkX appends them


class Row(NamedTuple):
    line: int
    cells: list[str]  # without empty ones at the end


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def value_of(number: str) -> float:
    """Of a cell that ``is_number``, which allows a decimal comma."""
    return float(number.replace(",", "."))


class Sheet:
    """``sample`` holds the first rows, to judge by. ``rows`` gives all of them, once."""

    def __init__(
        self, text: str, format: str | None, notes: list[str], weights: bool = False
    ) -> None:
        """With ``weights``, one that NetworkX wrote as an attribute becomes a cell."""
        self._weights = weights
        self.comments: list[str] = []  # those above the data
        self.titles: list[Row] = []
        self.text = text
        self._notes = notes
        self._declared = re.match(r'"?sep=([,;\t|])"?[,;]*\n', text)
        self.delimiter = self._declared[1] if self._declared else self._guess_delimiter(format)
        self._rest = self._read_rows()
        self.sample = list(islice(self._rest, _SAMPLE))
        if not self.sample:
            raise InputError("the file has only comments and blank lines")
        if format not in ("csv-header", "csv-no-header"):  # these say what the first row is
            self._drop_prose()
        self._drop_title()
        self._drop_margin()
        self._restore_header()

    @property
    def separator(self) -> str:
        return _DELIMITERS[self.delimiter]

    def rows(self) -> Iterator[Row]:
        return chain(self.sample, self._rest)

    def below_sample(self) -> int:
        """Where the text goes on after the sample's last line."""
        return sum(len(line) for _, line in islice(numbered_lines(self.text), self.sample[-1].line))

    def skip(self, count: int) -> None:
        """Take the first rows for a title."""
        for row in self.sample[:count]:
            self._notes.append(f"line {row.line} skipped as a title: {_excerpt(row)}")
        self.titles += self.sample[:count]
        del self.sample[:count]

    def _guess_delimiter(self, format: str | None) -> str:
        content = (line for _, line in numbered_lines(self.text) if line.strip())
        lines = list(islice((line for line in content if line.lstrip()[0] not in "#%"), 100))
        numbered = [_NUMBERED_EDGE.fullmatch(line) or _ATTRIBUTES.search(line) for line in lines]
        if format in (None, "edges") and all(numbered):
            return SPACES

        def agreement(delimiter: str) -> float:
            try:
                widths = [len(next(csv.reader([line], delimiter=delimiter))) for line in lines]
            except csv.Error:
                return 0
            split = [width for width in widths if width > 1]
            return (len(split) + max(Counter(split).values(), default=0)) / (2 * len(lines) or 1)

        best = max(list(_DELIMITERS)[:-1], key=agreement)
        return best if agreement(best) >= 0.5 else SPACES

    def _content(self) -> Iterator[str]:
        """One line for each of the file's, so that line numbers stay true."""
        at_top, dropped = True, []
        for number, line in numbered_lines(self.text):
            if number == 1 and self._declared:
                yield "\n"
            elif line.lstrip().startswith(("#", "%")) and self._is_comment(line.strip(), at_top):
                if at_top:
                    self.comments.append(line.strip())
                else:
                    dropped.append(number)
                yield "\n"
            else:
                at_top = at_top and not line.strip()
                yield line
        if dropped:
            more = f" and {len(dropped) - 1:,} more" if len(dropped) > 1 else ""
            self._notes.append(f"line {dropped[0]}{more} skipped as a comment")

    def _is_comment(self, line: str, at_top: bool) -> bool:
        """In a CSV file, "#1 fan,film" is an edge."""
        if self.delimiter == SPACES or self.delimiter not in line.rstrip(self.delimiter):
            return True
        return line[1] in " \t#%" and (at_top or line[0] == "#")

    def _read_rows(self) -> Iterator[Row]:
        split: Iterator[tuple[int, list[str]]]
        if self.delimiter == SPACES:
            split = (
                (number, _words(line, self._weights))
                for number, line in enumerate(self._content(), 1)
            )
        else:
            split = self._split_at_delimiter()
        for number, raw in split:
            cells = [tidy(cell) for cell in raw]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Row(number, cells)

    def _split_at_delimiter(self) -> Iterator[tuple[int, list[str]]]:
        lines = chain(self._content(), ["\n", "\n"])  # an open quote swallows these
        reader = csv.reader(lines, delimiter=self.delimiter, skipinitialspace=True)
        number = 1
        try:
            for cells in reader:
                if reader.line_num > number and any(map(self._ran_away, cells)):
                    raise csv.Error
                yield number, cells
                number = reader.line_num + 1
        except csv.Error:
            raise InputError(f"line {number}: a quote is not closed, or a cell is huge") from None

    def _ran_away(self, cell: str) -> bool:
        return cell.endswith("\n\n") or ("\n" in cell and self.delimiter in cell)

    def _drop_prose(self) -> None:
        """Such as "Rota, May": only a title has a space after its comma."""
        top = self.sample[0]
        first, *below = [
            line for _, line in islice(numbered_lines(self.text), top.line - 1, 50)
        ] or [""]
        spaced = ", " in first and '"' not in first and not any(", " in line for line in below)
        if self.delimiter == "," and spaced and len(top.cells) == 2 < len(self.sample):
            self.skip(1)

    def _drop_title(self) -> None:
        """A title has one cell, or starts like "Date:", or has more words than the rows below."""
        widest = max((len(row.cells) for row in self.sample[_LONGEST_TITLE:]), default=0)
        widest = widest or len(self.sample[-1].cells)
        count = 0
        for row in self.sample[: min(_LONGEST_TITLE, len(self.sample) - 1)]:
            wordy = self.delimiter == SPACES and len(row.cells) > max(2, widest)
            wordy = wordy and not is_number(row.cells[2])
            if len(row.cells) > 1 and not wordy and not row.cells[0].endswith(":"):
                break
            count += 1
        self.skip(count)
        if len(self.sample) > 2 and _groups_columns(*(row.cells for row in self.sample[:3])):
            self.skip(1)

    def _restore_header(self) -> None:
        """A table's header may be written as a comment."""
        names = self.comments[-1].lstrip("# ").split(self.delimiter) if self.comments else []
        first = self.sample[0]
        marked = not is_number(first.cells[0]) and {*first.cells[1:]} <= {"", "0", "1", "x", "X"}
        if marked and len(names) >= max(3, *(len(row.cells) for row in self.sample)):
            self.sample.insert(0, Row(first.line - 1, list(map(tidy, names))))

    def _drop_margin(self) -> None:
        margin = min(next(i for i, cell in enumerate(row.cells) if cell) for row in self.sample)
        if margin:
            self.sample = [_without_margin(row, margin) for row in self.sample]
            self._rest = (_without_margin(row, margin) for row in self._rest)
            self._drop_title()


def _groups_columns(upper: list[str], lower: list[str], body: list[str]) -> bool:
    """The upper of a table's two header rows, whose merged cells leave gaps."""
    labelled = len(lower) > 2 and all(cell and not is_number(cell) for cell in lower[1:])
    marked = all(is_number(cell) or cell in "xX" for cell in body[1:])
    gaps = len(upper) < len(lower) or "" in upper[1:]
    return labelled and marked and gaps and len(set(lower)) == len(lower)


def _without_margin(row: Row, margin: int) -> Row:
    if any(row.cells[:margin]):
        raise InputError(f"line {row.line}: text in a column that is empty above")
    return Row(row.line, row.cells[margin:])


def _words(line: str, weights: bool) -> list[str]:
    if "{" in line:
        weight = re.search(r"'weight': ([^,}]+)", line) if weights else None
        line = _ATTRIBUTES.sub("", line) + (f" {weight[1]}" if weight else "")
    if '"' not in line and "#" not in line:
        return line.split()
    line = re.sub(r'\s#\s[^"]*$', "", line)
    return [quoted or bare for quoted, bare in re.findall(r'"([^"]*)"|(\S+)', line)]


def _excerpt(row: Row) -> str:
    text = " ".join(row.cells).strip()
    return repr(text if len(text) <= 40 else text[:39] + "…")
