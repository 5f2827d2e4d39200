"""The facts about the open runs that a lesson can test and quote."""

from matchdiv.base.arrays import least_distance, shared_edges

from .situation import swaps_of
from .snapshot import Frame


def facts_of(frame: Frame, with_swaps: bool) -> dict[str, float | str]:
    now, *rivals = frame.snapshots
    config, graph = now.config, now.graph
    edits = [fork["change"] for fork in now.forks if fork["kind"] == "edit"]
    facts: dict[str, float | str] = {
        "algorithm": config.algorithm,
        "ties": config.ties,
        "measure": config.measure,
        "mu": config.mu,
        "runs": len(frame.snapshots),
        "vertices": graph.vertices,
        "edges": graph.edges,
        "matched": graph.matching_size,
        "optimum": now.optimum.value,
        "iteration": now.iteration,
        "change": now.change,
        "diversity": now.diversity,
        "deficit": now.deficit,
        "distinct": len(set(now.first_copies)),
        "shared": shared_edges(now.population),
        "closest": least_distance(now.population),
        "forks": len(now.forks),
        "by_hand": "yes" if now.change in edits else "no",
        "finished": "yes" if all(snapshot.at_end for snapshot in frame.snapshots) else "no",
    }
    if with_swaps and (swaps := swaps_of(now)) and swaps.complete:
        facts |= {"improving": swaps.improving_count, "neutral": swaps.neutral_count}
    for rival in rivals:
        facts |= {"rival_iteration": rival.iteration, "rival_deficit": rival.deficit}
        facts |= {"ratio": rival.iteration / now.iteration} if now.iteration else {}
    return facts
