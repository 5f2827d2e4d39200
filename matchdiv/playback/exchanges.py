"""An improving exchange of any length for one member, or the proof that there is none."""

from itertools import islice
from time import monotonic
from typing import NamedTuple

import numpy as np

from ..base.arrays import edges_of
from ..model.algorithms.trade import differences
from .judge import Flip, Judge

# Up to these sizes, one call of the solver takes about a second.
_BIPARTITE_EDGES, _GENERAL_VERTICES = 60_000, 1_500
_PROGRAM_SIZE = 40_000  # edges × members


class Finding(NamedTuple):
    flip: Flip | None
    proved: bool
    trapped: bool = False


def _by_least_overlap(judge: Judge, deadline: float) -> Finding:
    """Look for an improving flip in each member's replacement of least overlap with the rest.

    The replacement differs from the member in paths and cycles, which are tried shortest first.
    """
    graph = judge.problem.graph
    if graph.edges > _BIPARTITE_EDGES or (
        not graph.bipartite and graph.vertices > _GENERAL_VERTICES
    ):
        return Finding(None, False)
    members = [graph.member_of(mate) for mate in judge.members]
    uses = np.bincount(np.concatenate(members), minlength=graph.edges)
    found: list[Flip] = []
    all_best = judge.problem.by_distances.is_additive and not judge.twinned.any()
    for parent in judge.most_shared_first:
        if monotonic() > deadline:
            all_best = False
            break
        own, overlap = members[parent], uses.copy()
        if not judge.twinned.any():
            overlap[own] -= 1
        prices = overlap * (graph.matching_size + 1) + 1
        prices[own] -= 1  # among equally good replacements, prefer the nearest
        best = graph.cheapest(prices)
        all_best = all_best and overlap[best].sum() == overlap[own].sum()
        pair = (frozenset(edges_of(mate)) for mate in (judge.members[parent], graph.mate_of(best)))
        parts = (
            graph.edge_numbers(*np.array([*part]).T) for part in sorted(differences(*pair), key=len)
        )
        offspring = [*(np.setxor1d(own, part) for part in parts), best]
        found += islice(filter(None, (judge.improving(parent, edges) for edges in offspring)), 1)
    return Finding(min(found, key=lambda flip: flip.bits, default=None), all_best)


def longer_exchange(judge: Judge, at_least: int, keeps: bool, deadline: float) -> Finding:
    """Find a short improving flip, given that none has fewer than ``at_least`` bits.

    ``keeps`` is the tie rule ``keep``, under which a tied offspring never enters.
    """
    flip, proved, _ = _by_least_overlap(judge, (monotonic() + deadline) / 2)
    proved = proved or bool(flip and flip.bits <= at_least)
    is_small = judge.problem.graph.edges * len(judge.members) <= _PROGRAM_SIZE
    refuses_ties = keeps and judge.problem.by_distances.equal_values_tie
    if not is_small or (proved and (flip or refuses_ties)):
        return Finding(flip, proved, proved and not flip and refuses_ties)
    from .exchange_program import can_anything_enter, shortest_exchange

    if not proved:
        shorter, proved = shortest_exchange(judge, at_least, flip.bits if flip else None, deadline)
        flip = shorter or flip
    if flip or not proved:
        return Finding(flip, proved)
    return Finding(None, True, refuses_ties or not can_anything_enter(judge, deadline + 0.5))
