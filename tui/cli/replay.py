"""``matchdiv replay``."""

from pathlib import Path

from matchdiv.base.errors import InputError
from matchdiv.base.files import guard_output, is_stream

from ..console.output import divert_plugins
from .declaring import Given, argument, command, flag, path, with_root_options
from .options import LOOK, POPULATION
from .plugins import PLUGINS, load_plugins


@command(
    file=argument("file", "A replay that run or the lab saved.", type=Path),
    json=flag("json", "Check every step, and print the final record."),
    out=path("out", "FILE", "Write the run as an animated .svg."),
    population=POPULATION,
    plugins=PLUGINS,
    look=LOOK,
)
def replay(
    file: Path,
    json: bool,
    out: Path | None,
    population: bool,
    plugins: tuple[Path, ...],
    look: Given,
) -> None:
    if out and out.suffix.lower() != ".svg" and not is_stream(out):
        raise InputError(f"{out}: an animation's name must end in .svg")
    replaced = guard_output(out, [file, *plugins]) if out else False
    if (json or out) and plugins:
        divert_plugins([out])
    load_plugins(plugins)
    if json or out:
        from ..console.replays import animate_replay, check_replay

        if json:
            check_replay(file, population)
        if out:
            animate_replay(file, out, replaced)
    else:
        from ..launch import replay_in_lab

        replay_in_lab(file, with_root_options(look) | {"plugins": plugins})
