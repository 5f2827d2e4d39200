"""The command that calls a function of matchdiv in a second process."""

import json
import sys
from pathlib import Path

# The child must find this very package and its libraries, however the parent came by them.
_BOOT = """
import importlib.util, json, sys
home, sys.path[:], module, function, arguments = json.loads(sys.argv[1])
spec = importlib.util.spec_from_file_location("matchdiv", home)
sys.modules["matchdiv"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["matchdiv"])
getattr(importlib.import_module(module), function)(*arguments)
"""
_HOME = Path(__file__).absolute().parent.parent / "__init__.py"
_SEARCH_PATH = [str(Path(entry).absolute()) for entry in sys.path if entry]


def command_for(module: str, function: str, *arguments: str | bool) -> list[str]:
    call = json.dumps([str(_HOME), _SEARCH_PATH, module, function, arguments])
    return [sys.executable, "-P", "-c", _BOOT, call]
