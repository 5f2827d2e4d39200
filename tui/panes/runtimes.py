"""The histogram of a sample's runtimes, beside the exact distribution where that is known."""

from collections import Counter
from functools import partial
from itertools import pairwise
from math import ceil

from matchdiv.markov.exact import Runtime
from matchdiv.model.theory import estimate_caveats, theory_of
from matchdiv.running.samples import Sample

from ..drawing.lines import Line, piece
from ..player.easel import Easel
from ..player.exact import exact_runtimes
from ..wording import chance, rounded, significant
from .charts import SamplePane

_MOST_BINS = 10
_BESIDE_BARS = 62  # the width of the labels and the marks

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
        lines += self.fact("this run", f"{rounded(own)} iterations{state}, {slower_than}", width)
        return lines, marks | {f"this run{state}": own}

    def draw(self, width: int, height: int) -> list[Line]:
        if not ((sample := self.sample) and self.snapshot):
            return []
        lines = self.progress(sample, width)
        if not self.summary:
            return lines
        facts, marks = self._facts(sample, width)
        lines += facts
        room = height - len(lines) - 4
        low, high = min(sample.runtimes), max(sample.runtimes)
        size = max(1, ceil((high - low + 1) / max(1, min(_MOST_BINS, room))))
        bins, expected = range(low, high + size + 1, size), []
        if exactly := self._exactly(sample, bins):
            (mean, sd, probability, digits), by_then = exactly
            if mean is None or sd is None:
                text = f"a run reaches the optimum with probability {chance(probability, 3)}"
            else:
                text = "mean {}, sd {}".format(
                    *(significant(x, min(6, digits)) for x in (mean, sd))
                )
            if by_then:
                text += "; ◆ the runs to expect"
                ends = pairwise([0.0, *by_then, probability])
                expected = [sample.runs * max(0, after - before) for before, after in ends]
            lines += self.fact("exact", text, width)
        return [*lines, [], *self._histogram(sample, bins, marks, expected, width, room)]

    def _histogram(
        self,
        sample: Sample,
        bins: range,
        marks: dict[str, float],
        expected: list[float],
        width: int,
        height: int,
    ) -> list[Line]:
        """Draw a row for each bin, and one before and one after for what lies outside them."""
        colours = self.palette

        def row_of(value: float) -> int:
            return int(max(0, min((value - bins.start) // bins.step + 1, len(bins))))

        counts = Counter(map(row_of, sample.runtimes))
        scale = max(1, width - _BESIDE_BARS) / max([*counts.values(), *expected])
        thick = max(1, min(3, height // (len(bins) - 1)))
        ranges = (f"{rounded(start)} to {rounded(stop - 1)}" for start, stop in pairwise(bins))
        lines: list[Line] = []
        for row, label in enumerate(("less", *ranges, "more")):
            here, inside = (
                [name for name, at in marks.items() if row_of(at) == row],
                0 < row < len(bins),
            )
            bar = "▇" * ceil(counts[row] * scale)
            line = [piece(f"{label:>20} ", colours.muted), piece(bar, colours.accent)]
            if expected:
                place = int(expected[row] * scale)
                line[1:] = [
                    piece(bar[:place].ljust(place), colours.accent),
                    piece("◆", colours.good),
                    piece(bar[place + 1 :], colours.accent),
                ]
            if inside:
                line.append(piece(f" {counts[row]}"))
            if expected:
                line.append(piece(f" ({expected[row]:.1f})", colours.good))
            if here:
                line.append(piece(f"  ← {', '.join(here)}", colours.shared))
            if inside or here or expected:
                lines.append(line)
            if inside:
                lines += [[piece(" " * 21), piece(bar, colours.accent)]] * (thick - 1)
        return lines
