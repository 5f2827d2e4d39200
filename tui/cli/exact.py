"""``matchdiv exact``."""

from matchdiv.model.config import Config
from matchdiv.records.presets import resolve

from .declaring import Given, takes, text_option
from .options import CHAIN, MU, QUALITY, READING, Instance, Json

_ALGORITHM = text_option("algorithm", "ea|2p", "Default: ea.")


@takes(settings=MU | CHAIN | _ALGORITHM | QUALITY | READING)
def exact(instance: Instance, *, settings: Given, json: Json = False) -> None:
    configs = resolve(instance).configs(settings, Config())
    from ..console.exact import print_exact

    for config in configs:
        print_exact(config, json)
