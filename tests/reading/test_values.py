"""Costs and scores in every format."""

import networkx
import pytest
from scipy import sparse

from matchdiv import InputError, load_graph
from matchdiv.reading.options import Options
from matchdiv.reading.question import Question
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
        ("name,Gate,Tea\nAna,0,-1.5%\nBen,,12 %\n", NAMED),
        ("name,Gate,Tea\nAna,0 km,-1.5km\nBen,,12 KM\n", NAMED),
        ("who,post,time\nAna,Gate,0 h\nAna,Tea,-1.5 h\nBen,Tea,12 h\n", NAMED),
        ("who,race,rank\nAna,100 m,1\nAna,200 m,2\n", {("Ana", "100 m"): 1, ("Ana", "200 m"): 2}),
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
        ("from,to,cost\na,b,2 h\na,c,45 min\n", "'2 h' in line 2 and '45 min' in line 3 differ"),
        ("from,to,cost\na,b,50%\na,c,0.7\n", "differ in their unit"),
        ("from,to,cost\na,b,7a\n", "'7a' is no number"),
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


@pytest.mark.parametrize(
    ("cells", "point", "comma"),
    [
        (("$1,250", "$900"), [1250, 900], [1.25, 900]),
        (("1.249 €", "899 €"), [1.249, 899], [1249, 899]),
        (("2.100", "1.250,5"), [2.1, 1250.5], [2100, 1250.5]),
        (("1.250", "2,5"), [1.25, 2.5], [1250, 2.5]),
    ],
)
def test_a_mark_that_may_count_thousands_is_asked_about(cells, point, comma):
    text = "who;post;cost\na;b;{}\na;c;{}\n".format(*cells)
    with pytest.raises(Question) as asked:
        read(text)
    offered = [read(text, **choice.settings) for choice in asked.value.choices]
    assert [list(numbers(graph).values()) for graph in offered] == [point, comma]
    assert [choice.sample for choice in asked.value.choices] == [
        f"a – b at {own[0]:,}" for own in (point, comma)
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a;b;1.250\na;c;3.000\n", [1.25, 3]),
        ("a;b;1.250\na;c;0.5\na;d;3\n", [1.25, 0.5, 3]),
        (
            "who;A;B;C\np;1 250,5;900;2 100\nq;1 300;750;1 800\n",
            [1250.5, 900, 2100, 1300, 750, 1800],
        ),
        ("source,target,weight\na,b,1.125\na,c,3\n", [1.125, 3]),
        ("1\t2\t1.125\n1\t3\t3\n", [1.125, 3]),
        ("a b 1.250\na c 3\n", [1.25, 3]),
        ("a;b;1,250\na;c;2,5\n", [1.25, 2.5]),
        ("from;to;cost\na;b;1,250,000\na;c;2 500\n", [1_250_000, 2500]),
    ],
)
def test_a_mark_that_the_other_numbers_explain_is_not(text, expected):
    assert list(numbers(read(text)).values()) == expected


def test_decimals_are_exact_and_rounding_is_noted():
    graph = load_graph([("a", 1, 0.1), ("b", 2, 0.1 + 0.1), ("c", 3, 0.3 - 1e-17)], values="cost")
    assert (graph.values.number(graph.best_cost), graph.notes) == (0.6, ())
    assert "rounded" in load_graph([("a", 1, 1e3), ("b", 2, 1 / 3)], values="cost").notes[0]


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
