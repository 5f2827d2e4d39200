"""``matchdiv info``."""

from matchdiv.model.config import Config
from matchdiv.records.presets import resolve

from .declaring import Given, command
from .options import CAPACITIES, INSTANCE, JSON, QUALITY, READING


@command(instance=INSTANCE, settings=QUALITY | CAPACITIES | READING, json=JSON)
def info(instance: str, settings: Given, json: bool) -> None:
    config = resolve(instance).problem(settings, Config(mu=1))
    from ..console.graph_facts import print_facts

    print_facts(config, json)
