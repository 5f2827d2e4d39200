"""Running again with one setting nudged."""

from collections.abc import Awaitable, Callable, Sequence
from typing import Any

from matchdiv.base.errors import InputError
from matchdiv.base.limits import MAX_SEED
from matchdiv.base.parsing import next_slack
from matchdiv.graphs.families import parse_family
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.config import Config
from matchdiv.model.measures import MEASURES, OWN_MEASURES
from matchdiv.model.settings import DEFAULT_WITHIN, TIES

from ..player.opening import Opening
from ..screens.host import Host


def after(options: Sequence[str], present: str) -> str:
    return options[(options.index(present) + 1) % len(options) if present in options else 0]


async def _again(host: Host, change: Callable[[Config], dict[str, Any]]) -> None:
    if host.lab.alternatives.shown:
        await host.lab.alternatives.change(lambda attempt: change(attempt.config))
        return
    await host.lab.open(Opening([config.updated(change(config)) for config in host.lab.configs]))


def restart(host: Host) -> Awaitable[None]:
    return _again(host, lambda _: {})


def next_seed(host: Host) -> Awaitable[None]:
    return _again(host, lambda config: {"seed": (config.seed + 1) % (MAX_SEED + 1)})


def nudge_mu(host: Host, step: int) -> Awaitable[None]:
    return _again(host, lambda config: {"mu": config.mu + step})


def nudge_size(host: Host, step: int) -> Awaitable[None]:
    def resized(config: Config) -> dict[str, Any]:
        if not (family := parse_family(config.instance)):
            raise InputError("a graph from a file has one size")
        return {"instance": family.resized(step).spec}

    return _again(host, resized)


def next_algorithm(host: Host) -> Awaitable[None]:
    return _again(host, lambda config: {"algorithm": after(list(ALGORITHMS), config.algorithm)})


def other_ties(host: Host) -> Awaitable[None]:
    return _again(host, lambda config: {"ties": after(TIES, config.ties)})


def other_measure(host: Host) -> Awaitable[None]:
    # The alternatives are solved, which only the built-in measures allow.
    measures = MEASURES if host.lab.alternatives.shown else (*MEASURES, *OWN_MEASURES)
    return _again(host, lambda config: {"measure": after(measures, config.measure)})


def nudge_slack(host: Host, step: int) -> Awaitable[None]:
    def nudged(config: Config) -> dict[str, Any]:
        attempt = host.lab.alternatives.shown
        run_graph = host.frame.main.graph if host.frame else None
        graph = attempt.problem.graph if attempt else run_graph
        if not (graph and graph.values):
            raise InputError("a slack needs costs or scores; O reads a file's numbers as such")
        within = config.within or DEFAULT_WITHIN
        if within.endswith("%") and not graph.best_cost:  # any percentage of 0 is 0
            within = "0"
        return {"within": next_slack(within, step)}

    return _again(host, nudged)
