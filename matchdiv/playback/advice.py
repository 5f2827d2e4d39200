"""Which flips would raise the diversity, or leave it as it is."""

from collections.abc import Iterator
from dataclasses import replace
from math import log, log1p
from time import monotonic
from typing import NamedTuple

import numpy as np

from ..base.arrays import FREE, ends_of
from ..base.types import Ints
from ..graphs.graph import Graph
from ..model.measures import distance_sum
from ..model.problem import Problem
from .exchanges import longer_exchange
from .judge import LISTED, Flip, Flips, Judge

_SECONDS = 2.0
_BATCH_CELLS = 1_000_000


class Advice(NamedTuple):
    improving: list[Flip]  # the best 2-bit flips
    improving_count: int
    neutral: list[Flip]
    neutral_count: int
    shortest: Flip | None  # the shortest improving flip that was found
    complete: bool  # False if time ran out, so that the two counts may be too low
    proved: bool = False  # no improving flip is shorter; if ``shortest`` is None, none exists
    trapped: bool = False  # no new matching can ever enter the population, even without a gain


def _pairs(*ends: Ints | int) -> Ints:
    return np.stack(np.broadcast_arrays(*ends), axis=-1).reshape(-1, len(ends) // 2, 2)


def _open_edges(graph: Graph, mate: Ints) -> tuple[Ints, Ints]:
    """Return the edges at exposed vertices, as (exposed ends, matched ends)."""
    return graph.arcs_from(np.flatnonzero(mate == FREE))


def _two_bit_flips(graph: Graph, mate: Ints, batch: int) -> Iterator[Flips]:
    exposed, taken = _open_edges(graph, mate)
    for start in range(0, len(taken), batch):
        u, v = exposed[start : start + batch], taken[start : start + batch]
        yield _pairs(v, mate[v]), _pairs(u, v)


def _four_bit_paths(graph: Graph, mate: Ints) -> Iterator[Flips]:
    """Yield the paper's double swaps: one swap frees w, and w takes another vertex's partner."""
    for u, v in zip(*_open_edges(graph, mate), strict=True):
        w = mate[v]
        x = graph.around(w)
        x = x[(x != v) & (mate[x] != FREE)]
        yield _pairs(v, w, x, mate[x]), _pairs(u, v, w, x)


def _four_bit_cycles(graph: Graph, mate: Ints) -> Iterator[Flips]:
    for a, b in zip(*ends_of(mate), strict=True):
        c = graph.around(a)
        c = c[(c != b) & np.isin(mate[c], graph.around(b))]
        yield _pairs(a, b, c, mate[c]), _pairs(a, c, b, mate[c])


def _four_bit_pairs(graph: Graph, mate: Ints) -> Iterator[Flips]:
    """Yield pairs of separate swaps. Together they may beat a member other than the parent."""
    exposed, taken = _open_edges(graph, mate)
    for i, (u, v) in enumerate(zip(exposed, taken, strict=True)):
        apart = (exposed[:i] != u) & (taken[:i] != v) & (taken[:i] != mate[v])
        y, z = exposed[:i][apart], taken[:i][apart]
        yield _pairs(v, mate[v], z, mate[z]), _pairs(u, v, y, z)


def _single_swaps(judge: Judge, deadline: float) -> Advice:
    problem = judge.problem
    batch = 1 + _BATCH_CELLS // problem.by_distances.judging_cost(judge.mu)
    advice = Advice([], 0, [], 0, None, complete=True)
    for parent, mate in enumerate(judge.members):
        for flips in _two_bit_flips(problem.graph, mate, batch):
            better, better_count, level, level_count = judge.flips(parent, flips)
            improving = sorted(advice.improving + better, key=lambda flip: -flip.gain)[:LISTED]
            advice = Advice(
                improving,
                advice.improving_count + better_count,
                (advice.neutral + level)[:LISTED],
                advice.neutral_count + level_count,
                next(iter(improving), None),
                complete=monotonic() <= deadline,
                proved=bool(improving),
            )
            if not advice.complete:
                return advice
    return advice


def single_swaps(problem: Problem, population: Ints, seconds: float) -> Advice:
    """Return advice on the 2-bit flips alone, searching for about ``seconds`` at most."""
    return _single_swaps(Judge(problem, population), monotonic() + seconds)


def _four_bits(judge: Judge, deadline: float) -> tuple[Flip | None, bool]:
    """Return an improving 4-bit flip or None, and False if the search ran out of time."""
    for shape in (_four_bit_paths, _four_bit_cycles, _four_bit_pairs):
        for parent in judge.most_shared_first:
            for flips in shape(judge.problem.graph, judge.members[parent]):
                if len(flips[0]) and (better := judge.flips(parent, flips)[0]):
                    return better[0], True
                if monotonic() > deadline:
                    return None, False
    return None, True


def advise(
    problem: Problem, population: Ints, ties: str = "random", optimal: bool = False
) -> Advice:
    """Find the flips that would raise or keep the diversity, and the shortest that raises it.

    If the population is ``optimal``, only the 2-bit flips are searched, for the neutral ones.
    """
    judge, deadline = Judge(problem, population), monotonic() + _SECONDS
    advice = _single_swaps(judge, deadline)
    if advice.improving or optimal:
        return advice
    if problem.by_distances.is_zero_with_twins and len(judge.members) + 1 < len(population):
        # No single offspring lifts the diversity from 0, but replacing a twin is progress.
        by_sum = advise(replace(problem, measure=distance_sum.MEASURE), population, ties)
        step = by_sum.shortest._replace(gain=0) if by_sum.shortest else None
        return advice._replace(shortest=step, proved=by_sum.proved, trapped=by_sum.trapped)
    flip, in_time = _four_bits(judge, deadline)
    if flip:
        return advice._replace(shortest=flip, proved=advice.complete)
    at_least = 2 if not advice.complete else 6 if in_time else 4
    found = longer_exchange(judge, at_least, ties == "keep", monotonic() + _SECONDS)
    return advice._replace(shortest=found.flip, proved=found.proved, trapped=found.trapped)


def log_wait(flip: Flip, population: Ints, edges: int, rate: float) -> float | None:
    """Return log10 of the iterations that ea takes on average to draw this very offspring."""
    if (p := rate / edges) >= 1:
        return None
    multiplicity = int((population == population[flip.parent]).all(axis=1).sum())
    flipping = flip.bits * log(p) + (edges - flip.bits) * log1p(-p)
    return (log(len(population) / multiplicity) - flipping) / log(10)
