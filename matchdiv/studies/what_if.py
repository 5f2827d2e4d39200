"""A what-if: a study in memory that varies one or two settings, and what its runs say so far."""

from contextlib import suppress
from math import inf
from pathlib import Path
from typing import Any, NamedTuple

import tomli_w

from ..base.errors import InputError
from ..base.files import write_text
from ..model.config import Config
from .comparisons import LEVEL, rank_test
from .design import GRID_KEYS, STUDY_VERSION, study_from
from .store import Row, open_store
from .traces import budgets_below, diversities_at
from .turns import Turns

SECONDS_PER_RUN = 0.25
DESIGN_FILE = "study.toml"


class Quartiles(NamedTuple):
    low: float
    median: float
    high: float


class WhatIf(Turns):
    """``cells`` has each cell's point by [row][column], or None where the setup is impossible."""

    def __init__(self, title: str, setups: dict[str, list[Config | None]], runs: int) -> None:
        """``setups`` has named rows. Within a row, the setups differ in one setting."""
        self._table = _design(title, setups, runs)
        super().__init__(study_from(self._table, Path.cwd() / DESIGN_FILE))
        possible = dict.fromkeys(config for row in setups.values() for config in row if config)
        point_of = dict(zip(possible, range(len(self.rows)), strict=True))
        self.cells = [[point_of[own] if own else None for own in row] for row in setups.values()]

    def rows_at(self, row: int, column: int) -> list[Row]:
        point = self.cells[row][column]
        return [] if point is None else self.rows[point].copy()

    def save(self, folder: Path) -> None:
        """Write the runs so far as a study's folder, with the design that continues it."""
        with open_store(folder, self.study) as store:
            stored = {row[:2] for row in store.rows}
            store.add(row for rows in self.rows for row in rows.copy() if row[:2] not in stored)
        write_text(folder / DESIGN_FILE, tomli_w.dumps({"version": STUDY_VERSION} | self._table))

    def common_budget(self) -> int:
        """Return the largest round budget at which the diversity of every run is known."""
        rows = [row for own in self.rows for row in own.copy()]
        cut = [row.iterations for row in rows if row.status != "optimal"]
        finished = sorted(row.iterations for row in rows)[len(rows) // 2 :][:1]
        return max(budgets_below(min(cut or finished, default=1) + 1), default=1)

    @property
    def is_mostly_over_budget(self) -> bool:
        medians = [quartiles(outcomes(rows.copy())).median for rows in self.rows if rows]
        return 2 * medians.count(inf) > len(medians)


def _design(title: str, setups: dict[str, list[Config | None]], runs: int) -> dict[str, Any]:
    """Return a study's table, with the shared settings at its top and a grid for each row."""
    rows = {name: [_settings(own) for own in row if own] for name, row in setups.items()}
    every = [settings for row in rows.values() for settings in row]
    shared = {k: v for k, v in every[0].items() if all(own.get(k) == v for own in every)}
    grids = [
        {"name": name}
        | {key: list(dict.fromkeys(own[key] for own in row)) for key in row[0] if key not in shared}
        for name, row in rows.items()
        if row
    ]
    return {"title": title, "runs": runs, **shared, "time_limit": SECONDS_PER_RUN, "grid": grids}


def _settings(config: Config) -> dict[str, Any]:
    settings = config.anchored(Path.cwd()).settings()
    return {key: value for key, value in settings.items() if key in GRID_KEYS and value is not None}


def varied(config: Config, settings: dict[str, Any]) -> Config | None:
    """Return the setup with these settings, or None if they contradict it."""
    with suppress(InputError):
        return config.updated(settings)
    return None


def outcomes(rows: list[Row], budget: int | None = None) -> list[float]:
    """Return each run's runtime, infinite if it did not finish, or its diversity at a budget.

    That diversity is in per cent of the optimum, if there is one above 0.
    """
    if budget is None:
        return [row.iterations if row.status == "optimal" else inf for row in rows]
    reached = ((diversities_at(row, [budget])[0], row.optimum or 0) for row in rows)
    return [100 * value / optimum if optimum > 0 else value for value, optimum in reached]


def quartiles(values: list[float]) -> Quartiles:
    """Return three of the values themselves, so that infinite ones do no harm."""
    ordered, last = sorted(values), len(values) - 1
    return Quartiles(*(ordered[round(last * share)] for share in (0.25, 0.5, 0.75)))


def differ_clearly(first: list[float], second: list[float]) -> bool:
    """Tell whether a two-sided Mann–Whitney test tells two samples apart."""
    return rank_test(first, second)[0] < LEVEL
