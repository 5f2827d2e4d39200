"""The full charts: the deficit of this run and earlier ones, runtimes, and drift."""

from matchdiv.model.theory import theory_of
from matchdiv.pictures.chart import Axis, Chart, Curve, Map
from matchdiv.running.samples import SAMPLE_RUNS, Sample, Summary

from ..drawing.lines import Line, piece
from ..drawing.plots import plot
from ..player.snapshot import Frame, Snapshot, Trace
from ..wording import distinguishing_labels, number, rounded
from .base import Pane

_WIDELY = 30  # the factor between runtimes from which the time is drawn on a log scale


def _staircase(trace: Trace) -> list[tuple[float, float]]:
    points = [trace.steps[0]]
    for iteration, deficit in trace.steps[1:]:
        points += [(iteration, points[-1][1]), (iteration, deficit)]
    return [(float(iteration), deficit) for iteration, deficit in points]


class ChartPane(Pane):
    chart: Chart | Map | None = None  # what was last drawn, which E exports


class DeficitChart(ChartPane):
    log_x: bool | None = None  # None chooses a log scale if the runtimes differ widely
    log_y = False
    _frame: Frame | None = None
    _sample: Sample | None = None
    _effect = ""

    def show(self, frame: Frame, sample: Sample, effect: str) -> None:
        """``sample`` has other seeds of the first run, and ``effect`` tells of the last tweak."""
        self._frame, self._sample, self._effect = frame, sample, effect
        self.redraw()

    def _traces(self) -> list[Trace]:
        """Return the open runs and then the earlier ones, as far as they are in the same unit."""
        if not self._frame:
            return []
        traces = [*(now.trace for now in self._frame.snapshots), *reversed(self._frame.earlier)]
        unit = traces[0].config.measure, traces[0].is_deficit
        return [trace for trace in traces if (trace.config.measure, trace.is_deficit) == unit]

    @property
    def x_is_log(self) -> bool:
        if self.log_x is not None:
            return self.log_x
        ends = [trace.steps[-1] for trace in self._traces()]
        runtimes = [iteration for iteration, deficit in ends if deficit == 0 < iteration]
        return max(runtimes, default=0) > _WIDELY * min(runtimes, default=0)

    def draw(self, width: int, height: int) -> list[Line]:
        if not (self._frame and self._sample and (traces := self._traces())):
            return []
        labels = distinguishing_labels([trace.config for trace in traces])
        curves = [
            Curve(_caption(trace, label), _staircase(trace), ink)
            for ink, (trace, label) in enumerate(zip(traces, labels, strict=True))
        ]
        x, remark = Axis("iteration", self.x_is_log, with_zero=True), self._effect
        if band := self._sample.band(self.x_is_log):
            curves[0] = curves[0]._replace(band=band)
            remark = f"Dotted: the middle 80% of {self._sample.runs} other seeds. {remark}"
        exact = all(snapshot.optimum.exact for snapshot in self._frame.snapshots)
        y = Axis("deficit" if exact else "deficit to the bound", self.log_y, with_zero=True)
        y = y if traces[0].is_deficit else Axis(traces[0].config.measure)
        self.chart = Chart(self._frame.main.graph.title, x, y, curves[::-1], remark.strip())
        return plot(self.chart, width, height, self.palette)


def _caption(trace: Trace, label: str) -> str:
    iteration, value = trace.steps[-1]
    outcome = f"{number(value, 3)} left" if value else "done"
    name = ", ".join(filter(None, (label, trace.origin)))
    return f"{name}: {outcome if trace.is_deficit else number(value)} at {rounded(iteration)}"


class SamplePane(ChartPane):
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
                Curve(
                    f"the proof's lower bound {drift.formula}{' ✗' if theory.failures else ''}",
                    ends,
                    None,
                ),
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
        self.chart = Chart("Drift", *axes, curves)
        return lines + plot(self.chart, width, height - len(lines), colours)
