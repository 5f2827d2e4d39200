import os
import subprocess
import tempfile
import time

import psutil

from matchdiv.tui.wording import rounded


def cold():
    """The environment of a first use: an empty cache, and no waiting for the compiler."""
    empty = {"NUMBA_CACHE_DIR": tempfile.mkdtemp(dir="."), "MATCHDIV_WAIT_FOR_COMPILER": ""}
    return os.environ | empty


def heading(*columns):
    print("\n| " + " | ".join(columns) + " |\n|" + "---|" * len(columns))


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def took(seconds):
    for unit, scale in (("days", 86400), ("min", 60), ("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= scale * (2 if scale > 1 else 1):
            return f"{rounded(seconds / scale)} {unit}"
    return f"{seconds * 1e9:.0f} ns"


def timed_process(*command, env=None, codes=(0,)):
    """(output, seconds, peak MB) of a whole command. Its child processes are added in."""
    began = time.perf_counter()
    process = subprocess.Popen(
        list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, env=env
    )
    output, peaks = b"", {}
    os.set_blocking(process.stdout.fileno(), False)
    while process.poll() is None:
        output += process.stdout.read() or b""
        for pid in (process.pid, *_children(process.pid)):
            peaks[pid] = max(peaks.get(pid, 0), _peak_kilobytes(pid))
        time.sleep(0.01)
    seconds = time.perf_counter() - began
    assert process.returncode in codes, command
    return output + (process.stdout.read() or b""), seconds, sum(peaks.values()) / 1024


def _children(pid):
    try:
        return [child.pid for child in psutil.Process(pid).children()]
    except psutil.Error:
        return []


def _peak_kilobytes(pid):
    """From /proc, because getrusage counts the parent's memory from before the exec."""
    try:
        with open(f"/proc/{pid}/status") as status:  # noqa: PTH123
            return next((int(line.split()[1]) for line in status if line.startswith("VmHWM")), 0)
    except OSError:
        return 0
