"""GraphML, GEXF, GML and node-link JSON, through NetworkX."""

import io
import json
import re
import warnings
from collections.abc import Callable
from itertools import product
from typing import Any
from xml.etree import ElementTree

import networkx

from ...base.errors import InputError
from ...base.limits import check_size
from ...base.text import tidy
from ...graphs.graph import Graph
from ..builder import GraphBuilder
from .python_objects import read_networkx

_GEXF = "http://www.gexf.net/1.2draft"
_ENDS = {"source": "from", "target": "to"}
_NAME_KEYS = ("^label$", "^name$")
_LIKELY_NAME_KEYS = (*_NAME_KEYS, "label|name|title|species")  # for ids like "n12"


def read_graphml(text: str, builder: GraphBuilder) -> Graph:
    check_size(text.count("<node"), text.count("<edge"))
    _refuse_entities(text)
    # NetworkX refuses a mixture of directed edges and others, and direction is ignored anyway.
    text, mixed = re.subn(r"""(<edge\b[^>]*?)\sdirected=(["'])\w+\2""", r"\1", text)
    if mixed and 'edgedefault="directed"' not in text:
        builder.notes.append("direction ignored")
    # A key is for all elements unless it says otherwise, and NetworkX drops such a key's default.
    text = re.sub(r"""(<key\b[^>]*?)\sfor=["']all["']""", r"\1", text)
    text = re.sub(r"<key\b(?![^>]*\sfor\s*=)", '<key for="edge"', text)
    if re.search(r"</graph>\s*<graph\b", text):
        builder.notes.append("only the first of the file's graphs was read")
    return read_parsed("GraphML", lambda: _parse_graphml(text.strip()), builder)


def _refuse_entities(text: str) -> None:
    if "<!ENTITY" in text:
        raise InputError("XML that defines entities is not read")


def _parse_graphml(text: str) -> Any:
    """Parse GraphML, moving up the contents of graphs within nodes as NetworkX does for yEd."""
    if len(re.findall(r"<graph\b", text)) < 2 or "yfiles.foldertype" in text:
        return networkx.parse_graphml(text, force_multigraph=True)
    root = ElementTree.fromstring(text)
    for top in root.findall("{*}graph"):
        for node in top.findall(".//{*}node"):
            for inner in node.findall("{*}graph"):
                node.remove(inner)
                top.extend([*inner.findall("{*}node"), *inner.findall("{*}edge")])
    return networkx.parse_graphml(ElementTree.tostring(root, "unicode"), force_multigraph=True)


def read_gexf(text: str, builder: GraphBuilder) -> Graph:
    check_size(text.count("<node "), text.count("<edge "))
    _refuse_entities(text)
    # The versions differ in nothing that is read here, and older NetworkX knows only some.
    text = re.sub(r"""xmlns=["'][^"']*gexf[^"']*["']""", f'xmlns="{_GEXF}"', text.strip(), count=1)
    text = re.sub(r"""(<edge\b[^>]*?)\stype=(["'])\w+\2""", r"\1", text)
    # Times are not read, and NetworkX trips over those of no declared type.
    text = re.sub(r"<graph\b(?![^>]*timeformat)", '<graph timeformat="string"', text, count=1)
    return read_parsed("GEXF", lambda: networkx.read_gexf(io.StringIO(text)), builder)


def read_node_link(text: str, builder: GraphBuilder) -> Graph:
    check_size(0, max(text.count('"source"'), text.count('"from"')))
    return read_parsed("node-link JSON", lambda: _node_link_graph(text, builder.notes), builder)


def _node_link_graph(text: str, notes: list[str]) -> Any:
    data = json.loads(text)
    key = next((key for key in ("edges", "links") if isinstance(data, dict) and key in data), None)
    if not key or not isinstance(data.get("nodes"), list):
        raise ValueError(
            "it has no lists 'nodes' and 'edges' or 'links', and no other JSON is read"
        )
    check_size(len(data["nodes"]), len(data[key]))
    for link, (end, other_word) in product(data[key], _ENDS.items()):
        link[end] = link.get(end, link.get(other_word))
        if link[end] is None:
            raise ValueError(f"an edge has no {end!r}")
    ids = _ids_of_ends(data["nodes"], {link[end] for link in data[key] for end in _ENDS}, notes)
    for link, end in product(data[key], _ENDS):
        link[end] = ids.get(link[end], link[end])
    return networkx.node_link_graph(data | {"multigraph": True}, edges=key)


def _ids_of_ends(nodes: list[Any], ends: set[Any], notes: list[str]) -> dict[Any, Any]:
    """Map link ends to node ids by whichever fits most: id, position, id as text, or name."""
    ids = [node.get("id", index) for index, node in enumerate(nodes)]
    by_id, by_place = dict(zip(ids, ids, strict=True)), dict(enumerate(ids))
    texts = dict(zip(map(str, ids), ids, strict=True))
    by_text = {end: texts[str(end)] for end in ends if str(end) in texts}
    by_name = {node["name"]: ids[index] for index, node in enumerate(nodes) if "name" in node}
    best = min(by_id, by_place, by_text, by_name | by_id, key=lambda way: len(ends - way.keys()))
    if best is by_place and len(by_text) == len(ends) and by_text.items() - by_place.items():
        notes.append("the links' numbers count the nodes from 0, as in D3; to mean ids, quote them")
    return best


def read_gml(text: str, builder: GraphBuilder) -> Graph:
    check_size(*(len(re.findall(rf"\b{kind}\s*\[", text)) for kind in ("node", "edge")))
    # NetworkX reads only ASCII, and refuses repeated edges outside a multigraph.
    text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    text = text.encode("ascii", "xmlcharrefreplace").decode()
    return read_parsed("GML", lambda: networkx.parse_gml(text, label=None), builder)


def read_parsed(format: str, parse: Callable[[], Any], builder: GraphBuilder) -> Graph:
    try:
        with warnings.catch_warnings(action="ignore"):
            parsed = parse()
    except InputError:
        raise
    except Exception as error:  # the parsers raise whatever a malformed file trips over
        cause = re.sub(r"at \((\d+), \d+\)", r"at line \1", str(error))[:200]
        raise InputError(f"not valid {format}: {cause}") from None
    return read_networkx(parsed, builder, format, _names(parsed))


def _names(parsed: Any) -> list[str]:
    """Return each vertex's label or name, or else its id."""
    names = []
    for node, attributes in parsed.nodes(data=True):
        texts = {k: tidy(str(v)) for k, v in attributes.items() if isinstance(v, str | int)}
        found = (
            value
            for pattern in (_LIKELY_NAME_KEYS if re.fullmatch(r"n?\d+", str(node)) else _NAME_KEYS)
            for key, value in texts.items()
            if value and re.search(pattern, str(key), re.IGNORECASE)
        )
        names.append(next(found, str(node)))
    return names


READERS = {"graphml": read_graphml, "gexf": read_gexf, "gml": read_gml, "json": read_node_link}
