"""A study's folder: its design, and a checksummed line for each finished run."""

import hashlib
import json
import os
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from pathlib import Path
from time import monotonic
from typing import Any, NamedTuple

from filelock import FileLock, Timeout

from ..base.errors import InputError, reason
from ..base.files import guard_output, make_folder, write_text
from ..base.stored import check_version
from ..base.version import __version__
from ..graphs.graph import Graph
from ..model.config import Config
from ..model.settings import DIGESTS
from ..reading.load import graph_for
from ..running.starts import first_population
from .design import Entry, Grid, Point, Study

STORE_VERSION = 3
_FORMAT = "matchdiv-study"
_DESIGN, _RUNS, _LOCK = "study.json", "runs.jsonl", "sweep.lock"
_SYNC_SECONDS = 1.0


class Row(NamedTuple):
    point: int
    repetition: int
    seed: int
    edges: int
    iterations: int
    diversity: float
    optimum: float | None
    optimum_is_exact: bool
    status: str
    seconds: float
    trace: list[list[float]]  # [iteration, D] at the start, the budgets, milestones and the end


class Results(NamedTuple):
    study: Study
    rows: list[Row]  # in the study's order
    damaged: int = 0  # lines that were passed over


@lru_cache(maxsize=2)
def _digest(graph: Graph) -> str:
    digest = hashlib.sha256(graph.ends.tobytes())
    if graph.values:
        digest.update(graph.values.costs.tobytes() + b"%d" % graph.values.decimals)
    return digest.hexdigest()


def _design_data(study: Study) -> dict[str, Any]:
    digests: dict[str, str] = {}
    for index, (config, _, label) in enumerate(study.points):
        if not config.family or config.forbid or config.pin:
            config.check_rereadable("a study")
            graph = graph_for(config)
            config.check_runnable(graph.capacities is not None)
            config.check_against(graph.vertices, graph.edges)
            key = f"{label} #{index}" if config.additions else label
            digests[key] = digests.get(key) or _digest(graph)
        if config.start_file:  # reading it also finds a wrong table before any run
            start = first_population(graph_for(config), config)
            digests[f"start #{index}"] = hashlib.sha256(start.tobytes()).hexdigest()
    return {
        "format": _FORMAT,
        "version": max(point.config.format_version for point in study.points),
        "matchdiv": __version__,
        "title": study.title,
        "description": study.description,
        "seed": study.seed,
        "graph_digests": digests,
        "points": [
            {"label": label, "runs": runs, "config": config.settings()}
            for config, runs, label in study.points
        ],
        "grids": [{"name": name, "members": entries} for name, entries in study.grids],
    }


def _identity(data: dict[str, Any]) -> object:
    """Return the parts of a design that decide its results. Titles and file paths do not."""
    points = []
    for point in data["points"]:
        config = Config().updated(point["config"])
        pathless = dict.fromkeys(("instance", "forbid", "pin")) | {"start": config.start_name}
        points.append((point["label"], point["runs"], config.settings() | pathless))
    return data["seed"], data["graph_digests"], points


def _read_design(folder: Path) -> tuple[Study, dict[str, Any]]:
    path = folder / _DESIGN
    try:
        data = json.loads(path.read_bytes())
        if data["format"] != _FORMAT:
            raise ValueError
        check_version(path, data["version"], STORE_VERSION)
        points = [
            Point(Config().updated(p["config"]), p["runs"], p["label"]) for p in data["points"]
        ]
        grids = [Grid(g["name"], [Entry(*m) for m in g["members"]]) for g in data["grids"]]
        return Study(data["title"], data["description"], data["seed"], points, grids), data
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"{folder} holds no study: it has no {_DESIGN}") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None
    except InputError:
        raise
    except (ValueError, TypeError, LookupError):
        raise InputError(f"{path} is damaged, or not a matchdiv study") from None


def holds_study(folder: Path) -> bool:
    return os.path.isfile(folder / _DESIGN)  # noqa: PTH113 (never raises)


def own_files(folder: Path) -> list[Path]:
    return [folder / name for name in (_DESIGN, _RUNS, _LOCK)]


def _line(row: Row) -> bytes:
    data = row._asdict()
    return json.dumps(data | {"crc": zlib.crc32(json.dumps(data).encode())}).encode() + b"\n"


def _row(line: bytes, study: Study) -> Row | None:
    try:
        data = json.loads(line)
        intact = data.pop("crc") == zlib.crc32(json.dumps(data).encode())
        row = Row(**data)
        return row if intact and row.repetition < study.points[row.point].runs else None
    except (ValueError, TypeError, LookupError, AttributeError):
        return None


def read_results(folder: Path) -> Results:
    """Read a study's folder. This is safe even while a sweep is writing to it."""
    study, _ = _read_design(folder)
    try:
        lines = (folder / _RUNS).read_bytes().split(b"\n")[:-1]  # drop any unfinished line
    except FileNotFoundError:
        lines = []
    except OSError as error:
        raise InputError(f"cannot read {folder / _RUNS}: {reason(error)}") from None
    parsed = [_row(line, study) for line in lines]
    rows = {(row.point, row.repetition): row for row in parsed if row}
    return Results(study, [rows[key] for key in sorted(rows)], parsed.count(None))


class Store:
    def __init__(self, folder: Path, descriptor: int) -> None:
        self.rows = read_results(folder).rows
        self._path = folder / _RUNS
        self._descriptor = descriptor
        self._synced = monotonic()

    def add(self, rows: Iterable[Row]) -> None:
        rows = list(rows)
        data = b"".join(map(_line, rows))
        try:
            while data:
                data = data[os.write(self._descriptor, data) :]
            if monotonic() > self._synced + _SYNC_SECONDS:
                os.fsync(self._descriptor)
                self._synced = monotonic()
        except OSError as error:
            raise InputError(
                f"cannot write {self._path}: {reason(error)}. "
                "What is stored is safe, and the same command continues"
            ) from None
        self.rows += rows


def _check_plugins(folder: Path, held: Study, wanted: Study) -> None:
    for key, digest in DIGESTS.items():
        versions = {getattr(config, key): getattr(config, digest) for config, *_ in held.points}
        for name, version in ((getattr(c, key), getattr(c, digest)) for c, *_ in wanted.points):
            if (stored := versions.get(name)) and stored != version:
                raise InputError(
                    f"{folder} holds runs of another version of {name!r}: the plug-in's "
                    f"digest was {stored}, and is {version}. Choose another folder"
                )


@contextmanager
def open_store(folder: Path, study: Study) -> Iterator[Store]:
    design = _design_data(study)
    make_folder(folder)
    for path in own_files(folder):
        guard_output(path, study.files)
    try:
        ours = (_LOCK, _RUNS, _DESIGN, "lost+found")
        strangers = [p for p in folder.iterdir() if p.name not in ours and p.name[0] != "."]
        if not holds_study(folder) and (strangers or (folder / _RUNS).exists()):
            raise InputError(f"{folder} holds other files and no study; choose an empty folder")
        with FileLock(folder / _LOCK, timeout=0):
            if not holds_study(folder):
                write_text(folder / _DESIGN, json.dumps(design, indent=1))
            held, held_design = _read_design(folder)
            _check_plugins(folder, held, study)
            if _identity(held_design) != _identity(design):
                raise InputError(
                    f"{folder} holds another study ({held.title!r}, with other points, budgets, "
                    "seed or graphs); choose another folder"
                )
            with (folder / _RUNS).open("a+b", buffering=0) as file:
                file.seek(0)
                file.truncate(file.read().rfind(b"\n") + 1)
                yield Store(folder, file.fileno())
                os.fsync(file.fileno())
    except Timeout:
        raise InputError(f"another sweep is writing to {folder}") from None
    except OSError as error:
        raise InputError(f"cannot write to {folder}: {reason(error)}") from None
