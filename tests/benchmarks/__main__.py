"""make bench, or for some parts: make bench ARGS="engine lab"."""

import os
import platform
import sys
import tempfile

from . import commands, dense, engine, flow, lab, plugins

PARTS = {
    "engine": engine.against_baselines,
    "growth": engine.growth,
    "seeking": engine.seeking,
    "plugins": plugins.against_baselines,
    "start": commands.start_and_stop,
    "reading": commands.reading,
    "solve": commands.solving,
    "flow": flow.large_graphs,
    "thresholds": flow.thresholds,
    "dense": dense.with_costs,
    "assignments": commands.assignments,
    "exact": commands.exact_runtimes,
    "study": commands.study,
    "first": lab.first_use,
    "lab": lab.responsiveness,
    "views": lab.views,
    "memory": lab.memory,
}

if __name__ == "__main__":
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["XDG_STATE_HOME"] = folder
        os.environ["MATCHDIV_WAIT_FOR_COMPILER"] = "1"
        os.chdir(folder)
        for name in sys.argv[1:] or PARTS:
            PARTS[name]()
