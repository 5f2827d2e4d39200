"""A study: its curves as results arrive, and any run of it to open."""

from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.widgets import OptionList

from matchdiv.pictures.chart import Chart
from matchdiv.studies.analysis import Findings, PointResult, variant
from matchdiv.studies.charts import NO_TRACES, Panel, budget_panels, growth_panels, lacks_traces

from ..drawing.lines import Line, clipped, padded, piece, spread, width_of
from ..drawing.plots import plot
from ..panes.bars import KeyBar
from ..panes.base import Note
from ..panes.charts import ChartPane
from ..player.jobs import StudyJob
from ..player.opening import Opening
from ..wording import ENDINGS, rounded
from .dialogs import Entry, Modal, Picker, plain

ANOTHER = "another study"
_POLL_SECONDS = 1.0


class PanelChart(ChartPane):
    def draw(self, width: int, height: int) -> list[Line]:
        if not isinstance(self.chart, Chart):
            return [[piece("There is no curve yet.", self.palette.muted)]]
        return plot(self.chart, width, height, self.palette)


def _label(point: PointResult) -> Content:
    config = point.config
    mean = f"mean {rounded(point.summary.mean)}" if point.summary else ""
    over = f"{point.over_budget} over budget" if point.over_budget else ""
    outcome = ", ".join(filter(None, (mean, over)))
    setup = f"{point.point.label} {config.algorithm} μ {config.mu}{variant(config)}"
    return plain(f"{padded(setup, 44)} {len(point.rows):>3}/{point.point.runs}  {outcome}")


class StudyScreen(Modal[Opening | str]):
    AUTO_FOCUS = "OptionList"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "turn(-1)", priority=True),
        Binding("right", "turn(1)", priority=True),
        Binding("space", "start_or_stop"),
        Binding("y", "another"),
        Binding("E", "app.perform('Export what is on the screen')"),
    ]

    def __init__(self, job: StudyJob) -> None:
        super().__init__()
        self._job, self._panel = job, ""
        self._findings: Findings = job.findings
        self.status, self.chart_pane = Note(id="study-status"), PanelChart()
        self.points = OptionList(*map(_label, self._findings.points), compact=True, id="points")

    def body(self) -> ComposeResult:
        yield from (self.status, self.chart_pane, self.points)
        yield KeyBar(
            "←→ plot",
            "enter open a run",
            "space sweep or stop",
            "y other study",
            "E export",
            "esc back",
        )

    def on_mount(self) -> None:
        self._poll = self.set_interval(_POLL_SECONDS, self._catch_up)
        self.call_after_refresh(self._show)

    def on_resize(self) -> None:
        self.call_after_refresh(self._show)

    async def _catch_up(self) -> None:
        job = self._job
        if job.finished and not job.running:
            self._poll.pause()
        elif not job.running:
            await job.follow()
        before, self._findings = self._findings, job.findings
        for index, (old, new) in enumerate(zip(before.points, self._findings.points, strict=True)):
            if len(old.rows) != len(new.rows):
                self.points.replace_option_prompt_at_index(index, _label(new))
        self._show()

    def _panels(self) -> dict[str, Panel]:
        panels = growth_panels(self._findings) + budget_panels(self._findings, every=True)
        return {panel.chart.title: panel for panel in panels}

    def _show(self) -> None:
        job, colours, panels = self._job, self.status.palette, self._panels()
        state = "sweeping" if job.running else "done" if job.finished else "stopped"
        count = f"  {len(self._findings.results.rows):,} of {job.study.runs:,} runs "
        right = [piece(state, colours.good if job.finished else colours.accent), piece(count)]
        room = self.size.width - width_of(right) - 1
        title = piece(clipped(f" {job.study.title} · {job.folder}", room), colours.strong)
        problem = (
            self.status.wrapped(job.problem, self.size.width, colours.changed)
            if job.problem
            else []
        )
        if lacks_traces(self._findings):
            problem += self.status.wrapped(NO_TRACES, self.size.width, colours.muted)
        self.status.styles.height = 1 + len(problem)
        self.status.show([spread([title], right, self.size.width), *problem])
        self._panel = self._panel if self._panel in panels else next(iter(panels), "")
        self.chart_pane.chart = panels[self._panel].chart if panels else None
        place = f"{list(panels).index(self._panel) + 1} of {len(panels)}" if panels else ""
        self.chart_pane.set_titles(self._panel, place)
        self.chart_pane.redraw()

    def action_turn(self, step: int) -> None:
        if panels := self._panels():
            titles = list(panels)
            self._panel = titles[(titles.index(self._panel) + step) % len(titles)]
            first = panels[self._panel].points[0]
            self.points.highlighted = next(
                i for i, p in enumerate(self._findings.points) if p is first
            )
            self._show()

    def action_start_or_stop(self) -> None:
        if self._job.running:
            self._job.cancel()
        elif not self._job.finished:
            self._job.start()
        self._show()

    def action_another(self) -> None:
        self.answer(ANOTHER)

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        study, entries = self._job.study, []
        for row in sorted(self._findings.points[event.option_index].rows):
            outcome = f"{row.iterations:,} iterations, {ENDINGS[row.status]}"
            intro = (study.title, f"Run {row.repetition + 1} of this point: {outcome}.")
            opening = Opening([study.config_of(row.point, row.repetition)], fresh=True, intro=intro)
            entries.append(Entry(opening, f"run {row.repetition + 1}", outcome))

        def chosen(opening: Opening | None) -> None:
            if opening:
                self.answer(opening)

        if entries:
            self.app.push_screen(Picker("Open a run in the matrix view", entries), chosen)
