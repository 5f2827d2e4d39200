"""Finding the optimum in a process of its own: the solvers hold the GIL, and cannot be stopped."""

import io
import json
import os
import subprocess
import sys
import threading
from contextlib import suppress

import numpy as np

from ..graphs.graph import Graph
from . import Optimum, find_optimum, remember_optimum

_QUICK_SIZE = 40_000  # edges × μ


def is_quick(graph: Graph, mu: int) -> bool:
    return graph.bipartite and graph.edges * mu <= _QUICK_SIZE


class DetachedSearch:
    def __init__(self, graph: Graph, mu: int) -> None:
        self._graph, self._mu = graph, mu
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )

    def wait(self) -> Optimum | None:
        """None if it was cancelled, or failed."""
        graph, process = self._graph, self._process
        assert process.stdin and process.stdout
        task = io.BytesIO()
        np.savez(task, ends=graph.ends, sizes=[graph.vertices, graph.left_size or 0, self._mu])
        with suppress(OSError, ValueError), process:
            process.stdin.write(b"%d\n%b" % (task.tell(), task.getvalue()))
            process.stdin.flush()
            value, exact = json.loads(process.stdout.readline())
            return remember_optimum(graph, self._mu, Optimum(value, exact))
        return None

    def cancel(self) -> None:
        self._process.kill()


def _serve() -> None:
    task = np.load(io.BytesIO(sys.stdin.buffer.read(int(sys.stdin.buffer.readline()))))

    def end_with_parent() -> None:
        os.read(0, 1)
        os._exit(0)

    threading.Thread(target=end_with_parent, daemon=True).start()
    vertices, left_size, mu = task["sizes"].tolist()
    graph = Graph(vertices, *task["ends"].T, title="", left_size=left_size or None)
    print(json.dumps(find_optimum(graph, mu)), flush=True)


if __name__ == "__main__":
    _serve()
