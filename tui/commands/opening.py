"""Opening presets and files."""

from functools import partial
from pathlib import Path

from matchdiv.base.errors import InputError
from matchdiv.model.settings import FORMATS, VALUES
from matchdiv.reading.options import Options
from matchdiv.records.presets import preset_files, read_preset

from ..player.background import in_background
from ..player.draft import Draft, outcome_of
from ..player.opening import Opening
from ..screens.dialogs import Entry, Picker
from ..screens.file_picker import FilePicker
from ..screens.host import Host
from ..screens.roles import RolesDialog
from .views import close_all
from .what_if import explore


async def _open_preset(host: Host, path: Path) -> None:
    await close_all(host)
    await host.lab.open(opening := Opening.of_preset(read_preset(path), {}))
    if opening.what_if:
        await explore(host, opening.what_if)


async def pick_preset(host: Host) -> None:
    entries = []
    for name, path in preset_files().items():
        try:
            preset = read_preset(path)
            entries.append(Entry(path, name, preset.title, preset.description))
        except InputError as error:
            entries.append(Entry(path, name, "cannot be read", str(error)))
    if chosen := await host.ask(Picker("Presets", entries, filters=True)):
        await _open_preset(host, chosen)


async def pick_file(host: Host) -> None:
    from matchdiv.records.replays import is_replay

    if not (path := await host.ask(FilePicker(Path.cwd()))):
        return
    if path.suffix.lower() == ".toml":
        await _open_preset(host, path)
    elif is_replay(path):
        await host.lab.open(Opening.of_replay(path))
    else:
        await host.lab.open(Opening([host.lab.configs[0].with_instance(str(path))], fresh=True))


async def read_otherwise(host: Host) -> None:
    config = host.lab.configs[0]
    if config.family:
        raise InputError("this graph is generated; o opens a file")
    sides = "one graph" if config.bipartite else "separate sides"
    entries: list[Entry[dict[str, object]]] = [
        Entry(
            {"bipartite": not config.bipartite, "one_graph": False},
            "--bipartite",
            f"take the columns as {sides}",
        ),
        Entry(
            {"bipartite": False, "one_graph": True},
            "--one-graph",
            "a table's rows and columns are the same vertices",
        ),
        Entry(Options()._asdict() | {"within": None}, "guess", "go by the content, or ask"),
    ]
    entries += [
        Entry({"values": kind}, f"--values {kind}", f"the numbers are {kind}s") for kind in VALUES
    ]
    entries += [Entry({"format": name}, name, f"--format {name}") for name in FORMATS]
    if settings := await host.ask(Picker("Read the file as", entries)):
        await host.lab.open(Opening([config.updated(settings)], fresh=True))


async def change_roles(host: Host) -> None:
    """Let the user overrule the roles with which the open sheet was read."""
    solving = host.lab.alternatives.shown
    config = solving.config if solving else host.lab.configs[0]
    if config.family:
        raise InputError("this graph is generated; o opens a file")
    outcome = await in_background(partial(outcome_of, config, {}))
    if not (outcome.origin and outcome.origin.roles):
        raise InputError(outcome.problem or "this file is no sheet, so it has no columns")
    draft, lead = Draft(config, outcome.origin, {}), f"{config.instance} is read with these roles"
    if settings := await host.ask(RolesDialog(draft, lead, (), host.lab.background)):
        opening = Opening([], solving=config) if solving else Opening([config], fresh=True)
        await host.lab.open(opening.updated(settings))


async def study(host: Host) -> None:
    from . import studies

    await studies.study(host)
