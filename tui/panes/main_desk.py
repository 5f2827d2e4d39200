"""The first screen's desk, which also has the setup, the theory and the distances."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from ..drawing.floor_plan import Side
from ..player.lab import Lab
from ..player.snapshot import Snapshot
from .desk import Desk
from .heat_maps import DistancesPane
from .setup import SetupForm
from .theory import TheoryPane

if TYPE_CHECKING:
    from matchdiv.markov.exact import Runtime

_BARS = 2  # the lines of the header and of the keys


def _runtime_left(now: Snapshot) -> Runtime | None:
    from ..player.exact import runtime_left

    return runtime_left(now)


class MainDesk(Desk):
    def __init__(self, lab: Lab) -> None:
        self.form = SetupForm(lab.configs[0], id="setup")
        self.form.border_title, self.form.border_subtitle = "Setup", "e edit"
        self.theory, self.distances = TheoryPane(), DistancesPane()
        super().__init__(lab, setup=self.form, theory=self.theory, distances=self.distances)
        self._editing = False

    def on_mount(self) -> None:
        """Lay out for the size that the desk will get, sparing the first frame a second layout."""
        self._place(self.app.size.width, self.app.size.height - _BARS)

    def side(self) -> Side:
        form = self.form
        brief, whole = form.lines_needed(brief=True) + 2, form.lines_needed(brief=False) + 2
        return Side(
            brief,
            whole,
            self.theory.lines_needed() + 2,
            self.distances.size_wanted(),
            self._editing,
        )

    def show(self, snapshot: Snapshot, clock: int | None = None, heading: str = "") -> None:
        lab, form = self.lab, self.form
        kind = snapshot.graph.values.kind if snapshot.graph.values else None
        if lab.installed and (form.config, form.kind_of_values) != (lab.installed, kind):
            form.kind_of_values = kind
            form.show(lab.installed)
        self.theory.show(snapshot.config, snapshot.graph, lab.tutor.has_questions_left)
        if snapshot is not self.matrix.snapshot:
            lab.easel.request(
                self.theory,
                partial(_runtime_left, snapshot),
                self._show_left,
                name="The exact runtime",
                failed=partial(self._show_left, None),
            )
        self.distances.show(snapshot)
        super().show(snapshot)

    def _show_left(self, left: Runtime | None) -> None:
        if self.is_attached:
            self.theory.show_left(left)
            self.lay_out()

    def lay_out(self) -> None:
        super().lay_out()
        if box := self._plan.get("setup"):
            self.form.brief = not self._editing and box.height < self.form.lines_needed(False) + 2

    def edit(self) -> None:
        """Show the whole setup form, which may have been hidden or brief, and focus it."""
        self._editing = True
        self.lay_out()
        self.form.focus_first()

    def on_descendant_focus(self) -> None:
        self._editing = self.screen.focused in self.form.fields.values()
        self.lay_out()

    def on_setup_form_explained(self) -> None:
        self.lay_out()
