"""Costs on dense or huge graphs: the whole command, each case beside its baseline."""

import json
import os
from pathlib import Path

import numpy as np

from ..support import MATCHDIV
from .flow import MU, edges_of
from .measuring import heading, row, timed_process, took


def write_pairs(file, header, lines):
    Path(file).write_text(header + "\n" + "".join(lines))


def write_group(file, people, cheapest=None):
    """Write all pairs of that many people with costs from 1 to 1,000, or only the cheapest."""
    low, high = np.triu_indices(people, 1)
    costs = np.random.default_rng(1).integers(1, 1001, len(low))
    kept = np.sort(np.argsort(costs, kind="stable")[:cheapest])
    triples = np.column_stack((low, high, costs))[kept].tolist()
    write_pairs(file, "a,b,cost", (f"p{u},p{v},{cost}\n" for u, v, cost in triples))


def write_posts(file, count):
    pairs = np.unique(edges_of("random", count), axis=0).tolist()
    costs = np.random.default_rng(1).integers(1, 101, len(pairs)).tolist()
    lines = (f"p{u},t{v},{cost}\n" for (u, v), cost in zip(pairs, costs, strict=True))
    write_pairs(file, "person,post,cost", lines)


def load():
    return f"{os.getloadavg()[0]:.1f}"


def solve_row(case, file, limit):
    options = "--values", "cost", "--mu", MU, "--time-limit", limit, "--json"
    out, seconds, memory = timed_process(MATCHDIV, "solve", file, *options)
    found = json.loads(out)
    diversity, bound = found["diversity"], found["upper_bound"]
    result = f"{diversity:,}", f"{bound:,}", f"{1 - diversity / bound:.1%}"
    row(case, f"{limit} s", took(seconds), f"{memory:,.0f} MB", *result, load())


def with_costs():
    heading("Case", "`--time-limit`", "Time", "Memory", "D", "Bound", "Gap", "Load average")
    write_group("g.csv", 401)
    solve_row("401 people", "g.csv", 30)
    write_group("g.csv", 401, cheapest=2_000)
    solve_row("Baseline: only their 2,000 cheapest pairs", "g.csv", 20)
    write_group("g.csv", 801)
    solve_row("801 people", "g.csv", 1)
    _, seconds, memory = timed_process(MATCHDIV, "info", "g.csv")
    row(
        "Baseline: `info` without values",
        "",
        took(seconds),
        f"{memory:,.0f} MB",
        "",
        "",
        "",
        load(),
    )
    solve_row("801 people", "g.csv", 30)
    write_posts("g.csv", 10**6)
    solve_row("Bipartite, a million edges", "g.csv", 30)
