"""Other views of the same run."""

from typing import Literal

from ..panes.main_desk import MainDesk
from ..player.background import in_background
from ..screens.help import HelpScreen
from ..screens.host import Host
from .playback import this_moment
from .population import close_charts

Place = Literal["the run", "a race", "the charts", "the what-if", "the alternatives", "a lesson"]


def view(host: Host, name: str) -> None:
    """Open the named view, or close it if it is open already."""
    from ..screens.views import ViewsScreen

    top = host.screen_stack[-1]
    if not isinstance(top, ViewsScreen):
        host.show(ViewsScreen(name, host.lab.easel))
    elif top.view == name:
        top.dismiss()
    else:
        top.open_view(name)


async def walk_through(host: Host) -> None:
    now = await this_moment(host)
    from matchdiv.playback.walkthrough import Walkthrough

    from ..screens.walkthrough import WalkthroughScreen

    walkthrough = await in_background(
        lambda: Walkthrough(now.graph, now.config, now.population, now.iteration)
    )
    host.show(WalkthroughScreen(walkthrough))


def on_top(host: Host) -> str:
    """Return the name by which lessons know the view on the screen."""
    return getattr(host.screen_stack[-1], "view", host.lab.view)


async def close_all(host: Host) -> None:
    """Close all views that cover the population."""
    while hasattr(host.screen_stack[-1], "view"):
        await host.screen_stack[-1].dismiss()


def edit_setup(host: Host) -> None:
    close_charts(host)
    if host.lab.alternatives.shown:
        host.tell("esc goes back to the run, which has the setup.")
    elif len(host.screen_stack) > 1:
        host.tell("R changes the rival's setup, and esc ends the race.")
    else:
        host.screen_stack[0].query_one(MainDesk).edit()


async def forget_earlier(host: Host) -> None:
    await host.lab.stepper.ask(lambda runs: runs.earlier.clear())
    host.lab.stepper.touch()


def place(host: Host) -> Place:
    """Tell which kind of screen the user is on, for the help."""
    if host.lab.alternatives.shown:
        return "the alternatives"
    if on_top(host) == "what-if":
        return "the what-if"
    if any(screen.has_class("-views") for screen in host.screen_stack):
        return "the charts"
    if host.lab.tutor.lesson:
        return "a lesson"
    return "a race" if host.frame and len(host.frame.snapshots) > 1 else "the run"


async def help(host: Host, screen: HelpScreen) -> None:
    """Show the help, and pause the run for as long as it is open."""
    stepper = host.lab.stepper
    was_playing = stepper.playing
    stepper.pause()
    await host.ask(screen)
    if was_playing:
        stepper.play(stepper.backwards)
