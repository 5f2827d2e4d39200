"""Making a setup from the settings that a user gave, with what only its files can tell."""

import os
from collections.abc import Container
from typing import TYPE_CHECKING, Any

from ..model.config import Config
from ..model.settings import READING_SETTINGS

if TYPE_CHECKING:
    from ..graphs.graph import Graph


def sized_by_start(config: Config, given: Container[str]) -> Config:
    """Return the setup with the μ of its start's table, unless "mu" is among the ``given`` keys."""
    if not config.start_file or "mu" in given:
        return config
    from .lists.start_table import members_in

    return config.updated({"mu": members_in(config.start_file) or config.mu})


def setup_of(instance: object, settings: dict[str, Any]) -> "tuple[Config, Graph | None]":
    """Return the setup, and the graph too if it is a Python object, which a setup cannot name."""
    from .load import load_graph

    graph = None
    if not isinstance(instance, str | os.PathLike):
        graph = load_graph(instance, **{k: settings[k] for k in READING_SETTINGS if k in settings})
        instance = graph.family.spec if graph.family else "graph"
    return sized_by_start(Config().updated({"instance": instance, **settings}), settings), graph
