"""Choosing the μ listed members that lie farthest apart, by a search for cliques."""

from time import monotonic

import numpy as np

from ...base.types import Bools, Ints
from ...model.problem import Problem
from ..bounds.known import disjoint_bound
from ..common.members import distances, least_distance

_CLIQUE_STEPS = 500_000


def choose_farthest_apart(problem: Problem, members: Ints, seconds: float) -> tuple[Ints, int]:
    """Return the μ members with the greatest least distance that was found, and a bound on it."""
    between, count = distances(problem, members), len(members)
    from_history = between[:, count:].min(axis=1, initial=between.max())
    deadline, steps = monotonic() + seconds, iter(range(_CLIQUE_STEPS))

    def clique(candidates: int, lacking: int) -> list[int] | None:
        """Find that many candidates that are all ``far`` from each other. Sets are bit masks."""
        chosen: list[int] = []
        untried = [candidates]
        while untried and len(chosen) < lacking:
            if next(steps, None) is None or monotonic() > deadline:
                raise TimeoutError
            if untried[-1].bit_count() < lacking - len(chosen):
                untried.pop()
                del chosen[-1:]
            else:
                chosen.append(untried[-1].bit_length() - 1)
                untried[-1] ^= 1 << chosen[-1]
                untried.append(untried[-1] & far[chosen[-1]])
        return chosen if untried else None

    best, reached = members[: problem.mu], -1
    try:
        while True:
            far = [_bits(row > reached) for row in between[:, :count]]
            if not (rows := clique(_bits(from_history > reached), problem.mu)):
                return best, reached
            best = members[rows]
            if (reached := least_distance(problem, best)) == 0 and not problem.history:
                return best, reached  # a single member
    except TimeoutError:
        return best, disjoint_bound(problem)


def _bits(flags: Bools) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
