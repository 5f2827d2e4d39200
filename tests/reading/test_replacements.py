"""Reading cells as other text with --replace, and the questions that offer it."""

from pathlib import Path

import pytest

from matchdiv import Config, InputError, solve, write_solution

from ..support import cli
from .sheet_writer import as_xlsx
from .test_layouts import ROTA, places, question
from .test_readers import edges, read
from .test_roles import offered, values


@pytest.mark.parametrize(
    ("text", "replace"),
    [
        ("Name,Post\nAna,Gate\nAna,Tea\nBen,tea\nCy,Bar\nCy,Gate\n", ("tea=Tea",)),
        ('Name,Posts\nAna,"Gate, t"\nBen,t\nCy,"Bar, Gate"\n', ("t=Tea",)),
        ('Name,Posts\nAna,"Gate\nt"\nBen,t\nCy,"Bar\nGate"\n', ("t=Tea",)),
        ('Name,Posts\nAna,both\nBen,Tea\nCy,"Bar, Gate"\n', ("both=Gate, Tea",)),
        ("Name,Gate,T,Bar\nAna,x,x,?\nBen,,x,\nCy,x,,x\n", ("T=Tea", "?=")),
        ("Name,Tea,Gate,Bar\nAna,x,x,\nBen,x,,\nCy,,x,x\n", ("Te=no", "ar=no")),
        ("Name,Tea,Gate,Bar\nAna,x,x,\nBen,,x,\nCy,x,,x\n", ("Tea=Gate", "Gate=Tea")),
    ],
)
def test_whole_cells_and_items_are_replaced_once(text, replace):
    assert edges(read(text, replace=replace)) == ROTA


def test_decimals_and_dates_are_no_lists():
    text = "Name;1/5/2026;2/5/2026\nAna;1,5;5\nBen;2;3\n"
    graph = read(text, values="cost", replace=("5=7",))
    assert [values(graph)["Ana", day] for day in ("1/5/2026", "2/5/2026")] == [1.5, 7]
    assert "1 cell changed by --replace" in graph.notes


@pytest.mark.parametrize(
    ("replace", "cause"),
    [
        ("gate", "expected OLD=NEW"),
        (" =Gate", "expected OLD=NEW"),
        (["a=b", "a=c"], "both 'b' and 'c'"),
        ({"a": "b=c"}, "cannot contain '='"),
    ],
)
def test_wrong_replacements_are_refused(replace, cause):
    with pytest.raises(InputError, match=cause):
        Config(replace=replace)


@pytest.mark.parametrize(
    ("text", "cause"), [("a,a\n", "leaves every cell blank"), ("graph { a -- b }", "is for sheets")]
)
def test_replacements_need_a_sheet_and_leave_one(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, replace=("a=",))


def test_a_remark_after_a_value_is_dropped_only_if_the_user_agrees():
    text = "Job,Pike,Apex,Ken\nRoof,605,£500 (verbal),450\nDoor,20,30*,40\nRamp,9,8,7\n"
    graph = offered(text, values="cost", format="table")[-1]
    assert (values(graph)["Roof", "Apex"], values(graph)["Door", "Apex"]) == (500, 30)
    assert not question(
        text.replace("30*", "30 to 40"), values="cost", roles="person,table"
    ).choices


def test_lists_are_replaced_too_but_not_the_names_in_a_history():
    Path("g.xlsx").write_bytes(
        as_xlsx({"S": [["Name", "A", "B"], ["Ana", "x"], ["Ben", "x", "x"]]})
    )
    Path("places.txt").write_text("Ben can take 2\nAna 0\n")
    options = {"replace": {"A": "B", "B": "A", "Ben can take": "Ben"}}
    assert places(solve("g.xlsx", capacities="places.txt", **options).graph) == {"Ben": 2, "Ana": 0}
    write_solution(solve("g.xlsx", mu=1, **options), "h.csv")
    assert solve("g.xlsx", mu=1, history="h.csv", **options).diversity == 0
    assert "Al – A" in cli("info", "g.xlsx", "--replace", "Ana=Al").stdout
