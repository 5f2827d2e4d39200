import gzip
from random import Random

import networkx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from matchdiv import InputError, load_graph
from matchdiv.model.roles import LineRole, Role
from matchdiv.model.settings import FORMATS
from matchdiv.reading.options import Options
from matchdiv.reading.recognise import read_bytes

from ..support import GRAPHS, needs_public_data, public_rows, two_mode

JOBS = "worker,job\nZoë,Café\nZoë,Bar\nJo Díaz,Bar\nMia,Café\n"
JOB_EDGES = {("Zoë", "Café"), ("Zoë", "Bar"), ("Jo Díaz", "Bar"), ("Mia", "Café")}
TABLE = "who,Café,Bar\nZoë,x,x\nJo Díaz,,x\nMia,x,\n"
MTX = "%%MatrixMarket matrix coordinate real general\n% note\n2 3 3\n1 1 0\n1 3 .5\n2 2 -1\n"
DIMACS = "c note\np edge 4 2\ne 1 2\ne 2 3\n"
GML = 'graph [\n node [ id 1 label "Zoë" ] node [ id 2 ]\n edge [ source 1 target 2 ]\n]'
GRAPHML = (
    '<?xml version="1.0"?><graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    '<key id="d" for="node" attr.name="name" attr.type="string"/><graph edgedefault="directed">'
    '<node id="a"><data key="d">Zoë</data></node><node id="b"/><edge source="a" target="b"/>'
    "</graph></graphml>"
)


def read(data, **options):
    return read_bytes(data.encode() if isinstance(data, str) else data, "file", Options(**options))


def edges(graph):
    return {(graph.name(u), graph.name(v)) for u, v in graph.edge_list}


SAVED = {
    "clean": lambda text: text,
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 without a mark": lambda text: text.encode("utf-16-be"),
    "code page": lambda text: text.encode("cp1252"),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "semicolons": lambda text: text.replace(",", ";"),
    "tabs": lambda text: text.replace(",", "\t"),
    "sep line": lambda text: "sep=;\n" + text.replace(",", ";"),
    "quotes": lambda text: '"' + text.strip().replace(",", '","').replace("\n", '"\n"') + '"',
    "padding": lambda text: text.replace(",", " ,\xa0").replace("\n", "  \n"),
    "blank rows": lambda text: "\n" + text.replace("\n", "\n\n,,\n"),
    "title": lambda text: "Rota for May\n\n" + text,
    "title as Excel saves it": lambda text: "Rota for May,,\n,,\n" + text,
    "title with a comma": lambda text: "Rota, May\n\n" + text,
    "empty first column": lambda text: "," + text.replace("\n", "\n,"),
    "decomposed accents": lambda text: text.replace("ë", "e\u0308", 1),
}


@pytest.mark.parametrize("saved", SAVED)
@pytest.mark.parametrize("text", [JOBS, TABLE], ids=["list", "table"])
def test_files_as_people_save_them(text, saved):
    graph = read(SAVED[saved](text))
    assert (edges(graph), graph.vertices) == (JOB_EDGES, 5)


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("1 2\n2 1\n2 2\n2 3 0.5\n", {("1", "2"), ("2", "3")}, "1 loop dropped"),
        ("% bip unweighted\n1 1\n1 2\n", {("1", "1"), ("1", "2")}, "separate sides"),
        ("a b {'weight': 1, 'x': 2}\nb c {}\n", {("a", "b"), ("b", "c")}, "--bipartite"),
        ("1 2 0,5\n3 4 1,5\n", {("1", "2"), ("3", "4")}, "ignored"),
        ("Ann,Tea\nBob,Bar\n", {("Ann", "Tea"), ("Bob", "Bar")}, "--header-rows 1"),
        ("Nurse,Tea\nNurse,Bar\n", {("Nurse", "Tea"), ("Nurse", "Bar")}, ""),
        ("id,Target,Source\n7,a,b\n", {("b", "a")}, "header"),
        (",who,what\n0,a,b\n1,c,d\n", {("a", "b"), ("c", "d")}, "header"),
        ("worker,job,weight\nAnn,1,3\nBob,2,0\n", {("Ann", "1"), ("Bob", "2")}, "weights"),
        ("from,to\n#1 fan,film\n# note\n", {("#1 fan", "film")}, "line 3 skipped"),
        ("from,to\nAnn,a\nann.,b\n", {("Ann", "a"), ("ann.", "b")}, "case or punctuation"),
        ("x,A,B,Total\np,2,0,2\nq,0,5,5\nTotal,2,5,7\n", {("p", "A"), ("q", "B")}, "counts"),
        ("Who,Days,\nname,A,B\np,2,0\nq,0,5\n", {("p", "A"), ("q", "B")}, "title"),
        (",a,b\na,0,1\nb,1,0\n", {("a", "b")}, "--bipartite"),
        ("0 1 0\n1 0 0\n", {("1", "2"), ("2", "1")}, "no labels"),
        (
            "from,to\nИван,Кухня\nМария,Охрана\n".encode("cp1251"),
            {("Иван", "Кухня"), ("Мария", "Охрана")},
            "cp1251",
        ),
        (",worker_id,task_id\n0,1,101\n1,1,102\n", {("1", "101"), ("1", "102")}, "2 and 3"),
        ("u,v,w\n1,2,5\n2,3,7\n", {("1", "2"), ("2", "3")}, "weights"),
        ('"from" "to"\n"1" 10 20\n"2" 20 30\n', {("10", "20"), ("20", "30")}, "2 and 3"),
        ("id,worker,task\n1,Ann,Tea\n2,Bob,Bar\n", {("Ann", "Tea"), ("Bob", "Bar")}, "2 and 3"),
        ("Ann,Cook\nDoctor,Nurse\n", {("Ann", "Cook"), ("Doctor", "Nurse")}, "taken as data"),
        (
            "plant,elk,2020-01-18\ncod,gnu,2020-01-15\n",
            {("plant", "elk"), ("cod", "gnu")},
            "taken as data",
        ),
        ("from,to\n1,2.0\n2,3.0\n", {("1", "2"), ("2", "3")}, ""),
        ("# Nodes: 9 Edges: 30\n1 2\n", {("1", "2")}, "cut short"),
        ("who,A,B\np,✓,×\nq,×,✓\n", {("p", "A"), ("q", "B")}, "× is taken for no"),
        (
            "Name;A;B\np;ja;nein\nq;nein;ja\n",
            {("p", "A"), ("q", "B")},
            "2 people (p, q), 2 posts (A, B)",
        ),
        ("site,2019,2020\np,3,0\nq,0,12\n", {("p", "2019"), ("q", "2020")}, "counts"),
        ("id,name,A,B\n1,p,x,\n2,q,,x\n", {("p", "A"), ("q", "B")}, "not used: id"),
        ("worker,task,can\np,A,yes\np,B,no\n", {("p", "A")}, "1 line dropped for saying no"),
        ("Rota, May\nAnn,Tea\nBob,Bar\n", {("Ann", "Tea"), ("Bob", "Bar")}, "title"),
        ("x,A,B,Notes\np,2,0,new\nq,0,5,ok\n", {("p", "A"), ("q", "B")}, "not used: Notes"),
        (MTX, {("1", "1"), ("1", "3"), ("2", "2")}, "zeros are edges"),
        ("%%MatrixMarket matrix array real symmetric\n2 2\n0\n3\n0\n", {("1", "2")}, "one graph"),
        (DIMACS, {("1", "2"), ("2", "3")}, "1 isolated vertex"),
        (GML, {("Zoë", "2")}, ""),
        (GRAPHML, {("Zoë", "b")}, "direction ignored"),
    ],
)
def test_formats_and_their_notes(text, expected, note):
    graph = read(text)
    assert edges(graph) == expected
    assert note in " ".join((*graph.notes, graph.summary))


def test_options_give_the_other_reading():
    assert (read("1 2\n2 3\n").vertices, read("1 2\n2 3\n", bipartite=True).vertices) == (3, 4)
    assert read(JOBS, format="csv-no-header").edges == 5
    padded = "Ann, Tea\nBob,Bar\nCy,Bar\n"
    assert [read(padded, format=f).edges for f in ("csv-header", "csv-no-header")] == [2, 3]
    assert read("Ann,Tea\nBob,Bar\n", format="csv-header").edges == 1
    assert edges(read("n,A,B\np,1,2\nq,2,1\n", format="csv")) == {("p", "1"), ("q", "2")}
    square = "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n2 1\n"
    assert (read(square).edges, read(square, format="edges").edges) == (2, 1)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("worker,job\n", "no edges"),
        ("a,b\nc,d\ne\n", "line 3: an edge needs two names"),
        ("a,b\nc,d\nSmith, Jo,Bar\n", "line 3: 3 cells"),
        ('a,b\n"c,d\ne,f\n', "line 2: a quote is not closed"),
        ("Jo Smith Front runs\nAl Ray Back room\n", "line 1: 'Front' is no weight"),
        (TABLE + "Al,x,dunno\n", "line 5, column 'Bar': 'dunno'"),
        (TABLE + "Mia,,x\n", "line 5: the name 'Mia' is used twice"),
        (JOBS.encode() + b"Al\xff,Bar\n", "line 6: a byte is not valid UTF-8"),
        (JOBS + "A\0l,Bar\n", "line 6 holds a zero byte"),
        (b"PK\x03\x04", "cut short.*save it as CSV"),
        (MTX.replace("2 2 -1\n", ""), "cut short"),
        (MTX.replace("2 2 -1", "3 2 1"), "line 6: 3 2 lies outside"),
        (MTX.replace("2 3 3", "1000000000 3 3"), "past the limit"),
        (DIMACS.replace("4 2", "1000000000 2"), "past the limit"),
        ("# Nodes: 1000000000 Edges: 2\n1 2\n", "past the limit"),
        (GML[:-3], "not valid GML"),
        (GRAPHML[:-20], "not valid GraphML.*line 1"),
    ],
)
def test_a_refusal_names_the_line_and_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_gzip_and_its_limit(tmp_path, monkeypatch):
    packed = gzip.compress(JOBS.encode())
    for name, data in (
        ("a.gz", packed),
        ("cut.gz", packed[:-9]),
        ("big.gz", gzip.compress(b"1 2\n" * 999)),
    ):
        (tmp_path / name).write_bytes(data)
    assert edges(load_graph("a.gz")) == JOB_EDGES
    with pytest.raises(InputError, match="cut short"):
        load_graph("cut.gz")
    monkeypatch.setattr("matchdiv.reading.recognise.MAX_FILE_BYTES", 1000)
    with pytest.raises(InputError, match="past the limit"):
        load_graph("big.gz")


@pytest.mark.parametrize("bipartite", [False, True])
def test_too_many_vertices_are_refused_before_the_rest_is_read(monkeypatch, bipartite):
    monkeypatch.setattr("matchdiv.reading.sheets.early_counts.MAX_VERTICES", 3000)
    chain = "".join(f"v{v} v{v + 1}\n" for v in range(1500 if bipartite else 2999))
    assert read(chain, bipartite=bipartite).vertices == 3000
    with pytest.raises(InputError, match="vertices is past the limit"):
        read(chain + "v0 x\nv0 y\nv0 z\nbroken\n", bipartite=bipartite)


def test_plain_names_are_counted_before_they_are_parsed(monkeypatch):
    monkeypatch.setattr("matchdiv.reading.sheets.early_counts.MAX_VERTICES", 3000)
    chain = "".join(f"{v} {v + 1}\n" for v in range(2999))
    assert read(chain).vertices == 3000
    with pytest.raises(InputError, match="vertices is past the limit"):
        read(chain.replace("\n1200 ", "\nbroken\n1200 "), bipartite=True)


def test_lines_are_counted_before_they_are_parsed(monkeypatch):
    monkeypatch.setattr("matchdiv.reading.sheets.early_counts.MAX_EDGES", 2000)
    text = "# note\nfrom,to\n" + "".join(f"a{v},b\n\n" for v in range(2000)) + "# end\n"
    assert read(text).edges == 2000
    with pytest.raises(InputError, match="2,001 lines are past the limit"):
        read(text.replace("a1500,b", "broken\na1500,b"))


def test_python_objects():
    assert edges(load_graph([("a", 1), ("b", 1)])) == {("a", "1"), ("b", "1")}
    assert load_graph(networkx.MultiDiGraph([(1, 2), (2, 1), (2, 3)])).edges == 2
    assert edges(load_graph(sparse.csr_array([[1, 0, 2], [0, 1, 0]]))) == {
        ("0", "0"),
        ("0", "2"),
        ("1", "1"),
    }
    symmetric = sparse.csr_array([[0, 1], [1, 0]])
    assert (load_graph(symmetric).edges, load_graph(symmetric, bipartite=True).edges) == (1, 2)
    for wrong in (3, ["ab"], [(1, 2, 3)], []):
        with pytest.raises(InputError):
            load_graph(wrong)


@st.composite
def mangled_files(draw):
    data = bytearray(
        draw(st.sampled_from([JOBS, TABLE, MTX, DIMACS, GML, GRAPHML, "% bip\n1 2\n"])).encode()
    )
    pieces = st.binary(max_size=3) | st.text(',;\t \n"#%x01-[]<>{}²٣', max_size=4).map(str.encode)
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data[start : start + draw(st.integers(0, 12))] = draw(pieces)
    return bytes(data)


@settings(max_examples=3000)
@given(
    st.binary(max_size=60)
    | st.text(',;\t \n"#ax01', max_size=30).map(str.encode)
    | mangled_files(),
    st.sampled_from([None] * 9 + list(FORMATS)),
    st.booleans(),
)
@pytest.mark.long
def test_any_bytes_give_a_graph_or_a_clear_error(data, format, bipartite):
    try:
        graph = read(data, format=format, bipartite=bipartite)
    except InputError as error:
        assert len(str(error)) > 10
    else:
        assert len(set(graph.edge_list)) == graph.edges > 0
        assert all(0 <= u < v < graph.vertices for u, v in graph.edge_list)
        assert all(isinstance(graph.name(v), str) for v in range(min(graph.vertices, 50)))


@pytest.mark.parametrize("files", [150, pytest.param(2000, marks=pytest.mark.long)])
def test_any_cells_and_roles_give_a_graph_or_a_clear_error(files):
    cells = "Ana|Ben|Gate|Tea|Name|Max|Total|Needed|x|x|no|1|2|0|-1|2.5|Gate;Tea|a:1|1st|2nd|Any|||"
    graphs = 0
    for random in map(Random, range(files)):
        width, words = random.randint(1, 5), random.sample(cells.split("|"), random.randint(3, 20))
        rows = [random.choices(words, k=width) for _ in range(random.randint(1, 7))]
        text = "".join(",".join(row[: random.choice((2, 9, 9, 9))]) + "\n" for row in rows)
        options = {
            "roles": ",".join(random.choices(["person"] * 4 + list(Role), k=random.randint(1, 4))),
            "header_rows": random.randint(0, 3),
            "line_roles": f"{random.randint(1, 4)}={random.choice(list(LineRole))}",
            "values": "cost",
            "format": random.choice(("table", "people", "choices", "adjacency", "csv")),
            "columns": random.choice(("1,2", "2,1,3")),
            "one_graph": True,
        }
        try:
            graph = read(text, **dict(random.sample(sorted(options.items()), random.randint(0, 2))))
        except InputError as error:
            assert len(str(error)) > 10
        else:
            graphs += 1
            assert len(graph.places) == len(graph.all_names) == graph.vertices, text
    assert graphs > files / 10


@needs_public_data
@pytest.mark.parametrize("answer", public_rows("graphs/answers.json"), ids=lambda a: a["file"])
def test_public_files(answer):
    graph = load_graph(GRAPHS / answer["file"], bipartite=two_mode(answer))
    keys = ("vertices", "edges", "bipartite", "matching_size")
    assert [getattr(graph, key) for key in keys] == [answer[key] for key in keys]
