"""μ members of a two-sided graph as one flow, spread over its edges as evenly as can be.

With c members and h earlier ones on an edge, its overlap is c² + 2hc. The number of uses in all is
fixed, so it is enough that the unit number k of an edge costs k + h.
"""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...base.loops import runnable
from ...base.types import Bools, Floats, Ints
from ..bounds.certificate import Rows, least_overlap
from . import kernels
from .circulation import Arcs, Circulation, ends_by_vertex

INTERPRETED_EDGES = 4_000  # up to here, plain Python is done before the compiled loops are loaded
_SWEEPS, STRETCHES, _INTERPRETED_STRETCHES = 2, 100, 4
_STILL = 0.001  # the change of prices, for each end of an edge, at which they have settled


class Network(NamedTuple):
    """The edges whose uses can vary, and the vertices' loads on them."""

    left: Ints  # left, right, earlier and start have an item for each edge
    right: Ints
    earlier: Ints
    start: Ints  # the uses of one feasible flow
    on_right: Bools  # on_right, part, most and varies have an item for each vertex
    part: Ints  # no edge joins two parts
    most: Ints
    varies: Bools  # otherwise its load stays that of the start

    def loads(self, uses: Ints | Floats) -> Floats:
        """Return the sum of the uses at each vertex."""
        left, right = (np.bincount(ends, uses, len(self.part)) for ends in (self.left, self.right))
        return np.asarray(left + right, dtype=float)


class Budget(NamedTuple):
    """The limit on the cost of all members together, and the price that is put on costs."""

    costs: Ints  # by edge, none below 0
    total: int
    multiplier: Fraction  # the overlap that a unit of cost is taken to be worth


class Tolls(NamedTuple):
    """An extra cost for each use of an edge, in the same unit as the steps k + h."""

    steps: Floats  # by edge
    grain: int  # the parts of a step to which they are rounded
    guess: Floats | None = None  # a first guess at ``Spreading.real_prices``
    stretches: int = STRETCHES  # the most that are spent on improving the guess


class Fractional:
    """The flow with fractional uses, whose prices are cheap to find and nearly right."""

    def __init__(self, core: Network, mu: int, reward: int = 0) -> None:
        self._core, self._mu, self._reward = core, mu, reward
        ends = np.append(core.left, core.right)
        self._order, self._offsets = ends_by_vertex(len(core.part), ends)
        self._others = np.append(core.right, core.left).astype(np.int32)[self._order]
        self._wanted = np.where(core.varies, core.most, core.loads(core.start)).astype(float)
        self._least = np.where(core.varies, -reward, -np.inf)

    def prices(self, bases: Ints | Floats, first: Floats | None, stretches: int) -> Floats:
        """Improve the prices ``first`` until they settle, or for that many stretches."""
        core, least = self._core, self._least
        slots = self._offsets, self._others, np.tile(bases.astype(np.float32), 2)[self._order]
        start = -self._reward * core.varies if first is None else np.maximum(least, first)
        real: Floats = start.astype(float)
        is_compiled = len(core.left) > INTERPRETED_EDGES
        relax = runnable(kernels.relax_prices, is_compiled)
        settled: Floats = real.copy()
        for stretch in range(stretches if is_compiled else _INTERPRETED_STRETCHES):
            relax(*slots, self._wanted, least, real, self._mu, _SWEEPS)
            drift, settled = real - settled, real
            if stretch and np.abs(drift).sum() < _STILL * len(self._others):
                break
            # Add momentum: a region with few outlets would otherwise raise its prices slowly.
            real = np.maximum(least, settled + drift * stretch / (stretch + 2))
        return settled

    def uses(self, bases: Ints | Floats, prices: Floats) -> Floats:
        core = self._core
        uses: Floats = (0.5 - prices[core.left] - prices[core.right] - bases).clip(0, self._mu)
        return uses

    def tolls_paid(self, tolls: Floats, prices: Floats) -> float:
        """Estimate the best flow's tolls. Loads that are still wrong count at their prices."""
        uses = self.uses(self._core.earlier + tolls, prices)
        return float(uses @ tolls + (self._core.loads(uses) - self._wanted) @ prices)


class Spreading:
    """The network whose cheapest circulation has the least overlap.

    Each side of a part has one *hub*: a node that is joined to its vertices whose load can vary.
    """

    def __init__(self, core: Network, mu: int, reward: int = 0, tolls: Tolls | None = None) -> None:
        """``reward`` is a first guess at what the hubs pay a vertex for a use."""
        self.core, self._mu, self.grain = core, mu, tolls.grain if tolls else 1
        self._bases: Ints | Floats = core.earlier + tolls.steps if tolls else core.earlier
        # Completing a flow regardless of costs is quickest, but would waste a budget.
        self._free_up_to = self.grain if tolls else kernels.FAR
        self.compiled = len(core.left) > INTERPRETED_EDGES
        count, self._varying = len(core.part), np.flatnonzero(core.varies)
        kinds, hub = np.unique((2 * core.part + core.on_right)[self._varying], return_inverse=True)
        self.hubs = np.full(count, -1)
        self.hubs[self._varying] = count + hub
        self._parts = np.append(core.part, kinds // 2)
        self._arcs, start = (
            self._network(0 * core.start, mu + 0 * core.start),
            self._with_loads(core.start),
        )
        prices, guess = self._warm_start(reward, tolls)
        self.circulation = Circulation(self._arcs, start, self._parts, prices, guess, self.compiled)

    def _with_loads(self, uses: Ints) -> Ints:
        return np.append(uses, self.core.loads(uses)[self._varying].astype(np.int64))

    def _network(self, lowest: Ints, highest: Ints) -> Arcs:
        core, v = self.core, self._varying
        hubs, drains, nothing = self.hubs[v], core.on_right[v], np.zeros(len(v), dtype=np.int32)
        columns = (
            (core.left, np.where(drains, v, hubs)),
            (core.right, np.where(drains, hubs, v)),
            (lowest, nothing),
            (highest, core.most[v]),
            (np.rint(self.grain * self._bases).astype(np.int32), nothing),
            (np.full(len(lowest), self.grain, dtype=np.int32), nothing),
        )
        return Arcs(*(np.concatenate(column, dtype=np.int32) for column in columns))

    def _warm_start(self, reward: int, tolls: Tolls | None) -> tuple[Ints, Ints]:
        """Guess prices and a flow from fractional uses, whose best prices are nearly right."""
        core, count = self.core, len(self.core.part)
        fractional = Fractional(core, self._mu, reward)
        first, stretches = (tolls.guess, tolls.stretches) if tolls else (None, STRETCHES)
        real = fractional.prices(self._bases, first, stretches)
        uses = fractional.uses(self._bases, real)
        prices = np.zeros(len(self._parts), dtype=np.int64)
        prices[:count] = np.floor(self.grain * np.where(core.on_right, real, -real) + 0.5)
        prices[self.hubs[self._varying]] = np.where(core.on_right[self._varying], -reward, reward)
        low, high = (ends[: len(uses)] for ends in self._arcs.free_range(prices))
        guess = np.rint(uses).astype(np.int64).clip(low, high)
        return prices, self._with_loads(guess)

    def uses(self) -> Ints:
        """Return feasible uses. Once the circulation is solved, they have the least overlap."""
        circulation = self.circulation
        flow = (
            circulation.flow if circulation.is_solved else circulation.completed(self._free_up_to)
        )
        return flow[: len(self.core.left)]

    def hub_prices(self) -> Ints:
        """Return the hubs' prices by part and side, with 0 where there is no hub."""
        core, v = self.core, self._varying
        prices = np.zeros((core.part.max() + 1, 2), dtype=np.int64)
        prices[core.part[v], core.on_right[v].astype(int)] = self.circulation.prices[self.hubs[v]]
        return prices

    def vertex_prices(self) -> Ints:
        """Return the vertices' prices relative to their hub. No part may have two hubs."""
        part = self.core.part
        prices: Ints = self.circulation.prices[: len(part)] - self.hub_prices().sum(axis=1)[part]
        return prices

    def real_prices(self) -> Floats:
        return np.where(self.core.on_right, 1, -1) * self.vertex_prices() / self.grain

    def fairest(self, turns_before: Ints) -> Ints:
        """Return the uses with the least Σ turns² among those of least overlap."""
        flow, edges, v = self.circulation.flow, len(self.core.left), self._varying
        lowest, highest = self._arcs.free_range(self.circulation.prices)
        lowest[edges:] = np.maximum(lowest[edges:], self.core.loads(lowest[:edges])[v])
        highest[edges:] = np.minimum(highest[edges:], self.core.loads(highest[:edges])[v])
        if (lowest == highest)[edges:].all():
            return flow[:edges]
        is_turn = (np.arange(len(flow)) >= edges).astype(np.int32)
        bases = np.append(np.zeros(edges), turns_before[v]).astype(np.int32)
        free = np.flatnonzero(lowest < highest)
        arcs = Arcs(
            *(column[free] for column in (*self._arcs[:2], lowest, highest, bases, is_turn))
        )
        # Each hub begins at the mean of its vertices' turns.
        turns, size = free[free >= edges], len(self._parts)
        hubs = self.hubs[v[turns - edges]]
        mean = np.bincount(hubs, (flow + bases)[turns], size) // np.bincount(hubs, None, size).clip(
            1
        )
        prices = mean.astype(np.int64)
        prices[self.hubs[v[self.core.on_right[v]]]] = -mean[self.hubs[v[self.core.on_right[v]]]]
        fair = Circulation(arcs, flow[free], self._parts, prices, flow[free], self.compiled)
        flow[free] = fair.solved()
        return flow[:edges]


def checked_floor(
    core: Network,
    totals: Ints,
    prices: Ints,
    hubs: Ints,
    mu: int,
    grain: int = 1,
    budget: Budget | None = None,
) -> int:
    """Return the floor that a circulation's prices prove. ``totals`` has each part's uses."""
    count, edges, (source, sink) = len(core.part), len(core.left), hubs.T
    rows = Rows(
        np.concatenate([core.left, core.right, count + core.part[core.left]]),
        np.tile(np.arange(edges, dtype=np.int32), 3),
        np.ones(3 * edges, dtype=np.int8),
        np.append(core.most, totals),
        np.append(~core.varies, np.ones(len(totals), dtype=bool)),
    )
    places = np.where(core.on_right, prices - sink[core.part], source[core.part] - prices)
    # A unit costs 2k + 1 + 2h in the certificate, but k + h in the circulation.
    prices = np.append(2 * places, 2 * (sink - source) - grain)
    if budget is None:
        return least_overlap(rows, prices, grain, core.earlier, mu)
    worth, finer = (grain * budget.multiplier).as_integer_ratio()
    prices = np.append(prices.astype(object) * finer, worth)
    rows = rows.with_limit(budget.costs, budget.total)
    return least_overlap(rows, prices, grain * finer, core.earlier, mu)
