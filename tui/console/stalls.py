"""Explaining on standard error why a run makes no progress."""

from collections.abc import Iterator

from matchdiv.base.types import Ints
from matchdiv.graphs.graph import Graph
from matchdiv.model.config import Config
from matchdiv.model.problem import Problem
from matchdiv.playback.advice import advise
from matchdiv.running.driver import Driver, Progress

from ..player.diagnosis import diagnosis, other_ways, remedy
from ..player.moves import exchange
from ..wording import ENDINGS, of_optimum
from .output import tell
from .progress import StatusLine

STALL_SECONDS = 3.0
_MOST_WORK = 2_000_000_000  # μ² × vertices, to compare all members


def explain(graph: Graph, config: Config, population: Ints, progress: Progress) -> None:
    if not progress.optimum.is_known:  # the run is meant to end at its budget
        return
    reached = of_optimum(progress.diversity, *progress.optimum, config.measure)
    what = ENDINGS[progress.status] if progress.status else f"no gain for {STALL_SECONDS:g} s"
    lines = []
    if config.has_own_measure:
        lines.append("Try a larger budget, or --algorithm walk, which draws long exchanges.")
    elif len(population) * population.size <= _MOST_WORK:
        advice = advise(Problem.of(graph, config), population, config.ties)
        lines.append(diagnosis(advice, graph, config, population))
        if flip := advice.shortest:
            lines += [exchange(graph, flip), *other_ways(advice, config)]
        elif not progress.optimum.exact:
            lines.append("The optimum is only bounded, so this population may be optimal.")
        lines.append(remedy(advice, config))
    tell(f"seed {config.seed}: {what}, at {reached}.")
    for line in lines or ["The population is too large to examine. Try walk, or matchdiv solve."]:
        tell(f"  {line}")


class Diagnoses:
    """An explainer for a series of runs: of the first to stall, and the first to hit a budget."""

    def __init__(self, status: StatusLine, stall: bool = True, budget: bool = True) -> None:
        self.status, self._owes_stall, self._owes_budget = status, stall, budget

    def watched(self, driver: Driver) -> Iterator[None]:
        """Play the run, and yield after each chunk. The run's clock stops during a diagnosis."""
        diversity, since = driver.engine.diversity, 0.0
        while not driver.status:
            driver.advance()
            if driver.engine.diversity != diversity:
                diversity, since = driver.engine.diversity, driver.seconds
            elif self._owes_stall and not driver.status and driver.seconds - since >= STALL_SECONDS:
                self._owes_stall = False
                self._explain(
                    driver.graph, driver.config, driver.engine.population(), driver.progress
                )
            yield
        if self._owes_budget and driver.status != "optimal":
            self.at_budget(driver.graph, driver.config, driver.engine.population(), driver.progress)

    def at_budget(self, graph: Graph, config: Config, population: Ints, progress: Progress) -> None:
        if self._owes_budget:
            self._owes_budget = False
            self._explain(graph, config, population, progress)

    def _explain(self, graph: Graph, config: Config, population: Ints, progress: Progress) -> None:
        self.status.clear()
        explain(graph, config, population, progress)
