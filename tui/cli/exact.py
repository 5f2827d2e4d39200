"""``matchdiv exact``."""

from matchdiv.model.config import Config
from matchdiv.records.presets import resolve

from .declaring import Given, command, text_option
from .options import CHAIN, INSTANCE, JSON, MU, QUALITY, READING

_ALGORITHM = text_option("algorithm", "ea|2p", "Default: ea.")


@command(instance=INSTANCE, settings=MU | CHAIN | _ALGORITHM | QUALITY | READING, json=JSON)
def exact(instance: str, settings: Given, json: bool) -> None:
    configs = resolve(instance).configs(settings, Config())
    from ..console.exact import print_exact

    for config in configs:
        print_exact(config, json)
