"""Writing tables as CSV or LaTeX. Users' names are escaped in both."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Sequence
from itertools import compress
from pathlib import Path

import numpy as np

from ..base.arrays import contributions
from ..base.errors import InputError
from ..base.files import is_stream, write_text
from ..base.text import latex_text, spreadsheet_text
from ..base.types import Ints
from ..graphs.graph import Graph
from ..graphs.unranked import is_unranked
from ..model.alternatives_table import BEST, table_of
from ..model.matrix import column_vertices, is_path, parity_counts, partner_names

Rows = Iterable[Sequence[object]]


def is_latex(path: Path) -> bool:
    if path.suffix.lower() not in (".csv", ".tex") and not is_stream(path):
        raise InputError(f"{path}: the name must end in .csv or .tex")
    return path.suffix.lower() == ".tex"


def write_csv(path: Path, rows: Rows) -> None:
    text = io.StringIO()
    csv.writer(text).writerows(
        [spreadsheet_text(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    # Without a byte order mark, Excel takes UTF-8 for a code page.
    write_text(path, text.getvalue(), "utf-8" if text.getvalue().isascii() else "utf-8-sig")


def latex_table(header: Sequence[str], rows: Iterable[Sequence[str]], alignment: str) -> str:
    """Return a tabular environment. The cells must be LaTeX already."""
    lines = [" & ".join(row) + r" \\" for row in (header, *rows)]
    body = [r"\hline", lines[0], r"\hline", *lines[1:], r"\hline"]
    return "\n".join([rf"\begin{{tabular}}{{{alignment}}}", *body, r"\end{tabular}", ""])


def export_matrix(
    path: Path, graph: Graph, population: Ints, changed: Collection[tuple[int, int]] = ()
) -> None:
    """Write the matrix M as CSV or LaTeX. LaTeX shows the ``changed`` (row, vertex) in red."""
    if is_latex(path):
        write_text(path, _latex_matrix(graph, population, changed))
    else:
        header, rows = _matrix_cells(graph, population)
        values = contributions(population).tolist()
        body = ([f"x{i + 1}", *row, values[i]] for i, row in enumerate(rows))
        write_csv(path, [["member", *header, "c(x)"], *body])


def _matrix_cells(graph: Graph, population: Ints) -> tuple[list[str], list[list[str]]]:
    if is_path(graph):
        bits = (population[:, :-1] == np.arange(1, graph.vertices)).astype(int).astype(str)
        return [f"e{j}" for j in range(graph.edges)], bits.tolist()
    columns = column_vertices(graph)
    rows = [partner_names(graph, mate[columns].tolist()) for mate in population]
    return partner_names(graph, columns.tolist()), rows


def _latex_matrix(graph: Graph, population: Ints, changed: Collection[tuple[int, int]]) -> str:
    header, rows = _matrix_cells(graph, population)
    vertices = range(graph.edges) if is_path(graph) else column_vertices(graph).tolist()

    def math(row: int, vertex: int, name: str) -> str:
        if graph.family:
            cell = re.sub(r"^([lrv])(\d+)$", r"\1_{\2}", name)
        else:
            cell = rf"\text{{{latex_text(name)}}}" if name else ""
        red = (row, vertex) in changed and (name == "1" or not is_path(graph))
        return rf"\textcolor{{red}}{{{cell or '-'}}}" if red else cell or "-"

    lines = []
    for i, row in enumerate(rows):
        name = " % E^{{{}}}O^{{{}}}".format(*parity_counts(population[i])) if is_path(graph) else ""
        cells = (math(i, vertex, cell) for vertex, cell in zip(vertices, row, strict=True))
        lines.append(" & ".join(cells) + r" \\" + name)
    columns = latex_text(", ".join(header[:50]))
    if len(header) > 50:
        columns += ", ..."
    return "\n".join(
        [
            f"% Needs amsmath and xcolor. Columns: {columns}",
            rf"\setcounter{{MaxMatrixCols}}{{{max(10, len(header))}}}",
            r"\[",
            r"M = \begin{pmatrix}",
            *lines,
            r"\end{pmatrix}",
            "\\]\n",
        ]
    )


def alternatives_rows(
    graph: Graph, members: Ints, by: str | None, best: Ints | None = None
) -> list[list[str]]:
    """Return the table's header and rows. A last column says where a pair was not ranked."""
    names = [f"alternative {i + 1}" for i in range(len(members))] + [BEST] * (best is not None)
    table = table_of(graph, members if best is None else np.vstack([members, best]), by)
    rows = [partner_names(graph, row) for row in np.column_stack(table[:2]).tolist()]
    header = [table.corner or "name", *names]
    if graph.origin.unranked is not None:
        header.append("unranked in")
        for row, edges in zip(rows, table.edges.tolist(), strict=True):
            row.append(", ".join(compress(names, (is_unranked(graph, edge) for edge in edges))))
    return [header, *rows]


def export_alternatives(path: Path, graph: Graph, members: Ints, by: str | None = None) -> None:
    header, *rows = alternatives_rows(graph, members, by)
    if is_latex(path):
        escaped = ([latex_text(cell) or "--" for cell in row] for row in rows)
        write_text(path, latex_table([*map(latex_text, header)], escaped, "l" * len(header)))
    else:
        write_csv(path, [header, *rows])
