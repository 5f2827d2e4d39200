"""The top line, the key hints, and the notice for a window that is too small."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple

from rich.style import Style
from textual import events

from ..drawing.lines import Line, clipped, piece, spread, width_of
from ..player.lab import Lab
from ..player.snapshot import Frame
from ..wording import ENDINGS, fitted, headline
from .base import Pane

SMALLEST = (70, 20)
_KEY_NAMES = {"esc": "escape", "+/-": "plus", "?": "question_mark", ":": "colon", "/": "slash"}
_KEY_NAMES |= {"</>": "greater_than_sign", "*": "asterisk", ".": "full_stop"}


class Header(Pane):
    _lab: Lab | None = None
    _frame: Frame | None = None

    def show(self, lab: Lab, frame: Frame | None) -> None:
        self._lab, self._frame = lab, frame
        self.redraw()

    def _state(self, lab: Lab, frame: Frame | None) -> Line:
        colours, stepper = self.palette, lab.stepper
        if lab.activity or not frame:
            return [piece(f"{lab.activity or 'loading'}…", colours.shared)]
        if lab.is_about_to_play:
            return [
                piece("starts in a moment", colours.accent),
                piece(" or at a key", colours.muted),
            ]
        pace = "flat out" if stepper.speed == inf else f"{stepper.speed:,g}/s"
        if stepper.playing and (stepper.backwards or not all(s.at_end for s in frame.snapshots)):
            word = "rewinding" if stepper.backwards else "playing"
            return [piece(word, colours.accent), piece(f" {pace}", colours.muted)]
        if all(snapshot.at_end for snapshot in frame.snapshots):
            status = max((s.status or "stopped" for s in frame.snapshots), key="optimal".__ne__)
            colour = colours.good if status == "optimal" else colours.shared
            return [piece(f" {ENDINGS[status]} ", colour + Style(reverse=True, bold=True))]
        word = "searching" if stepper.searching else "paused"
        return [piece(word, colours.shared), piece(f" {pace}", colours.muted)]

    def draw(self, width: int, height: int) -> list[Line]:
        colours, lab, frame = self.palette, self._lab, self._frame
        name = [piece(" matchdiv  ", colours.accent + colours.strong)]
        if not lab:
            return [name]
        right, parts, mark = self._state(lab, frame), [], ""
        if frame:
            if kinds := sorted({f"{fork['kind']}ed" for fork in frame.main.forks}, reverse=True):
                mark = f" · {', '.join(kinds)}"
            iteration = max(snapshot.iteration for snapshot in frame.snapshots)
            right += [piece("  iteration ", colours.muted)]
            right += [piece(f"{fitted(iteration, width - 52 - len(mark))} ", colours.strong)]
            parts = headline(frame.main.config, frame.main.graph.title)
            if frame.snapshots[1:]:
                parts = ["race"]
            elif not frame.main.live:
                parts.append("replay")
        room = width - width_of(name) - width_of(right) - len(mark) - 1
        while len(parts) > 1 and width_of([piece(" · ".join(parts))]) > room:
            parts.pop()
        title = [piece(clipped(" · ".join(parts), room)), piece(mark, colours.strong)]
        return [spread([*name, *title], right, width)]


class Hint(NamedTuple):
    key: str
    meaning: str


class KeyBar(Pane):
    """A line of as many key hints as fit, always with the last two. A click presses the key."""

    playing = False

    def __init__(self, *hints: str) -> None:
        super().__init__()
        self._hints: Sequence[Hint] = ()
        self._places: list[tuple[int, str]] = []
        self.show(*hints)

    def show(self, *hints: str) -> None:
        self._hints = [Hint(*hint.split(" ", 1)) for hint in hints]
        if self.is_mounted:
            self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        colours = self.palette
        hints = [
            Hint("space", "pause") if self.playing and h.meaning == "play" else h
            for h in self._hints
        ]
        entries = [
            (
                key,
                [
                    piece(f" {key}", colours.accent + colours.strong),
                    piece(f" {meaning} ", colours.muted),
                ],
            )
            for key, meaning in hints
        ]
        excess = sum(width_of(entry) for _, entry in entries) - width - 1
        while len(entries) > 2 and excess > 0:
            excess -= width_of(entries.pop(-3)[1])
        line: Line = []
        self._places, end = [], 0
        for key, entry in entries:
            line += entry
            end += width_of(entry)
            self._places.append((end, key))
        return [line]

    def on_click(self, event: events.Click) -> None:
        if key := next((key for end, key in self._places if event.x < end), None):
            self.app.simulate_key(_KEY_NAMES.get(key, key))


class TooSmall(Pane):
    def draw(self, width: int, height: int) -> list[Line]:
        text = "matchdiv needs {}×{}. This window is {}×{}. q quits.".format(
            *SMALLEST, *self.app.size
        )
        return self.wrapped(text, width, self.palette.shared)
