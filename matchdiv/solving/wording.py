"""A solution in words, for the command line, the lab and workbooks alike."""

from collections import defaultdict
from collections.abc import Sequence
from math import ceil

import numpy as np

from ..base.text import amount, counted
from ..graphs.sides import are_posts
from ..model.measures import measure_named
from ..model.settings import DEFAULT_SOLVE_SECONDS
from .solution import Solution

_LARGE_GAP = 0.05


def some(names: Sequence[str], most: int = 12) -> str:
    more = len(names) - most
    return ", ".join(names[:most]) + (f" and {more:,} more" if more > 0 else "") or "none"


def member_noun(solution: Solution) -> str:
    return "maximum matching" if solution.graph.capacities is None else "assignment"


def quality(solution: Solution) -> list[str]:
    values, best, threshold = solution.graph.values, solution.best_value, solution.threshold
    if not values or best is None or threshold is None:
        return []
    limit = "at most" if values.kind == "cost" else "at least"
    lines = [f"The best {values.kind} is {amount(best)}, and each has {limit} {amount(threshold)}."]
    if best == threshold == 0:
        lines.append("A share of 0 is no slack; an amount is, as in --within 1.")
    return lines


def draw(solution: Solution) -> list[str]:
    """Return the line that tells how to repeat a draw, or none if there was no draw."""
    seed = solution.seed
    return [] if seed is None else [f"Ties were broken by lot; --seed {seed} repeats this draw."]


def fewer(solution: Solution, with_advice: bool = True) -> list[str]:
    """Say that fewer than μ alternatives exist, and with advice which slack would give more."""
    if not solution.fewer_than_mu:
        return []
    count = counted(len(solution.members), member_noun(solution))
    good = " within the threshold" if solution.graph.values else ""
    lines = [f"The graph has only {count}{good}, so that is all of them."]
    if not good or not with_advice:
        return lines
    if not (wider := solution.wider_slack):
        return [*lines, "A larger --within may give more."]
    if wider.members == solution.mu:
        return [*lines, f"--within {wider.within} would give {solution.mu}."]
    if wider.members == len(solution.members):
        return [*lines, "No --within gives more."]
    return [
        *lines,
        f"No --within gives {solution.mu}; --within {wider.within} gives all {wider.members}.",
    ]


def _gap(solution: Solution) -> float:
    return 0.0 if solution.proved_optimal else 1 - solution.diversity / solution.upper_bound


def cut_short(solution: Solution, seconds: float) -> list[str]:
    """Return advice for a search that its time limit has ended, unless the gap is small."""
    if _gap(solution) < _LARGE_GAP:
        return []
    longer = max(DEFAULT_SOLVE_SECONDS, ceil(4 * seconds))
    fewer = ", or a smaller --mu" if solution.mu > 2 else ""
    return [
        f"The time limit of {seconds:g} s cut the search short, so more diverse alternatives may "
        f"exist. Try --time-limit {longer:g}{fewer}."
    ]


def proof(solution: Solution) -> str:
    ignored = (
        ", but with the sheet's numbers ignored" if solution.graph.origin.ignores_numbers else ""
    )
    if solution.proved_optimal:
        return f"proved optimal{ignored}"
    gap = _gap(solution)
    share = f"{gap:.1%}" if gap >= 0.001 else "under 0.1%"
    return f"the best found; the upper bound is {solution.upper_bound:,}, a gap of {share}{ignored}"


def diversity(solution: Solution) -> str:
    name = measure_named(solution.measure).wording.title
    history = ", with the history" if solution.problem.history else ""
    return f"{name} {solution.diversity:,}{history}"


def verdict(solution: Solution) -> str:
    return f"{diversity(solution)}: {proof(solution)}"


def turns_tell_something(solution: Solution) -> bool:
    """Tell whether there are several matchings, in which some people get more turns than others."""
    graph, problem = solution.graph, solution.problem
    is_post = are_posts(graph)
    turns = graph.load(solution.members.ravel()) + problem.turns_before
    is_uneven = np.ptp(turns if is_post is None else turns[~is_post]) > 0
    return bool(is_uneven) and len(solution.members) + len(problem.history) > 1


def turn_groups(solution: Solution) -> list[tuple[str, list[str]]]:
    """Group the names by their turns, most first. Posts are left out if all are always full."""
    graph, before = solution.graph, solution.problem.turns_before
    now = graph.load(solution.members.ravel())
    shown, posts = (
        np.ones(graph.vertices, dtype=bool),
        slice(graph.left_size or graph.vertices, None),
    )
    shown[posts] = (now < len(solution.members) * graph.places)[posts].any()
    groups = defaultdict(list)
    for vertex in np.flatnonzero(shown).tolist():
        groups[int(now[vertex]), int(before[vertex])].append(graph.label(vertex))
    return [
        (counted(count, "turn") + (f", and {earlier:,} before" if earlier else ""), names)
        for (count, earlier), names in sorted(groups.items(), reverse=True)
    ]
