"""Workbooks, and the formats of graph programs."""

import io
import json
import zipfile
from datetime import datetime

import networkx
import pytest

from matchdiv import InputError

from .sheet_writer import as_ods, as_xlsx
from .test_layouts import ROTA, question
from .test_readers import edges, read

ROWS = [["Name", "Gate", "Tea", "Bar"], ["Ana", 1, 1, 0], ["Ben", 0, 1, 0], ["Cy", 1, 0, 1]]
HOUSE = networkx.relabel_nodes(networkx.house_graph(), dict(enumerate(["a", "b", "c d", "é", "f"])))


def written(write):
    write(HOUSE, file := io.BytesIO())
    return file.getvalue()


def repacked(data, change):
    with zipfile.ZipFile(io.BytesIO(data)) as old:
        parts = {name: change(old.read(name)) for name in old.namelist()}
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
        for name, content in parts.items():
            new.writestr(name, content)
    return file.getvalue()


@pytest.mark.parametrize("save", [as_xlsx, as_ods])
def test_workbooks_and_their_sheets(save):
    assert edges(read(save({"Blank": [], "May": ROWS}))) == ROTA
    book = save({"May": ROWS, "June": ROWS[:3]})
    assert [choice.flags for choice in question(book).choices] == ["--sheet May", "--sheet June"]
    assert [read(book, sheet=sheet).edges for sheet in ("may", "June", "2")] == [5, 3, 3]
    with pytest.raises(InputError, match=r"no sheet 'Jun'.*June"):
        read(book, sheet="Jun")
    with pytest.raises(InputError, match=r"cut short|damaged"):
        read(book[:-200])


def test_a_workbooks_cells_read_as_they_look():
    book = as_xlsx({"May": [["Name", datetime(2026, 5, 1, 9, 30), 2], [7, True, False]]})
    assert edges(read(book, format="table")) == {("7", "2026-05-01 09:30")}


@pytest.mark.parametrize("save", [as_xlsx, as_ods])
def test_a_workbooks_unpacked_size_is_limited(save, monkeypatch):
    monkeypatch.setattr("matchdiv.reading.sheets.workbook.MAX_FILE_BYTES", 2**20)
    book = save({"May": ROWS})
    assert edges(read(book)) == ROTA
    swollen = repacked(book, lambda part: part.replace(b"Ana", b"Ana" + b" " * 2**20))
    assert len(swollen) < 2**15
    with pytest.raises(InputError, match=r"past the limit of 1 MB \(unpacked\)"):
        read(swollen)


@pytest.mark.parametrize(
    ("save", "old", "new"),
    [
        (as_xlsx, b'r="D4"', b'r="XFD999999"'),
        (as_ods, b"<table:table-row>", b'<table:table-row table:number-rows-repeated="9999999">'),
    ],
)
def test_a_small_workbook_that_spans_too_many_cells(save, old, new):
    with pytest.raises(InputError, match="cells, past the limit"):
        read(repacked(save({"May": ROWS}), lambda part: part.replace(old, new)))


@pytest.mark.parametrize(
    "data",
    [
        written(networkx.write_pajek),
        written(networkx.write_gexf),
        json.dumps(networkx.node_link_data(HOUSE, edges="links")),
        json.dumps(networkx.node_link_data(HOUSE, edges="edges")),
        json.dumps(networkx.node_link_data(HOUSE, edges="edges", source="from", target="to")),
        'graph G { a -- { b "c d" }; b -- "é" -- "c d" -- f [color=red]; subgraph s { f -- "é" } }',
    ],
    ids=["pajek", "gexf", "json with links", "json with edges", "json with from", "dot"],
)
def test_formats_of_graph_programs(data):
    assert set(map(frozenset, edges(read(data)))) == set(map(frozenset, HOUSE.edges))


@pytest.mark.parametrize(
    ("text", "vertices", "expected"),
    [
        ("*Vertices 4\n*Edges\n1 2\n*Arcs\n3 2\n", 4, "12 23"),
        ("c-----\np edge 3 2\ne 1 2\ne 2 3\ns col 2\n", 3, "12 23"),
        ("p asn 4 2\nn 2\nn 4\na 2 1 7\na 4 3 1\n", 4, "21 43"),
        ("% sym unweighted\n% 2 5 5\n1 2\n2 3\n", 5, "12 23"),
        ("% sym dynamic\n1 2 +1 10\n2 3 +1 11\n1 3 +1 12\n3 1 -1 13\n", 3, "12 23"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 1 1.5D+00\n2 1 1d-3\n",
            4,
            "11 21",
        ),
        (
            '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
            '<graph edgedefault="undirected">'
            '<node id="1"/><node id="2"/><node id="3"/><edge source="1" target="2"/>'
            '<edge source="2" target="3" directed="true"/></graph></graphml>',
            3,
            "12 23",
        ),
    ],
)
def test_files_as_collections_publish_them(text, vertices, expected):
    graph = read(text)
    assert (graph.vertices, edges(graph)) == (vertices, set(map(tuple, expected.split())))


def test_an_assignment_problem_has_the_sides_of_its_n_lines():
    graph = read("p asn 4 2\nn 2\nn 4\na 2 1 7\na 4 3 1\n", values="cost")
    assert ([graph.name(v) for v in range(graph.left_size)], graph.best_cost) == (["2", "4"], 8)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(40), r"\.xls.*not read"),
        (b"%PDF-1.7\n", "PDF.*not read"),
        (b"12/03/2025, 18:02 - Ana: gate for me\n" * 3, "a chat log"),
        ("<!DOCTYPE html><table>", "HTML.*not read"),
        ("nodedef>name VARCHAR\na\n", "GDF.*not read"),
        ("*Vertices 1000000000\n*Edges\n1 2\n", "past the limit"),
        ("*Vertices 2\n*Edges\n1 3\n", "line 3"),
        ("graph { a -- }", "DOT"),
        ("graph {" + " a -- b;" * 40_000 + "}", "limit"),
        ('{"nodes": [{"id": 1}], "links": [{"source": 1}]}', "JSON"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_not_read_is_named(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize("write", [networkx.write_gexf, networkx.write_pajek])
def test_the_limit_on_vertices_holds(write, monkeypatch):
    monkeypatch.setattr("matchdiv.base.limits.MAX_VERTICES", 4)
    with pytest.raises(InputError, match="past the limit"):
        read(written(write))


def test_gexf_with_times_of_no_declared_type():
    nodes = '<nodes><node id="a"/><node id="b"/></nodes>'
    edge = '<edges><edge source="a" target="b" start="2001"/></edges>'
    text = f'<gexf xmlns="http://gexf.net/1.3"><graph mode="dynamic">{nodes}{edge}</graph></gexf>'
    assert edges(read(text)) == {("a", "b")}
