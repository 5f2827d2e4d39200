"""Writing a run as an SVG that plays by itself: the drawing, the deficit and the iteration.

Each mark is written once, and a style sheet shows it during its frames. Without the style sheet,
only the marks of the last frame show.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base.files import write_text
from ..engines.changes import NO_ROW
from ..model.matrix import Exchange
from ..pictures.chart import Axis
from ..pictures.chart_figure import Plot
from ..pictures.figure import LETTER, Dot, Figure, Mark, Point, Rule, Shape, Word, picture_figure
from ..pictures.layouts import Room
from ..pictures.picture import Picture, picture_of
from ..pictures.scene import Role, population_scene
from ..playback.history import History
from ..playback.timeline import Timeline
from .drawings import svg_lines, svg_mark

MOST_BYTES = 1_000_000
_MOST_FRAMES, _FEW_FRAMES = 100, 30
_ROOM = Room(120, 32)
_MEMBERS_SHOWN = (16, 12, 8, 6, 4, 3, 2)
_FRAME_SECONDS, _MOST_SECONDS, _OPENING_SECONDS, _PAUSE_SECONDS = 0.7, 20, 1, 3
_HEADER, _LEAST_WIDTH, _LONGEST_TITLE = 30, 400, 40
_LAYERS = ("idle", "left", "own", "shared", "paper", "came")  # lines' colours, from the bottom up

Reel = Sequence[Sequence[Mark | Shape]]  # the marks of each frame


class Moment(NamedTuple):
    position: int  # in the history
    iteration: int


def _spread(items: Sequence[int], most: int) -> set[int]:
    count = min(most, len(items))
    return {items[index * (len(items) - 1) // max(1, count - 1)] for index in range(count)}


def _moments(timeline: Timeline, most: int) -> list[Moment]:
    """Choose the start, about ``most`` changes, and the end. Gains get half of a thinned run."""
    history = timeline.history
    gains = _spread([iteration for iteration, _ in history.curve], most // 2)
    positions = {0, *map(history.position_at, gains)}
    spare = most if history.length < most else most - len(positions)
    positions |= _spread(range(history.length + 1), spare)
    changes = [Moment(position, history.iteration_at(position)) for position in sorted(positions)]
    return [*changes, Moment(history.length, timeline.head.iteration)]


def _view(timeline: Timeline, room: Room) -> Picture:
    """Arrange the most members that show whole, or else two, around a vertex that the run moves."""
    start, final = timeline.history.start, timeline.history.population_at(timeline.history.length)
    moved = int(np.argmax(start[0] != final[0]))
    scene = population_scene(timeline.graph, final, "members", cursor=(0, moved))
    for count in _MEMBERS_SHOWN:
        picture = picture_of(scene._replace(tiles=min(count, scene.tiles)), room)
        if picture.layout.whole:
            break
    return picture


def _drawings(history: History, picture: Picture, moments: list[Moment]) -> Iterator[Figure]:
    """Yield the drawing at each moment, with its change marked. The view keeps still."""
    population, reached = history.start.copy(), 0
    vertices = np.array(picture.layout.vertices)
    for position, _ in moments:
        exchange = None
        if position > reached:
            change = history[position - 1]
            history.move(population, reached, position - 1)
            source = change.row if change.parent == NO_ROW else change.parent
            before = population[source].copy()
            history.move(population, position - 1, position)
            if change.row != NO_ROW:
                exchange = Exchange.between(before, population[change.row], change.row, source)
        reached = position
        scene = population_scene(picture.graph, population, "members", exchange)
        tiles = [scene.tile(row, vertices) for row in picture.shown]
        roles = (Role.OWN, Role.SHARED, Role.CAME, Role.LEFT)
        yield picture_figure(picture._replace(tiles=tiles), roles)


def _chart(timeline: Timeline, moments: list[Moment], size: Point) -> tuple[Figure, Reel]:
    """Return the chart of the whole run in grey, and the marks that follow it up to each moment."""
    history, head = timeline.history, timeline.head
    name = "deficit" if head.optimum_is_exact else "deficit to the bound"
    y = Axis(name, with_zero=True) if head.optimum.is_known else Axis(timeline.config.measure[:40])

    def height(diversity: float) -> float:
        return head.optimum.deficit_of(diversity) if head.optimum.is_known else diversity

    curve = [(iteration, height(diversity)) for iteration, diversity in history.curve]
    stops = [(iteration, height(history.diversity_at(at))) for at, iteration in moments]
    middle = (history.curve[0][1] + history.curve[-1][1]) / 2
    halfway = next(iteration for iteration, diversity in history.curve if diversity >= middle)
    gains_come_early = 20 * max(halfway, 5) < head.iteration
    x = Axis("iteration", log=gains_come_early, with_zero=True)
    spans = x.span([head.iteration]), y.span([value for _, value in curve + stops])
    plot = Plot(x, y, spans, size)
    trail: list[Shape] = []
    reel: list[list[Mark | Shape]] = []
    for start, stop in pairwise([stops[0], *stops]):
        passed = (plot.place(point) for point in curve if start[0] < point[0] < stop[0])
        distinct = {round(2 * across): (across, down) for across, down in passed}
        places = [plot.place(start)]
        for across, down in [*distinct.values(), plot.place(stop)]:
            places += [(across, places[-1][1]), (across, down)]
        trail.append(Shape(tuple(dict.fromkeys(places)), "own", 1.3))
        value = f"{stop[1]:,}" if isinstance(stop[1], int) else f"{stop[1]:,.6g}"
        count = Word((plot.right, 11), f"iteration {stop[0]:,} · {y.label} {value}", "end")
        reel.append([*trail, Dot(places[-1], "paper", "ink"), count])
    plot.shapes.append(Shape([place for part in trail for place in part.points], "idle", 0.8))
    return plot.figure("", "", 0), reel


def _title(timeline: Timeline, picture: Picture) -> str:
    config, shown = timeline.config, picture.shown
    names = (timeline.graph.title, config.method.title if config.method else config.algorithm)
    parts = [*(name[:_LONGEST_TITLE] for name in names), f"μ = {config.mu}"]
    if len(shown) < config.mu:
        parts[-1] += f" ({len(shown)} shown)"
    return " · ".join([*parts, "forked or edited" if timeline.forks else f"seed {config.seed}"])


def _layer(mark: Mark | Shape) -> int:
    if isinstance(mark, Rule | Shape):
        return _LAYERS.index(mark.colour) if mark.opacity == 1 else -1
    return len(_LAYERS)


class _Player:
    """The style sheet, which has an animation for each set of frames in which some mark shows."""

    def __init__(self, frames: int) -> None:
        each = min(_FRAME_SECONDS, _MOST_SECONDS / frames)
        starts = [0, *(_OPENING_SECONDS + each * frame for frame in range(frames - 1))]
        self._seconds = starts[-1] + _PAUSE_SECONDS
        self._times = [f"{100 * start / self._seconds:.4g}%" for start in starts]
        self._names: dict[frozenset[int], str] = {}

    def group(
        self, reel: Reel, corner: Point, backdrop: Sequence[Mark | Shape] = ()
    ) -> Iterator[str]:
        """Yield the SVG elements that play a reel over a backdrop, moved to ``corner``."""
        frames_of = defaultdict[Mark | Shape, set[int]](set)
        for frame, marks in enumerate(reel):
            for mark in marks:
                frames_of[mark].add(frame)
        groups = defaultdict[tuple[int, frozenset[int]], list[str]](list)
        for mark, frames in frames_of.items():
            groups[_layer(mark), frozenset(frames)].append(svg_mark(mark))
        yield '<g transform="translate({:.0f} {:.0f})">'.format(*corner)
        yield from map(svg_mark, backdrop)
        for (_, shown), elements in sorted(groups.items(), key=lambda group: group[0][0]):
            if len(shown) == len(reel):
                yield from elements
            else:
                name = self._names.setdefault(shown, f"k{len(self._names)}")
                hidden = "" if len(reel) - 1 in shown else ' visibility="hidden"'
                yield f'<g style="animation-name:{name}"{hidden}>{"".join(elements)}</g>'
        yield "</g>"

    def style(self) -> Iterator[str]:
        loop = f"animation:{self._seconds:.2f}s step-end infinite"
        yield f"<style>@media screen{{g[style]{{{loop}}}}}"  # so that print has the last frame
        for shown, name in self._names.items():
            switches = defaultdict[str, list[str]](list)
            for frame, time in enumerate(self._times):
                if frame == 0 or (frame in shown) != (frame - 1 in shown):
                    switches["visible" if frame in shown else "hidden"].append(time)
            steps = (f"{','.join(at)}{{visibility:{state}}}" for state, at in switches.items())
            yield f"@keyframes {name}{{{''.join(steps)}}}"
        yield "</style>"


def _animation(timeline: Timeline, frames: int, room: Room) -> str:
    history, moments = timeline.history, _moments(timeline, frames)
    picture = _view(timeline, room)
    drawings, title = list(_drawings(history, picture, moments)), _title(timeline, picture)
    width, height = max(drawings[0].width, _LEAST_WIDTH), _HEADER + drawings[0].height
    if height > drawings[0].width:  # a tall drawing has the chart beside it
        corner, size = (drawings[0].width, float(_HEADER)), (300.0, min(200.0, height - 110))
    else:
        corner, size = (0, height), (width - 80, width / 8)
    chart, progress = _chart(timeline, moments, size)
    player = _Player(len(moments))
    elements = [
        *player.group([drawing.marks for drawing in drawings], (0, _HEADER)),
        *player.group(progress, corner, [*chart.shapes, *chart.marks]),
        *player.style(),
    ]
    width = max(corner[0] + chart.width, drawings[0].width, LETTER * len(title) + 20)
    page = Figure(width, max(height, corner[1] + chart.height), [Word((10, 14), title, "start")])
    return "\n".join(svg_lines(page, elements)) + "\n"


def export_animation(path: Path, timeline: Timeline) -> None:
    """Write the run in under ``MOST_BYTES``, with fewer frames and then less of the graph."""
    frames, room = _MOST_FRAMES, _ROOM
    while len((svg := _animation(timeline, frames, room)).encode()) >= MOST_BYTES:
        if frames > _FEW_FRAMES:
            frames //= 2
        else:
            room = Room(room.width * 3 // 4, room.height * 3 // 4)
    write_text(path, svg)
