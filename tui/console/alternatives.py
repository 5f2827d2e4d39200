"""Printing a solution as text: the table of alternatives, who is left out, and the verdict."""

from pathlib import Path

import numpy as np
from rich.cells import cell_len

from matchdiv.base.text import amount, counted
from matchdiv.graphs.unranked import is_unranked
from matchdiv.model.alternatives_table import table_of
from matchdiv.model.matrix import partner_names
from matchdiv.records.solution_tables import UNRANKED_MARK, columns_of, left_out
from matchdiv.solving import wording as text
from matchdiv.solving.solution import Solution

from ..terminal.glyphs import shown
from ..wording import duration
from .output import say
from .tables import console, table

_SHOWN_ROWS = 60
_SHOWN_GROUPS = 24


def say_heading(solution: Solution) -> None:
    graph, count = solution.graph, len(solution.members)
    pairs = counted(graph.matching_size, "pair")
    say(f"{graph.title}: {counted(count, text.member_noun(solution))} of {pairs}")
    say(f"  from {graph.summary}")
    for note in solution.notes:
        say(f"  note: {note}")
    say()


def _say_table(solution: Solution, by: str | None, out: Path | None) -> None:
    graph, columns = solution.graph, columns_of(solution)
    places = table_of(graph, columns.members, by)
    rows = np.column_stack(places[:2])[:_SHOWN_ROWS].tolist()
    listed, has_marks = [partner_names(graph, row, "–") for row in rows], False
    for row, column in np.ndindex(len(rows), len(columns.headings)):
        if is_unranked(graph, int(places.edges[row, column])):
            listed[row][column + 1] += f" {UNRANKED_MARK}"
            has_marks = True
    listed += [[label, *map(amount, numbers)] for label, numbers in columns.totals.items()]
    listed = [[*map(shown, row)] for row in listed]
    printer, headings = console(), columns.headings
    label_width, *widths = (
        2 + max(5, min(30, max(map(cell_len, own)))) for own in zip(*listed, strict=True)
    )
    abreast = max(1, (printer.width - max(label_width, len(places.corner) + 2)) // max(widths))
    for first in range(0, len(headings), abreast):
        block = table(places.corner, *headings[first : first + abreast])
        block.columns[0].style = "bold"
        for index, (label, *cells) in enumerate(listed):
            style = "italic" if index >= len(rows) else None
            block.add_row(label, *cells[first : first + abreast], style=style)
        printer.print(block, "", sep="\n")
    if more := len(places.vertices) - len(rows):
        where = f"{out} has" if out else "--out FILE.csv writes"
        say(f"… and {more:,} more rows; {where} them all.")
    if has_marks:
        say(f"{UNRANKED_MARK} marks a pair that was left blank, and that --unranked allows.")


def _say_turns(solution: Solution) -> None:
    groups = text.turn_groups(solution)
    for turns, names in groups[:_SHOWN_GROUPS]:
        listed = (
            text.some(names, _SHOWN_ROWS) if solution.graph.vertices < 200 else text.some(names)
        )
        say(f"{turns}: {listed}")
    if groups[_SHOWN_GROUPS:]:
        say("… --json has the turns of all the others.")


def say_solution(solution: Solution, by: str | None, out: Path | None) -> None:
    say_heading(solution)
    _say_table(solution, by, out)
    missing = [left_out(solution, member) for member in solution.members[:_SHOWN_ROWS]]
    for number, names in enumerate(missing, 1):
        if names:
            say(f"Left out of #{number}: {text.some(names)}")
    if not any(missing):
        say("Nobody is left out.")
    if len(solution.members) > 1 and (shared := solution.shared_by_all):
        say(f"Pairs in all of them: {text.some([f'{u} – {v}' for u, v in shared])}")
    if text.turns_tell_something(solution):
        _say_turns(solution)
    for line in solution.shortages:
        say(f"{line}.")
    for line in (*text.quality(solution), *text.fewer(solution), *text.draw(solution)):
        say(line)
    say(f"{text.verdict(solution)} ({duration(solution.seconds)}).")
