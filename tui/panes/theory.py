"""What the paper says of the setup."""

from __future__ import annotations

from typing import TYPE_CHECKING

from matchdiv.model.config import DEFAULT_WITHIN, Config
from matchdiv.model.theory import TRAP_BOUND, theory_of

from ..drawing.lines import Line, piece, width_of
from ..wording import amount, rounded
from .base import TextPane

if TYPE_CHECKING:
    from matchdiv.graphs.graph import Graph

_LABEL = 9


class TheoryPane(TextPane):
    _subject: tuple[Config, Graph, tuple[str, str] | None, str] | None = None

    def on_mount(self) -> None:
        self.set_titles("Theory")

    def show(self, config: Config, graph: Graph, intro: tuple[str, str] | None) -> None:
        if self._subject != (config, graph, intro, self.app.theme):
            self._subject = config, graph, intro, self.app.theme
            self.redraw()

    def content(self, width: int) -> list[Line]:
        if not self._subject:
            return []
        (config, graph, intro, _), colours = self._subject, self.palette
        theory = theory_of(config)

        def fact(label: str, value: str) -> Line:
            return [piece(label.ljust(_LABEL), colours.muted), piece(value)]

        if theory.regime:
            lines = [
                [
                    piece(theory.regime, colours.strong),
                    piece(f"  {theory.condition}", colours.muted),
                ]
            ]
            if width_of(lines[0]) > width:
                lines = [lines[0][:1], [piece(theory.condition, colours.muted)]]
        else:
            text = "The paper covers complete bipartite graphs and paths, and not this one."
            if config.additions or graph.values:
                text = "The paper has no theorem for this setup."
            lines = self.wrapped(text, width, colours.muted)
        if values := graph.values:
            budget = values.budget(graph.best_cost, config.within or DEFAULT_WITHIN)
            lines.append(fact("best", f"{values.kind} {amount(values.number(graph.best_cost))}"))
            limit = "at most" if values.kind == "cost" else "at least"
            lines.append(fact(limit, amount(values.number(budget))))
        if theory.claim and theory.estimate:
            lines.append(fact("bound", theory.claim.bound))
            lines.append(fact("estimate", theory.claim.estimate))
            lines.append(fact("", f"≈ {rounded(theory.estimate)}"))
        if config.start == "hard" and config.algorithm == "ea":
            lines.append(fact("at least", TRAP_BOUND))
            if config.ties == "random":
                lines += self.wrapped("✗ that bound overlooks neutral moves", width, colours.shared)
        for failure in theory.failures:
            lines += self.wrapped(f"✗ the theorem {failure}", width, colours.shared)
        lines += [
            *[[]] * (len(lines) + 4 <= self.size.height),
            fact("edges", f"m = {graph.edges:,}"),
            fact("vertices", f"n = {graph.vertices:,}"),
            fact("matched", f"ν = {graph.matching_size:,}"),
        ]
        if intro:
            title, advice = intro
            more = [[], *self.wrapped(title, width, colours.strong)]
            more += self.wrapped(advice, width, colours.muted)
            lines += more * (len(lines) + len(more) <= self.size.height)
        return lines
