"""The DIMACS formats for colouring, matching and assignment problems."""

from itertools import chain
from math import nan

import numpy as np

from ...base.errors import InputError
from ...base.limits import check_size
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from .numbered import count_mismatch, position, whole_numbers, word_lines


def read_dimacs(text: str, builder: GraphBuilder) -> Graph:
    lines = word_lines(text, "c")
    line, words = next(chain(lines, [(1, [""])]))
    if words[0].lower() != "p":
        raise InputError(f"line {line}: expected 'p edge VERTICES EDGES'")
    size, declared = whole_numbers(line, words[2:], 2, "the numbers of vertices and edges")
    check_size(2 * size if builder.bipartite else size, declared)
    found, ignored, is_assignment = 0, set(), words[1].lower() == "asn"
    first_side = []
    for line, cells in lines:
        kind, *words = ["e", *cells] if cells[0].isdecimal() else cells  # PACE leaves out the e
        if kind.lower() in ("e", "a"):
            value = builder.value_in("".join(words[2:3]), line) if builder.values else nan
            builder.add(*position(line, words, size, size), value)
            if (found := found + 1) > 2 * declared:
                raise InputError(f"line {line}: the header declares only {declared:,} entries")
            if kind.lower() == "a" and not is_assignment:
                ignored.add("direction")
            if len(words) > 2 and not builder.values:
                ignored.add("weights")
        elif kind.lower() == "n" and is_assignment:
            first_side.append(position(line, words[:1] * 2, size, size)[0])
        elif kind.lower() in ("s", "l", "f", "m"):
            ignored.add("solution lines")
        elif kind.lower() in ("n", "v", "d", "x"):
            ignored.add("vertex lines")
        else:
            raise InputError(f"line {line}: expected 'e U V', not a line of kind {kind[:20]!r}")
    if declared not in (found, 2 * found, found / 2):  # some files count or list both directions
        raise count_mismatch(declared, found)
    if declared != found:
        builder.notes.append(f"the header declares {declared:,} edges and the file lists {found:,}")
    builder.notes += [f"{what} ignored" for what in sorted(ignored - {"weights"})]
    if "weights" in ignored:
        builder.ignore_numbers("weights ignored")
    if first_side:
        on_right = ~np.isin(np.arange(size), first_side)
        return builder.by_sides("DIMACS", on_right, [str(vertex + 1) for vertex in range(size)])
    if builder.bipartite:
        return builder.two_sided("DIMACS", size, size)
    return builder.one_sided("DIMACS", size)
