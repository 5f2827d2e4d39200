"""The settings that say how a file is to be read."""

from typing import NamedTuple

from ..model.config import Config
from ..model.settings import READING_SETTINGS


class Options(NamedTuple):
    format: str | None = None
    bipartite: bool = False
    values: str | None = None
    columns: str | None = None
    yes: tuple[str, ...] = ()
    no: tuple[str, ...] = ()
    one_graph: bool = False
    sheet: str | None = None
    roles: str | None = None
    header_rows: int | None = None
    line_roles: str | None = None
    apart: tuple[str, ...] = ()
    unranked: float | None = None
    decimal: str | None = None
    replace: tuple[str, ...] = ()

    @classmethod
    def of(cls, config: Config) -> "Options":
        return cls(**{key: getattr(config, key) for key in READING_SETTINGS})
