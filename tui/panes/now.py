"""The caption under the population: what is going on."""

from collections.abc import Callable, Hashable

from ..drawing.lines import wrapped
from ..player.snapshot import Snapshot
from ..terminal.themes import Palette
from .painted import PaintedPane, Painting


class NowPane(PaintedPane):
    _snapshot: Snapshot | None = None
    _brief = False

    def show(self, snapshot: Snapshot, brief: bool) -> None:
        self._snapshot, self._brief = snapshot, brief
        self.redraw()

    def commission(self, width: int, height: int) -> tuple[Hashable, Callable[[], Painting]] | None:
        if not (now := self._snapshot):
            return None
        brief, colours = self._brief, self.palette
        return (now, brief), lambda: _caption(now, brief, width, height, colours)


def _caption(now: Snapshot, brief: bool, width: int, height: int, colours: Palette) -> Painting:
    from ..player.situation import situation

    sharing, prospect = situation(now, not brief)
    first = [
        ("Now: ", colours.accent + colours.strong),
        (sharing, colours.plain if now.deficit else colours.good),
    ]
    lines = wrapped([*first, (f" {prospect}", colours.muted)], width)
    return Painting(lines if len(lines) <= height else wrapped(first, width))
