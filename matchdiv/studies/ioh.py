"""IOHprofiler's format, which IOHanalyzer and iohinspector read."""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from ..base.files import guard_output, make_folder, write_text
from ..base.version import __version__
from .analysis import Findings, PointResult
from .store import Row
from .traces import budgets_below, has_budgets

_LARGEST_DIMENSION = 2**16 - 1  # iohinspector's column types
_MOST_EVALUATIONS = 2**63 - 1


def export_ioh(folder: Path, findings: Findings, inputs: Sequence[Path] = ()) -> int:
    """Write the findings in IOHprofiler's format, and return how many files that replaced."""
    files = dict(_files(folder, findings))
    for path in files:
        make_folder(path.parent)
    replaced = sum(guard_output(path, inputs) for path in files)
    for path, text in files.items():
        write_text(path, text)
    return replaced


def _files(folder: Path, findings: Findings) -> Iterator[tuple[Path, str]]:
    """Yield each file's path and text.

    An IOHprofiler "function" is an instance with a μ, and a run's start counts as evaluation 1.
    """
    if any(row.iterations >= _MOST_EVALUATIONS for row in findings.results.rows):
        raise InputError("IOHprofiler's format cannot hold iteration counts past 2^63")
    functions: dict[str, list[PointResult]] = defaultdict(list)
    for point in findings.points:
        if point.rows:
            functions[_function_name(point)].append(point)
    for number, points in enumerate(functions.values(), 1):
        for variant, point in enumerate(points, 1):
            yield from _point_files(folder / f"{point.config.algorithm}-{variant}", number, point)


def _function_name(point: PointResult) -> str:
    return " ".join([point.point.label, f"mu={point.config.mu}", *point.config.problem_labels])


def _point_files(folder: Path, number: int, point: PointResult) -> Iterator[tuple[Path, str]]:
    config, edges = point.config, point.rows[0].edges
    dimension = min(edges, _LARGEST_DIMENSION)
    data_path = f"data_f{number}/IOHprofiler_f{number}_DIM{dimension}.dat"
    blocks = (
        "evaluations raw_y\n" + "".join(f"{t + 1} {diversity}\n" for t, diversity in _points(row))
        for row in point.rows
    )
    yield folder / data_path, "".join(blocks)
    name = f"{config.algorithm}_{config.ties}_c{config.rate:g}_{config.start_name}"
    meta = {
        "version": "0.3.18",
        "suite": "matchdiv",
        "function_id": number,
        "function_name": _function_name(point),
        "maximization": True,
        "algorithm": {"name": name, "info": f"matchdiv {__version__}"},
        "experiment_attributes": [{"mu": str(config.mu)}, {"edges": str(edges)}],
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [
            {"dimension": dimension, "path": data_path, "runs": [*map(_run, point.rows)]}
        ],
    }
    yield folder / f"IOHprofiler_f{number}.json", json.dumps(meta, indent=1)


def _points(row: Row) -> list[tuple[int, float]]:
    """Return a run's trace, with the iteration before each budget, which is that evaluation."""
    points = {int(point[0]): point[1] for point in row.trace}
    budgets = [*budgets_below(row.iterations), row.iterations] if has_budgets(row) else []
    before = {budget - 1: points[budget] for budget in budgets if budget and budget in points}
    return sorted((before | points).items())


def _run(row: Row) -> dict[str, Any]:
    iteration, diversity = max(_points(row), key=lambda point: point[1])
    best = {"evals": iteration + 1, "y": diversity, "x": []}
    return {"instance": 1, "evals": row.iterations + 1, "best": best}
