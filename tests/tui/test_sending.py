"""From a sheet to a file to send: the manual's examples, workbooks and the printout."""

import csv
import re
import shlex
import shutil
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

from matchdiv import Config, InputError, solve, write_solution
from matchdiv.records.presets import resolve, save_preset, shipped_folder
from matchdiv.records.solution_tables import export_solution
from matchdiv.tui.console.alternatives import say_solution

from ..support import ROOT, cli, records

RANKS = "name,A,B,C\nAna,1,2,\nBen,1,2,\nCy,1,2,\n"


@pytest.fixture(autouse=True)
def sheets(own_folders):
    Path("presets").mkdir()
    for path in shipped_folder().glob("*.csv"):
        shutil.copy(path, "presets")


def follow(heading):
    page = (ROOT / "docs" / "assignments.md").read_text().partition(f"## {heading}\n")[2]
    for line in re.search(r"```sh\n(.*?)```", page, re.DOTALL)[1].replace("\\\n", "").splitlines():
        words = shlex.split(line)
        if words[0] == "echo":
            Path(words[3]).write_text(words[1])
        else:
            printed = cli(*words[1:]).stdout
    return printed


def cells(path, sheet):
    return [[cell.value for cell in row] for row in openpyxl.load_workbook(path)[sheet].rows]


def second_column(path):
    return dict([*csv.reader(Path(path).read_text().splitlines())][1:])


def printed(capsys, solution, by=None):
    say_solution(solution, by, None)
    return capsys.readouterr().out


def test_projects_from_ranks():
    assert re.search(r"first choices( +\d){3} +8", follow("Projects from ranks"))
    header, *rows = cells("projects.xlsx", "By person")
    assert header[1:5] == ["alternative 1", "alternative 2", "alternative 3", "best"]
    sheet = {
        row["student"]: row
        for row in csv.DictReader(Path("presets/ranks.csv").read_text().splitlines())
    }
    totals = [sum(int(sheet[row[0]][row[i]]) for row in rows) for i in range(1, 5)]
    assert (max(totals), totals[-1]) == (10, 8)
    assert ["cost", *totals] in cells("projects.xlsx", "Summary")
    assert max(max(Counter(row[i] for row in rows).values()) for i in range(1, 5)) == 2


def test_a_gift_draw():
    assert re.search(r"--seed \d+ repeats this draw", follow("A gift draw"))
    gives_to, home = dict(cells("gifts.xlsx", "By person")[1:]), second_column("presets/family.csv")
    assert sorted(gives_to) == sorted(gives_to.values()) == sorted(home)
    assert all(home[giver] != home[receiver] for giver, receiver in gives_to.items())
    assert not gives_to.items() & second_column("presets/last-year.csv").items()
    assert dict(cells("gifts.xlsx", "By post")[1:]) == {b: a for a, b in gives_to.items()}


def test_coffee_pairs():
    follow("Coffee pairs")
    team, rows = second_column("presets/staff.csv"), cells("coffee.xlsx", "By person")[1:]
    assert len(rows) == 9
    for name, *partners in rows:
        assert len(set(partners)) == 4
        assert team[name] not in map(team.get, partners)


@pytest.mark.long
def test_a_rota_with_someone_away():
    follow("A rota, week by week")
    weeks = [second_column(f"week{number}.csv") for number in (1, 2, 3)]
    assert [week["First aid"] for week in weeks] == ["Elm", "", "Elm"]
    assert "Elm" not in weeks[1].values()
    assert weeks[0].items() & weeks[1].items() == set()


@pytest.mark.parametrize("name", ["h.csv", "h.xlsx"])
@pytest.mark.parametrize("by", [None, "person", "post"])
@pytest.mark.parametrize(
    "reading",
    [
        {
            "instance": "presets/ranks.csv",
            "values": "cost",
            "within": 20,
            "unranked": 4,
            "per_post": 2,
        },
        {
            "instance": "presets/family.csv",
            "format": "people",
            "bipartite": True,
            "apart": "Household",
        },
    ],
)
def test_whatever_is_written_comes_back_as_history(name, by, reading):
    first = solve(mu=2, seed=3, by=by, **reading)
    write_solution(first, name)
    from_file, direct = (solve(mu=1, history=own, **reading) for own in (name, first.population))
    earlier = [[own.edges.tolist() for own in s.problem.history] for s in (from_file, direct)]
    assert earlier[0] == earlier[1] == first.members.tolist()


def test_names_stay_text_in_a_workbook():
    names = ["=1+1", "http://example.org", "007", "+49 1", "{=A1}", "@x"]
    solution = solve([(name, f"post {i}") for i, name in enumerate(names)], mu=1)
    export_solution(Path("t.xlsx"), solution, "person")
    column = [row[0] for row in openpyxl.load_workbook("t.xlsx")["By person"].rows][1:]
    assert [(c.value, c.data_type, c.hyperlink) for c in column] == [(n, "s", None) for n in names]
    again = solve(solution.graph, mu=1, history="t.xlsx")
    assert again.problem.history[0].edges.tolist() == solution.members[0].tolist()


def test_a_workbook_whose_views_disagree_is_refused():
    export_solution(Path("t.xlsx"), solve("presets/rota.csv", mu=2), None)
    book = openpyxl.load_workbook("t.xlsx")
    book["By post"].delete_cols(3)
    book.save("t.xlsx")
    with pytest.raises(InputError, match="hold different pairs"):
        solve("presets/rota.csv", mu=1, history="t.xlsx")
    del book["By person"]
    book.save("t.xlsx")
    assert len(solve("presets/rota.csv", mu=1, history="t.xlsx").problem.history) == 1


def test_those_who_got_an_unranked_post_are_marked(capsys):
    Path("r.csv").write_text(RANKS)
    solution = solve("r.csv", mu=1, values="cost", unranked=9)
    ((name, post),) = solution.unranked[0]
    assert re.search(rf"{name} +C !", printed(capsys, solution, "person"))
    export_solution(Path("t.csv"), solution, "post")
    assert f"{post},{name},alternative 1" in Path("t.csv").read_text().splitlines()


def test_the_printout_has_only_what_tells_something(capsys):
    even, uneven = (printed(capsys, solve(own, mu=3)) for own in ("complete:3x3", "complete:4x3"))
    assert not any(words in even for words in ("turn", "Pairs in all"))
    assert "3 turns: " in uneven
    assert "Pairs in all of them: c – z" in printed(
        capsys, solve([("a", "x"), ("b", "x"), ("c", "z")], mu=2)
    )


def test_the_verdict_says_that_numbers_were_ignored(capsys):
    Path("n.csv").write_text("Person,Post,Cost\nAna,A,3\nBen,A,1\nBen,B,2\nAna,B,9\n")
    ignored, counted = (
        printed(capsys, solve("n.csv", values=values, per_post=2)).splitlines()[-1]
        for values in (None, "cost")
    )
    assert "proved optimal, but with the sheet's numbers ignored" in ignored
    assert "ignored" not in counted


@pytest.mark.parametrize(
    ("lines", "seed"),
    [
        ("seed = 7", 7),
        ("version = 3\nseed = 7", 7),
        ("version = 2\nseed = 7", None),
        ("seed = 7\ndraws = false", None),
        ("", None),
    ],
)
def test_a_presets_seed_draws_unless_it_was_saved_for_a_run(lines, seed):
    Path("p.toml").write_text(f'instance = "complete:4x4"\n{lines}')
    config = resolve("p.toml").problem({}, Config())
    assert (config.seed if config.draws else None) == seed


def test_a_saved_run_does_not_turn_into_a_draw():
    save_preset(Path("p.toml"), [Config("presets/rota.csv", roles="person,table", seed=5)], "")
    assert not resolve("p.toml").problem({}, Config()).draws


@pytest.mark.long
def test_a_random_seed_is_told_and_repeats_its_draw():
    options = ("solve", "presets/staff.csv", "--format", "people", "--bipartite", "--mu", 2)
    (first,) = records(*options, "--seed", "random")
    (again,) = records(*options, "--seed", first["seed"])
    assert again["population"] == first["population"]
    assert records(*options)[0]["seed"] is None
