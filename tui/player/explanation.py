"""One iteration, told line by line: the pseudocode, and for each line a sentence and a scene."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple, cast

import numpy as np

from matchdiv.base.arrays import mate_from_edges
from matchdiv.base.text import counted, listed
from matchdiv.base.types import Edge, EdgeSet
from matchdiv.model.algorithms.mutation import partners
from matchdiv.model.config import Config
from matchdiv.model.definitions import crowded_vertices
from matchdiv.model.matrix import pair_name
from matchdiv.model.measures import wording_of
from matchdiv.model.problem import Problem
from matchdiv.pictures.scene import Scene, offspring_scene, pool_scene, with_collisions
from matchdiv.playback.walkthrough import Account, Walkthrough

from ..wording import number, signed

_NAMED = 4
_SHOWN_BITS = 24


def pseudocode(config: Config) -> dict[str, str]:
    """Return the lines of the algorithm's pseudocode, keyed by the names that lessons use."""
    rate = f"{config.rate:g}"
    mutations = {
        "ea": {"mutation": f"s′ = s, each bit flipped at {rate}/m"},
        "2p": {
            "mutation": f"S = each vertex, at chance {rate}/n",
            "unmatch": "s′ = s without its edges at S",
            "rematch": "give each of S a free partner",
        },
    }
    wording = wording_of(config.measure)
    return {
        "parent": "s = a random member of P",
        **mutations.get(config.algorithm, {"mutation": f"s′ = s, mutated by {config.algorithm}"}),
        "score": "f(s′) = size, or −collisions",
        "criterion": "go on only if s′ is maximum",
        "contribution": f"add s′ to P; find each {wording.standing}",
        "removal": wording.removal,
    }


class Stage(NamedTuple):
    line: str
    sentence: str
    scene: Scene


class _Teller:
    def __init__(self, walkthrough: Walkthrough, account: Account) -> None:
        self.graph, self.config = walkthrough.graph, walkthrough.config
        self.fate, self.offspring, self.members = account
        self.parent = self.members[self.fate.parent]
        self.parent_name = f"x{self.fate.parent + 1}"
        self._mate = mate_from_edges(self.graph.vertices, self.parent)

    def _scene(self, edges: EdgeSet, chosen: Iterable[int] = (), caption: str = "") -> Scene:
        caption = caption or f"s′, from {self.parent_name}"
        return offspring_scene(self.graph, self._mate, edges, caption, list(chosen))

    def _vertices(self, vertices: Iterable[int]) -> str:
        return listed([self.graph.name(vertex) for vertex in vertices], _NAMED)

    def _edges(self, edges: Iterable[Edge], one: str, several: str) -> str:
        names = [pair_name(self.graph, ends) for ends in sorted(edges)]
        return f"{listed(names, _NAMED)} {several if names[1:] else one}" if names else ""

    def _difference(self) -> str:
        gone = self._edges(self.parent - self.offspring, "goes", "go")
        come = self._edges(self.offspring - self.parent, "comes", "come")
        return "; ".join(filter(None, (gone, come))) or f"s′ is a clone of {self.parent_name}"

    def stages(self) -> Iterator[Stage]:
        sentence = f"{self.parent_name} is picked from {counted(len(self.members), 'member')}."
        yield Stage("parent", sentence, self._scene(self.parent, (), f"s = {self.parent_name}"))
        if self.config.algorithm == "2p":
            yield from self._two_phases(cast(list[int], self.fate.chosen))
        else:
            yield self._mutation()
        yield from self._judgement()
        if self.fate.removed is not None:
            yield from self._survival(self.fate.removed)

    def _mutation(self) -> Stage:
        flips = len(self.parent ^ self.offspring)
        verb = "flips" if flips < 2 else "flip"
        count = f"Of {counted(self.graph.edges, 'bit')}, {flips or 'none'} {verb}"
        sentence = f"{count}: {self._difference()}."
        if flips and self.graph.edges <= _SHOWN_BITS:
            edges, pair = self.graph.edge_list, (self.parent, self.offspring)
            sentence += " {} → {}".format(*("".join("01"[e in x] for e in edges) for x in pair))
        return Stage("mutation", sentence, self._scene(self.offspring))

    def _two_phases(self, chosen: list[int]) -> Iterator[Stage]:
        drawn = f"S holds {self._vertices(chosen)}" if chosen else "S is empty"
        sentence = f"Of the {self.graph.vertices:,} vertices, {drawn}."
        yield Stage("mutation", sentence, self._scene(self.parent, chosen))
        kept = frozenset(ends for ends in self.parent if not set(ends) & set(chosen))
        gone = self._edges(self.parent - kept, "goes.", "go.")
        yield Stage("unmatch", gone or "There is no edge to take out.", self._scene(kept, chosen))
        taken, final, told = set(partners(kept)), partners(self.offspring), []
        for vertex in chosen:
            if vertex not in taken:
                name, free = self.graph.name(vertex), set(self.graph.neighbours(vertex)) - taken
                if free:
                    taken |= {vertex, final[vertex]}
                    choice = f"one of {len(free):,} free" if len(free) > 1 else "the only free one"
                    told.append(f"{name} takes {self.graph.name(final[vertex])}, {choice}")
                else:
                    told.append(f"{name} finds no free neighbour")
        sentence = "; ".join(told[:_NAMED])
        if len(told) > _NAMED:
            sentence += "; and so on"
        sentence = f"{sentence or 'There is nobody to rematch'}."
        yield Stage("rematch", sentence, self._scene(self.offspring, chosen))

    def _judgement(self) -> Iterator[Stage]:
        fate, size = self.fate, self.graph.matching_size
        scene = with_collisions(self._scene(self.offspring), self.offspring)
        if fate.collisions:
            where = self._vertices(crowded_vertices(self.offspring))
            count = counted(fate.collisions, "collision")
            yield Stage(
                "score",
                f"Edges meet at {where}: {count}, so f(s′) = {signed(fate.fitness)}.",
                scene,
            )
        else:
            yield Stage("score", f"No edges meet, so f(s′) is its size, {fate.fitness:,}.", scene)
        if fate.removed is not None:
            verdict = f"No matching has more than {counted(size, 'edge')}, so s′ may compete."
        elif fate.fitness == size:
            verdict = "s′ is maximum, but misses the threshold. It is thrown away."
        else:
            verdict = (
                f"A maximum matching has f = {size:,}. s′ is thrown away, and P stays as it is."
            )
        yield Stage("criterion", verdict, scene)

    def _survival(self, removed: int) -> Iterator[Stage]:
        graph, mu = self.graph, len(self.members)
        measure = Problem.of(graph, self.config).measure
        pool = np.array(
            [mate_from_edges(graph.vertices, x) for x in (*self.members, self.offspring)]
        )
        names = [*(f"x{row + 1}" for row in range(mu)), "s′"]
        values = measure.losses(pool)
        label = measure.wording.standing_label
        captions = [
            f"{name}  {label} {number(value, 3)}" for name, value in zip(names, values, strict=True)
        ]
        rows = sorted({mu, *np.argsort(values, kind="stable")[: 2 * _NAMED].tolist()})
        told = ", ".join(f"{names[row]} {number(values[row], 3)}" for row in rows)
        if len(rows) <= mu:
            told += ", …"
        sentence = f"{measure.wording.standing_meaning}: {told}."
        if 0 in values and not self.config.has_own_measure:
            sentence += " A twin has 0."
        yield Stage(
            "contribution", sentence, pool_scene(graph, pool, self.fate.parent, captions, None)
        )

        least = [names[row] for row in measure.candidates_to_leave((*self.members, self.offspring))]
        why = f"{names[removed]} has the least, and leaves."
        if least[1:]:
            is_kept = self.config.ties == "keep" and removed == mu
            how = "by the rule keep" if is_kept else "by chance"
            why = f"{listed(least, _NAMED)} tie, and {names[removed]} leaves {how}."
        before, after = (measure.of_mates(np.delete(pool, row, 0)) for row in (mu, removed))
        old, new = number(before), number(after)
        effect = f"stays {old}" if old == new else f"goes from {old} to {new}"
        captions = [*captions[:removed], f"{names[removed]} leaves", *captions[removed + 1 :]]
        scene = pool_scene(graph, pool, self.fate.parent, captions, removed)
        yield Stage("removal", f"{why} {measure.wording.symbol} {effect}.", scene)


def stages_of(walkthrough: Walkthrough, account: Account) -> list[Stage]:
    return list(_Teller(walkthrough, account).stages())


def outcome_of(account: Account) -> str:
    """Return the word by which lessons know what became of the offspring."""
    fate = account.fate
    if fate.removed is None:
        return "collides" if fate.collisions else "fails"
    return "clone" if fate.is_clone else "stays" if fate.changed else "leaves"
