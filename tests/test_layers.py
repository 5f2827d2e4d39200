import ast
import subprocess
import sys
import tomllib

import pytest

from .support import ROOT

TERMINAL_CODE = {"tui", "textual", "rich", "plotext", "typer"}


def imported_names(source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            yield from (part for alias in node.names for part in alias.name.split("."))
            yield from (getattr(node, "module", None) or "").split(".")


def test_the_check_sees_every_form_of_import():
    for source in ("import rich.text", "from ..tui.app import X", "def f():\n from . import tui"):
        assert TERMINAL_CODE & set(imported_names(source))


def test_the_library_imports_no_terminal_code():
    sources = list((ROOT / "matchdiv").rglob("*.py"))
    assert sources
    for path in sources:
        assert not TERMINAL_CODE & set(imported_names(path.read_text())), path


@pytest.mark.parametrize(
    ("module", "heavy"),
    [
        ("matchdiv.tui.cli", "numpy numba scipy textual rich.console plotext"),
        ("matchdiv.tui.app", "numpy numba scipy plotext"),
    ],
)
def test_help_and_the_first_frame_load_no_heavy_library(module, heavy):
    code = f"import sys, {module}; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert module in loaded
    assert not set(heavy.split()) & set(loaded)


def test_the_wheel_lists_every_package():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = {
        ".".join(path.parent.relative_to(ROOT).parts).removeprefix("matchdiv.")
        for folder in ("matchdiv", "tui", "presets")
        for path in (ROOT / folder).rglob("*")
        if path.suffix in (".py", ".toml")
    }
    assert found == {name.removeprefix("matchdiv.") for name in listed}
