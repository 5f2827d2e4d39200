"""Opening presets, files and studies."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from matchdiv.base.errors import InputError
from matchdiv.base.files import make_folder
from matchdiv.model.config import FORMATS

from ..player.lab import Opening
from ..player.stepper import in_background

if TYPE_CHECKING:
    from matchdiv.studies.design import Study

    from ..app import LabApp

_OTHER = "another…"


async def pick_preset(app: LabApp) -> None:
    from matchdiv.records.presets import preset_files, read_preset

    from ..screens.dialogs import Entry, Picker

    entries = []
    for name, path in preset_files().items():
        try:
            preset = read_preset(path)
            entries.append(Entry(path, name, preset.title, preset.description))
        except InputError as error:
            entries.append(Entry(path, name, "cannot be read", str(error)))
    if chosen := await app.push_screen_wait(Picker("Presets", entries)):
        await app.lab.open(Opening.of_preset(read_preset(chosen), {}))


async def pick_file(app: LabApp) -> None:
    from matchdiv.records.presets import read_preset
    from matchdiv.records.replays import is_replay

    from ..screens.file_picker import FilePicker

    if not (path := await app.push_screen_wait(FilePicker(Path.cwd()))):
        return
    if path.suffix.lower() == ".toml":
        await app.lab.open(Opening.of_preset(read_preset(path), {}))
    elif is_replay(path):
        await app.lab.open(Opening.of_replay(path))
    else:
        settings = {"instance": str(path), "start": "paper", "format": None, "bipartite": False}
        await app.lab.open(Opening([app.lab.configs[0].updated(settings)], fresh=True))


async def read_otherwise(app: LabApp) -> None:
    from ..screens.dialogs import Entry, Picker

    config = app.lab.configs[0]
    if config.family:
        raise InputError("this graph is generated; o opens a file")
    sides = "one graph" if config.bipartite else "separate sides"
    entries: list[Entry[dict[str, object]]] = [
        Entry({"bipartite": not config.bipartite}, "--bipartite", f"take the columns as {sides}"),
        Entry({"format": None}, "guess", "recognise the format by the content"),
    ]
    entries += [Entry({"format": name}, name, f"--format {name}") for name in FORMATS]
    if settings := await app.push_screen_wait(Picker("Read the file as", entries)):
        await app.lab.open(Opening([config.updated(settings)], fresh=True))


async def study(app: LabApp) -> None:
    from ..player.jobs import StudyJob
    from ..screens.study import ANOTHER, StudyScreen

    app.lab.stepper.pause()
    outcome = await app.push_screen_wait(StudyScreen(app.study_job)) if app.study_job else ANOTHER
    while outcome == ANOTHER and (chosen := await _choose_study(app)):
        design, folder, start = chosen
        if app.study_job:
            await in_background(app.study_job.stop)
        app.study_job = await in_background(partial(StudyJob, design, folder))
        if start:
            app.study_job.start()
        outcome = await app.push_screen_wait(StudyScreen(app.study_job))
    if isinstance(outcome, Opening):
        await app.lab.open(outcome)


async def _choose_study(app: LabApp) -> tuple[Study, Path, bool] | None:
    """The design, its folder, and whether to start sweeping."""
    from matchdiv.studies.design import find_study, shipped_studies
    from matchdiv.studies.store import read_results

    from ..screens.dialogs import Entry, Picker, Prompt, path_from

    designs = {name: find_study(name) for name in shipped_studies()}
    entries = [Entry(name, name, study.title, study.description) for name, study in designs.items()]
    here = sorted(path.parent for path in Path().glob("*/study.json"))
    entries += [Entry(f"./{folder}", f"{folder}/", "results in this folder") for folder in here]
    entries.append(Entry(_OTHER, _OTHER, "a TOML file, or a folder of results"))
    name = await app.push_screen_wait(Picker("Studies", entries))
    if name == _OTHER:
        hint = "A study's TOML file, or a folder that a sweep wrote."
        typed = await app.push_screen_wait(Prompt("Open a study", hint, "", path_from))
        name = str(typed.absolute()) if typed else None
    if not name:
        return None
    if name not in designs and Path(name).is_dir():
        return (await in_background(lambda: read_results(Path(name)))).study, Path(name), False
    design = designs.get(name) or find_study(name)

    def folder_from(text: str) -> Path:
        make_folder(folder := path_from(text))
        return folder

    hint = "A folder that holds this study already is continued."
    prompt = Prompt("Folder for the results", hint, f"{Path(name).stem}-results", folder_from)
    folder = await app.push_screen_wait(prompt)
    return (design, folder, True) if folder else None
