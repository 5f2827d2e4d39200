"""Replay files: JSON lines that hold the graph and the changes. See docs/formats.md."""

import hashlib
import json
from array import array
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np

from ..base.arrays import FREE
from ..base.errors import InputError, reason
from ..base.files import atomic_writer
from ..base.stored import check_version
from ..base.types import Ints
from ..base.version import __version__
from ..engines.changes import CELL_WIDTH, HEAD_WIDTH, LIMB, NO_ROW, Changes, Kind, as_word
from ..playback.timeline import Timeline
from .header import check_table, describe, interpret, needs_edges, version_of

REPLAY_VERSION = 3
RECORD_CAPACITY = 4_000_000  # changes
SUFFIX = ".replay"
_FORMAT = "matchdiv-replay"
_KINDS = {kind.name.lower(): int(kind) for kind in Kind}
_LINES_PER_BLOCK = 10_000

_dumps = json.JSONEncoder(separators=(",", ":")).encode


def write_replay(path: Path, timeline: Timeline) -> None:
    digest = hashlib.sha256()
    with atomic_writer(path) as file:
        for block in _blocks(timeline):
            digest.update(block.encode())
            file.write(block.encode())
        last = {"changes": timeline.history.length, "sha256": digest.hexdigest()}
        file.write(f"{_dumps(last)}\n".encode())


def _blocks(timeline: Timeline) -> Iterator[str]:
    graph, history = timeline.graph, timeline.history
    yield (
        _dumps({"format": _FORMAT, "version": version_of(timeline), "matchdiv": __version__}) + "\n"
    )
    header = describe(timeline) | {"start": history.start.tolist()}
    header["graph"]["edges"] = graph.ends.tolist() if needs_edges(graph) else None
    yield _dumps(header) + "\n"
    names = list(_KINDS)
    for first in range(0, history.length, _LINES_PER_BLOCK):
        heads, cells = history.changes(first, min(first + _LINES_PER_BLOCK, history.length))
        triples = np.column_stack([*divmod(cells[:, 0], graph.vertices), cells[:, 2]]).tolist()
        lines, used = [], 0
        diversities = history.diversities(heads).tolist()
        for (high, low, kind, row, parent, _, size), diversity in zip(
            heads.tolist(), diversities, strict=True
        ):
            change = [high * LIMB + low, names[kind], row, parent, diversity]
            lines.append(_dumps([*change, triples[used : used + size]]) + "\n")
            used += size
        yield "".join(lines)


def is_replay(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return path.suffix == SUFFIX or _FORMAT.encode() in file.read(100)
    return False


def read_replay(path: Path) -> Timeline:
    try:
        with path.open("rb") as file:
            _check_seal(path, file)
            file.seek(0)
            try:
                return _parse(file)
            except InputError as error:
                raise InputError(f"{path} is damaged: {error}") from None
            except (ValueError, TypeError, LookupError, OverflowError, AttributeError) as error:
                raise InputError(f"{path} is damaged: unexpected data ({error})") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None


def _object_in(line: bytes) -> dict[str, Any]:
    try:
        found = json.loads(line)
    except (ValueError, RecursionError):
        return {}
    return found if isinstance(found, dict) else {}


def _check_seal(path: Path, file: BinaryIO) -> None:
    line = file.readline(1000)
    opening = _object_in(line)
    if opening.get("format") != _FORMAT:
        if line and line.startswith(f'{{"format":"{_FORMAT}"'.encode()[: len(line)]):
            raise InputError(f"{path} is cut short or damaged in its first line")
        raise InputError(f"{path} is {'not a matchdiv replay' if line else 'empty'}")
    check_version(path, opening.get("version"), REPLAY_VERSION)
    digest = hashlib.sha256()
    for following in file:
        if following.strip():
            digest.update(line.removeprefix(b"\xef\xbb\xbf").rstrip() + b"\n")  # survives CRLF
            line = following
    seal = _object_in(line).get("sha256")
    if seal is None:
        raise InputError(f"{path} is cut short: its last line is missing")
    if seal != digest.hexdigest():
        raise InputError(f"{path} is damaged: its checksum does not match")


def _parse(file: BinaryIO) -> Timeline:
    lines = (json.loads(line) for line in file if line.strip())
    next(lines)
    data = next(lines)
    edges = data["graph"]["edges"]
    header = interpret(data, None if edges is None else np.array(edges, dtype=np.int32))
    start = np.array(data["start"], dtype=np.int32)
    check_table(header, start)
    history = header.history(start, _changes(lines, start, header.legs[0].config.has_own_measure))
    if history.iteration_at(history.length) > header.head.iteration:
        raise InputError("a change comes after the run's end")
    return Timeline(header.graph, header.legs, history, header.head, header.edits)


def _changes(lines: Iterator[Any], start: Ints, has_floats: bool) -> Changes:
    mu, n = start.shape
    table, heads, cells = array("i", start.tobytes()), array("q"), array("i")
    latest = 0
    for number, line in enumerate(lines, 1):
        if isinstance(line, dict):
            break
        iteration, kind, row, parent, diversity, triples = line
        if iteration < latest or not (NO_ROW <= row < mu and NO_ROW <= parent < mu):
            raise InputError(f"change {number} is out of order, or names no member")
        latest = iteration
        word = as_word(float(diversity)) if has_floats else diversity
        heads.extend((*divmod(iteration, LIMB), _KINDS[kind], row, parent, word, len(triples)))
        for member, vertex, partner in triples:
            if not (0 <= member < mu and 0 <= vertex < n and FREE <= partner < n):
                raise InputError(f"change {number} lies outside the population")
            place = member * n + vertex
            cells.extend((place, table[place], partner))
            table[place] = partner
    return Changes(
        np.array(heads, dtype=np.int64).reshape(-1, HEAD_WIDTH),
        np.array(cells, dtype=np.int32).reshape(-1, CELL_WIDTH),
    )
