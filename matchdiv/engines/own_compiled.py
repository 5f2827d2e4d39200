"""The fast engine for a user's compiled mutation."""

from time import perf_counter
from typing import Any, NoReturn

import numpy as np

from ..base.arrays import FREE
from ..base.types import Ints
from ..graphs.graph import Graph
from ..model.algorithms.compiled import Arguments
from ..model.config import Config
from .changes import LIMB
from .fast import FastEngine
from .kernels.own_mutation import BLOCK, FAILED, Bench
from .kernels.state import State

_CHUNK_SECONDS = 0.01
_GROWTH = 4  # of the number of calls, from one chunk to the next at most


def _as_words(rows: Ints) -> Ints:
    return rows.view(np.int64).reshape(len(rows), -1, BLOCK // 2)


def _bench_for(arguments: Arguments, mu: int, vertices: int) -> Bench:
    mates, spares = np.zeros((2, mu, -(-vertices // BLOCK) * BLOCK), dtype=np.int32)
    return Bench(
        mutation=0,
        offsets=arguments.offsets,
        neighbours=arguments.neighbours,
        generator=arguments.generator,
        random=arguments.words,
        last_call=np.zeros(len(arguments.words) + 2, dtype=np.uint64),
        mates=mates,
        spares=spares,
        mate_words=_as_words(mates),
        spare_words=_as_words(spares),
    )


class IdleEngine(FastEngine):
    """An engine that calls no mutation, and so can compile the kernel without a plug-in."""

    def _call_kernel(self, advance: Any, state: State, is_compiled: bool) -> None:
        arguments = Arguments(self._graph, seed=0)
        advance(state, _bench_for(arguments, 1, self._graph.vertices), 0)


class OwnCompiledEngine(FastEngine):
    """The cost of a call is unknown, so a chunk gets as many as fitted in the time of the last."""

    def __init__(
        self, graph: Graph, config: Config, population: Ints, iteration: int, record: bool
    ) -> None:
        assert config.method
        assert config.method.compiled
        super().__init__(graph, config, population, iteration, record)
        self._caller = config.method.compiled().on(graph, seed=int(self._now["random"]))
        self._bench = _bench_for(self._caller, *population.shape)
        self._calls = 1
        self._copy_genotypes()

    def _copy_genotypes(self) -> None:
        for rows in (self._bench.mates, self._bench.spares):
            rows[:, : self._graph.vertices] = np.maximum(self._state.mate.T, FREE)

    def _call_kernel(self, advance: Any, state: State, is_compiled: bool) -> None:
        self._caller.check()
        bench = self._bench._replace(mutation=self._caller.address if is_compiled else self._caller)
        began = perf_counter()
        made = advance(state, bench, self._calls)
        if made == FAILED:
            self._fail()
        seconds = perf_counter() - began
        if made == self._calls or seconds > _CHUNK_SECONDS:
            self._calls = max(1, int(made * min(_GROWTH, _CHUNK_SECONDS / max(seconds, 1e-9))))

    def _fail(self) -> NoReturn:
        """Take back the iteration in which the mutation failed, and raise its error."""
        now, last_call = self._now, self._bench.last_call
        self.iteration = self._clock("now") - 1
        now["now_high"], now["now_low"] = divmod(self.iteration, LIMB)
        now["scheduled"], now["random"] = True, last_call[-2]
        self._read_counters()
        self._copy_genotypes()
        parent = self._bench.mates[last_call[-1], : self._graph.vertices]
        self._caller.explain(parent, last_call[:-2])

    def state(self) -> dict[str, Any]:
        return super().state() | {"generator": self._caller.words.copy()}

    def restore(self, state: dict[str, Any]) -> None:
        super().restore(state)
        if "generator" in state:
            self._caller.words[:] = state["generator"]
        self._copy_genotypes()
