"""The first screen."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config

from ..panes.main_desk import MainDesk
from ..panes.setup import SetupForm
from ..player.opening import Opening
from ..player.snapshot import Frame
from .run_screen import VIEW_HINTS, RunScreen

_FORM_HINTS = ("↑↓ field", "←→ choose", "enter run it", "esc leave as it was")
_CURSOR_HINTS = (
    "* next shared",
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
        *(
            "space play",
            "n next change",
            "v view",
            "l lessons",
            "W what if",
            "+/- speed",
            "i next gain",
        ),
        *("r restart", "b back", "e setup", "p presets", "L line by line", "w what would help?"),
        *("f fork", ": commands", "? help", "q quit"),
    )

    def body(self) -> ComposeResult:
        self.desk = MainDesk(self.host.lab)
        self.desks, self.form, self.matrix = [self.desk], self.desk.form, self.desk.matrix
        yield self.desk

    def show(self, frame: Frame) -> None:
        self.desk.show(frame.main)
        self._show_hints()

    def _show_hints(self) -> None:
        in_form = self.focused in self.form.fields.values()
        # Someone who opens a file most likely wants its alternatives, so that hint comes early.
        place = -3 if self.form.config.family else 1
        usual = (*self.HINTS[:place], "A alternatives", *self.HINTS[place:])
        usual = (*usual[:3], *VIEW_HINTS[self.host.lab.view], *usual[3:])
        key = "x" if self.host.lab.tutor.lesson else "enter"
        pointing = ("←↑↓→ move", f"{key} reassign", *_CURSOR_HINTS)
        self.keys.show(*(_FORM_HINTS if in_form else pointing if self.matrix.cursor else usual))

    def on_descendant_focus(self) -> None:
        self._show_hints()

    def on_clicked(self) -> None:
        self.form.submit()

    def on_setup_form_accepted(self, event: SetupForm.Accepted) -> None:
        self.host.launch(self._apply(event.config), "Loading")

    async def _apply(self, config: Config) -> None:
        lab, field = self.host.lab, self.focused
        self.desk.focus_population()
        try:
            await lab.open(Opening([config], fresh=config.instance != lab.configs[0].instance))
            self.form.show(lab.configs[0])
        except InputError as error:
            self.form.explain(error)
            self.set_focus(field)

    def action_leave(self) -> None:
        self.form.show(self.form.config)
        self.matrix.point_at(None)
        self.desk.focus_population()

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Let enter reassign a cell only if there is a cursor, and no lesson needs the key."""
        return action != "reassign" or bool(self.matrix.cursor and not self.host.lab.tutor.lesson)

    def action_reassign(self) -> None:
        self.host.perform("Reassign a cell by hand")
