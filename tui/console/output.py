"""Printing: results to standard output, and all else to standard error."""

import codecs
import io
import json
import locale
import os
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO

from matchdiv.base.files import is_stream

from ..terminal.glyphs import same_width_ascii, shown, use_ascii

_results: TextIO | None = None  # the true standard output, once plug-ins have been diverted from it


def terminal_is_utf8() -> bool:
    """Tell whether the user's own locale is UTF-8. Python would take the C locale for UTF-8 too."""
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


def divert_plugins(targets: Sequence[Path | None] = ()) -> None:
    """Keep standard output for the results: what else is printed goes to standard error.

    So does the output of programs that a plug-in starts, unless one of ``targets`` is a stream.
    """
    global _results
    _results, sys.stdout = sys.stdout, sys.stderr
    if not any(path and is_stream(path) for path in targets):
        _results = os.fdopen(os.dup(1), "w", encoding=_results.encoding, errors=_results.errors)
        os.dup2(2, 1)


def tell(message: str) -> None:
    """Print a message to standard error. If nobody reads it any more, the work goes on."""
    with suppress(BrokenPipeError):
        print(shown(message), file=sys.stderr, flush=True)


def complain(message: str) -> None:
    tell(f"matchdiv: {message}")


def say(message: str = "") -> None:
    print(shown(message), file=_results, flush=True)


def say_members(population: Sequence[Sequence[tuple[str, str]]]) -> None:
    for index, member in enumerate(population, 1):
        say(f"  x{index}: " + ", ".join(f"{u}–{v}" for u, v in member))


def announce(message: str) -> None:
    """Print a line before a file is written, which a closed pipe must not prevent."""
    with suppress(BrokenPipeError):
        say(message)


def say_json(data: object) -> None:
    (_results or sys.stdout).writelines(_json_pieces(data))
    say()


def _json_pieces(data: object) -> Iterator[str]:
    """Yield ``data`` as JSON, piece by piece, so that a large result is never whole in memory.

    A value that is an iterator must yield JSON text, which is passed on as it is.
    """
    if isinstance(data, Iterator):
        yield from data
    elif isinstance(data, dict) and any(isinstance(value, Iterator) for value in data.values()):
        for index, (key, value) in enumerate(data.items()):
            yield f"{', ' if index else '{'}{json.dumps(key)}: "
            yield from _json_pieces(value)
        yield "}"
    else:
        yield json.dumps(data)


@contextmanager
def nothing_to_lose() -> Iterator[None]:
    """Let Ctrl-C end the process outright, since compilers and solvers would not notice it."""
    previous = signal.signal(signal.SIGINT, signal.SIG_DFL)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


def tell_written(path: Path, replaced: bool) -> None:
    if not is_stream(path):
        tell(f"Wrote {path}, replacing the file that was there" if replaced else f"Wrote {path}")
