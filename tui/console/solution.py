"""The output of ``matchdiv solve``: progress, then the alternatives and the proof or the gap."""

from collections.abc import Iterator
from concurrent.futures import wait
from functools import partial
from json.encoder import encode_basestring_ascii
from pathlib import Path
from time import monotonic

import numpy as np

from matchdiv.base.files import is_stream
from matchdiv.base.futures import on_a_thread
from matchdiv.base.memory import return_freed_memory
from matchdiv.model.config import Config
from matchdiv.model.settings import DEFAULT_SOLVE_SECONDS, DEFAULT_WITHIN
from matchdiv.reading.lists.history import problem_for
from matchdiv.records.solution_tables import check_suffix, export_solution
from matchdiv.solving.solution import Solution
from matchdiv.solving.solve import Solver
from matchdiv.solving.wording import cut_short

from ..wording import of_optimum
from .output import nothing_to_lose, say, say_json, tell, tell_written
from .progress import StatusLine, bar

_POLL_SECONDS = 0.1


def _show_gap(solver: Solver, seconds: float, deadline: float, status: StatusLine) -> None:
    if so_far := solver.so_far():
        share = so_far.diversity / max(1, so_far.upper_bound)
        reached = of_optimum(so_far.diversity, so_far.upper_bound, False, so_far.measure)
        spent = seconds - (deadline - monotonic())
        status.show(f"{bar(share)}  {reached}, gap {1 - share:.3%}  {spent:.0f} of {seconds:g} s")


def _solve_with_progress(
    solver: Solver, seconds: float, deadline: float, status: StatusLine
) -> tuple[Solution, bool]:
    """Return the solution, and whether Ctrl-C cut the search short.

    The solver runs on another thread, so that this one notices Ctrl-C at once.
    """
    solving = on_a_thread(solver.run)
    try:
        while wait([solving], timeout=_POLL_SECONDS).not_done:
            if status.due:
                _show_gap(solver, seconds, deadline, status)
    except KeyboardInterrupt:
        solver.cancel()
        if not (so_far := solver.so_far()):
            raise
        return so_far, True
    return solving.result(), False


def print_solution(
    config: Config, out: Path | None, replaced: bool, as_json: bool, tradeoff: bool
) -> bool:
    """Solve, write and print. Return whether Ctrl-C interrupted, leaving only the best so far."""
    if out:
        check_suffix(out)
    seconds, within = config.time_limit or DEFAULT_SOLVE_SECONDS, config.within or DEFAULT_WITHIN
    with StatusLine(quiet_in_logs=as_json) as status:
        with nothing_to_lose():
            status.mention(f"solving, for up to {seconds:g} s…")
            problem = problem_for(config)
            return_freed_memory()
            deadline, solver = monotonic() + seconds, None if tradeoff else Solver(problem, seconds)
        run = partial(_solve_with_progress, seconds=seconds, deadline=deadline, status=status)
        if solver:
            solution, interrupted = run(solver)
        else:
            from .tradeoff import print_tradeoff, solve_tradeoff

            solution, curve, interrupted = solve_tradeoff(problem, within, seconds, run)
    is_out_of_time = solver is not None and solver.is_out_of_time and not interrupted
    if interrupted:
        tell("Interrupted; this is the best so far.")

    def write() -> None:
        if out:
            export_solution(out, solution, config.by)

    def show() -> None:
        if as_json:
            record = {"instance": config.instance} | solution.record_with(
                _population_json(solution)
            )
            say_json(record | {"tradeoff": curve} if tradeoff else record)
        elif tradeoff:
            print_tradeoff(curve, solution, within)
        else:
            from .alternatives import say_solution  # Rich is slow to load, and JSON needs none

            say_solution(solution, config.by, out)
            for line in cut_short(solution, seconds) if is_out_of_time else []:
                say(line)

    # A file is written first, since printing fails once a reader such as head has seen enough.
    first, second = (show, write) if out and is_stream(out) else (write, show)
    try:
        first()
    finally:
        second()
    if out:
        tell_written(out, replaced)
    return interrupted


def _population_json(solution: Solution) -> Iterator[str]:
    """Yield the members as JSON. Quoting each name once is faster than a tuple for each pair."""
    quoted = np.array([*map(encode_basestring_ascii, solution.graph.all_names)], dtype=object)
    for index, member in enumerate(solution.members):
        pieces = np.full((len(member), 4), ["], [", "", ", ", ""], dtype=object)
        pieces[:, 1::2] = quoted[solution.graph.sorted_ends(member)]
        pieces[0, 0] = "]], [[" if index else "[[["
        yield "".join(pieces.ravel().tolist())
    yield "]]]"
