"""A search in a process of its own: the solvers hold the GIL, and cannot be stopped otherwise."""

import ctypes
import io
import os
import signal
import subprocess
import sys
import threading
from contextlib import suppress
from math import inf
from typing import IO, Any

import numpy as np

from ..base.types import Ints
from ..graphs.graph import Graph
from .known import Optimum, disjoint_bound

_SET_PARENT_DEATH_SIGNAL = 1


def _send(pipe: IO[bytes], **arrays: Any) -> None:
    message = io.BytesIO()
    np.savez(message, **arrays)
    pipe.write(b"%d\n%b" % (message.tell(), message.getvalue()))
    pipe.flush()


def _receive(pipe: IO[bytes]) -> Any:
    """None at the end, even in mid-message."""
    size = int(pipe.readline() or 0)
    data = pipe.read(size)
    return np.load(io.BytesIO(data)) if len(data) == size > 0 else None


class DetachedSearch:
    """``optimum`` and ``population`` follow its progress. With a time, it persists that long."""

    def __init__(self, graph: Graph, mu: int, seconds: float = inf) -> None:
        self.optimum = disjoint_bound(graph, mu)
        self.population: Ints | None = None
        self.cancelled = False
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        self._listener = threading.Thread(
            target=self._listen, args=(graph, mu, seconds), daemon=True
        )
        self._listener.start()

    def _listen(self, graph: Graph, mu: int, seconds: float) -> None:
        process = self._process
        assert process.stdin and process.stdout
        sizes = [graph.vertices, graph.left_size or 0, mu]
        with suppress(OSError), process:
            _send(
                process.stdin,
                ends=graph.ends,
                matching=graph.matching,
                sizes=sizes,
                seconds=seconds,
            )
            while (news := _receive(process.stdout)) is not None:
                self.population = news["population"]
                self.optimum = Optimum(int(news["bound"]), bool(news["proved"]))

    def wait(self, seconds: float | None = None) -> bool:
        """Whether it has ended."""
        self._listener.join(seconds)
        return not self._listener.is_alive()

    def cancel(self) -> None:
        self.cancelled = True
        self._process.kill()


def _serve() -> None:
    if sys.platform == "linux":  # a solver that holds the GIL would keep the watcher below asleep
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    from .search import Search

    task = _receive(sys.stdin.buffer)
    # Solvers print now and then, so the messages get a descriptor of their own.
    messages = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(0)

    def report(search: Search) -> None:
        _send(messages, population=search.population, bound=search.bound, proved=search.proved)

    threading.Thread(target=end_with_parent, daemon=True).start()
    vertices, left_size, mu = task["sizes"].tolist()
    graph = Graph(vertices, *task["ends"].T, title="", left_size=left_size or None)
    graph.matching = task["matching"]
    search = Search(graph, mu, seconds := float(task["seconds"]), report)
    search.run()
    if seconds < inf:
        search.persist()
    os._exit(0)


if __name__ == "__main__":
    _serve()
