"""The settings of a setup: their choices, their groups, their labels and their parsers."""

from collections.abc import Callable
from typing import Any

from ..base import limits
from ..base.files import typed_path
from ..base.parsing import positive_number, slack, whole_number
from . import parsers
from .roles import as_line_roles, as_roles

ENGINES = ("fast", "literal")
STARTS = ("paper", "random", "hard", "worst")
VALUES = ("cost", "score")
ROWS = ("person", "post")  # what a table of alternatives may have a row for
DECIMAL_MARKS = ("point", "comma")
TIES = ("random", "keep")
FIRST_FORMATS = (
    "edges",
    "csv",
    "csv-header",
    "csv-no-header",
    "table",
    "mtx",
    "dimacs",
    "graphml",
    "gml",
)
FORMATS = (*FIRST_FORMATS, "people", "choices", "adjacency", "pajek", "gexf", "dot", "json")
STANDARD_INPUT = "-"
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_SOLVE_SECONDS = 30.0
DEFAULT_WITHIN = "5%"
# The settings that a plug-in may supply, each with the setting that holds its version.
DIGESTS = {"algorithm": "plugin_digest", "measure": "measure_digest"}
_SHEET_SETTINGS = (
    "columns",
    "yes",
    "no",
    "one_graph",
    "sheet",
    "roles",
    "header_rows",
    "line_roles",
    "apart",
    "unranked",
    "decimal",
    "replace",
)
READING_SETTINGS = ("format", "bipartite", "values", *_SHEET_SETTINGS)
LIST_SETTINGS = ("forbid", "pin", "capacities")
SIDE_SETTINGS = ("per_person", "per_post")
GRAPH_SETTINGS = ("instance", *READING_SETTINGS, *LIST_SETTINGS, *SIDE_SETTINGS, "roles_of")
PROBLEM_SETTINGS = (*GRAPH_SETTINGS, "mu", "within", "measure", "history", "by")
# The settings that a fork may change, since the population stays valid under any of them.
FORKABLE = ("algorithm", "ties", "rate", "seed", "engine", "plugin_digest")


def addition_label(key: str, value: Any) -> str:
    """Return a short label for a setting, such as "within 5%", "forbid bans.csv" or "pin 2"."""
    if key in DIGESTS.values():
        return f"version {value[:6]}"
    if key in (*_SHEET_SETTINGS, *SIDE_SETTINGS, "roles_of", "draws"):
        name = key.replace("_", " ")
        return name if value is True else f"{name} {'/'.join(parsers.as_words(value))}"
    sources = parsers.sources_in(value) if key in LIST_SETTINGS and value else [value]
    parts = (typed_path(own).name if isinstance(own, str) else str(len(own)) for own in sources)
    return f"{key} {' + '.join(parts)}"


PARSERS: dict[str, Callable[[Any], object]] = {
    "instance": parsers.as_instance,
    "mu": lambda value: whole_number("μ", value, 1, limits.MAX_MU),
    "seed": parsers.as_seed,
    "engine": parsers.choice("engine", ENGINES),
    "start": parsers.choice_or_file("start", STARTS),
    "ties": parsers.choice("tie rule", TIES),
    "rate": lambda value: positive_number("the rate", value, limits.MAX_RATE),
    "max_iterations": parsers.optional(
        lambda value: whole_number("max-iterations", value, 0, limits.MAX_ITERATIONS)
    ),
    "time_limit": parsers.optional(lambda value: positive_number("the time limit", value)),
    "format": parsers.optional(parsers.choice("format", FORMATS)),
    "bipartite": parsers.as_flag,
    "values": parsers.optional(parsers.choice("kind of values", VALUES)),
    "within": parsers.optional(slack),
    "forbid": parsers.as_lists,
    "pin": parsers.as_lists,
    "capacities": parsers.as_capacities,
    "per_person": parsers.optional(
        lambda value: whole_number("--per-person", value, 1, limits.MAX_EDGES)
    ),
    "per_post": parsers.optional(
        lambda value: whole_number("--per-post", value, 1, limits.MAX_EDGES)
    ),
    "unranked": parsers.optional(parsers.as_unranked),
    "decimal": parsers.optional(parsers.choice("decimal mark", DECIMAL_MARKS)),
    "replace": parsers.as_replacements,
    "apart": parsers.as_words,
    "by": parsers.optional(parsers.choice("--by", ROWS)),
    "draws": parsers.as_flag,
    "roles_of": parsers.as_roles_of,
    "history": parsers.as_history,
    "columns": parsers.optional(parsers.as_columns),
    "yes": parsers.as_words,
    "no": parsers.as_words,
    "one_graph": parsers.as_flag,
    "sheet": parsers.optional(str),
    "roles": parsers.optional(as_roles),
    "header_rows": parsers.optional(
        lambda value: whole_number("the number of header rows", value, 0, limits.MAX_HEADER_ROWS)
    ),
    "line_roles": parsers.optional(as_line_roles),
    **dict.fromkeys(DIGESTS.values(), parsers.optional(parsers.as_digest)),
}
