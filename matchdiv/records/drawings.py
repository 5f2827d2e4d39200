"""Writing a figure as SVG or TikZ. Users' names are escaped in both."""

from collections.abc import Iterable
from html import escape
from pathlib import Path

from ..base.files import write_text
from ..base.text import latex_text, printable
from ..pictures.figure import (
    COLOURS,
    FONT_SIZE,
    Dot,
    Figure,
    Mark,
    Point,
    Rule,
    Shape,
    Word,
    figure_of,
)
from ..pictures.scene import Scene

_RADIUS = 2.6
_TIKZ_ANCHORS = {"start": "west", "middle": "center", "end": "east"}


def _paint(colour: str) -> str:
    return f"#{COLOURS.get(colour, colour)}"


def svg_mark(mark: Mark | Shape) -> str:
    if isinstance(mark, Dot):
        look = f'r="{_RADIUS}" stroke="{_paint(mark.colour)}" fill="{_paint(mark.fill)}"'
        return f'<circle cx="{mark.centre[0]:.1f}" cy="{mark.centre[1]:.1f}" {look}/>'
    if isinstance(mark, Word):
        (x, y), text = mark.place, escape(printable(mark.text))
        look = f'text-anchor="{mark.anchor}"'
        if mark.colour != "ink":
            look += f' fill="{_paint(mark.colour)}"'
        return f'<text x="{x:.1f}" y="{y + FONT_SIZE / 3:.1f}" {look}>{text}</text>'
    points = (mark.start, mark.end) if isinstance(mark, Rule) else mark.points
    look = f'stroke="{_paint(mark.colour)}" stroke-width="{mark.width:.3g}"'
    if isinstance(mark, Shape):
        line_look = f'{look} fill="none" stroke-linejoin="round"'
        look = line_look if mark.width else f'fill="{_paint(mark.colour)}"'
    if mark.dashed:
        look += ' stroke-dasharray="3 3"'
    if mark.opacity < 1:
        look += f' opacity="{mark.opacity}"'
    line = "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
    return f'<path d="M{line}" {look}/>'


def svg_lines(figure: Figure, overlay: Iterable[str] = ()) -> list[str]:
    """Return the lines of a figure's SVG file, with the elements of ``overlay`` on top."""
    width, height = round(figure.width), round(figure.height)
    return [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
        f'viewBox="0 0 {width} {height}" stroke-linecap="round" font-family="sans-serif" '
        f'font-size="{FONT_SIZE}" fill="#{COLOURS["ink"]}">',
        f'<rect width="{width}" height="{height}" fill="#{COLOURS["paper"]}"/>',
        *map(svg_mark, figure.shapes),
        *map(svg_mark, figure.marks),
        *overlay,
        "</svg>",
    ]


def _at(point: Point) -> str:
    return "({:.1f},{:.1f})".format(*point)


def _tikz_mark(mark: Mark) -> str:
    if isinstance(mark, Rule):
        look = f"md{mark.colour}, line width={mark.width:.3g}pt"
        if mark.dashed:
            look += ", dashed"
        if mark.opacity < 1:
            look += f", opacity={mark.opacity}"
        return rf"\draw[{look}] {_at(mark.start)} -- {_at(mark.end)};"
    if isinstance(mark, Dot):
        look = f"draw=md{mark.colour}, fill=md{mark.fill}"
        return rf"\path[{look}] {_at(mark.centre)} circle[radius={_RADIUS}pt];"
    text = latex_text(mark.text).replace("←", r"$\leftarrow$")
    return rf"\node[anchor={_TIKZ_ANCHORS[mark.anchor]}] at {_at(mark.place)} {{{text}}};"


def _tikz(figure: Figure) -> list[str]:
    return [
        r"% Needs \usepackage{tikz}. To fit a page: \resizebox{\linewidth}{!}{\input{this file}}",
        r"\begin{tikzpicture}[x=1pt, y=-1pt, line cap=round, inner sep=0pt, font=\scriptsize]",
        *(rf"\definecolor{{md{name}}}{{HTML}}{{{code}}}" for name, code in COLOURS.items()),
        *map(_tikz_mark, figure.marks),
        r"\end{tikzpicture}",
    ]


WRITERS = {".svg": svg_lines, ".tikz": _tikz}


def export_drawing(path: Path, scene: Scene) -> None:
    write_text(path, "\n".join(WRITERS[path.suffix.lower()](figure_of(scene))) + "\n")
