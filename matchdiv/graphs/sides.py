"""Telling a graph's two sides apart in a table, where both sides have the same names."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from ..base.types import Bools
from .origin import GIVERS, RECEIVERS

if TYPE_CHECKING:
    from .graph import Graph

SIDES = ("left", "right")
SIDED_HEADING = re.compile(r"(.*) \((left|right)\)")  # such as "Receiver (right)"


def are_posts(graph: Graph) -> Bools | None:
    """Mark the vertices on the posts' side, or return None if the graph has no two sides."""
    if graph.left_size is None or graph.on_right is None:
        return None
    is_post: Bools = graph.on_right != graph.origin.posts_come_first
    return is_post


def is_roster(graph: Graph) -> bool:
    """Tell whether the graph was one list of people, who each give to another."""
    origin = graph.origin
    return origin.nouns == (GIVERS, RECEIVERS) and not {"post", "one-post"} & {*origin.roles}


def side_headings(graph: Graph) -> tuple[str, str]:
    """Return the headings of the left and the right side in the graph's sheet, or blanks."""
    origin = graph.origin
    header = origin.first_rows[origin.header_rows - 1] if origin.header_rows else []
    headed = list(zip(origin.roles, header, strict=False))
    left = next((cell for role, cell in headed if role == "person"), "")
    right = next((cell for role, cell in headed if role in ("post", "one-post")), "")
    return (GIVERS[0], RECEIVERS[0]) if is_roster(graph) else (left, right)


def sided_heading(graph: Graph, side: int) -> str:
    return f"{side_headings(graph)[side] or 'name'} ({SIDES[side]})"


def side_headed(graph: Graph, heading: str) -> int | None:
    """Return the side that a heading names: 0 for left, 1 for right, or None for neither.

    The sheet's own headings beat "(left)" and "(right)", since its columns may have been swapped.
    """
    marked = SIDED_HEADING.fullmatch(heading)
    for word in marked.groups() if marked else [heading]:
        for known in (side_headings(graph), SIDES):
            stems = [own.casefold().removesuffix("s") for own in known]
            stem = word.casefold().removesuffix("s")
            if stem and stems.count(stem) == 1 and not (marked and stem == "name"):
                return stems.index(stem)
    return None
