"""Large graphs: the flow and the whole command, beside OR-Tools on the plain network."""

import json
import signal
import sys
import time
from pathlib import Path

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
    overlap, seconds = out.split() or (None, None)
    time_taken = took(float(seconds)) if seconds else f"over {ORACLE_SECONDS} s"
    return overlap and int(overlap), f"{time_taken}, {memory:,.0f} MB"


def solved(*arguments):
    out, seconds, memory = timed_process(MATCHDIV, "solve", *arguments, "--mu", MU, "--json")
    found = json.loads(out)
    gap = f"{1 - found['diversity'] / found['upper_bound']:.3%}"
    return took(seconds), f"{memory:,.0f} MB", "proved" if found["proved_optimal"] else gap


def large_graphs():
    heading("Graph", "Edges", "OR-Tools", "The flow", "`solve`", "Memory", "Gap")
    flow_alone(load_graph("grid:80x80"))  # which compiles
    sizes = [(k, 10**e) for k in ("random", "skewed", "grid", "general") for e in (4, 5, 6)]
    for kind, count in [*sizes, ("path", 10**4)]:
        lines = "".join(f"{u} {v}\n" for u, v in edges_of(kind, count).tolist())
        Path("g.txt").write_text(lines)
        has_sides, flows = kind in ("random", "skewed"), ("", "")
        if kind not in ("general", "path"):
            graph = load_graph("g.txt", bipartite=has_sides)
            assert graph.matching_size
            (floor, seconds), (overlap, theirs) = flow_alone(graph), oracle(has_sides)
            assert overlap in (None, floor)
            flows = theirs, took(seconds)
        row(kind, f"{count:,}", *flows, *solved("g.txt", *["--bipartite"] * has_sides))


def thresholds():
    heading("Edges", "Time limit", "`solve`", "Memory", "Gap")
    for count, limit in ((10**4, 30), (10**5, 30), (10**6, 30), (10**6, 120)):
        pairs = np.unique(edges_of("random", count), axis=0).tolist()
        costs = np.random.default_rng(1).integers(1, 101, len(pairs)).tolist()
        lines = (f"p{u},t{v},{cost}\n" for (u, v), cost in zip(pairs, costs, strict=True))
        Path("g.csv").write_text("person,post,cost\n" + "".join(lines))
        row(f"{count:,}", f"{limit} s", *solved("g.csv", "--values", "cost", "--time-limit", limit))
