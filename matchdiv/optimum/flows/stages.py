"""The plan's stages that draw random matchings or solve a flow.

A flow *relaxes* the problem: it allows twins, and has one budget for all members together. Its
overlap gives a bound under any measure, and the local search begins with its members.
"""

from time import monotonic

import numpy as np

from ...base.types import Ints
from ...graphs.random_matching import random_maximum_matching
from ..common.members import only_overlap_matters, score
from ..common.sizes import has_large_flow, is_slow
from ..improve.twins import separate_twins
from ..search import Search
from .anytime import solve_flow
from .splitting import split
from .two_sided import TwoSidedFlow

_FLOW_SECONDS = 15.0  # within which the flow has a better population than more draws give
_ROUNDS_FOR_MEMBERS = 3  # a large flow with a budget offers members once in this many rounds


def draw_members(search: Search) -> None:
    """Offer random matchings. Where each takes seconds, mix the first two to have μ at once."""
    best, graph, mu = search.best, search.graph, search.problem.mu
    members, rng = list(best.members), np.random.default_rng(0)
    while len(members) < mu and not best.proved:
        members.append(graph.member_of(random_maximum_matching(graph, rng)))
        if is_slow(graph) and not best.is_full:
            best.offer(separate_twins(graph, np.array(members)[np.arange(mu) % len(members)], rng))
        if is_slow(graph) and best.is_full and not 0 < search.seconds_left() < _FLOW_SECONDS:
            return
    best.offer(np.array(members))


def relax_flow(search: Search) -> None:
    """Find the least overlap on a bipartite graph as one flow, and split that into members."""
    flow = TwoSidedFlow(search.problem)
    solve_flow(flow, search.best)
    members = flow.members(search.rng, search.wants_fair_turns)
    if search.wants_fair_turns and only_overlap_matters(search.problem):
        _, diversity, fairness = score(search.problem, members)
        search.best.fairest_at[diversity] = fairness
    search.local.begin_with(members)


def relax_budget(search: Search) -> None:
    """Put a price on costs, and adjust it until the flow of least overlap just keeps the budget."""
    from .budget_flow import BudgetFlow

    problem, local = search.problem, search.local
    flow, reserve = BudgetFlow(problem), 0.0  # the seconds kept back for splitting the last flow

    def members() -> Ints:
        local.multiplier = flow.multiplier
        return split(problem.graph, flow.uses(search.rng), problem.mu, search.rng)

    if problem.by_distances.is_additive:  # every split of the flow is then as diverse as any other
        local.fresh_start = members
    while True:
        search.best.tighten_by_overlap(flow.floor)
        if flow.is_solved or search.seconds_left() <= reserve:
            break
        if has_large_flow(problem) and flow.rounds % _ROUNDS_FOR_MEMBERS == 0:
            began = monotonic()
            local.begin_with(members())
            reserve = 2 * (monotonic() - began)
        flow.advance()
    local.begin_with(members())
