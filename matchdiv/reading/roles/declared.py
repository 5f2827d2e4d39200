"""What the comments of a SNAP or KONECT edge list declare, such as "# Nodes: 5 Edges: 7"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ...base.limits import check_size
from ...base.text import counted
from ..builder import GraphBuilder
from ..sheets.grid import Grid

_SNAP = re.compile(r"Nodes: (\d{1,30}) Edges: (\d{1,30})")
_KONECT = re.compile(r"%\s*(bip|sym|asym)\b.*(?:\n%((?: +\d{1,30}){3}))?")


class Declared(NamedTuple):
    """The kind and the sizes that the comments above an edge list declare."""

    kind: str | None = None
    edges: int = 0
    sides: tuple[int, int] = (0, 0)  # the number of vertices on each side, in KONECT only

    @classmethod
    def of(cls, comments: Sequence[str], builder: GraphBuilder) -> "Declared":
        top, found = "\n".join(comments), cls()
        if snap := _SNAP.search(top):
            check_size(int(snap[1]), int(snap[2]))
            found = cls("edge list (SNAP)", int(snap[2]))
        if konect := _KONECT.match(top):
            edges, left, right = map(int, (konect[2] or "0 0 0").split())
            check_size(left + right if konect[1] == "bip" else left, edges)
            found = cls("edge list (KONECT)", edges, (left, right))
            if konect[1] == "bip" and not builder.options.one_graph:
                builder.bipartite = True
                builder.notes.append("'% bip' makes the two columns separate sides")
        if re.search(r"^# Directed|^%\s*asym\b", top, re.MULTILINE):
            builder.notes.append("direction ignored")
        return found

    def check_count(self, found: int, notes: list[str]) -> None:
        if found < self.edges:
            notes.append(
                f"the header declares {self.edges:,} edges and the file has {found:,}: cut short?"
            )

    def add_isolated(self, left: list[str], right: list[str], builder: GraphBuilder) -> None:
        if not all(self.sides) or not all(map(str.isdecimal, left + right)):
            return
        apart = builder.bipartite
        sides = zip((left, right), self.sides, strict=True) if apart else [(right, self.sides[0])]
        for names, size in sides:
            seen = set(names if apart else left + right)
            if len(seen) < size:
                unseen = [name for name in map(str, range(1, size + 1)) if name not in seen]
                names += unseen[: size - len(seen)]


def declares_edges(comments: Sequence[str]) -> bool:
    top = "\n".join(comments)
    return bool(_KONECT.match(top) or _SNAP.search(top))


def without_removed(body: Grid, comments: Sequence[str], notes: list[str]) -> Grid:
    """Drop the edges that a dynamic network of KONECT adds with +1 and removes again with −1."""
    kind = comments[0] if comments else ""
    has_weights = "signed" in kind or "weighted" in kind.replace("unweighted", "")
    if has_weights or not (konect := _KONECT.match(kind)):
        return body
    change = body.column(2)
    if "-1" not in change.words or not set(change.words) <= {"1", "+1", "-1"}:
        return body
    ends = np.column_stack([body.column(0).codes, body.column(1).codes]).astype(np.int64)
    ends = np.sort(ends, axis=1) if konect[1] == "sym" else ends
    pair = np.unique(ends[:, 0] << 32 | ends[:, 1], return_inverse=True)[1]
    removing = change.word_of_row == change.words.index("-1")
    balance = np.bincount(pair, 1 - 2 * removing)
    if balance.min() < 0:  # what was never added cannot be removed, so these are signs
        return body
    present = balance > 0
    notes.append(f"{counted(int((~present).sum()), 'edge')} removed again by lines with −1")
    return body[present[pair] & ~removing]
