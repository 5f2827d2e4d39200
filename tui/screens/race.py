"""Two runs side by side, on one iteration clock."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, Vertical

from ..panes.deficit import DeficitPane
from ..panes.log import LogPane
from ..panes.matrix import MatrixPane
from ..player.snapshot import Frame
from ..wording import distinguishing_labels
from .run_screen import RunScreen


class RaceScreen(RunScreen):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "end")]
    HINTS = (
        *("space play", "+/- speed", "c chart", "esc end the race", "r restart", "R other rival"),
        *("n next change", "b back", "? help", "q quit"),
    )

    def body(self) -> ComposeResult:
        self.lanes = [(MatrixPane(), DeficitPane(), LogPane()) for _ in range(2)]
        yield Horizontal(*(Vertical(*lane) for lane in self.lanes))

    def show(self, frame: Frame) -> None:
        if len(frame.snapshots) < len(self.lanes):
            return
        labels = distinguishing_labels([snapshot.config for snapshot in frame.snapshots])
        clock = max(snapshot.iteration for snapshot in frame.snapshots)
        clock = max([clock, *(s.last_iteration for s in frame.snapshots if s.status)])
        for (matrix, deficit, log), snapshot, label in zip(
            self.lanes, frame.snapshots, labels, strict=True
        ):
            matrix.title = f"{label} · {snapshot.graph.title}"
            matrix.show(snapshot, follow=not self.host.lab.stepper.playing)
            deficit.show(snapshot, clock=clock)
            log.show(snapshot)

    def action_end(self) -> None:
        self.host.launch(
            self.host.lab.derive(lambda runs: runs.timelines[:1], False, undoable=False)
        )
