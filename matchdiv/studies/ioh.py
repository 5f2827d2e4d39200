"""IOHprofiler's format, which IOHanalyzer and iohinspector read."""

import json
from collections import defaultdict
from pathlib import Path
from typing import Any

from ..base.errors import InputError
from ..base.files import make_folder, write_text
from ..base.version import __version__
from .analysis import Findings, PointResult
from .store import Row

_LARGEST_DIMENSION = 2**16 - 1  # iohinspector's column types
_MOST_EVALUATIONS = 2**63 - 1


def export_ioh(folder: Path, findings: Findings) -> None:
    """A function is an instance with a μ. The start counts as evaluation 1."""
    if any(row.iterations >= _MOST_EVALUATIONS for row in findings.results.rows):
        raise InputError("IOHprofiler's format cannot hold iteration counts past 2^63")
    functions: dict[tuple[str, int], list[PointResult]] = defaultdict(list)
    for point in findings.points:
        if point.rows:
            functions[point.point.label, point.config.mu].append(point)
    for number, points in enumerate(functions.values(), 1):
        for variant, point in enumerate(points, 1):
            _write_point(folder / f"{point.config.algorithm}-{variant}", number, point)


def _write_point(folder: Path, number: int, point: PointResult) -> None:
    config, edges = point.config, point.rows[0].edges
    dimension = min(edges, _LARGEST_DIMENSION)
    data_path = f"data_f{number}/IOHprofiler_f{number}_DIM{dimension}.dat"
    make_folder((folder / data_path).parent)
    blocks = (
        "evaluations raw_y\n" + "".join(f"{t + 1} {diversity}\n" for t, diversity in row.trace)
        for row in point.rows
    )
    write_text(folder / data_path, "".join(blocks))
    name = f"{config.algorithm}_{config.ties}_c{config.rate:g}_{config.start}"
    meta = {
        "version": "0.3.18",
        "suite": "matchdiv",
        "function_id": number,
        "function_name": f"{point.point.label} mu={config.mu}",
        "maximization": True,
        "algorithm": {"name": name, "info": f"matchdiv {__version__}"},
        "experiment_attributes": [{"mu": str(config.mu)}, {"edges": str(edges)}],
        "attributes": ["evaluations", "raw_y"],
        "scenarios": [
            {"dimension": dimension, "path": data_path, "runs": [*map(_run, point.rows)]}
        ],
    }
    write_text(folder / f"IOHprofiler_f{number}.json", json.dumps(meta, indent=1))


def _run(row: Row) -> dict[str, Any]:
    first_best = next(t for t, diversity in row.trace if diversity == row.diversity)
    best = {"evals": first_best + 1, "y": row.diversity, "x": []}
    return {"instance": 1, "evals": row.iterations + 1, "best": best}
