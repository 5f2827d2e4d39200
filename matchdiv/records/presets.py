"""Named setups in TOML: those shipped, and the user's own."""

import csv
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from typing import Any

import tomli_w
from platformdirs import user_config_path

from ..base.errors import InputError, nearest
from ..base.files import make_folder, typed_path, write_text
from ..base.parsing import check_keys, one_of, positive_number
from ..base.stored import read_toml_with_version
from ..graphs.families import parse_family
from ..graphs.sides import SIDED_HEADING
from ..model.config import SETTINGS, Config
from ..model.parsers import as_lists, as_roles_of, as_words, items_of
from ..model.settings import DIGESTS, PROBLEM_SETTINGS, STANDARD_INPUT
from ..reading.setups import sized_by_start

PRESET_VERSION = 3
VIEWS = ("matrix", "graph", "map")  # of the population
DRAWINGS = ("members", "one", "overlay")  # of the graph
VARIED = ("mu", "size", "gap", "rate", "algorithm", "ties", "slack")  # by a what-if
_FILE_KEYS = ("instance", "start", "forbid", "pin", "capacities", "history")
_SAVED = tuple(key for key in SETTINGS if key not in DIGESTS.values())  # presets fix no version
_KEYS = (
    *_SAVED,
    "title",
    "description",
    "speed",
    "view",
    "drawing",
    "solve",
    "what_if",
    "rival",
    "version",
)


@dataclass(frozen=True)
class Preset:
    name: str
    settings: dict[str, Any]
    title: str = ""
    description: str = ""
    speed: float | None = None  # changes a second
    rival: dict[str, Any] = field(default_factory=dict)  # where a second setup differs
    path: Path | None = None
    solve: bool = False  # the lab opens on its alternatives, and not on a run
    view: str | None = None
    drawing: str | None = None
    what_if: tuple[str, ...] = ()  # the settings on whose what-if the lab opens

    def configs(self, overrides: Mapping[str, Any], base: Config) -> list[Config]:
        """Return the setup, and its rival if it has one. The rival's keys beat ``overrides``."""
        first = _overridden(base, self.settings, overrides)
        return [first, first.updated(self.rival)] if self.rival else [first]

    def problem(self, overrides: Mapping[str, Any], base: Config) -> Config:
        """Return the setup with only the preset's problem, for commands that run no algorithm."""
        wanted = {key: self.settings[key] for key in PROBLEM_SETTINGS if key in self.settings}
        return _overridden(base, wanted | self.draw(overrides), overrides)

    def draw(self, overrides: Mapping[str, Any]) -> dict[str, Any]:
        """Return the settings by which a seed, if there is one, breaks ties among alternatives."""
        if "seed" in overrides:
            return {"draws": True}
        if self.settings.get("draws", "seed" in self.settings):
            return {"draws": True, "seed": self.settings.get("seed", Config().seed)}
        return {}

    def files(self, configs: list[Config]) -> list[Path]:
        """Return the preset's own file, the lists that it names, and what ``configs`` read."""
        lists = {key: self.settings[key] for key in _FILE_KEYS[2:] if key in self.settings}
        own = [self.path, *Config(**lists).list_files] if self.path else []
        return own + [path for config in configs for path in config.files]


def _overridden(base: Config, settings: Mapping[str, Any], overrides: Mapping[str, Any]) -> Config:
    """Apply a preset's settings and then the options. Bans, pins and the lists' roles add up."""
    merged = {**settings, **overrides}
    for key, parse in (("forbid", as_lists), ("pin", as_lists), ("roles_of", as_roles_of)):
        if key in settings and key in overrides:
            merged[key] = (*items_of(parse(settings[key])), *items_of(parse(overrides[key])))
    config = sized_by_start(base.updated(merged), merged)
    config.check_roles_of(as_roles_of(overrides.get("roles_of")))
    return config


def setup_version(config: Config) -> int:
    """Return the first format version for a setup that may have a history.

    A table that says which side is which needs version 3, since 0.2.0 would guess the sides.
    """
    for path in (typed_path(own) for own in config.history if isinstance(own, str)):
        with suppress(OSError, csv.Error):  # solving it will say what is wrong with the file
            if path.is_file():
                with path.open(encoding="utf-8-sig", errors="replace") as file:
                    if any(map(SIDED_HEADING.fullmatch, next(csv.reader(file), [])[:1])):
                        return 3
    return config.format_version


def shipped_folder() -> Path:
    return Path(str(files("matchdiv.presets")))


def user_folder() -> Path:
    return user_config_path("matchdiv") / "presets"


def preset_files() -> dict[str, Path]:
    """Return the presets' files by name. A user's preset hides a shipped one of its name."""
    folders = (shipped_folder(), user_folder())
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.toml"))}


def read_preset(path: Path) -> Preset:
    table, version = read_toml_with_version(path, PRESET_VERSION)
    if version in (1, 2):  # the lab saved a seed in each of these, and it meant the run's
        table.setdefault("draws", False)
    try:
        return preset_from(table, path)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def text_of(table: dict[str, Any], key: str) -> str:
    """Remove a text from the table, and return it on one line; "" if the key is missing."""
    if not isinstance(text := table.pop(key, ""), str):
        raise InputError(f"{key} must be text in quotes")
    return " ".join(text.split())


def preset_from(table: dict[str, Any], path: Path) -> Preset:
    """Check a TOML table and make a preset of it. ``path`` is the file that holds the table."""
    check_keys(table, _KEYS)
    title, description = text_of(table, "title"), text_of(table, "description")
    speed, rival = table.pop("speed", None), table.pop("rival", {})
    view = one_of("view", table.pop("view"), VIEWS) if "view" in table else None
    drawing = one_of("drawing", table.pop("drawing"), DRAWINGS) if "drawing" in table else None
    if not isinstance(solve := table.pop("solve", False), bool):
        raise InputError("solve must be true or false")
    what_if = tuple(
        one_of("setting to vary", name, VARIED) for name in as_words(table.pop("what_if", ()))
    )
    if len(set(what_if)) < len(what_if) or what_if[2:]:
        raise InputError("what_if takes one setting, or two different ones")
    if not isinstance(rival, dict):
        raise InputError("rival must be a table: [rival]")
    if "instance" not in table:
        raise InputError('a preset needs an instance, such as instance = "path:6"')
    for settings, base in ((table, {}), (rival, table)):
        config = Config().updated(base | settings).anchored(path.parent)
        settings |= {key: getattr(config, key) for key in _FILE_KEYS if key in settings}
    speed = None if speed is None else positive_number("speed", speed)
    if drawing and not view:
        view = "graph"
    return Preset(
        path.stem,
        table,
        title or path.stem,
        description,
        speed,
        rival,
        path,
        solve,
        view,
        drawing,
        what_if,
    )


def resolve(target: str) -> Preset:
    """Return the preset for what the user typed: an instance, a preset's name or a TOML file."""
    if parse_family(target) is None and target != STANDARD_INPUT:
        if target.lower().endswith(".toml"):
            return read_preset(typed_path(target))
        if re.fullmatch(r"[\w-]{1,100}", target) and not Path(target).is_file():
            presets = preset_files()
            if target in presets:
                return read_preset(presets[target])
            if not Path(target).exists():
                hint = nearest(target, presets)
                raise InputError(f"{target!r} is no file and no preset: {hint}", "instance")
    return Preset("", {"instance": target})


def user_preset_path(name: str) -> Path:
    if not re.fullmatch(r"\w[\w-]{0,59}", name):
        raise InputError("a preset's name takes letters, digits, - and _")
    if (shipped_folder() / f"{name}.toml").exists():
        raise InputError(f"{name!r} is a shipped preset; choose another name")
    return user_folder() / f"{name}.toml"


def save_preset(path: Path, configs: list[Config], title: str, **shown: object) -> None:
    """Write a setup and any rival as a preset. ``shown`` may give solve, view and drawing."""
    shown = {key: value for key, value in shown.items() if value}
    first, *others = (config.anchored(Path.cwd()) for config in configs)
    # Format version 1 has none of the keys in ``shown``.
    version = max(2 if shown else 1, *map(setup_version, configs))
    table: dict[str, Any] = {"version": version, "title": title, "description": ""}
    table |= {
        key: value for key, value in first.settings().items() if value is not None and key in _SAVED
    }
    table |= shown | ({"draws": first.draws} if version >= 3 else {})
    for rival in others:
        differing = [key for key in _SAVED if getattr(rival, key) != getattr(first, key)]
        table["rival"] = {key: getattr(rival, key) for key in differing}
        for key in differing:
            if table["rival"][key] is None:  # TOML has no null
                raise InputError(f"a preset's rival cannot do without the first setup's {key}")
    make_folder(path.parent)
    write_text(path, f"# Open it with: matchdiv lab {path.stem}\n{tomli_w.dumps(table)}")
