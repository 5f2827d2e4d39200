"""A cell as a pair's cost or score."""

import re
from math import isfinite

from ...base.errors import InputError
from .delimited import is_number, value_of

INFINITE = frozenset(
    f"{sign}{word}" for sign in ("", "+", "-") for word in ("inf", "infinity", "∞")
)
_NO_PAIR = INFINITE | {"", "-", "–", "—", "na", "n/a", "nan"}
_GROUPED = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def _plain(cell: str) -> str:
    return cell.lower().replace("−", "-")


def is_value(cell: str) -> bool:
    return _plain(cell) in _NO_PAIR or is_number(_plain(cell))


class ValueReader:
    """For one file, since its other numbers show what the comma in 1,250 is."""

    def __init__(self) -> None:
        self._doubtful = ""
        self._decimal_comma = False

    def __call__(self, cell: str, line: int, column: str = "") -> float | None:
        """None where the cell says that there is no such pair."""
        text = _plain(cell)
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
