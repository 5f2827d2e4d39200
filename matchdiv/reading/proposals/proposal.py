"""What a layout proposes, and how it weighs its evidence."""

from collections.abc import Callable, Mapping
from enum import IntEnum
from typing import NamedTuple

from ..question import Settings
from ..roles.reading import Reading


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
