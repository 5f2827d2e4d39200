"""A race: two timelines on one iteration clock, with the same controls as a single timeline."""

from ..base.limits import MAX_ITERATIONS
from ..base.tolerance import next_above
from .timeline import Timeline

_LARGEST_STRIDE = 200  # changes for one call, as each is looked at on its own


class Race:
    def __init__(self, first: Timeline, second: Timeline) -> None:
        self.timelines = (first, second)
        self.iteration = max(first.iteration, second.iteration)

    @property
    def at_start(self) -> bool:
        return self.iteration == 0

    @property
    def at_end(self) -> bool:
        return all(timeline.at_end for timeline in self.timelines)

    def _horizon(self) -> int:
        """Return the last iteration that can be shown: no unfinished run is behind it."""
        heads = [timeline.head for timeline in self.timelines]
        running = [head.iteration for head in heads if not head.status]
        return min(running, default=max(head.iteration for head in heads))

    def seek_iteration(self, iteration: int) -> None:
        self.iteration = min(iteration, self._horizon())
        for timeline in self.timelines:
            timeline.seek_iteration(self.iteration)

    def seek_change(self, number: int) -> None:
        first = self.timelines[0]
        first.seek_change(number)
        self.seek_iteration(first.iteration)

    def seek_head(self) -> None:
        self.seek_iteration(MAX_ITERATIONS)

    def back(self, changes: int) -> None:
        for _ in range(min(changes, _LARGEST_STRIDE)):
            earlier = [t.history.position_at(self.iteration - 1) for t in self.timelines]
            times = map(lambda t, p: t.history.iteration_at(p), self.timelines, earlier)
            self.seek_iteration(max(times))

    def back_to_gain(self) -> None:
        self.seek_iteration(max(0, self.iteration - 1))
        self.seek_iteration(
            max(t.history.iteration_at(t.history.gain_before(t.position)) for t in self.timelines)
        )

    def forward(self, changes: int) -> int:
        if changes > _LARGEST_STRIDE:
            running = [timeline for timeline in self.timelines if not timeline.head.status]
            if running:
                min(running, key=lambda timeline: timeline.head.iteration).extend(changes=changes)
            self.seek_head()
            return changes
        for done in range(changes):
            if not self._to_next(gain=False):
                return done
        return changes

    def forward_to_gain(self) -> bool:
        return self._to_next(gain=True) or self.at_end

    def forward_to_iteration(self, iteration: int) -> bool:
        for timeline in self.timelines:
            if timeline.head.iteration < iteration:
                timeline.extend(iteration=iteration)
        self.seek_iteration(iteration)
        return self.iteration == iteration or self.at_end

    def _to_next(self, gain: bool) -> bool:
        """Go to the earlier of the two runs' next changes or gains. False if none is known yet."""
        upcoming = []
        for timeline in self.timelines:
            if self._next(timeline, gain) is None:
                if gain:
                    timeline.extend(diversity=next_above(timeline.diversity))
                else:
                    timeline.extend(changes=1)
            if (position := self._next(timeline, gain)) is not None:
                upcoming.append(timeline.history.iteration_at(position))
        self.seek_iteration(min(upcoming, default=MAX_ITERATIONS))
        return self.iteration in upcoming

    @staticmethod
    def _next(timeline: Timeline, gain: bool) -> int | None:
        if gain:
            return timeline.history.gain_after(timeline.position)
        return timeline.position + 1 if timeline.position < timeline.history.length else None
