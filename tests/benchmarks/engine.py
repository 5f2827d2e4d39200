"""The engine's speed, on one core, with its code warm."""

import json
import time
from dataclasses import replace
from random import Random

from matchdiv import Config, Run, load_graph
from matchdiv.engines.fast import FastEngine
from matchdiv.model.starts import start_population
from matchdiv.playback.timeline import Timeline
from matchdiv.running.driver import Driver
from matchdiv.tui.player.capture import take_snapshot
from matchdiv.tui.player.run_log import Narrator
from matchdiv.tui.wording import rounded

from ..support import MATCHDIV
from .deap_loop import iterations_a_second
from .measuring import heading, row, timed_process, took

CASES = [
    Config("complete:28x27", "ea", 8),
    Config("complete:34x23", "ea", 8),
    Config("path:200", "ea", 8),
    Config("complete:301x300", "2p", 8),
    Config("path:200", "2p", 8),
    Config("path:100", "2p", 32),
    Config("complete:1001x1000", "ea", 8),
]


def fast_runs(config, seconds=2.0):
    """The mean seconds and iterations of a run, through the public API, set-up included."""
    Run(config).finish()
    began, runs, iterations = time.perf_counter(), 0, 0
    while time.perf_counter() < began + seconds:
        runs += 1
        iterations += Run(replace(config, seed=runs)).finish().iterations
    return (time.perf_counter() - began) / runs, iterations / runs


def visiting_rate(config, seconds=2.0):
    graph, spent, iterations = load_graph(config.instance), 0, 0
    while spent < seconds:
        driver = Driver(replace(config, seed=iterations, time_limit=seconds), graph)
        start = start_population(graph, config)
        driver.engine = FastEngine(graph, driver.config, start, skip=False)
        driver.reach(driver.optimum.value)
        spent, iterations = spent + driver.seconds, iterations + driver.engine.iteration
    return iterations / spent


def against_baselines():
    heading("Case", "Iterations", "DEAP", "Every iteration", "matchdiv", "Faster by")
    for config in CASES:
        seconds, iterations = fast_runs(config)
        visiting = visiting_rate(config)
        deap = iterations_a_second(load_graph(config.instance), config)
        row(
            f"`{config.algorithm}`, `{config.instance}`, μ = {config.mu}",
            rounded(iterations),
            took(iterations / deap),
            f"{took(iterations / visiting)} ({rounded(visiting)}/s)",
            took(seconds),
            f"{rounded(iterations / visiting / seconds)}×",
        )


def growth():
    counts = ("m", "μ", "Changes", "Proposals")
    heading("`ea` on", *counts, "For a proposal", "Whole command", "Peak memory")
    for instance, mu in [
        ("complete:317x316", 8),
        ("complete:1001x1000", 8),
        ("complete:1001x1000", 80),
        ("path:10000", 8),
        ("path:100000", 8),
        ("path:10000", 80),
        ("complete:20x20", 8),
    ]:
        driver = Driver(Config(instance, mu=mu), load_graph(instance))
        driver.reach(driver.optimum.value)
        output, whole, peak = timed_process(MATCHDIV, "run", instance, "--mu", mu, "--json")
        assert json.loads(output)["status"] == "optimal"
        engine = driver.engine
        counts = (f"{n:,}" for n in (driver.graph.edges, mu, engine.changes, engine.proposals))
        times = took(driver.seconds / engine.proposals), took(whole)
        row(f"`{instance}`", *counts, *times, f"{peak:.0f} MB")


def seeking():
    config = Config("complete:1001x1000", mu=32)
    timeline = Timeline.begin(config, load_graph(config.instance), None)
    while not timeline.at_end:
        timeline.forward(10**6)
    narrator, rng, times = Narrator(timeline), Random(0), []
    for _ in range(101):
        began = time.perf_counter()
        timeline.seek(rng.randrange(timeline.history.length))
        take_snapshot(timeline, narrator, 300)
        times.append(time.perf_counter() - began)
    heading("Changes", "A jump with its frame, median", "Slowest")
    row(f"{timeline.history.length:,}", took(sorted(times[1:])[50]), took(max(times[1:])))
