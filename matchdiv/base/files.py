"""Writing files whole or not at all, and reading TOML."""

import os
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from secrets import token_hex
from typing import Any, BinaryIO

from .decoding import decode
from .errors import InputError, reason

_LARGEST_TOML = 2**20


@contextmanager
def atomic_writer(path: Path) -> Iterator[BinaryIO]:
    """The file appears, or replaces the old one, only once all of it is on disk."""
    check_writable(path)
    try:
        if path.exists() and not path.is_file():  # such as /dev/stdout, which must not be replaced
            with path.open("wb") as device:
                yield device
            return
        target = path.resolve()
        draft = target.with_name(f".{target.name[:100]}.{token_hex(4)}.tmp")
        try:
            with draft.open("xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except OSError as error:
        raise InputError(f"cannot write {path}: {reason(error)}") from None


def write_text(path: Path, text: str, encoding: str = "utf-8") -> None:
    with atomic_writer(path) as file:
        file.write(text.encode(encoding, "backslashreplace"))


def check_writable(path: Path) -> None:
    """To refuse before the work, rather than after it."""
    try:
        if path.is_dir():
            cause = "it is a folder"
        elif not path.parent.is_dir():
            cause = f"there is no folder {path.parent}"
        elif not os.access(path if path.exists() else path.parent, os.W_OK):
            cause = "permission denied"
        else:
            return
    except OSError as error:
        cause = reason(error)
    raise InputError(f"cannot write {path}: {cause}")


def check_distinct(output: Path, source: Path) -> None:
    with suppress(OSError):
        if output.samefile(source):
            raise InputError(f"cannot write {output}: that would replace the input")


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder {path}: {reason(error)}") from None


def read_toml(path: Path, newest_version: int) -> dict[str, Any]:
    """The table without its optional ``version`` key."""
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
    check_version(path, table.pop("version", 1), newest_version)
    return table


def check_version(path: Path, version: object, newest: int) -> None:
    if type(version) is not int or version < 1:
        raise InputError(f"{path}: the format version must be a whole number, not {version!r}")
    if version > newest:
        raise InputError(
            f"{path} has format version {version}, and this matchdiv reads up to {newest}: "
            "upgrade matchdiv"
        )
