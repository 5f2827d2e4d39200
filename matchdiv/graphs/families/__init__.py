"""The generated graphs. A new family is one module here and one entry in ``FAMILIES``.

Parsing needs no NumPy, so that a wrong instance is refused at once.
"""

import re
from functools import lru_cache
from pathlib import Path

from ...base.errors import InputError, nearest
from ...base.limits import check_size
from .complete import Complete
from .cycle import Cycle
from .family import Family
from .grid import Grid
from .path import PathGraph
from .random_bipartite import RandomBipartite

__all__ = ["Complete", "Cycle", "Family", "Grid", "PathGraph", "RandomBipartite", "parse_family"]

FAMILIES: dict[str, type[Family]] = {
    "complete": Complete,
    "path": PathGraph,
    "cycle": Cycle,
    "grid": Grid,
    "random": RandomBipartite,
}


@lru_cache(maxsize=256)
def parse_family(instance: str) -> Family | None:
    """The family that ``instance`` names, or None if it is a file's path."""
    kind, colon, rest = instance.lower().partition(":")
    if not colon or not re.fullmatch("[a-z]{2,12}", kind):
        return None
    if kind not in FAMILIES:
        if Path(instance[:200]).exists():
            return None
        raise InputError(f"unknown graph family {kind!r}: {nearest(kind, FAMILIES)}", "instance")
    try:
        match = re.fullmatch(FAMILIES[kind].pattern, rest.replace("×", "x"))
        if not match:
            raise InputError(f"write {FAMILIES[kind].usage}")
        family = FAMILIES[kind].from_fields(*match.groups())
        check_size(family.vertices, family.edges)
    except InputError as error:
        raise InputError(f"{instance}: {error}", "instance") from None
    return family
