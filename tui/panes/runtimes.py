"""The histogram of a sample's runtimes, beside the exact distribution where that is known."""

from collections import Counter
from functools import partial
from itertools import pairwise
from math import ceil

from matchdiv.markov.exact import Runtime
from matchdiv.model.theory import estimate_caveats, theory_of
from matchdiv.pictures.chart import Axis, Chart, Curve, round_step
from matchdiv.running.samples import Sample

from ..drawing.lines import Line
from ..drawing.plots import plot
from ..player.easel import Easel
from ..player.exact import exact_runtimes
from ..wording import chance, rounded, significant
from .charts import SamplePane

_MOST_BINS = 12

Exactly = tuple[Runtime, list[float]]


class RuntimesPane(SamplePane):
    def __init__(self, easel: Easel) -> None:
        super().__init__()
        self._easel = easel
        self._asked: object = None
        self._exact: tuple[object, Exactly | None] = (None, None)

    def _exactly(self, sample: Sample, bins: range) -> Exactly | None:
        """Return the exact distribution over these bins, or None while it is not known."""
        assert self.snapshot
        question = (self.snapshot.graph, sample.config, bins)

        def learn(answer: Exactly | None) -> None:
            self._exact = question, answer
            if self.is_attached:
                self.redraw()

        if question != self._asked:
            self._asked, ends = question, [max(0, start - 1) for start in bins]
            work = partial(exact_runtimes, *question[:2], ends)
            self._easel.request(self, work, learn, name="The exact runtime")
        return self._exact[1] if self._exact[0] == question else None

    def _facts(self, sample: Sample, width: int) -> tuple[list[Line], dict[str, float]]:
        """Return the lines of facts above the histogram, and the runtimes that it marks."""
        assert self.summary and self.snapshot
        (mean, sd, interval), theory = self.summary, theory_of(sample.config)
        spread = (
            f", 95% interval {rounded(interval[0])} to {rounded(interval[1])}" if interval else ""
        )
        lines = self.fact(
            "mean", f"{rounded(mean)} iterations{spread}, sd {rounded(sd or 0)}", width
        )
        marks = {"mean": mean}
        if theory.claim and theory.estimate:
            text = f"estimates {theory.claim.estimate} ≈ {rounded(theory.estimate)}"
            if caveats := estimate_caveats(sample.config):
                text += f"; ✗ that {', '.join(caveats)}"
            elif mean:
                text += f", which is {theory.estimate / mean:.2g} times the mean"
            lines += self.fact("the paper", text, width)
            marks["the paper ✗" if caveats else "the paper"] = theory.estimate
        own = self.snapshot.last_iteration
        slower_than = f"slower than {sum(runtime < own for runtime in sample.runtimes)} of them"
        state = "" if self.snapshot.status == "optimal" else " so far"
        if self.snapshot.forks:
            state, slower_than = f"{state} ✗", "but it was forked or edited, and so is none of them"
        text = f"{rounded(own)} iterations{state}, {slower_than}"
        return lines + self.fact("this run", text, width), marks | {f"this run{state}": own}

    def draw(self, width: int, height: int) -> list[Line]:
        if not ((sample := self.sample) and self.snapshot):
            return []
        lines = self.progress(sample, width)
        if not self.summary:
            return lines
        facts, marks = self._facts(sample, width)
        lines += facts
        low, high = min(sample.runtimes), max(sample.runtimes)
        size = max(1, int(round_step((high - low + 1) / _MOST_BINS)))
        bins, expected = range(low - low % size, high + size + 1, size), []
        if exactly := self._exactly(sample, bins):
            (mean, sd, probability, digits), by_then = exactly
            if mean is None or sd is None:
                text = f"a run reaches the optimum with probability {chance(probability, 3)}"
            else:
                text = "mean {}, sd {}".format(
                    *(significant(x, min(6, digits)) for x in (mean, sd))
                )
            if by_then:
                expected = [
                    sample.runs * max(0, after - before) for before, after in pairwise(by_then)
                ]
                outside = sample.runs * max(0, by_then[0] + probability - by_then[-1])
                text += f"; {outside:.1f} runs expected outside the bins"
            lines += self.fact("exact", text, width)
        self.chart = _histogram(sample, bins, marks, expected)
        return lines + plot(self.chart, width, height - len(lines), self.palette)


def _histogram(
    sample: Sample, bins: range, marks: dict[str, float], expected: list[float]
) -> Chart:
    """Return the bins' outline, with a line at each mark that is not far outside them."""
    counts = Counter((runtime - bins.start) // bins.step for runtime in sample.runtimes)
    outline: list[tuple[float, float]] = []
    for index, (start, stop) in enumerate(pairwise(bins)):
        outline += [(start, 0), (start, counts[index]), (stop, counts[index]), (stop, 0)]
    top, reach = ceil(1.2 * max([*counts.values(), *expected])), (bins[-1] - bins.start) / 2
    curves = [
        Curve(name, [(at, 0), (at, top)], 0 if name.startswith("this run") else None)
        for name, at in marks.items()
        if bins.start - reach <= at <= bins[-1] + reach
    ]
    if expected:
        middles = (start + bins.step / 2 for start in bins)
        curves.append(
            Curve("expected", list(zip(middles, expected, strict=False)), 2, shape="dots")
        )
    axes = Axis(f"iterations, in bins of {rounded(bins.step)}"), Axis("runs", with_zero=True)
    return Chart("Runtimes", *axes, [Curve("", outline, 1), *curves])
