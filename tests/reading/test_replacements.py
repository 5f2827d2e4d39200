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


FORM = 'Name,Posts\nAna,"Gate, Tea"\nBen,Tea\nCy,"Bar, Gate"\nDee,"Tea, Bar"\nEli,"{}"\n'


def posts_of_eli(graph):
    return {post for person, post in edges(graph) if person == "Eli"}


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("gate", {"Gate"}),
        ("Gate?", {"Gate"}),
        ("the gate please", {"Gate"}),
        ("Gate (if I must)", {"Gate"}),
        ("Gate, or tea if that is full", {"Gate", "Tea"}),
        ("Gate or Car Park", {"Gate", "Car Park"}),
        ("1) Bar 2) Tea", {"Bar", "Tea"}),
        ("Anywhere you need me", {"Gate", "Tea", "Bar"}),
        ("anything but the bar", {"Gate", "Tea"}),
        ("Tea, not Bar", {"Tea"}),
        ("Gate (not on Monday)", {"Gate"}),
    ],
)
def test_a_freely_typed_answer_is_asked_about(typed, meant):
    mended, as_written = offered(FORM.format(typed))
    assert posts_of_eli(mended) == meant
    assert posts_of_eli(as_written) == set(typed.split(", "))
    assert any("taken as written; --replace" in note for note in as_written.notes)


@pytest.mark.parametrize(
    "post", ["North Gate", "Gate 2", "Gate duty", "Gate (Mon)", "Tea-room", "All day", "Up or Down"]
)
def test_a_post_that_only_resembles_another_is_read_unasked(post):
    assert posts_of_eli(read(FORM.format(post))) == {post}


@pytest.mark.parametrize("typed", ["Gate; Bar", "Gate; Bar;", "Gate\nBar"])
def test_one_cell_with_another_separator_leaves_the_others_lists(typed):
    graph = read(FORM.format(typed))
    assert (posts_of_eli(graph), graph.vertices) == ({"Gate", "Bar"}, 8)


def test_commas_within_options_stay_beside_semicolons():
    text = 'Name,Posts\nAna,"Gate, north"\nBen,"Gate, south"\nCy,Tea;Bar\nDee,Tea\nEli,Bar\n'
    assert ("Ana", "Gate, north") in edges(read(text, roles="person,post"))


def test_choices_in_lower_case_keep_their_ranks():
    text = "Name,1st choice,2nd choice\nAna,Gate,Tea\nBen,tea,gate\nCy,Tea,Gate\n"
    mended, _ = offered(text)
    assert (values(mended)["Ben", "Tea"], values(mended)["Ben", "Gate"]) == (1, 2)


def test_an_edge_list_keeps_its_spellings_unasked():
    assert read("source,target\nmay,May\nMay,June\nJune,may\n").vertices == 3


@pytest.mark.parametrize(
    ("usual", "typed"),
    [
        ("Pottery", "Potery"),
        ("Drama", "Draama"),
        ("Al Webb", "Al Web"),
        ("Forklift", "Fork lift"),
        ("Café", "Cafe"),
        ("Pasteuriser", "Pasteurizer"),
    ],
)
def test_a_name_with_a_slip_of_the_keyboard_is_asked_about(usual, typed):
    mended, as_written = offered(FORM.replace("Gate", usual).format(typed))
    assert (posts_of_eli(mended), posts_of_eli(as_written)) == ({usual}, {typed})


@pytest.mark.parametrize(
    ("usual", "other"),
    [("Daniel", "Daniela"), ("Level II", "Level I"), ("Room 12", "Room 1"), ("Picking", "Packing")],
)
def test_a_last_letter_a_digit_or_a_letter_of_a_short_word_makes_another_name(usual, other):
    assert posts_of_eli(read(FORM.replace("Gate", usual).format(other))) == {other}


def test_a_name_that_only_free_answers_have_is_kept():
    text = "Ana: tea, bar\nBen: van / tea\nCy: bar, van (if insured), tea\n"
    assert {pair for pair in edges(offered(text)[0]) if "van" in pair} == {
        ("Ben", "van"),
        ("Cy", "van"),
    }


def test_numbered_items_and_the_names_of_other_people_are_mended_too():
    text = "Ana: 1. Ben 2. Col.\nBen: 1. ana 2. Col\nCol: 1. Ana\n"
    assert {name for pair in edges(offered(text)[0]) for name in pair} == {"Ana", "Ben", "Col"}
