"""Layouts, scenes and their export."""

import re
import shutil
import subprocess
from collections import Counter
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import networkx
import numpy as np
import pytest

from matchdiv import Config, load_graph
from matchdiv.base.arrays import edges_of, first_shared, mate_from_edges, shared_edges
from matchdiv.model.matrix import Exchange
from matchdiv.model.starts import start_population
from matchdiv.pictures.computed import in_the_plane
from matchdiv.pictures.figure import COLOURS
from matchdiv.pictures.layouts import Room
from matchdiv.pictures.picture import picture_of
from matchdiv.pictures.scene import Role, population_scene
from matchdiv.records.drawings import export_drawing

NAMES = ["<b>&", r"\input{x}", "50%_#", "\x1b[31m"]


def random_population(instance, mu=3, seed=1):
    graph = load_graph(instance)
    return graph, start_population(graph, Config(mu=mu, start="random", seed=seed))


def hostile():
    Path("g.csv").write_text("from,to\n" + "".join(f"{n},{p}\n" for n in NAMES for p in "AB"))
    return population_scene(*random_population("g.csv"), "members")


@pytest.mark.parametrize("seed", range(10))
def test_shared_edges_are_counted_and_found(seed):
    _, population = random_population("complete:5x3", 2 + seed % 3, seed)
    uses = Counter(edge for mate in population for edge in edges_of(mate))
    shared = sorted(edge for edge, count in uses.items() if count > 1)
    assert shared_edges(population) == len(shared)
    cell = first_shared(population)
    assert (cell and (cell[1], population[cell])) == (shared[0] if shared else None)


def test_an_exchange_is_walked_along_its_path():
    before, after = mate_from_edges(7, [(5, 1), (4, 2)]), mate_from_edges(7, [(6, 1), (5, 4)])
    exchange = Exchange.between(before, after, 0, 0)
    assert (exchange.left, exchange.came) == ([(1, 5), (2, 4)], [(1, 6), (4, 5)])
    assert exchange.vertices in ([6, 1, 5, 4, 2], [2, 4, 5, 1, 6])


def test_an_overlay_counts_the_members_on_each_edge():
    graph, population = random_population("grid:3x4", 6)
    (tile,) = picture_of(population_scene(graph, population, "overlay"), Room(70, 20)).tiles
    uses = Counter(edge for mate in population for edge in edges_of(mate))
    assert {edge: stroke.uses for edge, stroke in tile.strokes.items()} == uses
    assert all((s.role == Role.SHARED) == (s.uses > 1) for s in tile.strokes.values())


@pytest.mark.parametrize(
    "instance",
    ["complete:300x299", "grid:60x60", "path:5000", "cycle:501", "complete:200", "g.txt"],
)
def test_of_a_large_graph_the_cursors_neighbourhood_is_drawn(instance):
    networkx.write_edgelist(networkx.random_regular_graph(3, 400, 1), "g.txt", data=False)
    graph, population = random_population(instance)
    vertex = next(
        v for v in range(graph.vertices * 2 // 3, graph.vertices) if population[1, v] >= 0
    )
    scene = population_scene(graph, population, "one", cursor=(1, vertex))
    layout = picture_of(scene, Room(76, 15)).layout
    assert not layout.whole
    assert {vertex, population[1, vertex]} <= set(layout.vertices)
    assert len(np.unique(layout.points, axis=0)) == len(layout.vertices) < 200


def test_a_polyhedron_is_drawn_without_crossings():
    edges = tuple(networkx.dodecahedral_graph().edges)
    points = in_the_plane(20, edges) @ [1, 1j]

    def apart(line, ends):
        a, b = points[list(line)]
        return np.prod(np.imag((points[list(ends)] - a) / (b - a))) < -1e-9

    assert not any(apart(e, f) and apart(f, e) for e, f in combinations(edges, 2))


def test_a_computed_layout_is_the_same_every_time_and_keeps_neighbours_near():
    edges = tuple(networkx.karate_club_graph().edges)
    points = in_the_plane(34, edges)
    assert np.array_equal(points, in_the_plane.__wrapped__(34, edges))
    lengths = np.linalg.norm(points[:, None] - points, axis=2)
    assert np.mean([lengths[edge] for edge in edges]) < 0.6 * lengths.mean()


def test_the_svg_holds_the_matching():
    graph, population = random_population("grid:3x3", mu=1)
    export_drawing(Path("m.svg"), population_scene(graph, population, "one"))
    marks = list(ElementTree.parse("m.svg").getroot())
    dots = [f"{m.get('cx')} {m.get('cy')}" for m in marks if m.tag.endswith("circle")][:9]
    own = [m for m in marks if m.get("stroke") == f"#{COLOURS['own']}" and m.get("d")]
    ends = {tuple(mark.get("d")[1:].split("L")) for mark in own}
    found = [tuple(map(dots.index, pair)) for pair in ends if pair[0] in dots]
    assert sorted(found) == edges_of(population[0])


def test_names_stay_text():
    export_drawing(Path("m.svg"), hostile())
    texts = {mark.text for mark in ElementTree.parse("m.svg").getroot()}
    assert {*NAMES[:3], r"\x1b[31m", "x3"} <= texts
    export_drawing(Path("m.tikz"), hostile())
    body = Path("m.tikz").read_text().partition("\n")[2]
    commands = "begin end scriptsize definecolor draw path node textless textgreater textbackslash"
    assert set(re.findall(r"\\([a-z]+)", body)) == set(commands.split())
    assert r"50\%\_\#" in body


@pytest.mark.long
@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_tikz_compiles():
    export_drawing(Path("m.tikz"), hostile())
    page = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{m.tikz}\end{document}"
    Path("page.tex").write_text(page)
    subprocess.run(["pdflatex", "-halt-on-error", "page.tex"], check=True, stdin=subprocess.DEVNULL)
    assert Path("page.pdf").stat().st_size
