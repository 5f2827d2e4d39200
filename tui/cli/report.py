"""``matchdiv report``."""

from pathlib import Path

from .declaring import argument, command, path
from .options import JSON


@command(
    folder=argument("dir", "A folder that sweep wrote.", type=Path),
    json=JSON,
    csv=path("csv", "FILE", "Write one row a run."),
    latex=path("latex", "FILE", "Write LaTeX tables."),
    figure=path("figure", "FILE", "Draw a .png, .pdf or .svg."),
    ioh=path("ioh", "DIR", "Write data for IOHanalyzer."),
)
def report(
    folder: Path,
    json: bool,
    csv: Path | None,
    latex: Path | None,
    figure: Path | None,
    ioh: Path | None,
) -> None:
    from ..console.study_report import print_report

    print_report(folder, json, {"csv": csv, "latex": latex, "ioh": ioh, "figure": figure})
