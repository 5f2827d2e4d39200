"""Tables and lists that were typed into a note, an email or Markdown."""

import pytest

from matchdiv.graphs.sides import are_posts

from .test_layouts import ROTA, question
from .test_readers import edges, read
from .test_roles import offered, values

TABLES = {
    "commas": "Name,Gate,Tea,Bar\nAna,x,x,\nBen,,x,\nCy,x,,x\n",
    "tabs": "Name\tGate\tTea\tBar\nAna\tx\tx\t\nBen\t\tx\t\nCy\tx\t\tx\n",
    "markdown": "|Name|Gate|Tea|Bar|\n|-|:-:|:-:|:-:|\n|Ana|x|x||\n|Ben||x||\n|Cy|x||x|\n",
    "aligned": "Name  Gate  Tea  Bar\n----  ----  ---  ---\n"
    "Ana    x     x\nBen          x\nCy     x          x\n",
    "labels": "Ana: Gate, Tea\nBen: Tea\nCy: Gate, Bar\n",
    "bullets": "- **Ana**: Gate, Tea\n- **Ben**: Tea\n- **Cy**: Gate, Bar\n",
}
AROUND = {
    "nothing": "{}",
    "a title": "Summer fair, second draft\n(after the meeting)\n\n{}",
    "a letter": "Hi Sam,\n\nHere it is, at last. Sorry!\n\n{}\nThanks,\nLorna\n",
    "a mail": "From: Lorna\nTo: Sam\nSubject: the fair\n\nSee below.\n\n{}\nLorna | ext. 214\n",
}


@pytest.mark.parametrize("around", AROUND)
@pytest.mark.parametrize("table", TABLES)
def test_a_table_is_found_among_prose(table, around):
    graph = read(AROUND[around].format(TABLES[table]))
    assert (edges(graph), graph.vertices) == (ROTA, 6)
    assert any("skipped" in note for note in graph.notes) == (around != "nothing")


def test_skipped_lines_have_no_say_in_how_the_others_are_split():
    text = "a;b\nc;d\ne;f\ng;h\ni;j\n" + TABLES["labels"]
    assert edges(read(text, line_roles="1-5=skip")) == ROTA


def test_a_line_that_is_stated_to_be_data_is_no_prose():
    text = AROUND["a letter"].format(TABLES["commas"] + "\nDee\n")
    assert (read(text).vertices, read(text, line_roles="10=data").vertices) == (6, 7)


def test_paragraphs_of_pairs_are_no_prose():
    text = "a b\n\nc d\n\ne f\n\ng  h\nh  i\ni  j\n"
    assert read(text).edges == 6


def test_blank_cells_of_an_aligned_table_keep_their_columns():
    text = (
        "Driver     Route A   Route B   Route C\n"
        "======================================\n"
        "Jo Kemp    41                  38\n"
        "#11 Al     44        52\n"
        "Sam Roy              49        40\n"
    )
    costs = values(read(text, values="cost"))
    assert [costs.get(("Sam Roy", f"Route {own}")) for own in "ABC"] == [None, 49, 40]
    assert (costs["#11 Al", "Route B"], len(costs)) == (52, 6)


OUTLINES = [
    "# Fair\n\n## Gate\nTall people.\n- Ana\n- Cy\n\n## Tea\n\n* Ana\n* Ben\n## Bar\n1. Cy\n",
    "- Gate\n  - Ana\n  - Cy\n- Tea\n  - Ana\n  - Ben\n- Bar\n  - Cy\n",
    "Gate:\nAna\nCy\nTea:\nAna\nBen\nBar:\nCy\n",
    "The fair\n\nGate\n----\nAna\nCy\n\nTea\n---\nAna\nBen\n\nBar\n---\nCy\n",
]


@pytest.mark.parametrize("text", OUTLINES)
def test_headings_with_names_below_are_posts_with_their_people(text):
    graph = read(text)
    assert edges(graph) == {(post, person) for person, post in ROTA}
    assert are_posts(graph).tolist() == [True] * 3 + [False] * 3
    assert read(text, roles=",".join(graph.origin.roles)).summary == graph.summary
    assert read(text, roles="person,post").summary.startswith("3 people (Gate")


def test_headings_that_only_group_people_make_no_posts():
    graph = read("## Sales\n- Ana\n- Ben\n\n## Support\n- Cy\n- Dee\n")
    assert (graph.vertices, graph.edges) == (4, 6)


@pytest.mark.parametrize(
    "text",
    [
        "Gate (2 needed): Ana, Cy\nTea: Ana, Ben\nBar: Cy\nLoo: ____\n",
        "Gate (need 2),Tea,Bar\nAna,Ana,Cy\nCy,Ben,\n,Dee,\n",
        "Post,Ana,Ben,Cy\nGate (x2),x,,x\nTea,x,x,\nBar,,,x\n",
        "Name,1st choice,2nd choice\nAna,Gate (2 wanted),Tea\nBen,Tea,Gate (2 wanted)\n",
    ],
)
def test_a_need_in_brackets_is_a_capacity_wherever_the_name_stands(text):
    graph = read(text)
    several = {graph.name(v)[:4]: n for v, n in enumerate(graph.places.tolist()) if n > 1}
    assert several == {"Gate": 2}
    assert "____" not in map(graph.name, range(graph.vertices))


def test_another_number_in_brackets_is_asked_about():
    text = "Name,1st choice,2nd choice\nAna,Bus (8 seats),Van\nBen,Van,Bus (8 seats)\n"
    assert "'Bus (8 seats)' may state a capacity" in question(text).cause
    assert [graph.places.max() for graph in offered(text)] == [8, 1]


def test_a_long_comment_does_not_hide_the_delimiter():
    assert edges(read("# a licence\n" * 2_000 + TABLES["commas"])) == ROTA


def test_a_section_of_reminders_and_unticked_boxes_give_no_pairs():
    text = OUTLINES[0] + "- [ ] Ben\n\n## To do\n- book the hall\n"
    assert edges(read(text)) == {(post, person) for person, post in ROTA}


def test_a_remark_after_a_name_in_an_outline_is_asked_about():
    mended, _ = offered(OUTLINES[0].replace("* Ana", "* Ana - if she must"))
    assert edges(mended) == {(post, person) for person, post in ROTA}


def test_an_aligned_table_may_have_commas_in_its_cells():
    text = "Name      Gate     Tea\nAna Berg  1,240.5  610\nBen       980      1,000.5\n"
    text += "Cy        5        7\n"
    assert values(read(text, values="cost"))["Ana Berg", "Gate"] == 1240.5


def test_bouts_are_pairs_whose_names_may_have_remarks():
    mended, *_ = offered("Big Al v Ben\nBen vs. Cy\ncy v Big Al (no gloves)\nCy vs Dee\n")
    assert (mended.vertices, mended.edges) == (4, 4)


def test_a_title_with_a_dash_is_no_line_of_a_list_with_colons():
    text = (
        f"Fair - June\n===========\nwho, and what\n\n{TABLES['labels']}\nas of May - the office\n"
    )
    assert edges(read(text)) == ROTA


@pytest.mark.parametrize(
    "text",
    [
        "Ana : 1. Gate  2. Tea\nBen : 1. Tea\nCy : 1. Bar  2. Gate\n",
        'Name,Wishes\nAna,"1) Gate, 2) Tea"\nBen,1) Tea\nCy,"1) Bar, 2) Gate"\n',
    ],
)
def test_numbered_items_are_ranked_choices(text):
    ranks = values(read(text))
    assert (set(ranks), ranks["Cy", "Gate"], ranks["Ben", "Tea"]) == (ROTA, 2, 1)
