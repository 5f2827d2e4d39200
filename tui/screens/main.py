"""The first screen."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Container, Horizontal, Vertical

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config

from ..panes.deficit import DeficitPane
from ..panes.heat_maps import DistancesPane
from ..panes.log import LogPane
from ..panes.matrix import MatrixPane
from ..panes.setup import SetupForm
from ..panes.theory import TheoryPane
from ..player.opening import Opening
from ..player.snapshot import Frame
from .run_screen import RunScreen

_FORM_HINTS = ("↑↓ field", "←→ choose", "enter run it", "esc leave as it was")
_CURSOR_HINTS = (
    "←↑↓→ move",
    "enter reassign",
    "w what would help?",
    "esc hide",
    "? help",
    "q quit",
)


class MainScreen(RunScreen):
    AUTO_FOCUS = "MatrixPane"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "leave"),
        Binding("enter", "reassign"),
    ]
    HINTS = (
        *("space play", "n next change", "i next gain", "+/- speed", "r restart", "b back"),
        *(
            "e setup",
            "p presets",
            "w what would help?",
            "f fork",
            ": commands",
            "? help",
            "q quit",
        ),
    )

    def body(self) -> ComposeResult:
        self.form = SetupForm(self.host.lab.configs[0], id="setup")
        self.form.border_title, self.form.border_subtitle = "Setup", "e edit"
        self.theory, self.matrix = TheoryPane(), MatrixPane()
        self.deficit, self.distances, self.run_log = DeficitPane(), DistancesPane(), LogPane()
        yield Horizontal(
            Vertical(self.form, self.theory, self.distances, id="side"),
            Vertical(self.matrix, Container(self.deficit, self.run_log, id="below")),
        )

    def show(self, frame: Frame) -> None:
        lab, snapshot = self.host.lab, frame.main
        kind = snapshot.graph.values and snapshot.graph.values.kind
        if lab.installed and (self.form.config, self.form.kind_of_values) != (lab.installed, kind):
            self.form.kind_of_values = kind
            self.form.show(lab.installed)
            self._show_hints()
        self.distances.styles.height = snapshot.config.mu + 3  # with the header and the border
        self.theory.show(snapshot.config, snapshot.graph, lab.intro)
        self.matrix.show(snapshot, follow=not lab.stepper.playing)
        self.deficit.show(snapshot, lab.bounding)
        self.distances.show(snapshot)
        self.run_log.show(snapshot, lab.intro)

    def on_resize(self) -> None:
        self.call_after_refresh(self.repaint)

    def _show_hints(self) -> None:
        in_form = self.focused in self.form.fields.values()
        # Who brings a file most likely wants its alternatives.
        place = -3 if self.form.config.family else 1
        usual = (*self.HINTS[:place], "A alternatives", *self.HINTS[place:])
        self.keys.show(
            *(_FORM_HINTS if in_form else _CURSOR_HINTS if self.matrix.cursor else usual)
        )

    def on_descendant_focus(self) -> None:
        self._show_hints()

    def on_matrix_pane_pointed(self) -> None:
        self._show_hints()

    def on_clicked(self) -> None:
        self.form.submit()

    def on_setup_form_accepted(self, event: SetupForm.Accepted) -> None:
        self.host.launch(self._apply(event.config))

    async def _apply(self, config: Config) -> None:
        lab, field = self.host.lab, self.focused
        self.matrix.focus()
        try:
            await lab.open(Opening([config], fresh=config.instance != lab.configs[0].instance))
            self.form.show(lab.configs[0])
        except InputError as error:
            self.form.explain(error)
            self.set_focus(field)

    def action_leave(self) -> None:
        self.form.show(self.form.config)
        self.matrix.point_at(None)
        self.matrix.focus()

    def action_reassign(self) -> None:
        if self.matrix.cursor:
            self.host.perform("Reassign a cell by hand")
