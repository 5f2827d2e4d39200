"""The Textual app: it passes keys to commands, and frames from the stepper to the screen."""

import asyncio
import os
import sys
from collections.abc import Awaitable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from time import monotonic, thread_time
from typing import Any, ClassVar

from textual import events
from textual.app import App, SystemCommand
from textual.binding import Binding, BindingType
from textual.filter import LineFilter
from textual.notifications import SeverityLevel
from textual.screen import Screen
from textual.worker import Worker

from matchdiv.base.errors import InputError
from matchdiv.model.config import Config
from matchdiv.reading.question import Question, Settings, stating

from .commands import lessons, population, views, what_if
from .commands.keymap import BY_TITLE, COMMANDS, Command
from .player.background import Background, explain_failure
from .player.draft import Draft
from .player.lab import Lab
from .player.opening import LAB_DEFAULTS, Opening
from .player.snapshot import Frame
from .screens.host import Answer
from .screens.lesson_bar import LessonBar
from .screens.main import MainScreen
from .screens.question import QuestionDialog
from .screens.race import RaceScreen
from .screens.roles import RolesDialog
from .screens.run_screen import RunScreen
from .terminal.glyphs import ascii_only, shown
from .terminal.link import Link
from .terminal.themes import THEMES, AsciiFilter, textual_theme, theme_for
from .terminal.typeahead import Typeahead

_FRAME_SECONDS = 1 / 20
_EASEL_SECONDS = 0.1  # the longest that a frame waits for its drawings
_DRAWING_SHARE = 1 / 6  # the share of the event loop's time for frames; the rest is for keys
_LONG_FRAME = 0.025  # seconds; slower frames get a smaller share, down to half as much
_SNAPSHOT_SHARE = 1 / 30  # the share of the engine's time that taking snapshots may use
_ASCII_FILTER = AsciiFilter()

_READING_SECONDS = 1.8  # how long the first screen waits before it plays
_TOGETHER = 0.5  # seconds; messages that come this close together are shown together


class LabApp(App[InputError]):
    """The lab's app, which is the ``Host``. If the first run cannot open, it returns the error."""

    TITLE = "matchdiv"
    CSS_PATH = "app.tcss"
    ALLOW_SELECT = False
    HORIZONTAL_BREAKPOINTS = [(0, "-too-narrow"), (70, "-narrow"), (110, "-wide")]  # noqa: RUF012
    VERTICAL_BREAKPOINTS = [(0, "-too-short"), (20, "-short"), (36, "-tall")]  # noqa: RUF012
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("ctrl+c", "quit", priority=True, show=False),
        *(Binding(c.keys, f"perform({c.title!r})", show=False) for c in COMMANDS if c.keys),
    ]

    def __init__(
        self, opening: Opening, low_bandwidth: bool = False, theme: str | None = None
    ) -> None:
        self.link = Link(low_bandwidth)
        # Without ansi_color, NO_COLOR would turn the terminal's own colours into black on black.
        ansi_color = True if "NO_COLOR" in os.environ else None
        super().__init__(self.link.driver_class(), ansi_color=ansi_color)
        # call_later brings a message from any thread to the event loop.
        self._background = Background(partial(self.call_later, self.tell))
        self.lab: Lab = Lab(
            opening.configs or [LAB_DEFAULTS],
            self.repaint,
            self._background,
            self._ask_reading,
        )
        self.lab.view = opening.view or self.lab.view
        self.lab.welcome, self.lab.plugins = opening.welcome, opening.plugins
        if opening.welcome and opening.playing:
            self.lab.is_about_to_play, opening.playing = True, False
        self.typeahead = Typeahead(self)
        self.frame: Frame | None = None
        self.animation_level = "none"
        self._first = opening
        self._told_at = 0.0
        self._hurry = asyncio.Event()
        self._framing = asyncio.Lock()
        self._racing = False
        self._alternatives: Any = None  # the AlternativesScreen, while it is open
        for name in THEMES:
            self.register_theme(textual_theme(name))
        self.theme = theme or theme_for(self.console.color_system)

    def get_default_screen(self) -> Screen[None]:
        screen, (width, height) = MainScreen(), self.size
        # Giving the screen its size classes now saves one restyling before the first frame.
        for size, steps in (
            (width, self.HORIZONTAL_BREAKPOINTS),
            (height, self.VERTICAL_BREAKPOINTS),
        ):
            screen.add_class(max(step for step in steps if step[0] <= size)[1], update=False)
        return screen

    def get_line_filters(self) -> Sequence[LineFilter]:
        filters = super().get_line_filters()
        return [*filters, _ASCII_FILTER] if ascii_only() else filters

    def get_system_commands(self, screen: Screen[Any]) -> Iterable[SystemCommand]:
        for command in COMMANDS:
            key = f" ({command.key_label})" if command.keys else ""
            yield SystemCommand(
                shown(command.title + key), "", partial(self.perform, command.title)
            )

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key) and not event.is_forwarded and event.key != "ctrl+c":
            self._end_wait(event.key)
            self.typeahead.keys.put_nowait(event)
        else:
            await super().on_event(event)

    def on_mount(self) -> None:
        self.run_worker(self.typeahead.deliver(super().on_event))
        if self.lab.plugins:  # Textual puts both streams back when it ends
            sys.stdout = sys.stderr = self.lab.printed
        self.lab.stepper.start()
        # Loading competes for the interpreter, so it waits for the first frame.
        self.call_after_refresh(self._begin)

    def _begin(self) -> None:
        self._run_flow(self._open_first(), "Loading")
        self._run_flow(self._show_frames(), "Drawing")
        self.lab.autosave.start()

    async def _open_first(self) -> None:
        read_by = monotonic() + _READING_SECONDS  # the welcome can be read during loading
        try:
            await self.lab.open(self._first)
            if self.lab.is_about_to_play:
                self.set_timer(max(0.01, read_by - monotonic()), self._end_wait)
            elif self.lab.tutor.lesson:
                await lessons.present(self)
            elif self._first.what_if:
                await what_if.explore(self, self._first.what_if)
            elif self._first.offers_lessons:
                await self.catch_up()
                self.perform("Lessons")
        except InputError as error:
            self.exit(error)
        except Exception as error:
            if self.lab.installed or self.lab.alternatives.shown:
                raise
            self.exit(InputError(explain_failure("Loading", error)))  # there is no run to keep

    def _end_wait(self, key: str = "") -> None:
        """Let the first screen play, if it is still waiting to be read."""
        if self.lab.is_about_to_play:
            self.lab.is_about_to_play = False
            self._first.playing = True  # in case it is still loading
            if self.lab.installed and not (key == "space" and self.frame):  # space plays by itself
                self.lab.stepper.play()

    async def _show_frames(self) -> None:
        stepper, link = self.lab.stepper, self.link
        while True:
            await stepper.news()
            await link.drained()
            self._hurry.clear()
            working = thread_time()
            with self._background.reporting("Drawing", self._background.complain_rarely):
                await self.catch_up()
            began = monotonic()
            painting = await self.lab.easel.finished(_EASEL_SECONDS)
            drawn = asyncio.Event()
            self.call_after_refresh(drawn.set)
            with suppress(TimeoutError):
                await asyncio.wait_for(drawn.wait(), 1)
            link.frame_sent()
            drawing = thread_time() - working + min(painting, _EASEL_SECONDS)
            share = _DRAWING_SHARE / min(2, max(1, drawing / _LONG_FRAME))
            rest = max(_FRAME_SECONDS, drawing / share, stepper.frame_cost / _SNAPSHOT_SHARE)
            with suppress(TimeoutError):
                due = max(began + rest, link.next_frame_at())
                await asyncio.wait_for(self._hurry.wait(), due - monotonic())

    async def catch_up(self) -> Frame:
        async with self._framing:
            self.frame = frame = await self.lab.stepper.frame()
            await self._follow_race()
            self.repaint()
            return frame

    async def _follow_race(self) -> None:
        assert self.frame
        if self._racing != (len(self.frame.snapshots) > 1):
            self._racing = not self._racing
            while len(self.screen_stack) > 1:
                await self.pop_screen()
            if self._racing:
                await self.push_screen(RaceScreen())
            self._alternatives = None

    def repaint(self) -> None:
        self._follow_alternatives()
        if self.screen_stack and isinstance(self.screen, RunScreen):
            self.screen.repaint()
        self._follow_lesson()

    def _follow_lesson(self) -> None:
        tutor = self.lab.tutor
        if tutor.lesson and self.frame and self.screen_stack:
            cursor = population.desk_in_use(self).matrix.cursor
            tutor.notice(view=views.on_top(self), cursor="yes" if cursor else "no")
            tutor.watch(self.frame, self.lab.stepper.fleeting)
        for screen in self.screen_stack:
            for bar in screen.children:
                if isinstance(bar, LessonBar):
                    bar.follow()

    def _follow_alternatives(self) -> None:
        screen = self._alternatives
        if self.lab.alternatives.shown and not screen:
            from .screens.alternatives import AlternativesScreen

            self._alternatives = AlternativesScreen()
            self.push_screen(self._alternatives)
        elif screen and self.lab.alternatives.shown:
            screen.repaint()
        elif screen:
            self._alternatives = None
            while screen in self.screen_stack:
                self.pop_screen()

    def tell(self, message: str, severity: SeverityLevel = "information") -> None:
        seconds = 4 if severity == "information" else 8
        if monotonic() - self._told_at > _TOGETHER:  # a pile of old news would hide the run
            self.clear_notifications()
        self._told_at = monotonic()
        self.notify(shown(message), severity=severity, markup=False, timeout=seconds)

    def show(self, screen: Screen[Any]) -> None:
        self.push_screen(screen)

    async def ask(self, screen: Screen[Answer]) -> Answer:
        answer: Answer = await self.push_screen_wait(screen)
        return answer

    async def _ask_reading(self, question: Question, config: Config) -> Settings | None:
        if not (sheet := question.sheet):
            return await self.ask(QuestionDialog(question)) if question.choices else None
        draft = Draft(config, sheet, stating(sheet.roles, sheet.header_rows))
        return await self.ask(
            RolesDialog(draft, question.cause, question.choices, self._background)
        )

    def next_theme(self) -> None:
        self.theme = THEMES[(THEMES.index(self.theme) + 1) % len(THEMES)]
        self.repaint()

    def open_palette(self) -> None:
        self.action_command_palette()

    def leave(self) -> None:
        self.call_next(self.action_quit)

    def _applies(self, command: Command) -> bool:
        if command.where == "always":
            return True
        if self._alternatives:
            return command.where in ("alternatives", "either")
        if not self.frame:
            return False
        if command.where == "lesson":
            return bool(self.lab.tutor.lesson)
        return command.where in ("run", "either")

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        """Enable only the commands that apply, since one key may serve several commands."""
        return action != "perform" or self._applies(BY_TITLE[str(parameters[0])])

    def action_perform(self, title: str) -> None:
        self.perform(title)

    def perform(self, title: str) -> None:
        command = BY_TITLE[title]
        if not self._applies(command):
            if command.where == "lesson":  # chosen in the palette, which lists every command
                self.tell("That is for a lesson, and l opens one.")
            elif self.frame or self._alternatives:
                self.tell("A shows the alternatives, and esc goes back to the run.")
            return
        self.lab.welcome, was_playing = "", self.lab.stepper.playing
        if command.move:
            self.lab.tutor.notice(moved_by=command.move)
        if (flow := command.act(self)) is not None:
            self.launch(flow, f'"{title}"')
        # Draw the key's effect at once. If the run was playing and still is, only the header
        # changes, and a whole frame would just delay the next key.
        if not (was_playing and self.lab.stepper.playing):
            self._hurry.set()
        if isinstance(self.screen, RunScreen):
            self.screen.repaint_status()

    def launch(self, flow: Awaitable[object], name: str) -> None:
        self.typeahead.flow = self._run_flow(flow, name)

    def _run_flow(self, flow: Awaitable[object], name: str) -> Worker[None]:
        """Run a flow as a Textual worker, since only a worker may wait for a dialog's answer."""

        async def guarded() -> None:
            with self._background.reporting(name):
                await flow
            self._hurry.set()

        return self.run_worker(guarded())

    async def action_quit(self) -> None:
        self.workers.cancel_all()
        # The terminal's reply to the last frame must arrive first, or it would land in the shell.
        await self.link.drained(patience=1)
        self.exit()
