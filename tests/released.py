"""What a release offers to programs, as data. Run on a release, it writes that release's file:

python -m tests.released > tests/data/released-0.2.0.json
"""

import hashlib
import inspect
import json
import re
import subprocess
import sys
from itertools import product
from pathlib import Path

import networkx

import matchdiv

COMMANDS = (
    "",
    "lab",
    "run",
    "replay",
    "presets",
    "info",
    "solve",
    "sweep",
    "report",
    "exact",
    "learn",
)
MEMBERS = {
    "Graph": "vertices edges bipartite matching_size title format summary notes edge_list "
    "neighbours name",
    "Run": "step next_change next_gain finish result iteration diversity deficit optimum "
    "optimum_is_exact population status config graph",
    "Result": "config iterations diversity optimum optimum_is_exact status seconds population "
    "record measure min_distance best_value threshold values",
    "Exact": "config mean sd probability digits states matchings optimum averaged record",
    "Solution": "graph mu population diversity upper_bound proved_optimal fewer_than_mu "
    "shared_by_all seconds record measure min_distance best_value threshold values turns shortages "
    "notes",
}


def parameters(function):
    return [
        [p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def signatures():
    """Of the public functions, of the classes that users call, and of their documented members."""
    run = matchdiv.Run(matchdiv.Config("path:4"))
    objects = (run.graph, run, run.finish(), matchdiv.exact("path:4"), matchdiv.solve("path:4"))
    found = dict.fromkeys(matchdiv.__all__)
    found |= {name: parameters(getattr(matchdiv, name)) for name in found if name not in MEMBERS}
    found["Run"] = parameters(matchdiv.Run)
    for (kind, names), value in zip(MEMBERS.items(), objects, strict=True):
        for name in names.split():
            member = getattr(value, name)
            found[f"{kind}.{name}"] = parameters(member) if callable(member) else None
    return found


def _printed(*arguments):
    program = Path(sys.executable).with_name("matchdiv")
    return subprocess.check_output([program, *filter(None, arguments)], text=True)


def flags():
    listed = r"^  (?:-\w, )?(--[\w-]+)"
    return {name: re.findall(listed, _printed(name, "--help"), re.MULTILINE) for name in COMMANDS}


def json_keys():
    return {
        command: list(json.loads(_printed(command, "path:4", "--json")))
        for command in ("run", "info", "solve", "exact")
    }


def seeded_runs():
    graphs = ("complete:6x4", "path:12", "cycle:9", "grid:3x4", "random:9x6:0.5:2", "petersen")
    found = {}
    for graph, algorithm, engine, (start, ties) in product(
        graphs, ("ea", "2p", "walk"), ("fast", "literal"), (("paper", "keep"), ("random", "random"))
    ):
        result = matchdiv.run(
            networkx.petersen_graph() if graph == "petersen" else graph,
            algorithm=algorithm,
            engine=engine,
            start=start,
            ties=ties,
            mu=5,
            seed=11,
            max_iterations=4_000 if engine == "literal" else 200_000,
        )
        found[f"{graph} {algorithm} {engine} {start} {ties}"] = _outcome(result)
    return found


def seeded_runs_beyond_the_paper():
    found = {}
    for graph, (algorithm, engine), measure, ties in product(
        ("path:12", "grid:3x4", "weighted:5x4"),
        (("ea", "fast"), ("walk", "fast"), ("2p", "literal"), ("trade", "literal")),
        ("sum", "min"),
        ("random", "keep"),
    ):
        settings = {"algorithm": algorithm, "engine": engine, "measure": measure, "ties": ties}
        slack = {"within": "60%"} if graph.startswith("weighted") else {}
        result = matchdiv.run(graph, mu=4, seed=11, max_iterations=2_000, **settings, **slack)
        found[" ".join((graph, *settings.values()))] = _outcome(result)
    return found


def _move_an_edge(graph, parent, rng):
    """It draws by the place in the set, so its runs depend on the order of a member's edges."""
    old = rng.choice(list(parent))
    w = rng.choice(graph.neighbours(u := rng.choice(old)))
    return parent - {old} | {(min(u, w), max(u, w))}


def seeded_runs_of_a_plugin():
    matchdiv.register_mutation("move-an-edge", _move_an_edge)
    settings = {"algorithm": "move-an-edge", "mu": 4, "seed": 11, "max_iterations": 2_000}
    return {
        f"{graph} {ties}": _outcome(matchdiv.run(graph, ties=ties, **settings))
        for graph, ties in product(("path:30", "complete:9x7", "grid:5x5"), ("random", "keep"))
    }


def _outcome(result):
    members = hashlib.sha256(json.dumps(result.population).encode()).hexdigest()[:12]
    return f"{result.iterations} {result.diversity} {result.optimum} {members}"


if __name__ == "__main__":
    parts = (signatures, flags, json_keys, seeded_runs, seeded_runs_beyond_the_paper)
    parts += (seeded_runs_of_a_plugin,)
    blocks = (
        f'"{part.__name__}": {{\n'
        + ",\n".join(f" {json.dumps(key)}: {json.dumps(value)}" for key, value in part().items())
        + "\n}"
        for part in parts
    )
    print("{" + ",\n".join(blocks) + "}")
