"""What is drawn can be read back, without colour."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from rich.cells import cell_len

from matchdiv import load_graph
from matchdiv.base.arrays import edges_of
from matchdiv.model.matrix import Exchange
from matchdiv.pictures.layouts import Room
from matchdiv.pictures.picture import picture_of
from matchdiv.pictures.scene import population_scene
from matchdiv.records.presets import DRAWINGS, VIEWS, shipped_folder
from matchdiv.tui.drawing.floor_plan import Side, floor_plan
from matchdiv.tui.drawing.graph_picture import picture_lines
from matchdiv.tui.drawing.lines import wrapped
from matchdiv.tui.drawing.short_names import short_name
from matchdiv.tui.terminal.glyphs import use_ascii
from matchdiv.tui.terminal.themes import palette

from ..pictures.test_pictures import random_population

SIGNS = {  # vertices, then the lines of own edges and of shared ones
    False: ("●◆○■╻╹╥╨▄▀", "━┃╻", "═║╥"),
    True: ("o*_@^vAV", "-|^", "#A"),
}


def drawn(scene, width, height, ascii=False, most_uses=0):
    use_ascii(ascii)
    try:
        picture = picture_of(scene, Room(width, height))
        lines = picture_lines(picture, width, height, palette("terminal"), most_uses)
    finally:
        use_ascii(False)
    return ["".join(segment.text for segment in line).rstrip() for line in lines]


def read_lattice(lines, ascii=False, folded=False):
    """The own and the shared edges, from the characters alone."""
    spots, *kinds = SIGNS[ascii]
    cells = {(y, x): sign for y, line in enumerate(lines) for x, sign in enumerate(line)}
    named = {(y, x) for (y, x), _ in cells.items() if cells.get((y, x + 1), "").isdigit()}
    rows = {}
    for y, x in sorted(cells.keys() - named):
        if cells[y, x] in spots:
            rows.setdefault(y, []).append((y, x))
    order = [
        p for i, row in enumerate(rows.values()) for p in row[:: -1 if folded and i % 2 else 1]
    ]
    found = [], []
    for vertex, (y, x) in enumerate(order):
        right = min((p for p in order if p[0] == y and p[1] > x), default=None)
        below = min((p for p in order if p[1] == x and p[0] > y), default=None)
        down = cells[y, x] if below == (y + 1, x) else cells.get((y + 1, x))
        for other, sign in ((right, cells.get((y, x + 1))), (below, down)):
            for edges, signs in zip(found, kinds, strict=True):
                if other and sign and sign in signs:
                    edges.append(tuple(sorted((vertex, order.index(other)))))
    return tuple(map(sorted, found))


@pytest.mark.parametrize("ascii", [False, True])
@pytest.mark.parametrize(
    ("instance", "width", "height"),
    [
        ("grid:8x8", 76, 15),
        ("grid:8x8", 20, 9),
        ("grid:5x7", 150, 40),
        ("path:12", 76, 15),
        ("path:100", 76, 15),
        ("path:100", 60, 7),
    ],
)
def test_the_matching_can_be_read_from_the_drawing(instance, width, height, ascii):
    graph, population = random_population(instance, mu=2, seed=3)
    mine, others = (set(edges_of(mate)) for mate in population)
    lines = drawn(population_scene(graph, population, "one"), width, height, ascii)
    own, shared = read_lattice(lines, ascii, folded="path" in instance)
    assert (own, shared) == (sorted(mine - others), sorted(mine & others))
    assert own and shared
    exposed = graph.vertices - 2 * graph.matching_size
    assert "".join(lines).count("_" if ascii else "○") == exposed


def test_a_change_shows_what_left_and_what_came():
    graph, _ = random_population("path:4")
    before, after = np.array([1, 0, 3, 2, -1]), np.array([1, 0, -1, 4, 3])
    scene = population_scene(graph, after[None], "one", Exchange.between(before, after, 0, 0))
    assert drawn(scene, 20, 1) == [" ●━━━●···○╌×╌■━+━■"]


@settings(max_examples=150)
@given(
    st.sampled_from(
        [
            *("complete:12x10", "complete:1x1", "complete:70x3", "complete:9", "cycle:40"),
            *("grid:1x9", "grid:9x1", "grid:30x30", "path:1", "path:300", "random:9x9:0.2"),
            str(shipped_folder() / "rota.csv"),
        ]
    ),
    st.sampled_from(DRAWINGS),
    st.tuples(st.integers(20, 200), st.integers(1, 60)),
    st.sampled_from([1, 3, 40]),
    st.booleans(),
)
def test_any_drawing_keeps_to_its_room(instance, drawing, size, mu, ascii):
    graph, population = random_population(instance, mu)
    exchange = Exchange.between(graph.matching, population[-1], mu - 1, 0)
    scene = population_scene(graph, population, drawing, exchange if exchange.came else None)
    lines = drawn(scene, *size, ascii, mu * (drawing == "overlay"))
    assert 0 < len(lines) <= size[1]
    assert max(map(cell_len, lines)) <= size[0]
    assert "".join(lines).isascii() or not ascii


@given(
    st.integers(35, 250), st.integers(10, 80), st.sampled_from(VIEWS), st.integers(3, 99), st.data()
)
def test_the_panes_fill_the_desk_and_never_overlap(width, height, view, wanted, data):
    editing = data.draw(st.booleans()) and height >= 18
    side = Side(5, 11, 9, (24, 7), editing) if width >= 70 else None
    plan = floor_plan(width, height, view, lambda _, most: min(most, wanted), side)
    covered = np.zeros((height, width))
    for x, y, across, down in plan.values():
        covered[y : y + down, x : x + across] += 1
    assert (covered == 1).all()
    assert sum(box.width * box.height for box in plan.values()) == width * height
    assert {view, "deficit", *["setup"] * bool(side and editing)} <= plan.keys()


@given(st.text("ab 漢", max_size=60), st.integers(2, 20))
def test_wrapping_loses_nothing(text, width):
    lines = ["".join(s.text for s in line) for line in wrapped([("x", None), (text, None)], width)]
    assert "".join(lines) == "x" + text
    assert all(cell_len(line.rstrip()) <= width for line in lines)


@pytest.mark.parametrize("width", [6, 9, 14, 30])
def test_names_that_begin_alike_stay_apart_when_cut(width):
    people = [
        "Christopher Alexander",
        "Christopher Alexandra",
        "李小龙李小龙李小龙甲",
        "李小龙李小龙李小龙乙",
    ]
    graph = load_graph(
        [(p, post) for p in people for post in ("Front gate morning", "Front gate evening")]
    )
    names = [short_name(graph, vertex, width) for vertex in range(graph.vertices)]
    assert len(set(names)) == 6
    assert max(map(cell_len, names)) <= width
    assert ("Front gate morning" in names) == (width == 30)
