"""What import-linter's contracts in pyproject.toml cannot say."""

import ast
import subprocess
import sys
import tomllib
from functools import cache
from graphlib import CycleError, TopologicalSorter
from importlib.util import resolve_name
from typing import NamedTuple

import pytest

from .support import ROOT

# Each takes long enough to load that some command must be spared it.
HEAVY = {"numpy", "numba", "scipy", "networkx", "rustworkx", "ortools", "textual", "rich"}
HEAVY |= {"plotext", "matplotlib", "distributed", "charset_normalizer", "filelock"}
HEAVY |= {"multiprocessing", "pydot", "python_calamine", "xlsxwriter"}
APART = {"scipy.optimize", "scipy.special", "scipy.stats", "rich.console", "ortools.sat"}


class Import(NamedTuple):
    target: str
    deferred: bool  # inside a function, or under TYPE_CHECKING


def module_name(path):
    name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    return name if name.startswith("matchdiv") else f"matchdiv.{name}"


SOURCES = {module_name(p): p for top in ("matchdiv", "tui") for p in (ROOT / top).rglob("*.py")}


def imports_in(source, package):
    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (Import(alias.name, node not in tree.body) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                whole = f"{origin}.{alias.name}"
                yield Import(whole if whole in SOURCES else origin, node not in tree.body)


@cache
def imports_of(module):
    path = SOURCES[module]
    package = module if path.name == "__init__.py" else module.rpartition(".")[0]
    return list(imports_in(path.read_text(), package))


@cache
def heavy_libraries(module):
    """Those that importing it loads."""
    if module not in SOURCES:
        return {name for name in HEAVY | APART if f"{module}.".startswith(f"{name}.")}
    eager = (found.target for found in imports_of(module) if not found.deferred)
    return set().union(*map(heavy_libraries, eager))


def test_the_checks_see_every_form_of_import():
    source = "import a.b\nif TYPE_CHECKING:\n from ..base import jit\ndef f():\n from .x import y"
    assert list(imports_in(source, "matchdiv.model")) == [
        ("a.b", False),
        ("matchdiv.base.jit", True),
        ("matchdiv.model.x", True),
    ]


def test_no_modules_import_each_other_in_a_circle():
    uses = {module: {found.target for found in imports_of(module)} for module in SOURCES}
    TopologicalSorter(uses).prepare()
    uses["matchdiv.base.errors"].add("matchdiv.tui.app")
    with pytest.raises(CycleError):
        TopologicalSorter(uses).prepare()


def test_the_library_does_not_reach_the_terminal_code_by_its_installed_name():
    library = [module for module in SOURCES if not module.startswith("matchdiv.tui")]
    targets = {found.target for module in library for found in imports_of(module)}
    assert "matchdiv.base.errors" in targets
    assert [target for target in targets if target.startswith("matchdiv.tui")] == []


def test_an_import_is_deferred_only_to_spare_a_heavy_library():
    needless = [
        (module, found.target)
        for module in SOURCES.keys() - {"matchdiv"}  # whose names all load on first use
        for found in imports_of(module)
        if found.deferred and heavy_libraries(found.target) <= heavy_libraries(module)
    ]
    assert needless == []


@pytest.mark.parametrize(
    ("module", "heavy"),
    [
        (
            "matchdiv.tui.cli",
            "numpy numba scipy textual rich.console plotext matchdiv.model.config",
        ),
        ("matchdiv.tui.cli.run", "numpy numba scipy textual"),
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
