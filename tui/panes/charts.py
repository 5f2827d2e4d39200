"""The full charts: the deficit of this run and earlier ones, runtimes, and drift."""

from collections.abc import Sequence
from math import ceil

from matchdiv.model.theory import theory_of
from matchdiv.running.samples import SAMPLE_RUNS, Sample, Summary

from ..drawing.lines import Line, piece
from ..drawing.plots import Axis, Curve, plot
from ..player.snapshot import Frame, Snapshot, Trace
from ..wording import distinguishing_labels, rounded
from .base import Pane


def _staircase(trace: Trace) -> list[tuple[float, float]]:
    points = [trace.steps[0]]
    for iteration, deficit in trace.steps[1:]:
        points += [(iteration, points[-1][1]), (iteration, deficit)]
    return [(float(iteration), deficit) for iteration, deficit in points]


class DeficitChart(Pane):
    log_x: bool | None = None  # until the user says, a log scale is for very unequal runs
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
        traces = [*frame.earlier, *present]
        labels = distinguishing_labels([trace.config for trace in traces])
        curves = []
        for index, (trace, label) in enumerate(zip(traces, labels, strict=True)):
            rank = (
                index - len(frame.earlier) if index >= len(frame.earlier) else index + len(present)
            )
            iteration, deficit = trace.steps[-1]
            outcome = f"{deficit:,} left at" if deficit else "done at"
            label = (
                ", ".join(filter(None, (label, trace.origin))) + f": {outcome} {rounded(iteration)}"
            )
            style = colours.curves[rank % len(colours.curves)]
            curves.append(Curve(label, _staircase(trace), style, fine=rank == 0))
        exact = all(snapshot.optimum.exact for snapshot in frame.snapshots)
        x = Axis("iteration", self.x_is_log, with_zero=True)
        y = Axis("deficit" if exact else "deficit to the bound", self.log_y, with_zero=True)
        return self.lines_of(plot(curves, x, y, width, height, colours.muted))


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
        return self.fact("runs", text + "…" * (sample.runs < SAMPLE_RUNS), width)


class RuntimesPane(SamplePane):
    def draw(self, width: int, height: int) -> list[Line]:
        if not (self.sample and self.snapshot):
            return []
        sample, snapshot, theory = self.sample, self.snapshot, theory_of(self.sample.config)
        lines, marks = self.progress(sample, width), {}
        if not self.summary:
            return lines
        mean, sd, interval = self.summary
        spread = (
            f", 95% interval {rounded(interval[0])} to {rounded(interval[1])}" if interval else ""
        )
        lines += self.fact(
            "mean", f"{rounded(mean)} iterations{spread}, sd {rounded(sd or 0)}", width
        )
        marks["mean"] = mean
        if theory.claim and theory.estimate:
            text = f"estimates {theory.claim.estimate} ≈ {rounded(theory.estimate)}"
            if sample.config.start != "paper":
                text += ", but from its own start"
            elif mean:
                text += f", which is {theory.estimate / mean:.2g} times the mean"
            lines += self.fact("the paper", text, width)
            marks["the paper"] = theory.estimate
        own = snapshot.last_iteration
        slower_than = f"slower than {sum(runtime < own for runtime in sample.runtimes)} of them"
        state = "" if snapshot.status == "optimal" else " so far"
        lines += self.fact("this run", f"{rounded(own)} iterations{state}, {slower_than}", width)
        marks[f"this run{state}"] = own
        return [
            *lines,
            [],
            *self._histogram(sample.runtimes, marks, width, height - len(lines) - 1),
        ]

    def _histogram(
        self, runtimes: Sequence[int], marks: dict[str, float], width: int, height: int
    ) -> list[Line]:
        """A bar for each bin, and a line before and after for the marks that lie outside."""
        colours, low = self.palette, min(runtimes)
        size = max(1, ceil((max(runtimes) - low + 1) / max(1, min(10, height - 2))))
        counts = [0] * ((max(runtimes) - low) // size + 1)
        for runtime in runtimes:
            counts[(runtime - low) // size] += 1
        thick = max(1, min(3, (height - 2) // len(counts)))
        lines = []
        for index in range(-1, len(counts) + 1):
            here = [
                m
                for m, value in marks.items()
                if max(-1, min((value - low) // size, len(counts))) == index
            ]
            pointer = piece(f"  ← {', '.join(here)}" * bool(here), colours.shared)
            if 0 <= index < len(counts):
                label = f"{rounded(low + index * size)} to {rounded(low + (index + 1) * size - 1)}"
                bar = piece("▇" * ceil(counts[index] * (width - 58) / max(counts)), colours.accent)
                lines.append(
                    [
                        piece(f"{label:>20} ", colours.muted),
                        bar,
                        piece(f" {counts[index]}"),
                        pointer,
                    ]
                )
                lines += [[piece(" " * 21), bar]] * (thick - 1)
            elif here:
                lines.append(
                    [piece(f"{'less' if index < 0 else 'more':>20} ", colours.muted), pointer]
                )
        return lines


class DriftPane(SamplePane):
    def draw(self, width: int, height: int) -> list[Line]:
        if not self.sample:
            return []
        sample, colours, theory = self.sample, self.palette, theory_of(self.sample.config)
        lines = self.progress(sample, width)
        if not sample.drift:
            return lines + self.fact("drift", "none, since no run gained anything", width) * bool(
                sample.runs
            )
        curves = [Curve("measured", sample.drift, colours.accent, joined=False, marker="●")]
        if drift := theory.drift:
            ends = [(x, drift.at(x)) for x in (sample.drift[0][0], sample.drift[-1][0])]
            curves.insert(
                0,
                Curve(f"the proof's lower bound {drift.formula}", ends, colours.shared, marker="-"),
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
        return lines + self.lines_of(plot(curves, *axes, width, height - len(lines), colours.muted))
