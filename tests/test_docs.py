"""The manual's examples run, its lists are whole, and its links resolve."""

import re
from pathlib import Path

import pytest

import matchdiv
from matchdiv.optimum import plan
from matchdiv.records.conditions import FACTS
from matchdiv.records.lessons import read_lesson
from matchdiv.records.presets import read_preset
from matchdiv.studies.design import read_study
from matchdiv.tui.commands.keymap import COMMANDS

from .support import ROOT

STAGES = (*plan.GUESS, *plan.RUN, *plan.PERSIST)


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)


def prose(path):
    return re.sub(r"```.*?```", "", path.read_text(), flags=re.DOTALL)


def anchors(path):
    """Return the anchors that GitHub gives to a page's headings."""
    headings = re.findall(r"^#+ (.+)", prose(path), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def broken_links(page):
    broken = []
    for link in re.findall(r"\]\((?!\w+:)([^)]+)\)", prose(page)):
        name, _, anchor = link.partition("#")
        target = page.parent / name if name else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(link)
    return broken


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)
def test_every_relative_link_and_anchor_resolves(page):
    assert broken_links(page) == []


def test_missing_pages_and_anchors_count_as_broken():
    Path("other.md").write_text("## The `min` rule\n```sh\n# comment\n```\n")
    good = ["#top", "other.md", "other.md#the-min-rule", "https://example.org/page"]
    bad = ["#bottom", "gone.md", "other.md#top", "other.md#comment"]
    (page := Path("page.md")).write_text("# Top\n" + " ".join(f"[x]({to})" for to in good + bad))
    assert broken_links(page) == bad


@pytest.mark.parametrize("code", blocks("README.md", "python") + blocks("docs/python.md", "python"))
def test_python_examples_print_something(code, capsys):
    exec(code, {})
    assert capsys.readouterr().out


def test_toml_examples():
    Path("preset.toml").write_text(blocks("docs/commands.md", "toml")[0])
    assert read_preset(Path("preset.toml")).rival == {"ties": "keep"}
    Path("study.toml").write_text(blocks("docs/studies.md", "toml")[0])
    assert len(read_study(Path("study.toml")).points) == 42


def test_the_lesson_example_and_every_fact_are_documented():
    Path("lesson.toml").write_text(blocks("docs/lessons.md", "toml")[0])
    assert len(read_lesson(Path("lesson.toml")).steps[0].choices) == 2
    page = (ROOT / "docs" / "lessons.md").read_text()
    assert [fact for fact in FACTS if f"`{fact}`" not in page] == []


def test_every_public_name_and_every_key_is_documented():
    api, keys = ((ROOT / "docs" / page).read_text() for page in ("python.md", "lab.md"))
    assert [name for name in matchdiv.__all__ if f"`{name}" not in api] == []
    assert [c.title for c in COMMANDS if c.keys and f"`{c.key_label}`" not in keys] == []


def test_each_layout_in_the_manual_reads_as_it_says():
    summaries = []
    for number, sheet in enumerate(blocks("docs/graphs.md", "csv")):
        assert sheet.count("\n") == 3
        Path(f"{number}.csv").write_text(sheet)
        summaries.append(re.sub(r" \(.*?\)", "", matchdiv.load_graph(f"{number}.csv").summary))
    assert summaries == [
        "1 person, 1 post, 1 possible pair",
        "2 people, 2 posts, 3 possible pairs; not used: Timestamp and Notes",
        "1 person, 3 posts, 2 possible pairs",
        "1 person with 2 places, 2 posts with 3 places, 2 possible pairs",
        "2 people, 2 posts, 3 possible pairs",
        "2 students, 2 posts, 4 possible pairs with costs",
        "3 people, 3 posts, 4 possible pairs",
        "3 people, 3 possible pairs",
        "2 people, 1 possible pair",
        "3 people, 3 possible pairs",
    ]


def test_the_manuals_outline_reads_as_it_says():
    (outline,) = blocks("docs/graphs.md", "md")
    Path("outline.md").write_text(outline)
    summary = "2 posts (Gate, Tea), 2 people (Ana, Ben), 3 possible pairs"
    assert matchdiv.load_graph("outline.md").summary == summary


def test_the_plans_table_lists_its_stages_in_order():
    page = (ROOT / "docs" / "developing.md").read_text().partition("| Table | Stage |")[2]
    listed = re.findall(r"^\|[ \w]*\| ([^|]+) \|", page, re.MULTILINE)
    assert listed == [f"{stage.name} †" if stage.last else stage.name for stage in STAGES]
