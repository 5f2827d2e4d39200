"""Loading a ``Graph`` from a family's name, a file or a Python object."""

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from pathlib import Path

from ..base.errors import InputError, reason
from ..base.files import typed_path
from ..graphs.graph import Graph
from ..graphs.unranked import NO_VALUES
from ..model.config import Config
from ..model.roles import LineRole
from ..model.settings import LIST_SETTINGS, READING_SETTINGS, SIDE_SETTINGS, STANDARD_INPUT
from .formats.python_objects import read_object
from .options import Options
from .question import Choice, Question, SeveralTables


def load_graph(
    source: object,
    format: str | None = None,
    bipartite: bool = False,
    values: str | None = None,
    *,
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
) -> Graph:
    """Make a ``Graph`` from a family's name, a file or a Python object.

    Parameters
    ----------
    source : str, path, Graph, NetworkX graph, SciPy sparse matrix, DataFrame or iterable of pairs
        A string is a family such as ``"path:6"`` (``Config`` lists them), a file's path, or
        ``"-"`` for standard input. A symmetric sparse matrix is one graph, and any other is rows
        against columns. With ``values``, each pair has its number as a third item. A ``Graph`` is
        returned as it is, and a pandas DataFrame is read like a sheet.
    format : str, optional
        The file's format, which by default is recognised from the content: ``"edges"``, ``"csv"``,
        ``"csv-header"``, ``"csv-no-header"``, ``"table"``, ``"people"``, ``"choices"``,
        ``"adjacency"``, ``"mtx"``, ``"dimacs"``, ``"graphml"``, ``"gml"``, ``"pajek"``, ``"gexf"``,
        ``"dot"`` or ``"json"``.
    bipartite : bool, default False
        If true, the two columns of a list of pairs are separate sides. Otherwise a name that is in
        both is one vertex.
    values : {"cost", "score"}, optional
        Read the numbers on the edges as costs, where less is better, or as scores.
    columns : str or sequence, optional
        A sheet's two columns of names, by heading or by number from 1, such as ``"Person,Duty"``.
        A third column holds the answer, yes or no, or with ``values`` the value.
    yes, no : str or sequence of str, optional
        The words in a sheet that mean that a pair is possible, and that it is not.
    one_graph : bool, default False
        If true, a table's rows and columns are the same vertices.
    sheet : str or int, optional
        The sheet of a workbook, by name or number.
    roles : str or sequence of str, optional
        What each column of a sheet is, from the left, such as ``"person,skip,table"``. The last
        role repeats. docs/graphs.md lists the roles. They overrule ``format`` and ``columns``.
    header_rows : int, optional
        How many rows of a sheet are its header, titles aside. By default that is guessed.
    line_roles : str or sequence of str, optional
        Lines of a sheet that are ``data``, ``capacity`` or ``skip``, such as ``"7=capacity"``.
    apart : str or sequence of str, optional
        Columns of a sheet, such as ``"Team"``. People who share a value there are never paired.
    unranked : float, optional
        The cost or score at which the pairs that were left blank are possible. Refused pairs stay
        impossible.
    decimal : {"point", "comma"}, optional
        The decimal mark of the values, for a file in which 1,250 or 1.250 could mean two things.
    replace : str, sequence of str or mapping, optional
        Text to be read in place of a whole cell of a sheet, or of an item that a cell lists:
        ``"gate please=Gate"`` or ``{"gate please": "Gate"}``.

    Returns
    -------
    Graph
        The graph. Its ``summary`` and ``notes`` say how the source was understood.

    Raises
    ------
    InputError
        If the source cannot be read, has no edges, or is past a size limit. If a file could be
        read in several ways, the message names the options to choose from.

    Examples
    --------
    >>> from matchdiv import load_graph
    >>> load_graph("complete:4x3")
    <Graph K(4,3): 7 vertices, 12 edges>
    >>> ranks = [("Ana", "Gate", 1), ("Ana", "Tea", 2), ("Ben", "Tea", 1)]
    >>> load_graph(ranks, values="cost").summary
    '2 vertices (Ana, Ben), 2 vertices (Gate, Tea), 3 possible pairs with costs'
    """
    if isinstance(source, Graph):
        return source
    named = isinstance(source, str | os.PathLike)
    settings = {key: value for key, value in locals().items() if key in READING_SETTINGS}
    config = Config(mu=1).updated(settings | {"instance": source if named else "graph"})
    if hasattr(source, "itertuples"):
        from .data_frames import read_data_frame

        return read_data_frame(source, Options.of(config))
    return graph_for(config) if named else read_object(source, Options.of(config))


def graph_for(config: Config, given: Graph | None = None) -> Graph:
    """Return the graph with its pins, bans and capacities. ``given`` replaces the instance."""
    graph = given or _instance(config)
    kind = graph.values and graph.values.kind
    if config.values and config.values != kind:
        raise InputError(f"load the graph with values={config.values!r} first", "values")
    config.check_values(kind is not None)
    if config.unranked not in (None, graph.origin.unranked) and not (graph.family and graph.values):
        cause = (
            f"load the graph with unranked={config.unranked} first" if graph.values else NO_VALUES
        )
        raise InputError(cause, "unranked")
    if config.apart and config.family:
        raise InputError("--apart names a sheet's column, and this graph is generated", "apart")
    if not any(getattr(config, key) for key in (*LIST_SETTINGS, *SIDE_SETTINGS)):
        return graph
    # Only the lists' own settings decide whether the cached graph will do.
    keys = (*LIST_SETTINGS, *SIDE_SETTINGS, "history", "roles_of", "replace")
    lists = Config(**{key: getattr(config, key) for key in keys})
    return _restricted(graph.unrestricted, lists, tuple(map(_version, lists.files)))


def _instance(config: Config) -> Graph:
    try:
        if family := config.family:
            return _generate(family, config.values or "cost")
        if config.instance == STANDARD_INPUT:
            return _read(None, None, Options.of(config))
        path = typed_path(config.instance).absolute()
        return _read(path, _version(path), Options.of(config))
    except OSError as error:
        raise InputError(f"cannot read {config.instance}: {reason(error)}", "instance") from None
    except Question as asked:
        choices = [*_with_own_capacities(asked, config), *asked.choices]
        raise Question.of(f"{config.instance}: {asked.cause}", choices, asked.sheet) from None
    except InputError as error:
        raise InputError(f"{config.instance}: {error}", "instance") from None


def _with_own_capacities(asked: Question, config: Config) -> Iterator[Choice]:
    """For a file with several tables, yield answers that also give that file to --capacities."""
    if not isinstance(asked.__cause__, SeveralTables) or config.capacities:
        return
    for choice in asked.choices:
        settings = choice.settings | {"capacities": config.instance}
        if not choice.settings.get("line_roles", "").endswith(LineRole.DATA):
            with suppress(InputError):
                graph = graph_for(config.updated(settings))
                yield Choice(settings, graph.summary, graph.example, graph.origin)


def _version(path: Path) -> object:
    """Return a cache key that changes whenever the file is edited or replaced."""
    try:
        status = path.stat()
    except OSError:  # reading it will say why
        return None
    return status.st_ino, status.st_mtime_ns, status.st_size


_generate = lru_cache(maxsize=2)(Graph.generate)


@lru_cache(maxsize=2)
def _read(path: Path | None, version: object, options: Options) -> Graph:
    from .recognise import contents, read_bytes, standard_input

    if path is None:
        return read_bytes(standard_input(), "standard input", options)
    return read_bytes(contents(path), path.name, options)


@lru_cache(maxsize=2)
def _restricted(graph: Graph, lists: Config, versions: object) -> Graph:
    from .lists.restrictions import with_lists

    return with_lists(graph, lists)
