"""The lab at 120×40, through a pseudo-terminal. BENCH_SSH may hold an ssh command to go through."""

import json
import os
import shlex
import sys
import time
from random import Random
from statistics import median, quantiles

import psutil

from matchdiv.records.presets import VIEWS

from ..support import MATCHDIV
from ..terminal import Terminal
from .measuring import cold, heading, row, timed_process, took

EMPTY_APP = """
from textual.app import App
from textual.widgets import Static
class Empty(App):
    def compose(self):
        yield Static("Population M")
Empty().run()
"""
# With μ = 8 this graph is over within a frame. These settings keep it changing for minutes.
MILLION = ("complete:1001x1000", "--mu", "900")
ENDLESS = ("grid:31x31", "--mu", "8", "--algorithm", "2p")
DENSE = ("random:30x29:0.15", "--mu", "8", "--algorithm", "2p")


def start(*command, size=(120, 40)):
    if ssh := os.environ.get("BENCH_SSH"):
        remote = ["env", f"XDG_STATE_HOME={os.environ['XDG_STATE_HOME']}", "LANG=C.UTF-8", *command]
        command = [*shlex.split(ssh), shlex.join(remote)]
    return Terminal(command=list(command), size=size)


def lab(*arguments, size=(120, 40)):
    terminal = start(MATCHDIV, "lab", *arguments, "--paused", size=size)
    terminal.wait_for("paused")
    terminal.pump(1)
    return terminal


def lab_process():
    """The youngest, which over SSH is no child of ours."""
    labs = [
        p
        for p in psutil.process_iter(["cmdline"])
        if (p.info["cmdline"] or [])[1:3] == [MATCHDIV, "lab"]
    ]
    return max(labs, key=psutil.Process.create_time)


def seconds_until(terminal, sign, began):
    """By the raw bytes, since the emulator is slower than the lab."""
    seen = len(terminal.output)
    while sign not in terminal.output[seen:]:
        terminal.read()
        assert time.perf_counter() < began + 60, terminal.text
    return time.perf_counter() - began


def first_frame(*command):
    began = time.perf_counter()
    with start(*command) as terminal:
        return seconds_until(terminal, b"Population M", began)


def first_use():
    """A newcomer's first lab, and the what-if's first pictures and its output."""
    heading("Measure", "Result")
    for name, environment in (("an empty cache", cold), ("a full one", dict)):
        waits = []
        for _ in range(5):
            with Terminal(env=environment()) as terminal:
                seconds_until(terminal, b"Population M", time.perf_counter())
                waits.append(seconds_until(terminal, b"playing", time.perf_counter()))
        row(f"First frame to playing, with {name}", took(median(waits)))
    for options in ((), ("--low-bandwidth",)):
        with lab(*options, size=(160, 48)) as terminal:
            for key, sign in (("W", "median and quartiles"), ("v", "median iterations")):
                began, before = time.perf_counter(), len(terminal.output)
                terminal.send(key)
                terminal.wait_for(sign)
                first = time.perf_counter() - began
                terminal.pump(8)
                rate = (len(terminal.output) - before) / (time.perf_counter() - began) / 1000
                row(f"`{key}` {' '.join(options)}", f"{took(first)} to a picture, {rate:.1f} kB/s")


def key_latencies(terminal, presses, pause=0.15):
    """Flat out, - shows the next speed in the header; + goes back at once."""
    rng, times = Random(0), []
    for _ in range(presses):
        terminal.pump(pause + rng.random() * pause)
        began = time.perf_counter()
        terminal.send("-")
        if terminal.bytes_a_second:
            terminal.wait_for("10,000/s", line=0)
            times.append(time.perf_counter() - began)
        else:
            times.append(seconds_until(terminal, b"10,000/s", began))
        terminal.send("+")
        terminal.wait_for("flat out", line=0)
    assert "playing" in terminal.line(0)
    return times


def output_rate(terminal, seconds):
    terminal.pump(2)
    before, frames = len(terminal.output), terminal.output.count(b"\x1b[6n")
    terminal.pump(seconds)
    assert "playing" in terminal.line(0)
    frames = terminal.output.count(b"\x1b[6n") - frames
    sent = len(terminal.output) - before
    return f"{sent / seconds / 1000:.1f} kB/s, {frames / seconds:.1f} frames a second"


def at_rest(keys, sign):
    with lab("complete:28x27", "--mu", "8") as terminal:
        terminal.send(keys)
        terminal.wait_for(sign)
        terminal.pump(2)
        process, before = lab_process(), len(terminal.output)
        process.cpu_percent()
        terminal.pump(10)
        return f"{len(terminal.output) - before} bytes, {process.cpu_percent():.1f}% CPU"


def share_of_headless(*arguments, slow_link=None):
    shares = [one_share_of_headless(*arguments, slow_link=slow_link) for _ in range(5)]
    return f"{median(shares):.0%} (median of 5; {min(shares):.0%} to {max(shares):.0%})"


def one_share_of_headless(*arguments, slow_link):
    """The same run, to the iteration that 5 s reach without the lab."""
    headless = json.loads(
        timed_process(MATCHDIV, "run", *arguments, "--time-limit", 5, "--json")[0]
    )
    with lab(*arguments, "--max-iterations", str(headless["iterations"])) as terminal:
        process, began = lab_process(), time.perf_counter()
        terminal.bytes_a_second = slow_link
        terminal.send("F")
        terminal.pump(2)
        process.cpu_percent()
        # The engine has ended when the process falls idle, which may be before the screen says so.
        while terminal.pump(0.1) or process.cpu_percent() > 30:
            pass
        seconds = time.perf_counter() - began - 0.1
        terminal.wait_for("limit reached")
    return headless["seconds"] / seconds


def hang_up():
    with lab(*ENDLESS) as terminal:
        terminal.send("F")
        terminal.pump(5)
        process, began = lab_process(), time.perf_counter()
        terminal.hang_up()
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.005)
        return took(time.perf_counter() - began)


def responsiveness():
    heading("Measure", "Result")
    pairs = [
        (first_frame(MATCHDIV), first_frame(sys.executable, "-c", EMPTY_APP)) for _ in range(9)
    ]
    ours, empty = map(median, zip(*pairs, strict=True))
    row("First frame", f"{took(ours)}, {ours / empty:.2f} times an empty Textual app")
    for name, arguments in (("`complete:1001x1000`", MILLION), ("`grid:31x31`", ENDLESS)):
        with lab(*arguments) as terminal:
            terminal.send("F")
            times = key_latencies(terminal, 100)
        latency = f"median {took(median(times))}, 95% under {took(quantiles(times, n=20)[-1])}"
        row(f"Key to repaint, flat out on {name}", latency)
        row(f"Share of headless speed on {name}", share_of_headless(*arguments))
    for name, flags in (("Output, flat out", ()), ("With `--low-bandwidth`", ["--low-bandwidth"])):
        with lab(*ENDLESS, *flags) as terminal:
            terminal.send("F")
            row(name, output_rate(terminal, 10))
    row("Paused for 10 s", at_rest("n", "change 1"))
    row("Finished for 10 s", at_rest("F", "optimum reached"))
    with lab(*ENDLESS) as terminal:
        terminal.bytes_a_second = 16_000
        terminal.send("F")
        times = key_latencies(terminal, 30, pause=0.5)
    row(
        "Key to repaint on a 16 kB/s link",
        f"median {took(median(times))}, slowest {took(max(times))}",
    )
    row("Share of headless speed on that link", share_of_headless(*ENDLESS, slow_link=16_000))
    row("Hang-up to exit, with a full history", hang_up())


def views():
    heading("View", "Graph", "Key to repaint, 95%", "Output", "`--low-bandwidth`", "Paused")
    for view in VIEWS:
        for name, setup in (("million", MILLION), ("grid", ENDLESS), ("dense", DENSE)):
            arguments = (*setup, "--view", view)
            with lab(*arguments, size=(160, 48)) as terminal:
                terminal.send("F")
                latency = quantiles(key_latencies(terminal, 150, pause=0.07), n=20)[-1]
                rate = output_rate(terminal, 5)
                terminal.send(" ")
                terminal.pump(2)
                before = len(terminal.output)
                terminal.pump(2)
                idle = f"{len(terminal.output) - before} bytes"
            with lab(*arguments, "--low-bandwidth", size=(160, 48)) as terminal:
                terminal.send("F")
                row(view, name, took(latency), rate, output_rate(terminal, 8), idle)


def memory():
    heading("Minute of play, flat out", "Resident memory, median and peak")
    with lab(*ENDLESS) as terminal:
        terminal.send("F")
        process = lab_process()
        for minute in range(1, 11):
            sizes = [terminal.pump(1) or process.memory_info().rss / 2**20 for _ in range(60)]
            terminal.output.clear()
            assert "playing" in terminal.line(0)
            row(minute, f"{median(sizes):.0f} MB, {max(sizes):.0f} MB")
