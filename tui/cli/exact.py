"""``matchdiv exact``."""

from pathlib import Path

from matchdiv.model.config import Config
from matchdiv.records.presets import resolve

from ..console.output import divert_plugins
from .declaring import Given, command, text_option
from .options import CHAIN, INSTANCE, JSON, MU, QUALITY, READING
from .plugins import PLUGINS, with_plugins

_ALGORITHM = text_option("algorithm", "ea|2p", "Default: ea.")


@command(
    instance=INSTANCE,
    settings=MU | CHAIN | _ALGORITHM | QUALITY | READING,
    plugins=PLUGINS,
    json=JSON,
)
def exact(instance: str, settings: Given, plugins: tuple[Path, ...], json: bool) -> None:
    if plugins:
        divert_plugins()
    settings = with_plugins(plugins, settings, keys=["measure"])
    configs = resolve(instance).configs(settings, Config())
    from ..console.exact import print_exact

    for config in configs:
        print_exact(config, json)
