"""Compiling a kernel in a second process, while this one plays it as plain Python.

The second process fills the disk cache, from which this one then loads. It never outlives this one.
"""

import atexit
import os
import subprocess
import threading
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from time import monotonic
from typing import Any

from ..base.second_process import command_for

# With this variable set, kernels are compiled before a run, as measurements of time need it.
WAIT_VARIABLE = "MATCHDIV_WAIT_FOR_COMPILER"
_PATIENCE = 0.3  # seconds as Python, after which compiling begins; shorter work needs none
_WORTH_WAITING = 3.0  # seconds as Python, after which a command stays for the compiler to finish
_POLL_SECONDS = 0.1

_under_way: set["Compilation"] = set()


class Compilation:
    """The state of one kernel's compiling, which all runs of this process share.

    ``is_cached`` tells whether the kernel is on disk. ``job`` names the function that compiles it:
    its module, its name and its arguments. ``lock`` is a file, so that only one process compiles.
    """

    def __init__(
        self, is_cached: Callable[[], bool], job: tuple[Any, ...], lock: Path | None
    ) -> None:
        self._is_cached, self._job, self._lock_path = is_cached, job, lock
        # Without a cache folder, another process could not hand the kernel over.
        self.is_over = not lock or bool(os.environ.get(WAIT_VARIABLE)) or is_cached()
        self.seconds = self._polled_at = 0.0  # the first is the time spent as Python
        self._process: subprocess.Popen[bytes] | None = None
        self._lock: Any = None
        self._changing = threading.RLock()

    def played(self, seconds: float) -> None:
        """Count time that was spent as Python, and now and then see to the compiler."""
        self.seconds += seconds
        if self.seconds > _PATIENCE and monotonic() > self._polled_at + _POLL_SECONDS:
            self.attend()

    def attend(self) -> None:
        """Start the compiler unless some process has, or notice that it has ended.

        If it has failed, ``is_over`` is set too, and the next call of the kernel compiles it here.
        """
        with self._changing:
            self._polled_at = monotonic()
            if self.is_over:
                return
            if self._process.poll() is not None if self._process else self._is_cached():
                self.is_over = True
                self.cancel()
            elif not self._process:
                self._start()

    def _start(self) -> None:
        from filelock import FileLock, Timeout

        try:
            self._lock = FileLock(str(self._lock_path), thread_local=False)
            self._lock.acquire(timeout=0)
            self._process = subprocess.Popen(
                command_for(__name__, "compile_for_parent", *self._job),
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                env=os.environ | {WAIT_VARIABLE: "1"},
                start_new_session=True,
            )
            _under_way.add(self)
        except Timeout:  # another process is compiling it
            pass
        except OSError:
            self.is_over = True

    def wait(self) -> None:
        if process := self._process:
            process.wait()

    def cancel(self) -> None:
        """End the compiler. What it has half written has no seal, and so is never loaded."""
        with self._changing:
            if process := self._process:
                with process, suppress(OSError):
                    process.kill()
                self._lock.release()
            self._process = None
            _under_way.discard(self)


def worth_waiting_for() -> list[Compilation]:
    """Return the compilers without whose result the same command would be slow again."""
    return [own for own in list(_under_way) if own.seconds > _WORTH_WAITING]


@atexit.register
def cancel_all() -> None:
    for compilation in list(_under_way):
        compilation.cancel()


def compile_for_parent(module: str, function: str, *arguments: object) -> None:
    """Call the function in the second process, but stop as soon as the parent has gone."""

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=end_with_parent, daemon=True).start()
    getattr(import_module(module), function)(*arguments)
    os._exit(0)
