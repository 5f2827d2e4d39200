"""The panes of one run, laid out by the floor plan. A race has two desks."""

from textual.app import ComposeResult
from textual.widget import Widget

from ..drawing.floor_plan import Plan, Side, floor_plan
from ..player.lab import Lab
from ..player.snapshot import Snapshot
from .deficit import DeficitPane
from .log import LogPane
from .matrix import MatrixPane
from .now import NowPane
from .population import GraphPane, MapPane

_PRINTED_LINES = 3


class Desk(Widget):
    def __init__(self, lab: Lab, **further: Widget) -> None:
        super().__init__()
        self.lab, self.matrix = lab, MatrixPane(share_of_screen=None)
        self.graph = GraphPane(lab.easel, self.matrix, "Graph")
        self.map = MapPane(lab.easel, self.matrix, "Map of M")
        self.now, self.deficit, self.run_log = NowPane(lab.easel), DeficitPane(), LogPane()
        self.views: dict[str, Widget] = {
            "matrix": self.matrix,
            "graph": self.graph,
            "map": self.map,
        }
        self.panes = self.views | {"now": self.now, "deficit": self.deficit, "log": self.run_log}
        self.panes |= further
        self._plan: Plan = {}
        self.run_log.welcome = lab.welcome

    def compose(self) -> ComposeResult:
        yield from self.panes.values()

    def side(self) -> Side | None:
        return None

    def show(self, snapshot: Snapshot, clock: int | None = None, heading: str = "") -> None:
        lab = self.lab
        self.matrix.title = heading or "Population M"
        self.graph.heading = self.map.heading = heading.rpartition(" · ")[0]
        self.graph.drawing = lab.drawing
        self.matrix.show(snapshot, follow=not lab.stepper.playing)
        # What could come next would give a lesson's answer away.
        self.now.show(snapshot, lab.stepper.fleeting or lab.tutor.awaits_guess)
        self.deficit.show(snapshot, lab.bounding, clock)
        self.run_log.printed = lab.printed.last_lines(_PRINTED_LINES)
        self.run_log.welcome = lab.welcome or lab.effect
        self.run_log.show(snapshot, None if heading else lab.intro)
        for view in (self.graph, self.map):
            view.set_class(self.matrix.has_class("-optimal"), "-optimal")
        self.lay_out()
        self.graph.redraw()
        self.map.redraw()

    def on_resize(self) -> None:
        self.lay_out()

    def _height_of_view(self, width: int, most: int) -> int:
        view, now = self.lab.view, self.matrix.snapshot
        if view == "matrix" or not now:
            return self.matrix.height_for(width, most)
        if view == "map":
            return min(most, now.config.mu + 3)
        from matchdiv.pictures.layouts import shape_of

        return min(most, 2 + shape_of(now.graph).height_wanted(width - 4, now.config.mu))

    def lay_out(self) -> None:
        self._place(*self.size)

    def _place(self, width: int, height: int) -> None:
        plan = floor_plan(width, height, self.lab.view, self._height_of_view, self.side())
        if plan == self._plan or not plan:
            return
        self._plan, focused = plan, self.screen.focused
        for name, pane in self.panes.items():
            pane.display = name in plan
            if box := plan.get(name):
                pane.styles.offset = box.x, box.y
                pane.styles.width, pane.styles.height = box.width, box.height
        if focused in self.panes.values() and focused and not focused.display:
            self.focus_population()

    def focus_population(self) -> None:
        self.screen.set_focus(self.views[self.lab.view])
