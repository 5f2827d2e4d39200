"""``matchdiv report``."""

from pathlib import Path
from typing import Annotated

import typer

from .declaring import value
from .options import Json


def report(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="A folder that sweep wrote.")],
    json: Json = False,
    csv: Annotated[Path | None, value("csv", "FILE", "Write one row a run.")] = None,
    latex: Annotated[Path | None, value("latex", "FILE", "Write LaTeX tables.")] = None,
    figure: Annotated[Path | None, value("figure", "FILE", "Draw a .png, .pdf or .svg.")] = None,
    ioh: Annotated[Path | None, value("ioh", "DIR", "Write data for IOHanalyzer.")] = None,
) -> None:
    from ..console.study_report import print_report

    print_report(folder, json, {"csv": csv, "latex": latex, "ioh": ioh, "figure": figure})
