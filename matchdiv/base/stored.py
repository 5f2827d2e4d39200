"""Reading TOML, and the version that every stored format has."""

import tomllib
from pathlib import Path
from typing import Any

from .decoding import decode
from .errors import InputError, reason

_LARGEST_TOML = 2**20


def read_toml(path: Path, newest_version: int) -> dict[str, Any]:
    """Read a TOML file, check its optional ``version`` key, and return the other keys."""
    return read_toml_with_version(path, newest_version)[0]


def read_toml_with_version(path: Path, newest_version: int) -> tuple[dict[str, Any], int | None]:
    """Return what ``read_toml`` does, and the version if the file states one."""
    try:
        with path.open("rb") as file:
            data = file.read(_LARGEST_TOML + 1)
        if len(data) > _LARGEST_TOML:
            raise InputError("the file is past the limit of 1 MB")
        table = tomllib.loads(decode(data, []))
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: not valid TOML: {error}") from None
    if (version := table.pop("version", None)) is not None:
        check_version(path, version, newest_version)
    return table, version


def check_version(path: Path, version: object, newest: int) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"{path}: the format version must be a whole number, not {version!r}")
    if version > newest:
        raise InputError(
            f"{path} has format version {version}, and this matchdiv reads up to {newest}: "
            "upgrade matchdiv"
        )
