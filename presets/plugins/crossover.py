"""An algorithm: (μ+λ) with λ = μ, in which each offspring is a crossover, mutated by 2p."""

from random import Random
from typing import Any

import matchdiv

Edges = frozenset[tuple[int, int]]


def cross(x: Edges, y: Edges, rng: Random) -> Edges:
    """Take each alternating path and cycle in which two matchings differ from a random parent."""
    child, differing = set(x), set(x ^ y)
    while differing:
        part = {min(differing)}
        ends: set[int] = set()
        while (reached := {vertex for edge in part for vertex in edge}) != ends:
            ends = reached
            part = {(u, v) for u, v in differing if u in ends or v in ends}
        differing -= part
        if rng.random() < 0.5:
            child ^= part
    return frozenset(child)


def step(problem: Any, population: list[Edges], rng: Random) -> list[Edges]:
    mu, pool = len(population), population.copy()
    for _ in range(mu):
        child = cross(rng.choice(population), rng.choice(population), rng)
        if problem.admits(offspring := problem.mutate("2p", child)):
            pool.append(offspring)
    rng.shuffle(pool)  # so that ties are broken by chance
    while len(pool) > mu:  # the member that is missed least leaves
        pool = max((pool[:i] + pool[i + 1 :] for i in range(len(pool))), key=problem.measure)
    return max(pool, population, key=problem.measure)  # removing one by one may lose diversity


matchdiv.register_algorithm("crossover", step)
