"""The options that commands share, each declared once.

Values arrive as text, and the configuration checks them.
"""

from matchdiv.base.parsing import whole_number
from matchdiv.model.algorithms import ALGORITHMS
from matchdiv.model.config import Config
from matchdiv.model.measures import MEASURES
from matchdiv.model.roles import LineRole, Role
from matchdiv.model.settings import (
    DECIMAL_MARKS,
    DEFAULT_WITHIN,
    ENGINES,
    FORMATS,
    ROWS,
    STARTS,
    TIES,
    VALUES,
)

from .declaring import TERMINAL, argument, flag, repeatable, switch, text_option

PLAIN = Config()
INSTANCES = (
    "complete:LxR, complete:N, path:M, cycle:N, grid:AxB, random:LxR:P[:SEED], "
    "weighted:LxR[:SEED], a file, - for standard input, or a preset."
)
INSTANCE = argument("instance", INSTANCES)

READING = {
    **text_option("format", "FORMAT", f"The file's format: {', '.join(FORMATS)}."),
    **switch("bipartite", "A file's two columns are separate sides."),
    **switch("one-graph", "A table's rows and columns are the same vertices."),
    **text_option("roles", "ROLE,…", f"Of the columns; the last repeats: {', '.join(Role)}."),
    **text_option("header-rows", "N", "How many rows are the header, titles aside."),
    **text_option("line-roles", "N=ROLE,…", f"Lines that are {', '.join(LineRole)}: 9-12=skip."),
    **text_option("columns", "A,B[,VALUE]", "The columns of the pair, by name or number."),
    **repeatable("yes", "WORD", "A word that makes a pair possible."),
    **repeatable("no", "WORD", "A word that rules a pair out."),
    **repeatable("replace", "OLD=NEW", "Read a cell, or an item that it lists, as other text."),
    **repeatable("apart", "COLUMN", "People who share a value in it are never paired."),
    **text_option("unranked", "VALUE", "Allow the pairs that were left blank, at this value."),
    **text_option("decimal", "|".join(DECIMAL_MARKS), "The decimal mark, if 1,250 is ambiguous."),
    **text_option("sheet", "NAME", "The workbook's sheet, by name or number."),
}
QUALITY = {
    **text_option("values", "|".join(VALUES), "The file's numbers count, as costs or as scores."),
    **text_option(
        "within", "5%|3", f"Each member is that close to the best value. Default: {DEFAULT_WITHIN}."
    ),
    **text_option(
        "measure",
        "|".join(MEASURES),
        "Add all distances up, keep the closest two apart, or a plug-in's.",
    ),
    **repeatable("forbid", "FILE", "Pairs that no member has."),
    **repeatable("pin", "FILE", "Pairs that all members have."),
    **repeatable("roles-of", "FILE=ROLE,…", "The roles of a list's columns."),
}
MU = text_option("mu", "N", f"The number of members. Default: {PLAIN.mu}.")
CAPACITIES = {
    **repeatable("capacities", "FILE", "Names, and how many pairs each may be in."),
    **text_option("per-post", "N", "The places of each post that has no others. Default: 1."),
    **text_option("per-person", "N", "Likewise, the pairs that a person may be in."),
}
BY = text_option("by", "|".join(ROWS), "What the table has a row for.")
HISTORY = repeatable("history", "FILE", "An earlier table to differ from.")
CHAIN = {
    **text_option("algorithm", "|".join(ALGORITHMS), f"Default: {PLAIN.algorithm}."),
    **text_option("seed", "S", f"Default: {PLAIN.seed}."),
    **text_option(
        "start", "|".join((*STARTS, "FILE")), f"The first population. Default: {PLAIN.start}."
    ),
    **text_option("ties", "|".join(TIES), f"Default: {PLAIN.ties}."),
    **text_option("rate", "C", "Flip with chance C/m, or unmatch with C/n. Default: 1."),
}
EVOLUTION = {
    **CHAIN,
    **text_option("engine", "|".join(ENGINES), f"Default: {PLAIN.engine}."),
    **text_option("max-iterations", "N", "Such as 1e9. Default: none."),
    **text_option(
        "time-limit", "SECONDS", f"For each run. Default: {PLAIN.time_limit:g}; none in the lab."
    ),
}
COLOURS = {
    **TERMINAL,
    **text_option("theme", "dark|light|terminal", "Default: by the terminal's colours."),
}
LOOK = {
    **switch("paused", "Wait for the space bar."),
    **text_option("view", "matrix|graph|map", "How the population is shown. Default: matrix."),
    **COLOURS,
}

JSON = flag("json", "Print only JSON, one object a line.")
POPULATION = flag("population", "Add the final matchings.")


def job_count(text: str) -> int:
    return whole_number("--jobs", text, 1, 256)
