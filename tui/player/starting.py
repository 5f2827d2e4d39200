"""Starting new runs. Where the optimum is slow to find, a run starts with a quick bound."""

from matchdiv.model.config import Config
from matchdiv.model.matrix import column_vertices
from matchdiv.model.problem import Problem
from matchdiv.optimum.bounds.known import Optimum, disjoint_bound, known_optimum
from matchdiv.optimum.common.sizes import is_small
from matchdiv.playback.timeline import Timeline
from matchdiv.reading.load import graph_for
from matchdiv.solving.find import find_optimum


def _source(config: Config) -> object:
    return tuple(config.source.values())


def has_capacities(config: Config) -> bool:
    return graph_for(config).capacities is not None


def begin(configs: list[Config], at_hand: list[Timeline]) -> list[Timeline]:
    """Start a run of each setup. Graphs ``at_hand`` are reused, since their files may be gone."""
    graphs = {_source(timeline.config): timeline.graph for timeline in at_hand}
    timelines = []
    for config in configs:
        graph = graphs.get(_source(config)) or graph_for(config)
        config.check_runnable(graph.capacities is not None)
        config.check_values(graph.values is not None)
        config.check_against(graph.vertices, graph.edges)
        column_vertices(graph)
        problem = Problem.of(graph, config)
        quick = problem.has_own_measure or (
            problem.is_plain and graph.bipartite and is_small(problem)
        )
        optimum = find_optimum(problem) if quick else known_optimum(problem)
        optimum = optimum or Optimum(disjoint_bound(problem), exact=False)
        timelines.append(Timeline.begin(config, graph, optimum))
    return timelines
