"""Two runs side by side, on one iteration clock."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal

from ..drawing.lines import clipped, piece
from ..panes.base import Note
from ..panes.desk import Desk
from ..player.snapshot import Frame
from ..player.winner import verdict
from ..wording import distinguishing_labels
from .run_screen import RunScreen


class RaceScreen(RunScreen):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("escape", "end")]
    HINTS = (
        *(
            "space play",
            "+/- speed",
            "v view",
            "esc end the race",
            "c chart",
            "r restart",
            "R other rival",
        ),
        *("n next change", "b back", "? help", "q quit"),
    )

    def body(self) -> ComposeResult:
        self.desks = [Desk(self.host.lab) for _ in range(2)]
        self.winner = Note(id="winner")
        yield self.winner
        yield Horizontal(*self.desks)

    def show(self, frame: Frame) -> None:
        if len(frame.snapshots) < len(self.desks):
            return
        said, colours = verdict(*frame.snapshots), self.winner.palette
        self.winner.display = bool(said)
        line = clipped(f" {said}", self.size.width)
        self.winner.show([[piece(line, colours.good + colours.strong)]])
        labels = distinguishing_labels([snapshot.config for snapshot in frame.snapshots])
        clock = max(snapshot.iteration for snapshot in frame.snapshots)
        clock = max([clock, *(s.last_iteration for s in frame.snapshots if s.status)])
        for desk, snapshot, label in zip(self.desks, frame.snapshots, labels, strict=True):
            desk.show(snapshot, clock, f"{label} · {snapshot.graph.title}")

    def action_end(self) -> None:
        ending = self.host.lab.derive(lambda runs: runs.timelines[:1], False, undoable=False)
        self.host.launch(ending, "Ending the race")
