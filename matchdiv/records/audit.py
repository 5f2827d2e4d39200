"""Checking a recorded run against the definitions, with none of the engines' code."""

import numpy as np

from ..base.arrays import distances_to, distinct_rows, hamming_matrix
from ..base.errors import InputError
from ..base.tolerance import are_tied, least_tied
from ..base.types import Ints
from ..engines.changes import NEW, PLACE, Change, Kind
from ..model.algorithms import BUILT_IN
from ..model.config import Config
from ..model.measures.measure import DistanceMeasure
from ..playback.timeline import Timeline
from ..solving.find import find_optimum


def _require(condition: object, problem: str) -> None:
    if not condition:
        raise InputError(problem)


class _Auditor:
    def __init__(self, timeline: Timeline) -> None:
        self.graph, self.problem = timeline.graph, timeline.problem
        self.population = timeline.history.start.copy()
        self.distance = hamming_matrix(self.population)
        self.diversity = timeline.history.start_diversity
        self.can_measure = not timeline.config.has_own_measure or bool(timeline.config.own_function)
        self.latest_offspring = 0
        self._require_matchings(self.population)

    def _require_matchings(self, rows: Ints) -> None:
        _require(all(map(self.graph.is_maximum_matching, rows)), "a member is no maximum matching")
        if self.graph.values:
            _require(all(map(self.problem.admits, rows)), "a member misses the threshold")

    def play(self, change: Change, config: Config) -> None:
        if change.kind == Kind.TRADE:
            self._play_trade(change, config)
        elif change.kind == Kind.STEP:
            self._play_step(change, config)
        elif change.row < 0:
            self._play_several(change)
        else:
            self._play_one(change, config)
        self.diversity = change.diversity
        self.check_diversity()

    def check_diversity(self) -> None:
        measure = self.problem.measure
        if isinstance(measure, DistanceMeasure):
            true: float = int(measure.of_distances(self.distance))
        else:
            true = measure.of_mates(self.population) if self.can_measure else self.diversity
        _require(are_tied(true, self.diversity), f"D is {true}, not {self.diversity}")

    def _play_step(self, change: Change, config: Config) -> None:
        is_own = config.method.has_own_step if config.method else True
        _require(is_own, f"any members changed, which {config.algorithm} does not allow")
        self._require_new_iteration(change)
        self.population.reshape(-1)[change.cells[:, PLACE]] = change.cells[:, NEW]
        self._require_matchings(
            self.population[np.unique(change.cells[:, PLACE] // self.graph.vertices)]
        )
        self.distance = hamming_matrix(self.population)

    def _play_several(self, change: Change) -> None:
        _require(change.kind in (Kind.CLONES, Kind.GAP), "it names no member")
        before = set(map(np.ndarray.tobytes, self.population))
        self.population.reshape(-1)[change.cells[:, PLACE]] = change.cells[:, NEW]
        if change.kind == Kind.GAP:
            self._require_matchings(distinct_rows(self.population))
        else:
            after = set(map(np.ndarray.tobytes, self.population))
            _require(before == after, "clones changed the set of members")
        self.distance = hamming_matrix(self.population)

    def _play_trade(self, change: Change, config: Config) -> None:
        rows, pair = change.cells[:, PLACE] // self.graph.vertices, [change.row, change.parent]
        built_in = BUILT_IN.get(config.algorithm)
        _require(built_in and built_in.parents == 2, "two members changed, and not under trade")
        _require(np.isin(rows, pair).all(), "it changes another member than it names")
        _require(change.diversity >= least_tied(self.diversity), "a trade made the diversity fall")
        self._require_new_iteration(change)
        self.population.reshape(-1)[change.cells[:, PLACE]] = change.cells[:, NEW]
        self._require_matchings(self.population[pair])
        self.distance = hamming_matrix(self.population)

    def _require_new_iteration(self, change: Change) -> None:
        _require(change.iteration > self.latest_offspring, "two offspring in one iteration")
        self.latest_offspring = change.iteration

    def _play_one(self, change: Change, config: Config) -> None:
        rows, vertices = divmod(change.cells[:, PLACE], self.graph.vertices)
        _require((rows == change.row).all(), "it changes another member than it names")
        offspring = self.population[change.row].copy()
        offspring[vertices] = change.cells[:, NEW]
        self._require_matchings(offspring[None])
        distance = distances_to(self.population, offspring)
        if change.kind != Kind.EDIT:
            self._require_new_iteration(change)
            self._check_survival(offspring, distance, change.row, config)
        self.population[change.row] = offspring
        distance[change.row] = 0
        self.distance[change.row] = self.distance[:, change.row] = distance

    def _check_survival(
        self, offspring: Ints, distance: Ints, removed: int, config: Config
    ) -> None:
        if not self.can_measure:
            return
        if isinstance(measure := self.problem.measure, DistanceMeasure):
            pool = np.zeros((len(distance) + 1,) * 2, dtype=np.int64)
            pool[:-1, :-1], pool[-1, :-1], pool[:-1, -1] = self.distance, distance, distance
            least = measure.may_leave(pool)
        else:
            least = np.array(measure.losses(np.vstack((self.population, offspring)))) == 0
        _require(least[removed], "the member removed was not of least contribution")
        _require(config.ties != "keep" or not least[-1], "a tied offspring stayed under ties keep")


def audit(timeline: Timeline) -> None:
    """Raise ``InputError`` at the first step that the definitions do not allow."""
    history, head = timeline.history, timeline.head
    place = "the start"
    try:
        auditor = _Auditor(timeline)
        auditor.check_diversity()
        for position, change in enumerate(history):
            number = history.number_at(position)
            place = f"change {number + 1:,} (iteration {change.iteration:,})"
            went_on = head.optimum.deficit_of(auditor.diversity) or change.kind == Kind.EDIT
            _require(went_on, "the run went on past its optimum")
            auditor.play(change, [leg for leg in timeline.legs if leg.change <= number][-1].config)
        place = "the end"
        _require(are_tied(auditor.diversity, head.diversity), f"D is {auditor.diversity}")
        _check_ending(timeline, auditor.can_measure)
    except InputError as error:
        raise InputError(f"the replay breaks the definitions at {place}: {error}") from None


def _check_ending(timeline: Timeline, can_measure: bool) -> None:
    head, config, history = timeline.head, timeline.config, timeline.history
    reached = not head.optimum.deficit_of(head.diversity)
    _require(reached == (head.status == "optimal"), f"the status {head.status!r} does not fit D")
    _require(least_tied(head.diversity) <= head.optimum.value, "D is above the optimum")
    if reached:
        last = history.iteration_at(history.length)
        _require(last == head.iteration, f"the optimum came at iteration {last:,}")
    if head.optimum_is_exact and can_measure:
        value, exact = find_optimum(timeline.problem, config.time_limit)
        fits = are_tied(head.optimum.value, value) if exact else head.optimum.value <= value
        _require(fits, f"the optimum is {'' if exact else 'at most '}{value:,}")
