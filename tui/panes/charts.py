"""The full charts: the deficit of this run and earlier ones, runtimes, and drift."""

from matchdiv.model.theory import theory_of
from matchdiv.pictures.chart import Axis, Chart, Curve
from matchdiv.running.samples import SAMPLE_RUNS, Sample, Summary

from ..drawing.lines import Line, piece
from ..drawing.plots import plot
from ..player.snapshot import Frame, Snapshot, Trace
from ..wording import distinguishing_labels, number, rounded
from .base import Pane


def _staircase(trace: Trace) -> list[tuple[float, float]]:
    points = [trace.steps[0]]
    for iteration, deficit in trace.steps[1:]:
        points += [(iteration, points[-1][1]), (iteration, deficit)]
    return [(float(iteration), deficit) for iteration, deficit in points]


class DeficitChart(Pane):
    log_x: bool | None = None  # None chooses a log scale if the runtimes differ widely
    log_y = False
    _frame: Frame | None = None

    def show(self, frame: Frame) -> None:
        self._frame = frame
        self.redraw()

    @property
    def x_is_log(self) -> bool:
        if self.log_x is not None or not self._frame:
            return bool(self.log_x)
        traces = (*self._frame.earlier, *(snapshot.trace for snapshot in self._frame.snapshots))
        ends = [
            trace.steps[-1][0] for trace in traces if trace.steps[-1][1] == 0 < trace.steps[-1][0]
        ]
        return max(ends, default=0) > 30 * min(ends, default=0)

    def draw(self, width: int, height: int) -> list[Line]:
        if not (frame := self._frame):
            return []
        colours, present = self.palette, [snapshot.trace for snapshot in frame.snapshots]
        kind = present[0].is_deficit
        earlier = [trace for trace in frame.earlier if trace.is_deficit == kind]
        traces = [*earlier, *(trace for trace in present if trace.is_deficit == kind)]
        labels = distinguishing_labels([trace.config for trace in traces])
        curves = []
        for index, (trace, label) in enumerate(zip(traces, labels, strict=True)):
            rank = index - len(earlier) if index >= len(earlier) else index + len(present)
            iteration, deficit = trace.steps[-1]
            outcome = f"{number(deficit, 3)} left at" if deficit else "done at"
            outcome = outcome if trace.is_deficit else f"{number(deficit)} at"
            label = (
                ", ".join(filter(None, (label, trace.origin))) + f": {outcome} {rounded(iteration)}"
            )
            curves.append(Curve(label, _staircase(trace), rank))
        exact = all(snapshot.optimum.exact for snapshot in frame.snapshots)
        x = Axis("iteration", self.x_is_log, with_zero=True)
        y = Axis("deficit" if exact else "deficit to the bound", self.log_y, with_zero=True)
        y = y if kind else Axis(frame.main.config.measure)
        return plot(Chart("Deficit", x, y, curves), width, height, colours)


class SamplePane(Pane):
    sample: Sample | None = None
    summary: Summary | None = None
    snapshot: Snapshot | None = None

    def show(self, sample: Sample, summary: Summary | None, snapshot: Snapshot) -> None:
        self.sample, self.summary, self.snapshot = sample, summary, snapshot
        self.redraw()

    def fact(self, label: str, value: str, width: int) -> list[Line]:
        lines = self.wrapped(value, width - 10)
        labels = [label, *[""] * len(lines)]
        return [
            [piece(f"{text:<10}", self.palette.muted), *line]
            for text, line in zip(labels, lines, strict=False)
        ]

    def progress(self, sample: Sample, width: int) -> list[Line]:
        text = f"{sample.runs} of {SAMPLE_RUNS}, with the next seeds"
        if sample.unfinished:
            text += f"; {sample.unfinished} hit a budget and are left out, so the mean is too low"
        if sample.problem:
            text += f"; stopped by {sample.problem}"
        elif sample.runs < SAMPLE_RUNS:
            text += "…"
        return self.fact("runs", text, width)


class DriftPane(SamplePane):
    def draw(self, width: int, height: int) -> list[Line]:
        if not self.sample:
            return []
        sample, colours, theory = self.sample, self.palette, theory_of(self.sample.config)
        lines = self.progress(sample, width)
        if not sample.drift:
            if sample.runs:
                lines += self.fact("drift", "none, since no run gained anything", width)
            return lines
        curves = [Curve("measured", sample.drift, shape="dots")]
        if drift := theory.drift:
            ends = [(x, drift.at(x)) for x in (sample.drift[0][0], sample.drift[-1][0])]
            curves.insert(
                0,
                Curve(f"the proof's lower bound {drift.formula}", ends, None),
            )
            kind = "multiplicative" if drift.multiplicative else "additive"
            formula = "(1 + ln X₀)/δ" if drift.multiplicative else "X₀/δ"
            bound = rounded(drift.runtime_bound(sample.start_deficit))
            text = f"{kind} drift with δ = {rounded(drift.delta)} gives E[T] ≤ {formula} = {bound}"
            lines += self.fact("theorem", text, width)
            if theory.failures:
                lines += self.fact("but it", ", ".join(theory.failures), width)
        else:
            lines += self.fact("theorem", "the paper proves no drift for this setup", width)
        if self.summary:
            lines += self.fact("measured", f"the mean of T is {rounded(self.summary.mean)}", width)
        axes = Axis("deficit X", log=True), Axis("gain per iteration", log=True)
        return lines + plot(Chart("Drift", *axes, curves), width, height - len(lines), colours)
