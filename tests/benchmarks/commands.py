"""Whole commands, as a user waits for them."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path
from statistics import median

import numpy as np

import matchdiv

from ..support import ASSIGNMENTS, GRAPHS, MATCHDIV, public_rows, two_mode
from .measuring import cold, heading, row, timed_process, took


def _interrupted(*arguments, after, env=None):
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    process = subprocess.Popen([MATCHDIV, *arguments], start_new_session=True, env=env, **quiet)
    time.sleep(after)
    assert process.poll() is None
    began = time.perf_counter()
    os.killpg(process.pid, signal.SIGINT)
    process.wait()
    return time.perf_counter() - began


def start_and_stop():
    heading("Command", "Time")

    for name, environment in (
        ("with an empty cache", cold),
        ("with `NUMBA_DISABLE_JIT=1`", lambda: os.environ | {"NUMBA_DISABLE_JIT": "1"}),
        ("compiled", lambda: os.environ),
    ):
        times = [
            timed_process(MATCHDIV, "run", "complete:12x10", env=environment())[1] for _ in range(7)
        ]
        row(f"`run complete:12x10`, {name}", took(median(times)))
    for arguments in (["--help"],):
        times = [timed_process(MATCHDIV, *arguments)[1] for _ in range(7)]
        row(f"`{' '.join(arguments)}`", took(median(times)))
    stops = [
        _interrupted("run", "cycle:60", after=2),
        _interrupted("run", "cycle:60", "--engine", "literal", after=2),
        _interrupted("run", "cycle:60", "--runs", "4", "--jobs", "2", after=3),
        _interrupted("run", "complete:300x299", "--mu", "299", after=2),
        _interrupted("run", "grid:500x500", after=3),
        _interrupted("run", "cycle:60", after=3, env=cold()),
    ]
    row("Ctrl-C, the slowest of six situations", took(max(stops)))
    many = (MATCHDIV, "run", "path:20000", "--mu", 8, "--runs", 200, "--json", "--jobs")
    row(
        "200 runs of `path:20000`, 1 job and 2",
        ", ".join(took(timed_process(*many, n)[1]) for n in (1, 2)),
    )


def reading():
    heading("`info` on a million lines of", "Time", "Peak memory")
    ends = np.random.default_rng(1).integers(200_000, size=(10**6, 2)).tolist()
    for kind, line in (("numbers", "{} {}\n"), ("names and a weight", "w{},t{},3\n")):
        Path("edges").write_text("".join(line.format(*pair) for pair in ends))
        runs = [timed_process(MATCHDIV, "info", "edges") for _ in range(5)]
        row(kind, took(median(run[1] for run in runs)), f"{runs[-1][2]:.0f} MB")


def study():
    heading("Study", "Time")
    for name in ("paper", "beyond"):
        row(f"`{name}`", took(timed_process(MATCHDIV, "sweep", name, "--out", name)[1]))


def solving():
    answers = sorted(public_rows("graphs/answers.json"), key=lambda answer: answer["edges"])
    if not answers:
        print("\nsolve: skipped, since the public graphs are absent")
        return
    heading("Graph", "Edges", "μ", "Diversity", "Bound", "Best known", "Time", "Peak memory")
    for answer in answers:
        for mu in (4, 8):
            options = ["--mu", mu, "--json", *["--bipartite"] * two_mode(answer)]
            output, seconds, peak = timed_process(
                MATCHDIV, "solve", GRAPHS / answer["file"], *options
            )
            found, known = json.loads(output), answer["diversity"][str(mu)]["best_known"]
            bound = "proved" if found["proved_optimal"] else f"{found['upper_bound']:,}"
            sizes = f"{answer['edges']:,}", mu, f"{found['diversity']:,}", bound
            row(
                answer["file"],
                *sizes,
                f"{known:,}" if known else "none",
                took(seconds),
                f"{peak:.0f} MB",
            )
    heading("`walk`, μ = 8, on", "Seeds that reach the optimum", "Median iterations", "Slowest run")
    for name in ("c60.mtx", "west0067.mtx", "actors-films.csv"):
        runs = [
            matchdiv.run(GRAPHS / name, algorithm="walk", mu=8, seed=seed, time_limit=10)
            for seed in range(1, 11)
        ]
        reached = sum(run.status == "optimal" for run in runs)
        typical, slowest = median(run.iterations for run in runs), max(run.seconds for run in runs)
        row(name, f"{reached} of 10", f"{typical:,.0f}", took(slowest))


def _solved(path, *options):
    output, seconds, _ = timed_process(
        MATCHDIV, "solve", path, *options, "--time-limit", 10, "--json"
    )
    found = json.loads(output)
    gap = 1 - found["diversity"] / found["upper_bound"]
    bound = f"{found['upper_bound']:,}, a gap of {gap:.1%}" if gap else "proved"
    return f"{found['diversity']:,}", bound, took(seconds)


def assignments():
    heading("Data", "μ", "Within", "Diversity", "Bound", "Time", "Best known")
    for answer in public_rows("assignments/answers.json"):
        options = [f"--{key}={answer[key]}" for key in ("values", "mu", "within")]
        options += (
            ["--capacities", ASSIGNMENTS / answer["capacities"]] if answer["capacities"] else []
        )
        found = _solved(ASSIGNMENTS / answer["file"], *options)
        row(answer["file"], answer["mu"], answer["within"], *found, f"{answer['best_known']:,}")
    heading("Graph, with `--measure min`", "μ", "Least distance", "Bound", "Time", "CP-SAT in 30 s")
    for answer in public_rows("graphs/min-distance.json"):
        found = _solved(GRAPHS / answer["file"], "--mu", answer["mu"], "--measure", "min")
        row(answer["file"], answer["mu"], *found, answer["cp_sat_30s"])


def exact_runtimes():
    heading("Instance", "Options", "Matchings", "States", "Digits", "Time", "Peak memory")
    for instance, options in (
        ("path:40", "--mu 6"),
        ("path:40", "--mu 6 --measure min"),
        ("grid:3x5", "--mu 3 --algorithm 2p"),
        ("random:6x5:1", "--mu 2"),  # complete, but not known to be
        ("complete:4x3", "--mu 8"),
        ("complete:5x5", "--mu 4"),
        ("complete:7x5", "--mu 3"),
        ("complete:7x6", "--mu 2 --algorithm 2p"),
    ):
        out, seconds, memory = timed_process(
            MATCHDIV, "exact", instance, *options.split(), "--json"
        )
        found = json.loads(out)
        sizes = (f"{found[key]:,}" for key in ("matchings", "states", "digits"))
        row(f"`{instance}`", f"`{options}`", *sizes, took(seconds), f"{memory:,.0f} MB")
