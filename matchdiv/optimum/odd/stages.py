"""The plan's stages for graphs with odd cycles."""

import numpy as np

from ...base.types import Ints
from ..flows.anytime import solve_flow
from ..improve.twins import separate_twins
from ..search import Search

_LARGEST_PROGRAM = 400_000  # usable edges × μ, for the linear program
_QUICK_PROGRAM = 7_000  # edges of a piece; beyond that the program is slow, and the flow goes first


def relax_odd(search: Search) -> None:
    """Bound the overlap by a quick flow, by an exact linear program, or by one after the other."""
    search.local.begin_with(_relaxed_members(search))


def _relaxed_members(search: Search) -> Ints:
    from .double_cover import DoubleCoverFlow
    from .gallai_edmonds import decompose

    best, problem, rng = search.best, search.problem, search.rng
    shape = decompose(problem.graph, coupled=problem.budget is not None)
    is_too_large = len(shape.usable) * problem.mu > _LARGEST_PROGRAM
    if is_too_large or np.bincount(shape.piece).max() > _QUICK_PROGRAM:
        solve_flow(flow := DoubleCoverFlow(problem, shape), best)
        members = flow.members(rng)
        best.offer(separate_twins(problem.graph, members, rng))
        if is_too_large or best.proved:
            return members
    from .odd_cycles import OddCycles

    search.odd_cycles = odd = OddCycles(problem, shape, search.seconds_left)
    best.tighten_by_overlap(odd.least_overlap)
    if problem.budget is None:
        return odd.first_sweeps(rng)
    search.local.multiplier = odd.multiplier
    return odd.first_sweeps(rng, most=1)  # only the first follows the program, which knows costs


def sweep(search: Search) -> None:
    """Try once more to lower each piece's overlap, and to raise its floor."""
    odd = search.odd_cycles
    assert odd
    search.best.offer(separate_twins(search.graph, odd.sweep(search.rng), search.rng))
    search.best.tighten_by_overlap(odd.least_overlap)
