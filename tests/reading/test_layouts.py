"""Each layout of a sheet, what is asked about, and what can be said outright."""

import shlex
import subprocess

import pytest

from matchdiv import InputError, load_graph
from matchdiv.reading.question import Question

from ..support import PUBLIC, needs_public_data, public_rows
from .test_readers import edges, read

ROTA = {("Ana", "Gate"), ("Ana", "Tea"), ("Ben", "Tea"), ("Cy", "Bar"), ("Cy", "Gate")}
MARKS = "Name,Gate,Tea,Bar\nAna,x,x,\nBen,,x,\nCy,x,,x\n"
CLUBS = ("Art", "Chess", "Judo")
DATED = "Date,Person,Duty\n" + "".join(
    f"2026-05-0{day},{who},{what}\n" for day, (who, what) in enumerate(sorted(ROTA), 1)
)


def places(graph):
    return {graph.name(v): count for v, count in enumerate(graph.places.tolist()) if count != 1}


def question(text, **options):
    with pytest.raises(Question) as raised:
        read(text, **options)
    return raised.value


@pytest.mark.parametrize(
    ("text", "unused"),
    [
        (MARKS + "Count,2,2,1\n", "Count"),
        (MARKS + "Helpers,2,2,1\n", "Helpers"),
        ("Name,Gate,Tea,Bar\nAna,Y,Y,N\nBen,N,Y,N\nCy,Y,N,Y\n", ""),
        ("Name,Gate,Tea,Bar\nAna,yes,maybe,conflict\nBen,no,yes,no\nCy,yes,conflict,yes\n", ""),
        ('Name,Posts\nAna,"Gate, Tea"\nBen,Tea\nCy,"Bar, Gate"\n', ""),
        ("Ana;Gate;Tea\nBen;Tea\nCy;Bar;Gate\n", ""),
        ("".join(f"{who} -> {what}\n" for who, what in sorted(ROTA)), ""),
        (
            'Timestamp,Name,What can you do?\n5/1/2026 9:00:00,Ana,"Gate, Tea"\n'
            '5/1/2026 9:10:00,Ben,Tea\n5/1/2026 9:20:00,Cy,"Bar, Gate"\n',
            "Timestamp",
        ),
        (
            "Who,Post,Can,Comment\nAna,Gate,Yes,\nAna,Tea,Yes,\nBen,Tea,Yes,\nBen,Bar,No,too loud\n"
            "Cy,Bar,Yes,\nCy,Gate,Yes,\n",
            "Comment",
        ),
    ],
)
def test_one_rota_in_many_layouts(text, unused):
    graph = read(text)
    assert edges(graph) == ROTA
    told = "3 people (Ana, Ben, …), 3 posts (Gate, Tea, …), 5 possible pairs"
    assert graph.summary == told + f"; not used: {unused}" * bool(unused)


ALL_PAIRS = [(who, post) for who in ("Ana", "Ben", "Cy") for post in ("Gate", "Tea", "Bar")]
RING = [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5), (5, 6), (4, 6)]


def lines(pattern, pairs):
    return "".join(pattern.format(*pair, n=100 + n) + "\n" for n, pair in enumerate(pairs))


@pytest.mark.parametrize("heading", ["Conflict of interest", "Not available", "Busy?"])
@pytest.mark.parametrize("words", [("yes", "no"), ("1", "0"), ("x", ""), ("conflict", "")])
def test_yes_under_a_heading_that_bars_rules_the_pair_out(heading, words):
    rows = [(*pair, words[pair in ROTA]) for pair in ALL_PAIRS]
    assert edges(read(f"Who,Post,{heading}\n" + lines("{},{},{}", rows))) == ROTA


@pytest.mark.parametrize(
    "text",
    [
        "Who,Post,No conflict\n" + lines("{},{},{}", [(*p, p in ROTA) for p in ALL_PAIRS]),
        "Name,Gate,Tea,Bar\nAna,,,away\nBen,away,,away\nCy,,away,\n",
        "Name,Year,Gate,Tea,Bar\nAna,2023,1,2,\nBen,2024,,1,\nCy,2023,2,,1\n",
        "Name,Gate,Tea,Bar,Avg\nAna,2,4,,3\nBen,,5,,5\nCy,1,,3,2\nAvg,1.5,4.5,3,3\n",
        'Name,Posts\nAna,"Gate, Tea"\nBen,Tea\nCy,"Bar, Gate"\nDee,None of these\n',
        "Marca temporal,Alumno,Primera opción,Segunda opción\n1/03/2026 9:10:05,Ana,Gate,Tea\n"
        "1/03/2026 9:11:05,Ben,Tea,\n1/03/2026 9:12:05,Cy,Bar,Gate\n",
        "Name,1st choice,Why is this your 1st choice?,2nd choice\nAna,Gate,fresh air,Tea\n"
        "Ben,Tea,warm,\nCy,Bar,fun,Gate\n",
        "Respondent ID,Your name,Which roles?,,\n,Open-Ended Response,Gate,Tea,Bar\n"
        "11,Ana,Gate,Tea,\n12,Ben,,Tea,\n13,Cy,Gate,,Bar\n",
        " who | post\n-----+------\n" + lines(" {} | {}", sorted(ROTA)) + "(5 rows)\n",
        lines("{} - {}", sorted(ROTA)),
    ],
)
def test_what_stands_among_the_data_is_no_pair(text):
    assert edges(read(text)) == ROTA


@pytest.mark.parametrize(
    "text",
    [
        "1: 2 3\n2: 1 3\n3: 1 2 4\n4: 3 5 6\n5: 4 6\n6: 4 5\n",
        "link_id,from_node,to_node\n" + lines("{n},{},{}", RING),
        "p tw 6 7\n" + lines("{} {}", RING),
    ],
)
def test_one_graph_as_programs_write_it(text):
    assert {frozenset(map(int, edge)) for edge in edges(read(text))} == set(map(frozenset, RING))


def test_values_with_thousands_or_minutes():
    text = "Firm;Roof;Door\nA;1.200,50 €;830,00 €\nB;-;2.100,00 €\n"
    values = read(text, values="cost").values
    assert [*map(values.number, values.costs)] == [1200.5, 830, 2100]
    values = read("Name,Back,Fly\nA,1:08.2,0:59.5\nB,1:10.0,\nC,,1:01.0\n", values="cost").values
    assert [*map(values.number, values.costs)] == [68.2, 59.5, 70, 61]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("4 5\n2 3\n1 3 4\n1 2 4\n2 3\n", "METIS"),
        ("Imię;A;B\nKa;1;1\nTo;0;1\nOla;1;0\nEla;0;1\nPotrzeba;2;2\n", "--line-roles 6=capacity"),
    ],
)
def test_what_would_pass_for_another_problem_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (MARKS.replace("Gate", "Gate x2"), {"Gate": 2}),
        ('Post,How many,Names\nGate,2,"Ana, Cy"\nTea,1,"Ben, Ana"\nBar,1,Cy\n', {"Gate": 2}),
        (MARKS + "Needed,2,1,3\n", {"Gate": 2, "Bar": 3}),
        ("Name,Max shifts,Gate,Tea,Bar\nAna,2,x,x,\nBen,1,,x,\nCy,,x,,x\n", {"Ana": 2}),
        ("Name,Gate,Gate,Tea,Bar\nAna,x,x,x,\nBen,,,x,\nCy,x,x,,x\n", {"Gate": 2}),
    ],
)
def test_capacities_in_the_sheet(text, expected):
    assert set(map(frozenset, edges(read(text)))) == set(map(frozenset, ROTA))
    assert places(read(text)) == expected


def test_max_is_a_person_unless_he_alone_has_numbers():
    assert "Max" in map(read(",A,B\nAna,1,0\nMax,1,1\n").name, range(2))
    assert places(read(MARKS + "Max,2,1,1\n")) == {"Gate": 2}


def test_ranks_are_costs():
    graph = read("Student,1st choice,2nd choice\nAna,Bees,Maps\nBen,Maps,\n")
    assert (graph.values.kind, graph.values.costs.tolist()) == ("cost", [1, 2, 1])


def test_several_header_rows_name_the_posts_together():
    graph = read(",June,,\n,Mon 1,,Tue 2\n,9:00,14:00,9:00\nAna,OK,,OK\nBen,,OK,\n")
    assert {post for _, post in edges(graph)} == {"Mon 1 9:00", "Mon 1 14:00", "Tue 2 9:00"}


def test_people_may_all_meet():
    graph = read("Ana\nBen\nCy\nDee\n")
    assert (graph.edges, graph.summary) == (6, "4 people (Ana, Ben, …), 6 possible pairs")


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (DATED, "--columns Person,Duty"),
        (lines("{n} {} {}", RING), "--columns 2,3"),
        (lines("g{}\tbinds\tg{}", RING), "--columns 1,3"),
        ("Plant,Who,Post\n" + lines("North,{},{}", ALL_PAIRS), "--columns Who,Post"),
        (
            "Status,Post,Who\n"
            + lines(
                "{},{},{}", [("Accepted" if p in ROTA else "Declined", *p[::-1]) for p in ALL_PAIRS]
            ),
            "--columns Post,Who,Status",
        ),
        ("userId,movieId\n1,1\n1,2\n2,3\n", "--bipartite"),
        ("Name,Department\nAna,Sales\nBen,Sales\nCy,Law\n", "--format people"),
        ("0,1,2\n0,1,1\n1,0,0\n1,0,0\n", "--format table --one-graph"),
        (",V1,V2,V3\n1,0,1,1\n2,1,0,0\n3,1,0,0\n", "--format table --one-graph"),
        ("Day,Person,Duty\nMon,Ana,Gate\nMon,Ben,Tea\nTue,Ana,Tea\n", "--columns Person,Duty"),
        (MARKS.replace("Ben,,x,", "Ben,dunno,x,"), "--no dunno"),
        (",A,B\np,1,-1\nq,-1,1\n", "--no -1"),
        ("Ana Berg\nBen Cole\nCy Díaz\nDee Evans\n", "--format people"),
        (",Ana,Ben,Cy\nAna,,x,x\nBen,,,x\nCy,,,\n", "--one-graph"),
        (",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "--format table --one-graph"),
        ("0 1 1\n1 0 0\n1 0 0\n", "--format table --one-graph"),
        ("1,2,true,old\n3,4,false,new\n1,4,true,\n", "--columns 1,2,3"),
        (
            "Pupil,Club\n" + "".join(f"{a},{b}\n" for a in ("Al", "Bo", "Cy") for b in CLUBS),
            "--header-rows 1",
        ),
        (
            "Name,Year,Gate,Tea,Bar\nAna,3,1,2,\nBen,4,,1,\nCy,3,2,,1\n",
            "--roles person,skip,table --header-rows 1",
        ),
        (
            "Name,Gate,Tea,Bar,Are you over 18?\nAna,Y,Y,N,Y\nBen,N,Y,N,Y\nCy,Y,N,Y,N\n",
            "--roles person,table,table,table,skip --header-rows 1",
        ),
    ],
)
def test_each_reading_that_is_offered_works_as_told(text, flags):
    choices = question(text).choices
    assert flags in [choice.flags for choice in choices]
    for choice in choices:
        graph = read(text, **choice.settings)
        assert choice.summary == graph.summary
        pair, _, value = choice.sample.partition(" at ")
        assert tuple(pair.split(" – ")) in edges(graph)
        assert bool(value) == bool(graph.values)


def test_an_unknown_word_is_never_a_yes():
    text = MARKS.replace("Ben,,x,", "Ben,gladly,x,rather not")
    assert "'gladly' and 'rather not' may mean yes or no" in question(text).cause
    assert "'rather not' may" in question(text, yes=("Gladly",)).cause
    assert edges(read(text, yes=("gladly",), no=("rather not",))) == ROTA | {("Ben", "Gate")}
    assert edges(read(MARKS.replace("Ben,,", "Ben,maybe,"), no=("maybe",))) == ROTA


def test_columns_by_name_or_number():
    for columns in ("Person,Duty", "2,3", "person,3"):
        assert edges(read(DATED, columns=columns)) == ROTA
    valued = read("a,b,km,hours\nx,y,5,7\n", columns="a,b,hours", values="cost")
    assert valued.values.costs.tolist() == [7]
    with pytest.raises(InputError, match=r"'Dutty' is not one of the 3 columns.*Duty"):
        read(DATED, columns="Person,Dutty")


@pytest.mark.parametrize(
    "text",
    [
        "node1,node2,type\n1,2,Directed\n3,4,Undirected\n5,6,Directed\n",
        "source_id,source,target_id,target\n7,1,8,2\n9,3,10,4\n11,5,12,6\n",
        "1,2,friend,1\n3,4,family,1\n5,6,friend,0\n",
        "from,to,flag,date\n1,2,true,2020-01-01\n3,4,false,2020-01-02\n5,6,true,2020-01-03\n",
        "# Nodes: 6 Edges: 3\n1 2 3 4\n3 4 1 2\n5 6 4 3\n",
        "% sym\n1 2 1\n3 4 -1\n5 6 1\n",
    ],
)
def test_further_attributes_leave_an_edge_list_as_it_is(text):
    assert edges(read(text)) == {("1", "2"), ("3", "4"), ("5", "6")}


def _settings(flags):
    options = (part.split() for part in " ".join(flags).split("--")[1:])
    return {name.replace("-", "_"): value[0] if value else True for name, *value in options}


@needs_public_data
@pytest.mark.parametrize("row", public_rows("sheets/expected.json"), ids=lambda row: row["file"])
def test_public_sheets(row):
    def counts(**settings):
        graph = load_graph(PUBLIC / "sheets" / row["file"], **settings)
        return graph.vertices, graph.edges, graph.matching_size

    expected = row["vertices"], row["edges"], row["matching_size"]
    if flags := row.get("options"):
        assert counts(**_settings(flags)) == expected
    if row["plain"] == "note":
        assert shlex.join(flags) in " ".join(load_graph(PUBLIC / "sheets" / row["file"]).notes)
        return
    try:
        assert counts() == expected
    except Question as asked:
        assert row["plain"] == "read-or-ask"
        assert expected in [counts(**choice.settings) for choice in asked.choices]


@pytest.mark.parametrize(
    "text",
    [
        "No.,Name,Gate,Tea,Bar,Days\n1,Ana,1,1,0,2\n2,Ben,0,1,0,1\n3,Cy,1,0,1,2\n,Free,2,2,1,\n",
        "| Name | Gate | Tea | Bar |\n|---|:-:|:-:|:-:|\n|Ana|x|x||\n|Ben||x||\n|Cy|x||x|\n",
        "Who can do what\n\nAna: Gate, Tea\nBen: Tea\nCy: Bar, Gate\n",
        "Ana: Gate y Tea\nBen: Tea\nCy: Bar, Gate\n",
        'Posts,Name\n"Gate, Tea",Ana\nTea,Ben\n"Bar, Gate",Cy\n',
        "Ana - Gate and Tea\nBen - Tea\nCy - Bar, Gate\n",
        """name,posts\nAna,"['Gate', 'Tea']"\nBen,['Tea']\nCy,"['Bar', 'Gate']"\n""",
    ],
)
def test_the_rota_as_people_type_and_export_it(text):
    assert (edges(read(text)), read(text).vertices) == (ROTA, 6)


@pytest.mark.parametrize(
    "text",
    [
        "Name,Gate,Tea,Bar\nAna,1st choice,2nd choice,\nBen,,1st choice,\nCy,2nd,,1st\n",
        "Name,First choice,Second choice\nAna,Gate,Tea\nBen,Tea,No preference\nCy,Bar,Gate\n",
        "Name;Klasse;Erstwunsch;Zweitwunsch\nAna;5a;Gate;Tea\nBen;5b;Tea;\nCy;5a;Bar;Gate\n",
        "Name,Choice 1,Reason for choice 1,Choice 2\nAna,Gate,Air,Tea\nBen,Tea,,\nCy,Bar,Fun,Gate",
        "Name,Rank the posts\nAna,Gate;Tea;\nBen,Tea;\nCy,Bar;Gate;\n",
    ],
)
def test_ranks_in_other_forms(text):
    graph = read(text)
    pairs = (tuple(map(graph.name, ends)) for ends in graph.edge_list)
    ranks = dict(zip(pairs, graph.values.costs.tolist(), strict=True))
    assert ranks == {pair: 1 + (pair in (("Ana", "Tea"), ("Cy", "Gate"))) for pair in ROTA}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (MARKS.replace("Gate", "Gate (2 needed)"), {"Gate": 2}),
        (MARKS.replace("Gate", "Gate (x2)"), {"Gate": 2}),
        (
            "Who,Post,Places\n" + "".join(f"{a},{b},{len(b) - 2}\n" for a, b in sorted(ROTA)),
            {"Gate": 2},
        ),
        ("Name,Posts,How many shifts?\nAna,Gate;Tea,2\nBen,Tea,1\nCy,Bar;Gate,1\n", {"Ana": 2}),
    ],
)
def test_capacities_in_other_forms(text, expected):
    assert set(map(frozenset, edges(read(text)))) == set(map(frozenset, ROTA))
    assert places(read(text)) == expected


def test_an_id_and_its_label_are_no_pair():
    text = "id,member,paper,bid\n11,Ana,1,yes\n11,Ana,2,conflict\n12,Ben,2,yes\n14,Cy,1,maybe\n"
    (choice,) = question(text).choices
    assert edges(read(text, **choice.settings)) == {("Ana", "1"), ("Ben", "2"), ("Cy", "1")}


def test_pairs_that_share_no_name_are_asked_about_only_if_one_end_is_an_address():
    graph = read("dog,hen,friend\nibis,quail,friend\ngnu,eel,work\n")
    assert {frozenset(pair) for pair in edges(graph)} == {
        frozenset(pair.split()) for pair in ("dog hen", "ibis quail", "gnu eel")
    }
    assert question("Ana,a@x.org,Gate\nBen,b@x.org,Tea\nCy,c@x.org,Gate\n").choices


def test_a_dates_comma_splits_no_list():
    graph = read('Name,Days\nAna,"Friday, June 5, Sunday, June 7"\nBen,"Sunday, June 7"\n')
    assert {day for _, day in edges(graph)} == {"Friday, June 5", "Sunday, June 7"}


def test_any_in_a_list_is_asked_about():
    text = 'Name,Posts\nAna,"Gate, Tea"\nBen,Any\nCy,"Bar, Gate"\nDee,"Tea, Bar"\n'
    sizes = {choice.flags: read(text, **choice.settings).edges for choice in question(text).choices}
    assert (sizes["--yes Any"], sizes["--no Any"]) == (9, 6)


@pytest.mark.parametrize(
    "text",
    [
        "1. Ana Berg\n2. Ben\n3. Cy van Dam\n",
        "Name,Attending\nAna Berg,Yes\nDee,No\nBen,Yes\nCy van Dam,Yes\n",
        "Name,Email,Team\nAna Berg,a@x.org,HR\nBen,b@x.org,IT\nCy van Dam,c@x.org,IT\n",
    ],
)
def test_lists_of_people_in_other_forms(text):
    graph = read(text, format="people")
    assert list(map(graph.name, range(graph.vertices))) == ["Ana Berg", "Ben", "Cy van Dam"]
    try:
        assert edges(read(text)) == edges(graph)
    except Question as asked:
        assert asked.choices[0].flags == "--format people"


def test_a_dash_within_a_name_makes_no_list():
    assert edges(read("Mon - am, Ana\nMon - pm, Ana\n")) == {
        ("Mon - am", "Ana"),
        ("Mon - pm", "Ana"),
    }


def test_prices_and_the_column_numbers_of_pandas():
    priced = read("Firm,Roof,Wiring\nAcme,$12,n/a\nBolt,14 €,£9\n", values="cost")
    assert priced.values.costs.tolist() == [12, 14, 9]
    numbered = read("0,1,2\n9,2,7\n6,4,3\n", values="cost", format="table")
    assert numbered.values.costs.tolist() == [9, 2, 7, 6, 4, 3]


def test_a_short_list_with_three_numbers_is_no_table():
    assert edges(read("a b 1996 0 0.8\nb c 1999 1 0.1\nc d 2020 1 0.3\n")) == {
        *zip("abc", "bcd", strict=True)
    }


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (
            "edge_id,u,v,length\n" + "".join(f"{i},{u},{v},2.5\n" for i, (u, v) in enumerate(RING)),
            "--columns u,v",
        ),
        (
            "site,plant,pollinator\n"
            + "".join(f"S{i % 2},{plant},{who}\n" for i, (who, plant) in enumerate(ALL_PAIRS)),
            "--columns plant,pollinator",
        ),
    ],
)
def test_a_leading_id_or_attribute_is_not_taken_for_an_end(text, flags):
    assert question(text).choices[0].flags == flags


def test_the_index_of_pandas_does_not_name_the_lists():
    text = ",worker,tasks\n0,Ana,Gate;Tea\n1,Ben,Tea\n2,Cy,Bar;Gate\n"
    assert edges(read(text)) == ROTA


def test_a_slot_goes_by_its_start_and_by_its_end_only_if_it_must():
    start, marks = "From,May 4 2026 9:00,May {} 2026 9:00\n", "Ana,yes,no\nBen,no,yes\n"
    apart = read(start.format(5) + "To,May 4 2026 11:00,May 5 2026 11:00\n" + marks)
    assert edges(apart) == {("Ana", "May 4 2026 9:00"), ("Ben", "May 5 2026 9:00")}
    alike = read(start.format(4) + "To,May 4 2026 11:00,May 4 2026 12:00\n" + marks)
    assert edges(alike) == {("Ana", "May 4 2026 11:00"), ("Ben", "May 4 2026 12:00")}


def test_prices_that_are_not_used_get_a_note():
    assert "--values cost" in read("Firm,Roof,Wiring\nAcme,$12,n/a\nBolt,$14,$9\n").notes[-1]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("名前,月,火,水\n佐藤,○,○,×\n鈴木,×,○,×\n高橋,○,×,○\n田中,×,×,○\n", "cp932"),
        ("姓名,周一,周二\n张伟,√,×\n王芳,×,√\n李娜,√,√\n", "gbk"),
        ("이름,월,화\n김민준,○,×\n이서연,×,○\n", "cp949"),
    ],
)
def test_marks_in_a_code_page_of_two_bytes(tmp_path, text, encoding):
    (tmp_path / "rota.csv").write_bytes(text.encode(encoding))
    assert edges(load_graph(tmp_path / "rota.csv")) == edges(read(text))


def test_a_column_of_true_and_false_may_be_left_out_of_the_pair():
    text = "edge_id,u,v,oneway\n" + "".join(
        f"{i},{u},{v},{u > 1}\n" for i, (u, v) in enumerate(RING)
    )
    sizes = {choice.flags: read(text, **choice.settings).edges for choice in question(text).choices}
    assert (sizes["--columns u,v,oneway"], sizes["--columns u,v"]) == (5, 7)


def test_a_word_that_cannot_be_shown_can_still_be_pasted():
    word = "so\u200bso's"
    choice = question(f"Name,Gate,Tea\nAna,x,{word}\nBen,,x\nCy,x,x\n").choices[0]
    assert choice.flags.isprintable()
    pasted = subprocess.check_output(["bash", "-c", f"printf '%s\\n' {choice.flags}"])
    assert pasted.decode().splitlines() == ["--yes", word]


@pytest.mark.parametrize("ranks", [("1st choice", "2nd choice"), ("1", "2")])
def test_a_forms_grid_of_ranks_over_numbered_posts_is_a_table(ranks):
    header = "Timestamp,Name," + ",".join(f"Rank the rooms [Room {i}]" for i in (1, 2, 3))
    rows = ["Ana,{1},,{0}", "Ben,{0},{1},", "Cy,,{0},{1}"]
    lines = [f"2025/02/1{i} 10:00:00,{row.format(*ranks)}" for i, row in enumerate(rows)]
    graph = read("\n".join([header, *lines]), values="cost")
    assert {post for _, post in edges(graph)} == {"Room 1", "Room 2", "Room 3"}
    assert (graph.edges, graph.best_cost) == (6, 3)


def test_numbered_rows_of_lists_go_by_their_names():
    text = "Nº;Trabajador;Puede hacer\n1;Ana;Gate/Tea\n2;Ben;Tea\n3;Cy;Bar/Gate\n"
    assert edges(read(text)) == ROTA


def test_a_title_that_asks_who_does_not_make_the_posts_people():
    text = "St Mary's - Sunday, who can do what\n\nAna - Gate, Tea\nBen - Tea\nCy - Bar, Gate\n"
    assert read(text).summary.startswith("3 people (Ana, Ben, …), ")
