"""Many runs of one setup: their runtimes, and the drift at each deficit."""

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from math import floor, inf, log2, sqrt
from statistics import fmean, quantiles, stdev
from typing import NamedTuple

from ..base.limits import MAX_SEED
from ..base.tolerance import next_above
from ..graphs.graph import Graph
from ..model.config import Config
from ..optimum.bounds.known import Optimum
from .driver import UNLIMITED, Driver

SAMPLE_RUNS = 30
SECONDS_PER_RUN = 5.0
_BINS_PER_DOUBLING = 3
_FEWEST_FOR_A_BAND, _BAND_POINTS = 5, 80
_KEPT_STEPS = 500


class Summary(NamedTuple):
    mean: float
    sd: float | None
    interval: tuple[float, float] | None  # 95%, of the mean, by Student's t


def summarise(values: Sequence[float]) -> Summary:
    from scipy.special import stdtrit

    mean = fmean(values)
    if len(values) < 2:
        return Summary(mean, None, None)
    sd = stdev(map(float, values))
    half = float(stdtrit(len(values) - 1, 0.975)) * sd / sqrt(len(values))
    return Summary(mean, sd, (max(0.0, mean - half), mean + half))


@dataclass(frozen=True)
class Sample:
    config: Config
    runtimes: tuple[int, ...] = ()  # of the runs that reached the optimum
    unfinished: int = 0
    drift: tuple[tuple[float, float], ...] = ()  # (deficit, gain per iteration)
    start_deficit: float = 0  # the largest over the runs
    problem: str = ""  # the message of an error that ended the sampling early
    # Each run's (iteration, deficit), thinned; or its diversity, if no optimum is known.
    curves: tuple[tuple[tuple[int, float], ...], ...] = ()

    @property
    def runs(self) -> int:
        return len(self.runtimes) + self.unfinished

    def band(self, is_log: bool) -> list[tuple[float, float, float]]:
        """Return (iteration, first decile, last decile) over the runs, spaced for that scale.

        It ends where nine tenths of the runs are done, or where a budget cut the first one short.
        """
        ends = sorted(curve[-1] for curve in self.curves)
        if len(ends) < _FEWEST_FOR_A_BAND:
            return []
        cut = [iteration for iteration, deficit in ends if deficit]
        last = float(min(cut, default=ends[len(ends) * 9 // 10][0]))
        shares = [step / _BAND_POINTS for step in range(_BAND_POINTS + 1)]
        times = [(last + 1) ** share - 1 if is_log else last * share for share in shares]
        band = []
        for time in times:
            values = [curve[bisect_right(curve, (time, inf)) - 1][1] for curve in self.curves]
            low, *_, high = quantiles(values, n=10, method="inclusive")
            band.append((time, low, high))
        return band


def sample_runs(
    config: Config, graph: Graph, optimum: Optimum, cancelled: Callable[[], bool]
) -> Iterator[Sample]:
    """Yield the sample so far after each run. The runs take the seeds after the setup's own."""
    sample = Sample(config)
    iterations: Counter[int] = Counter()
    gains: dict[int, float] = defaultdict(float)
    exposure: dict[int, float] = defaultdict(float)  # deficit × iterations
    may_fall = bool(config.method and config.method.has_own_step)
    seconds = min(config.time_limit or SECONDS_PER_RUN, SECONDS_PER_RUN)
    for offset in range(1, SAMPLE_RUNS + 1):
        seed = (config.seed + offset) % (MAX_SEED + 1)
        driver = Driver(
            replace(config, seed=seed, time_limit=seconds), graph, optimum, is_patient=True
        )
        engine = driver.engine
        start_deficit = max(sample.start_deficit, optimum.value - engine.diversity)
        steps = [(0, engine.diversity)]
        while not driver.status:
            if cancelled():
                return
            began, diversity = engine.iteration, engine.diversity
            # Under a user's step the diversity may fall, so each change is looked at.
            driver.advance(diversity=next_above(diversity), changes=1 if may_fall else UNLIMITED)
            if engine.diversity != diversity or driver.status:
                steps.append((engine.iteration, engine.diversity))
            if not optimum.is_known:
                continue
            deficit = optimum.value - diversity
            level = floor(log2(deficit) * _BINS_PER_DOUBLING)
            iterations[level] += engine.iteration - began
            exposure[level] += deficit * (engine.iteration - began)
            gains[level] += engine.diversity - diversity
        reached = driver.status == "optimal"
        sample = Sample(
            config,
            (*sample.runtimes, engine.iteration) if reached else sample.runtimes,
            sample.unfinished if reached else sample.unfinished + 1,
            tuple(
                (exposure[level] / spent, gains[level] / spent)
                for level, spent in sorted(iterations.items())
                if gains[level] > 0
            ),
            start_deficit,
            curves=(*sample.curves, _curve(steps, optimum)),
        )
        yield sample


def _curve(steps: list[tuple[int, float]], optimum: Optimum) -> tuple[tuple[int, float], ...]:
    """Thin a run's diversities, keeping all of its slow end, and turn them into deficits."""
    kept = steps[: -_KEPT_STEPS : 1 + len(steps) // _KEPT_STEPS] + steps[-_KEPT_STEPS:]
    return tuple((time, optimum.deficit_of(own) if optimum.is_known else own) for time, own in kept)
