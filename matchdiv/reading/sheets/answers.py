"""What a table's cell says: yes, no, or neither."""

from collections.abc import Collection

from .cells import INFINITE
from .delimited import is_number, value_of

TICKS = frozenset("✓✔✅☑●○◯〇*+")
CROSSES = frozenset("x×х✗✘❌")  # yes where they stand alone, and no beside ticks
_YES = TICKS | {
    "y",
    "yes",
    "t",
    "true",
    "j",
    "ja",
    "wahr",
    "oui",
    "vrai",
    "si",
    "sí",
    "sì",
    "sim",
    "да",
}
_NO = {"", "-", "–", "—", ".", "na", "n/a", "nan", "n", "no", "f", "false", "nein", "nee", "falsch"}
_NO |= {"non", "faux", "não", "нет", "❌", *INFINITE}


def word(cell: str) -> str:
    return cell.lower().rstrip("\ufe0f")


def mark(cell: str, ticked: bool = False) -> bool | None:
    text = word(cell).replace("−", "-")
    if text in _YES or text in _NO:
        return text in _YES
    if text in CROSSES:
        return not ticked
    return value_of(text) != 0 if is_number(text) else None


def is_count(cell: str) -> bool:
    return is_number(cell) and value_of(cell) not in (0, 1)


def mostly_yes_or_no(cells: Collection[str]) -> bool:
    plain = sum(mark(cell) is not None and not is_count(cell) for cell in cells)
    return plain >= 0.85 * len(cells)
