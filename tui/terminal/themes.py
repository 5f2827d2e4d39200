"""Colours. The two full themes use only colours that a 256-colour terminal has exactly."""

import os
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from rich.segment import Segment
from rich.style import Style
from textual.color import Color
from textual.filter import LineFilter
from textual.theme import BUILTIN_THEMES, Theme

from .glyphs import same_width_ascii


class _Colours(NamedTuple):
    background: str
    surface: str
    text: str
    muted: str
    line: str
    accent: str
    changed: str
    shared: str
    good: str
    area: str
    faint: str
    others: tuple[str, ...]
    heat: tuple[str, ...]  # backgrounds, from cold to hot
    shades: tuple[str, ...]  # of a shared edge, from two members to all
    tints: tuple[str, ...]  # the backgrounds of a domino: own, shared, changed


_COLOURS = {
    "dark": _Colours(
        *("#121212", "#262626", "#d0d0d0", "#8a8a8a", "#4e4e4e"),
        *("#5fafff", "#ff5f5f", "#ffaf5f", "#5fd787"),
        area="#005f87",
        faint="#6c6c6c",
        others=("#d787ff", "#d7d75f", "#5fd7d7", "#ff87af", "#d0d0d0"),
        heat=(
            *("#00005f", "#000087", "#005f87", "#5f5f87", "#875f87"),
            *("#af5f87", "#af5f5f", "#d75f00", "#d78700"),
        ),
        shades=("#ffd787", "#ffaf5f", "#ff8700", "#ff5faf"),
        tints=("#005f87", "#875f00", "#870000"),
    ),
    "light": _Colours(
        *("#ffffff", "#eeeeee", "#262626", "#6c6c6c", "#b2b2b2"),
        *("#005faf", "#d70000", "#af5f00", "#008700"),
        area="#87afd7",
        faint="#9e9e9e",
        others=("#8700af", "#878700", "#008787", "#af005f", "#262626"),
        heat=(
            *("#d7ffff", "#afd7ff", "#afafff", "#d7afff", "#ffafd7"),
            *("#ffafaf", "#ffaf5f", "#ff8700", "#d75f00"),
        ),
        shades=("#af8700", "#d75f00", "#af5f00", "#af005f"),
        tints=("#afd7ff", "#ffd787", "#ffafaf"),
    ),
}
THEMES = ("dark", "light", "terminal")


class Palette(NamedTuple):
    plain: Style
    strong: Style
    muted: Style
    accent: Style
    changed: Style
    shared: Style
    good: Style
    area: Style
    curves: Sequence[Style]
    heat: Sequence[Style]
    faint: Style
    shades: Sequence[Style]
    tints: Sequence[str]  # the dominoes' backgrounds; empty if the terminal's own is unknown
    has_colour: bool = True  # otherwise curves must differ in their marks


@cache
def palette(theme: str) -> Palette:
    if theme in _COLOURS:
        c = _COLOURS[theme]
        names = (c.muted, c.accent, f"bold {c.changed}", c.shared, c.good, c.area, *c.others)
        heat = [
            Style(color="#ffffff" if theme == "dark" else c.text, bgcolor=colour)
            for colour in c.heat
        ]
        faint, shades, tints = c.faint, c.shades, c.tints
    else:
        names = ("dim", "cyan", "bold red", "yellow", "green", "cyan", "magenta", "blue", "bold")
        heat = [Style.parse(name) for name in ("blue", "cyan", "green", "yellow", "bold red")]
        faint, shades, tints = "dim", ("yellow", "bold yellow", "magenta"), ()
    muted, accent, changed, shared, good, area, *others = map(Style.parse, names)
    curves = (accent, *others)  # red, orange and green mean changed, shared and good
    plain, strong = Style(), Style(bold=True)
    inks = plain, strong, muted, accent, changed, shared, good, area
    shading = Style.parse(faint), list(map(Style.parse, shades)), tints
    return Palette(*inks, curves, heat, *shading, has_colour="NO_COLOR" not in os.environ)


def textual_theme(name: str) -> Theme:
    if name in _COLOURS:
        c = _COLOURS[name]
        text, background, accent, line = c.text, c.background, c.accent, c.line
        theme = Theme(name, accent, foreground=text, background=background, dark=name == "dark")
        theme.surface = theme.panel = c.surface
        theme.error, theme.warning, theme.success = c.changed, c.shared, c.good
        own = {"muted": c.muted, "muted-style": "none", "text-muted": c.muted, "scrollbar": line}
        own |= {"block-cursor-foreground": background, "block-cursor-text-style": "bold"}
    else:  # the terminal's own colours, which suit its background whatever that is
        text = background = line = "ansi_default"
        accent = "ansi_cyan"
        theme = Theme(name, accent, foreground=text, background=background, ansi=True)
        theme.surface = theme.panel = theme.boost = background
        theme.error, theme.warning, theme.success = "ansi_red", "ansi_yellow", "ansi_green"
        own = BUILTIN_THEMES["ansi-dark"].variables | {"muted": text, "muted-style": "dim"}
        own |= {"input-selection-background": accent, "scrollbar": accent}
        own |= {"block-cursor-text-style": "bold underline"}  # visible under NO_COLOR too
    theme.accent = theme.secondary = accent
    theme.variables = own | {
        "line": line,
        "block-cursor-background": accent,
        "input-cursor-foreground": text,
        "input-cursor-background": background,
        "input-cursor-text-style": "reverse",
        "scrollbar-hover": accent,
        "scrollbar-background": background,
        "scrollbar-corner-color": background,
    }
    return theme


def theme_for(color_system: str | None) -> str:
    if "NO_COLOR" in os.environ or color_system not in ("truecolor", "256"):
        return "terminal"
    light = os.environ.get("COLORFGBG", "").rpartition(";")[2] in ("7", "15")
    return "light" if light else "dark"


class AsciiFilter(LineFilter):
    """A filter that converts to ASCII what Textual draws itself: borders, scroll bars, ellipses."""

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [
            s if s.text.isascii() else s._replace(text=same_width_ascii(s.text)) for s in segments
        ]
