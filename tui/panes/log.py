"""The run log: the latest changes up to the cursor."""

from collections.abc import Sequence

from textual.geometry import Size

from ..drawing.lines import Line, clipped, piece
from ..player.snapshot import LogLine, Snapshot
from ..terminal.glyphs import shown
from ..wording import ENDINGS, fitted, signed
from .base import TextPane


class LogPane(TextPane):
    _snapshot: Snapshot | None = None
    _intro: tuple[str, str] | None = None
    welcome = ""  # a text that stays above the log
    printed: Sequence[str] = ()  # the last lines that a plug-in printed
    _pinned = True  # the view follows the latest line, until the user scrolls
    _made: dict[tuple[object, ...], Line]

    def on_mount(self) -> None:
        self._made = {}
        self.set_titles("Run log")

    def show(self, snapshot: Snapshot, intro: tuple[str, str] | None = None) -> None:
        before, self._snapshot, self._intro = self._snapshot, snapshot, intro
        moved = not before or (before.log, before.at_end) != (snapshot.log, snapshot.at_end)
        self._pinned = self._pinned or moved
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        welcome = self.wrapped(self.welcome, width, self.palette.strong) if self.welcome else []
        return [*welcome, *self._latest(width, max(0, height - len(welcome)))][:height]

    def _latest(self, width: int, height: int) -> list[Line]:
        if not self._pinned:
            return super().draw(width, height)
        lines = self.content(width)
        # Before anything has happened, it is the opening lines that matter.
        top = (
            max(0, len(lines) - height)
            if self.printed or (self._snapshot and self._snapshot.log)
            else 0
        )
        self.virtual_size = Size(0, len(lines))
        self.set_scroll(None, top)
        self.set_reactive(LogPane.scroll_target_y, float(top))
        return lines[top : top + height]

    def watch_scroll_y(self, old_value: float, new_value: float) -> None:
        self._pinned = False
        super().watch_scroll_y(old_value, new_value)

    def content(self, width: int) -> list[Line]:
        if not (snapshot := self._snapshot):
            return []
        colours, lines = self.palette, []
        if snapshot.change <= len(snapshot.log):
            if self._intro:
                lines += self.wrapped(self._intro[0], width, colours.strong)
                lines += (
                    self.wrapped(self._intro[1], width, colours.muted) if self._intro[1] else []
                )
            for note in snapshot.graph.notes:
                lines += self.wrapped(f"Note: {note}", width, colours.muted)
        stamp = min(len(f"{snapshot.iteration:,}"), max(9, width // 4))
        gains = max((len(shown(signed(entry.gain or 0))) for entry in snapshot.log), default=0)
        layout = (width, stamp, gains, self.app.theme)
        keys = [(entry, *layout) for entry in snapshot.log]
        self._made = {key: self._made.get(key) or self._line(key[0], *layout[:3]) for key in keys}
        lines += [self._made[key] for key in keys]
        lines += [
            [piece(clipped(f"printed: {text}", width), colours.muted)]
            for text in self.printed[-max(1, self.size.height // 4) :]
        ]
        if snapshot.at_end and snapshot.status:
            colour = colours.good if snapshot.status == "optimal" else colours.shared
            count = fitted(snapshot.iteration, 27)
            ending = f"{ENDINGS[snapshot.status].capitalize()} after {count} iterations."
            if len(ending) > width * self.size.height:
                ending = (
                    f"{ENDINGS[snapshot.status].capitalize()} at {fitted(snapshot.iteration, 9)}."
                )
            lines += self.wrapped(ending, width, colour + colours.strong)
        return lines or [[piece("No change yet.", colours.muted)]]

    def _line(self, entry: LogLine, width: int, stamp: int, gains: int) -> Line:
        colours = self.palette
        style = {"change": colours.plain, "failure": colours.muted, "event": colours.accent}[
            entry.tone
        ]
        change = entry.gain or 0
        colour = colours.good if change > 0 else colours.changed if change else colours.muted
        gain = "" if entry.gain is None else shown(signed(entry.gain))
        return [
            piece(fitted(entry.iteration, stamp).rjust(stamp) + " ", colours.muted),
            piece(f"{gain:>{gains + 1}}  ", colour),
            piece(clipped(entry.text, width - stamp - gains - 4), style),
        ]
