"""Saving replays and presets, and exporting what is on the screen."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from matchdiv.base.errors import InputError
from matchdiv.base.files import guard_output, is_stream, make_folder
from matchdiv.model.config import Config
from matchdiv.records import presets

from ..player.background import in_background
from ..screens.dialogs import Prompt, path_from
from ..screens.host import Host
from ..wording import headline
from .population import desk_in_use

if TYPE_CHECKING:
    from matchdiv.studies.exploration import Exploration

Writers = dict[str, Callable[[Path], None]]  # by suffix
_TABLES = (".csv", ".tex")


def _configs(host: Host) -> list[Config]:
    attempt = host.lab.alternatives.shown
    return [attempt.config] if attempt else host.lab.configs


def _stem(host: Host) -> str:
    config = _configs(host)[0]
    what = "alternatives" if host.lab.alternatives.shown else config.algorithm
    graph = config.instance if config.family else Path(config.instance).stem
    return re.sub(r"[^\w]+", "-", f"{graph}-{what}-mu{config.mu}-seed{config.seed}").strip("-")


async def _ask_path(
    host: Host, title: str, hint: str, suggestion: str, to_path: Callable[[str], Path]
) -> Path | None:
    """Ask for a path to write to. The name of an existing file must be entered twice."""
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


async def _save_study(host: Host, what_if: "Exploration") -> None:
    hint = "A new folder, for the runs so far and the study's design."
    suggestion = re.sub(r"\W+", "-", f"what if {what_if.title}".replace("μ", "mu")).strip("-")
    if folder := await host.ask(Prompt("Save as a study", hint, suggestion, path_from)):
        await in_background(partial(what_if.save, folder))
        host.tell(f"Saved. Open it with y, or: matchdiv report {folder}")


async def save_preset(host: Host) -> None:
    if job := getattr(host.screen_stack[-1], "job", None):
        await _save_study(host, job.what_if)
        return
    make_folder(presets.user_folder())
    hint = f"A name. It goes in {presets.user_folder()}"
    if path := await _ask_path(
        host, "Save as a preset", hint, _stem(host), presets.user_preset_path
    ):
        if attempt := host.lab.alternatives.shown:
            title = f"Alternatives for {attempt.graph.title}"
        else:
            assert host.frame
            title = " · ".join(headline(host.lab.configs[0], host.frame.main.graph.title))
        lab = host.lab
        look = {"view": lab.view, "drawing": lab.drawing} if lab.view != presets.VIEWS[0] else {}
        presets.save_preset(path, _configs(host), title, **({"solve": True} if attempt else look))
        host.tell(f"Saved. Open it with p, or: matchdiv lab {path.stem}")


def _export_path(text: str, writers: Writers) -> Path:
    path = path_from(text)
    if path.suffix.lower() not in writers and not is_stream(path):
        raise InputError(f"{path}: the name must end in {' or '.join(writers)}")
    return path


def _run_writers(host: Host) -> Writers:
    from matchdiv.pictures.scene import population_scene
    from matchdiv.records.drawings import WRITERS, export_drawing
    from matchdiv.records.tables import export_matrix

    desk = desk_in_use(host)
    now = desk.matrix.snapshot
    assert now
    drawing = desk.graph.drawn if desk.graph.display else host.lab.drawing or "members"
    scene = population_scene(
        now.graph, now.population, drawing, now.exchange, desk.matrix.cursor_vertex
    )
    table = partial(export_matrix, graph=now.graph, population=now.population, changed=now.changed)
    return dict.fromkeys(_TABLES, table) | dict.fromkeys(
        WRITERS, partial(export_drawing, scene=scene)
    )


async def export(host: Host) -> None:
    writers: Writers
    suffix, pane = ".csv", getattr(host.screen_stack[-1], "chart_pane", None)
    if pane:
        from matchdiv.records.charts import export_chart

        if not (chart := pane.chart):
            raise InputError("this chart is still empty")
        title, hint = (
            "Export this chart",
            "End the name in .svg for the picture, or in .csv for its numbers.",
        )
        writers = dict.fromkeys((".csv", ".svg"), partial(export_chart, chart=chart))
        suffix = f"-{getattr(host.screen_stack[-1], 'view', 'study')}.svg"
    elif attempt := host.lab.alternatives.shown:
        if not (solution := attempt.solution):
            raise InputError("there are no alternatives yet")
        from matchdiv.records.solution_tables import SUFFIXES, export_solution

        title = "Export the alternatives"
        hint = "End the name in .csv or .xlsx, which --history reads, or in .tex."
        write = partial(export_solution, solution=solution, by=attempt.config.by)
        writers = dict.fromkeys(SUFFIXES, write)
    else:
        title, writers = "Export the matrix or the drawing", _run_writers(host)
        hint = "For M, end the name in .csv, or in .tex for the paper's style. For the drawing, "
        hint += "end it in .svg or .tikz."
        suffix = ".svg" if host.lab.view == "graph" else suffix
    suggestion = _stem(host) + suffix
    if path := await _ask_path(
        host, title, hint, suggestion, partial(_export_path, writers=writers)
    ):
        await in_background(partial(writers.get(path.suffix.lower(), writers[".csv"]), path))
        host.tell(f"Wrote {path}")
