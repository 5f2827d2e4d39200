"""Printing: results to standard output, and all else to standard error."""

import codecs
import io
import json
import locale
import os
import shutil
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic
from typing import TYPE_CHECKING

from ..terminal.glyphs import same_width_ascii, shown, use_ascii

if TYPE_CHECKING:
    from rich.console import Console
    from rich.table import Table

_PROGRESS_SECONDS = 0.1
_LOGGED_PROGRESS_SECONDS = 5.0


def terminal_is_utf8() -> bool:
    """By the locale as the user set it: Python itself takes the C locale for UTF-8."""
    chosen = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "")
    coerced = (
        chosen == "C.UTF-8" and sys.flags.utf8_mode and os.environ.get("LANG") in ("C", "POSIX")
    )
    if chosen in ("C", "POSIX") or coerced:
        return False
    encodings = [chosen.partition(".")[2].partition("@")[0] or locale.getencoding()]
    encodings.append(getattr(sys.__stdout__, "encoding", None) or "utf-8")
    return all(encoding.lower().replace("-", "") == "utf8" for encoding in encodings)


def prepare_streams() -> None:
    def transliterate(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeEncodeError)
        return same_width_ascii(error.object[error.start : error.end]), error.end

    codecs.register_error("matchdiv", transliterate)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="matchdiv")
    use_ascii(not terminal_is_utf8())


def tell(message: str) -> None:
    print(shown(message), file=sys.stderr, flush=True)


def complain(message: str) -> None:
    tell(f"matchdiv: {message}")


def say(message: str = "") -> None:
    print(shown(message), flush=True)


def say_json(data: object) -> None:
    print(json.dumps(data), flush=True)


def console() -> "Console":
    from rich.console import Console

    width = None if sys.stdout.isatty() else max(160, shutil.get_terminal_size().columns)
    return Console(markup=False, emoji=False, highlight=False, width=width)


def table(*headings: str) -> "Table":
    """A heading that starts with ">" makes its column flush right."""
    from rich.table import Table

    made = Table(box=None, header_style="bold", pad_edge=False)
    for heading in headings:
        numeric = heading.startswith(">")
        title = shown(heading.removeprefix(">"))
        made.add_column(
            title, justify="right" if numeric else "left", overflow="fold", no_wrap=numeric
        )
    return made


class StatusLine:
    """One line that rewrites itself in a terminal. A log gets a line now and then instead."""

    def __init__(self, quiet_in_logs: bool = False) -> None:
        self._live = sys.stderr.isatty()
        self._silent = quiet_in_logs and not self._live
        self._interval = _PROGRESS_SECONDS if self._live else _LOGGED_PROGRESS_SECONDS
        self._next = monotonic() + self._interval
        self._drawn = False

    @property
    def due(self) -> bool:
        return not self._silent and monotonic() >= self._next

    def show(self, text: str) -> None:
        self._next = monotonic() + self._interval
        if self._live:
            width = shutil.get_terminal_size().columns - 1
            print(f"\r{shown(text)[:width]}\x1b[K", end="", file=sys.stderr, flush=True)
            self._drawn = True
        elif not self._silent:
            tell(text)

    def mention(self, text: str) -> None:
        """What is not worth a line in a log."""
        if self._live:
            self.show(text)

    def clear(self) -> None:
        if self._drawn:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
            self._drawn = False

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        self.clear()


def bar(share: float, width: int = 20) -> str:
    filled = int(max(0, min(1, share)) * width)
    return "━" * filled + "─" * (width - filled)


@contextmanager
def nothing_to_lose() -> Iterator[None]:
    """Let Ctrl-C end the process outright, since compilers and solvers would not hear it."""
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
