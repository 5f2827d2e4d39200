"""Starting the app, and leaving the terminal as it was."""

import asyncio
import gc
import os
import sys
from pathlib import Path
from typing import Any

from matchdiv.base.errors import InputError, reason
from matchdiv.base.parsing import one_of
from matchdiv.records.lessons import find_lesson
from matchdiv.records.presets import VIEWS, Preset, resolve

from .app import LabApp
from .console.output import tell
from .player.opening import LAB_DEFAULTS, Opening
from .terminal.glyphs import ascii_only, use_ascii, use_exact_widths
from .terminal.hangup import guard_terminal
from .terminal.themes import THEMES

# The engine's thread needs the interpreter between chunks, and should not wait long for it.
_SWITCH_SECONDS = 0.0005


def open_lab(target: str | None, overrides: dict[str, Any], look: dict[str, Any]) -> None:
    opening = Opening.of_preset(resolve(target) if target else Preset("", {}), overrides)
    if not target:
        opening.welcome = (
            "These maximum matchings start alike, and evolve until they share no edge. "
            "New here? Press l for five short lessons."
        )
    for config in [opening.solving] if opening.solving else opening.configs:
        config.check_rereadable("the lab")
        for path in config.files:
            _check_readable(path)
    _show(opening, look)


def resume_lab(target: str | None, overrides: dict[str, Any], look: dict[str, Any]) -> None:
    from matchdiv.records.save_slots import save_to_resume

    if overrides:
        raise InputError("--resume brings back the saved setup, so it takes no other settings")
    if target:
        _check_readable(Path(target))
    _show(Opening.of_save(Path(target) if target else save_to_resume()), look)


def learn_in_lab(name: str | None, look: dict[str, Any]) -> None:
    choosing = Opening([LAB_DEFAULTS], playing=False, fresh=True, offers_lessons=True)
    _show(Opening.of_lesson(find_lesson(name)) if name else choosing, look, "matchdiv learn --list")


def replay_in_lab(path: Path, look: dict[str, Any]) -> None:
    _check_readable(path)
    _show(Opening.of_replay(path), look, f"matchdiv replay {path} --json")


def _check_readable(path: Path) -> None:
    try:
        path.stat()
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None


def _show(opening: Opening, look: dict[str, Any], instead: str = "matchdiv run INSTANCE") -> None:
    if "theme" in look:
        one_of("theme", look["theme"], THEMES)
    if "view" in look:
        opening.view = one_of("view", look["view"], VIEWS)
    if not all(map(os.isatty, (0, 1, 2))) or os.environ.get("TERM") == "dumb":
        raise InputError(
            f"the lab needs a terminal (over SSH, use ssh -t); without one, use: {instead}"
        )
    use_ascii("ascii" in look or ascii_only())
    use_exact_widths(True)
    sys.setswitchinterval(_SWITCH_SECONDS)
    gc.set_threshold(50_000)  # a longer collection would hold up a key
    opening.plugins = look.get("plugins", ())
    opening.playing = opening.playing and "paused" not in look
    app, loop = (
        LabApp(opening, "low_bandwidth" in look, look.get("theme")),
        asyncio.new_event_loop(),
    )
    guard_terminal(app.lab.close, lambda: loop.call_soon_threadsafe(app.call_next, app.action_quit))
    try:
        problem = app.run(loop=loop)
    finally:
        app.lab.close()
    if problem:
        raise problem
    if app.lab.autosave.problem:
        tell(app.lab.autosave.problem)
    sys.exit(app.return_code or 0)
