"""Finding the least slack within which there are μ members."""

from decimal import Decimal
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from ..graphs.graph import NO_EDGES, Graph
from ..optimum.exhaustive.listing import branches

_MOST_WORK = 6_000_000  # in edges, summed over the searches
_SEARCH_PRICE = 1_500  # what a search costs beyond its edges, in edges


class WiderSlack(NamedTuple):
    within: str  # an amount, as --within takes it
    members: int  # μ, or all that the graph has if they are fewer


def wider_slack(graph: Graph, mu: int) -> WiderSlack | None:
    """List the μ cheapest members by Murty's method. Return None if that is too much work."""
    assert graph.values
    costs, searches = graph.values.costs, count(1)
    waiting = [(graph.best_cost, 0, (graph.any_best_member, graph.pinned, NO_EDGES))]
    for found in count(1):
        cost, _, cheapest = heappop(waiting)
        for branch in branches(graph, costs, *cheapest) if found < mu else ():
            if (number := next(searches)) * (graph.edges + _SEARCH_PRICE) > _MOST_WORK:
                return None
            if branch:
                heappush(waiting, (int(costs[branch[0]].sum()), number, branch))
        if found == mu or not waiting:
            break
    amount = Decimal(cost - graph.best_cost).scaleb(-graph.values.decimals)
    return WiderSlack(f"{amount.normalize():f}", found)
