"""Who has won a race."""

from ..wording import distinguishing_labels, number, rounded
from .snapshot import Snapshot


def _is_optimal(run: Snapshot) -> bool:
    return run.at_end and run.status == "optimal"


def _task(run: Snapshot) -> object:
    """Return what must be equal for the diversities of two runs to be comparable."""
    config = run.config
    return config.source, config.mu, config.measure, config.measure_digest, config.within


def verdict(left: Snapshot, right: Snapshot) -> str:
    """Name the winner of a race, or return "" while it is open.

    The first run at its optimum wins. If both end short of it, the more diverse one does.
    """
    labels = distinguishing_labels([left.config, right.config])
    names = {left: f"Left wins ({labels[0]})", right: f"Right wins ({labels[1]})"}
    if _is_optimal(left) or _is_optimal(right):
        winner, loser = sorted(names, key=lambda run: (not _is_optimal(run), run.iteration))
        needed = f"{rounded(winner.iteration, below=1e9)} iterations"
        if not _is_optimal(loser):
            other = "ended short of it" if loser.at_end else "is not there yet"
            return f"{names[winner]}: optimal in {needed}; the other {other}."
        if winner.iteration == loser.iteration:
            return f"A tie: both are optimal in {needed}."
        return f"{names[winner]}: {needed} against {rounded(loser.iteration, below=1e9)}."
    if not (left.at_end and right.at_end):
        return ""
    if _task(left) != _task(right):
        return "No winner: both ended short of their optima, which cannot be compared."
    loser, winner = sorted(names, key=lambda run: run.diversity)
    reached = f"diversity {number(winner.diversity)}"
    if winner.diversity == loser.diversity:
        return f"A tie at the limit: both have {reached}."
    return f"{names[winner]} at the limit: {reached} against {number(loser.diversity)}."
