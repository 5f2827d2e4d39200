"""The compiled engine: it lays out the kernels' state, and keeps the clock in Python's integers."""

import hashlib
from functools import cache, lru_cache
from time import perf_counter
from types import ModuleType
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from ..base.arrays import FREE, first_copies, hamming_matrix
from ..base.jit import INTERPRETED, as_python, is_compiled, variant
from ..base.kernel_cache import cache_folder
from ..base.types import Ints
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.measures import measure_named
from ..model.problem import Problem
from .changes import LIMB, Changes, empty_changes
from .compiler import Compilation
from .interface import Stop, has_rules, kernel_name
from .kernels import bit_flips, clones, own_mutation, two_phase, walk
from .kernels.measures import MEASURE_KERNELS
from .kernels.state import PROGRESS, SCALARS, UNTOUCHED, Plan, Rules, State

_KERNELS = {
    "bit_flips": bit_flips,
    "two_phase": two_phase,
    "walk": walk,
    "own_mutation": own_mutation,
}
_EFFORT, _EFFORT_AS_PYTHON = 1_000_000, 1_000  # about 10 ms
_LOGGED_CHANGES = 32_768
_LOGGED_CELLS = 262_144
# Saved labs hold this beside the engine's state. Change it when that state's meaning changes.
_STATE_TAG = "e3b4c784acdc"
# The key of each array in a saved lab. Two keep the names under which they were first stored.
_STORED_AS = {name: name for name in PROGRESS} | {
    "multiplicity": "copies",
    "row_genotype": "row_body",
}

_plans: WeakKeyDictionary[Graph, dict[tuple[str, float], Plan]] = WeakKeyDictionary()


def _advance_kernel(kernel: str, with_rules: bool) -> Any:
    advance = _KERNELS[kernel].advance
    return variant(advance, "with_rules") if with_rules else advance


@cache
def compilation_of(kernel: str, with_rules: bool) -> Compilation:
    advance, folder = _advance_kernel(kernel, with_rules), cache_folder()
    job = "matchdiv.engines.factory", "load_kernels", kernel, with_rules
    lock = folder / f"{kernel}-{with_rules}.lock" if folder else None
    return Compilation(lambda: is_compiled(advance), job, lock)


_as_python = cache(as_python)


@lru_cache(maxsize=2)
def _slot_costs(graph: Graph) -> Ints:
    if not graph.values:
        return np.empty(0, dtype=np.int64)
    ends = np.repeat(np.arange(graph.vertices), graph.degrees), graph.adjacency
    return graph.values.costs[graph.edge_numbers(np.minimum(*ends), np.maximum(*ends))]


def _rules(graph: Graph, config: Config, mu: int) -> Rules:
    problem = Problem.of(graph, config)
    budget = min(problem.budget or 0, 2**62)
    costs, crowding = np.zeros((2, mu + 1), dtype=np.int64)
    measure = MEASURE_KERNELS.index(problem.by_distances.kernel)
    return Rules(measure, budget, _slot_costs(graph), costs, crowding)


def _plan(graph: Graph, kernels: ModuleType, rate: float) -> Plan:
    plans = _plans.setdefault(graph, {})
    key = (kernels.__name__, rate)
    if key not in plans:
        covered = 2 * graph.matching_size
        most_open_edges = min(graph.edges, int(np.sort(graph.degrees)[covered:].sum()))
        plans[key] = kernels.plan(graph, rate, most_open_edges)
    return plans[key]


def _genotype_arrays(graph: Graph, population: Ints) -> dict[str, Ints]:
    """Build the arrays that ``PROGRESS`` names, for a population."""
    mu, n = population.shape
    first = first_copies(population)
    rows = np.flatnonzero(first == np.arange(mu))
    row_genotype, genotypes, free = rows.searchsorted(first), len(rows), n - 2 * graph.matching_size
    distinct = population[rows]
    distance = np.zeros((mu, mu), dtype=np.int32)
    if genotypes > 1:
        distance[:genotypes, :genotypes] = hamming_matrix(distinct)

    exposed = np.zeros((mu, free), dtype=np.int32)
    exposed[:genotypes] = np.nonzero(distinct == FREE)[1].reshape(genotypes, free)
    mate = np.zeros((n, mu), dtype=np.int32)
    mate[:, :genotypes] = distinct.T
    mate[exposed[:genotypes], np.arange(genotypes)[:, None]] = -1 - np.arange(free)

    sums = np.zeros((genotypes, free + 1), dtype=np.int32)
    sums[:, 1:] = graph.degrees[exposed[:genotypes]].cumsum(axis=1)
    nodes = np.arange(free + 1)
    degree_tree = np.zeros((mu, free + 1), dtype=np.int32)
    degree_tree[:genotypes] = sums - sums[:, nodes & (nodes - 1)]
    degree_tree[:genotypes, 0] = sums[:, -1]
    return {
        "mate": mate,
        "exposed": exposed,
        "degree_tree": degree_tree,
        "distance": distance,
        "distance_sum": distance.sum(axis=1),
        "pool": row_genotype.copy(),
        "multiplicity": np.bincount(row_genotype, minlength=mu),
        "row_genotype": row_genotype,
    }


class FastEngine:
    def __init__(
        self,
        graph: Graph,
        config: Config,
        population: Ints,
        iteration: int = 0,
        record: bool = False,
        skip: bool = True,
        with_rules: bool = False,
        kernel: str | None = None,
    ) -> None:
        """Lay out the kernels' state for a population.

        With ``skip`` off, every iteration is visited; the benchmark compares against that.
        ``with_rules`` takes the kernels for thresholds and other measures, needed or not, and
        ``kernel`` names others than the algorithm's. Both serve to compile them.
        """
        mu, n = population.shape
        self.iteration = iteration
        rules = _rules(graph, config, mu) if with_rules or has_rules(graph, config) else None
        kernel = kernel or kernel_name(config)
        self._graph, self._advance = graph, _advance_kernel(kernel, rules is not None)
        self._compilation = compilation_of(kernel, rules is not None)
        plan = _plan(graph, _KERNELS[kernel], config.rate)
        genotypes = _genotype_arrays(graph, population)
        log = empty_changes(_LOGGED_CHANGES, _LOGGED_CELLS + (mu + 1) * n) if record else None

        self._scalars = np.zeros(1, dtype=SCALARS)
        self._now = now = self._scalars[0]
        digest = hashlib.blake2b(f"{config.seed} {iteration}".encode(), digest_size=8).digest()
        now["random"] = int.from_bytes(digest, "little")
        now["genotypes"] = np.count_nonzero(genotypes["multiplicity"])
        now["diversity"] = genotypes["distance_sum"].sum() // 2
        now["now_high"], now["now_low"] = now["due_high"], now["due_low"] = divmod(iteration, LIMB)
        now["keep"] = config.ties == "keep"
        now["recording"] = record
        now["skipping"] = skip and plan.worthwhile
        now["open_edge_mass"], now["other_mass"], now["clone_mass"] = plan[:3]
        now["max_degree"] = graph.max_degree
        now["padded_open_edges"] = -1
        heads, cells = log or empty_changes()
        self._state = State(
            now=now,
            rules=rules,
            offsets=graph.offsets,
            adjacency=graph.adjacency,
            ends=graph.ends,
            size_cdf=plan.size_cdf,
            swap_cdf=plan.swap_cdf,
            mixing_steps=clones.mixing_steps(mu),
            new_cycle_chance=clones.new_cycle_chance(mu),
            lacking=np.empty(mu, dtype=np.int64),
            overlay=np.full(n, UNTOUCHED, dtype=np.int32),
            touched=np.empty(n, dtype=np.int32),
            offspring_distance=np.empty(mu, dtype=np.int32),
            chosen=np.empty(n + len(plan.size_cdf), dtype=np.int32),
            is_chosen=np.zeros(max(n, graph.edges), dtype=np.int8),
            scratch=np.empty(max(n, mu) + 1, dtype=np.int32),
            heads=heads,
            cells=cells,
            **genotypes,
        )
        if rules:
            now["diversity"] = measure_named(config.measure).of_distances(genotypes["distance"])
        self._add_up_costs()
        self._read_counters()

    def _add_up_costs(self) -> None:
        if self._graph.values and (rules := self._state.rules):
            for genotype in range(self._now["genotypes"]):
                rules.costs[genotype] = self._graph.cost_of(self._state.mate[:, genotype])

    def _read_counters(self) -> None:
        """Copy what callers ask for after each chunk, since reading the scalars is slow."""
        now = self._now
        self.diversity, self.changes = int(now["diversity"]), int(now["changes"])
        self._due = self._clock("due") if now["scheduled"] else 0  # the next proposal's iteration

    @property
    def proposals(self) -> int:
        """The number of iterations that were played rather than skipped."""
        return int(self._now["proposals"])

    def _clock(self, hand: str) -> int:
        return int(self._now[f"{hand}_high"]) * LIMB + int(self._now[f"{hand}_low"])

    def advance(self, stop: Stop) -> None:
        if self._due > stop.iteration:  # nothing happens before the stop
            self.iteration = max(self.iteration, stop.iteration)
            return
        now = self._now
        now["stop_high"], now["stop_low"] = divmod(stop.iteration, LIMB)
        now["stop_diversity"], now["stop_changes"] = stop.diversity, stop.changes
        self._play()
        self._read_counters()
        waiting = self._due > stop.iteration
        self.iteration = max(self.iteration, stop.iteration if waiting else self._clock("now"))

    @property
    def is_warming_up(self) -> bool:
        return not self._compilation.is_over

    def _play(self) -> None:
        """Call the kernel once. Compiled or not, it has the same effect on the same arrays."""
        if self._compilation.is_over and not INTERPRETED:
            self._now["effort"] = _EFFORT
            self._call_kernel(self._advance, self._state, is_compiled=True)
            return
        began, self._now["effort"] = perf_counter(), _EFFORT_AS_PYTHON
        # Python reaches the scalars by attribute only through a record array.
        state = self._state._replace(now=self._scalars.view(np.recarray)[0])
        self._call_kernel(_as_python(self._advance), state, is_compiled=False)
        self._compilation.played(perf_counter() - began)

    def _call_kernel(self, advance: Any, state: State, is_compiled: bool) -> None:
        advance(state)

    def finish(self) -> None:
        now = self._now
        if not 1 < now["genotypes"] < len(self._state.pool) or now["keep"]:
            return
        pending = float(self.iteration - self._clock("now")) if now["scheduled"] else 0.0
        now["idle"] = min(now["idle"], pending)
        now["now_high"], now["now_low"] = divmod(self.iteration, LIMB)
        now["closing"] = True
        while True:
            self._play()
            if now["idle"] <= 0:
                self._read_counters()
                return

    def population(self) -> Ints:
        return np.maximum(self._state.mate.T[self._state.row_genotype], FREE, order="C")

    def take_changes(self) -> Changes:
        now, s = self._now, self._state
        taken = Changes(s.heads[: now["logged_heads"]], s.cells[: now["logged_cells"]])
        now["logged_heads"] = now["logged_cells"] = 0
        return taken

    def state(self) -> dict[str, Any]:
        arrays = {key: getattr(self._state, name).copy() for name, key in _STORED_AS.items()}
        return arrays | {"scalars": self._scalars.copy(), "kernels": np.array(_STATE_TAG)}

    def restore(self, state: dict[str, Any]) -> None:
        if str(state.get("kernels")) == _STATE_TAG:
            self._scalars[:] = state["scalars"]
            for name, key in _STORED_AS.items():
                getattr(self._state, name)[:] = state[key]
            self._add_up_costs()
            self._read_counters()
