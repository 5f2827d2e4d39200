"""Opening runs in the background: the graph, the engine and the optimum."""

from collections.abc import Callable
from functools import partial

from matchdiv.engines.factory import warm_up
from matchdiv.model.problem import Problem
from matchdiv.optimum.bounds.known import Optimum, known_optimum, remember_optimum
from matchdiv.playback.timeline import Timeline
from matchdiv.solving.solver_process import DetachedSearch

from .background import Background, in_background
from .open_runs import OpenRuns
from .opening import Opening, for_alternatives
from .starting import begin, has_capacities
from .stepper import Stepper

_NEWS_SECONDS = 0.25


class Loader:
    """Loads runs, and searches for their optima.

    ``changed`` is called when a search ends.
    """

    def __init__(
        self,
        stepper: Stepper,
        changed: Callable[[], object],
        background: Background,
    ) -> None:
        self._stepper, self._changed = stepper, changed
        self._background = background
        self._searches: dict[Problem, DetachedSearch] = {}

    @property
    def bounding(self) -> bool:
        return bool(self._searches)

    def timelines(self, opening: Opening) -> list[Timeline]:
        if opening.read:
            return opening.read(opening)
        present = self._stepper.runs
        if opening.fresh and opening.configs and has_capacities(opening.configs[0]):
            opening.solving, opening.configs = for_alternatives(opening.configs[0]), []
        return begin(opening.configs, present.timelines if present and not opening.fresh else [])

    def install(self, timelines: list[Timeline], opening: Opening) -> None:
        """Make these timelines the open runs. Call this only on the stepper's thread."""
        stepper = self._stepper
        stepper.held = True
        if stepper.runs:
            work = stepper.runs.replace(timelines, opening.undoable)
            is_mid_lesson = opening.lesson and opening.lesson[1]
            if work and not (opening.undoable or is_mid_lesson):
                self._background.warn(f"u brings back {work}.")
        else:
            stepper.runs = OpenRuns(timelines)
        stepper.runs.restore_set_aside(opening.set_aside)
        if opening.fresh:  # the curves of another subject would only set the chart's scale
            stepper.runs.restore_earlier(opening.earlier or [])

    async def prepare(self, timelines: list[Timeline]) -> None:
        """Start the searches for optima, and load the engines while the stepper is held."""
        self._seek_optima([timeline for timeline in timelines if timeline.live])
        for timeline in (timeline for timeline in timelines if timeline.live):
            await in_background(partial(warm_up, timeline.graph, timeline.config, compile_now=True))

    def _seek_optima(self, timelines: list[Timeline]) -> None:
        wanted = {
            t.problem
            for t in timelines
            if not (t.head.optimum_is_exact or t.config.has_own_measure)
        }
        for problem in self._searches.keys() - wanted:
            self._searches.pop(problem).cancel()
        for problem in wanted - self._searches.keys():
            if optimum := known_optimum(problem):
                self._adopt(problem, optimum)
            else:
                search = self._searches[problem] = DetachedSearch(problem)
                self._background.start(
                    "the search", self._await_optimum(problem, search), self._warn_of_bound
                )

    async def _await_optimum(self, problem: Problem, search: DetachedSearch) -> None:
        adopted = search.optimum
        try:
            while not await in_background(partial(search.wait, _NEWS_SECONDS)):
                if search.optimum != adopted:
                    self._adopt(problem, adopted := search.optimum)
            if not search.cancelled:
                if search.failure:
                    self._warn_of_bound(search.failure)
                else:
                    remember_optimum(problem, search.optimum)
                self._adopt(problem, search.optimum)
        finally:
            if not search.cancelled:
                self._searches.pop(problem).cancel()
            self._changed()

    def _warn_of_bound(self, cause: str) -> None:
        self._background.warn(f"The optimum is only bounded: {cause}. r tries again.")

    def _adopt(self, problem: Problem, optimum: Optimum) -> None:
        def adopt() -> None:
            for timeline in self._stepper.runs.timelines if self._stepper.runs else ():
                if timeline.problem == problem:
                    timeline.adopt(optimum)

        self._stepper.command(adopt)

    def close(self) -> None:
        for search in list(self._searches.values()):
            search.cancel()
