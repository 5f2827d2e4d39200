"""The output of ``matchdiv exact``: the expected runtime, from the solved Markov chain."""

from matchdiv.base.text import counted
from matchdiv.markov.exact import SolvedChain
from matchdiv.model.config import Config
from matchdiv.model.measures import wording_of
from matchdiv.reading.load import graph_for

from ..wording import chance, headline, number, significant
from .output import nothing_to_lose, say, say_json, say_members
from .progress import StatusLine, bar


def print_exact(config: Config, as_json: bool) -> None:
    with nothing_to_lose(), StatusLine(quiet_in_logs=as_json) as status:
        status.mention("building the chain…")
        graph = graph_for(config)

        def show(share: float) -> None:
            if status.due:
                status.show(f"{bar(share)}  solving the chain")

        found = SolvedChain(graph, config, progress=show).exact()
    if as_json:
        say_json(found.record())
        return
    say(" · ".join(part for part in headline(config, graph.title) if part[:5] != "seed "))
    for note in graph.notes:
        say(f"  note: {note}")
    if config.start == "random":
        start = (
            "all random starts"
            if found.averaged
            else f"the one start that seed {config.seed} draws"
        )
        say(f"  note: from {start}")
    if config.start == "worst":
        say("The worst start:")
        say_members(found.start_population or [])
    size = f"{counted(found.states, 'state')} of {counted(found.matchings, 'matching')}"
    symbol = wording_of(config.measure).symbol
    say(f"{size}; the optimum is {symbol} {number(found.optimum, 10)}")
    if not found.probability:
        say("It is never reached: the run is trapped for ever.")
    elif found.mean is None or found.sd is None:
        say(f"It is reached with probability {chance(found.probability, found.digits)}.")
        say("Otherwise the run is trapped for ever, so the mean is infinite.")
    else:
        mean, sd = (significant(value, found.digits) for value in (found.mean, found.sd))
        say(f"mean {mean} iterations, sd {sd}; it is reached with probability 1")
