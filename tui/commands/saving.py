"""Saving replays and presets, and exporting the matrix."""

import re
from collections.abc import Callable
from pathlib import Path

from matchdiv.base.errors import InputError
from matchdiv.base.files import guard_output, make_folder
from matchdiv.records import presets

from ..player.background import in_background
from ..screens.dialogs import Prompt, path_from
from ..screens.host import Host
from ..wording import headline


def _stem(host: Host) -> str:
    config = host.lab.configs[0]
    graph = config.instance if config.family else Path(config.instance).stem
    return re.sub(
        r"[^\w]+", "-", f"{graph}-{config.algorithm}-mu{config.mu}-seed{config.seed}"
    ).strip("-")


async def _ask_path(
    host: Host, title: str, hint: str, suggestion: str, to_path: Callable[[str], Path]
) -> Path | None:
    """A file that exists is replaced only if it is confirmed."""

    warned: set[Path] = set()

    def checked(text: str) -> Path:
        path = to_path(text)
        if guard_output(path, host.lab.files) and path not in warned:
            warned.add(path)
            raise InputError(f"{path.name} exists; enter again replaces it")
        return path

    return await host.ask(Prompt(title, hint, suggestion, checked))


async def save_replay(host: Host) -> None:
    from matchdiv.records.replays import SUFFIX, write_replay

    hint = "The run on the screen, from its start, with its graph. Other futures are not in it."
    if path := await _ask_path(host, "Save as a replay", hint, _stem(host) + SUFFIX, path_from):
        recording = await host.lab.stepper.ask(lambda runs: runs.timelines[0].recording())
        await in_background(lambda: write_replay(path, recording))
        host.tell(f"Saved. Play it with: matchdiv replay {path}")


async def save_preset(host: Host) -> None:
    assert host.frame
    make_folder(presets.user_folder())
    hint = f"A name. It goes in {presets.user_folder()}"
    if path := await _ask_path(
        host, "Save as a preset", hint, _stem(host), presets.user_preset_path
    ):
        title = " · ".join(headline(host.lab.configs[0], host.frame.main.graph.title))
        presets.save_preset(path, host.lab.configs, title)
        host.tell(f"Saved. Open it with p, or: matchdiv lab {path.stem}")


async def export(host: Host) -> None:
    from matchdiv.records.tables import export_matrix, is_latex

    def table_path(text: str) -> Path:
        is_latex(path := path_from(text))
        return path

    assert host.frame
    now = host.frame.main
    hint = "End the name in .csv, or in .tex for LaTeX in the paper's style."
    if path := await _ask_path(host, "Export the matrix", hint, f"{_stem(host)}.csv", table_path):
        await in_background(lambda: export_matrix(path, now.graph, now.population, now.changed))
        host.tell(f"Wrote {path}")
