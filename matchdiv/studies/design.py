"""A study's design: the grid of points, read from TOML, and the seed of each run."""

import hashlib
import json
import re
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from math import prod
from pathlib import Path
from typing import Any, NamedTuple

from ..base.errors import InputError, nearest
from ..base.limits import MAX_SEED
from ..base.parsing import check_keys, whole_number
from ..base.stored import read_toml
from ..model.config import SETTINGS, Config
from ..model.settings import DIGESTS
from ..reading.setups import sized_by_start
from ..records.presets import shipped_folder

STUDY_VERSION = 3
MAX_POINTS = 10_000
MAX_RUNS = 1_000_000
_AXES = ("instance", "mu", "algorithm", "ties", "rate", "start", "measure", "within")
_NOT_FOR_RUNS = (
    "seed",
    "capacities",
    "history",
    "per_person",
    "per_post",
    "by",
    "draws",
    *DIGESTS.values(),
)
GRID_KEYS = (*(key for key in SETTINGS if key not in _NOT_FOR_RUNS), "name", "runs", "k")
_TEMPLATE = re.compile(r"\{(\d*)k([+-]\d+)?\}")


class Point(NamedTuple):
    config: Config  # its seed is unused: Study.config_of gives each run its own
    runs: int
    label: str  # the instance as the study wrote it, which unlike a path is the same everywhere


class Entry(NamedTuple):
    point: int  # an index into the study's points
    template: str | None  # what the instance was made from, such as "path:{2k}"


class Grid(NamedTuple):
    name: str
    entries: list[Entry]


@dataclass(frozen=True)
class Study:
    title: str
    description: str
    seed: int
    points: list[Point]
    grids: list[Grid]

    @cached_property
    def runs(self) -> int:
        return sum(point.runs for point in self.points)

    @property
    def files(self) -> list[Path]:
        return list({path: None for point in self.points for path in point.config.files})

    def config_of(self, point: int, repetition: int) -> Config:
        """Return one run's setup. Its seed depends on its settings, not its place in the study."""
        config, _, label = self.points[point]
        identity = [self.seed, label, *(getattr(config, axis) for axis in _AXES[1:5])]
        identity += [config.start_name, repetition]
        identity += [config.additions[axis] for axis in _AXES[6:] if axis in config.additions]
        # 48 bits, because spreadsheets keep only 15 digits.
        digest = hashlib.sha256(json.dumps(identity).encode()).digest()[:6]
        return replace(config, seed=int.from_bytes(digest, "big"))


def shipped_studies() -> dict[str, Path]:
    return {path.stem: path for path in sorted((shipped_folder() / "studies").glob("*.toml"))}


def find_study(name: str, defaults: dict[str, Any] | None = None) -> Study:
    shipped = shipped_studies()
    if name in shipped:
        return read_study(shipped[name], defaults)
    if re.fullmatch(r"[\w-]{1,100}", name) and not Path(name).exists():
        raise InputError(f"{name!r} is no file and no study: {nearest(name, shipped)}")
    return read_study(Path(name), defaults)


def read_study(path: Path, defaults: dict[str, Any] | None = None) -> Study:
    """Read a study's TOML file. ``defaults`` replace the keys at the top of the file."""
    table = read_toml(path, STUDY_VERSION)
    try:
        return study_from(table | (defaults or {}), path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def study_from(table: dict[str, Any], path: Path) -> Study:
    """Make a study of a TOML table. ``path`` is the file that holds it."""
    table = dict(table)
    check_keys(table, (*GRID_KEYS, "title", "description", "seed", "grid", "version"))
    title = str(table.pop("title", path.stem))
    description = " ".join(str(table.pop("description", "")).split())
    seed = whole_number("the seed", table.pop("seed", 1), 0, MAX_SEED)
    tables = table.pop("grid", [{"name": table.get("name", title)}])
    if not (tables and isinstance(tables, list) and all(isinstance(t, dict) for t in tables)):
        raise InputError("write each grid under a heading [[grid]]")
    numbers: dict[Config, int] = {}
    points: list[Point] = []
    grids = []
    for index, own in enumerate(tables, 1):
        check_keys(own, GRID_KEYS)
        entries = []
        for point, template in _expand(table | own, path.parent):
            number = numbers.setdefault(point.config, len(points))
            if number == len(points):
                points.append(point)
            points[number] = max(points[number], point, key=lambda same: same.runs)
            entries.append(Entry(number, template))
        grids.append(Grid(str(own.get("name", f"grid {index}")), list(dict.fromkeys(entries))))
    study = Study(title, description, seed, points, grids)
    if len(points) > MAX_POINTS or study.runs > MAX_RUNS:
        raise InputError(f"a study may have {MAX_POINTS:,} points and {MAX_RUNS:,} runs")
    return study


def _values(key: str, value: Any) -> list[Any]:
    """List the values of a key: one value, a list, or a range such as {from = 2, to = 10}."""
    if isinstance(value, dict):
        check_keys(value, ("from", "to", "step"))
        bounds = {"step": 1} | value
        first, last, step = (
            whole_number(f"{key}.{name}", bounds.get(name, "nothing"), 1, 10**8)
            for name in ("from", "to", "step")
        )
        value = list(range(first, last + 1, step)[: MAX_POINTS + 1])
    if value == []:
        raise InputError(f"{key} has no values")
    return value if isinstance(value, list) else [value]


def _instances(grid: dict[str, Any]) -> list[tuple[Any, str | None]]:
    if "instance" not in grid:
        raise InputError('a grid needs an instance, such as instance = ["path:20", "path:40"]')
    found: list[tuple[Any, str | None]] = []
    for written in _values("instance", grid["instance"]):
        if not (isinstance(written, str) and _TEMPLATE.search(written)):
            found.append((written, None))
        elif "k" not in grid:
            raise InputError(f"{written} needs values for k")
        else:
            sizes = (whole_number("k", k, 0, 10**8) for k in _values("k", grid["k"]))
            found += [(_filled(written, k), written) for k in sizes]
    return found


def _filled(template: str, k: int) -> str:
    return _TEMPLATE.sub(lambda term: str(int(term[1] or 1) * k + int(term[2] or 0)), template)


def _expand(grid: dict[str, Any], folder: Path) -> list[tuple[Point, str | None]]:
    runs = whole_number("runs", grid.get("runs", 30), 1, MAX_RUNS)
    axes = {key: _values(key, grid[key]) for key in _AXES[1:] if key in grid}
    fixed = {key: value for key, value in grid.items() if key in SETTINGS and key not in _AXES}
    instances = _instances(grid)
    if len(instances) * prod(map(len, axes.values())) > MAX_POINTS:
        raise InputError(f"a study may have {MAX_POINTS:,} points")
    expanded = []
    for (instance, template), *values in product(instances, *axes.values()):
        config = Config(instance, **fixed, **dict(zip(axes, values, strict=True)))
        expanded.append(
            (Point(sized_by_start(config.anchored(folder), grid), runs, config.instance), template)
        )
    return expanded
