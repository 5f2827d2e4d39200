"""Recognising numbers, values, dates, times and addresses in single cells."""

import re
from datetime import datetime, time, timedelta
from functools import lru_cache

from ..evidence.words import CELLS

INFINITE = frozenset(
    f"{sign}{word}" for sign in ("", "+", "-") for word in ("inf", "infinity", "∞")
)
CURRENCIES = "$€£¥ "
NO_PAIR = INFINITE | {"", "-", "–", "—", "na", "n/a", "nan"}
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
_PLAINLY_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(?:[' ]\d{3}|([.,' ])\d{3}\1\d{3})")
_LAP_TIME = re.compile(r"(\d{1,3}):([0-5]\d)[.,](\d{1,3})")
_DURATION = re.compile(r"(-?)(?:(\d{1,6}):(?=\d\d:))?(\d{1,6}):([0-5]\d(?:[.,]\d+)?)")
_REMARKED = re.compile(rf"([{CURRENCIES}]?-?\d(?:[\d.,]*\d)?)(?: ?[*?]+|(?: ?\(| [^\W\d]{{2}})\D*)")
# A single letter needs a space before it, since "9h" and "100m" are rather posts.
_UNIT = re.compile(rf"(?i)(?<=\d)(?: ?%|(?: |(?=\w\w))(?:{'|'.join(sorted(CELLS['units']))}))$")


def as_text(cell: object) -> str:
    """Write a cell of a workbook or a DataFrame as a spreadsheet would show it."""
    if isinstance(cell, float):
        return f"{cell:.15g}"  # as many digits as a spreadsheet has
    if isinstance(cell, timedelta):
        minutes, seconds = divmod(abs(cell).total_seconds(), 60)
        text = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}".rstrip("0").rstrip(".")
        return f"-{text}" if cell < timedelta() else text
    if isinstance(cell, time | datetime) and not (cell.second or cell.microsecond or cell.tzinfo):
        return str(cell)[:-3]
    return "; ".join(map(as_text, cell)) if isinstance(cell, list | tuple | set) else str(cell)


def is_number(cell: str) -> bool:
    return cell.isdecimal() or _NUMBER.fullmatch(cell) is not None


def value_of(number: str) -> float:
    """Convert a cell that ``is_number`` accepts, which may have a decimal comma."""
    return float(number.replace(",", "."))


def is_whole(cell: str) -> bool:
    """Tell whether a cell is a whole number, such as 2, or 2.0 as pandas may write it."""
    return cell.isdecimal() or _WHOLE_FLOAT.fullmatch(cell) is not None


def as_name(cell: str) -> str:
    return whole[1] if "." in cell and (whole := _WHOLE_FLOAT.fullmatch(cell)) else cell


def is_date(cell: str) -> bool:
    """Tell whether a cell starts with a date."""
    return _DATE.match(cell) is not None


def is_time(cell: str) -> bool:
    return _TIME.match(cell) is not None


def is_timestamp(cell: str) -> bool:
    return bool((date := _DATE.match(cell)) and _TIME.match(cell[date.end() :].lstrip("T, ")))


def is_address(cell: str) -> bool:
    """Tell whether a cell is an email address, a web address or a telephone number."""
    return _ADDRESS.fullmatch(cell) is not None


def plain_number(cell: str) -> str:
    """Normalise a number: "$1,250.50" becomes "1250.50", and the lap time "1:08.2" "68.2"."""
    text = cell.lower().replace("−", "-").strip(CURRENCIES) or cell
    if grouped := _WITH_THOUSANDS.fullmatch(text):
        return text.replace(grouped[1], "").replace(",", ".")
    if lap := _LAP_TIME.fullmatch(text):
        return f"{60 * int(lap[1]) + int(lap[2])}.{lap[3]}"
    return text


def plain_value(cell: str) -> str:
    """Normalise a cell that is meant as a value: "12 km" becomes "12", and "2 500" "2500"."""
    text = plain_number(cell.removesuffix(unit_of(cell)))
    return re.sub("[.,' ]", "", text) if _PLAINLY_THOUSANDS.fullmatch(text) else text


def unit_of(cell: str) -> str:
    """Return what follows the number in a cell such as "12 km" or "78%", or else ""."""
    return found[0] if not cell[-1:].isdigit() and (found := _UNIT.search(cell)) else ""


def before_a_remark(cell: str) -> str | None:
    """Return the number that starts a cell such as "£500 (verbal)" or "3 pers.", or else None."""
    found = _REMARKED.fullmatch(cell)
    return found[1] if found and not unit_of(cell) else None


def in_seconds(cell: str) -> str:
    """Write a time such as 0:01:08 or 1:08 as a number of seconds, and leave any other cell."""
    if ":" not in cell or not (parts := _DURATION.fullmatch(cell)):
        return cell
    sign, hours, minutes, seconds = parts.groups("")
    return f"{sign}{3600 * int(hours or 0) + 60 * int(minutes) + value_of(seconds):.15g}"


@lru_cache(maxsize=1024)  # a table repeats a few cells
def is_value(cell: str) -> bool:
    return plain_number(cell) in NO_PAIR or is_number(plain_number(cell))
