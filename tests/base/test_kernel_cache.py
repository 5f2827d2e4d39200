"""Each case is a process of its own, with a cache of its own."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

SMALL_KERNEL = """
import numpy
from matchdiv.base.jit import is_compiled
from small import first
print(is_compiled(first))
first(numpy.zeros(1))
"""


def python(code, **environment):
    done = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | environment,
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stderr == ""
    return done.stdout.strip()


@pytest.mark.long
def test_a_damaged_cache_is_compiled_again_and_then_trusted():
    Path("small.py").write_text(
        "from matchdiv.base.jit import kernel\n@kernel\ndef first(a): return a[0]"
    )

    def was_cached():
        return python(SMALL_KERNEL, NUMBA_CACHE_DIR="cache")

    assert was_cached() == "False"
    for pattern, damage in (
        ("*.nbc", lambda _: b""),
        ("*.nb?", lambda data: data[:99] + data[100:]),
    ):
        files = list(Path("cache").rglob(pattern))
        assert files
        for path in files:
            path.write_bytes(damage(path.read_bytes()))
        assert was_cached() == "False"
    assert was_cached() == "True"
    loaded = f"{SMALL_KERNEL}import sys; print('numba.np.arraymath' in sys.modules)"
    assert python(loaded, NUMBA_CACHE_DIR="cache") == "True\nFalse"  # nor the compiler loaded


@pytest.mark.long
def test_without_the_compiler_a_seed_gives_the_same_run(capsys):
    code = """
import matchdiv, networkx
for graph in ("complete:5x4", "path:1", "path:20", networkx.petersen_graph()):
    for algorithm in ("ea", "2p", "walk"):
        result = matchdiv.run(graph, algorithm=algorithm, max_iterations=2000)
        print(result.iterations, result.population)
"""
    exec(code, {})
    assert python(code, NUMBA_DISABLE_JIT="1") == capsys.readouterr().out.strip()
