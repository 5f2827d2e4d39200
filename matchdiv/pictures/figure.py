"""A picture for print, as lines, dots and words. Lengths are in points, and y runs down."""

from collections.abc import Sequence
from math import sqrt
from typing import Literal, NamedTuple

from .layouts import Layout, Room
from .picture import Picture, picture_of
from .scene import MEANINGS, Role, Scene, Stroke, Tile

FONT_SIZE = 8
COLOURS = {  # a mark's colour is one of these names or, in a chart, six hex digits
    "idle": "C8C8C8",
    "left": "555555",
    "own": "005FAF",
    "shared": "D77800",
    "came": "D70000",
    "ink": "262626",
    "paper": "FFFFFF",
}
_PAGE = Room(260, 120)
LETTER = 0.6 * FONT_SIZE  # about the width of a character
_MARGIN, _LONGEST_NAME = 14, 30
_MOST_IDLE_EDGES = 4  # for each vertex
_LEGEND_PITCH = 64

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]


class Rule(NamedTuple):
    start: Point
    end: Point
    colour: str
    width: float
    dashed: bool = False
    opacity: float = 1


class Dot(NamedTuple):
    centre: Point
    colour: str
    fill: str


class Word(NamedTuple):
    place: Point
    text: str
    anchor: Anchor
    colour: str = "ink"


class Shape(NamedTuple):
    """A line through points, or with a width of 0, the filled area inside them."""

    points: Sequence[Point]
    colour: str
    width: float = 0
    dashed: bool = False
    opacity: float = 1


Mark = Rule | Dot | Word


class Figure(NamedTuple):
    width: float
    height: float
    marks: list[Mark]  # later ones cover earlier ones
    shapes: Sequence[
        Shape
    ] = ()  # beneath the marks; only charts have them, and only SVG draws them


def _rules(start: Point, end: Point, stroke: Stroke) -> list[Mark]:
    colour = stroke.role.name.lower()
    if stroke.role <= Role.LEFT:
        return [Rule(start, end, colour, 1.2 if stroke.role else 0.4, stroke.role == Role.LEFT)]
    if stroke.role == Role.SHARED and stroke.uses:
        return [Rule(start, end, colour, 1.5 * sqrt(min(stroke.uses, 16)) + 0.8)]
    if stroke.role == Role.SHARED:
        return [Rule(start, end, colour, 3), Rule(start, end, "paper", 1)]
    return [Rule(start, end, colour, 3 if stroke.role == Role.CAME else 1.5)]


def _dot(centre: Point, role: Role) -> Dot:
    return (
        Dot(centre, role.name.lower(), role.name.lower()) if role else Dot(centre, "ink", "paper")
    )


def _extent(layout: Layout, widest_name: float) -> Point:
    """Return the length in points of one unit of the layout, across and down."""
    count = len(layout.vertices)
    if layout.form == "lattice":
        return (22, 22) if count < 400 and layout.points[:, 0].max() < 30 else (12, 12)
    if layout.form in ("rows", "columns"):
        levels = layout.points[:, int(layout.form == "rows")]
        gaps = max(levels.sum(), count - levels.sum(), 2) - 1
        return (gaps * max(20, widest_name + 2), 70) if layout.form == "rows" else (110, gaps * 18)
    size = max(70, 8 * count) if layout.form == "ring" else 60 * sqrt(count)
    return size, size if layout.form == "ring" else 0.75 * size


def _name(layout: Layout, point: list[float], place: Point, text: str) -> Word:
    (across, down), (x, y) = point, place
    if layout.form == "rows" or (layout.form == "ring" and abs(across - 0.5) < 0.12):
        return Word((x, y + (10 if down > 0.5 else -10)), text, "middle")
    if layout.form == "free":
        y -= 6
    return Word((x + 6, y), text, "start") if across > 0.5 else Word((x - 6, y), text, "end")


def _tile(picture: Picture, tile: Tile, places: dict[int, Point]) -> list[Mark]:
    layout, spots = picture.layout, tile.spots()
    idle = layout.edges if len(layout.edges) <= _MOST_IDLE_EDGES * len(places) else []
    strokes = dict.fromkeys(idle, Stroke(Role.IDLE)) | tile.strokes
    inside = sorted((own, ends) for ends, own in strokes.items() if places.keys() >= set(ends))
    marks: list[Mark] = []
    if layout.form == "lattice" and not picture.stacked:
        width = 0.78 * _extent(layout, 0)[0]
        marks += [
            Rule(places[u], places[v], own.role.name.lower(), width, opacity=0.2)
            for own, (u, v) in inside
            if own.role > Role.LEFT and not own.uses
        ]
    marks += [mark for own, (u, v) in inside for mark in _rules(places[u], places[v], own)]
    return marks + [_dot(place, spots.get(v, Role.IDLE)) for v, place in places.items()]


def _legend(strokes: dict[Role, Stroke], y: float) -> list[Mark]:
    marks: list[Mark] = []
    for index, role in enumerate(role for role in MEANINGS if role in strokes):
        x = _MARGIN + index * _LEGEND_PITCH
        marks += _rules((x, y), (x + 16, y), strokes[role]) if role else [_dot((x + 13, y), role)]
        marks.append(Word((x + 21, y), MEANINGS[role], "start"))
    return marks


def figure_of(scene: Scene) -> Figure:
    return picture_figure(picture_of(scene, _PAGE))


def picture_figure(picture: Picture, also_explained: Sequence[Role] = ()) -> Figure:
    """Draw a picture, with a legend of the roles in it and those of ``also_explained``."""
    layout, points = picture.layout, picture.layout.points.tolist()
    names = [picture.graph.name(v)[:_LONGEST_NAME] for v in layout.vertices]
    if layout.form == "lattice":
        names = []
    widest = LETTER * max(map(len, names), default=0)
    across, down = _extent(layout, widest)
    side, top = _MARGIN + widest / (2 if layout.form == "rows" else 1), 32 if names else 26
    right, bottom = layout.points.max(axis=0).tolist()
    width, height = right * across + 2 * side, bottom * down + top + (20 if names else 10)
    marks: list[Mark] = []
    for index, tile in enumerate(picture.tiles):
        row, column = divmod(index, picture.across)
        x, y = column * width + side, row * height + top
        places = [(x + point[0] * across, y + point[1] * down) for point in points]
        marks += _tile(picture, tile, dict(zip(layout.vertices, places, strict=True)))
        marks += [_name(layout, *own) for own in zip(points, places, names, strict=False)]
        caption = tile.caption if layout.whole else f"{tile.caption} (a part of the graph)"
        marks.append(Word((x - 4, row * height + 10), caption, "start"))
    roles = {role: Stroke(role) for role in (Role.IDLE, *also_explained)}
    roles |= {own.role: own for tile in picture.tiles for own in tile.strokes.values()}
    height *= -(-len(picture.tiles) // picture.across)
    width = max(width * picture.across, _MARGIN + len(roles) * _LEGEND_PITCH)
    return Figure(width, height + 20, marks + _legend(roles, height + 8))
