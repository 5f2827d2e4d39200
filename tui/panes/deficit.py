"""The deficit over the whole run as a sparkline, above the timeline."""

from bisect import bisect_right
from math import ceil

from textual import events
from textual.message import Message

from ..drawing.lines import Line, piece, spread
from ..player.snapshot import Snapshot
from ..wording import fitted, number, of_optimum
from .base import Pane

_WITH_AXIS = 5  # the least height, in lines, at which the axis is drawn
_BLOCKS = " ▁▂▃▄▅▆▇"


class DeficitPane(Pane):
    class Sought(Message):
        def __init__(self, iteration: int) -> None:
            super().__init__()
            self.iteration = iteration

    _snapshot: Snapshot | None = None
    _clock = 0
    _title = _hint = ""

    def on_mount(self) -> None:
        self.set_titles("Deficit")

    def show(self, snapshot: Snapshot, bounding: bool = False, clock: int | None = None) -> None:
        """Show a snapshot. The axis ends at iteration ``clock``, which a race's panes share."""
        self._snapshot = snapshot
        self._clock = snapshot.last_iteration if clock is None else clock
        deficit = f"{'' if snapshot.optimum.exact else '≤ '}{number(snapshot.deficit)}"
        reached = of_optimum(snapshot.diversity, *snapshot.optimum, snapshot.config.measure)
        title = f"Deficit {deficit} · {reached}" if snapshot.optimum.is_known else reached
        self._title, self._hint = title, "finding a better bound…" if bounding else "c chart"
        self.redraw()

    def draw(self, width: int, height: int) -> list[Line]:
        if not (snapshot := self._snapshot):
            return []
        colours, steps, clock = self.palette, snapshot.trace.steps, max(1, self._clock)
        has_axis = height >= _WITH_AXIS
        times = [iteration for iteration, _ in steps]
        deficits = [
            steps[bisect_right(times, clock * x // max(1, width - 1)) - 1][1] for x in range(width)
        ]
        top, ground = max(deficit for _, deficit in steps), 0.0
        if not snapshot.trace.is_deficit:  # the least value is drawn a little above the ground
            least = min(value for _, value in steps)
            ground = least - ((top - least) or 1) / 8
        rows = max(1, height - 2 if has_axis else height - 1)
        levels = [
            ceil(max(0, deficit - ground) * 8 * rows / ((top - ground) or 1))
            for deficit in deficits
        ]
        levels = levels if self._clock else levels[:1]
        now = min(width - 1, snapshot.iteration * (width - 1) // clock)
        bars = [("█" * (level // 8) + _BLOCKS[level % 8]).ljust(rows)[:rows] for level in levels]
        lines = []
        for cells in reversed([*zip(*bars, strict=True)]):
            text = "".join(cells)
            lines.append(
                [piece(text[: now + 1], colours.area), piece(text[now + 1 :], colours.muted)]
            )
        lines.append(
            [piece("━" * now + "●", colours.accent), piece("─" * (width - now - 1), colours.muted)]
        )
        ahead = self._clock >= snapshot.last_iteration
        place = f"change {snapshot.change:,}"
        if ahead and snapshot.change < snapshot.changes:
            place += f" of {snapshot.changes:,}"
        self.set_titles(self._title, self._hint if has_axis else f"{place} · {self._hint}")
        end = fitted(self._clock, width - len(place) - 1)
        axis = spread([piece(place, colours.muted)], [piece(end, colours.muted)], width)
        return [*lines, axis][:height]

    def on_click(self, event: events.Click) -> None:
        if (offset := event.get_content_offset(self)) is not None:
            self.post_message(self.Sought(self._clock * offset.x // max(1, self.size.width - 1)))
