"""A heat map as lines of styled text, with its scale, a border and a cursor."""

from math import inf

from rich.cells import cell_len
from rich.style import Style

from matchdiv.pictures.chart import Map

from ..terminal.glyphs import ascii_only, shown
from ..terminal.themes import Palette
from ..wording import roughly
from .lines import Line, clipped, piece, wrapped

Cell = tuple[int, int]  # (row, column)
_WIDEST_CELL, _TALLEST_CELL = 12, 4
_WITH_NUMBERS = 7  # the width from which a cell holds its value
_OVER_BUDGET = "×"
_LEVELS = 9


def heat_map(
    heat: Map, width: int, height: int, colours: Palette, cursor: Cell, present: Cell
) -> list[Line]:
    """Draw the rows that fit around the cursor, from the last row down to the first."""
    muted = colours.muted
    margin = max(cell_len(clipped(text, width // 6)) for text in heat.rows) + 1
    across = max(2, min(_WIDEST_CELL, (width - margin) // len(heat.columns)))
    late = f"{_OVER_BUDGET} over budget  " if any(inf in row for row in heat.values) else ""
    below = [
        _column_labels(heat, margin, across, cursor[1], colours),
        *wrapped(_scale(heat, colours), width),
        *wrapped([(f"( ) present  {late}{heat.remark}", muted)], width),
    ]
    room = max(1, height - len(below))
    tall = max(1, min(_TALLEST_CELL, room // len(heat.rows)))
    first = max(0, min(cursor[0] - room // 2, len(heat.rows) - room))
    axis, *span = heat.scale()
    lines: list[Line] = []
    for row in reversed(range(first, min(first + room, len(heat.rows)))):
        for line in range(tall):
            is_middle = line == (tall - 1) // 2
            label = clipped(heat.rows[row], margin - 1) if is_middle else ""
            lines.append(
                [piece(f"{label:>{margin - 1}} ", colours.accent if row == cursor[0] else muted)]
            )
            for column in range(len(heat.columns)):
                marks = (
                    "[]" if (row, column) == cursor else "()" if (row, column) == present else ""
                )
                value = heat.values[row][column]
                level = (
                    0 if value is None or value == inf else int(axis.share(value, *span) * _LEVELS)
                )
                text, style = _look(value, min(level, _LEVELS - 1), across, colours)
                if marks and is_middle:
                    text, style = _bracketed(text, marks, across), style + Style(bold=True)
                text = (text if is_middle else "").center(across)
                if heat.border and 0 < heat.border[row] == column and text[0] == " ":
                    text = "▎" + text[1:]
                lines[-1].append(piece(text, style))
    return lines + below


def _shade(level: int, colours: Palette) -> Style:
    return colours.heat[level * len(colours.heat) // _LEVELS]


def _needs_digits(colours: Palette) -> bool:
    return ascii_only() or not colours.has_colour or not colours.heat[0].bgcolor


def _look(value: float | None, level: int, width: int, colours: Palette) -> tuple[str, Style]:
    """Return a cell's text and style. A narrow cell has only its colour, or else its level."""
    if value is None or value == inf:
        return "·" if value is None else _OVER_BUDGET, colours.muted
    digit = str(level + 1) if _needs_digits(colours) else ""
    return roughly(value) if width >= _WITH_NUMBERS else digit, _shade(level, colours)


def _bracketed(text: str, marks: str, width: int) -> str:
    inner = min(width - 2, max(1, len(text)))
    return f"{marks[0]}{text[:inner]:^{inner}}{marks[1]}"


def _column_labels(heat: Map, margin: int, across: int, chosen: int, colours: Palette) -> Line:
    """Return the columns' labels: every one that fits, and always the cursor's."""
    widest = max(map(cell_len, map(shown, heat.columns)))
    step = 1 if widest < across or across >= _WITH_NUMBERS else -(-(widest + 1) // across)
    line = [piece(" " * (margin + chosen % step * across))]
    for column in range(chosen % step, len(heat.columns), step):
        text = clipped(heat.columns[column], step * across - 1).center(across).ljust(step * across)
        line.append(piece(text, colours.accent if column == chosen else colours.muted))
    return line


def _scale(heat: Map, colours: Palette) -> list[tuple[str, Style]]:
    """Return the parts of the line that names the axes and the colours."""
    muted, (_, low, high) = colours.muted, heat.scale()
    if all(value in (None, inf) for row in heat.values for value in row):
        return [(f"{heat.x_label} →  {heat.y_label} ↑", muted)]
    parts = [(f"{heat.x_label} →  {heat.y_label} ↑  {heat.value_label}: {roughly(low)} ", muted)]
    for level in range(_LEVELS):
        parts.append((str(level + 1) if _needs_digits(colours) else "\xa0", _shade(level, colours)))
    return [*parts, (f" {roughly(high)}{' (log)' if heat.log else ''}", muted)]
