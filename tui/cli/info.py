"""``matchdiv info``."""

from matchdiv.model.config import Config
from matchdiv.records.presets import resolve

from .declaring import Given, takes
from .options import CAPACITIES, QUALITY, READING, Instance, Json


@takes(settings=QUALITY | CAPACITIES | READING)
def info(instance: Instance, *, settings: Given, json: Json = False) -> None:
    config = resolve(instance).problem(settings, Config(mu=1))
    from ..console.graph_facts import print_facts

    print_facts(config, json)
