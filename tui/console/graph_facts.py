"""The output of ``matchdiv info``: how a graph was read, and its size."""

from matchdiv.base.text import amount
from matchdiv.graphs.shortage import explain_empty_places
from matchdiv.model.config import Config
from matchdiv.model.problem import Problem
from matchdiv.model.settings import DEFAULT_WITHIN
from matchdiv.model.valuation import Valuation
from matchdiv.reading.load import graph_for
from matchdiv.reading.question import flags_for, stating

from .columns import columns_by_role
from .output import nothing_to_lose, say, say_json


def print_facts(config: Config, as_json: bool) -> None:
    with nothing_to_lose():
        graph = graph_for(config)
        right = None if graph.on_right is None else int(graph.on_right.sum())
        facts = {
            "instance": config.instance,
            "format": graph.format,
            "roles": list(graph.origin.roles),
            "summary": graph.summary,
            "vertices": graph.vertices,
            "edges": graph.edges,
            "bipartite": graph.bipartite,
            "matching_size": graph.matching_size,
            "notes": graph.notes,
            "measure": config.measure,
            "shortages": (shortages := explain_empty_places(graph)),
        }
        best, threshold, _ = Valuation.of(Problem.of(graph, config), ())
        worth = []
        if graph.values and best is not None and threshold is not None:
            facts |= {"best_value": best, "threshold": threshold}
            worth = [(f"best {graph.values.kind}", amount(best))]
            worth += [
                ("threshold", f"{amount(threshold)}, within {config.within or DEFAULT_WITHIN}")
            ]
    if as_json:
        say_json(facts)
        return
    sides = f"yes, {graph.vertices - right:,} against {right:,}" if right else "no"
    examples = map(graph.edge_label, range(min(3, graph.edges)))
    roles = []
    if (sheet := graph.origin).roles:
        roles = [("roles", flags_for(stating(sheet.roles, sheet.header_rows)))]
        roles += [("", line) for line in columns_by_role(sheet)]
    say(f"{graph.title}: {graph.summary}")
    for label, value in (
        ("read as", graph.format),
        *roles,
        ("vertices", f"{graph.vertices:,}"),
        ("edges", f"{graph.edges:,}, such as {'; '.join(examples)}"),
        ("bipartite", sides),
        ("matching size", f"{graph.matching_size:,}"),
        *worth,
        *(("shortage", shortage) for shortage in shortages),
        *(("note", note) for note in graph.notes),
    ):
        say(f"  {label:<14} {value}")
