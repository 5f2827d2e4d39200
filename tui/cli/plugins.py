"""The option ``--plugin``: loading the files, and choosing what they add."""

import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from pathlib import Path

from matchdiv.base.errors import InputError
from matchdiv.base.text import listed
from matchdiv.model.plugins import examples
from matchdiv.model.registration import Added, load_plugin

from .declaring import Given, value

PLUGINS = value(
    "plugin",
    "FILE.py",
    f"Run this file, which adds a mutation, an algorithm or a measure; or an example: "
    f"{', '.join(examples())}. Repeatable.",
    type=Path,
    multiple=True,
)


def load_plugins(paths: Sequence[Path]) -> list[Added]:
    with redirect_stdout(sys.stderr):
        return [load_plugin(path) for path in paths]


def with_plugins(
    paths: Sequence[Path], settings: Given, keys: Sequence[str] = ("algorithm", "measure")
) -> Given:
    """Load the plug-ins, and choose what each adds, unless the settings name something of it."""
    chosen = dict(settings)
    for path, added in zip(paths, load_plugins(paths), strict=True):
        offered = dict(zip(("algorithm", "measure"), added, strict=True))
        if any(settings.get(key) in names for key, names in offered.items()):
            continue
        for key in (key for key in keys if offered[key] and key not in settings):
            if offered[key][1:] or key in chosen:
                beside = f" beside {chosen[key]}" if key in chosen else ""
                raise InputError(
                    f"{path} adds {listed(offered[key])}{beside}; say which with --{key}"
                )
            chosen[key] = offered[key][0]
    return chosen
