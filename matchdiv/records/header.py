"""The header of replays and saved labs: all of a timeline except its arrays, as plain data."""

from math import isfinite
from typing import Any, NamedTuple, get_args

import numpy as np

from ..base.arrays import FREE
from ..base.errors import InputError
from ..base.limits import MAX_ITERATIONS, MAX_VERTICES, largest_price
from ..base.parsing import whole_number
from ..base.types import Ints
from ..engines.changes import KIND, Changes, Kind
from ..graphs.families import RandomBipartite, Weighted, parse_family
from ..graphs.graph import Graph
from ..graphs.values import Values
from ..model.config import Config
from ..model.measures import measure_named
from ..model.settings import VALUES
from ..optimum.bounds.known import NO_OPTIMUM, Optimum
from ..playback.history import History
from ..playback.timeline import Edit, Leg, Timeline
from ..running.driver import Progress, Status


class Header(NamedTuple):
    graph: Graph
    legs: list[Leg]
    head: Progress
    folded: int
    curve: list[tuple[int, float]]
    edits: list[Edit]

    def history(self, start: Ints, changes: Changes) -> History:
        config = self.legs[0].config
        # A user's measure is not called, since its plug-in need not be loaded.
        first = (
            self.curve[0][1]
            if config.has_own_measure
            else measure_named(config.measure).of_mates(start)
        )
        return History.restored(start, first, changes, self.folded, self.curve)


def needs_edges(graph: Graph) -> bool:
    """Tell whether the graph's edges must be stored, because its name does not fix them."""
    return graph.family is None or isinstance(graph.family, RandomBipartite | Weighted)


def version_of(timeline: Timeline) -> int:
    """Return the first format version that holds the timeline, so older releases can read it."""
    versions = [leg.config.format_version for leg in timeline.legs]
    if (timeline.history.changes().heads[:, KIND] == Kind.STEP).any():  # its plug-in may be absent
        return 3
    return max(2 if timeline.graph.values else 1, *versions)


def describe(timeline: Timeline) -> dict[str, Any]:
    graph, head = timeline.graph, timeline.head
    may_hide_edits = timeline.history.folded and timeline.edits
    return {
        "graph": {
            "family": graph.family.spec if graph.family else None,
            "title": graph.title,
            "vertices": graph.vertices,
            "left_size": graph.left_size,
            "names": None if graph.names is None else list(graph.names),
            **({"values": _values_as_data(graph.values)} if graph.values else {}),
        },
        "legs": [
            {"change": change, "iteration": iteration, "config": config.settings()}
            for change, iteration, config in timeline.legs
        ],
        "iterations": head.iteration,
        "diversity": head.diversity,
        "optimum": head.optimum.stated,
        "optimum_is_exact": head.optimum.exact,
        "status": head.status or "stopped",
        "seconds": head.seconds,
        "folded": timeline.history.folded,
        "curve": timeline.history.curve,
        **({"edits": [edit._asdict() for edit in timeline.edits]} if may_hide_edits else {}),
    }


def _values_as_data(values: Values) -> dict[str, Any]:
    return {"kind": values.kind, "decimals": values.decimals, "costs": values.costs.tolist()}


def _values(data: dict[str, Any], vertices: int, edges: int) -> Values:
    costs = np.array(data["costs"], dtype=np.int64)
    fits = costs.shape == (edges,) and np.abs(costs).max() <= largest_price(vertices)
    if not fits or data["kind"] not in VALUES:
        raise InputError("the values do not fit the graph")
    return Values(data["kind"], costs, whole_number("decimals", data["decimals"], -400, 400))


def count(value: object, name: str, high: int = MAX_ITERATIONS) -> int:
    return whole_number(name, value, 0, high)


def _finite(value: Any, name: str) -> float:
    if not isfinite(value):
        raise InputError(f"its {name} is no finite number")
    return float(value)


def interpret(data: dict[str, Any], ends: Ints | None) -> Header:
    legs = [
        Leg(count(leg["change"], "change"), count(leg["iteration"], "iteration"), _config(leg))
        for leg in data["legs"]
    ]
    if data["status"] not in get_args(Status) or legs[0][:2] != (0, 0):
        raise InputError("its status or first leg is wrong")
    number = _finite if legs[0].config.has_own_measure else count
    optimum = NO_OPTIMUM
    if data["optimum"] is not None or number is count:
        optimum = Optimum(number(data["optimum"], "optimum"), bool(data["optimum_is_exact"]))
    head = Progress(
        count(data["iterations"], "iterations"),
        number(data["diversity"], "diversity"),
        optimum,
        data["status"],
        float(data["seconds"]),
    )
    curve = [(count(t, "iteration"), number(d, "diversity")) for t, d in data["curve"]]
    if not curve:
        raise InputError("its curve is empty")
    edits = [Edit(*(count(own[key], key) for key in Edit._fields)) for own in data.get("edits", ())]
    folded = count(data["folded"], "folded")
    return Header(_graph(data["graph"], ends), legs, head, folded, curve, edits)


def _config(leg: dict[str, Any]) -> Config:
    return Config().updated(leg["config"])


def _graph(data: dict[str, Any], ends: Ints | None) -> Graph:
    family = parse_family(data["family"]) if data["family"] else None
    if ends is None:
        if not family:
            raise InputError("it lacks the graph's edges")
        return Graph.generate(family)
    n, names, left = (
        count(data["vertices"], "vertices", MAX_VERTICES),
        data["names"],
        data["left_size"],
    )
    low, high = ends.reshape(-1, 2).T
    sides = left is None or ((low < count(left, "left_size", n)) & (high >= left)).all()
    if not (((low >= 0) & (low < high) & (high < n)).all() and sides):
        raise InputError("an edge lies outside the graph")
    if names is not None and len(names) != n:
        raise InputError("the names do not fit the graph")
    if names:
        names = list(map(str, names))
    values = _values(data["values"], n, len(low)) if "values" in data else None
    title = str(data["title"])
    return Graph(
        n, low, high, title=title, names=names, left_size=left, family=family, values=values
    )


def check_table(header: Header, start: Ints) -> None:
    n = header.graph.vertices
    fits = all(start.shape == (leg.config.mu, n) for leg in header.legs)
    if not fits or not np.all((start >= FREE) & (start < n)):
        raise InputError("the first population does not fit the graph and μ")
