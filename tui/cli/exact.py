"""``matchdiv exact``."""

from matchdiv.model.config import Config
from matchdiv.records.presets import resolve

from .declaring import Given, takes
from .options import CHAIN, MU, QUALITY, READING, Instance, Json


@takes(settings=MU | CHAIN | QUALITY | READING)
def exact(instance: Instance, *, settings: Given, json: Json = False) -> None:
    configs = resolve(instance).configs(settings, Config())
    from ..console.exact import print_exact

    for config in configs:
        print_exact(config, json)
