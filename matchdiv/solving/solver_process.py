"""A search in a second process. The solvers hold the GIL, and only killing them stops them."""

import signal
import subprocess
import threading
from contextlib import suppress
from dataclasses import replace
from math import inf

from ..base.types import Ints
from ..model.problem import Problem
from ..optimum.bounds.known import Optimum, disjoint_bound
from .messages import News, receive, send
from .solver_launch import launch


class DetachedSearch:
    """A search that begins at once, in a second process.

    Without ``start``, it finds the optimum that a run aims for. With ``start``, the problem must be
    a core, and the search improves on those members for up to ``seconds``.
    """

    def __init__(self, problem: Problem, start: Ints | None = None, seconds: float = inf) -> None:
        self.optimum = Optimum(disjoint_bound(problem), exact=False)
        self.news: News | None = None  # the latest
        self.cancelled = False
        self.failure = ""  # why the process ended before its work did
        self._process: subprocess.Popen[bytes] | None = None
        task = (replace(problem, graph=problem.graph.bare()), start, seconds)
        # Linux ends the child with the thread that started it, so that is the one that listens.
        self._listener = threading.Thread(target=self._listen, args=(task,), daemon=True)
        self._listener.start()

    def _listen(self, task: object) -> None:
        try:
            cause = self._converse(task)
        except OSError as error:
            cause = f"could not be started ({error.strerror})"
        except Exception as error:  # otherwise the search would look finished
            cause = f"could not be followed ({type(error).__name__})"
            if self._process:
                self._process.kill()
        if cause and not self.cancelled:
            self.failure = f"the solvers' process {cause}"

    def _converse(self, task: object) -> str:
        """Send the task and take in the news.

        Return why the process failed, or "" if it did not.
        """
        process, errors = launch()
        self._process = process
        with errors:
            assert process.stdin and process.stdout
            with suppress(OSError), process:
                if not self.cancelled:
                    send(process.stdin, task)
                    while (news := receive(process.stdout)) is not None:
                        self.news, self.optimum = news, news.optimum
            errors.seek(0)
            return _cause(process.wait(), errors.read().decode(errors="replace"))

    def wait(self, seconds: float | None = None) -> bool:
        """Wait for up to that many seconds, and return whether the search has ended."""
        self._listener.join(seconds)
        return not self._listener.is_alive()

    def cancel(self) -> None:
        self.cancelled = True
        if self._process:
            self._process.kill()


def _cause(code: int, errors: str) -> str:
    if code == -signal.SIGKILL:
        return "was killed, perhaps for lack of memory"
    if code < 0:
        return f"ended with the signal {-code}"
    last_line = errors.strip().rpartition("\n")[2][:200] or f"exit code {code}"
    return f"failed ({last_line})" if code else ""
