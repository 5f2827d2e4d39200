"""Saving replays and presets, and exporting the matrix."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from ..player.stepper import in_background
from ..wording import headline

if TYPE_CHECKING:
    from ..app import LabApp


def _stem(app: LabApp) -> str:
    config = app.lab.configs[0]
    graph = config.instance if config.family else Path(config.instance).stem
    return re.sub(
        r"[^\w]+", "-", f"{graph}-{config.algorithm}-mu{config.mu}-seed{config.seed}"
    ).strip("-")


async def _ask_path(
    app: LabApp, title: str, hint: str, suggestion: str, to_path: Callable[[str], Path]
) -> Path | None:
    """A file that exists is replaced only if it is confirmed."""
    from matchdiv.base.errors import InputError

    from ..screens.dialogs import Prompt

    warned: set[Path] = set()

    def checked(text: str) -> Path:
        path = to_path(text)
        if path.exists() and path not in warned:
            warned.add(path)
            raise InputError(f"{path.name} exists; enter again replaces it")
        return path

    return await app.push_screen_wait(Prompt(title, hint, suggestion, checked))


def _writable(text: str) -> Path:
    from matchdiv.base.files import check_writable

    from ..screens.dialogs import path_from

    check_writable(path := path_from(text))
    return path


async def save_replay(app: LabApp) -> None:
    from matchdiv.records.replays import SUFFIX, write_replay

    hint = "The run on the screen, from its start, with its graph. Other futures are not in it."
    if path := await _ask_path(app, "Save as a replay", hint, _stem(app) + SUFFIX, _writable):
        recording = await app.lab.stepper.ask(lambda desk: desk.timelines[0].recording())
        await in_background(lambda: write_replay(path, recording))
        app.tell(f"Saved. Play it with: matchdiv replay {path}")


async def save_preset(app: LabApp) -> None:
    from matchdiv.records import presets

    assert app.frame
    hint = f"A name. It goes in {presets.user_folder()}"
    if path := await _ask_path(app, "Save as a preset", hint, _stem(app), presets.user_preset_path):
        title = " · ".join(headline(app.lab.configs[0], app.frame.main.graph.title))
        presets.save_preset(path, app.lab.configs, title)
        app.tell(f"Saved. Open it with p, or: matchdiv lab {path.stem}")


async def export(app: LabApp) -> None:
    from matchdiv.records.tables import export_matrix, is_latex

    def table_path(text: str) -> Path:
        is_latex(path := _writable(text))
        return path

    assert app.frame
    now = app.frame.main
    hint = "End the name in .csv, or in .tex for LaTeX in the paper's style."
    if path := await _ask_path(app, "Export the matrix", hint, f"{_stem(app)}.csv", table_path):
        await in_background(lambda: export_matrix(path, now.graph, now.population, now.changed))
        app.tell(f"Wrote {path}")
