"""``matchdiv lab``."""

from pathlib import Path

from .declaring import Given, argument, command, flag, with_root_options
from .options import (
    BY,
    CAPACITIES,
    EVOLUTION,
    HISTORY,
    INSTANCES,
    LOOK,
    MU,
    QUALITY,
    READING,
)
from .plugins import PLUGINS, load_plugins, with_plugins


@command(
    instance=argument("instance", INSTANCES, required=False),
    settings=MU | EVOLUTION | QUALITY | CAPACITIES | HISTORY | BY | READING,
    resume=flag("resume", "Continue the last lab, or the save given."),
    plugins=PLUGINS,
    look=LOOK,
)
def lab(
    instance: str | None, settings: Given, resume: bool, plugins: tuple[Path, ...], look: Given
) -> None:
    if resume:
        load_plugins(plugins)
    else:
        settings = with_plugins(plugins, settings)
    from .. import launch

    look = with_root_options(look) | {"plugins": plugins}
    (launch.resume_lab if resume else launch.open_lab)(instance, settings, look)
