"""The words for a measure."""

from typing import NamedTuple


class Wording(NamedTuple):
    """How the lab and the command line speak of a measure, and of a member's standing under it."""

    symbol: str  # before a value, as in "D 18 of 24"
    title: str
    standing: str  # as in "find each c(x)"
    standing_heading: str  # of the matrix's last column
    standing_label: str  # before the number in a drawing's caption
    standing_meaning: str
    removal: str  # the last line of the pseudocode
    why_removed: str  # in the run log
    # Sentences on a population, where the edges that its members share would say too little.
    remark_at_optimum: str = ""  # may use {diversity}
    remark_on_weakest: str = ""  # may use {members} too: those whose standing is the diversity


def own_wording(name: str) -> Wording:
    """Return the words for a user's measure. Beside each member stands the paper's c(x)."""
    return Wording(
        symbol=name,
        title=name,
        standing="loss",
        standing_heading="c(x)",
        standing_label="loss",
        standing_meaning=f"How much less {name} is without each than at best",
        removal="remove one of least loss",
        why_removed="missed least",
    )
