"""Refusing an edge list that is past the limits, in a fraction of the time that reading takes."""

import re
from collections.abc import Sequence
from itertools import takewhile

import numpy as np

from ...base.errors import InputError
from ...base.limits import MAX_EDGES, MAX_VERTICES, too_many
from ..options import Options

_IDLE_LINE = re.compile(r"\n(?=[ \t,;|]*(?:\n|\Z))")
_TOP_LINES = 8
_BLOCK = 2**22  # characters


def check_counts(text: str, delimiter: str, options: Options, comments: Sequence[str]) -> None:
    rows = text.count("\n") + 1
    if rows > MAX_EDGES:
        rows -= sum(1 for _ in _IDLE_LINE.finditer(f"\n{text}"))
        rows -= _lines_above_data(text, delimiter)
    if rows > MAX_EDGES:
        raise InputError(f"{rows:,} lines are past the limit of {MAX_EDGES:,}")
    if 2 * rows > MAX_VERTICES and not (options.columns or options.roles):
        two_mode = bool(comments and re.match(r"%\s*bip", comments[0])) and not options.one_graph
        _check_plain_names(text, delimiter, options.bipartite or two_mode)


def _lines_above_data(text: str, delimiter: str) -> int:
    """Count the first lines that may be a title or a header."""
    top = [line.strip() for line in text[:_BLOCK].split("\n") if line.strip()][:_TOP_LINES]
    titles = takewhile(lambda line: line.count(delimiter) != top[-1].count(delimiter), top)
    count = sum(1 for _ in titles)
    return count + any(not line[0].isdigit() for line in top[count : count + 1])


def _check_plain_names(text: str, delimiter: str, apart: bool) -> None:
    """Refuse too many vertices. Only names like "v12" count, which gives a lower bound."""
    gap = r"[ \t]" if delimiter == " " else re.escape(delimiter)
    # Among more columns, the first two are sure to be the pair only if there is no header.
    further = rf"|{gap}[-\d]" if text.lstrip()[:1].isdigit() else ""
    plain = re.compile(rf"\n(\w++){gap}(\w++)(?=\n{further})", re.ASCII)
    blocks, due = [], MAX_VERTICES
    for first in range(0, len(text), _BLOCK):
        if pairs := plain.findall(text, first, first + _BLOCK):
            for side, names in enumerate(zip(*pairs, strict=True)):
                blocks.append(np.fromiter(map(hash, names), np.int64) ^ (side if apart else 0))
        if sum(map(len, blocks)) > due:
            seen = np.sort(np.concatenate(blocks))
            blocks = [seen[np.diff(seen, prepend=0) != 0]]
            if len(blocks[0]) > MAX_VERTICES:
                raise too_many("vertices", MAX_VERTICES)
            due = max(MAX_VERTICES, len(blocks[0]) * 5 // 4)
