"""The what-if: one or two settings of the open setup, varied over many runs."""

from functools import partial
from typing import ClassVar

from rich.style import Style
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config
from matchdiv.studies.exploration import Cell, Exploration
from matchdiv.studies.variations import variations
from matchdiv.studies.what_if import outcomes

from ..drawing.lines import Line, piece, spread, wrapped
from ..panes.base import Note
from ..panes.charts import ChartPane
from ..panes.what_if import WhatIfPane
from ..player.opening import Opening
from ..player.snapshot import Frame, Snapshot
from ..player.what_if import WhatIfJob, effect_of, reading_of
from .run_screen import RunScreen

_ARROWS = {"left": (0, -1), "right": (0, 1), "up": (1, 0), "down": (-1, 0)}


class WhatIfScreen(RunScreen):
    AUTO_FOCUS = ""
    DEFAULT_CLASSES = "-views"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "app.pop_screen"),
        Binding("tab", "turn(1)"),
        Binding("shift+tab", "turn(-1)"),
        Binding("v", "versus"),
        Binding("b", "budget"),
        Binding("enter", "open"),
        *(Binding(key, f"move{step}") for key, step in _ARROWS.items()),
    ]
    HINTS = (
        *("tab setting", "v versus", "←→ read", "enter run", "P save", "E export"),
        *("b at a budget", "esc back", "? help"),
    )
    view = "what-if"

    def __init__(self, names: list[str]) -> None:
        super().__init__()
        self._names, self._offered = names, dict[str, str]()  # the titles of the settings, by name
        self.tabs, self.picture, self.reading = Note(id="tabs"), WhatIfPane(), Note(id="reading")
        self.job: WhatIfJob | None = None
        self._subject: tuple[Config, list[str]] | None = None
        self._cursor: Cell = (0, 0)
        self._at_a_budget: bool | None = None  # None leaves it to whether the runs finish
        self._effect: tuple[object, str] = (None, "")

    @property
    def chart_pane(self) -> ChartPane:
        return self.picture

    def body(self) -> ComposeResult:
        yield from (self.tabs, self.picture, self.reading)

    def on_mount(self) -> None:
        self.repaint()

    def on_unmount(self) -> None:
        if self.job:
            self.job.cancel()

    def _explore(self, now: Snapshot) -> WhatIfJob:
        """Return the job for the open setup and the chosen settings, starting it if it is new."""
        config, lab = now.trace.config.updated({"seed": 1}), self.host.lab
        if not self.job or self._subject != (config, self._names):
            self.on_unmount()
            self._offered = {name: own.title for name, own in variations(config, now.graph).items()}
            self._names = [name for name in self._names if name in self._offered] or ["mu"]
            what_if = Exploration(config, now.graph, self._names)
            # Asking the stepper for a frame leaves the pace of the repaints to the link.
            self.job = WhatIfJob(what_if, lab.stepper.touch, lab.background)
            lab.varied = self._names
            self._subject, self._cursor = (config, self._names), what_if.present
        return self.job

    def _budget(self, what_if: Exploration) -> int | None:
        wanted = what_if.is_mostly_over_budget if self._at_a_budget is None else self._at_a_budget
        return what_if.common_budget() if wanted else None

    def show(self, frame: Frame) -> None:
        job = self._explore(frame.main)
        what_if, budget = job.what_if, self._budget(job.what_if)
        self.picture.show(what_if, self._cursor, budget)
        self.tabs.show([self._tabs(job)])
        colours, width = self.tabs.palette, self.size.width - 2
        name = (f"{what_if.name_of(self._cursor)}: ", colours.accent + colours.strong)
        lines = wrapped([name, (reading_of(what_if, self._cursor, budget), None)], width)
        effect = wrapped([(self._against_present(what_if, budget), colours.strong)], width)
        self.reading.show([*lines, *effect])

    def _tabs(self, job: WhatIfJob) -> Line:
        colours, line = self.tabs.palette, []
        chosen = colours.accent + Style(reverse=True, bold=True)
        for name, title in self._offered.items():
            label = title if name == "mu" else name
            line.append(piece(f" {label} ", chosen if name == self._names[0] else colours.muted))
        versus = self._names[1].replace("mu", "μ") if self._names[1:] else "nothing"
        line += [piece("  versus ", colours.muted), piece(versus, colours.accent)]
        runs = f"{sum(map(len, job.what_if.rows)):,} runs{'' if job.is_done else '…'} "
        return spread(line, [piece(runs, colours.muted)], self.size.width)

    def _against_present(self, what_if: Exploration, budget: int | None) -> str:
        """Return how the cursor's cell differs from the present one, as soon as that is known."""
        if self._cursor == what_if.present:
            return "This is the present setup. The arrows compare others with it."
        new, old = what_if.rows_at(*self._cursor), what_if.rows_at(*what_if.present)
        subject, lab = (what_if, self._cursor, budget), self.host.lab
        question = (subject, len(new), len(old))

        def learn(effect: str) -> None:
            self._effect = question, effect
            self.repaint()

        known, effect = self._effect
        if known != question:
            lab.easel.request(self, partial(effect_of, new, old, budget), learn, "The test")
        is_current = isinstance(known, tuple) and known[0] == subject
        return (
            f"Against {what_if.name_of(what_if.present)}: {effect}."
            if is_current and effect
            else ""
        )

    def action_turn(self, step: int) -> None:
        names = [name for name in self._offered if name not in self._names[1:]]
        self._names = [names[(names.index(self._names[0]) + step) % len(names)], *self._names[1:]]
        self.repaint()

    def action_versus(self) -> None:
        """Choose the next second setting, and after the last one none. The gap comes first."""
        first, *second = self._names
        others = sorted((name for name in self._offered if name != first), key="gap".__ne__)
        following = others.index(second[0]) + 1 if second else 0
        self._names = [first, *others[following : following + 1]]
        self.repaint()

    def action_budget(self) -> None:
        if self.job:
            self._at_a_budget = self._budget(self.job.what_if) is None
            self.repaint()

    def action_move(self, up: int, right: int) -> None:
        if self.job:
            cells, (row, column) = self.job.what_if.cells, self._cursor
            self._cursor = (
                max(0, min(row + up, len(cells) - 1)),
                max(0, min(column + right, len(cells[0]) - 1)),
            )
            self.repaint()

    def action_open(self) -> None:
        self.host.launch(self._open_typical_run(), "Loading")

    async def _open_typical_run(self) -> None:
        """Open the run that is the median of the cursor's cell."""
        what_if = self.job.what_if if self.job else None
        if not (what_if and (rows := what_if.rows_at(*self._cursor))):
            raise InputError("this cell has no run yet")
        ranked = sorted(zip(outcomes(rows, self._budget(what_if)), rows, strict=True))
        seed = ranked[round((len(ranked) - 1) / 2)][1].seed
        setup = what_if.setups[self._cursor[0]][self._cursor[1]]
        assert setup
        intro = what_if.name_of(self._cursor), f"A typical run: the median of {len(rows)}."
        await self.dismiss()
        await self.host.lab.open(Opening([setup.updated({"seed": seed})], intro=intro))
