"""How a member and a change to it are written."""

from matchdiv.base.types import Ints
from matchdiv.graphs.graph import Graph
from matchdiv.model.matrix import is_path, moves, parity_counts, partner_names

from ..terminal.glyphs import superscript
from ..wording import FREE_CELL

NAMED_MOVES = 3


def path_name(mate: Ints) -> str:
    evens, odds = parity_counts(mate)
    return f"E{superscript(evens)}O{superscript(odds)}"


def difference(graph: Graph, before: Ints, after: Ints) -> str:
    """Such as "r6: l5 → l10"."""
    if is_path(graph):
        return f"{path_name(before)} → {path_name(after)}"
    moved = moves(graph, before, after)
    parts = ["{}: {} → {}".format(*partner_names(graph, m, FREE_CELL)) for m in moved[:NAMED_MOVES]]
    return ", ".join(parts) + f" and {len(moved) - NAMED_MOVES} more" * (len(moved) > NAMED_MOVES)
