"""A flow of least convex cost, by prices and pushes in whole numbers."""

import sys
from concurrent.futures import ThreadPoolExecutor
from copy import copy
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...base.loops import runnable
from ...base.types import Ints
from . import kernels
from .kernels import COST, EXCESS, HEAD, NODE, PRICE, ROOM, SLOPE, SLOT, SPAN, TWIN

_BATCH_SLOTS = 30_000  # small parts go together, as far as the processor's cache holds them
_THREADS = 2


class Arcs(NamedTuple):
    """Arcs with convex costs: unit number k, from 0, costs base + slope × k, with slope ≥ 0."""

    tails: Ints
    heads: Ints
    lowest: Ints
    highest: Ints
    bases: Ints
    slopes: Ints

    def free_range(self, prices: Ints) -> tuple[Ints, Ints]:
        """Return each arc's least and greatest flow that is optimal at these prices."""
        worth = prices[self.tails] - prices[self.heads] - self.bases
        flat, slopes = self.slopes == 0, np.maximum(self.slopes, 1)
        low = np.where(flat, np.where(worth > 0, self.highest, self.lowest), -(-worth // slopes))
        high = np.where(flat, np.where(worth < 0, self.lowest, self.highest), worth // slopes + 1)
        low, high = (x.clip(self.lowest, self.highest).astype(np.int32) for x in (low, high))
        return low, high


def ends_by_vertex(count: int, ends: Ints) -> tuple[Ints, Ints]:
    """Return the indices of ``ends`` sorted by vertex, and the offset of each vertex among them."""
    keys = ends.astype(np.int64) << 32 | np.arange(len(ends))
    keys.sort()
    return keys.astype(np.int32), np.append(0, np.bincount(ends, minlength=count).cumsum())


class Circulation:
    """A solver for the cheapest flow that has the same balance at each node as ``feasible``.

    No arc joins two ``parts``, so each part is solved separately.
    """

    def __init__(
        self, arcs: Arcs, feasible: Ints, parts: Ints, prices: Ints, guess: Ints, compiled: bool
    ) -> None:
        count, size = len(parts), len(feasible)
        self._compiled, self._lowest = compiled, arcs.lowest
        self._farthest = 60 + 4 * int(arcs.slopes.max(initial=1))  # of a search, beyond its nodes
        by_part = np.argsort(parts, kind="stable")
        self._number = number = np.empty(count, dtype=np.int32)
        number[by_part] = np.arange(count)
        ends = np.append(number[arcs.tails], number[arcs.heads])
        order, offsets = ends_by_vertex(count, ends)
        place = np.empty(2 * size, dtype=np.int32)
        place[order] = np.arange(2 * size)
        self._backwards, self._offsets = place[size:], SLOT * offsets
        flow = guess.clip(*arcs.free_range(prices)).astype(np.int32)
        following = arcs.bases + arcs.slopes * flow
        self._slots = slots = np.empty((2 * size, SLOT), dtype=np.int32)
        forwards, backwards = place[:size], place[size:]
        slots[forwards, HEAD], slots[backwards, HEAD] = ends[size:], ends[:size]
        slots[forwards, TWIN], slots[backwards, TWIN] = SLOT * backwards, SLOT * forwards
        slots[forwards, COST], slots[backwards, COST] = following, arcs.slopes - following
        slots[forwards, ROOM], slots[backwards, ROOM] = arcs.highest - flow, flow - arcs.lowest
        slots[forwards, SPAN] = slots[backwards, SPAN] = arcs.highest - arcs.lowest
        slots[forwards, SLOPE] = slots[backwards, SLOPE] = arcs.slopes
        self._nodes = np.zeros((count, NODE), dtype=np.int64)
        self._nodes[:, PRICE] = prices[by_part]
        self._nodes[:, EXCESS] = np.bincount(
            ends, np.append(feasible - flow, flow - feasible), count
        )
        starts = np.append(np.flatnonzero(np.diff(parts[by_part], prepend=-1)), count)
        is_large = np.diff(offsets[starts]) > _BATCH_SLOTS
        is_cut = (np.diff(offsets[starts[:-1]] // _BATCH_SLOTS, prepend=-1) > 0) | is_large
        cuts = np.append(starts[:-1][is_cut], count).tolist()
        self._open = sorted(pairwise(cuts), key=lambda batch: batch[0] - batch[1])

    @property
    def is_solved(self) -> bool:
        return not self._open

    @property
    def flow(self) -> Ints:
        flow: Ints = self._lowest + self._slots[self._backwards, ROOM]
        return flow

    @property
    def prices(self) -> Ints:
        prices: Ints = self._nodes[self._number, PRICE]
        return prices

    def advance(self, rounds: int) -> None:
        """Do that many rounds, each of which raises the dual bound or places some of the flow."""
        work = partial(self._advance, rounds)
        if self._compiled and self._open[1:]:
            with ThreadPoolExecutor(_THREADS) as pool:
                left = list(pool.map(work, self._open))
        else:
            left = list(map(work, self._open))
        self._open = [batch for batch, units in zip(self._open, left, strict=True) if units]

    def _advance(self, rounds: int, batch: tuple[int, int]) -> int:
        reprice, push = (runnable(loop, self._compiled) for loop in (kernels.reprice, kernels.push))
        count, slots = batch[1] - batch[0], int(np.ptp(self._offsets[list(batch)])) // SLOT
        queue, buckets, entries = (
            np.empty(n, np.int32) for n in (count, count + self._farthest, 2 * slots)
        )
        network = *batch, self._offsets, self._slots.ravel(), self._nodes.ravel(), queue
        units = 1
        for _ in range(rounds):
            if not (units := reprice(*network, buckets, entries)):
                break
            push(*network, buckets)
        return units

    def completed(self, free_up_to: int) -> Ints:
        """Return a feasible flow near the present one, by placing the rest at rough costs.

        An arc is free if its reduced cost is about ``free_up_to`` or less, and else costs 1. No
        arc's slope may exceed ``free_up_to``.
        """
        slots, prices = self._slots, self._nodes[:, PRICE]
        at_head = prices[slots[:, HEAD]]
        reduced = slots[:, COST] + at_head - at_head[slots[:, TWIN] // SLOT]
        centred = 2 * reduced - slots[:, SLOPE]  # the two slots of an arc get opposite numbers
        rough = copy(self)
        rough._slots, rough._nodes = self._slots.copy(), self._nodes.copy()
        rough._slots[:, SLOPE] = rough._nodes[:, PRICE] = 0
        rough._slots[:, COST] = np.where(np.abs(centred) > 2 * free_up_to, np.sign(centred), 0)
        return rough.solved()

    def solved(self) -> Ints:
        """Solve to the end, and return the flow."""
        self.advance(sys.maxsize)
        return self.flow
