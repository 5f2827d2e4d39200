"""Every command, once. The keys, the help screen and the palette are all made from this list."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from typing import TYPE_CHECKING, NamedTuple

from . import opening, playback, saving, views, what_if

if TYPE_CHECKING:
    from ..app import LabApp

_LABELS = {
    "full_stop": ".",
    "plus": "+",
    "minus": "-",
    "question_mark": "?",
    "colon": ":",
}


class Command(NamedTuple):
    keys: str
    title: str
    act: Callable[[LabApp], Awaitable[object] | None]
    needs_run: bool = True

    @property
    def key_label(self) -> str:
        first = self.keys.partition(",")[0]
        return _LABELS.get(first, first)


GROUPS = {
    "Play": [
        Command("space", "Play or pause", playback.toggle),
        Command("full_stop", "One iteration", playback.one_iteration),
        Command("n", "Next change", playback.next_change),
        Command("i", "Next gain", playback.next_gain),
        Command("plus,equals_sign", "Faster, up to flat out", lambda app: app.lab.change_speed(+1)),
        Command("minus", "Slower", lambda app: app.lab.change_speed(-1)),
        Command("F", "Play flat out", playback.flat_out),
    ],
    "Rewind": [
        Command("b", "Back one change", playback.back),
        Command("I", "Back to the previous gain", playback.previous_gain),
        Command("B", "Play backwards", playback.backwards),
        Command("g,home", "Go to the start", playback.to_start),
        Command("G,end", "Go to the end so far", playback.to_end),
        Command("j", "Jump to a change", playback.jump),
    ],
    "Run again": [
        Command("r", "Restart", what_if.restart),
        Command("s", "New seed", what_if.next_seed),
        Command("m", "μ up", lambda app: what_if.nudge_mu(app, +1)),
        Command("M", "μ down", lambda app: what_if.nudge_mu(app, -1)),
        Command("z", "Size up", lambda app: what_if.nudge_size(app, +1)),
        Command("Z", "Size down", lambda app: what_if.nudge_size(app, -1)),
        Command("a", "Next algorithm", what_if.next_algorithm),
        Command("t", "Other tie rule", what_if.other_ties),
        Command("e", "Edit the setup", views.edit_setup, needs_run=False),
    ],
    "What if": [
        Command("w", "What would help?", what_if.advise),
        Command("f", "Fork from this moment", what_if.fork),
        Command("R", "Race another setup", what_if.race),
        Command("x", "Reassign a cell by hand", what_if.reassign),
        Command("u", "Undo an edit or a fork", what_if.undo),
    ],
    "Look": [
        Command("c", "Chart, with earlier runs", lambda app: views.view(app, "chart")),
        Command("h", "Histogram of 30 runs", lambda app: views.view(app, "runtimes")),
        Command("d", "Drift against the deficit", lambda app: views.view(app, "drift")),
        Command("H", "Hamming distances", lambda app: views.view(app, "distances")),
        Command("U", "Use of each edge", lambda app: views.view(app, "edges")),
        Command("T", "Next colour theme", views.next_theme, needs_run=False),
        Command("", "Forget the earlier runs", views.forget_earlier),
    ],
    "Open and save": [
        Command("p", "Open a preset", opening.pick_preset),
        Command("o", "Open a graph or a replay", opening.pick_file),
        Command("O", "Read the file another way", opening.read_otherwise),
        Command("y", "Start or open a study", opening.study),
        Command("S", "Save as a replay", saving.save_replay),
        Command("P", "Save as a preset", saving.save_preset),
        Command("E", "Export M as CSV or LaTeX", saving.export),
    ],
    "The lab": [
        Command("question_mark,f1", "Help", views.help, needs_run=False),
        Command("colon", "Command palette", lambda app: app.action_command_palette(), False),
        Command("q", "Quit (lab --resume returns)", views.quit, needs_run=False),
    ],
}
COMMANDS = [command for group in GROUPS.values() for command in group]
