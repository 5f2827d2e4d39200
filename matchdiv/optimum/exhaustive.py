"""The exact optimum of a graph with few maximum matchings: an integer program picks μ of them."""

from math import ceil

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import block_array, csr_array

from ..base.arrays import ends_of
from ..base.types import Ints
from ..graphs.graph import Graph
from .flow import unit_steps

_NODES = 2_000
_TOLERANCE = 1e-4


def best_choice(graph: Graph, matchings: Ints, mu: int, seconds: float) -> tuple[Ints, int] | None:
    """The best μ of all the graph's matchings that were found, and a bound on D."""
    count, nu = len(matchings), graph.matching_size
    numbers = np.concatenate([graph.edge_numbers(*ends_of(mate)) for mate in matchings])
    _, edges, users = np.unique(numbers, return_inverse=True, return_counts=True)
    holding = csr_array((np.ones(len(edges)), (edges, np.arange(len(edges)) // nu)))
    edge, cost, _ = unit_steps(np.minimum(users, mu), mu)
    steps = csr_array((-np.ones(len(edge)), (edge, np.arange(len(edge)))))
    totals = np.append(np.zeros(len(users)), mu)
    solved = milp(
        np.append(np.zeros(count), cost // 2),  # Σ c(c − 1)/2, a whole number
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
    return matchings[solved.x[:count] > 0.5], mu * (mu - 1) * nu - 2 * least_overlap
