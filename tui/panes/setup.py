"""The form for a setup. A wrong value is explained under its field."""

from collections.abc import Iterable, Sequence
from typing import Any, ClassVar

from rich.style import Style
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content
from textual.message import Message
from textual.reactive import var
from textual.widget import Widget
from textual.widgets import Input, Static

from matchdiv.base.errors import InputError
from matchdiv.base.text import printable
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.config import Config, forgetting_graph
from matchdiv.model.measures import MEASURES, OWN_MEASURES
from matchdiv.model.settings import DEFAULT_WITHIN, ENGINES, STARTS, TIES, VALUES

from ..drawing.lines import Line, piece, width_of
from ..terminal.glyphs import shown
from .base import Pane

LABELS = {
    "instance": "Graph",
    "algorithm": "Algorithm",
    "mu": "μ",
    "seed": "Seed",
    "start": "Start",
    "ties": "Ties",
    "rate": "Rate c",
    "engine": "Engine",
    "measure": "Measure",
    "values": "Values",
    "within": "Within",
}
_PLAIN = Config()
_PROBLEM_LINES = 3
_OPTIONS: dict[str, Iterable[str]] = {
    "algorithm": ALGORITHMS,
    "start": STARTS,
    "ties": TIES,
    "engine": ENGINES,
    "measure": MEASURES,
    "values": ("none", *VALUES),
}


class Field(Input):
    """A text field whose cursor does not blink, so that a paused lab sends nothing."""

    def __init__(self, value: str = "", id: str | None = None) -> None:
        super().__init__(value, id=id, compact=True)
        self.cursor_blink = False

    def on_resize(self) -> None:
        self.show_end()

    def show_end(self) -> None:
        """Scroll to the end of the text, since the file's name is the useful part of a path."""
        if not self.has_focus:
            self.call_after_refresh(self.scroll_to, len(self.value), animate=False, force=True)


class Choice(Pane, can_focus=True):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("left", "turn(-1)"),
        Binding("right,space", "turn(1)"),
        Binding("enter", "submit"),
    ]

    class Submitted(Message):
        pass

    def __init__(self, options: Sequence[str], id: str) -> None:
        super().__init__(id)
        self.options, self.value = options, options[0]

    def draw(self, width: int, height: int) -> list[Line]:
        colours = self.palette
        if not self.has_focus:
            return [[piece(self.value)]]
        chosen = colours.accent + Style(reverse=True)
        line = [
            segment
            for option in self.options
            for segment in (
                piece(option, chosen if option == self.value else colours.muted),
                piece(" "),
            )
        ]
        return [line if width_of(line) <= width + 1 else [piece(f"‹ {self.value} ›", chosen)]]

    def watch_has_focus(self, value: bool) -> None:
        super().watch_has_focus(value)
        self.redraw()

    def action_turn(self, step: int) -> None:
        self.value = self.options[(self.options.index(self.value) + step) % len(self.options)]
        self.redraw()

    def action_submit(self) -> None:
        self.post_message(self.Submitted())

    def on_click(self, _: events.Click) -> None:
        self.action_turn(1)
        self.post_message(Clicked())


class Clicked(Message):
    """A message that a choice was changed with the mouse, so that no Enter will follow."""


class SetupForm(VerticalScroll, can_focus=False, inherit_bindings=False):
    BINDINGS: ClassVar[list[BindingType]] = [Binding("up", "step(-1)"), Binding("down", "step(1)")]

    brief = var(False)
    _has_problem = False

    class Explained(Message):
        """A message that an error appeared or disappeared, which changes the form's height."""

    class Accepted(Message):
        def __init__(self, config: Config) -> None:
            super().__init__()
            self.config = config

    def __init__(self, config: Config, keys: Iterable[str] = LABELS, id: str | None = None) -> None:
        super().__init__(id=id)
        self.config = config
        self.kind_of_values = config.values  # a graph may bring its own values, such as ranks
        self.fields: dict[str, Field | Choice] = {
            key: Choice(list(_OPTIONS[key]), key) if key in _OPTIONS else Field(id=key)
            for key in LABELS
            if key in keys
        }
        self._labels = {key: Static(shown(LABELS[key]), classes="label") for key in self.fields}
        self._rows = {
            key: Horizontal(self._labels[key], field, classes="field")
            for key, field in self.fields.items()
        }
        self._problems = {key: Static(classes="problem") for key in self.fields}

    def compose(self) -> ComposeResult:
        for key, row in self._rows.items():
            yield row
            yield self._problems[key]

    def on_mount(self) -> None:
        self.show(self.config)

    def _text(self, key: str) -> str:
        value = (
            "literal"
            if key == "engine" and self.config.runs_literally
            else getattr(self.config, key)
        )
        if key == "start":
            return printable(self.config.start_name)
        if value is None:
            return DEFAULT_WITHIN if key == "within" else self.kind_of_values or "none"
        return printable(str(value).removesuffix(".0") if key == "rate" else str(value))

    def show(self, config: Config) -> None:
        """Fill the form from a setup, dropping whatever was typed."""
        self.config = config
        self.explain(None)
        for key, field in self.fields.items():
            field.value = self._text(key)
            if isinstance(field, Choice):
                # A plug-in may have added an algorithm, and a replay may name one not loaded.
                own = OWN_MEASURES if key == "measure" else ()
                field.options = list(dict.fromkeys([*_OPTIONS[key], *own, field.value]))
                field.redraw()
        self._show_rows()
        self.on_resize()

    def _keys(self, brief: bool) -> list[str]:
        """Return the settings that apply. A brief form omits most that are at their default."""
        config, kind = self.config, self.kind_of_values
        applies = {"values": bool(kind) or not config.family, "within": bool(kind)}
        usual = [key for key in self.fields if getattr(config, key) == getattr(_PLAIN, key)]
        keys = [key for key in self.fields if applies.get(key, True)]
        wanted = {"instance", "algorithm", "mu"}
        if kind:
            wanted |= {"values", "within"}
        return [key for key in keys if not brief or key in wanted or key not in usual]

    def lines_needed(self, brief: bool) -> int:
        return len(self._keys(brief)) + (_PROBLEM_LINES if self._has_problem else 0)

    def _show_rows(self) -> None:
        keys = self._keys(self.brief)
        for key, row in self._rows.items():
            row.display = key in keys

    def watch_brief(self) -> None:
        self._show_rows()

    def on_resize(self) -> None:
        """Narrow the instance's label if the instance would not fit beside it."""
        if isinstance(field := self.fields.get("instance"), Field):
            self._labels["instance"].set_class(len(field.value) + 11 > self.size.width, "-short")
            field.show_end()

    def explain(self, error: InputError | None) -> None:
        shown_keys = [key for key, row in self._rows.items() if row.display]
        blamed = None
        if error:
            blamed = error.field if error.field in shown_keys else shown_keys[0]
        self._has_problem = bool(error)
        self.post_message(self.Explained())
        for key, problem in self._problems.items():
            problem.display = key == blamed
            if key == blamed:
                problem.update(Content(shown(str(error))))
                self.call_after_refresh(problem.scroll_visible, animate=False)

    def submit(self) -> None:
        typed: dict[str, Any] = {
            key: field.value for key, field in self.fields.items() if field.value != self._text(key)
        }
        if typed.get("values") == "none":
            typed |= {"values": None, "within": None}
        if "instance" in typed:
            typed = forgetting_graph(typed)
        try:
            self.post_message(self.Accepted(self.config.updated(typed)))
        except InputError as error:
            self.explain(error)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        event.stop()
        self.submit()

    def on_choice_submitted(self) -> None:
        self.submit()

    def focus_first(self) -> None:
        next(iter(self.fields.values())).focus()

    def action_step(self, step: int) -> None:
        fields: list[Widget] = [f for key, f in self.fields.items() if self._rows[key].display]
        if self.screen.focused in fields:
            fields[(fields.index(self.screen.focused) + step) % len(fields)].focus()
