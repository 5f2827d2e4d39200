"""Other views of the same run."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ..terminal.themes import THEMES

if TYPE_CHECKING:
    from ..app import LabApp


def view(app: LabApp, name: str) -> None:
    """The key of the view that is open closes it."""
    from ..screens.views import ViewsScreen

    if not isinstance(app.screen, ViewsScreen):
        app.push_screen(ViewsScreen(name))
    elif app.screen.view == name:
        app.pop_screen()
    else:
        app.screen.open_view(name)


def edit_setup(app: LabApp) -> None:
    from ..panes.setup import SetupForm
    from ..screens.views import ViewsScreen

    if isinstance(app.screen, ViewsScreen):
        app.pop_screen()
    if len(app.screen_stack) > 1:
        app.tell("R changes the rival's setup, and esc ends the race.")
    else:
        app.screen.query_one(SetupForm).focus_first()


def next_theme(app: LabApp) -> None:
    app.theme = THEMES[(THEMES.index(app.theme) + 1) % len(THEMES)]
    app.repaint()


async def forget_earlier(app: LabApp) -> None:
    await app.lab.stepper.ask(lambda desk: desk.earlier.clear())
    app.lab.stepper.touch()


async def help(app: LabApp) -> None:
    """The run waits, so that reading does not mean missing it."""
    from ..screens.help import HelpScreen

    stepper = app.lab.stepper
    was_playing = stepper.playing
    stepper.pause()
    await app.push_screen_wait(HelpScreen(app.lab.intro))
    if was_playing:
        stepper.play(stepper.backwards)


def quit(app: LabApp) -> None:
    app.call_next(app.action_quit)
