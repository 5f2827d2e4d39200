"""Costs and scores in every format, and the lists that go with a graph."""

from pathlib import Path

import networkx
import pytest
from scipy import sparse

from matchdiv import Config, InputError, load_graph
from matchdiv.reading.load import graph_for
from matchdiv.reading.options import Options
from matchdiv.reading.recognise import read_bytes

NAMED = {("Ana", "Gate"): 0, ("Ana", "Tea"): -1.5, ("Ben", "Tea"): 12}
NUMBERED = {("1", "1"): 0, ("1", "2"): -1.5, ("2", "2"): 12}
CHAIN = {("1", "2"): 0, ("2", "3"): -1.5}


def read(text, values="cost", **options):
    return read_bytes(text.encode(), "file", Options(values=values, **options))


def numbers(graph):
    pairs = ((graph.name(u), graph.name(v)) for u, v in graph.edge_list)
    return dict(zip(pairs, map(graph.values.number, graph.values.costs), strict=True))


@pytest.mark.parametrize("kind", ["cost", "score"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("who,post,rank\nAna,Gate,0\nAna,Tea,-1.5\nBen,Tea,12\nBen,Gate,\n", NAMED),
        ("Ana Gate 0\nAna Tea -1.5\nBen Gate inf\nBen Tea 12\nBen Tea 12.0\n", NAMED),
        ("from;to;note;weight\nAna;Gate;new;0\nAna;Tea;;−1,5\nBen;Tea;;12\n", NAMED),
        ("Ana Gate {'weight': 0}\nAna Tea {'a': 2, 'weight': -1.5}\nBen Tea {'weight': 12}", NAMED),
        ("name,Gate,Tea\nAna,0,-1.5\nBen,,12\n", NAMED),
        (",Gate,Tea,Total\nAna,0,-1.5,-1.5\nBen,inf,12,12\n", NAMED),
        (",1,2\n1,0,-1.5\n2,,12\n", NUMBERED),
        ("0 -1.5\ninf 12\n", NUMBERED),
        ("%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 0\n1 2 -1.5\n2 2 12", NUMBERED),
        ("%%MatrixMarket matrix array real general\n2 2\n0\ninf\n-1.5\n1.2e1\n", NUMBERED),
        ("1 2 0\n2 3 -1.5\n", CHAIN),
        ("% sym weighted\n1 2 0 99\n2 3 -1.5 99\n", CHAIN),
        ("p edge 3 2\ne 1 2 0\ne 2 3 -1.5\n", CHAIN),
        (",a,b\na,0,3\nb,3,0\n", {("a", "b"): 3}),
        (",a,b\na,,3\nb,4,\n", {("a", "b"): 3, ("b", "a"): 4}),
        (
            "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 value 0 ]"
            " edge [ source 2 target 3 value -1.5 ] ]",
            CHAIN,
        ),
    ],
)
def test_the_numbers_of_each_format(text, expected, kind):
    assert numbers(read(text, kind)) == expected


def test_the_numbers_of_python_objects():
    triples = [(*pair, value) for pair, value in NAMED.items()]
    assert numbers(load_graph([*triples, ("Ben", "Gate", None)], values="cost")) == NAMED
    source = networkx.Graph([(1, 2, {"weight": 0, "a": 1}), (2, 3, {"weight": -1.5})])
    assert numbers(load_graph(source, values="score")) == CHAIN
    assert numbers(load_graph(sparse.csr_array([[2, 0, 0.5]]), values="cost")) == {
        ("0", "0"): 2,
        ("0", "2"): 0.5,
    }


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("from,to\na,b\n", "no pair has a number"),
        ("from,to,cost\na,b,cheap\n", "line 2, column 'cost': 'cheap' is no number"),
        ("from,to,cost\na,b,1e999\n", "is no number"),
        ("from,to,cost\na,b,1,5\na,c,2,5\n", "more cells than the header"),
        ("from;to;cost\na;b;1,250\na;c;900\n", "decimal comma or count thousands"),
        ("from,to,cost\na,b,1\nb,a,2\n", "a – b has two values, 1 and 2"),
        ("from,to,rank,price\na,b,1,2\n", "'rank' or 'price'"),
        ("name,A,B\np,1,x\nq,2,3\n", "column 'B': 'x' is no number"),
        ("2,1,3,4\n1,3,2,4\n4,2,1,3\n", "--format table gives .* --format csv gives"),
        ("%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n", "pattern matrix"),
    ],
)
def test_doubtful_numbers_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_decimals_are_exact_and_rounding_is_noted():
    graph = load_graph([("a", 1, 0.1), ("b", 2, 0.1 + 0.1), ("c", 3, 0.3 - 1e-17)], values="cost")
    assert (graph.values.number(graph.best_cost), graph.notes) == (0.6, ())
    assert "rounded" in load_graph([("a", 1, 1e20), ("b", 2, 1)], values="cost").notes[0]


@pytest.mark.parametrize(
    ("kind", "best", "within", "threshold"),
    [
        ("cost", 70, "5%", 73),
        ("cost", -70, "10%", -63),
        ("score", 497, "5%", 473),
        ("score", 2.5, "0.3", 2.2),
        ("cost", 100, "29%", 129),
    ],
)
def test_thresholds(kind, best, within, threshold):
    graph = load_graph([("a", "b", best)], values=kind)
    assert graph.values.number(graph.values.budget(graph.best_cost, within)) == threshold


def rota(**lists):
    Path("g.csv").write_text("name,Gate,Tea,Grill\nAna,x,x,\nBen,x,x,x\nCy,x,,\n")
    for name, text in lists.items():
        Path(name).write_text(text)
    return graph_for(Config("g.csv", **{name: name for name in lists}))


def test_bans_pins_and_capacities_shape_the_graph():
    graph = rota(forbid="person,post\nTea,Ben\nCy,Tea\n", pin="Ana;Gate\n")
    assert graph.named_pairs(graph.best_member) == [("Ana", "Gate"), ("Ben", "Grill")]
    assert "no possible pair anyway" in graph.notes[-2]
    assert graph.notes[-1] == "the pins cost 1 pair: 3 fit without them"
    assert rota(capacities="name,places\nGate,3\nBen,3\nCy,0\n", forbid="").matching_size == 4


@pytest.mark.parametrize(
    ("lists", "cause"),
    [
        ({"forbid": "Ana,Gate\nBem,Tea"}, "forbid: line 2: unknown name 'Bem': did you mean 'Ben'"),
        ({"forbid": "Anna,gate\nBen,Tea"}, "line 1: unknown name 'Anna': did you mean 'Ana'"),
        ({"forbid": "Zed,Pub"}, "unknown name 'Zed'"),
        ({"forbid": "Ana\nBen,Tea\nCy,Gate"}, "line 1: expected two names"),
        ({"forbid": "Ana,Gate,Tea"}, "expected two names"),
        ({"pin": "Cy,Tea"}, "Cy – Tea cannot be pinned"),
        ({"pin": "Ana,Tea\nBen,Tea"}, "Tea is pinned to Ana and Ben, but can be in only 1 pair"),
        ({"pin": "Ana,Tea", "forbid": "Tea,Ana"}, "Ana – Tea is both pinned and forbidden"),
        ({"capacities": "Gat,2"}, "did you mean 'Gate'"),
        ({"capacities": "Gate,1.5"}, "whole number"),
        ({"capacities": "Gate,2\nGate,3"}, "two capacities"),
    ],
)
def test_a_wrong_list_is_explained_in_the_users_names(lists, cause):
    with pytest.raises(InputError, match=cause):
        rota(**lists)


def test_a_name_on_both_sides_goes_by_its_place_or_must_say_its_side():
    square = load_graph([(1, 1), (1, 2), (2, 1), (2, 2)], bipartite=True)
    graph = graph_for(Config("graph", forbid=[(1, 2)]), square)
    assert graph.named_pairs(range(3)) == [("1", "1"), ("2", "1"), ("2", "2")]
    assert graph_for(Config("graph", capacities={"1 (left)": 2}), square).capacities[0] == 2
    with pytest.raises(InputError, match="on both sides"):
        graph_for(Config("graph", capacities={1: 2}), square)
