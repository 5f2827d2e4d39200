"""``matchdiv info``."""

from matchdiv.model.config import Config

from .options import CAPACITIES, QUALITY, READING, Given, Instance, Json, takes


@takes(settings=QUALITY | CAPACITIES | READING)
def info(instance: Instance, *, settings: Given, json: Json = False) -> None:
    """Say how a graph is read."""
    from matchdiv.records.presets import resolve

    config = resolve(instance).problem(settings, Config(mu=1))
    from ..console.graph_facts import print_facts

    print_facts(config, json)
