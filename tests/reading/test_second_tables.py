"""Files with more than one table, and capacities as people type them."""

from pathlib import Path

import pytest

from matchdiv import Config, InputError
from matchdiv.reading.load import graph_for
from matchdiv.reading.question import Question

from .sheet_writer import as_xlsx
from .test_layouts import ROTA, question
from .test_lists import rota
from .test_readers import edges, read
from .test_typed_notes import TABLES

CHOICES = "Name,1st choice,2nd choice\nAna,Gate,Tea\nBen,Tea,\nCy,Gate,Bar\n"
LISTS = 'Name,Posts\nAna,"Gate, Tea"\nBen,Tea\nCy,"Gate, Bar"\n'


def several_places(graph):
    return {graph.name(vertex): n for vertex, n in enumerate(graph.places.tolist()) if n > 1}


def answers_to(data):
    Path("plan").write_bytes(data.encode() if isinstance(data, str) else data)
    with pytest.raises(Question) as asked:
        graph_for(Config("plan"))
    return [graph_for(Config("plan", **choice.settings)) for choice in asked.value.choices]


@pytest.mark.parametrize(
    "data",
    [
        TABLES["commas"] + "\nGate,2\nTea,1\nBar,3\n",
        TABLES["markdown"] + "\n## Desks\n\n|Post|Desks|\n|---|---|\n|Gate|2|\n|Bar|3|\n",
        CHOICES + ",,\nPost,Min,Max\nGate,1,2\nTea,0,1\nBar,1,3\n",
        "2nd choice,1st choice,Name\nTea,Gate,Ana\n,Tea,Ben\nBar,Gate,Cy\n\n,Max,Post\n,2,Gate\n"
        ",3,Bar\n",
        LISTS + "\nStaffing\nPost,Needed\nGate,2\nTea,1\nBar,3 people\n",
        "Name,1st choice,2nd choice,,Post,Max\nAna,Gate,Tea,,Gate,2\nBen,Tea,,,Tea,1\n"
        "Cy,Gate,Bar,,Bar,3\n",
        "Name,Gate,Tea,Bar,,,\nAna,x,x,,,Post,Places\nBen,,x,,,Gate,2\nCy,x,,x,,Tea,1\n,,,,,Bar,3\n",
        as_xlsx(
            {
                "Wishes": [line.split(",") for line in CHOICES.splitlines()],
                "Places": [["Post", "Max"], ["Gate", 2], ["Bar", 3]],
            }
        ),
    ],
    ids=[
        "marks",
        "markdown",
        "choices",
        "names last",
        "lists",
        "beside choices",
        "beside marks",
        "workbook",
    ],
)
def test_a_second_table_is_offered_as_the_capacities_or_skipped(data):
    with_places, without, *_ = answers_to(data)
    assert edges(with_places) == edges(without) == ROTA
    assert several_places(with_places) == {"Gate": 2, "Bar": 3}
    assert several_places(without) == {}


def test_a_key_beside_the_marks_is_no_post():
    text = "Name,Gate,Tea,Bar,,Key,\nAna,y,y,n,,y,can do\nBen,n,y,n,,n,cannot\nCy,y,n,y,,,\n"
    assert [edges(graph) for graph in answers_to(text)] == [ROTA]


def test_a_key_to_the_marks_is_no_person():
    skipped, as_data = answers_to(TABLES["commas"] + "\nKey\nx,can do\n")
    assert (skipped.vertices, as_data.vertices) == (6, 8)


@pytest.mark.parametrize(
    ("text", "pairs"),
    [
        (TABLES["commas"] + "\nDee,x\nEli,x\n", 7),
        ("a,b,1\nc,d,2\ne,f,3\n\nb,g,2\nd,h,5\n", 5),
        ("Ana,Ben,Cy\nBen,Ana,Cy,Dee\nCy,Ana,Ben,Eli\n\nDee,Ben\nEli,Cy\n", 5),
    ],
)
def test_a_table_may_go_on_after_a_blank_line(text, pairs):
    assert read(text).edges == pairs


@pytest.mark.parametrize(
    "text",
    [
        "## Needs\n\n- Gate: 2 (big queue)\n- **Tea**: 1\n- Grill: 3\n",
        "- Gate x2\n- Tea x1\n- Grill x3\n",
        "Gate - max 2\nTea - 1\nGrill - up to 3\n",
        "Gate : 2 places\nTea : 1 place\nGrill : 3 pers.\n",
        "Hi Sam,\n\nThe numbers:\n\nGate: 2\nTea: 1\nGrill: 3\n\nBest,\nLorna\next. 214\n",
    ],
)
def test_capacities_may_have_bullets_and_words(text):
    graph = rota(capacities=text)
    assert (several_places(graph), graph.vertices) == ({"Gate": 2, "Grill": 3}, 6)
    assert any(note.startswith("capacities: ") for note in graph.notes)


@pytest.mark.parametrize("cell", ["at least 2", "2 or more", "2 or 3", "2-3", "8 hours", "not 2"])
def test_words_that_change_what_a_number_means_are_refused(cell):
    with pytest.raises(InputError, match="must be a whole number"):
        rota(capacities=f"Gate,{cell}\nTea,1\n")


@pytest.mark.parametrize("name", ["Which? [Gate]", "**Gate**"])
def test_a_list_may_give_a_name_without_its_wrapping(name):
    Path("g.csv").write_text(TABLES["commas"].replace("Gate", name))
    assert several_places(graph_for(Config("g.csv", capacities={"Gate": 2}))) == {name: 2}


@pytest.mark.parametrize("options", [{}, {"values": "cost"}])
def test_a_heading_that_states_its_places_heads_a_post(options):
    text = "Name,Email,Drinks (2 spots),Gate (3 spots),Tea (1 spot)\n"
    text += "Ana,a@x.org,1,2,3\nBen,b@x.org,2,,1\nCy,c@x.org,3,1,2\n"
    graph = read(text, **options)
    assert (graph.edges, several_places(graph)) == (8, {"Drinks": 2, "Gate": 3})


@pytest.mark.parametrize("options", [{}, {"roles": "post,capacity,person"}])
def test_the_total_of_the_capacities_is_no_post(options):
    text = "Stall,Needed,Who\nGate,2,Ana;Cy\nTea,1,Ben;Ana\nBar,3,Cy\nTotal,6,\n"
    graph = read(text, **options)
    assert several_places(graph) == {"Gate": 2, "Bar": 3}
    assert graph.summary.startswith("3 posts (Gate, Tea, …)")
    assert graph.summary.endswith("not used: Total")


def test_names_and_their_addresses_are_not_taken_for_the_pair():
    text = "Name,Email,Max age,Max weight\nAna,a@x.org,1,2\nBen,b@x.org,2,3\nCy,c@x.org,3,1\n"
    assert "name the same thing" in question(text).cause


@pytest.mark.parametrize(
    ("cells", "pairs"),
    [(["Ana, Ben, Cy", "Dee, Ana", "Eli, Fay"], 7), (["Lee, Ana", "Berg, Lee", "Roy, Cy"], 3)],
)
def test_a_stated_column_of_people_is_split_where_it_lists_them(cells, pairs):
    text = 'Stall,Who\nGate,"{}"\nTea,"{}"\nBar,"{}"\n'.format(*cells)
    assert read(text, roles="post,person").edges == pairs
