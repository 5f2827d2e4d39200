"""New runs, begun with a bound that takes no long search."""

from matchdiv.model.config import Config
from matchdiv.model.matrix import column_vertices
from matchdiv.optimum.find import find_optimum
from matchdiv.optimum.known import disjoint_bound, is_small, known_optimum
from matchdiv.playback.timeline import Timeline
from matchdiv.reading.load import graph_for


def _source(config: Config) -> object:
    return config.instance, config.format, config.bipartite


def begin(configs: list[Config], at_hand: list[Timeline]) -> list[Timeline]:
    """New runs. A graph that is open is not read again, since its file may be gone."""
    graphs = {_source(timeline.config): timeline.graph for timeline in at_hand}
    timelines = []
    for config in configs:
        graph, mu = graphs.get(_source(config)) or graph_for(config), config.mu
        config.check_against(graph.vertices, graph.edges)
        column_vertices(graph)
        optimum = known_optimum(graph, mu) or (
            find_optimum(graph, mu)
            if graph.bipartite and is_small(graph, mu)
            else disjoint_bound(graph, mu)
        )
        timelines.append(Timeline.begin(config, graph, optimum))
    return timelines
