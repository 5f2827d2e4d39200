"""From whatever names a graph to a ``Graph``."""

import os
from functools import lru_cache
from pathlib import Path

from ..base.errors import InputError, reason
from ..base.files import typed_path
from ..graphs.families import parse_family
from ..graphs.graph import Graph
from ..model.config import Config
from .formats import read_file
from .python_objects import read_object


def load_graph(source: object, format: str | None = None, bipartite: bool = False) -> Graph:
    """A spec such as "path:6", a file, a NetworkX graph, a SciPy sparse matrix, or pairs."""
    if isinstance(source, Graph):
        return source
    if isinstance(source, str | os.PathLike):
        return graph_for(Config(os.fspath(source), mu=1, format=format, bipartite=bipartite))
    return read_object(source, bipartite)


def graph_for(config: Config) -> Graph:
    try:
        if family := parse_family(config.instance):
            return _generate(family)
        path = typed_path(config.instance)
        status = path.stat()
        version = (status.st_mtime_ns, status.st_size)
        return _read(path.absolute(), version, config.format, config.bipartite)
    except OSError as error:
        raise InputError(f"cannot read {config.instance}: {reason(error)}", "instance") from None
    except InputError as error:
        raise InputError(f"{config.instance}: {error}", "instance") from None


_generate = lru_cache(maxsize=2)(Graph.generate)


@lru_cache(maxsize=2)
def _read(path: Path, version: tuple[int, int], format: str | None, bipartite: bool) -> Graph:
    return read_file(path, format, bipartite)
