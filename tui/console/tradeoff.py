"""Diversity against the slack, as a chart and a table."""

from collections.abc import Callable
from typing import Any

from matchdiv.base.text import amount
from matchdiv.model.measures import measure_named
from matchdiv.model.problem import Problem
from matchdiv.pictures.chart import Axis, Chart, Curve
from matchdiv.solving.solution import Solution
from matchdiv.solving.solve import Solver
from matchdiv.solving.tradeoff import slacks_around, tradeoff
from matchdiv.solving.wording import draw

from ..terminal.glyphs import shown
from .alternatives import say_heading
from .output import say
from .tables import console, print_chart, table

Point = dict[str, Any]
_KEYS = ("threshold", "diversity", "upper_bound", "proved_optimal", "fewer_than_mu", "min_distance")


def solve_tradeoff(
    problem: Problem, chosen: str, seconds: float, run: Callable[[Solver], tuple[Solution, bool]]
) -> tuple[Solution, list[Point], bool]:
    """Return the solution at the chosen slack, a point for each slack, and whether Ctrl-C came.

    If Ctrl-C came before the chosen slack, the last solution is returned, whose slack is smaller.
    """
    slacks, solutions, interrupted = slacks_around(problem, chosen), {}, False

    def solved(solver: Solver) -> Solution:
        nonlocal interrupted
        solution, interrupted = run(solver)
        return solution

    try:
        for within, solution in zip(
            slacks, tradeoff(problem, slacks, seconds, solved), strict=True
        ):
            solutions[within] = solution
            if interrupted:
                break
    except KeyboardInterrupt:
        if not solutions:
            raise
        interrupted = True
    points = [
        {"within": within, "members": len(solution.members)}
        | {key: getattr(solution, key) for key in _KEYS}
        for within, solution in solutions.items()
    ]
    return solutions.get(chosen, solution), points, interrupted


def print_tradeoff(points: list[Point], chosen: Solution, within: str) -> None:
    assert chosen.graph.values
    say_heading(chosen)
    printer, best = console(), chosen.best_value or 0
    in_shares = all(point["within"].endswith("%") for point in points) and best != 0
    places = [abs(p["threshold"] - best) * (100 / abs(best) if in_shares else 1) for p in points]

    def curve(key: str) -> list[tuple[float, float]]:
        return [(x, point[key]) for x, point in zip(places, points, strict=True)]

    name = measure_named(chosen.measure).wording.title.lower()
    curves = [Curve(name, curve("diversity"), shape="both")]
    if not all(point["proved_optimal"] for point in points):
        curves.insert(0, Curve("upper bound", curve("upper_bound"), None))
    axes = Axis("slack in %" if in_shares else "slack", with_zero=True), Axis(name, with_zero=True)
    print_chart(printer, Chart("Trade-off", *axes, curves), 80, 16)
    listing = table(">within", ">threshold", f">{name}", ">bound", "")
    for point in points:
        remarks = [f"only {point['members']} in all"] if point["fewer_than_mu"] else []
        if point["within"] == within:
            remarks.append("← the present slack")
        bound = "proved" if point["proved_optimal"] else f"{point['upper_bound']:,}"
        cells = (point["within"], amount(point["threshold"]), f"{point['diversity']:,}", bound)
        listing.add_row(*map(shown, (*cells, " ".join(remarks))))
    printer.print("", listing, "", sep="\n")
    for line in draw(chosen):
        say(line)
    say(f"The best {chosen.graph.values.kind} is {amount(best)}. Choose a slack with --within.")
