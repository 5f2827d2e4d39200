"""Solving aloud: the alternatives, and the proof or the gap."""

from collections.abc import Iterator, Sequence
from concurrent.futures import wait
from json.encoder import encode_basestring_ascii
from pathlib import Path

import numpy as np
from rich.cells import cell_len

from matchdiv.base.futures import on_a_thread
from matchdiv.base.memory import return_freed_memory
from matchdiv.base.text import counted
from matchdiv.model.config import DEFAULT_SOLVE_SECONDS, Config
from matchdiv.model.matrix import partner_names, rota_of
from matchdiv.optimum.solution import Solution
from matchdiv.optimum.solve import Solver
from matchdiv.reading.history import problem_for
from matchdiv.records.tables import export_alternatives, is_latex

from ..drawing import solution_text as text
from ..terminal.glyphs import shown
from ..wording import amount, duration, of_optimum
from .output import nothing_to_lose, say, say_json, tell
from .progress import StatusLine, bar
from .tables import console, table
from .tradeoff import print_tradeoff, solve_tradeoff

_POLL_SECONDS = 0.1
_SHOWN_ROWS = 60
_SHOWN_NAMES = 12
_SHOWN_GROUPS = 24


def _show_gap(solver: Solver, seconds: float, status: StatusLine) -> None:
    if so_far := solver.so_far():
        share = so_far.diversity / max(1, so_far.upper_bound)
        reached = of_optimum(so_far.diversity, so_far.upper_bound, False, so_far.measure)
        status.show(
            f"{bar(share)}  {reached}, gap {1 - share:.3%}  {so_far.seconds:.0f} of {seconds:g} s"
        )


def _solve_aloud(solver: Solver, seconds: float, status: StatusLine) -> tuple[Solution, bool]:
    """And whether Ctrl-C ended it. It works on a thread, so that this one hears that at once."""
    solving = on_a_thread(solver.run)
    try:
        while wait([solving], timeout=_POLL_SECONDS).not_done:
            if status.due:
                _show_gap(solver, seconds, status)
    except KeyboardInterrupt:
        solver.cancel()
        if not (so_far := solver.so_far()):
            raise
        return so_far, True
    return solving.result(), False


def print_solution(config: Config, out: Path | None, as_json: bool, tradeoff: bool) -> bool:
    """Returns whether it was interrupted, and so is only the best so far."""
    if out:
        is_latex(out)
    seconds, interrupted = config.time_limit or DEFAULT_SOLVE_SECONDS, False
    with StatusLine(quiet_in_logs=as_json) as status:
        with nothing_to_lose():
            status.mention(f"solving, for up to {seconds:g} s…")
            problem = problem_for(config)
            return_freed_memory()
            if tradeoff:
                solution, curve = solve_tradeoff(problem, config, seconds, status)
            else:
                solver = Solver(problem, seconds)
        if not tradeoff:
            solution, interrupted = _solve_aloud(solver, seconds, status)
    if interrupted:
        tell("Interrupted; this is the best so far.")
    if as_json:
        record = {"instance": config.instance} | solution._record(_population_json(solution))
        say_json(record | {"tradeoff": curve} if tradeoff else record)
    elif tradeoff:
        _say_heading(solution)
        print_tradeoff(curve, solution)
    else:
        _say_solution(solution, out)
    if out:
        export_alternatives(out, solution.graph, solution._members)
    return interrupted


def _population_json(solution: Solution) -> Iterator[str]:
    """Each name is quoted once, which is several times as fast as a tuple for each pair."""
    quoted = np.array([*map(encode_basestring_ascii, solution.graph.all_names)], dtype=object)
    for index, member in enumerate(solution._members):
        pieces = np.full((len(member), 4), ["], [", "", ", ", ""], dtype=object)
        pieces[:, 1::2] = quoted[solution.graph.sorted_ends(member)]
        pieces[0, 0] = "]], [[" if index else "[[["
        yield "".join(pieces.ravel().tolist())
    yield "]]]"


def _some(names: Sequence[str], most: int = _SHOWN_NAMES) -> str:
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more:,} more" if more > 0 else "") or "none"


def _say_heading(solution: Solution) -> None:
    graph, count = solution.graph, len(solution._members)
    pairs = counted(graph.matching_size, "pair")
    say(f"{graph.title}: {counted(count, text.member_noun(solution))} of {pairs}")
    say(f"  from {graph.summary}")
    for note in solution.notes:
        say(f"  note: {note}")
    say()


def _say_alternatives(solution: Solution, out: Path | None) -> None:
    graph, rota = solution.graph, rota_of(solution.graph, solution._members)
    rows = np.column_stack(rota[:2])[:_SHOWN_ROWS].tolist()
    listed = [[shown(name) for name in partner_names(graph, row, "–")] for row in rows]
    if graph.values and solution.values:
        listed.append([graph.values.kind, *(shown(amount(value)) for value in solution.values)])
    printer, count = console(), len(solution._members)
    width = 2 + max(5, min(30, max(cell_len(cell) for row in listed for cell in row)))
    abreast = max(1, printer.width // width - 1)
    for first in range(1, count + 1, abreast):
        numbers = range(first, min(first + abreast, count + 1))
        block = table("", *(f"#{number}" for number in numbers))
        block.columns[0].style = "bold"
        for index, row in enumerate(listed):
            style = "bold italic" if index == len(rows) else None
            block.add_row(row[0], *(row[number] for number in numbers), style=style)
        printer.print(block, "", sep="\n")
    if more := len(rota.vertices) - len(rows):
        where = f"{out} has" if out else "--out FILE.csv writes"
        say(f"… and {more:,} more rows; {where} them all.")


def _say_solution(solution: Solution, out: Path | None) -> None:
    graph = solution.graph
    _say_heading(solution)
    _say_alternatives(solution, out)
    left_out = [
        np.flatnonzero(graph.load(m) == 0).tolist() for m in solution._members[:_SHOWN_ROWS]
    ]
    for number, vertices in enumerate(left_out, 1):
        if vertices:
            say(f"Left out of #{number}: {_some([graph.label(vertex) for vertex in vertices])}")
    if not any(left_out):
        say("Nobody is left out.")
    say(f"Pairs in all of them: {_some([f'{u} – {v}' for u, v in solution.shared_by_all])}")
    groups = text.turn_groups(solution)
    for turns, names in groups[:_SHOWN_GROUPS]:
        say(f"{turns}: {_some(names, _SHOWN_ROWS if graph.vertices < 200 else _SHOWN_NAMES)}")
    if groups[_SHOWN_GROUPS:]:
        say("… --json has the turns of all the others.")
    for line in (
        *map("{}.".format, solution.shortages),
        *text.quality(solution),
        *text.fewer(solution),
    ):
        say(line)
    say(f"{text.diversity(solution)}: {text.proof(solution)} ({duration(solution.seconds)}).")
