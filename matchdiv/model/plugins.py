"""A user's file of mutations. Nothing but the flag --plugin, or a program, ever runs one."""

import hashlib
import sys
import threading
import traceback
from contextvars import ContextVar
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from ..base.errors import InputError, reason

_LARGEST = 2**20
_DIGEST_LENGTH = 12


class Plugin(NamedTuple):
    """It travels to other processes as its text, so that all run the very same version."""

    path: str
    source: bytes

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source).hexdigest()[:_DIGEST_LENGTH]

    def fault(self, error: BaseException, line: int | None = None, old: bool = False) -> InputError:
        """The error as bad input, at the last line of the file that was reached."""
        frames = traceback.walk_tb(error.__traceback__)
        lines = [number for frame, number in frames if frame.f_code.co_filename == self.path]
        what = str(error)
        if isinstance(error, SyntaxError) and error.filename == self.path:
            lines, what = [error.lineno or 1], error.msg
        if not isinstance(error, InputError):
            what = f"{type(error).__name__}: {what}".removesuffix(": ")
        line = lines[-1] if lines else line
        where = "the old version of " * old + self.path + f", line {line}" * bool(line)
        return InputError(f"{where}: {what}")


running: ContextVar[Plugin | None] = ContextVar("running", default=None)  # whose file is being run
installed: dict[str, Plugin] = {}  # by digest
failed: set[str] = set()  # the digests of those whose mutation has raised an error
_installing = threading.Lock()


def read_plugin(path: Path) -> Plugin:
    try:
        with path.open("rb") as file:
            source = file.read(_LARGEST + 1)
    except OSError as error:
        raise InputError(f"cannot read {path}: {reason(error)}") from None
    if len(source) > _LARGEST:
        raise InputError(f"{path} is past the limit of 1 MB")
    return Plugin(str(path), source)


def install(plugin: Plugin) -> None:
    """Run its file, unless this process has already."""
    with _installing:
        if plugin.digest in installed:
            return
        module = ModuleType(f"matchdiv_plugin_{plugin.digest}")
        module.__file__, sys.modules[module.__name__] = plugin.path, module
        token = running.set(plugin)
        try:
            exec(compile(plugin.source, plugin.path, "exec", dont_inherit=True), vars(module))
        except (Exception, SystemExit) as error:
            raise plugin.fault(error) from None
        finally:
            running.reset(token)
        installed[plugin.digest] = plugin
