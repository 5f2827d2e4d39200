"""The lists that go with a graph: bans, pins, capacities and histories."""

from pathlib import Path

import pytest

from matchdiv import Config, InputError, load_graph, solve
from matchdiv.reading.lists.history import problem_for
from matchdiv.reading.load import graph_for
from matchdiv.reading.question import Question
from matchdiv.records.presets import read_preset
from matchdiv.records.tables import export_alternatives

from ..support import cli
from .sheet_writer import as_xlsx

ROTA = "name,Gate,Tea room,Grill\nAna,x,x,\nBen,x,x,x\nCy,x,,\nMax,,x,x\n"
PEOPLE = ("Ana", "Ben", "Cy", "Dee", "Eli")
GIFTS = "Giver,Receiver\n" + "".join(f"{a},{b}\n" for a in PEOPLE for b in PEOPLE if a != b)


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


def written(**files):
    for name, text in files.items():
        Path(f"{name}.csv").write_text(text)


def setup(field, text, sheet=ROTA):
    written(g=sheet, list=text)
    return Config("g.csv", bipartite=True, **{field: "list.csv"})


def places(config):
    graph = graph_for(config)
    return {graph.label(v): n for v, n in enumerate(graph.places.tolist()) if n != 1}


def bans(config):
    graph = graph_for(config)
    whole, left = (
        graph.unrestricted.named_pairs(range(graph.unrestricted.edges)),
        range(graph.edges),
    )
    return set(whole) - set(graph.named_pairs(left))


def earlier(config):
    problem = problem_for(config)
    return [set(problem.graph.named_pairs(own.edges)) for own in problem.history]


def offered(config, outcome):
    """Return what each line of the question gives."""
    with pytest.raises(Question, match=r"list\.csv") as raised:
        problem_for(config)
    assert raised.value.sheet is None
    return [outcome(config.updated(choice.settings)) for choice in raised.value.choices]


@pytest.mark.parametrize(
    "text",
    [
        "Gate,2\nTea room,3\n",
        "2,Gate\n3,Tea room\n",
        "Title,Room,Post,Capacity\nIn front,12,Gate,2\nIndoors,14,Tea room,3\n",
        "No,Post,Size\n1,Gate,2\n2,Tea room,3\n",
        "Post,Min,Max\nGate,1,2\nTea room,2,3\n",
        "Post,Max,Min\nGate,2,1\nTea room,3,2\nTotal,5,3\n",
        "Gate,Tea room\n2,3\n",
        "Post,Gate,Tea room\nMin,1,1\nMax,2,3\n",
        ",Gate,Tea room\nWhere,Front,Back\nPlaces,2,3\n",
        "Gate: 2\nTea room: 3\n",
        "Places for Sunday\n\nGate - 2\nTea room - 3\n",
        "Gate 2\nTea room 3\n",
    ],
)
def test_capacities_in_any_columns(text):
    assert places(setup("capacities", text)) == {"Gate": 2, "Tea room": 3}


def test_a_minimum_and_a_column_without_a_telling_heading_are_noted():
    notes = graph_for(setup("capacities", "Post,Min,Size\nGate,1,2\n")).notes
    assert "list.csv: 'Size' is taken for the capacities" in notes
    assert "list.csv: 'Min' is not used: minimums are not kept to" in notes


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Post,Floor,Size\nGate,4,2\n", [{"Gate": 4}, {"Gate": 2}]),
        ("Gate,4,2\nGrill,1,1\n", [{"Gate": 4}, {"Gate": 2}]),
        ("Post,Needed,Max\nGate,4,2\n", [{"Gate": 4}, {"Gate": 2}]),
        ("Post,Min\nGate,2\n", [{"Gate": 2}]),
        ("Post,Leader,Places\nGate,Ana,2\n", [{"Gate": 2}, {"Ana": 2}]),
        ("Gate,2\nGril,3\n", [{"Gate": 2, "Gril": 3}]),
        ("Gate,2\nTea,3\n", [{"Gate": 2, "Tea": 3}]),
    ],
)
def test_doubtful_capacities_are_asked_about(text, expected):
    assert offered(setup("capacities", text), places) == expected


def test_two_lists_of_capacities_may_stand_side_by_side():
    config = setup("capacities", "Post,Places,Person,Max\nGate,2,Ana,3\nGrill,4,,\n")
    assert {"Gate": 2, "Ana": 3, "Grill": 4} in offered(config, places)


def test_numbers_may_be_the_names():
    sheet = "Pupil,Project\nAna,1\nBen,1\nCy,2\nAna,3\n"
    for text in ("1,2\n2,3\n", "Size,Project\n2,1\n3,2\n", "Places,Code\n2,1\n3,2\n"):
        assert places(setup("capacities", text, sheet)) == {"1": 2, "2": 3}
    assert bans(setup("forbid", "No,Pupil,Project\n1,Ana,3\n", sheet)) == {("Ana", "3")}


def test_a_name_that_nobody_chose_has_no_pairs_on_its_lists_side():
    written(g=ROTA, posts="Gate,2\nGrill,1\nGrills,3\n", people="Ana,2\nZoe,2\n")
    graph = graph_for(config := Config("g.csv", capacities=["posts.csv", "people.csv"]))
    assert (graph.names[graph.left_size - 1], graph.names[-1]) == ("Zoe", "Grills")
    assert "posts.csv: Grills has no possible pair (nearest name: Grill)" in graph.notes
    assert graph.named_pairs(range(graph.edges)) == load_graph("g.csv").named_pairs(range(8))
    assert len(solve("g.csv", 1, capacities=config.capacities).population[0]) == 4


@pytest.mark.parametrize(
    "text",
    [
        "Reason,Post,Person\nknee,Gate,Ben\n,Grill,Ben\nsmoke,Tea room,Ana\n",
        'Name,Cannot do\nBen,"Gate, Grill"\nCy,\nMax,none\nAna,Tea room\n',
        "Ben: Gate, Grill\nAna: Tea room\n",
        "Ben - Gate\nBen - Grill\nAna - Tea room\n",
        "Name,Gate,Tea room,Grill,Why\nAna,,x,,smoke\nBen,x,,x,\nCy,,,,\n",
        ",Ana,Ben\nGate,,x\nGrill,,x\nTea room,x,\n",
        "Ben,Gate\nBen,Grill\nAna,Tea room\nCy,Parking\n",
    ],
)
def test_bans_in_any_columns(text):
    assert bans(setup("forbid", text)) == {("Ben", "Gate"), ("Ben", "Grill"), ("Ana", "Tea room")}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Name,Gate,Grill\nBen,yes,no\n", [["Gate"], ["Grill"]]),
        ("Name,Post,Clash\nBen,Gate,yes\nBen,Grill,no\n", [["Gate"], ["Grill"], ["Gate", "Grill"]]),
        ("Ben,Gate,Grill\n", [["Gate", "Grill"], ["Gate"], ["Grill"], []]),
        ("Ben,Gate\nBen,Gril\n", [["Gate"]]),
        ("Ben,ill\nAna,abroad\n", [[]]),
    ],
)
def test_doubtful_bans_are_asked_about(text, expected):
    found = offered(setup("forbid", text), bans)
    assert [sorted(post for _, post in own) for own in found] == expected


@pytest.mark.parametrize("field", ["forbid", "pin", "capacities", "history"])
def test_rows_without_an_entry_are_an_error_and_no_rows_are_none(field):
    for text in ("2\n1\n1\n", "Person,Post\nAna,\n", "Person,Post\nZoe,7\n", "Post,Why\nGate,wet"):
        with pytest.raises(InputError, match=r"^list\.csv: "):
            problem_for(setup(field, text))
    for text in ("", "Person,Post\n", "Club,Min,Max\n" if field == "capacities" else "From,To\n"):
        problem = problem_for(setup(field, text))
        assert (problem.graph.edges, problem.history) == (8, ())


def test_lists_add_up_and_one_path_stays_a_string():
    written(g=ROTA, a="Ana,Gate\n", b="Ben,Grill\n")
    config = Config("g.csv", forbid=[Path("a.csv"), "b.csv", ("Cy", "Gate")])
    assert bans(config) == {("Ana", "Gate"), ("Ben", "Grill"), ("Cy", "Gate")}
    assert Config(forbid=["a.csv", "a.csv"]).forbid == "a.csv"
    assert Config(forbid="a.csv").anchored(Path("/x")).forbid == "/x/a.csv"


@pytest.mark.parametrize(
    ("first", "second", "lists"),
    [
        ("Gate,2", "Gate,3", {"capacities": ["a.csv", "b.csv"]}),
        ("Ana,Gate", "Gate,Ana", {"pin": "a.csv", "forbid": "b.csv"}),
        ("Ana,Gate", "Ben,Gate", {"pin": ["a.csv", "b.csv"]}),
        ("Ana,Gate", "Gate,0", {"pin": "a.csv", "capacities": "b.csv"}),
    ],
)
def test_a_contradiction_names_both_files(first, second, lists):
    written(g=ROTA, a=first, b=second)
    with pytest.raises(InputError, match=r"a\.csv.*b\.csv"):
        graph_for(Config("g.csv", **lists))


@pytest.mark.parametrize("option", ["--forbid", "--pin", "--capacities"])
def test_every_list_is_guarded_against_out(option):
    written(g=ROTA, a="# kept", b="")
    cli("solve", "g.csv", option, "a.csv", option, "b.csv", "--out", "a.csv", code=2)
    assert Path("a.csv").read_text() == "# kept"


def test_options_add_to_a_presets_bans_and_replace_its_capacities():
    written(g=ROTA, a="Ana,Gate\n", b="Ben,Grill\n", c="Gate,2\n", d="Gate,3\n")
    Path("p.toml").write_text('instance = "g.csv"\nforbid = "a.csv"\ncapacities = "c.csv"\n')
    preset = read_preset(Path("p.toml"))
    config = preset.problem({"forbid": ("b.csv",), "capacities": ("d.csv",)}, Config())
    assert (len(bans(config)), places(config)) == (2, {"Gate": 3})
    assert Path("c.csv").absolute() in preset.files([config])
    with pytest.raises(InputError, match=r"names e\.csv, which is no file of"):
        preset.problem({"roles_of": ("e.csv=post,capacity",)}, Config())


def test_stated_roles_follow_a_file_by_its_name_or_path():
    Path("old").mkdir()
    written(g=ROTA, **{"list": "Gate,4,2\n", "old/list": "Grill,5,3\n"})
    stated = {"list.csv": "post,skip,capacity", "old/list.csv": "post,capacity,skip"}
    config = Config("g.csv", capacities=["list.csv", "old/list.csv"], roles_of=stated)
    assert places(config.anchored(Path.cwd())) == {"Gate": 2, "Grill": 5}


@pytest.mark.parametrize("field", ["forbid", "pin", "history"])
@pytest.mark.parametrize(
    "text", ["Ana,Ben", "Giver,Receiver\nAna,Ben", "receivers,Notes,From\nBen,wed,Ana"]
)
def test_headings_say_which_side_is_which(field, text):
    problem = problem_for(config := setup(field, text, GIFTS))
    pinned = set(problem.graph.named_pairs(problem.graph.pinned))
    found = {"forbid": [bans(config)], "pin": [pinned], "history": earlier(config)}
    assert found[field] == [{("Ana", "Ben")}]


def test_other_headings_on_shared_names_are_asked_about():
    both = [{("Ana", "Ben")}, {("Ben", "Ana")}]
    assert offered(setup("forbid", "Santa,Child\nAna,Ben\n", GIFTS), bans) == both
    assert places(setup("capacities", "Receiver,Max\nAna,2\n", GIFTS)) == {"Ana (right)": 2}
    sides = [{"Ana (left)": 2}, {"Ana (right)": 2}]
    assert offered(setup("capacities", "Ana,2\n", GIFTS), places) == sides


@pytest.mark.parametrize(
    "later",
    [
        GIFTS + "Ana,Fay\n",
        GIFTS + "Fay,Ana\n",
        "Receiver,Giver\n" + GIFTS.partition("\n")[2],
    ],
)
def test_a_written_table_keeps_its_direction_when_the_sides_change(later):
    ring = set(zip(PEOPLE, (*PEOPLE[1:], "Ana"), strict=True))
    written(g=GIFTS)
    graph = graph_for(Config("g.csv", bipartite=True, pin=ring))
    export_alternatives(Path("h.csv"), graph, graph.best_member[None])
    assert Path("h.csv").read_text().startswith("Receiver (right),alternative 1")
    written(g=later)
    expected = ring if later.startswith("Giver") else {pair[::-1] for pair in ring}
    assert earlier(Config("g.csv", bipartite=True, history="h.csv")) == [expected]


def test_an_old_table_opens_and_is_asked_about_only_if_it_fits_both_ways():
    old = "name,alternative 1,alternative 2\nBen,Ana,Cy\n"
    assert offered(setup("history", old, GIFTS), earlier) == [
        [{("Ben", "Ana")}, {("Ben", "Cy")}],
        [{("Ana", "Ben")}, {("Cy", "Ben")}],
    ]
    table = "name,Ana,Ben,Cy\nAna,,x,x\nBen,x,,x\nCy,x,x,\n"
    assert len(offered(setup("history", old, table), earlier)) == 2
    told = earlier(setup("history", old + "Fay,Dee,\n", GIFTS + "Dee,Fay\n"))
    assert told == [{("Ana", "Ben"), ("Dee", "Fay")}, {("Cy", "Ben")}]
    plain = setup("history", "name,alternative 1\nGate,Ana\nGrill,\n")
    assert earlier(plain) == [{("Ana", "Gate")}]


def test_a_list_may_be_another_sheet_of_the_graphs_workbook():
    wishes = [row.split(",") for row in ROTA.splitlines()]
    sheets = {"Wishes": wishes, "Read me": [["Fill in by May"]], "Sizes": [["Gate", 3]]}
    Path("plan.xlsx").write_bytes(as_xlsx(sheets))
    config = Config("plan.xlsx", sheet="Wishes", capacities="plan.xlsx")
    graph = graph_for(config)
    assert (graph.matching_size, graph.notes[-1]) == (4, "plan.xlsx: read from the sheet 'Sizes'")
    Path("sizes.xlsx").write_bytes(as_xlsx({"Wishes": [["Gate", 2]], "Old": [["Gate", 3]]}))
    with pytest.raises(InputError, match="'Wishes' and 'Old' could each hold the list"):
        graph_for(config.updated({"capacities": "sizes.xlsx"}))


def test_a_doubt_without_an_answer_shows_the_roles_to_edit():
    with pytest.raises(InputError, match="edit --roles-of capacities=post,"):
        rota(capacities="post,a,b\nGate,1.5,2.5\nTea,0.5,3.5\n")
