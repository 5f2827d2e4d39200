"""The run log's lines: what each change did, and why an offspring failed."""

import numpy as np

from matchdiv.base.text import listed
from matchdiv.base.types import Ints
from matchdiv.engines.changes import NEW, OLD, PLACE, Change, Kind
from matchdiv.engines.literal import Fate
from matchdiv.graphs.graph import Graph
from matchdiv.model.algorithms.algorithm import Algorithm
from matchdiv.model.measures import wording_of
from matchdiv.playback.timeline import Timeline

from ..wording import setting
from .moves import NAMED_MOVES, difference
from .snapshot import LogLine


def _change_text(timeline: Timeline, change: Change, population: Ints) -> str:
    """Describe a change, and undo it in ``population``, which must be the state just after it."""
    after = population[change.row].copy()
    population.reshape(-1)[change.cells[:, PLACE]] = change.cells[:, OLD]
    row, parent = f"x{change.row + 1}", f"x{change.parent + 1}"
    if change.kind == Kind.GAP:
        return f"{timeline.history.folded + 1:,} changes, too many to keep"
    if change.kind == Kind.CLONES:
        rows = np.unique(change.cells[:, PLACE] // timeline.graph.vertices)
        if change.parent >= 0:
            return f"{row} ← a clone of {parent}"
        more = "…" if len(rows) > 6 else ""
        return f"clones replaced {', '.join(f'x{r + 1}' for r in rows[:6])}{more}"
    if change.kind == Kind.TRADE:
        return f"{row} with {parent}: {difference(timeline.graph, population[change.row], after)}"
    if change.kind == Kind.STEP:
        others = np.unique(change.cells[:, PLACE] // timeline.graph.vertices)[1:].tolist()
        too = f"; {listed([f'x{other + 1}' for other in others], most=3)} too" if others else ""
        return f"{row} {difference(timeline.graph, population[change.row], after)}{too}"
    if change.kind == Kind.EDIT:
        return f"{row} by hand: {difference(timeline.graph, population[change.row], after)}"
    lineage = row if change.row == change.parent else f"{row} ← {parent}"
    return f"{lineage} {difference(timeline.graph, population[change.parent], after)}"


def _choices(graph: Graph, fate: Fate, algorithm: Algorithm) -> str:
    if not fate.chosen:
        return algorithm.nothing_chosen
    names = [
        "–".join(map(graph.name, item)) if isinstance(item, tuple) else graph.name(item)
        for item in fate.chosen[:NAMED_MOVES]
    ]
    more = "…" if len(fate.chosen) > NAMED_MOVES else ""
    return f"{algorithm.chosen_label} {', '.join(names)}{more}"


def _failure(timeline: Timeline, fate: Fate) -> LogLine:
    if fate.collisions:
        cause = f"col {fate.collisions}, f −{fate.collisions}"
    elif fate.removed is None and fate.fitness == timeline.graph.matching_size:
        cause = "misses the threshold"
    elif fate.removed is None:
        cause = f"f {fate.fitness} < {timeline.graph.matching_size}"
    else:
        least = wording_of(timeline.config.measure).why_removed
        cause = f"{'a clone' if fate.is_clone else least}, removed"
    algorithm = timeline.config.method
    assert algorithm  # only a live run has failures
    if algorithm.why_refused:
        cause = cause if fate.removed is None else algorithm.why_refused
        return LogLine(fate.iteration, f"x{fate.parent + 1} ✗ {cause}", tone="failure")
    choices = _choices(timeline.graph, fate, algorithm)
    return LogLine(fate.iteration, f"x{fate.parent + 1} ✗ {cause}: {choices}", tone="failure")


class Narrator:
    """Writes a timeline's log. Lines are cached, since each needs the population of its time."""

    def __init__(self, timeline: Timeline) -> None:
        self._timeline = timeline
        self._lines: dict[int, LogLine] = {}

    def lines(self, population: Ints, depth: int) -> list[LogLine]:
        """Return the last ``depth`` lines up to the timeline's cursor.

        ``population`` must be the one at the cursor. It is rewound in place, and then restored.
        """
        timeline, history = self._timeline, self._timeline.history
        indices = range(max(0, timeline.position - depth), timeline.position)
        numbers = [history.number_at(index + 1) for index in indices]
        known = {number: self._lines[number] for number in numbers if number in self._lines}
        oldest = next(
            (i for i, n in zip(indices, numbers, strict=True) if n not in known), indices.stop
        )
        for index in reversed(range(oldest, indices.stop)):
            change = history[index]
            text = _change_text(timeline, change, population)
            gain = change.diversity - history.diversity_at(index)
            known[history.number_at(index + 1)] = LogLine(change.iteration, text, gain)
        for index in range(oldest, indices.stop):
            cells = history[index].cells
            population.reshape(-1)[cells[:, PLACE]] = cells[:, NEW]
        self._lines = known

        lines = [known[number] for number in numbers]
        since = lines[0].iteration if indices.start else 0
        lines += [
            _failure(timeline, f) for f in timeline.failures()[-depth:] if f.iteration >= since
        ]
        lines += [line for line in self._forks() if line.iteration >= since]
        return sorted(lines, key=lambda line: line.iteration)[-depth:]

    def _forks(self) -> list[LogLine]:
        timeline, lines = self._timeline, []
        for before, (change, iteration, config) in zip(
            timeline.legs, timeline.legs[1:], strict=False
        ):
            if change <= timeline.history.number_at(timeline.position):
                keys = [k for k, v in config.settings().items() if v != getattr(before.config, k)]
                text = ", ".join(setting(config, key) for key in keys) or "new random numbers"
                lines.append(LogLine(iteration, f"fork: {text}", tone="event"))
        return lines
