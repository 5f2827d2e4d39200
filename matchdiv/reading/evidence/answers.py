"""Deciding whether a cell means yes, means no, or is unknown."""

from collections.abc import Iterable
from functools import lru_cache

from ...base.text import listed
from ..options import Options
from ..question import Settings, Unclear
from ..sheets.cells import (
    INFINITE,
    in_seconds,
    is_number,
    is_value,
    plain_number,
    plain_value,
    value_of,
)
from .headings import mentions_a_bar, names_a_bar
from .words import CELLS

TICKS, CROSSES, MAYBE, ABSENT = (CELLS[name] for name in ("ticks", "crosses", "maybe", "absent"))
YES = TICKS | MAYBE | CELLS["yes"]
NO = ABSENT | INFINITE | CELLS["no"]
_REPEATED = 1_024  # the size of the caches of meanings; a table repeats a few cells
_FEW_WORDS = 4  # up to this many unknown words, each is suggested as the only no
_MOST_WORDS = 12  # beyond this many unknown words, nothing is suggested


def folded(cell: str) -> str:
    return cell.casefold().rstrip("\ufe0f").replace("−", "-")


def is_plainly_no(cell: str) -> bool:
    """Tell whether a cell clearly says no, as "busy" does. "F", "N/A" and "inf" do not."""
    word = folded(cell)
    return word in NO and len(word) > 1 and word not in ABSENT and word not in INFINITE


class Answers:
    """The yes/no meanings of one sheet's cells, including the words of --yes and --no.

    ``word(cell)`` is True, False, or None if unknown. ``mark(cell)`` also takes 0 for no, and any
    other number for yes.
    """

    def __init__(self, options: Options, cells: Iterable[str] = ()) -> None:
        self._options, seen = options, set(map(folded, cells))
        self.ticked = sorted(seen & CROSSES) if seen & TICKS else []
        self._initials = {"t", "f"} if seen & {"y", "yes"} and not seen >= {"t", "f"} else set()
        self._maybe = sorted(seen & MAYBE)
        self._own = {folded(word): True for word in options.yes}
        self._own |= {folded(word): False for word in options.no}
        self.word = lru_cache(_REPEATED)(self._word)
        self.mark = lru_cache(_REPEATED)(self._mark)

    def told(self, cell: str) -> bool | None:
        """Return the meaning that --yes or --no gave a word, if any."""
        return self._own.get(folded(cell))

    def _word(self, cell: str) -> bool | None:
        text = folded(cell)
        if text in self._own:
            return self._own[text]
        if text in self._initials:  # beside Y, a T may stand for "training" as well as for "true"
            return None
        if text in CROSSES:
            return not self.ticked
        return text in YES if text in YES or text in NO else None

    def plain(self, cell: str) -> str:
        """Normalise a number. If values are read, drop its unit and turn a time into seconds."""
        text = folded(cell)
        return in_seconds(plain_value(text)) if self._options.values else plain_number(text)

    def is_value(self, cell: str) -> bool:
        return is_value(self.plain(cell))

    def _mark(self, cell: str) -> bool | None:
        if (meaning := self.word(cell)) is None and is_number(number := self.plain(cell)):
            return value_of(number) != 0
        return meaning

    def allows(self, cell: str, under_a_bar: bool) -> bool:
        """Tell whether an answer allows its pair. Under a heading like "Conflict", "no" does."""
        if not under_a_bar or self.told(cell) is not None:
            return bool(self.mark(cell))
        return self.mark(cell) is False and not names_a_bar(cell)

    def notes(self) -> list[str]:
        maybe = [repr(word) for word in self._maybe if word not in self._own]
        crosses = [word for word in self.ticked if word not in self._own]
        notes = [f"{listed(maybe)} counted as possible; --no WORD rules one out"] if maybe else []
        return notes + [f"beside ticks, {cross} is taken for no" for cross in crosses]

    def question(self, place: str, words: list[str]) -> Unclear:
        """Return the doubt about whether unknown words mean yes or no, with likely answers."""
        words = list({folded(word): word for word in words}.values())
        refusals = [[word for word in words if mentions_a_bar(word)], [], words]
        if len(words) <= _FEW_WORDS:
            refusals += [[word] for word in words]
        ways = [self._told_apart(words, refused) for refused in refusals]
        named = listed([repr(word[:40]) for word in words])
        advice = "; say which with --yes WORD and --no WORD" if len(words) > 2 else ""
        cause = f"{place}: {named} may mean yes or no{advice}"
        return Unclear(cause, ways if len(words) <= _MOST_WORDS else [])

    def _told_apart(self, words: list[str], refused: list[str]) -> Settings:
        added = {"yes": [word for word in words if word not in refused], "no": refused}
        return {key: (*getattr(self._options, key), *own) for key, own in added.items() if own}
