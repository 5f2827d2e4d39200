"""The definitions by brute force, with none of the library's code, for tiny graphs."""

from collections import Counter, defaultdict
from functools import cache
from itertools import combinations

import networkx
import numpy as np
from hypothesis import strategies as st

from matchdiv import load_graph


def graph_of(edges):
    return load_graph(networkx.Graph(edges))


def small_graphs(vertices=7, edges=11):
    pairs = st.sampled_from(list(combinations(range(vertices), 2)))
    return st.lists(pairs, min_size=1, max_size=edges, unique=True).map(graph_of)


def maximum_matchings(graph):
    found = [frozenset()]
    for edge in graph.edge_list:
        found += [m | {edge} for m in found if all(set(edge).isdisjoint(other) for other in m)]
    size = max(map(len, found))
    return [m for m in found if len(m) == size]


def diversity(members):
    return sum(len(x ^ y) for x, y in combinations(set(members), 2))


def best_diversity(graph, mu):
    matchings = maximum_matchings(graph)
    return max(map(diversity, combinations(matchings, min(mu, len(matchings)))))


def members_of(population):
    return [frozenset((u, int(v)) for u, v in enumerate(mate) if v > u) for mate in population]


def least_contributing(pool):
    values = [diversity(pool) - diversity(pool[:i] + pool[i + 1 :]) for i in range(len(pool))]
    return [i for i, value in enumerate(values) if value == min(values)]


def bit_flip_law(graph, parent, rate):
    p, m = rate / graph.edges, graph.edges
    return {
        y: p ** len(y ^ parent) * (1 - p) ** (m - len(y ^ parent)) for y in maximum_matchings(graph)
    }


def two_phase_law(graph, parent, rate):
    n, p, law = graph.vertices, rate / graph.vertices, defaultdict(float)

    def rematch(matching, waiting, chance):
        if not waiting:
            law[matching] += chance
        covered = {v for edge in matching for v in edge}
        for v in waiting:
            free = [] if v in covered else [w for w in graph.neighbours(v) if w not in covered]
            for grown in [matching | {(min(v, w), max(v, w))} for w in free] or [matching]:
                rematch(grown, waiting - {v}, chance / len(waiting) / max(1, len(free)))

    for size in range(n + 1):
        for chosen in map(frozenset, combinations(range(n), size)):
            kept = frozenset(edge for edge in parent if chosen.isdisjoint(edge))
            rematch(kept, chosen, p**size * (1 - p) ** (n - size))
    return {y: chance for y, chance in law.items() if len(y) == len(parent)}


def exact_runtime(graph, config):
    """(mean, sd) from the full Markov chain, starting from the paper's start."""
    matchings, optimum = maximum_matchings(graph), best_diversity(graph, config.mu)
    law_of = {"ea": bit_flip_law, "2p": two_phase_law}[config.algorithm]
    law = cache(lambda parent: law_of(graph, parent, config.rate))
    states = [tuple(members_of([graph.matching])) * config.mu]
    index, steps = {states[0]: 0}, Counter()
    for state in states:
        for parent in state:
            for offspring, chance in law(parent).items():
                pool = (*state, offspring)
                least = least_contributing(pool)
                least = [config.mu] if config.ties == "keep" and config.mu in least else least
                for removed in least:
                    after = tuple(sorted(pool[:removed] + pool[removed + 1 :], key=matchings.index))
                    share = chance / config.mu / len(least)
                    steps[index[state], index[state]] += share
                    if diversity(after) < optimum:
                        if after not in index:
                            index[after] = len(states)
                            states.append(after)
                        steps[index[state], index[after]] -= share
    leaving = np.zeros((len(states), len(states)))
    for place, value in steps.items():
        leaving[place] = value
    mean = np.linalg.solve(leaving, np.ones(len(states)))
    square = np.linalg.solve(leaving, 2 * mean - 1)
    return mean[0], (square[0] - mean[0] ** 2) ** 0.5
