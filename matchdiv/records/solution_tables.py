"""A solution's columns and their totals, as the command line, the lab and workbooks show them."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..base.errors import InputError
from ..base.files import is_stream
from ..base.types import Ints
from ..graphs.sides import are_posts
from ..model.alternatives_table import BEST, SUMMARY_SHEET, VIEW_SHEETS
from ..solving import wording as text
from ..solving.choices import CHOICES
from ..solving.solution import Solution
from .tables import alternatives_rows, export_alternatives

SUFFIXES = (".csv", ".tex", ".xlsx")
UNRANKED_MARK = "!"


class Columns(NamedTuple):
    """The alternatives, and after them the best assignment, unless one of them is as good."""

    headings: list[str]
    members: Ints
    totals: dict[str, list[float]]  # by label, a number for each column


def columns_of(solution: Solution) -> Columns:
    headings, members = [f"#{i + 1}" for i in range(len(solution.members))], solution.members
    if not (values := solution.graph.values):
        return Columns(headings, members, {})
    numbers, worse = [*(solution.values or ())], [*(solution.worse_by or ())]
    choices = [*(solution.choices or ())]
    if 0 not in worse:
        assert solution.best_edges is not None and solution.best_value is not None
        headings, members = [*headings, BEST], np.vstack([members, solution.best_edges])
        numbers, worse = [*numbers, solution.best_value], [*worse, 0]
        choices += [solution.best_choices] if solution.best_choices else []
    totals = {values.kind: numbers}
    if any(worse):
        totals["more than best" if values.kind == "cost" else "less than best"] = worse
    for kind in CHOICES:
        if any(counts := [own[kind] for own in choices]):
            totals[kind if kind == "unranked" else f"{kind} choices"] = [*counts]
    return Columns(headings, members, totals)


def left_out(solution: Solution, member: Ints) -> list[str]:
    """Return the names without a pair, apart from those who are away and so have no place."""
    graph = solution.graph
    vertices = np.flatnonzero((graph.load(member) == 0) & (graph.places > 0))
    return [graph.label(vertex) for vertex in vertices.tolist()]


def check_suffix(path: Path) -> None:
    if path.suffix.lower() not in SUFFIXES and not is_stream(path):
        raise InputError(f"--out {path}: the name must end in .csv, .tex or .xlsx")


def write_solution(solution: Solution, path: str | os.PathLike[str]) -> None:
    """Write a solution's table to a file, as ``matchdiv solve --out`` does.

    Parameters
    ----------
    solution : Solution
        What ``solve`` returned. The argument ``by`` of ``solve`` chooses the table's rows.
    path : str or path
        A name that ends in ``.csv`` or ``.tex``, or in ``.xlsx`` for a workbook with the table by
        person, the table by post and a summary. A file of that name is replaced.

    Raises
    ------
    InputError
        If the name has another ending, or the file cannot be written.

    Examples
    --------
    >>> import matchdiv
    >>> solution = matchdiv.solve([("Ana", "Gate"), ("Ben", "Tea")], mu=1, by="person")
    >>> matchdiv.write_solution(solution, "duties.csv")
    >>> from pathlib import Path
    >>> Path("duties.csv").read_text().splitlines()
    ['name,alternative 1', 'Ana,Gate', 'Ben,Tea']
    """
    check_suffix(Path(path))
    export_solution(Path(path), solution, solution.by)


def export_solution(path: Path, solution: Solution, by: str | None) -> None:
    """Write the table as .csv or .tex, or both of its views and a summary as .xlsx."""
    graph, members = solution.graph, solution.members
    if path.suffix.lower() != ".xlsx":
        export_alternatives(path, graph, members, by)
        return
    from .workbooks import Sheet, write_workbook

    columns = columns_of(solution)
    best = solution.best_edges if BEST in columns.headings else None
    views = (
        ["person"] if are_posts(graph) is None else sorted(VIEW_SHEETS, key=lambda own: own != by)
    )
    sheets: dict[str, Sheet] = {
        VIEW_SHEETS[own]: alternatives_rows(graph, members, own, best) for own in views
    }
    write_workbook(path, sheets | {SUMMARY_SHEET: _summary(solution, columns)})


def _summary(solution: Solution, columns: Columns) -> list[Sequence[str | float]]:
    graph, sentences = solution.graph, [f"{text.verdict(solution)}."]
    sentences += [*text.quality(solution), *text.fewer(solution), *text.draw(solution)]
    sentences += [f"{line}." for line in solution.shortages]
    sentences += [f"From {graph.summary}.", *(f"Note: {note}." for note in solution.notes)]
    missing = [text.some(left_out(solution, member), 500) for member in columns.members]
    headings = [own.replace("#", "alternative ") for own in columns.headings]
    sizes = [len(member) for member in columns.members]
    rows: list[Sequence[str | float]] = [[graph.title, *headings]]
    figures: dict[str, Sequence[str | float]] = {"pairs": sizes, **columns.totals}
    for label, cells in (figures | {"left out": missing}).items():
        rows.append([label, *cells])
    return [*rows, [], *((sentence,) for sentence in sentences)]
