"""The analysis of a study's runs: means, and growth exponents beside the paper's."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import log
from typing import NamedTuple

import numpy as np

from ..graphs.families import Complete
from ..model.config import Config
from ..model.theory import CLAIMS, TRAP_BOUND, TRAP_EXPONENT, Claim, theory_of
from ..running.samples import Summary, summarise
from .design import Grid, Point
from .store import Results, Row
from .traces import Spread, spreads

_RESAMPLES = 2_000
_CLOSE = 0.2  # exponents that differ by at most this count as close
_TOO_WIDE = 1.0


@dataclass(frozen=True)
class PointResult:
    point: Point
    rows: list[Row]
    runtimes: list[int]  # of the runs that reached the optimum
    summary: Summary | None  # the statistics of those runtimes

    @property
    def config(self) -> Config:
        return self.point.config

    @property
    def over_budget(self) -> int:
        return len(self.rows) - len(self.runtimes)

    @property
    def share_of_optimum(self) -> float | None:
        """The mean final diversity, as a share of the optimum or its bound, if that has one."""
        if any(row.optimum is None or min(row.optimum, row.diversity) < 0 for row in self.rows):
            return None
        shares = [
            row.diversity / row.optimum if row.optimum and row.status != "optimal" else 1
            for row in self.rows
        ]
        return sum(shares) / len(shares) if shares else None

    @cached_property
    def trace(self) -> list[Spread] | None:
        """The diversity at each budget, or None if the runs were stored without it."""
        return spreads(self.rows, self.config.max_iterations)

    @property
    def unbiased(self) -> bool:
        """Whether a fit can use the point's mean: it is above 0, and no run hit a budget."""
        return bool(self.summary and self.summary.mean and not self.over_budget)

    def size(self, axis: str) -> int:
        return self.config.mu if axis == "μ" else self.rows[0].edges


class Fit(NamedTuple):
    exponent: float
    interval: tuple[float, float] | None  # 95%, by resampling the runs of each point


@dataclass(frozen=True)
class Series:
    grid: str
    axis: str  # "m" or "μ"
    label: str
    points: list[PointResult]  # only the unbiased points, sorted by size
    left_out: int
    regime: str | None
    fit: Fit | None

    @property
    def algorithm(self) -> str:
        return self.points[0].config.algorithm

    @property
    def claim(self) -> Claim | None:
        return CLAIMS.get((self.regime or "", self.algorithm))

    @property
    def is_trap(self) -> bool:
        return (self.points[0].config.start, self.algorithm, self.axis) == ("hard", "ea", "m")

    @property
    def estimate(self) -> float | None:
        """The exponent that the paper estimates, if the runs begin at the paper's start."""
        if not self.claim or self.points[0].config.start != "paper":
            return None
        return 1 if self.axis == "μ" else self.claim.estimate_m

    @property
    def bound(self) -> float | None:
        if not self.claim:
            return None
        return self.claim.bound_mu if self.axis == "μ" else self.claim.bound_m

    @property
    def failures(self) -> list[str]:
        """The hypotheses of the paper's bound and estimate that fail at some point."""
        theories = [theory_of(point.config) for point in self.points] if self.claim else []
        failed = [failure for theory in theories for failure in theory.hypotheses]
        failed += [f"needs the {self.regime}" for own in theories if own.regime != self.regime]
        return list(dict.fromkeys(failed))

    @property
    def verdict(self) -> str:
        caveat = f"; but the theorem {', '.join(self.failures)}" if self.failures else ""
        return self._against_the_paper() + caveat

    def _against_the_paper(self) -> str:
        if not self.fit:
            return "too few finished points to fit"
        if not self.fit.interval or self.fit.interval[1] - self.fit.interval[0] > _TOO_WIDE:
            return "too uncertain to judge"
        low, high = self.fit.interval
        findings = []
        if self.is_trap:
            side = "grows slower than" if high < TRAP_EXPONENT else "fits"
            findings.append(f"{side} the lower bound {TRAP_BOUND}")
        if (estimate := self.estimate) is not None:
            if low <= estimate <= high:
                findings.append("agrees with the estimate")
            elif abs(self.fit.exponent - estimate) <= _CLOSE:
                findings.append("close to the estimate")
            else:
                findings.append(f"grows {'slower' if high < estimate else 'faster'} than estimated")
        if self.bound is not None:
            degree = "a little " if low <= self.bound + _CLOSE else ""
            steeper = f"{degree}steeper than the bound at these sizes"
            # A logarithm in the bound adds its own slope.
            slack = (
                1 / log(self.points[0].size("m") + 2)
                if self.axis == "m" and self.claim and "log" in self.claim.bound
                else 0
            )
            findings.append(steeper if low > self.bound + slack else "within the bound")
        return "; ".join(findings) or "the paper makes no claim"


class Findings(NamedTuple):
    results: Results
    points: list[PointResult]
    series: list[Series]


def analyse(results: Results, bootstrap: bool = True) -> Findings:
    by_point = defaultdict(list)
    for row in results.rows:
        by_point[row.point].append(row)
    points = []
    for index, point in enumerate(results.study.points):
        runtimes = [row.iterations for row in by_point[index] if row.status == "optimal"]
        summary = summarise(runtimes) if runtimes else None
        points.append(PointResult(point, by_point[index], runtimes, summary))
    series = [s for grid in results.study.grids for s in _series(grid, points, bootstrap)]
    return Findings(results, points, series)


def variant(config: Config, with_problem: bool = True) -> str:
    """Name the settings that are not at their defaults, each after a comma."""
    plain, named = Config(), {"start": config.start_name, "ties": config.ties, "rate": config.rate}
    parts = [f"{key} {value}" for key, value in named.items() if value != getattr(plain, key)]
    parts += config.problem_labels if with_problem else []
    return "".join(f", {part}" for part in parts)


def _shape(config: Config) -> str | None:
    """Name what the instances of one curve have in common, for a grid without a template."""
    family = config.family
    if isinstance(family, Complete):
        return f"complete, gap {abs(family.left - family.right)}"
    return family.spec.partition(":")[0] if family else None


def _series(grid: Grid, points: list[PointResult], bootstrap: bool) -> Iterator[Series]:
    groups: dict[tuple[str, str, str], list[PointResult]] = defaultdict(list)
    for index, template in grid.entries:
        result = points[index]
        config, unusual = result.config, variant(result.config)
        if shape := template or _shape(config):
            groups["m", f"{shape}, μ {config.mu}{unusual}", config.algorithm].append(result)
        groups["μ", f"{result.point.label}{unusual}", config.algorithm].append(result)
    longest = max(map(len, groups.values()))
    for (axis, label, _), group in groups.items():
        usable = sorted((p for p in group if p.unbiased), key=lambda p: p.size(axis))
        # Two sizes make a curve only if nothing else in the grid varies more.
        if usable and len(group) >= max(2, min(3, longest)):
            regimes = Counter(theory_of(p.config).regime for p in usable)
            fit = fit_exponent(usable, axis, _RESAMPLES if bootstrap else 0)
            left_out = len(group) - len(usable)
            yield Series(
                grid.name, axis, label, usable, left_out, regimes.most_common(1)[0][0], fit
            )


def fit_exponent(points: list[PointResult], axis: str, resamples: int) -> Fit | None:
    """Fit the slope of log mean runtime against log size, by least squares."""
    x = np.log([point.size(axis) for point in points])
    if np.ptp(x) == 0:
        return None
    weights = (x - x.mean()) / ((x - x.mean()) ** 2).sum()
    samples = [np.array(point.runtimes, dtype=float) for point in points]
    exponent = float(weights @ np.log([sample.mean() for sample in samples]))
    if not resamples or min(map(len, samples)) < 2:
        return Fit(exponent, None)
    rng = np.random.default_rng(0)
    means = [
        [rng.choice(s, (resamples // 20, len(s))).mean(axis=1) for _ in range(20)] for s in samples
    ]
    slopes = weights @ np.log(np.maximum(1, np.reshape(means, (len(samples), -1))))
    low, high = np.percentile(slopes, [2.5, 97.5])
    return Fit(exponent, (float(low), float(high)))
