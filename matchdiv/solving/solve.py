"""The public function ``solve``: read the problem, and hand it to a ``Solver``."""

import dataclasses
import os
from collections.abc import Mapping, Sequence
from typing import Any

from ..model.config import SETTINGS, Config
from ..model.measures import DEFAULT_MEASURE
from ..model.settings import DEFAULT_SOLVE_SECONDS, READING_SETTINGS
from ..reading.lists.history import problem_for
from ..reading.load import load_graph
from .solution import Solution
from .solver import Solver

__all__ = ["Solver", "solve"]


def solve(
    instance: object,
    mu: int = 4,
    time_limit: float = DEFAULT_SOLVE_SECONDS,
    *,
    values: str | None = None,
    within: str | float | None = None,
    measure: str = DEFAULT_MEASURE,
    forbid: Any = (),
    pin: Any = (),
    capacities: Any = (),
    history: Any = (),
    roles_of: Any = (),
    format: str | None = None,
    bipartite: bool = False,
    columns: str | Sequence[str | int] | None = None,
    yes: str | Sequence[str] = (),
    no: str | Sequence[str] = (),
    one_graph: bool = False,
    sheet: str | int | None = None,
    roles: str | Sequence[str] | None = None,
    header_rows: int | None = None,
    line_roles: str | Sequence[str] | None = None,
    apart: str | Sequence[str] = (),
    unranked: float | None = None,
    decimal: str | None = None,
    replace: str | Sequence[str] | Mapping[str, str] = (),
    per_post: int | None = None,
    per_person: int | None = None,
    seed: int | str | None = None,
    by: str | None = None,
) -> Solution:
    """Find μ maximum matchings that differ from each other as much as possible.

    The search ends when it has proved its answer optimal, or else at the time limit with the best
    answer so far. On a huge problem it may end sooner, once no method is left to try. Among equally
    diverse answers, it prefers one in which everybody is in about as many pairs.

    Parameters
    ----------
    instance : str, path, Graph, NetworkX graph, SciPy sparse matrix, DataFrame or list of pairs
        A family such as "complete:12x10", a file, or the graph itself. With ``values``, a list
        has triples of two names and a number.
    mu : int, default 4
        The number of alternatives, from 1 to 1,024.
    time_limit : float, default 30
        The seconds that the search may take. Reading the graph does not count, and a first answer
        is completed even if that takes longer.
    values : {"cost", "score"}, optional
        Makes the graph's numbers count: as costs, of which less is better, or as scores.
    within : str or float, optional
        How far an alternative's value may be from the best value: a percentage such as "10%", or
        an amount such as 3. It needs costs or scores, and its default is "5%".
    measure : {"sum", "min"}, default "sum"
        What to maximise: the sum of the distances between all alternatives, or the least of them.
    forbid : path or list of pairs, optional
        The pairs that no alternative may have.
    pin : path or list of pairs, optional
        The pairs that every alternative must have.
    capacities : path or mapping of name to int, optional
        The number of pairs that a name may be in, on a bipartite graph. The default is 1.
    history : path or list, optional
        Earlier matchings, from which the alternatives should differ too. Each item is a path or a
        list of pairs, so the ``population`` of an earlier solution will do.
    roles_of : str, sequence of str or mapping, optional
        The roles of the columns in a list's file, such as ``{"bans.csv": "post,person"}``.
    format, bipartite, columns, yes, no, one_graph, sheet, roles, header_rows, line_roles : optional
        How the instance is to be read, as for ``load_graph``.
    apart, unranked, decimal, replace : optional
        Who is never paired, the value of blank pairs, the decimal mark, and cells to be read as
        other text, as for ``load_graph``.
    per_post, per_person : int, optional
        The capacity of each post, or of each person, for which no list or sheet gives another.
    seed : int or "random", optional
        Break ties by lot, so that people in the same position have the same chances. The same
        seed gives the same proved answer. Without a seed, the order of the rows decides.
    by : {"person", "post"}, optional
        What the table that ``write_solution`` writes has a row for.

    Returns
    -------
    Solution
        The alternatives, their diversity, and an upper bound on the optimum.

    Raises
    ------
    InputError
        If the graph or a list cannot be read, a setting is invalid, settings contradict each
        other, or μ is too large for a graph of this size.

    Warns
    -----
    RuntimeWarning
        If the second process, in which large problems are solved, fails. The search goes on.

    Examples
    --------
    >>> import matchdiv
    >>> solution = matchdiv.solve("complete:4x3", mu=3)
    >>> solution.diversity, solution.proved_optimal
    (18, True)

    Find two assignments that cost at most 1 more than the cheapest:

    >>> costs = [("Ana", "Gate", 1), ("Ana", "Tea", 2), ("Ben", "Gate", 1), ("Ben", "Tea", 3)]
    >>> solution = matchdiv.solve(costs, mu=2, values="cost", within=1)
    >>> sorted(solution.population)
    [[('Ana', 'Gate'), ('Ben', 'Tea')], [('Ana', 'Tea'), ('Ben', 'Gate')]]
    >>> solution.best_value, sorted(solution.values)
    (3, [3, 4])
    """
    settings = {key: value for key, value in locals().items() if key in SETTINGS}
    del settings["instance"], settings["seed"]
    settings |= {} if seed is None else {"seed": seed, "draws": True}
    config = Config("graph").updated(settings)
    if isinstance(instance, str | os.PathLike):
        problem = problem_for(config.updated({"instance": instance}))
    else:
        reading = {key: getattr(config, key) for key in READING_SETTINGS}
        problem = problem_for(config, load_graph(instance, **reading))
    solution = Solver(problem, config.time_limit or DEFAULT_SOLVE_SECONDS).run()
    return dataclasses.replace(solution, by=config.by)
