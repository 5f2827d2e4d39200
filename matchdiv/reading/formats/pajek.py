"""Pajek's .net format. NetworkX needs its vertex lines, and ignores its edge lists and sides."""

import re
from collections.abc import Iterator
from math import nan

import numpy as np

from ...base.errors import InputError
from ...base.limits import check_size
from ...base.text import numbered_lines, tidy
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from ..sheets.cells import is_number, is_value, value_of
from .numbered import Lines, position, whole_numbers
from .python_objects import told_apart

_EDGE_SECTIONS = ("*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")


def _lines(text: str) -> Lines:
    for number, line in numbered_lines(text):
        if line.strip() and not line.lstrip().startswith("%"):
            yield number, [a or b for a, b in re.findall(r'"([^"]*)"|(\S+)', line)]


def read_pajek(text: str, builder: GraphBuilder) -> Graph:
    names: list[str] = []
    section, left, row = "", 0, 0
    for line, words in _lines(text):
        if words[0].startswith("*"):
            section, row = words[0].lower(), 0
            if section == "*vertices" and names:
                builder.notes.append(f"only the first network was read, up to line {line}")
                break
            if section == "*vertices":
                size, *mode = whole_numbers(line, words[1:], 2 if words[2:] else 1, "a size")
                check_size(size, 0)
                names, left = [str(vertex + 1) for vertex in range(size)], sum(mode)
            if section.startswith("*arcs"):
                builder.notes.append("direction ignored")
        elif section == "*vertices":
            vertex = position(line, words[:1] * 2, len(names), len(names))[0]
            names[vertex] = tidy("".join(words[1:2])) or names[vertex]
        elif section in _EDGE_SECTIONS:
            for u, v, weight in _edges(section, words, row := row + 1, left):
                value = builder.value_in(weight, line) if builder.values else nan
                builder.add(*position(line, [u, v], len(names), len(names)), value)
        elif section not in ("*partition", "*vector"):
            raise InputError(f"line {line}: expected *Vertices, *Edges or *Arcs above it")
    names = told_apart(names, range(1, len(names) + 1))
    if 0 < left < len(names):
        return builder.by_sides("Pajek", np.arange(len(names)) >= left, names)
    return builder.one_sided("Pajek", len(names), names)


def _edges(section: str, words: list[str], row: int, left: int) -> Iterator[tuple[str, str, str]]:
    """Yield the ends and the weight of a line's edges. Pajek's default weight is 1."""
    if section == "*matrix":
        cells = enumerate(words, left + 1)
        yield from ((str(row), str(i), c) for i, c in cells if not is_number(c) or value_of(c))
    elif section.endswith("list"):
        yield from ((words[0], other, "1") for other in words[1:])
    else:
        is_styled = len(words) > 3 and words[2].isalpha() and not is_value(words[2])  # "1 2 c Blue"
        yield words[0], "".join(words[1:2]), words[2] if words[2:] and not is_styled else "1"
