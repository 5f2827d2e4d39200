"""Solving the open graph, and pinning and banning its pairs."""

from collections.abc import Awaitable
from typing import Any

from matchdiv.base.errors import InputError
from matchdiv.base.text import counted

from ..player.alternatives import Worksheet
from ..player.opening import Opening, for_a_run, for_alternatives
from ..screens.dialogs import Entry, Picker
from ..screens.host import Host


def _entry(worksheet: Worksheet) -> Entry[list[Worksheet]]:
    details = [f"μ {worksheet.config.mu}", *worksheet.config.addition_labels]
    return Entry([worksheet], worksheet.title, " · ".join(details))


async def solve(host: Host) -> None:
    """Show the run's alternatives. If pins, bans or a sheet were left earlier, offer those too."""
    lab, alternatives = host.lab, host.lab.alternatives
    lab.stepper.pause()
    newest_first = alternatives.worksheets[::-1]
    if alternatives.shown:
        if not (entries := [_entry(other) for other in newest_first[1:] if other.holds_work]):
            raise InputError("no other alternatives were left with pins, bans or a sheet")
        if chosen := await host.ask(Picker("Earlier alternatives", entries)):
            await alternatives.reopen(chosen[0])
        return
    assert host.frame
    config, graph = for_alternatives(lab.configs[0]), host.frame.main.graph.unrestricted
    chosen = [own for own in newest_first if own.belongs_to(config, graph)][:1]
    if earlier := [_entry(w) for w in newest_first if w.holds_work and w not in chosen]:
        entries = [Entry(chosen, graph.title, "the open run"), *earlier]
        if (chosen := await host.ask(Picker("Alternatives for", entries))) is None:
            return
    await (
        alternatives.reopen(chosen[0]) if chosen else alternatives.open(config, graph, lab.intro)
    )


def _pair(host: Host) -> tuple[str, str]:
    screen: Any = host.screen_stack[-1]
    pair: tuple[str, str] | None = screen.table.pair
    if not pair:
        raise InputError("this place is empty; the arrows move to a pair")
    return pair


async def pin(host: Host) -> None:
    pair = _pair(host)
    await host.lab.alternatives.change(lambda attempt: attempt.toggled_pin(pair))


async def ban(host: Host) -> None:
    pair = _pair(host)
    await host.lab.alternatives.change(lambda attempt: attempt.banned(pair))


async def nudge_places(host: Host, step: int) -> None:
    screen: Any = host.screen_stack[-1]
    if (post := screen.table.post) is None:
        raise InputError("there is no post here; the arrows move to one")
    await host.lab.alternatives.change(lambda attempt: attempt.with_places(post, step))
    if attempt := host.lab.alternatives.shown:  # a place that stays empty gets no row
        graph = attempt.problem.graph
        host.tell(f"{graph.label(post)} has {counted(int(graph.places[post]), 'place')}.")


def draw_again(host: Host) -> Awaitable[None]:
    return host.lab.alternatives.change(lambda _: {"seed": "random", "draws": True})


def other_rows(host: Host) -> Awaitable[None]:
    return host.lab.alternatives.change(
        lambda attempt: {"by": "post" if attempt.rows == "person" else "person"}
    )


async def lift(host: Host) -> None:
    attempt = host.lab.alternatives.shown
    assert attempt
    lists = (("banned", attempt.bans), ("pinned", attempt.pins))
    entries = [Entry(pair, kind, " – ".join(pair)) for kind, pairs in lists for pair in pairs]
    if not entries:
        raise InputError("nothing is pinned or banned")
    if pair := await host.ask(Picker("Lift a ban or a pin", entries)):
        await host.lab.alternatives.change(lambda attempt: attempt.lifted(pair))


def undo(host: Host) -> Awaitable[None]:
    return host.lab.alternatives.undo()


def stop(host: Host) -> None:
    if attempt := host.lab.alternatives.shown:
        attempt.stop()


async def run_it(host: Host) -> None:
    attempt = host.lab.alternatives.shown
    assert attempt
    config = for_a_run(attempt.config)
    config.check_runnable(attempt.problem.graph.capacities is not None)
    await host.lab.open(Opening([config], fresh=True))


async def leave(host: Host) -> None:
    """Go back to the open run. Without one, run this setup, or stay if it cannot run."""
    attempt = host.lab.alternatives.shown
    assert attempt
    if host.frame:
        host.lab.alternatives.close()
    elif attempt.config.capacities or attempt.problem.graph.capacities is not None:
        host.tell("There is no run to go back to. p opens a preset, o a file, and q quits.")
    else:
        await run_it(host)
