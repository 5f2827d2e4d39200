"""The runs that are open in the lab. Only the stepper's thread may touch them."""

from typing import Any, NamedTuple

import numpy as np

from matchdiv.model.config import Config
from matchdiv.playback.race import Race
from matchdiv.playback.timeline import Timeline
from matchdiv.running.driver import Driver

from .capture import take_snapshot, trace_of
from .run_log import Narrator
from .snapshot import Frame, Trace

Player = Timeline | Race

EARLIER_RUNS = 6
_UNDO_STEPS = 50
_UNDO_CHANGES = 1_500_000
_SAVED_UNDO_STEPS = 5
_LOG_DEPTH = 300
_FLEETING_LOG_DEPTH = 48  # lines; enough to fill a tall pane while the run is too fast to read


def _repaired(timeline: Timeline) -> Timeline:
    """Return the timeline, or a fork from its last recorded change if later ones were lost."""
    history, source = timeline.history, timeline.source
    if not isinstance(source, Driver):
        return timeline
    if np.array_equal(source.engine.population(), history.population_at(history.length)):
        return timeline
    timeline.seek(history.length)
    return timeline.fork(timeline.config)


class _UndoStep(NamedTuple):
    timelines: list[Timeline]
    earlier: list[Trace]
    holds_work: bool  # a restart could not bring these runs back, so the step outlasts one


def _work_in(leaving: Timeline, coming: Timeline) -> str:
    """Name what would be lost if one run gave way to the other. Return "" if nothing would."""
    if forks := leaving.forks:
        return f"the {forks[-1]['kind']}ed run"
    is_other_graph = leaving.config.instance != coming.config.instance
    return leaving.graph.title if is_other_graph and not leaving.config.family else ""


class OpenRuns:
    def __init__(self, timelines: list[Timeline]) -> None:
        self.earlier: list[Trace] = []
        self._undo: list[_UndoStep] = []
        self._lay_out(timelines)

    def _lay_out(self, timelines: list[Timeline]) -> None:
        self.timelines = timelines
        self.player: Player = Race(*timelines) if timelines[1:] else timelines[0]
        self._narrators = [Narrator(timeline) for timeline in timelines]

    @property
    def configs(self) -> list[Config]:
        return [timeline.config for timeline in self.timelines]

    def replace(self, timelines: list[Timeline], undoable: bool = False) -> str:
        """Open other timelines, and keep the curves of the replaced runs for the chart.

        Replacing a forked or edited run, or closing a file, can always be undone. Return the name
        of such work, or "" if there was none.
        """
        if timelines == self.timelines:
            return ""
        work = _work_in(self.timelines[0], timelines[0])
        if undoable or work:
            self._remember(_UndoStep(self.timelines, self.earlier, bool(work)))
        else:
            while self._undo and not self._undo[-1].holds_work:
                self._undo.pop()
        leaving = [trace_of(t) for t in self.timelines if t not in timelines and t.head.iteration]
        names = [(trace.config, trace.origin) for trace in (*leaving, *map(trace_of, timelines))]
        kept = [trace for trace in self.earlier if (trace.config, trace.origin) not in names]
        restarted = [] if undoable else names[len(leaving) :]
        kept += [trace for trace in leaving if (trace.config, trace.origin) not in restarted]
        self.earlier = kept[-EARLIER_RUNS:]
        self._lay_out(timelines)
        return work

    def _remember(self, step: _UndoStep) -> None:
        self._undo = [*self._undo, step][-_UNDO_STEPS:]
        while sum(past.timelines[0].history.length for past in self._undo[:-1]) > _UNDO_CHANGES:
            del self._undo[0]

    @property
    def set_aside(self) -> list[Timeline]:
        """The latest runs with work in them that undoing would bring back, for saving."""
        return [step.timelines[0] for step in self._undo if step.holds_work][-_SAVED_UNDO_STEPS:]

    def restore_set_aside(self, timelines: list[Timeline]) -> None:
        for timeline in timelines:
            self._remember(_UndoStep([timeline], [], holds_work=True))

    def repair(self) -> None:
        """Bring each engine back to its history, which a failure may have left behind."""
        timelines = [_repaired(timeline) for timeline in self.timelines]
        if timelines != self.timelines:
            self._lay_out(timelines)

    def undo(self) -> bool:
        if not self._undo:
            return False
        timelines, self.earlier, _ = self._undo.pop()
        self._lay_out(timelines)
        return True

    def frame(self, fleeting: bool = False) -> Frame:
        depth = _FLEETING_LOG_DEPTH if fleeting else _LOG_DEPTH
        pairs = zip(self.timelines, self._narrators, strict=True)
        return Frame([take_snapshot(*pair, depth) for pair in pairs], list(self.earlier))

    def earlier_as_data(self) -> list[dict[str, Any]]:
        return [
            {
                "config": trace.config.settings(),
                "steps": trace.steps,
                "origin": trace.origin,
                "is_deficit": trace.is_deficit,
            }
            for trace in self.earlier
        ]

    def restore_earlier(self, data: list[dict[str, Any]]) -> None:
        self.earlier = [
            Trace(
                Config().updated(run["config"]),
                tuple(map(tuple, run["steps"])),
                run["origin"],
                run.get("is_deficit", True),
            )
            for run in data
        ]
