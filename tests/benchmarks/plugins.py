"""Plug-ins and the literal engine, each beside its baseline. All times are CPU times."""

import time
from random import Random
from statistics import median

import numba
import numpy as np

from matchdiv import Config, load_graph, register_mutation
from matchdiv.engines.factory import make_engine, warm_up
from matchdiv.engines.interface import Stop
from matchdiv.engines.pseudocode import PseudocodeEngine
from matchdiv.model.starts import start_population
from matchdiv.tui.wording import rounded

from .measuring import heading, row

ROUNDS = 5
NEVER = 2**62


def flip_two(graph, parent, rng):
    return parent ^ set(rng.sample(graph.edge_list, 2))


def flip_two_on_a_path(mate, offsets, neighbours, rng):
    """Do as ``flip_two`` does on a path, whose edge e joins the vertices e and e + 1."""
    first = rng.integers(0, len(mate) - 1)
    second = rng.integers(0, len(mate) - 2)
    second += second >= first
    was_in = mate[first] == first + 1, mate[second] == second + 1
    for index, e in enumerate((first, second)):
        if was_in[index]:
            mate[e] = mate[e + 1] = -1
    for index, e in enumerate((first, second)):
        if not was_in[index]:
            mate[e], mate[e + 1] = e + 1, e


def rate(work, count):
    began = time.process_time()
    work(count)
    return count / (time.process_time() - began)


def engine_rate(config, count, make=make_engine):
    """Iterations a second, over the first ``count`` of a run."""
    graph = load_graph(config.instance)
    warm_up(graph, config)
    engine = make(graph, config, start_population(graph, config), 0, False)

    def play(iterations):
        while engine.iteration < iterations:
            engine.advance(Stop(iterations, NEVER, NEVER))

    return rate(play, count)


def python_alone(count=50_000):
    graph, rng = load_graph("path:400"), Random(1)
    parent = frozenset(graph.edge_list[::2])

    def call(times):
        for _ in range(times):
            flip_two(graph, parent, rng)

    return rate(call, count)


_compiled = numba.njit(boundscheck=True)(flip_two_on_a_path)


@numba.njit
def _call_on_copies(parent, offsets, neighbours, rng, times):
    mate = parent.copy()
    for _ in range(times):
        for v in range(len(mate)):
            mate[v] = parent[v]
        _compiled(mate, offsets, neighbours, rng)


def compiled_alone(count=1_000_000):
    graph = load_graph("path:400")
    arguments = graph.matching, graph.offsets, graph.adjacency, np.random.default_rng(1)
    _call_on_copies(*arguments, 1)
    return rate(lambda times: _call_on_copies(*arguments, times), count)


def against_baselines():
    register_mutation("python", flip_two)
    register_mutation("compiled", flip_two_on_a_path, compiled=True)
    python, compiled = (Config("path:400", name, 8) for name in ("python", "compiled"))
    trade, two_phase = (Config("grid:20x20", name, 8, engine="literal") for name in ("trade", "2p"))

    def pseudocode(config, count):
        return "the pseudocode", lambda: engine_rate(config, count, PseudocodeEngine)

    cases = [
        ("A Python plug-in", python, 50_000, "the function alone", python_alone),
        ("`trade`", trade, 1_000, *pseudocode(trade, 1_000)),
        ("`2p --engine literal`", two_phase, 10_000, *pseudocode(two_phase, 10_000)),
        ("A compiled plug-in", compiled, 2_000_000, "the Python function alone", python_alone),
        ("A compiled plug-in", compiled, 2_000_000, "the compiled function alone", compiled_alone),
    ]
    heading("Case", "Iterations a second", "Baseline", "Its rate", "Ratio")
    for name, config, count, baseline, measure in cases:
        pairs = [(engine_rate(config, count), measure()) for _ in range(ROUNDS)]
        own, other = (rounded(median(rates)) for rates in zip(*pairs, strict=True))
        ratio = rounded(median(first / second for first, second in pairs))
        row(f"{name}, `{config.instance}`", own, baseline, other, f"{ratio}×")
