"""What all screens that show the run have: the header, the key hints, and frames."""

from __future__ import annotations

from typing import TYPE_CHECKING, cast

from textual.app import ComposeResult
from textual.screen import Screen

from ..panes.bars import Header, KeyBar, TooSmall
from ..panes.deficit import DeficitPane

if TYPE_CHECKING:
    from ..app import LabApp
    from ..player.open_runs import Frame


class RunScreen(Screen[None]):
    HINTS: tuple[str, ...] = ()

    def __init__(self) -> None:
        super().__init__()
        self.header, self.keys = Header(), KeyBar(*self.HINTS)

    @property
    def lab_app(self) -> LabApp:
        return cast("LabApp", self.app)

    def compose(self) -> ComposeResult:
        yield self.header
        yield from self.body()
        yield self.keys
        yield TooSmall()

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def show(self, frame: Frame) -> None:
        raise NotImplementedError

    def repaint_status(self) -> None:
        if self.is_mounted:
            self.header.show(self.lab_app.lab, self.lab_app.frame)
            self.keys.playing = self.lab_app.lab.stepper.playing
            self.keys.redraw()

    def repaint(self) -> None:
        if self.is_mounted:
            self.repaint_status()
            if self.lab_app.frame:
                self.show(self.lab_app.frame)

    def on_screen_resume(self) -> None:
        self.repaint()

    def on_deficit_pane_sought(self, event: DeficitPane.Sought) -> None:
        self.lab_app.lab.stepper.move(lambda player: player.seek_iteration(event.iteration))
