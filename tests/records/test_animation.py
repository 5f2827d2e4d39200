"""Replays as animated SVG files."""

import re
from xml.etree import ElementTree

import pytest

import matchdiv
from matchdiv.model.config import Config
from matchdiv.optimum.bounds.known import NO_OPTIMUM
from matchdiv.pictures.figure import COLOURS
from matchdiv.playback.timeline import Timeline
from matchdiv.records import animation
from matchdiv.records.animation import export_animation
from matchdiv.records.replays import write_replay

from ..support import cli


def played(instance, capacity=10_000, **settings):
    config = Config().updated({"instance": instance, "seed": 1, **settings})
    timeline = Timeline.begin(config, matchdiv.load_graph(instance), None, capacity)
    while not timeline.head.status:
        timeline.extend()
    return timeline


def film(timeline, folder):
    export_animation(folder / "run.svg", timeline)
    return (folder / "run.svg").read_text()


def shown(svg, percent=None):
    """Return the elements that show at a moment of the loop, or with None, without the styles."""
    hidden = {}
    for name, steps in re.findall(r"@keyframes (\w+)\{(.*)\}", svg):
        for times, state in re.findall(r"([\d.,%]+)\{visibility:(\w+)\}", steps):
            for time in re.findall(r"[\d.]+", times):
                hidden.setdefault(f"animation-name:{name}", {})[float(time)] = state == "hidden"

    def walk(element):
        is_hidden = element.get("visibility") == "hidden"
        if percent is not None and (states := hidden.get(element.get("style"))):
            is_hidden = states[max(time for time in states if time <= percent)]
        return [] if is_hidden else [element, *(each for own in element for each in walk(own))]

    return walk(ElementTree.fromstring(svg))


def counter(svg, percent=None):
    (text,) = (e.text for e in shown(svg, percent) if re.match(r"iteration \d", e.text or ""))
    return text


def shared_edges(svg, percent=None):
    lines = [e for e in shown(svg, percent) if e.get("stroke") == f"#{COLOURS['shared']}"]
    return sum(e.tag.endswith("path") for e in lines) - 1  # one is the legend's


def test_every_change_of_a_short_run_plays_in_order(tmp_path):
    timeline = played("complete:5x4", mu=3)
    svg, history, best = film(timeline, tmp_path), timeline.history, timeline.head.optimum.value
    expected = [
        f"iteration {history.iteration_at(at):,} · deficit {best - history.diversity_at(at)}"
        for at in range(history.length + 1)
    ]
    assert list(dict.fromkeys(counter(svg, percent) for percent in range(100))) == expected
    assert (shared_edges(svg, 0), shared_edges(svg, 99)) == (12, 0)
    assert "script" not in svg and "href" not in svg and "url(" not in svg


def test_without_playback_the_final_state_shows(tmp_path):
    svg = film(played("complete:5x4", mu=3), tmp_path)
    still, last = ([(e.attrib, e.text) for e in shown(svg, at)] for at in (None, 99.9))
    assert still == last and counter(svg).endswith("deficit 0")


def test_a_run_without_changes_and_a_folded_run_end_at_their_last_iteration(tmp_path):
    assert counter(film(played("path:20", max_iterations=1), tmp_path)).startswith("iteration 1 ")
    folded = played("complete:8x7", capacity=8)
    assert folded.history.folded
    assert counter(film(folded, tmp_path)) == f"iteration {folded.head.iteration:,} · deficit 0"


def test_a_run_without_an_optimum_shows_its_value(tmp_path):
    timeline = played("complete:5x4", mu=3).recording()
    timeline.source = timeline.head._replace(optimum=NO_OPTIMUM)
    assert counter(film(timeline, tmp_path)).endswith(f"· {timeline.config.measure} 24")


def test_a_fork_does_not_claim_its_seed(tmp_path):
    timeline = played("complete:5x4", mu=3)
    assert "seed 1" in film(timeline, tmp_path)
    timeline.seek(2)
    svg = film(timeline.fork(timeline.config.updated({"algorithm": "2p"})), tmp_path)
    assert "forked or edited" in svg and "seed" not in svg


def test_less_is_drawn_until_the_file_is_small_enough(tmp_path, monkeypatch):
    timeline = played("complete:12x10", mu=4)
    monkeypatch.setattr(animation, "MOST_BYTES", 40_000)
    svg = film(timeline, tmp_path)
    assert len(svg.encode()) < 40_000 and counter(svg).endswith("deficit 0")


@pytest.mark.long
@pytest.mark.parametrize(
    ("instance", "mu"), [("grid:200x200", 4), ("grid:14x14", 1024), ("path:5000", 8)]
)
def test_large_runs_stay_under_a_megabyte(tmp_path, instance, mu):
    svg = film(played(instance, mu=mu, algorithm="walk", max_iterations=3000), tmp_path)
    assert len(svg.encode()) < 1_000_000 and len({counter(svg, at) for at in (0, 30, 99)}) == 3


def test_the_command_escapes_names_and_guards_its_output(tmp_path):
    sheet, replay, out = tmp_path / "a&b.csv", tmp_path / "replay.svg", tmp_path / "out.svg"
    sheet.write_text("person,post\n<b>,]]>\n<b>,Tea\nZoë,Tea\nZoë,]]>\n")
    write_replay(replay, played(str(sheet), mu=2))
    assert "Wrote" in cli("replay", replay, "--out", out).stderr
    assert {"<b>", "]]>", "Zoë"} <= {element.text for element in shown(out.read_text())}
    assert "replace the input" in cli("replay", replay, "--out", replay, code=2).stderr
    assert "end in .svg" in cli("replay", replay, "--out", tmp_path / "a.gif", code=2).stderr
