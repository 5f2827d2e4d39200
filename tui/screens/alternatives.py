"""The alternatives for the open graph, with their values, turns, and the proof or the gap."""

from collections.abc import Sequence
from typing import cast

from rich.style import Style
from textual.app import ComposeResult
from textual.containers import Horizontal, Vertical
from textual.screen import Screen

from matchdiv.base.text import amount
from matchdiv.records.solution_tables import columns_of
from matchdiv.solving import wording as text
from matchdiv.solving.solution import Solution

from ..drawing.lines import Line, clipped, piece, spread, width_of
from ..panes.alternatives import AlternativesPane
from ..panes.bars import KeyBar, TooSmall
from ..panes.base import Note, TextPane
from ..player.solving import Attempt
from ..wording import duration
from .host import Host

_FIRST_POLL_SECONDS = 0.05
_POLL_SECONDS = 0.5  # once there are alternatives to read
_NAMES = 200  # the most names that one paragraph lists


class Paragraphs(TextPane):
    """A pane of paragraphs, each given as its text and the name of a style in the palette."""

    paragraphs: Sequence[tuple[str, str]] = ()

    def show(self, title: str, paragraphs: Sequence[tuple[str, str]]) -> None:
        self.paragraphs = paragraphs
        self.set_titles(title)
        self.redraw()

    def content(self, width: int) -> list[Line]:
        styled = ((words, getattr(self.palette, style)) for words, style in self.paragraphs)
        return [line for words, style in styled for line in self.wrapped(words, width, style)]


class AlternativesScreen(Screen[None]):
    AUTO_FOCUS = "AlternativesPane"

    def __init__(self) -> None:
        super().__init__()
        self.status, self.table = Note(id="solve-status"), AlternativesPane()
        self.turns, self.summary = Paragraphs(id="turns"), Paragraphs(id="summary")
        self.keys = KeyBar()

    def compose(self) -> ComposeResult:
        yield self.status
        yield Vertical(self.table, Horizontal(self.summary, self.turns, id="findings-row"))
        yield self.keys
        yield TooSmall()

    def on_mount(self) -> None:
        self._timer = self.set_timer(_FIRST_POLL_SECONDS, self.repaint)

    def on_resize(self) -> None:
        self.call_after_refresh(self.repaint)

    def repaint(self) -> None:
        """Show the search's state. The previous alternatives stay until there are new ones."""
        lab = cast(Host, self.app).lab
        if not (self.is_mounted and (attempt := lab.alternatives.shown)):
            return
        # Read in the other order, a search that ends in between would lose its final answer.
        running, solution = attempt.running, attempt.solution
        self._show_status(attempt, running, solution)
        if solution:
            self.table.show(solution, attempt.config.by)
            self.turns.show("Turns", _turns(solution))
            intro = lab.alternatives.worksheets[-1].intro
            self.summary.show(text.diversity(solution), _summary(attempt, solution, intro))
        slack = ["</> slack"] if attempt.graph.values else []
        way_out = "esc back" if lab.installed else "q quit"
        stop = ["space stop"] if running else []
        self.keys.show(
            *("enter pin", "x ban", "u undo", *slack, "E export", "D measure", "m μ up"),
            *stop,
            *("+/- places", "s draw", "b rows", "X lift a ban", "r run it", way_out, "? help"),
        )
        self._timer.stop()
        if running:
            young = not solution or solution.seconds < _POLL_SECONDS
            self._timer = self.set_timer(
                _FIRST_POLL_SECONDS if young else _POLL_SECONDS, self.repaint
            )

    def _show_status(self, attempt: Attempt, running: bool, solution: Solution | None) -> None:
        colours, config, width = self.status.palette, attempt.config, self.size.width
        if running or not solution:
            state = piece("solving… " if running else "not solved ", colours.shared)
        else:
            word, colour = (
                ("proved optimal", colours.good)
                if solution.proved_optimal
                else ("best found", colours.shared)
            )
            if solution.graph.origin.ignores_numbers:
                word, colour = f"{word}, numbers ignored", colours.shared
            state = piece(f" {word} ", colour + Style(reverse=True, bold=True))
        right = [
            state,
            piece(f" {duration(solution.seconds)} " if solution and not running else ""),
        ]
        parts = [attempt.graph.title, f"μ {config.mu}"]
        parts += [
            label
            for label in config.addition_labels
            if not label.startswith(("values", "by ", "draws"))
        ]
        parts += [f"seed {config.seed}"] if config.draws else []
        name = piece(" matchdiv  ", colours.accent + colours.strong)
        title = clipped(" · ".join(parts), width - width_of([name, *right]) - 1)
        self.status.show([spread([name, piece(title)], right, width)])


def _turns(solution: Solution) -> list[tuple[str, str]]:
    groups = text.turn_groups(solution)
    return [(f"{turns}: {text.some(names, _NAMES)}", "plain") for turns, names in groups]


def _summary(
    attempt: Attempt, solution: Solution, intro: tuple[str, str] | None
) -> list[tuple[str, str]]:
    proof = text.proof(solution)
    first = " ".join([f"{proof[0].upper()}{proof[1:]}.", *text.quality(solution)])
    fewer = text.fewer(solution, with_advice=solution is attempt.final)
    paragraphs = [(first, "plain"), *([(" ".join(fewer), "shared")] if fewer else [])]
    for label, numbers in [*columns_of(solution).totals.items()][1:]:
        paragraphs.append((f"{label.capitalize()}: {', '.join(map(amount, numbers))}", "plain"))
    paragraphs += [(line, "plain") for line in text.draw(solution)]
    for label, pairs in (("Pinned", attempt.pins), ("Banned", attempt.bans)):
        if pairs:
            paragraphs.append((f"{label}: {', '.join(map('–'.join, pairs[:_NAMES]))}", "accent"))
    paragraphs += [(f"{line}.", "shared") for line in attempt.shortages]
    paragraphs += [(intro[1], "muted")] if intro and intro[1] else []
    return paragraphs + [(f"Note: {note}", "muted") for note in solution.notes]
