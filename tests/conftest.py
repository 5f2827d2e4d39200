import gc
import os
import signal
from collections import Counter

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("NUMBA_OPT", "1")  # as the command has it: it compiles sooner
os.environ["MATCHDIV_WAIT_FOR_COMPILER"] = "1"  # playing as Python meanwhile would cost the cores
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle ones spin on the other workers' cores
gc.set_threshold(50_000)  # as the lab has it

# A shell starts a background job with Ctrl-C ignored. The commands under test would inherit that.
if signal.getsignal(signal.SIGINT) == signal.SIG_IGN:
    signal.signal(signal.SIGINT, signal.default_int_handler)

settings.register_profile(
    "repeatable", derandomize=True, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("repeatable")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Of a test marked ``one_in(n)``, keep the first case and every nth after it quick."""
    seen = Counter()
    for item in items:
        if (mark := item.get_closest_marker("one_in")) and not item.get_closest_marker("long"):
            if seen[item.function] % mark.args[0]:
                item.add_marker("long")
            seen[item.function] += 1


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    """No test sees the user's presets, saved labs or terminal settings."""
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.chdir(tmp_path)
