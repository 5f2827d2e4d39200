"""The plan's stages that list the members or call CP-SAT."""

import numpy as np

from ...base.arrays import distinct_rows
from ...base.types import Ints
from ..common.sizes import PROGRAM_EFFORT
from ..objectives import objective_of
from ..search import Search
from .listing import all_members

_FEW_MEMBERS = 2_000
_LISTED_CELLS = 400_000  # members × vertices
_LISTING_WORK = 30_000_000  # searches × edges


def fill_by_listing(search: Search) -> None:
    """List members until there are μ, or until it is clear that there are no more."""
    _list_members(search, search.problem.mu)


def list_all(search: Search) -> None:
    """List all members and choose the best μ. If they are too many, only fill the population."""
    _list_members(search, min(_FEW_MEMBERS, _LISTED_CELLS // search.graph.vertices))


def _list_members(search: Search, most: int) -> None:
    best, problem, mu = search.best, search.problem, search.problem.mu
    listed: list[Ints] = []
    complete, work = False, 0
    for found, spent in all_members(problem):
        if found is not None:
            listed.append(found)
        tired = work > _LISTING_WORK or search.seconds_left() <= 0
        if len(listed) > max(mu, most) or (tired and (best.is_full or len(listed) >= mu)):
            break
        is_late = search.seconds_left() <= 0
        if is_late and len(distinct_rows(np.vstack([best.members, *listed]))) >= mu:
            break
        work += spent
    else:
        complete = True
    if complete and len(listed) <= mu:
        best.take_all(np.array(listed))
        return
    best.offer(distinct_rows(np.vstack([best.members, *listed[:mu]]))[:mu])
    choose = objective_of(problem.by_distances).best_choice
    if complete and (choice := choose(problem, np.array(listed), search.seconds_left())):
        best.offer(choice[0])
        best.tighten(choice[1])


def try_program(search: Search, effort: float = PROGRAM_EFFORT) -> None:
    """Ask CP-SAT for a more diverse population, or for the proof that there is none."""
    from .cp_sat import Program

    best = search.best
    members, bound = Program(search.problem).most_diverse(
        best.score.diversity + 1, best.bound, effort, search.seconds_left()
    )
    if members is not None:
        best.offer(members)
    if bound is not None:
        best.tighten(bound)


def try_program_longer(search: Search) -> None:
    """Call CP-SAT with twice the effort each time. It gets about a third of all the time."""
    left = search.seconds_left()
    try_program(search, search.program_effort)
    search.program_effort *= 2
    search.program_credit -= 3 * (left - search.seconds_left())  # any second of a round earns 1
