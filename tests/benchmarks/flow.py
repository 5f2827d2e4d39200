"""Large graphs: the flow and the whole command, beside OR-Tools on the plain network."""

import json
import signal
import sys
import time
from math import inf
from pathlib import Path
from statistics import median_low

import numpy as np

from matchdiv import load_graph
from matchdiv.model.problem import Problem
from matchdiv.optimum.flows.two_sided import TwoSidedFlow

from ..support import MATCHDIV, ROOT
from .measuring import heading, row, timed_process, took

MU = 8
ORACLE_SECONDS = 60
ORACLE = """
import signal, sys, time
sys.path.insert(0, {root!r})
from matchdiv import load_graph
from matchdiv.model.problem import Problem
from tests.oracle import least_overlap
problem = Problem(load_graph("g.txt", bipartite={sides}), {mu})
problem.graph.matching_size
signal.alarm({seconds})
began = time.perf_counter()
print(least_overlap(problem), time.perf_counter() - began)
"""


def edges_of(kind, count):
    """Of mean degree 5, or 6 for the general graph. The lines come in a random order."""
    rng = np.random.default_rng(1)
    if kind == "grid":
        ends = load_graph("grid:{0}x{0}".format(2 * round((count / 8) ** 0.5))).ends
        return rng.permutation(ends)
    if kind == "path":
        return rng.permutation(load_graph(f"path:{count}").ends)
    if kind == "general":
        return rng.integers(count // 3, size=(count, 2))
    return (count // 5 * rng.random((count, 2)) ** (3 if kind == "skewed" else 1)).astype(int)


def flow_alone(graph):
    problem = Problem(graph, MU)
    began = time.perf_counter()
    flow = TwoSidedFlow(problem)
    flow.spreading.circulation.solved()
    return flow.floor(), time.perf_counter() - began


def oracle(has_sides):
    code = ORACLE.format(root=str(ROOT), sides=has_sides, mu=MU, seconds=ORACLE_SECONDS)
    out, _, memory = timed_process(sys.executable, "-c", code, codes=(0, -signal.SIGALRM))
    overlap, seconds = out.split() or (None, inf)
    return float(seconds), memory, overlap and int(overlap)


def solved(*arguments):
    out, seconds, memory = timed_process(MATCHDIV, "solve", *arguments, "--mu", MU, "--json")
    found = json.loads(out)
    gap = f"{1 - found['diversity'] / found['upper_bound']:.3%}"
    return seconds, f"{memory:,.0f} MB", "proved" if found["proved_optimal"] else gap


def write_graph(kind, count):
    Path("g.txt").write_text("".join(f"{u} {v}\n" for u, v in edges_of(kind, count).tolist()))


def beside_the_oracle(has_sides, repeats):
    """They take turns, so that a slow spell of the machine falls on all three."""
    graph = load_graph("g.txt", bipartite=has_sides)
    assert graph.matching_size
    oracles, flows, commands = [], [], []
    for _ in range(repeats):
        floor, seconds = flow_alone(graph)
        flows.append(seconds)
        oracles.append(oracle(has_sides))
        assert oracles[-1][2] in (None, floor)
        commands.append(solved("g.txt", *["--bipartite"] * has_sides))
    seconds, memory, _ = median_low(oracles)
    theirs = took(seconds) if seconds < inf else f"over {ORACLE_SECONDS} s"
    return (f"{theirs}, {memory:,.0f} MB", took(median_low(flows))), median_low(commands)


def large_graphs():
    heading("Graph", "Edges", "OR-Tools", "The flow", "`solve`", "Memory", "Gap")
    write_graph("random", 10**5)
    beside_the_oracle(True, 1)  # which compiles
    sizes = [(k, 10**e) for k in ("random", "skewed", "grid", "general") for e in (4, 5, 6)]
    for kind, count in [*sizes, ("path", 10**4)]:
        write_graph(kind, count)
        if kind in ("general", "path"):
            flows, (seconds, *rest) = ("", ""), solved("g.txt")
        else:
            flows, (seconds, *rest) = beside_the_oracle(kind != "grid", 5 if count < 10**6 else 1)
        row(kind, f"{count:,}", *flows, took(seconds), *rest)


def thresholds():
    heading("Edges", "Time limit", "`solve`", "Memory", "Gap")
    for count, limit in ((10**4, 30), (10**5, 30), (10**6, 30), (10**6, 120)):
        pairs = np.unique(edges_of("random", count), axis=0).tolist()
        costs = np.random.default_rng(1).integers(1, 101, len(pairs)).tolist()
        lines = (f"p{u},t{v},{cost}\n" for (u, v), cost in zip(pairs, costs, strict=True))
        Path("g.csv").write_text("person,post,cost\n" + "".join(lines))
        seconds, *rest = solved("g.csv", "--values", "cost", "--time-limit", limit)
        row(f"{count:,}", f"{limit} s", took(seconds), *rest)
