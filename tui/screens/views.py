"""The further views, as tabs. The run goes on, and its keys still work."""

from typing import ClassVar

from rich.style import Style
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType

from ..drawing.lines import piece
from ..panes.base import Note
from ..panes.charts import ChartPane, DeficitChart, DriftPane, SamplePane
from ..panes.edge_use import EdgeUsePane
from ..panes.heat_maps import DistancesPane, HeatMap
from ..panes.runtimes import RuntimesPane
from ..player.easel import Easel
from ..player.jobs import SampleJob
from ..player.snapshot import Frame
from .run_screen import RunScreen

_TABS = {
    "chart": " c Deficit ",
    "runtimes": " h Runtimes ",
    "drift": " d Drift ",
    "distances": " H Distances ",
    "edges": " U Edge use ",
}
_CHART_HINTS = ("l log deficit", "L log iteration", "space play", "m μ up", "t ties", "a algorithm")


class ViewsScreen(RunScreen):
    AUTO_FOCUS = ""
    DEFAULT_CLASSES = "-views"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "app.pop_screen"),
        Binding("tab", "turn(1)"),
        Binding("shift+tab", "turn(-1)"),
        Binding("l", "log_y"),
        Binding("L", "log_x"),
    ]

    def __init__(self, view: str, easel: Easel) -> None:
        super().__init__()
        self.view = view
        self.tabs, self.chart = Note(id="tabs"), DeficitChart()
        others = (RuntimesPane(easel), DriftPane(), DistancesPane(), EdgeUsePane())
        self.panes: dict[str, ChartPane | HeatMap] = dict(
            zip(_TABS, (self.chart, *others), strict=True)
        )

    @property
    def chart_pane(self) -> ChartPane | HeatMap:
        return self.panes[self.view]

    def body(self) -> ComposeResult:
        yield self.tabs
        for name, pane in self.panes.items():
            pane.display = name == self.view
            yield pane

    def on_mount(self) -> None:
        lab = self.host.lab
        if lab.sample_job and lab.sample_job.failed:
            lab.sample_job = None  # so that it is tried again
        self.open_view(self.view)

    def open_view(self, view: str) -> None:
        self.view = view
        for name, pane in self.panes.items():
            pane.display = name == view
        heat = isinstance(self.panes[view], HeatMap)
        self.set_focus(self.panes[view] if heat else None)
        own: tuple[str, ...] = _CHART_HINTS if view == "chart" else _CHART_HINTS[2:]
        if heat:
            own = ("←↑↓→ scroll", *own)
        self.keys.show("tab next view", *own, "E export", "esc back", "? help")
        self.repaint()

    def show(self, frame: Frame) -> None:
        colours, pane = self.tabs.palette, self.panes[self.view]
        chosen = colours.accent + Style(reverse=True, bold=True)
        self.tabs.show(
            [
                [
                    piece(tab, chosen if name == self.view else colours.muted)
                    for name, tab in _TABS.items()
                ]
            ]
        )
        if isinstance(pane, SamplePane):
            sample, summary = self._sample_job(frame).latest
            pane.show(sample, summary, frame.main)
        elif isinstance(pane, HeatMap):
            pane.show(frame.main)
        else:
            self.chart.show(frame, self._sample_job(frame).latest[0], self.host.lab.effect)

    def _sample_job(self, frame: Frame) -> SampleJob:
        lab, now = self.host.lab, frame.main
        key = (now.trace.config, now.graph, now.optimum.value)
        if not lab.sample_job or lab.sample_job.key != key:
            if lab.sample_job:
                lab.sample_job.cancel()
            lab.sample_job = SampleJob(
                now.trace.config, now.graph, now.optimum, lab.stepper.touch, lab.background
            )
        return lab.sample_job

    def on_click(self, event: events.Click) -> None:
        if event.widget is self.tabs:
            under = [name for name, tab in _TABS.items() for _ in tab]
            self.open_view(under[min(event.x, len(under) - 1)])

    def action_turn(self, step: int) -> None:
        names = list(_TABS)
        self.open_view(names[(names.index(self.view) + step) % len(names)])

    def action_log_x(self) -> None:
        self.chart.log_x = not self.chart.x_is_log
        self.chart.redraw()

    def action_log_y(self) -> None:
        self.chart.log_y = not self.chart.log_y
        self.chart.redraw()
