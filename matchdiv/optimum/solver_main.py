"""What the solvers' process does."""

import ctypes
import os
import signal
import sys
import threading
from math import inf

from ..graphs.graph import Graph
from .known import Optimum
from .messages import receive, send
from .search import Search

_SET_PARENT_DEATH_SIGNAL = 1


def serve() -> None:
    if sys.platform == "linux":  # a solver that holds the GIL would keep the watcher below asleep
        ctypes.CDLL(None).prctl(_SET_PARENT_DEATH_SIGNAL, signal.SIGKILL)
    vertices, left_size, ends, matching, mu, seconds = receive(sys.stdin.buffer)
    # Solvers print now and then, so the messages get a descriptor of their own.
    messages = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(0)

    def report(search: Search) -> None:
        send(messages, (search.population, Optimum(search.bound, search.proved)))

    threading.Thread(target=end_with_parent, daemon=True).start()
    graph = Graph(vertices, *ends.T, title="", left_size=left_size)
    graph.matching = matching
    search = Search(graph, mu, seconds, report)
    search.run()
    if seconds < inf:
        search.persist()
    os._exit(0)
