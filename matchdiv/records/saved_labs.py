"""A lab's whole state in one file of NumPy arrays, from which its runs go on as they would have."""

import json
import zipfile
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from ..base.errors import InputError, reason
from ..base.files import atomic_writer
from ..base.stored import check_version
from ..engines.changes import Changes
from ..model.config import Config
from ..playback.timeline import Timeline, driver_after
from ..running.driver import Driver
from .header import check_table, describe, interpret, needs_edges, version_of
from .presets import setup_version

SAVE_VERSION = 3


def capture(
    timelines: list[Timeline],
    extras: dict[str, Any],
    version: int = 1,
    set_aside: Sequence[Timeline] = (),
) -> dict[str, Any]:
    """Copy a lab's state into named arrays, so that another thread may write them.

    ``version`` is the first format version that can hold the earlier curves in ``extras``.
    ``set_aside`` are runs that are not open, which ``read_save`` returns among the extras.
    """
    arrays: dict[str, Any] = {}
    described = []
    for index, timeline in enumerate([*timelines, *set_aside]):
        heads, cells = timeline.history.changes()
        own = {"start": timeline.history.start, "heads": heads.copy(), "cells": cells.copy()}
        if needs_edges(timeline.graph):
            own["edges"] = timeline.graph.ends
        if isinstance(timeline.source, Driver):
            own |= {
                f"engine.{name}": array for name, array in timeline.source.engine.state().items()
            }
        arrays |= {f"{index}.{name}": array for name, array in own.items()}
        cursor = {"position": timeline.position, "iteration": timeline.iteration}
        described.append(describe(timeline) | {"live": timeline.live, "cursor": cursor})
    if solving := extras.get("solving"):
        version = max(version, 2, setup_version(Config().updated(solving)))
    version = max([version, *map(version_of, timelines)])
    lab = {"version": version, "timelines": described[: len(timelines)], "extras": extras}
    lab["set_aside"] = described[len(timelines) :]
    return arrays | {"lab": np.frombuffer(json.dumps(lab).encode(), dtype=np.uint8)}


def write_save(path: Path, captured: dict[str, Any]) -> None:
    with atomic_writer(path) as file:
        np.savez(file, **captured)


def read_save(path: Path) -> tuple[list[Timeline], dict[str, Any]]:
    try:
        with path.open("rb") as file, np.load(file, allow_pickle=False) as archive:
            arrays = dict(archive)
        lab = json.loads(arrays["lab"].tobytes())
        check_version(path, lab["version"], SAVE_VERSION)
        timelines = [
            _timeline(data, _under(f"{index}.", arrays))
            for index, data in enumerate([*lab["timelines"], *lab.get("set_aside", ())])
        ]
        opened = len(lab["timelines"])
        extras = lab["extras"] | {"set_aside": timelines[opened:]}
        return timelines[:opened], extras
    except InputError:
        raise
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None
    except (zipfile.BadZipFile, EOFError, ValueError, TypeError, LookupError, RuntimeError):
        raise InputError(f"{path} is damaged, or no saved lab") from None


def _under(prefix: str, arrays: dict[str, Any]) -> dict[str, Any]:
    return {name.removeprefix(prefix): a for name, a in arrays.items() if name.startswith(prefix)}


def _timeline(data: dict[str, Any], arrays: dict[str, Any]) -> Timeline:
    header = interpret(data, arrays.get("edges"))
    graph, legs, head, *_ = header
    check_table(header, arrays["start"])
    changes = Changes(arrays["heads"], arrays["cells"])
    history = header.history(arrays["start"], changes)
    timeline = Timeline(graph, legs, history, head, header.edits)
    if (
        data["live"] and not legs[-1].config.missing_plugin
    ):  # without its plug-in, it is a recording
        timeline.source = driver_after(
            history, legs[-1].config, graph, head.optimum, head.iteration
        )
        timeline.source.engine.restore(_under("engine.", arrays))
        timeline.source.seconds = head.seconds
    timeline.seek(data["cursor"]["position"])
    timeline.iteration = data["cursor"]["iteration"]
    return timeline
