"""Opening runs in the background: the graph, the compiled engine and the optimum."""

from __future__ import annotations

import asyncio
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from matchdiv.model.config import Config

from .stepper import Stepper, in_background

if TYPE_CHECKING:
    from matchdiv.graphs.graph import Graph
    from matchdiv.optimum.known import Optimum
    from matchdiv.optimum.solver_process import DetachedSearch
    from matchdiv.playback.timeline import Timeline


def _source(config: Config) -> object:
    return config.instance, config.format, config.bipartite


def begin(configs: list[Config], at_hand: list[Timeline]) -> list[Timeline]:
    """New runs. A graph that is open is not read again, since its file may be gone."""
    from matchdiv.model.matrix import column_vertices
    from matchdiv.optimum.find import find_optimum
    from matchdiv.optimum.known import disjoint_bound, is_small, known_optimum
    from matchdiv.playback.timeline import Timeline
    from matchdiv.reading.load import graph_for

    graphs = {_source(timeline.config): timeline.graph for timeline in at_hand}
    timelines = []
    for config in configs:
        graph, mu = graphs.get(_source(config)) or graph_for(config), config.mu
        config.check_against(graph.vertices, graph.edges)
        column_vertices(graph)
        optimum = known_optimum(graph, mu) or (
            find_optimum(graph, mu)
            if graph.bipartite and is_small(graph, mu)
            else disjoint_bound(graph, mu)
        )
        timelines.append(Timeline.begin(config, graph, optimum))
    return timelines


class Loader:
    """What it is busy with shows in the header; ``changed`` is called when that changes."""

    def __init__(self, stepper: Stepper, changed: Callable[[], object]) -> None:
        self.activity = ""
        self._stepper, self._changed = stepper, changed
        self._searches: dict[tuple[Graph, int], tuple[DetachedSearch, asyncio.Task[None]]] = {}

    @property
    def bounding(self) -> bool:
        return bool(self._searches)

    def doing(self, activity: str) -> None:
        self.activity = activity
        self._changed()

    async def prepare(self, timelines: list[Timeline]) -> None:
        """With the stepper held, make sure that none of its chunks will have to compile."""
        from matchdiv.engines.factory import must_compile, warm_up
        from matchdiv.playback.history import warm_up_seeking

        self._seek_optima([timeline for timeline in timelines if timeline.live])
        for config in (timeline.config for timeline in timelines if timeline.live):
            if await in_background(partial(must_compile, config)):
                self.doing("compiling, once only")
            await in_background(partial(warm_up, config))
        await in_background(warm_up_seeking)

    def _seek_optima(self, timelines: list[Timeline]) -> None:
        from matchdiv.optimum.known import known_optimum
        from matchdiv.optimum.solver_process import DetachedSearch

        wanted = {(t.graph, t.config.mu) for t in timelines if not t.head.optimum_is_exact}
        for key in self._searches.keys() - wanted:
            self._searches.pop(key)[0].cancel()
        for key in wanted - self._searches.keys():
            if optimum := known_optimum(*key):
                self._adopt(key, optimum)
            else:
                search = DetachedSearch(*key)
                self._searches[key] = search, asyncio.create_task(self._await_optimum(key, search))

    async def _await_optimum(self, key: tuple[Graph, int], search: DetachedSearch) -> None:
        from matchdiv.optimum.known import remember_optimum

        await in_background(search.wait)
        if not search.cancelled:
            del self._searches[key]
            self._adopt(key, remember_optimum(*key, search.optimum))
        self._changed()

    def _adopt(self, key: tuple[Graph, int], optimum: Optimum) -> None:
        def adopt() -> None:
            for timeline in self._stepper.desk.timelines if self._stepper.desk else ():
                if (timeline.graph, timeline.config.mu) == key:
                    timeline.adopt(optimum)

        self._stepper.command(adopt)

    def close(self) -> None:
        for search, _ in list(self._searches.values()):
            search.cancel()
