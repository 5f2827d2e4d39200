"""Plug-ins: Python files that add mutations, algorithms or measures.

Only --plugin or a program runs a user's file; a stored file never does. The shipped examples are
the product's own code, so that their names are enough.
"""

import hashlib
import sys
import threading
import traceback
from collections.abc import Callable
from contextvars import ContextVar
from functools import cache
from importlib.resources import files
from pathlib import Path
from types import ModuleType
from typing import NamedTuple, ParamSpec, Protocol, TypeVar

from ..base.errors import InputError, reason

_LARGEST = 2**20
_DIGEST_LENGTH = 12


class Fault(InputError):
    """An error that already names its place in a plug-in."""


class ErrorAtLine(InputError):
    """An error in compiled code, whose line no traceback holds."""

    def __init__(self, path: str, line: int, what: str) -> None:
        super().__init__(f"{path}, line {line}: {what}")
        self.path, self.line, self.what = path, line, what


class Plugin(NamedTuple):
    """A plug-in's path and source. Workers are sent the source, so that all run one version."""

    path: str
    source: bytes

    @property
    def digest(self) -> str:
        return hashlib.sha256(self.source).hexdigest()[:_DIGEST_LENGTH]

    def fault(self, error: BaseException, line: int | None = None, old: bool = False) -> InputError:
        """Turn an error into an ``InputError`` that names the last line reached in the plug-in."""
        frames = traceback.walk_tb(error.__traceback__)
        lines = [number for frame, number in frames if frame.f_code.co_filename == self.path]
        what = str(error)
        if isinstance(error, SyntaxError) and error.filename == self.path:
            lines, what = [error.lineno or 1], error.msg
        if isinstance(error, ErrorAtLine) and error.path == self.path:
            lines, what = [error.line], error.what
        if not isinstance(error, InputError):
            what = f"{type(error).__name__}: {what}".removesuffix(": ")
        line = lines[-1] if lines else line
        where = f"the old version of {self.path}" if old else self.path
        if line:
            where += f", line {line}"
        return Fault(f"{where}: {what}")


# The plug-in whose file is being run at this moment.
running: ContextVar[Plugin | None] = ContextVar("running", default=None)
installed: dict[str, Plugin] = {}  # by digest
failed: set[str] = set()  # the digests of the plug-ins whose function has raised an error
_installing = threading.RLock()


@cache
def examples() -> dict[str, Path]:
    """Return the files of the shipped plug-ins, by the name that each registers."""
    folder = Path(str(files("matchdiv.presets"))) / "plugins"
    return {path.stem.replace("_", "-"): path for path in sorted(folder.glob("*.py"))}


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
    """Run the plug-in's source, unless this process has done so already."""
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


class Versioned(Protocol):
    @property
    def plugin_digest(self) -> str | None: ...


Entry = TypeVar("Entry", bound=Versioned)
Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


class Catalogue(dict[str, Entry]):
    """Algorithms or measures by name. It keeps a plug-in's old versions, so that they can race."""

    def __init__(self, built_in: dict[str, Entry]) -> None:
        super().__init__(built_in)
        self.versions: dict[tuple[str, str], Entry] = {}  # by name and digest

    def add(self, name: str, entry: Entry) -> None:
        """Add an entry. That of a plug-in becomes the current version only with ``offer``."""
        if entry.plugin_digest:
            self.versions[name, entry.plugin_digest] = entry
        else:
            self[name] = entry

    def offer(self, plugin: Plugin) -> list[str]:
        """Make an installed plug-in's entries the current versions, and return their names."""
        own = {name: it for (name, digest), it in self.versions.items() if digest == plugin.digest}
        self.update(own)
        return list(own)

    def find(self, name: str, digest: str | None = None) -> Entry | None:
        """Return the entry in that version, by default the current one or a shipped example."""
        found = self.versions.get((name, digest)) if digest else self.get(name)
        if found or not (path := examples().get(name)):
            return found
        install(example := read_plugin(path))
        return self.versions.get((name, digest or example.digest))

    def blaming(
        self, name: str, function: object, call: Callable[Arguments, Returned]
    ) -> Callable[Arguments, Returned]:
        """Wrap ``call``, so that its errors name a line of the plug-in that is being run.

        An error from outside the plug-in, such as for a wrong result, names ``function``'s line.
        """
        if not (plugin := running.get()):
            return call
        first_line = getattr(getattr(function, "__code__", None), "co_firstlineno", None)

        def blamed(*arguments: Arguments.args, **keywords: Arguments.kwargs) -> Returned:
            try:
                return call(*arguments, **keywords)
            except Fault:  # one function of a plug-in called another, which is to blame
                raise
            except (Exception, SystemExit) as error:
                failed.add(plugin.digest)
                is_old = name in self and self[name].plugin_digest != plugin.digest
                raise plugin.fault(error, first_line, is_old) from None

        return blamed
