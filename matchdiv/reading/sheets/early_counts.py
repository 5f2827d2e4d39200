"""Refusing an edge list that is past the limits, in a fraction of the time that reading takes."""

import re

import numpy as np

from ...base.errors import InputError
from ...base.limits import MAX_EDGES, MAX_VERTICES, too_many
from .delimited import SPACES, Sheet

_IDLE_LINE = re.compile(r"\n(?=[ \t,;|]*(?:[\n#%]|\Z))")
_BLOCK = 2**22  # characters


def check_counts(sheet: Sheet, has_header: bool, columns: tuple[int, int], apart: bool) -> None:
    text, start = sheet.text, sheet.below_sample() - 1
    rows = len(sheet.sample) - has_header + text.count("\n", start)
    if rows > MAX_EDGES:
        rows -= sum(1 for _ in _IDLE_LINE.finditer(text, start))
    if rows > MAX_EDGES:
        raise InputError(f"{rows:,} lines are past the limit of {MAX_EDGES:,}")
    if 2 * rows > MAX_VERTICES and sorted(columns) == [0, 1]:
        _check_plain_names(text, start, sheet.delimiter, apart)


def _check_plain_names(text: str, start: int, delimiter: str, apart: bool) -> None:
    """Count only names that are read as they stand, by their hashes: never too many."""
    gap = r"[ \t]" if delimiter == SPACES else re.escape(delimiter)
    plain = re.compile(rf"\n(\w++){gap}(\w++)(?=\n|{gap}[-\d])", re.ASCII)
    blocks, due = [], MAX_VERTICES
    for first in range(start, len(text), _BLOCK):
        if pairs := plain.findall(text, first, first + _BLOCK):
            for side, names in enumerate(zip(*pairs, strict=True)):
                blocks.append(np.fromiter(map(hash, names), np.int64) ^ (side * apart))
        if sum(map(len, blocks)) > due:
            seen = np.sort(np.concatenate(blocks))
            blocks = [seen[np.diff(seen, prepend=0) != 0]]
            if len(blocks[0]) > MAX_VERTICES:
                raise too_many("vertices", MAX_VERTICES)
            due = max(MAX_VERTICES, len(blocks[0]) * 5 // 4)
