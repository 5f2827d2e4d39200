"""Dialogs that ask for a line of text, an entry of a list, or a setup. Escape answers None."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import ClassVar, Generic, NamedTuple, TypeVar

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, RenderableType
from rich.segment import Segment
from rich.style import Style
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Vertical
from textual.content import Content
from textual.screen import ModalScreen
from textual.widgets import Input, OptionList, Static

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config

from ..drawing.lines import padded
from ..panes.bars import KeyBar, TooSmall
from ..panes.setup import LABELS, Field, SetupForm
from ..terminal.glyphs import shown
from ..terminal.themes import palette

Answer = TypeVar("Answer")


def plain(text: str) -> Content:
    return Content(shown(text))


def path_from(text: str) -> Path:
    if not text.strip() or "\0" in text:
        raise InputError("type a file's name")
    try:
        return Path(text.strip()).expanduser()
    except RuntimeError:
        raise InputError("there is no such home folder") from None


class Modal(ModalScreen[Answer | None]):
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("escape", "cancel"),
        Binding("q", "app.quit"),
        Binding("question_mark", "app.perform('Help')"),
    ]
    HINTS: tuple[str, ...] = ("enter accept", "esc cancel")

    def compose(self) -> ComposeResult:
        yield from self.body()
        yield TooSmall()

    def body(self) -> ComposeResult:
        raise NotImplementedError

    def answer(self, answer: Answer | None) -> None:
        """Close with this answer, once only: a double click must not close the screen below."""
        if self in self.app.screen_stack:
            self.dismiss(answer)

    def action_cancel(self) -> None:
        self.answer(None)


class _Dimmed:
    """A picture in one faint style. Unlike a tint, that suits 16 colours too, and saves bytes."""

    def __init__(self, picture: RenderableType, style: Style) -> None:
        self._picture, self._style = picture, style

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> Iterable[Segment]:
        segments = console.render(self._picture, options)
        return Segment.simplify(segment._replace(style=self._style) for segment in segments)


class Dialog(Modal[Answer]):
    def __init__(self, title: str, hint: str = "") -> None:
        super().__init__()
        self.heading = title
        self.hint, self.problem = Static(plain(hint), classes="hint"), Static(classes="problem")

    def render(self) -> RenderableType:
        """Draw the screen behind the dialog, dimmed."""
        return _Dimmed(super().render(), self.box.rich_style + palette(self.app.theme).faint)

    def body(self) -> ComposeResult:
        self.box = Vertical(
            *self.question(), self.problem, self.hint, KeyBar(*self.HINTS), id="dialog"
        )
        self.box.border_title = plain(self.heading)
        yield self.box

    def question(self) -> ComposeResult:
        raise NotImplementedError

    def explain(self, problem: str) -> None:
        self.problem.display = bool(problem)
        self.problem.update(plain(problem))


class Prompt(Dialog[Answer]):
    """Asks for a line of text. ``parse`` turns it into the answer, or raises ``InputError``."""

    def __init__(self, title: str, hint: str, text: str, parse: Callable[[str], Answer]) -> None:
        super().__init__(title, hint)
        self._text, self._parse = text, parse

    def question(self) -> ComposeResult:
        yield Field(self._text)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        try:
            self.answer(self._parse(event.value))
        except InputError as error:
            self.explain(str(error))


class Entry(NamedTuple, Generic[Answer]):
    answer: Answer
    name: str
    title: str = ""
    description: str = ""


class Picker(Dialog[Answer]):
    """Asks for one entry of a list. With ``filters``, typing narrows the list."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "move('cursor_up')"),
        Binding("down", "move('cursor_down')"),
        Binding("pageup", "move('page_up')"),
        Binding("pagedown", "move('page_down')"),
    ]
    HINTS = ("↑↓ choose", "enter open", "esc cancel")

    def __init__(
        self, title: str, entries: Sequence[Entry[Answer]], first: int = 0, filters: bool = False
    ) -> None:
        super().__init__(title)
        self._entries = self._listed = entries
        self._first, self._filters = first, filters
        self._options = OptionList(compact=True)
        self.hint.set_class(any(entry.description for entry in entries), "description")

    def question(self) -> ComposeResult:
        if self._filters:
            typed = Field(id="filter")
            typed.placeholder, self._options.can_focus = "Type to narrow the list", False
            self._options.styles.height = len(self._entries)  # so that the dialog keeps its size
            yield typed
        self._list(self._entries, self._first)
        yield self._options

    def _list(self, entries: Sequence[Entry[Answer]], highlighted: int = 0) -> None:
        width = min(28, max(cell_len(shown(entry.name)) for entry in self._entries)) + 2
        self._listed = entries
        self._options.set_options(plain(padded(e.name, width) + e.title) for e in entries)
        self._options.highlighted = highlighted if entries else None

    def on_input_changed(self, event: Input.Changed) -> None:
        self._list(_matching(self._entries, event.value))
        if not self._listed:
            self.hint.update(plain("Nothing matches. Backspace widens the list."))

    def on_input_submitted(self) -> None:
        self._options.action_select()

    async def action_move(self, action: str) -> None:
        """Move in the list while the filter has the focus."""
        if self._listed:
            await self._options.run_action(action)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        # The event's own index may be from before the list was narrowed.
        if (index := event.option_list.highlighted) is not None:
            self.hint.update(plain(self._listed[index].description))

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.answer(self._listed[event.option_index].answer)


def _matching(entries: Sequence[Entry[Answer]], typed: str) -> list[Entry[Answer]]:
    """Return the entries whose name and title hold every typed word, with the best names first."""
    words = typed.casefold().split()
    if not words:
        return list(entries)
    found = [e for e in entries if all(w in f"{e.name} {e.title}".casefold() for w in words)]
    return sorted(
        found, key=lambda e: (e.name.casefold() != words[0], words[0] not in e.name.casefold())
    )


class Notice(Dialog[None]):
    """Shows a text until enter or escape is pressed."""

    BINDINGS: ClassVar[list[BindingType]] = [Binding("enter", "cancel")]
    HINTS = ("enter go on",)

    def __init__(self, title: str, text: str, hint: str) -> None:
        super().__init__(title, hint)
        self._text = text

    def question(self) -> ComposeResult:
        yield Static(plain(self._text))


class SetupDialog(Dialog[Config]):
    AUTO_FOCUS = "#algorithm"
    HINTS = ("↑↓ field", "←→ choose", "enter go", "esc cancel")

    def __init__(self, title: str, hint: str, config: Config, keys: Iterable[str] = LABELS) -> None:
        super().__init__(title, hint)
        self._form = SetupForm(config, keys)

    def question(self) -> ComposeResult:
        yield self._form

    def on_setup_form_accepted(self, event: SetupForm.Accepted) -> None:
        self.answer(event.config)
