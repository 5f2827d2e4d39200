"""Rank tests between the points of a study that differ in one setting of the algorithm."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations
from math import inf
from typing import NamedTuple

import numpy as np

from ..base.tolerance import are_tied
from .analysis import PointResult
from .store import Row

# Other settings change the problem, so that the deficits of two points could not be compared.
COMPARED = ("algorithm", "rate", "ties", "start")
LEVEL = 0.05


class Comparison(NamedTuple):
    """A two-sided Mann–Whitney test. Its figures are None if a time limit hides the ranks."""

    setting: str
    first: PointResult
    second: PointResult
    p_value: float | None = None
    effect_size: float | None = None  # the share of pairs of runs that the first wins; ties half
    p_holm: float | None = None  # corrected for all the tests of the study

    @property
    def better(self) -> PointResult | None:
        """The better point, if the corrected test finds a difference."""
        if self.p_holm is None or self.effect_size is None or self.p_holm >= LEVEL:
            return None
        return self.first if self.effect_size > 0.5 else self.second


def compare(points: list[PointResult]) -> list[Comparison]:
    tests = [_tested(setting, *pair) for setting in COMPARED for pair in _pairs(points, setting)]
    corrected = iter(holm([test.p_value for test in tests if test.p_value is not None]))
    return [t if t.p_value is None else t._replace(p_holm=next(corrected)) for t in tests]


def holm(p_values: list[float]) -> list[float]:
    """Return the p-values after Holm's step-down correction, in their given order."""
    order, corrected = np.argsort(p_values, kind="stable"), np.empty(len(p_values))
    scaled = np.array(p_values)[order] * np.arange(len(p_values), 0, -1)
    corrected[order] = np.minimum(1, np.maximum.accumulate(scaled))
    return [float(p_value) for p_value in corrected]


def _pairs(points: list[PointResult], setting: str) -> Iterator[tuple[PointResult, PointResult]]:
    ignored = (setting, "plugin_digest")  # the digest goes with the algorithm
    groups: dict[Hashable, list[PointResult]] = defaultdict(list)
    for point in (point for point in points if point.rows):
        settings = point.config.settings().items()
        groups[tuple(item for item in settings if item[0] not in ignored)].append(point)
    return (pair for group in groups.values() for pair in combinations(group, 2))


def rank_test(first: Sequence[float], second: Sequence[float]) -> tuple[float, float]:
    """Return Mann and Whitney's two-sided p, and the share of pairs in which the first is less."""
    from scipy.stats import mannwhitneyu

    test = mannwhitneyu(np.array(second, dtype=float), np.array(first, dtype=float))
    return float(np.nan_to_num(test.pvalue, nan=1)), float(test.statistic) / (
        len(first) * len(second)
    )


def _tested(setting: str, first: PointResult, second: PointResult) -> Comparison:
    rows = first.rows + second.rows
    if any(row.status == "time-limit" for row in rows):
        return Comparison(setting, first, second)
    ranks, count = _ranks(rows), len(first.rows)
    return Comparison(setting, first, second, *rank_test(ranks[:count], ranks[count:]))


def _ranks(rows: list[Row]) -> list[int]:
    """Rank runs from the best, by final deficit and then by iterations. Equal runs tie."""
    level_of, level = {}, inf
    for diversity in sorted({row.diversity for row in rows}, reverse=True):
        level_of[diversity] = level = level if are_tied(diversity, level) else diversity
    keys = [(-level_of[row.diversity], row.iterations) for row in rows]
    rank_of = {key: rank for rank, key in enumerate(sorted(set(keys)))}
    return [rank_of[key] for key in keys]
