"""A sentence or two on the state of a run, for someone who has not read the paper."""

from collections.abc import Iterable

import numpy as np

from matchdiv.base.arrays import edge, first_shared, shared_edges
from matchdiv.base.text import counted, listed
from matchdiv.model.matrix import column_vertices, is_path, pair_name
from matchdiv.playback.advice import Advice, single_swaps

from .snapshot import Snapshot

_SECONDS = 1.0
_MOST_WORK = 20_000_000  # μ² × vertices, up to which single swaps are counted for the caption


def _members(rows: Iterable[int]) -> str:
    return listed([f"x{row + 1}" for row in rows], most=3)


def _sharing(now: Snapshot) -> str:
    graph, population = now.graph, now.population
    shared, wording = shared_edges(population), now.problem.measure.wording
    if not now.deficit:
        if wording.remark_at_optimum:
            return "Optimal. " + wording.remark_at_optimum.format(diversity=now.diversity)
        if not shared:
            return "Optimal. No two members share an edge."
        return f"Optimal. No population is more diverse, though {_are(shared, 'edge')} shared."
    if not any(now.first_copies):
        every = "Both" if len(population) == 2 else f"All {len(population):,}"
        return f"{every} members are one and the same matching."
    twins = [row for row, first in enumerate(now.first_copies) if first != row]
    if twins and not now.problem.has_own_measure:  # under a user's measure, twins count
        if len(twins) > 1:
            return f"{_members(twins)} are twins of other members, and add nothing."
        return (
            f"{_members(twins)} is a twin of x{now.first_copies[twins[0]] + 1}, and adds nothing."
        )
    if wording.remark_on_weakest:
        closest = (row for row, near in enumerate(now.contributions) if near == now.diversity)
        return wording.remark_on_weakest.format(members=_members(closest), diversity=now.diversity)
    if is_path(graph):  # on a path, even an optimal population shares nearly every edge
        first, *_, last = sorted(population.argmin(axis=1).tolist())
        return f"The members' exposed vertices lie from {graph.name(first)} to {graph.name(last)}."
    if not (cell := first_shared(population, column_vertices(graph))):
        return "No two members share an edge."
    vertex, partner = cell[1], int(population[cell])
    holders = _members(np.flatnonzero(population[:, vertex] == partner).tolist())
    pair = pair_name(graph, edge(vertex, partner))
    if shared == 1:
        return f"{holders} still share {pair}."
    return f"{shared:,} edges are still shared, such as {pair} by {holders}."


def _are(count: int, noun: str) -> str:
    return f"{counted(count, noun)} {'is' if count == 1 else 'are'}"


def swaps_of(now: Snapshot) -> Advice | None:
    """Find the improving and neutral single swaps, or return None if that is not done quickly."""
    if now.problem.has_own_measure or len(now.population) * now.population.size > _MOST_WORK:
        return None
    return single_swaps(now.problem, now.population, _SECONDS)


def _prospect(now: Snapshot, swaps: Advice) -> str:
    measure = now.problem.measure.wording.symbol
    if swaps.improving:
        at_least = "" if swaps.complete else "At least "
        count = f"{at_least}{swaps.improving_count:,} single swaps"
        return f"{count if swaps.improving_count > 1 else 'A single swap'} would raise {measure}."
    if not swaps.complete:
        return ""
    stuck = f"No single swap raises {measure}"
    neutral = counted(swaps.neutral_count, "neutral swap")
    if not swaps.neutral_count:
        return f"{stuck}; w looks for a longer exchange."
    if now.config.ties == "keep":
        return f"{stuck}, and under ties keep a swap that only ties is refused."
    return f"{stuck}; {neutral} may open a way."


def situation(now: Snapshot, with_prospect: bool = True) -> tuple[str, str]:
    """Return a sentence on what the members share, and one on what could raise the diversity."""
    swaps = swaps_of(now) if with_prospect and now.deficit else None
    return _sharing(now), _prospect(now, swaps) if swaps else ""
