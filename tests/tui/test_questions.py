"""How the command line and the lab explain their reading of a sheet, and ask when in doubt."""

import asyncio
import json
import re
import shlex
from pathlib import Path

import pytest

from matchdiv.graphs.origin import Origin
from matchdiv.model.config import Config
from matchdiv.reading.question import Question
from matchdiv.records.presets import resolve
from matchdiv.tui.console.question import print_question
from matchdiv.tui.player.draft import Draft
from matchdiv.tui.player.opening import Opening

from ..pilot import lab
from ..reading.test_layouts import DATED, MARKS
from ..support import cli, records

TOLD = "3 people (Ana, Ben, …), 3 duties (Gate, Tea, …), 5 possible pairs; not used: Date"


@pytest.fixture(autouse=True)
def sheets(own_folders, monkeypatch):
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    Path("my duties.csv").write_text(DATED)
    Path("needs.csv").write_text(MARKS + "Needed,2,1,1\n")


@pytest.mark.long
def test_each_line_of_a_question_can_be_pasted():
    asked = cli("info", "my duties.csv", "--json", code=2)
    assert not asked.stdout
    cause, *ways, _, columns, _, to_edit = asked.stderr.split("\n\n")
    assert "more than two columns could be the pair" in cause
    assert ways[0].splitlines() == [
        "  matchdiv info 'my duties.csv' --json --columns Person,Duty",
        f"    {TOLD}",
        "    such as Ana – Gate",
    ]
    for line, summary, _ in map(str.splitlines, ways):
        assert json.loads(cli(*shlex.split(line)[1:]).stdout)["summary"] == summary.strip()
    assert columns.splitlines()[2].split()[:3] == ["2", "Person", "Ana"]
    edited = re.sub(r"--roles \S+", "--roles skip,person,post", to_edit)
    facts = json.loads(cli(*shlex.split(edited)[1:]).stdout)
    assert (facts["summary"], facts["roles"]) == (TOLD, ["skip", "person", "post"])


def test_a_wide_sheet_is_shortened_and_no_option_is_printed_twice(capsys):
    rows = (["Name", *(f"P{n}" for n in range(39))], ["\x1b[31mAna", *"x" * 39])
    sheet = Origin(roles=("person", *["table"] * 39), first_rows=rows, header_rows=1)
    typed = ["info", "--roles=post", "--header-rows", "2", "--json", "--", "--roles"]
    print_question(Question.of("line 2: 'x' is no number", [], sheet), typed)
    first, *lines, last = capsys.readouterr().err.splitlines()
    assert first == "matchdiv: line 2: 'x' is no number."
    assert last == "  matchdiv info --json --roles person,table --header-rows 1 -- --roles"
    assert [line.split()[0] for line in lines if line.endswith("table")] == ["2", "3", "4-39", "40"]
    assert all(line.isprintable() for line in lines)


@pytest.mark.parametrize("command", ["info", "solve"])
def test_standard_input_and_the_plain_words(command):
    assert TOLD in cli(command, "-", "--columns", "2,3", input=DATED).stdout


def test_a_run_takes_the_same_options_and_refuses_capacities():
    (record,) = records("run", "my duties.csv", "--columns", "2,3", "--mu", 2)
    assert record["status"] == "optimal"
    assert "need a plain matching" in cli("run", "needs.csv", code=2).stderr
    refused = cli("run", "-", "--runs", 2, "--jobs", 2, code=2, input=MARKS)
    assert "--jobs needs a file" in refused.stderr


@pytest.mark.long
def test_a_study_takes_the_answer_as_an_option_or_a_key():
    Path("words.csv").write_text(MARKS.replace("Ben,,", "Ben,dunno,"))
    Path("study.toml").write_text(design := 'instance = "words.csv"\nmu = 2\nruns = 1\n')
    line = cli("sweep", "study.toml", "--out", "out", "--jobs", 1, code=2).stderr.splitlines()[2]
    cli(*shlex.split(line)[1:])
    Path("study.toml").write_text(design + 'yes = ["dunno"]\n')
    cli("sweep", "study.toml", "--out", "out", "--jobs", 1)


async def test_the_lab_shows_the_sheet_with_its_roles_and_reads_it_as_chosen():
    async with lab("path:6") as user:
        opening = Opening.of_preset(resolve("my duties.csv"), {})
        user.app.launch(user.app.lab.open(opening), "Loading")
        await user.sees("How is this file to be read?", "--columns Person,Duty", "Ana – Gate")
        lines = [line.strip(" │").split() for line in user.text.splitlines()]
        above = lines[lines.index(["Date", "Person", "Duty"]) - 1]
        assert above == ["[skip]", "person", "post"]
        await user.pilot.press("tab")
        await user.sees("not used: Person")
        await user.pilot.press("shift+tab", "enter")
        await user.until(lambda: user.now.config.columns == "Person,Duty")
        assert user.now.graph.summary == TOLD

        await user.pilot.press("C")
        await user.sees("is read with these roles", "skip: not read")
        await user.pilot.press("r", "enter")  # with every column skipped, enter must not leave
        await user.sees("Cannot be read so")
        await user.press("escape")
        assert user.now.config.roles is None
        await user.pilot.press("C")
        await user.sees("is read with these roles")
        await user.pilot.press(*["up"] * 6, "right", "down", "right", *["down"] * 5, "enter")
        await user.until(lambda: user.now.config.roles == "person,post,skip")
        assert user.now.graph.summary.endswith("not used: Duty")


@pytest.mark.long
async def test_an_outcome_that_comes_after_a_further_change_is_dropped():
    sheet = Origin(roles=("skip", "person", "post"), header_rows=1)
    draft = Draft(Config("my duties.csv"), sheet, {"roles": "skip"})
    reading = asyncio.create_task(draft.read(lambda: None))
    await asyncio.sleep(0)  # the first reading has begun
    draft.add_header_rows(0)
    await reading
    assert draft.outcome.summary == TOLD


async def test_a_sheet_with_capacities_opens_as_alternatives():
    async with lab("needs.csv") as user:
        await user.sees("proved optimal")
        await user.press("r")
        await user.sees("need a plain")


@pytest.mark.long
async def test_ranked_choices_get_a_threshold_to_edit():
    Path("ranks.csv").write_text("Name,Choice 1,Choice 2\nAna,Bees,Maps\nBen,Maps,Bees\n")
    async with lab("ranks.csv", mu=2) as user:
        await user.sees("Within    5%", "Values    cost")
