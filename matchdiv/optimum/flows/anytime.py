"""Solving a flow in stretches, so that a very large graph has results before the end."""

from itertools import count
from typing import Protocol

import numpy as np

from ...base.types import Ints
from ..common.sizes import is_slow
from ..incumbent import Incumbent
from .spreading import Spreading

_ROUNDS_AT_ONCE = 4
_STRETCHES_WITH_MEMBERS = [2 * 4**power for power in range(10)]  # few, as a split takes seconds


class Flow(Protocol):
    @property
    def spreading(self) -> Spreading: ...

    def floor(self) -> int: ...

    def members(self, rng: np.random.Generator, fair: bool = False) -> Ints: ...


def solve_flow(flow: Flow, best: Incumbent) -> None:
    """Solve the flow and report its bound.

    On a slow graph, report bounds and members on the way.
    """
    circulation, reports = flow.spreading.circulation, is_slow(best.problem.graph)
    for stretch in count(1):
        circulation.advance(_ROUNDS_AT_ONCE)
        if circulation.is_solved or reports:
            best.tighten_by_overlap(flow.floor())
        if circulation.is_solved:
            return
        if reports and stretch in _STRETCHES_WITH_MEMBERS:
            best.offer(flow.members(np.random.default_rng(stretch)))
