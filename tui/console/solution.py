"""Solving aloud: the alternatives, and the proof or the gap."""

from collections.abc import Sequence
from pathlib import Path

from rich.cells import cell_len

from matchdiv.base.text import counted
from matchdiv.model.config import DEFAULT_SOLVE_SECONDS, Config
from matchdiv.optimum.solve import Solution, solve
from matchdiv.reading.load import graph_for
from matchdiv.records.tables import alternatives, export_alternatives, is_latex, left_out

from ..terminal.glyphs import shown
from ..wording import duration
from .output import nothing_to_lose, say, say_json
from .progress import StatusLine
from .tables import console, table

_SHOWN_ROWS = 60
_SHOWN_NAMES = 12


def print_solution(config: Config, out: Path | None, as_json: bool) -> None:
    if out:
        is_latex(out)
    with nothing_to_lose(), StatusLine() as status:
        status.mention(f"solving, for up to {config.time_limit:g} s…")
        solution = solve(graph_for(config), config.mu, config.time_limit or DEFAULT_SOLVE_SECONDS)
    if as_json:
        say_json({"instance": config.instance} | solution.record())
    else:
        _say_solution(solution, out)
    if out:
        export_alternatives(out, solution.graph, solution._mates)


def _some(names: Sequence[str]) -> str:
    more = len(names) - _SHOWN_NAMES
    return ", ".join(names[:_SHOWN_NAMES]) + (f" and {more:,} more" if more > 0 else "") or "none"


def _say_alternatives(solution: Solution, out: Path | None) -> None:

    header, *rows = alternatives(solution.graph, solution._mates)
    listed = [[shown(cell or "–") for cell in row] for row in rows[:_SHOWN_ROWS]]
    printer = console()
    width = 2 + max(5, min(30, max(cell_len(cell) for row in listed for cell in row)))
    abreast = max(1, printer.width // width - 1)
    for first in range(1, len(header), abreast):
        numbers = range(first, min(first + abreast, len(header)))
        block = table("", *(f"#{number}" for number in numbers))
        block.columns[0].style = "bold"
        for row in listed:
            block.add_row(row[0], *(row[number] for number in numbers))
        printer.print(block, "", sep="\n")
    if len(rows) > len(listed):
        where = f"{out} has" if out else "--out FILE.csv writes"
        say(f"… and {len(rows) - len(listed):,} more rows; {where} them all.")


def _say_solution(solution: Solution, out: Path | None) -> None:
    graph, count = solution.graph, len(solution._mates)
    pairs = counted(graph.matching_size, "pair")
    say(f"{graph.title}: {counted(count, 'maximum matching')} of {pairs}")
    for note in graph.notes:
        say(f"  note: {note}")
    say()
    _say_alternatives(solution, out)
    for number, mate in enumerate(solution._mates[:_SHOWN_ROWS], 1):
        if names := left_out(graph, mate):
            say(f"Left out of #{number}: {_some(names)}")
    if graph.vertices == 2 * graph.matching_size:
        say("Nobody is left out.")
    say(f"Pairs in all of them: {_some([f'{u} – {v}' for u, v in solution.shared_by_all])}")
    if solution.fewer_than_mu:
        say(f"The graph has only {counted(count, 'maximum matching')}, so that is all of them.")
    proof = "proved optimal"
    if not solution.proved_optimal:
        proof = f"the best found; the upper bound is {solution.upper_bound:,}"
    say(f"Diversity {solution.diversity:,}: {proof} ({duration(solution.seconds)}).")
