"""What a layout proposes, and how it weighs its evidence."""

from collections.abc import Callable, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

from ..evidence.first_row import FirstRow
from ..evidence.sheet import Sheet
from ..options import Options
from ..question import Settings, Unclear
from ..roles.reading import Reading
from ..sheets.grid import Grid


class Fit(IntEnum):
    DOUBTFUL = 1  # never taken unasked, but reason enough to ask about a possible one
    POSSIBLE = 2
    SURE = 3  # the sheet has this layout's own signs


class Verdict(NamedTuple):
    fit: Fit
    reason: str = ""  # the evidence, which a question can quote


STATED = Verdict(Fit.SURE)


class Proposal(NamedTuple):
    name: str  # such as "a table"
    verdict: Verdict
    shorthand: Settings  # options that choose it; if empty, its roles are offered instead
    reading: Callable[[], Reading]  # called only if no other proposal fits better


def weigh(
    sure: Mapping[str, object],
    doubtful: Mapping[str, object] = {},
    against: Mapping[str, object] = {},
) -> Verdict | None:
    """Return the verdict of the first sign that holds, or None if a sign against it does.

    Each sign maps the sentence that a question can quote to whether it holds.
    """
    if not any(against.values()):
        for fit, signs in ((Fit.SURE, sure), (Fit.DOUBTFUL, doubtful)):
            for reason in (reason for reason, holds in signs.items() if holds):
                return Verdict(fit, reason)
    return None


class Header(NamedTuple):
    """A sheet with its header rows set apart, and any note or doubt about that choice."""

    sheet: Sheet
    note: str = ""
    doubt: Unclear | None = None

    def told(self, reading: Reading) -> Reading:
        """Return the reading, with this header's note or doubt added."""
        if self.note:
            reading.notes.append(self.note)
        if self.doubt:
            reading.doubts.append(self.doubt)
        return reading


def find_header(grid: Grid, names: Sequence[int], options: Options) -> Header:
    """Set the header apart from the data. ``names`` are the columns that hold names."""
    if options.header_rows is not None:
        return Header(Sheet(grid, options.header_rows, options))
    first = FirstRow(grid, names, options)
    shown = f"line {first.line} ({', '.join(filter(None, first.names))[:60]})"
    if first.is_header is None:
        cause = f"{shown} shares no name with another line, and may be a header or data"
        doubt = Unclear(cause, [{"header_rows": 1}, {"header_rows": 0}])
        return Header(Sheet(grid, 1, options), doubt=doubt)
    if first.is_header:
        note = f"{shown} taken as the header; --header-rows 0 reads it as data"
        return Header(Sheet(grid, 1, options), note)
    note = f"{shown} taken as data; --header-rows 1 reads it as the header"
    return Header(Sheet(grid, 0, options), "" if first.is_plainly_data else note)
