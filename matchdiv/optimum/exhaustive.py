"""The exact optimum of a problem with few members: the best μ of all that there are."""

from math import ceil
from time import monotonic

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import block_array, csr_array

from ..base.types import Bools, Ints
from ..model.problem import Problem
from .flow import unit_steps
from .known import disjoint_bound
from .members import distances, least_distance

_NODES = 2_000
_CLIQUE_STEPS = 500_000
_TOLERANCE = 1e-4


def best_choice(problem: Problem, members: Ints, seconds: float) -> tuple[Ints, int] | None:
    """The best that were found, and a bound on the diversity."""
    return (_by_integer_program if problem.measure == "sum" else _by_cliques)(
        problem, members, seconds
    )


def _by_integer_program(problem: Problem, members: Ints, seconds: float) -> tuple[Ints, int] | None:
    (count, nu), mu = members.shape, problem.mu
    _, edges, users = np.unique(members.ravel(), return_inverse=True, return_counts=True)
    holding = csr_array((np.ones(len(edges)), (edges, np.arange(len(edges)) // nu)))
    edge, cost, _ = unit_steps(np.minimum(users, mu), mu)
    steps = csr_array((-np.ones(len(edge)), (edge, np.arange(len(edge)))))
    totals = np.append(np.zeros(len(users)), mu)
    solved = milp(
        np.append(problem.earlier_uses[members].sum(axis=1), cost // 2),  # Σ hc + c(c − 1)/2
        integrality=np.ones(count + len(edge)),
        bounds=Bounds(0, 1),
        constraints=LinearConstraint(
            block_array([[holding, steps], [csr_array(np.ones((1, count))), None]]), totals, totals
        ),
        options={"node_limit": _NODES, "time_limit": max(seconds, 0.01), "mip_rel_gap": 0},
    )
    if solved.x is None:
        return None
    least_overlap = ceil(max(0.0, solved.mip_dual_bound) - _TOLERANCE)
    return members[solved.x[:count] > 0.5], disjoint_bound(problem).value - 2 * least_overlap


def _by_cliques(problem: Problem, members: Ints, seconds: float) -> tuple[Ints, int] | None:
    """Raise the least distance for as long as μ members keep it."""
    between, count = distances(problem, members), len(members)
    from_history = between[:, count:].min(axis=1, initial=between.max())
    deadline, steps = monotonic() + seconds, iter(range(_CLIQUE_STEPS))

    def clique(candidates: int, lacking: int) -> list[int] | None:
        """Sets of members are bits."""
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
        return best, disjoint_bound(problem).value


def _bits(flags: Bools) -> int:
    return int.from_bytes(np.packbits(flags, bitorder="little").tobytes(), "little")
