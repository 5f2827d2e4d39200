"""Starting the solvers' process. This module loads no heavy library, so it can be used early."""

import subprocess
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO, NamedTuple

from ..base.second_process import command_for

_LARGE_FILE = 2_500_000  # bytes


class Launched(NamedTuple):
    process: subprocess.Popen[bytes]
    errors: IO[bytes]


_waiting: list[Launched] = []


def _launch(ahead: bool) -> Launched:
    command = command_for("matchdiv.solving.solver_main", "serve", ahead)
    pipe = subprocess.PIPE
    errors = TemporaryFile()  # noqa: SIM115 (whoever takes the process closes it)
    process = subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=errors, start_new_session=True
    )
    return Launched(process, errors)


def launch() -> Launched:
    """Return the process that was started ahead, or else start one."""
    return _waiting.pop() if _waiting else _launch(ahead=False)


def launch_ahead_for(files: list[Path]) -> None:
    """Start the process now if a file is large, so that it loads while the file is being read."""
    with suppress(OSError):
        if any(path.stat().st_size > _LARGE_FILE for path in files):
            _waiting.append(_launch(ahead=True))
