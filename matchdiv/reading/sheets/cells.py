"""What a cell is: a number, a value, a date, an address."""

import re
from functools import lru_cache
from math import isfinite

from ...base.errors import InputError

INFINITE = frozenset(
    f"{sign}{word}" for sign in ("", "+", "-") for word in ("inf", "infinity", "∞")
)
CURRENCIES = "$€£¥ "
_NO_PAIR = INFINITE | {"", "-", "–", "—", "na", "n/a", "nan"}
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?", re.IGNORECASE)
_WHOLE_FLOAT = re.compile(r"(\d+)\.0+")
WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*"
MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\.?"
_DATE = re.compile(
    rf"(?:{WEEKDAY},? )?(?:\d{{4}}([-/.])\d\d?\1\d\d?"
    rf"|\d\d?([-/.])\d\d?\2(?:\d\d){{1,2}}|\d\d? {MONTH} \d{{4}}|{MONTH} \d\d?,? \d{{4}})(?!\d)",
    re.IGNORECASE,
)
_TIME = re.compile(r"\d\d?(?::\d\d|h\d*\b| ?[ap]m\b)", re.IGNORECASE)
_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+\.\w+|https?://\S+|\+\d[\d ()/-]{7,}|0\d+[ /-][\d ()/-]{5,}")
_WITH_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,' ])\d{3}(?:\1\d{3})*(?!\1)[.,]\d+")
_LAP_TIME = re.compile(r"(\d{1,3}):([0-5]\d)[.,](\d{1,3})")
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def is_number(cell: str) -> bool:
    return cell.isdecimal() or _NUMBER.fullmatch(cell) is not None


def value_of(number: str) -> float:
    """Of a cell that ``is_number``, which allows a decimal comma."""
    return float(number.replace(",", "."))


def is_whole(cell: str) -> bool:
    """pandas writes 2 as 2.0 in a column that had a gap."""
    return cell.isdecimal() or _WHOLE_FLOAT.fullmatch(cell) is not None


def as_name(cell: str) -> str:
    return whole[1] if "." in cell and (whole := _WHOLE_FLOAT.fullmatch(cell)) else cell


def is_date(cell: str) -> bool:
    """With or without a time."""
    return _DATE.match(cell) is not None


def is_time(cell: str) -> bool:
    return _TIME.match(cell) is not None


def is_timestamp(cell: str) -> bool:
    return bool((date := _DATE.match(cell)) and _TIME.match(cell[date.end() :].lstrip("T, ")))


def is_address(cell: str) -> bool:
    """For mail, the web or a telephone."""
    return _ADDRESS.fullmatch(cell) is not None


def plain_number(cell: str) -> str:
    """Without a currency or thousands that cannot be mistaken, and a lap time in seconds."""
    text = cell.lower().replace("−", "-").strip(CURRENCIES) or cell
    if grouped := _WITH_THOUSANDS.fullmatch(text):
        return text.replace(grouped[1], "").replace(",", ".")
    if lap := _LAP_TIME.fullmatch(text):
        return f"{60 * int(lap[1]) + int(lap[2])}.{lap[3]}"
    return text


@lru_cache(maxsize=1024)  # a table repeats a few cells
def is_value(cell: str) -> bool:
    return plain_number(cell) in _NO_PAIR or is_number(plain_number(cell))


class ValueReader:
    """For one file, since its other numbers show what the comma in 1,250 is."""

    def __init__(self) -> None:
        self._doubtful = ""
        self._decimal_comma = False

    def __call__(self, cell: str, line: int, column: str = "") -> float | None:
        """None where the cell says that there is no such pair."""
        text = plain_number(cell)
        if text in _NO_PAIR:
            return None
        if not is_number(text) or not isfinite(number := value_of(text)):
            place = f"line {line}" + f", column {column!r}" * bool(column)
            raise InputError(f"{place}: {cell[:40]!r} is no number, blank or inf")
        if "," in text:
            if _GROUPED.fullmatch(text):
                self._doubtful = self._doubtful or f"line {line}: {cell}"
            else:
                self._decimal_comma = True
        return number

    def check_commas(self) -> None:
        if self._doubtful and not self._decimal_comma:
            raise InputError(
                f"{self._doubtful} may have a decimal comma or count thousands; "
                "write decimals with a point, and thousands without a separator"
            )
