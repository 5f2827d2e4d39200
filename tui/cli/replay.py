"""``matchdiv replay``."""

from pathlib import Path

from ..console.output import divert_plugins
from .declaring import Given, argument, command, flag, with_root_options
from .options import LOOK, POPULATION
from .plugins import PLUGINS, load_plugins


@command(
    file=argument("file", "A replay that run or the lab saved.", type=Path),
    json=flag("json", "Check every step, and print the final record."),
    population=POPULATION,
    plugins=PLUGINS,
    look=LOOK,
)
def replay(
    file: Path, json: bool, population: bool, plugins: tuple[Path, ...], look: Given
) -> None:
    if json and plugins:
        divert_plugins()
    load_plugins(plugins)
    if json:
        from ..console.replays import check_replay

        check_replay(file, population)
    else:
        from ..launch import replay_in_lab

        replay_in_lab(file, with_root_options(look) | {"plugins": plugins})
