"""Reading a file's costs or scores, with their units, times and separators of thousands."""

import re
from collections.abc import Container
from math import isfinite, nan

from ..base.errors import InputError
from .options import Options
from .question import Unclear
from .sheets.cells import (
    NO_PAIR,
    in_seconds,
    is_number,
    plain_number,
    plain_value,
    unit_of,
    value_of,
)

_TIMES = "times are read as values in seconds"
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")  # 1,250 or 1.250
_PLAIN = re.compile(r"(?!0$)-?\d{1,99}(?:(\.)(?!\d{3}$)\d+)?")  # neither 0 nor like 1.250
_MARKS = {"point": ".", "comma": ","}


class ValueReader:
    """A parser of one file's costs or scores. A number given to --no rules its pair out.

    ``clock_times`` are cells such as 09:30 that are known to be h:mm. ``points_may_group`` says
    that 1.250 may be 1250, as in the CSV of a German spreadsheet.
    """

    def __init__(
        self, options: Options, clock_times: Container[str] = (), points_may_group: bool = False
    ) -> None:
        self._clock_times, self._points_may_group = clock_times, points_may_group
        self._decimal = _MARKS.get(options.decimal or "")
        self._refused = {value_of(t) for t in map(plain_number, options.no) if is_number(t)}
        self._time_note = ""
        self._units: dict[str, str] = {}  # the first cell with each unit, or with none
        self._doubtful: dict[str, str] = {}  # the first cell like 1,250 and the first like 1.250
        self._shown: set[str] = set()  # the other cells' decimal marks; "" for a whole number

    def __call__(self, cell: str, line: int, column: str = "") -> float:
        """Return a cell's value, or NaN if the cell says that there is no such pair."""
        if plain := _PLAIN.fullmatch(cell):  # the quick way, for files of a million values
            number, unit = float(cell), ""
            self._shown.add(plain[1] or "")
        elif (text := plain_value(cell)) in NO_PAIR:
            return nan
        else:
            text = (
                self._in_seconds(cell, text) if ":" in text else self._ungrouped(cell, text, line)
            )
            if not is_number(text) or not isfinite(number := value_of(text)):
                place = f"line {line}, column {column!r}" if column else f"line {line}"
                raise InputError(f"{place}: {cell[:40]!r} is no number, blank or inf")
            unit = unit_of(cell).strip().lower()
        if number in self._refused:
            return nan
        if number and unit not in self._units:  # 0 needs no unit
            self._units[unit] = f"{cell[:40]!r} in line {line}"
        return number

    def _in_seconds(self, cell: str, text: str) -> str:
        timed = f"{text}:00" if cell in self._clock_times else text
        if timed.count(":") == 1:
            self._time_note = f"{_TIMES}, and {text} as m:ss; if it is h:mm, they are minutes"
        self._time_note = self._time_note or _TIMES
        return in_seconds(timed)

    def _ungrouped(self, cell: str, text: str, line: int) -> str:
        """Read 1,250 or 1.250 as --decimal says, or else remember the doubt about it."""
        # A lap time such as 1:08.250 has become 68.250 by now.
        if not (grouped := _GROUPED.fullmatch(text)) or ":" in cell:
            if text != "0":  # in 1.250,5 the decimal mark is the later one
                self._shown.add(max(".,", key=cell.rfind) if "." in text or "," in text else "")
            return text
        if (mark := grouped[1]) == "." and not self._points_may_group:
            return text
        if self._decimal:
            return text if mark == self._decimal else text.replace(mark, "")
        self._doubtful.setdefault(mark, f"line {line}: {cell}")
        return text

    def finish(self) -> list[str]:
        """Return the notes. Raise if the units differ, or if a separator has two meanings."""
        if len(self._units) > 1:
            cause = "{} and {} differ in their unit".format(*self._units.values())
            raise InputError(f"{cause}; write all values in one")
        for name, mark in _MARKS.items():
            # Numbers that all look like 1.250 were written with three decimals.
            if mark in self._doubtful and mark not in self._shown and (mark == "," or self._shown):
                cause = f"{self._doubtful[mark]} may have a decimal {name} or count thousands"
                raise Unclear(cause, [{"decimal": own} for own in _MARKS])
        notes = [f"the values are in {unit}" for unit in self._units if unit]
        return [*notes, self._time_note] if self._time_note else notes
