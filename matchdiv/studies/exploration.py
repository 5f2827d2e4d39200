"""A what-if around a setup, and its picture: a curve for one setting, or a map for two."""

from collections.abc import Sequence
from itertools import groupby
from math import inf

from ..base.errors import InputError
from ..base.text import listed
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.measures import wording_of
from ..model.theory import estimate_caveats, theory_of
from ..pictures.chart import Axis, Chart, Curve, Map
from .variations import Variation, variations
from .what_if import Quartiles, WhatIf, outcomes, quartiles, varied

_RUNS_ON_A_CURVE, _RUNS_ON_A_MAP = 100, 30
_NO_SECOND = Variation("", [""], 0, lambda *_: {})
Cell = tuple[int, int]  # (row, column)


class Exploration(WhatIf):
    """The first of the named settings runs ``across``, and any second one ``up``."""

    def __init__(self, config: Config, graph: Graph, names: Sequence[str]) -> None:
        offered = variations(config, graph)
        if lacking := [name for name in names if name not in offered]:
            raise InputError(f"this setup has no {lacking[0]} to vary, only {listed([*offered])}")
        self.across, self.up, *_ = (*(offered[name] for name in names), _NO_SECOND)
        self.is_map, self.present = len(names) > 1, (self.up.present, self.across.present)
        self._measure = wording_of(config.measure).title.lower()
        self.setups = [
            [self._cell(config, value, height) for value in self.across.values]
            for height in self.up.values
        ]
        varying = (
            f"{self.across.title} against {self.up.title}" if self.is_map else self.across.title
        )
        self.title = f"{varying}, from {graph.title}"
        named = (f"{self.up.title} {label}".strip() or self.title for label in self.up.labels)
        rows = dict(zip(named, self.setups, strict=True))
        super().__init__(self.title, rows, _RUNS_ON_A_MAP if self.is_map else _RUNS_ON_A_CURVE)

    def _cell(self, config: Config, value: object, height: object) -> Config | None:
        # Both changes are made at once, since either alone might contradict the setup.
        first = self.across.settings(config, value)
        partly = varied(config, first) or config
        return varied(config, first | self.up.settings(partly, height))

    def name_of(self, cell: Cell) -> str:
        parts = ((self.across, cell[1]), (self.up, cell[0]))
        return ", ".join(f"{own.title} {own.labels[index]}" for own, index in parts if own.title)

    def spread_at(self, cell: Cell, budget: int | None) -> Quartiles | None:
        rows = self.rows_at(*cell)
        return quartiles(outcomes(rows, budget)) if rows else None

    def unit(self, budget: int | None) -> str:
        """Return "%" if the diversities at a budget are shares of an optimum, and otherwise ""."""
        has_optimum = all(rows[0].optimum and rows[0].optimum > 0 for rows in self.rows if rows)
        return "%" if budget is not None and has_optimum else ""

    def quantity(self, budget: int | None) -> str:
        if budget is None:
            return "iterations"
        what = "% of the optimum" if self.unit(budget) else self._measure
        return f"{what} at iteration {budget:,.6g}".replace("e+0", "e").replace("e+", "e")

    @property
    def _heading(self) -> str:
        return f"{self.title} ({sum(map(len, self.rows)):,} of {self.study.runs:,} runs)"

    def picture(self, budget: int | None) -> Chart | Map:
        """Return the runtimes so far, or the diversities at a budget."""
        return self._map(budget) if self.is_map else self._chart(budget)

    def x_of(self, column: int) -> float:
        x: float = self.across.values[column] if self.across.is_numeric else column
        return x

    def _chart(self, budget: int | None) -> Chart:
        across, columns = self.across, range(len(self.across.values))
        spreads = {
            column: own for column in columns if (own := self.spread_at((0, column), budget))
        }
        known = {self.x_of(column): own for column, own in spreads.items() if own.median < inf}
        top = max((q for own in known.values() for q in own if q < inf), default=0)
        # The line breaks at a value that is over budget.
        stretches = [
            [*map(self.x_of, own)]
            for is_known, own in groupby(spreads, lambda c: spreads[c].median < inf)
            if is_known
        ]
        curves = [
            Curve(
                "median" if stretch is stretches[-1] else "",
                [(x, known[x].median) for x in stretch],
                band=[(x, known[x].low, min(known[x].high, top)) for x in stretch],
                shape="both" if across.is_numeric else "dots",
            )
            for stretch in stretches
        ]
        estimate, remarks = self._estimate() if budget is None else ([], [])
        if late := [across.labels[column] for column, own in spreads.items() if own.median == inf]:
            remarks.append(f"Over budget: {across.title} {listed(late)}.")
        is_log = budget is None and all(own.low > 0 for own in known.values())
        x = Axis(across.title, across.is_log, names=() if across.is_numeric else across.labels)
        y = Axis(f"{self.quantity(budget)}: median and quartiles", is_log)
        return Chart(self._heading, x, y, estimate + curves if curves else [], " ".join(remarks))

    def _estimate(self) -> tuple[list[Curve], list[str]]:
        """Return the paper's estimate as a guide, and a remark on where it does not apply."""
        setups = {column: own for column, own in enumerate(self.setups[0]) if own}
        estimates = {c: own for c in setups if (own := theory_of(setups[c]).estimate)}
        failing = [c for c in estimates if estimate_caveats(setups[c])]
        points = [(self.x_of(column), estimate) for column, estimate in estimates.items()]
        label = "the paper ✗" if failing else "the paper"
        curves = [Curve(label, points, None, shape="line" if self.across.is_numeric else "dots")]
        if not failing:
            return curves, []
        why = estimate_caveats(setups[failing[0]])[0]
        fitting = len(estimates) - len(failing)
        return curves, [f"✗ The paper's estimate {why}, so it applies to {fitting} of these."]

    def _map(self, budget: int | None) -> Map:
        rows, columns = range(len(self.up.values)), range(len(self.across.values))
        spreads = [[self.spread_at((row, column), budget) for column in columns] for row in rows]
        values = [[own.median if own else None for own in row] for row in spreads]
        border, remark = self._border()
        titles = self._heading, self.across.title, self.up.title, f"median {self.quantity(budget)}"
        return Map(
            *titles, self.across.labels, self.up.labels, values, budget is None, border, remark
        )

    def _border(self) -> tuple[list[int], str]:
        """Return how many cells of each row lie left of the border between big and small gap."""
        regimes = [[theory_of(own).regime if own else None for own in row] for row in self.setups]
        if not {"big gap", "small gap"} <= {regime for row in regimes for regime in row}:
            return [], ""
        left = next((row[0] for row in regimes if row[0] != row[-1] and row[0]), "big gap")
        remark = f"Left of the paper's border, the gap is {left.split()[0]}."
        return [row.count(left) for row in regimes], remark
