"""Stating the roles, and the columns that are never passed over on their heading alone."""

import pytest

from matchdiv import Config, InputError, load_graph
from matchdiv.model.roles import MEANINGS, Role, column_roles, roles_setting

from .test_layouts import MARKS, ROTA, places, question
from .test_readers import edges, read

RANKS = {pair: 1 + (pair in (("Ana", "Tea"), ("Cy", "Gate"))) for pair in ROTA}


def values(graph):
    pairs = (tuple(map(graph.name, ends)) for ends in graph.edge_list)
    return dict(zip(pairs, map(graph.values.number, graph.values.costs), strict=True))


def offered(text, **options):
    return [read(text, **options | choice.settings) for choice in question(text, **options).choices]


@pytest.mark.parametrize(
    ("roles", "text"),
    [
        ("person,table", MARKS),
        ("table,table,table,person", "Gate,Tea,Bar,Name\nx,x,,Ana\n,x,,Ben\nx,,x,Cy\n"),
        ("person,skip,table", "Name,Team,Gate,Tea,Bar\nAna,1,1,1,0\nBen,0,0,1,0\nCy,1,1,0,1\n"),
        ("person,post", 'Name,Posts\nAna,"Gate, Tea"\nBen,Tea\nCy,"Bar, Gate"\n'),
        ("person,post", "Ana;Gate;Tea\nBen;Tea;none\nCy;Bar;Gate\n"),
        ("person,post", "Name,Post\nAna,Gate\n,Tea\nBen,Tea\nCy,Bar\n,Gate\n"),
        ("post,person", "Post,Name\n" + "".join(f"{b},{a}\n" for a, b in sorted(ROTA))),
        ("people", "Gate,Tea,Bar\nAna,Ana,Cy\nCy,Ben,\n"),
        ("person,except", "Name,Cannot do\nAna,Bar\nBen,Gate;Bar\nCy,Tea\n"),
        ("person,post,except", "Name,Can,Not\nAna,Gate;Tea;Bar,Bar\nBen,Tea,\nCy,Bar;Gate,Tea\n"),
        ("person,answer,table", "N,In,Gate,Tea,Bar\nAna,y,x,x,\nBen,y,,x,\nDee,n,x,,\nCy,y,x,,x\n"),
        (
            "person,post,conflict",
            "Name,Post,Flag\nBen,Bar,1\n" + "".join(f"{a},{b},0\n" for a, b in sorted(ROTA)),
        ),
    ],
)
def test_stated_roles_read_each_layout(roles, text):
    graph = read(text, roles=roles)
    assert (edges(graph), graph.vertices) == (ROTA, 6)
    assert graph.origin.roles[: roles.count(",") + 1] == tuple(roles.split(","))


@pytest.mark.parametrize(
    ("roles", "text"),
    [
        ("post,table", "Post,Ana,Ben,Cy\nGate,x,,x\nTea,x,x,\nBar,,,x\n"),
        ("post,person", "Post,Names\nGate,Ana;Cy\nTea,Ben;Ana\nBar,Cy\n"),
    ],
)
def test_rows_may_be_posts(roles, text):
    assert edges(read(text, roles=roles)) == {(post, person) for person, post in ROTA}


@pytest.mark.parametrize(
    ("roles", "text"),
    [
        (
            "person,choice",
            "Name,Pick A,Pick B\nAna,Gate,Tea\nBen,Tea,no other choice\nCy,Bar,Gate\n",
        ),
        ("person,choice", "Name,2nd,1st\nAna,Tea,Gate\nBen,,Tea\nCy,Gate,Bar\n"),
        ("person,choice", "Name\tWishes\nAna\tGate, Tea\nBen\tTea\nCy\tBar, Gate\n"),
        ("person,post", "Name,Posts\nAna,Gate:1;Tea:2\nBen,Tea:1\nCy,Bar:1;Gate:2\n"),
        ("value,person,post", "".join(f"{n},{a},{b}\n" for (a, b), n in sorted(RANKS.items()))),
    ],
)
def test_stated_roles_give_values(roles, text):
    assert values(read(text, roles=roles, values="cost")) == RANKS


def test_a_stated_capacity_belongs_to_the_names_that_it_follows():
    by_post = "".join(f"{a},{b},{len(b) - 2}\n" for a, b in sorted(ROTA))
    assert places(read(by_post, roles="person,post,capacity")) == {"Gate": 2}
    by_person = "".join(f"{a},{b},{4 - len(a)}\n" for a, b in sorted(ROTA))
    assert places(read(by_person, roles="person,post,capacity")) == {"Cy": 2}
    with pytest.raises(InputError, match="two different capacities"):
        read("Ana,Gate,1\nAna,Tea,2\nBen,Gate,3\n", roles="person,post,capacity")


def test_one_post_keeps_its_commas():
    text = 'Name,Post\nAna,"Tea, cakes"\nBen,Gate\n'
    assert [read(text, roles=f"person,{role}").edges for role in ("one-post", "post")] == [2, 3]
    assert "one-post keeps it whole" in read(text, roles="person,post").notes[-1]


def test_people_meet_all_but_those_ruled_out():
    text = "Name,Not with\nAna,Ben\nBen,\nCy,Ana\nDee,\n"
    assert edges(read(text, roles="person,except")) == {
        *(("Ana", "Dee"), ("Ben", "Cy"), ("Ben", "Dee"), ("Cy", "Dee"))
    }
    assert 4 in [graph.edges for graph in offered(text)]


def test_header_rows_and_line_roles():
    rows = "Ana,1,1,0\nBen,0,1,0\nCy,1,0,1\n"
    assert read(rows, roles="person,table", header_rows=0).edges == 5
    assert (
        edges(read("Days,a,a,b\nName,Gate,Tea,Bar\n" + rows, roles="person,table", header_rows=2))
        == ROTA
    )
    graph = read(MARKS + "Besoins,2,1,1\nOld,x,x,x\n", line_roles="5=capacity,6-9=skip")
    assert (edges(graph), places(graph)) == (ROTA, {"Gate": 2})
    counted = "Name,Gate,Tea,Bar\n" + rows + "Count,1,1,1\n"
    assert (read(counted).edges, read(counted, line_roles="5=data").edges) == (5, 8)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"roles": "person,tabel"}, "unknown role 'tabel': did you mean 'table'"),
        ({"roles": ""}, "unknown role"),
        ({"header_rows": -1}, "header rows"),
        ({"line_roles": "7"}, "such as 7=capacity"),
        ({"line_roles": "9-7=skip"}, "such as 7=capacity"),
    ],
)
def test_wrong_settings_are_named(settings, cause):
    with pytest.raises(InputError, match=cause):
        Config("sheet.csv", **settings)


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"roles": "skip"}, "no column has the role person"),
        ({"roles": "person,table,table,table,capacity"}, "names 5 columns, and the sheet has 4"),
        ({"roles": "person,people"}, "goes only with skip"),
        ({"line_roles": "9=skip"}, "line 9 has no cells"),
    ],
)
def test_roles_that_do_not_fit_the_sheet_are_refused(settings, cause):
    with pytest.raises(InputError, match=cause):
        read(MARKS, **settings)


def test_a_long_run_of_one_role_is_counted():
    roles = ("person", *["table"] * 9, "skip", "skip")
    assert roles_setting(roles) == "person,table:9,skip"
    assert column_roles("person,table:9,skip", 12) == roles


def test_roles_in_python_may_be_a_list(tmp_path):
    (tmp_path / "marks.csv").write_text(MARKS)
    assert edges(load_graph("marks.csv", roles=["Person", "table"], header_rows=1)) == ROTA
    assert set(MEANINGS) == set(Role)


@pytest.mark.parametrize("heading", ["Mobile", "Email", "Phone", "Address", "Notes"])
def test_a_heading_proves_nothing(heading):
    text = f"Name,Gate,{heading},Bar\nAna,1,2,3\nBen,2,1,3\nCy,3,2,1\n"
    assert ("Ana", heading) in edges(read(text, values="cost"))


@pytest.mark.parametrize(
    ("text", "options", "sizes"),
    [
        ("Name,Gate,Tea,Comment\nAna,x,,x\nBen,,x,\nCy,x,x,x\n", {}, {4, 6}),
        ("Name,Form,A,B,C\nAna,7,1,2,3\nBen,8,2,1,3\nCy,7,3,2,1\n", {"values": "cost"}, {9, 12}),
        ("Name,1st,2nd,Or\nAna,Gate,Tea,Bar\nBen,Tea,Bar,\nCy,Bar,Gate,Tea\n", {}, {6, 8}),
        ("Name,Posts,Coming\nAna,Gate;Tea,yes\nBen,Tea,no\nCy,Bar;Gate,yes\n", {}, {4, 5}),
        ("Ana,Early,Late\nBen,Early,Night\nCy,Noon,Late\nDee,Early,Late\n", {}, {4, 8}),
    ],
)
def test_a_column_whose_cells_fit_a_role_is_asked_about(text, options, sizes):
    assert sizes <= {graph.edges for graph in offered(text, **options)}


@pytest.mark.parametrize("pattern", ["{} ({})", "{}:{}", "{} - {}"])
def test_a_number_that_ends_a_heading_may_be_a_capacity(pattern):
    text = MARKS.replace("Gate", pattern.format("Gate", 2)).replace("Tea", pattern.format("Tea", 1))
    assert [places(graph) for graph in offered(text)] == [{"Gate": 2}, {}]


def test_a_row_sent_twice_is_dropped_and_a_changed_answer_is_asked_about():
    again = read(MARKS + "Ben,,x,\n")
    assert (edges(again), again.notes) == (ROTA, ("skipped as a repeat of an earlier row: line 5",))
    last, first = map(edges, offered(MARKS + "Ben,x,,\n"))
    assert (first, last) == (ROTA, ROTA ^ {("Ben", "Tea"), ("Ben", "Gate")})


def test_namesakes_are_not_taken_for_one_person():
    text = "Name,Mail,Gate,Tea\nAna,a@x.org,x,\nBen,b@x.org,,x\nAna,c@x.org,x,\nCy,d@x.org,x,x\n"
    assert 4 in [graph.left_size for graph in offered(text)]


def test_a_question_without_a_line_that_works_still_has_the_columns():
    asked = question("Name,A,B\np,1.5,4x\nq,2,3\nr,1,2\n", values="cost")
    assert (asked.choices, asked.sheet.roles) == ([], ("person", "table", "table"))
    assert "edit --roles person,table --header-rows 1" in str(asked)


def test_a_last_row_that_is_no_ranking_may_be_capacities():
    rows = "".join(f"p{n},{n % 3 + 1},{(n + 1) % 3 + 1},{(n + 2) % 3 + 1}\n" for n in range(5))
    graphs = offered(f"Name,A,B,C\n{rows}Room for,2,2,1\n", values="cost")
    assert [(graph.left_size, places(graph)) for graph in graphs] == [
        (5, {"A": 2, "B": 2}),
        (5, {}),
        (6, {}),
    ]


def test_an_id_of_each_line_is_no_person():
    quotes = "Quote no,Who,Post\n" + "".join(
        f"Q{n},{a},{b}\n" for n, (a, b) in enumerate(sorted(ROTA))
    )
    assert edges(offered(quotes)[0]) == ROTA
    assert offered("#,Rower,Weight\n1,Ana,72\n2,Ben,67\n3,Cy,73\n")[-1].all_names == [
        "Ana",
        "Ben",
        "Cy",
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Class,Room,Post 1,Post 2\nAna,115,Gate,Tea\nBen,121,Tea,\nCy,128,Bar,Gate\n",
        "# who can do what\nAna: Gate, Tea\nBen: Tea\nCy: Bar, Gate\n",
        "Name,Post 1,Post 2,Post 3\nAna,Gate,Tea,-\nBen,Tea,-,-\nCy,Bar,Gate,-\n",
        "Name,Can do\nAna,Gate & Tea\nBen,Tea\nCy,Bar & Gate\n",
        "Name,Top choice,Second choice\nAna,Gate,Tea\nBen,Tea,n.a.\nCy,Bar,Gate\n",
    ],
)
def test_lists_among_other_columns_and_in_other_words(text):
    assert edges(read(text)) == ROTA


def test_a_word_among_values_may_rule_its_pair_out():
    (graph,) = offered("Name,A,B\np,1,closed\nq,2,3\n", values="cost")
    assert graph.edges == 3


@pytest.mark.parametrize(
    "text",
    [
        "Route,A,B,C,Cheapest\np,$84,$79,n/a,$79\nq,$61,$58,$65,$58\nr,$39,$41,$38,$38\n",
        "Route,A,B,C\np,84,79,n/a\nq,61,58,65\nr,39,41,38\nDearest,84,79,65\n",
    ],
)
def test_numbers_that_follow_from_the_others_may_be_no_post_and_no_person(text):
    assert 8 in [graph.edges for graph in offered(text, values="cost")]


LAPS = [(30.5 + row, 41.25 - row, 38.75 + row % 3) for row in range(6)]
PRICES = [(840 + row, 790 - 7 * row, 910 + row % 3) for row in range(6)]


@pytest.mark.parametrize(
    ("values", "others", "place"),
    [
        (LAPS, [2013, 2014, 2014, 2012, 2013, 2014], 0),
        (LAPS, [34, 41, 38, 29, 40, 36], 3),
        (PRICES, [3, 1, 2, 2, 1, 3], 1),
    ],
)
def test_whole_numbers_unlike_the_values_beside_them_may_be_no_post(values, others, place):
    rows = [("A", "B", "C"), *values]
    text = "".join(
        ",".join(map(str, (name, *row[:place], other, *row[place:]))) + "\n"
        for name, row, other in zip(["Name", *"pqrstu"], rows, ["D", *others], strict=True)
    )
    assert {graph.edges for graph in offered(text, values="cost")} == {18, 24}


def test_an_age_that_is_unlike_the_values_is_skipped_with_a_note():
    rows = "".join(f"p{i},{12 + i % 3},{a},{b},{c}\n" for i, (a, b, c) in enumerate(LAPS))
    graph = read(f"Name,Age,A,B,C\n{rows}", values="cost")
    assert (graph.edges, graph.notes) == (18, ("Age is not used; --roles can give it a role",))


@pytest.mark.parametrize(
    ("header", "below"), [("Lab 1,Lab 2,Lab 3,Lab 4", ""), ("A,B,C,D", "Places,1,2,1,3\n")]
)
def test_a_post_that_everyone_can_take_shows_by_its_name_or_its_capacity(header, below):
    rows = "".join(f"p{i},{3 + i % 4},{'7,,' if i % 3 else ',5,4'}\n" for i in range(12))
    assert read(f"Name,{header}\n{rows}{below}", values="score").edges == 28


def test_ids_are_names_before_a_weight_and_no_names_beside_people():
    distances = "case_id,control_id,distance\nP1,C2,1.9\nP1,C7,0.12\nP2,C2,2.19\n"
    assert read(distances, values="cost").edges == 3
    assert read("No.,Name\n1,Ana\n2,Ben\n3,Cy\n").all_names == ["Ana", "Ben", "Cy"]


RANK_TABLE = "Name,Gate,Tea,Bar\nAna,1,2,\nBen,,1,\nCy,2,,1\n"


@pytest.mark.parametrize("label", ["Min. helpers", "Min"])
def test_a_row_of_minimums_is_no_person(label):
    graph = read(f"{RANK_TABLE}{label},1,1,1\nMax helpers,2,3,1\n", values="cost")
    assert (values(graph), places(graph)) == (RANKS, {"Gate": 2, "Tea": 3})
    assert "line 5 skipped as minimums, which are not kept to" in graph.notes
    assert "Min" in read(f"{RANK_TABLE}Min,1,2,3\n", values="cost").all_names


def test_a_row_that_is_set_off_with_the_capacities_may_be_no_person():
    text = f"{RANK_TABLE}\nLast year,1,1,2\nMax helpers,2,3,1\n"
    assert [graph.edges for graph in offered(text, values="cost")] == [5, 8]


def test_a_column_that_alone_has_no_gaps_may_be_no_post():
    rows = [f"p{i},{3 + i % 4},{'7,,' if i % 3 else ',5,4'}\n" for i in range(12)]
    graphs = offered("Name,Term,A,B,C\n" + "".join(rows), values="score")
    assert {graph.edges for graph in graphs} == {16, 28}


def test_a_column_that_alone_has_no_capacity_may_be_no_post():
    text = "Van,Load,A,B,C\np,26,18,12,47\nq,7,30,57,36\nr,18,48,15,12\nDemand,,2,1,1\n"
    assert {graph.edges for graph in offered(text, values="cost")} == {9, 12}


def test_a_row_of_counts_that_alone_has_no_id_may_be_no_person():
    rows = [f"{2040 + 7 * i},p{i},{i + 0.5},{9 - i},{i % 2 + 4.5}\n" for i in range(5)]
    graphs = offered("ID,Name,A,B,C\n" + "".join(rows) + ",Sitze,1,2,3\n", values="score")
    assert [(graph.edges, places(graph)) for graph in graphs] == [
        (15, {"B": 2, "C": 3}),
        (15, {}),
        (18, {}),
    ]


def test_people_under_their_posts_are_recognised():
    assert ROTA in map(edges, offered("Bar,Gate,Tea\nCy,Ana,Ana\n,Cy,Ben\n"))
    assert ROTA in map(edges, offered("Gate,Tea,Bar\nAna,Ben,Cy\nCy,Ana,\n"))


def test_names_may_have_spaces_in_a_table_that_is_aligned_with_spaces():
    text = "Minutes for each job\n\n        Job A  Job B  Job C\n" + "".join(
        f"Van {van}       {van}     1{van}      7\n" for van in (1, 2, 3)
    )
    graph = read(text, values="cost")
    assert (graph.edges, values(graph)["Van 2", "Job B"]) == (9, 12)
    assert edges(read("a b  0.5\nb c  0.25\nc d  1\n")) == {("a", "b"), ("b", "c"), ("c", "d")}
    assert edges(read("Ana  Gate Tea\nBen  Tea\nCy   Bar Gate\n", format="adjacency")) == ROTA
    assert read("a b  1 # the first\nb c  2\nc d  1\n").edges == 3


def test_a_line_of_capacities_above_no_data_is_refused():
    with pytest.raises(InputError):
        read("Sizes\n1 2\n", line_roles="2=capacity")


def test_a_sheet_may_have_a_row_for_each_rank():
    assert values(read(",Ana,Ben,Cy\n1st choice,Gate,Tea,Bar\n2nd choice,Tea,,Gate\n")) == RANKS
    remarked = ",Ana,Ben,Cy,Notes\n1st choice,Gate,Tea,Bar,late\n2nd choice,Tea,,Gate,\n"
    assert values(read(remarked)) == RANKS
    assert ("First", "Ana") in edges(read("Post,Player\nFirst,Ana\nSecond,Ben\nThird,Cy\n"))


def test_numbered_posts_are_no_ends_of_an_edge():
    graph = read("Site1\tSite2\tSite3\np\t92\t49\t16\nq\t10\t80\t41\n", values="cost")
    assert (graph.edges, values(graph)["q", "Site2"]) == (6, 80)


@pytest.mark.parametrize(
    ("header", "details"),
    [
        ("Wage,Gate,Tea,Bar", lambda row: [16.5 + row]),
        ("Seats,Arrival,Gate,Tea,Bar", lambda row: [2 + row, f"08:{10 + row}"]),
        ("Load,A1,A2,B1", lambda row: [1 + row % 3]),
    ],
)
def test_details_of_a_person_may_stand_before_the_posts(header, details):
    rows = [(f"p{i}", *details(i), 1 + i % 5, 5 - i % 3, 2 + i % 2) for i in range(6)]
    text = f"Name,{header}\n" + "".join(",".join(map(str, row)) + "\n" for row in rows)
    assert 18 in [graph.edges for graph in offered(text, values="cost")]


def test_names_above_a_gap_may_be_people_or_a_title():
    assert [graph.vertices for graph in offered("Ana\nBen\n\nCy\nDee\nEli\n")] == [5, 3]
    assert read("Coffee roulette\nRound of 3 March\n\nCy\nDee\nEli\n").vertices == 3


def test_names_after_a_table_of_numbers_are_no_attribute_of_an_edge():
    text = "Bar,Tea,Gate,Name\n21,9,12,Ana\n18,7,13,Ben\n30,11,8,Cy\n"
    assert values(offered(text, values="cost")[0])["Ben", "Tea"] == 7


def test_a_question_on_the_pair_offers_its_capacities_too():
    rooms = {"Gate": 2, "Tea": 1, "Bar": 2}
    pairs = sorted(ROTA | {("Dee", "Gate"), ("Dee", "Bar"), ("Eli", "Tea")})
    text = "Name,Email,Post,Rooms\n" + "".join(f"{a},{a}@x.org,{b},{rooms[b]}\n" for a, b in pairs)
    assert {"Gate": 2, "Bar": 2} in map(places, offered(text))


def test_a_remark_in_one_cell_does_not_turn_a_post_into_contact_details():
    text = "Name,Web,Data,Mobile\nAna,x,,x\nBen,,x,x\nCy,x,x,x (iOS)\nDee,x,,\n"
    assert {("Ana", "Mobile"), ("Cy", "Mobile")} <= edges(offered(text)[0])


def test_a_last_row_of_maxima_below_a_gap_is_asked_about():
    text = "Name,Gate,Tea,Bar\nAna,9,2,3\nBen,4,9,1\nCy,5,6,8\n\nBest,9,9,8\n"
    assert "line 6 (Best) may hold" in question(text, values="score").cause


def test_numbers_with_full_stops_count_the_rows_and_name_nobody():
    text = "Lp.;Kto;Co\n1.;Ana;Gate, Tea\n2.;Ben;Tea\n3.;Cy;Bar, Gate\n"
    assert edges(read(text)) == ROTA


def test_a_t_beside_y_is_not_taken_for_true_and_a_key_is_a_remark():
    text = "Name,Gate,Tea,Bar\nAna,Y,Y,T\nBen,N,Y,\nCy,Y,,Y\n\nKey\nT = still in training\n"
    assert [(graph.vertices, graph.edges) for graph in offered(text)] == [(6, 6), (6, 5)]


def test_a_later_full_column_is_offered_where_the_second_has_blanks():
    text = "Name,Year,Post\nAna,old,Gate\nAna,,Tea\nBen,new,Tea\nCy,old,Bar\nCy,,Gate\n"
    assert edges(offered(text)[0]) == ROTA


def test_later_columns_are_offered_as_the_pair_if_the_first_has_blanks():
    text = "Got,Name,Post\nMay,Ana,Gate\n,Ana,Tea\nJune,Ben,Tea\nJuly,Cy,Bar\n,Cy,Gate\n"
    assert edges(offered(text)[0]) == ROTA
