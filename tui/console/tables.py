"""Printing tables and charts with Rich."""

import shutil
import sys

from rich.console import Console
from rich.segment import Segments
from rich.table import Table

from matchdiv.pictures.chart import Chart

from ..terminal.glyphs import shown


def console() -> Console:
    width = None if sys.stdout.isatty() else max(160, shutil.get_terminal_size().columns)
    return Console(markup=False, emoji=False, highlight=False, width=width)


def print_chart(printer: Console, chart: Chart, width: int, height: int) -> None:
    from ..drawing.plots import plot
    from ..terminal.themes import palette

    has_colour = bool(printer.color_system) and not printer.no_color
    colours = palette("terminal")._replace(has_colour=has_colour)
    for line in plot(chart, min(printer.width, width), height, colours):
        printer.print(Segments([*line[:-1], line[-1]._replace(text=line[-1].text.rstrip())]))
        printer.line()


def table(*headings: str) -> Table:
    """Make an empty table. A heading that starts with ">" aligns its column to the right."""
    made = Table(box=None, header_style="bold", pad_edge=False)
    for heading in headings:
        numeric = heading.startswith(">")
        title = shown(heading.removeprefix(">"))
        made.add_column(
            title, justify="right" if numeric else "left", overflow="fold", no_wrap=numeric
        )
    return made
