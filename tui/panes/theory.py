"""What the paper says of the setup, and what our own runs say."""

from __future__ import annotations

from typing import TYPE_CHECKING

from matchdiv.base.text import amount
from matchdiv.model.config import Config
from matchdiv.model.measured import measured
from matchdiv.model.settings import DEFAULT_WITHIN
from matchdiv.model.theory import TRAP_BOUND, Theory, theory_of

from ..drawing.lines import Line, piece, width_of
from ..terminal.glyphs import shown
from ..wording import chance, roughly, significant
from .base import TextPane

if TYPE_CHECKING:
    from matchdiv.graphs.graph import Graph
    from matchdiv.markov.exact import Runtime

_LABEL = 9
_USUAL_WIDTH = 26


class TheoryPane(TextPane):
    _subject: tuple[Config, Graph, str, bool] | None = None
    _left: Runtime | None = None
    _lines_needed = 0

    def on_mount(self) -> None:
        self.set_titles("Theory")

    def show(self, config: Config, graph: Graph, is_withheld: bool = False) -> None:
        """Show the setup's theory or, if it would give a lesson's answer away, only the sizes."""
        if self._subject != (config, graph, self.app.theme, is_withheld):
            if not self._subject or self._subject[:2] != (config, graph):
                self._left = None
            self._subject = config, graph, self.app.theme, is_withheld
            self._lines_needed = len(self.content(_USUAL_WIDTH))
            self.redraw()

    def show_left(self, left: Runtime | None) -> None:
        """Show how many more iterations to expect from the population on the screen."""
        if left != self._left:
            self._left = left
            self._lines_needed = len(self.content(_USUAL_WIDTH))
            self.redraw()

    def lines_needed(self) -> int:
        return self._lines_needed

    def _fact(self, label: str, value: str) -> Line:
        return [piece(label.ljust(_LABEL), self.palette.muted), piece(value)]

    def _runtime(self, label: str, law: str, value: float | None, width: int) -> list[Line]:
        number = f"≈ {roughly(value)}" if value else ""
        if _LABEL + len(shown(f"{law} {number}")) <= width:
            return [self._fact(label, f"{law} {number}")]
        return [self._fact(label, law), self._fact("", number)]

    def _regime(self, theory: Theory, beyond: bool, width: int) -> list[Line]:
        colours = self.palette
        if not theory.regime:
            text = "The paper covers complete bipartite graphs and paths, and not this one."
            text = "The paper has no theorem for this setup." if beyond else text
            return self.wrapped(text, width, colours.muted)
        name = piece(theory.regime, colours.strong)
        line = [name, piece(f"  {theory.condition}", colours.muted)]
        return (
            [line]
            if width_of(line) <= width
            else [[name], [piece(theory.condition, colours.muted)]]
        )

    def content(self, width: int) -> list[Line]:
        if not self._subject:
            return []
        (config, graph, _, is_withheld), colours = self._subject, self.palette
        theory, fact = theory_of(config), self._fact
        sizes = [fact("edges", f"m = {graph.edges:,}"), fact("vertices", f"n = {graph.vertices:,}")]
        if is_withheld:
            text = "Hidden until the lesson's last prediction is made."
            return [*self.wrapped(text, width, colours.muted), *sizes]
        lines = self._regime(theory, bool(config.additions or graph.values), width)
        if left := self._left:
            if left.mean is None:
                lines.append(fact("expected", "∞ more"))
                lines.append(fact("chance", f"{chance(left.probability, 3)} to finish"))
            else:
                lines.append(
                    fact("expected", f"{significant(left.mean, min(6, left.digits))} more")
                )
        if values := graph.values:
            budget = values.budget(graph.best_cost, config.within or DEFAULT_WITHIN)
            lines.append(fact("best", f"{values.kind} {amount(values.number(graph.best_cost))}"))
            limit = "at most" if values.kind == "cost" else "at least"
            lines.append(fact(limit, amount(values.number(budget))))
        is_trap = config.start == "hard" and config.algorithm == "ea"
        if theory.claim:
            lines.append(fact("bound", theory.claim.bound))
        if is_trap:
            lines.append(fact("at least", TRAP_BOUND))
        elif theory.claim:
            lines += self._runtime("estimate", theory.claim.estimate, theory.estimate, width)
        if ours := measured(config):
            lines += self._runtime("measured", f"m^{ours.exponent:.1f}", ours.mean, width)
        if is_trap and config.ties == "random":
            lines += self.wrapped("✗ that bound overlooks neutral moves", width, colours.shared)
        for failure in theory.failures:
            lines += self.wrapped(f"✗ the theorem {failure}", width, colours.shared)
        if theory.claim and config.start != "paper" and not is_trap:
            lines += self.wrapped("✗ the estimate needs start paper", width, colours.shared)
        return [*lines, *sizes, fact("matched", f"ν = {graph.matching_size:,}")]
