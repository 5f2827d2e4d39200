"""GraphML and GML, parsed by NetworkX."""

import re
import warnings
from collections.abc import Callable
from typing import Any

import networkx

from ...base.errors import InputError
from ...base.limits import check_size
from ...base.text import tidy
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from .python_objects import read_networkx

_NAME_KEYS = ("^label$", "^name$")
_LIKELY_NAME_KEY = "label|name|title|species"  # only where the id is a mere number


def read_graphml(text: str, builder: GraphBuilder) -> Graph:
    check_size(text.count("<node"), text.count("<edge"))
    if "<!ENTITY" in text:
        raise InputError("GraphML that defines entities is not read")
    if re.search(r"</graph>\s*</node>", text) and "yfiles.foldertype" not in text:
        raise InputError("GraphML with graphs nested in nodes is not read")
    if re.search(r"</graph>\s*<graph\b", text):
        builder.notes.append("only the first of the file's graphs was read")
    return _read(
        "GraphML", lambda: networkx.parse_graphml(text.strip(), force_multigraph=True), builder
    )


def read_gml(text: str, builder: GraphBuilder) -> Graph:
    check_size(*(len(re.findall(rf"\b{kind}\s*\[", text)) for kind in ("node", "edge")))
    # NetworkX reads only ASCII, and refuses repeated edges outside a multigraph.
    text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    text = text.encode("ascii", "xmlcharrefreplace").decode()
    return _read("GML", lambda: networkx.parse_gml(text, label=None), builder)


def _read(format: str, parse: Callable[[], Any], builder: GraphBuilder) -> Graph:
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = parse()
    except Exception as error:  # the parsers raise whatever a malformed file trips over
        cause = re.sub(r"at \((\d+), \d+\)", r"at line \1", str(error))[:200]
        raise InputError(f"not valid {format}: {cause}") from None
    return read_networkx(parsed, builder, format, _names(parsed))


def _names(parsed: Any) -> list[str]:
    """A vertex's label or name, or else its id."""
    names = []
    for node, attributes in parsed.nodes(data=True):
        texts = {k: tidy(str(v)) for k, v in attributes.items() if isinstance(v, str | int)}
        numbered = re.fullmatch(r"n?\d+", str(node))
        found = (
            value
            for pattern in (*_NAME_KEYS, *[_LIKELY_NAME_KEY] * bool(numbered))
            for key, value in texts.items()
            if value and re.search(pattern, str(key), re.IGNORECASE)
        )
        names.append(next(found, str(node)))
    return names
