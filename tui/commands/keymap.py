"""Every command, once. The keys, the help screen and the palette are all made from this list."""

from collections.abc import Awaitable, Callable
from functools import partial
from typing import Literal, NamedTuple

from ..screens.help import HelpScreen
from ..screens.host import Host
from ..screens.lesson_bar import ANSWERS, NEXT_STEP, STEP_BACK
from . import alternatives, lessons, opening, playback, population, rerun, saving, views, what_if

_LABELS = {
    "full_stop": ".",
    "plus": "+",
    "minus": "-",
    "question_mark": "?",
    "colon": ":",
    "asterisk": "*",
    "greater_than_sign": ">",
    "less_than_sign": "<",
    "escape": "esc",
    "backspace": "bksp",
}


# Where a command applies. "either" is a run or the alternatives; "always" includes loading.
Where = Literal["run", "lesson", "alternatives", "either", "always"]


class Command(NamedTuple):
    keys: str
    title: str
    act: Callable[[Host], Awaitable[object] | None]
    where: Where = "run"
    move: str = ""  # how it moves the run forward, as the lessons' fact moved_by names it

    @property
    def key_label(self) -> str:
        first = self.keys.partition(",")[0]
        return _LABELS.get(first, first)


GROUPS: dict[str, list[Command]] = {
    "Play": [
        Command("space", "Play or pause", playback.toggle, move="play"),
        Command("full_stop", "One iteration", playback.one_iteration, move="step"),
        Command("n", "Next change", playback.next_change, move="step"),
        Command("i", "Next gain", playback.next_gain, move="gain"),
        Command(
            "plus,equals_sign", "Faster, up to flat out", lambda host: host.lab.change_speed(+1)
        ),
        Command("minus", "Slower", lambda host: host.lab.change_speed(-1)),
        Command("F", "Play flat out", playback.flat_out, move="play"),
    ],
    "Rewind": [
        Command("b", "Back one change", playback.back),
        Command("I", "Back to the previous gain", playback.previous_gain),
        Command("B", "Play backwards", playback.backwards),
        Command("g,home", "Go to the start", playback.to_start),
        Command("G,end", "Go to the end so far", playback.to_end, move="jump"),
        Command("j", "Jump to a change", playback.jump, move="jump"),
    ],
    "Run again": [
        Command("r", "Restart", rerun.restart),
        Command("s", "New seed", rerun.next_seed),
        Command("m", "μ up", lambda host: rerun.nudge_mu(host, +1), "either"),
        Command("M", "μ down", lambda host: rerun.nudge_mu(host, -1), "either"),
        Command("z", "Size up", lambda host: rerun.nudge_size(host, +1)),
        Command("Z", "Size down", lambda host: rerun.nudge_size(host, -1)),
        Command("a", "Next algorithm", rerun.next_algorithm),
        Command("t", "Other tie rule", rerun.other_ties),
        Command("D", "Next measure", rerun.other_measure, "either"),
        Command(
            "greater_than_sign", "More slack", lambda host: rerun.nudge_slack(host, +1), "either"
        ),
        Command("less_than_sign", "Less slack", lambda host: rerun.nudge_slack(host, -1), "either"),
        Command("e", "Edit the setup", views.edit_setup, "always"),
    ],
    "What if": [
        Command("W", "What if a setting varied?", what_if.explore),
        Command("w", "What would help?", what_if.advise),
        Command("f", "Fork from this moment", what_if.fork),
        Command("R", "Race another setup", what_if.race),
        Command("x", "Reassign a cell by hand", what_if.reassign),
        Command("k", "Reload the plug-in, and race", what_if.reload_plugin),
        Command("u", "Undo, or bring back a fork", what_if.undo),
    ],
    "Alternatives": [
        Command("A", "Solve: show alternatives", alternatives.solve, "either"),
        Command("enter", "Pin or unpin the pair", alternatives.pin, "alternatives"),
        Command("x", "Ban the pair", alternatives.ban, "alternatives"),
        Command("X", "Lift a ban or a pin", alternatives.lift, "alternatives"),
        Command(
            "plus,equals_sign",
            "One more place at the post",
            lambda host: alternatives.nudge_places(host, +1),
            "alternatives",
        ),
        Command(
            "minus",
            "One place fewer",
            lambda host: alternatives.nudge_places(host, -1),
            "alternatives",
        ),
        Command("s", "Break ties by a new lot", alternatives.draw_again, "alternatives"),
        Command("b", "Rows by person or by post", alternatives.other_rows, "alternatives"),
        Command("u", "Undo a pin, ban or nudge", alternatives.undo, "alternatives"),
        Command("space", "Stop at the best so far", alternatives.stop, "alternatives"),
        Command("r", "Run with these pins and bans", alternatives.run_it, "alternatives"),
        Command("escape", "Back to the run", alternatives.leave, "alternatives"),
    ],
    "Look": [
        Command("v", "Matrix, graph or map", population.next_view),
        Command("V", "Side by side, one, overlaid", population.next_drawing),
        Command("asterisk", "Next shared cell", population.next_shared),
        Command("c", "Chart, with earlier runs", lambda host: views.view(host, "chart")),
        Command("h", "Histogram of 30 runs", lambda host: views.view(host, "runtimes")),
        Command("d", "Drift against the deficit", lambda host: views.view(host, "drift")),
        Command("H", "Hamming distances", lambda host: views.view(host, "distances")),
        Command("U", "Use of each edge", lambda host: views.view(host, "edges")),
        Command("T", "Next colour theme", lambda host: host.next_theme(), "always"),
        Command("", "Forget the earlier runs", views.forget_earlier),
    ],
    "Learn": [
        Command("l", "Lessons", lessons.pick, "either"),
        Command("L", "The algorithm, line by line", views.walk_through),
        Command("enter", NEXT_STEP, lessons.next_step, "lesson"),
        Command("backspace", STEP_BACK, lessons.step_back, "lesson"),
        *(
            Command(key, title, partial(lessons.answer, number=int(key)), "lesson")
            for key, title in ANSWERS.items()
        ),
    ],
    "Open and save": [
        Command("p", "Open a preset", opening.pick_preset, "either"),
        Command("o", "Open a graph or a replay", opening.pick_file, "either"),
        Command("O", "Read the file another way", opening.read_otherwise),
        Command("C", "Change the columns' roles", opening.change_roles, "either"),
        Command("y", "Start or open a study", opening.study),
        Command("S", "Save as a replay", saving.save_replay),
        Command("P", "Save as a preset", saving.save_preset, "either"),
        Command("E", "Export what is on the screen", saving.export, "either"),
    ],
    "The lab": [
        Command("question_mark,f1", "Help", lambda host: _help(host), "always"),
        Command("colon", "Command palette", lambda host: host.open_palette(), "always"),
        Command("q", "Quit (lab --resume returns)", lambda host: host.leave(), "always"),
    ],
}
COMMANDS = [command for group in GROUPS.values() for command in group]
BY_TITLE = {command.title: command for command in COMMANDS}

# The keys that the help shows first, by screen. An entry is a command's title or, for a key that
# the screen handles itself, the key and what it does.
ESSENTIALS: dict[views.Place, list[str | tuple[str, str]]] = {
    "the run": [
        *("Play or pause", "Next change", "Back one change", "Faster, up to flat out"),
        *("Matrix, graph or map", "Chart, with earlier runs", "Edit the setup", "Restart"),
        *("What if a setting varied?", "Open a preset", "Lessons"),
    ],
    "a race": [
        *("Play or pause", "Faster, up to flat out", "Play flat out", "Back one change"),
        *("Matrix, graph or map", "Chart, with earlier runs", "Restart", "New seed"),
        "Race another setup",
        ("esc", "End the race"),
    ],
    "the charts": [
        ("tab", "Next chart"),
        ("l", "Log scale for the deficit"),
        ("L", "Log scale for the iterations"),
        *("Play or pause", "New seed", "μ up", "Next algorithm", "Other tie rule"),
        *("Histogram of 30 runs", "Export what is on the screen"),
        ("esc", "Back to the run"),
    ],
    "the what-if": [
        ("tab", "Vary the next setting"),
        ("v", "Versus a second setting"),
        ("←↑↓→", "Read a value, and compare it"),
        ("enter", "Open a typical run of it"),
        ("b", "Diversity at a budget"),
        ("P", "Save as a study"),
        "Export what is on the screen",
        ("esc", "Back to the run"),
    ],
    "the alternatives": [
        ("←↑↓→", "Move to a pair"),
        *("Pin or unpin the pair", "Ban the pair", "One more place at the post"),
        *("Break ties by a new lot", "Rows by person or by post", "Undo a pin, ban or nudge"),
        *("μ up", "More slack", "Export what is on the screen", "Back to the run"),
    ],
    "a lesson": [
        (f"1-{len(ANSWERS)}", "Choose an answer"),
        *(NEXT_STEP, STEP_BACK, "Play or pause", "Next gain", "Faster, up to flat out"),
        *("Back one change", "Matrix, graph or map"),
        ("l", "Leave, or take another lesson"),
    ],
}


def _help(host: Host) -> Awaitable[None]:
    place = views.place(host)
    first = [
        (BY_TITLE[entry].key_label, entry) if isinstance(entry, str) else entry
        for entry in (*ESSENTIALS[place], "Quit (lab --resume returns)")
    ]
    every = {
        name: [(command.key_label, command.title) for command in group if command.keys]
        for name, group in GROUPS.items()
    }
    return views.help(host, HelpScreen(f"Keys for {place}", first, every, host.lab.intro))
