"""The public interface to runs: ``run``, ``Run`` and ``Result``."""

from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Any

from ..base.arrays import least_distance
from ..base.errors import InputError
from ..base.tolerance import next_above
from ..base.types import Ints
from ..graphs.graph import Graph, NamedMatching
from ..model.config import Config
from ..model.problem import Problem
from ..model.valuation import Valuation, Valued
from ..reading.load import graph_for
from ..reading.setups import setup_of
from .driver import Driver, Progress, Status


@dataclass(frozen=True)
class Result(Valued):
    """The outcome of a run, as ``run``, ``Run.finish`` and ``Run.result`` return it.

    Attributes
    ----------
    config : Config
        The run's setup.
    iterations : int
        The number of iterations so far. If the status is ``"optimal"``, it is the runtime.
    diversity : int or float
        The population's diversity, under the run's measure. A measure of your own gives floats.
    optimum : int, float or None
        The greatest diversity that a population can have, or an upper bound on it. It is None
        only for a measure of your own whose optimum is unknown.
    optimum_is_exact : bool
        False if ``optimum`` is only an upper bound, which a run may never reach.
    status : {"optimal", "max-iterations", "time-limit", "stopped"}
        Why the run ended, or ``"stopped"`` if it had not ended yet.
    seconds : float
        The time spent in the engine.
    population : list of list of (str, str)
        The μ members, each as a list of pairs of names.
    measure : str
        The name of the measure, such as ``"sum"`` or ``"min"``.
    min_distance : int
        The distance between the two closest members.
    best_value, threshold : float or None
        The best value of any maximum matching, and the worst that a member may have. Both are
        None without costs or scores.
    values : list of float or None
        Each member's value, or None without costs or scores.
    forks : list of dict
        The forks and edits by hand that the run went through in the lab. The list is empty for a
        pure run, which its setup and seed reproduce. Each entry has the ``iteration``, the count
        of changes by then as ``change``, and a ``kind``. A ``"fork"`` also has the ``settings``
        that it changed, and an ``"edit"`` has the member's ``row``, counted from 0.

    Examples
    --------
    >>> from matchdiv import run
    >>> result = run("path:6", algorithm="2p", mu=3, seed=1)
    >>> result.status, result.diversity, result.min_distance
    ('optimal', 12, 2)
    >>> result.population[0]
    [('v0', 'v1'), ('v2', 'v3'), ('v4', 'v5')]
    >>> result.record()["iterations"]
    16
    """

    config: Config
    iterations: int
    diversity: float
    optimum: float | None
    optimum_is_exact: bool
    status: Status
    seconds: float
    _graph: Graph = field(repr=False, compare=False)
    _mates: Ints = field(repr=False, compare=False)
    forks: list[dict[str, Any]] = field(default_factory=list, repr=False, hash=False)

    @cached_property
    def population(self) -> list[NamedMatching]:
        """The μ members, each as a list of pairs of names."""
        return [self._graph.named(mate) for mate in self._mates]

    @property
    def measure(self) -> str:
        """The name of the measure that ``diversity`` and ``optimum`` are in."""
        return self.config.measure

    @cached_property
    def min_distance(self) -> int:
        """The distance between the two closest members: 0 if there are twins, or if μ is 1."""
        return least_distance(self._mates)

    @cached_property
    def _valuation(self) -> Valuation:
        costs = map(self._graph.cost_of, self._mates)
        return Valuation.of(Problem.of(self._graph, self.config), costs)

    def record(self, population: bool = False) -> dict[str, Any]:
        """Return the dict that ``matchdiv run --json`` prints; ``population`` adds the members."""
        config = self.config
        record = {
            "instance": config.instance,
            "algorithm": config.algorithm,
            "mu": config.mu,
            "seed": config.seed,
            "rate": config.rate,
            "ties": config.ties,
            "start": config.start,
            "iterations": self.iterations,
            "diversity": self.diversity,
            "optimum": self.optimum,
            "optimum_is_exact": self.optimum_is_exact,
            "status": self.status,
            "seconds": round(self.seconds, 6),
            "measure": self.measure,
            "min_distance": self.min_distance,
            **self._valuation.record(),
            "forks": self.forks,
        }
        return record | {"population": self.population} if population else record


def result_at(config: Config, progress: Progress, graph: Graph, mates: Ints) -> Result:
    iterations, diversity, optimum, status, seconds = progress
    exact, status = progress.optimum_is_exact, status or "stopped"
    return Result(
        config, iterations, diversity, optimum.stated, exact, status, seconds, graph, mates
    )


class Run:
    """A run that you step through. The seed fixes the run, however it is stepped.

    Once the run has ended, at the optimum or at a limit, stepping does nothing.

    Parameters
    ----------
    config : Config
        The setup.
    graph : Graph, optional
        A graph from ``load_graph``, to use in place of ``config.instance``.

    Attributes
    ----------
    config : Config
        The setup.
    graph : Graph
        The graph that the run is on, after pins and bans.
    iteration, diversity, deficit, optimum, optimum_is_exact, population, status
        The present state of the run. Each is a property with its own help.

    Raises
    ------
    InputError
        If the graph cannot be read or does not fit the setup, or if the setup has capacities or
        a history.

    Examples
    --------
    >>> from matchdiv import Config, Run
    >>> run = Run(Config("path:6", algorithm="2p", mu=3, seed=1))
    >>> run.iteration, run.deficit, run.status
    (0, 12, None)
    >>> run.next_gain()
    >>> run.diversity
    2
    >>> run.finish().iterations
    16
    """

    def __init__(self, config: Config, graph: Graph | None = None) -> None:
        self.config = config
        self.graph = graph_for(config, graph)
        self._driver = Driver(config, self.graph)

    @property
    def status(self) -> Status | None:
        """Why the run ended ("optimal", "max-iterations" or "time-limit"), or None until then."""
        return self._driver.status

    @property
    def iteration(self) -> int:
        """The number of iterations so far, including those that changed nothing."""
        return self._driver.engine.iteration

    @property
    def diversity(self) -> float:
        """The present population's diversity, under the run's measure."""
        return self._driver.engine.diversity

    @property
    def optimum(self) -> float | None:
        """The greatest diversity that a population can have, a bound on it, or None if unknown."""
        return self._driver.optimum.stated

    @property
    def optimum_is_exact(self) -> bool:
        """True if ``optimum`` is known to be attainable, and False while it is only a bound."""
        return self._driver.progress.optimum_is_exact

    @property
    def deficit(self) -> float | None:
        """The optimum minus the diversity, or None without an optimum. The run ends at 0."""
        optimum = self._driver.optimum
        return optimum.deficit_of(self.diversity) if optimum.is_known else None

    @property
    def population(self) -> list[NamedMatching]:
        """The present μ members, each as a list of pairs of names."""
        return [self.graph.named(mate) for mate in self._driver.engine.population()]

    def step(self, iterations: int = 1) -> None:
        """Play that many iterations, or fewer if the run ends first."""
        goal = self.iteration + iterations
        while not self.status and self.iteration < goal:
            self._driver.advance(iteration=goal)

    def next_change(self) -> None:
        """Play until an offspring changes the population, or the run ends."""
        changes = self._driver.engine.changes
        while not self.status and self._driver.engine.changes == changes:
            self._driver.advance(changes=1)

    def next_gain(self) -> None:
        """Play until the diversity rises, or the run ends."""
        self._driver.reach(next_above(self.diversity))

    def finish(self) -> Result:
        """Play until the optimum or a limit is reached, and return the ``Result``."""
        if self.optimum is None and self.config.max_iterations is self.config.time_limit is None:
            cause = f"no optimum is known for the measure {self.config.measure!r}"
            raise InputError(f"{cause}, so the run needs a budget", "max_iterations")
        self._driver.reach(inf)
        return self.result()

    def result(self) -> Result:
        """Return the ``Result`` so far. Its status is "stopped" if the run has not ended."""
        return result_of(self._driver)


def result_of(driver: Driver) -> Result:
    return result_at(driver.config, driver.progress, driver.graph, driver.engine.population())


def run(instance: object, **settings: Any) -> Result:
    """Run an evolutionary algorithm until it reaches the optimum or a limit.

    Parameters
    ----------
    instance : str, path, Graph or other graph
        A family such as ``"complete:12x10"``, a file, or anything else that ``load_graph`` takes.
    **settings
        Any other parameters of ``Config``, such as ``algorithm``, ``mu``, ``seed`` and
        ``max_iterations``. The time limit is 60 seconds, unless ``time_limit`` says otherwise.

    Returns
    -------
    Result
        The last population, the number of iterations, and why the run ended. Reaching a limit is
        no error.

    Raises
    ------
    InputError
        If a setting is unknown or wrong, or the graph cannot be read. A run also refuses
        capacities and a history.

    See Also
    --------
    Run : Step through a run.
    solve : Find the most diverse matchings directly, without evolution.

    Examples
    --------
    >>> from matchdiv import run
    >>> result = run("path:6", algorithm="2p", mu=3, seed=1)
    >>> result.status, result.iterations, result.diversity
    ('optimal', 16, 12)
    >>> run("path:6", algorithm="2p", mu=3, seed=1, max_iterations=5).status
    'max-iterations'
    """
    return Run(*setup_of(instance, settings)).finish()
