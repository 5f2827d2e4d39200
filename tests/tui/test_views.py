"""The population's views in the lab, and the caption under them."""

import json
import re
import threading
from pathlib import Path

import networkx
import pytest

from matchdiv import Config, run
from matchdiv.base.arrays import edges_of
from matchdiv.model.measured import measured
from matchdiv.pictures import computed
from matchdiv.records.presets import read_preset, resolve
from matchdiv.records.save_slots import save_to_resume
from matchdiv.tui.player.opening import Opening

from .. import measured as regenerated
from ..pilot import lab
from .test_drawing import read_lattice


def pane_text(pane):
    return [pane.render_line(y).text for y in range(pane.size.height)]


async def test_the_drawing_follows_play_rewind_and_the_cursor():
    async with lab("grid:4x4", algorithm="walk", theme="terminal") as user:
        await user.press(*"nnnnv", "V")
        await user.sees("new", "gone", "×")
        graph = user.app.screen.desk.graph
        later = pane_text(graph)
        await user.press("b")
        assert pane_text(graph) != later
        await user.press("n")
        assert pane_text(graph) == later
        row = (user.now.exchange.row + 1) % 4
        await user.press("down", *["up"] * 3, *["down"] * row)
        await user.sees(f"Member x{row + 1} of 4")
        own, shared = read_lattice(pane_text(graph))
        assert sorted(own + shared) == edges_of(user.now.population[row])
        await user.press("V", "E")
        await user.answer("drawing.png")
        await user.sees("must end in .csv or .tex or .svg or .tikz")
        await user.answer("drawing.svg")
        await user.sees("overlaid", "Wrote drawing.svg")
    assert ">x1 to x4<" in Path("drawing.svg").read_text()


@pytest.mark.long
async def test_the_last_shared_cell_among_a_thousand_columns_shows_and_is_jumped_to():
    async with lab("complete:1002x1000", start="hard") as user:
        await user.press("down", "pagedown", "pagedown", "escape", "v", "v")
        rows = pane_text(user.app.screen.desk.map)[1:]
        assert [row.count("▂") for row in rows] == [1, 1, 0, 0]
        await user.press("asterisk")
        await user.sees("Population M · 1–", "x1 shares with x2: l1002 – r1")
        await user.finish()
        await user.press("asterisk")
        await user.sees("no two members share an edge")


async def test_the_default_matrix_is_whole_and_a_large_window_adds_the_drawing():
    async with lab("complete:12x10") as user:
        await user.sees("Population M ─", " r1 ", " r10 ", "l lessons")
        assert "Members" not in user.text
        await user.pilot.resize_terminal(160, 48)
        await user.sees("Population M ─", "Members x1 to x4")


@pytest.mark.long
async def test_a_table_that_just_fits_is_whole_also_after_it_had_scrollbars():
    async with lab("grid:31x31", size=(120, 40), mu=8) as user:
        pane = user.app.screen.desk.distances
        pane.styles.height = 6
        await user.until(lambda: pane.show_horizontal_scrollbar and pane.show_vertical_scrollbar)
        pane.styles.height = 11
        await user.until(lambda: re.search(r"x7  x8 │\n(.*\n){7}.*│x8 ", user.text))


async def test_the_caption_is_computed_from_the_state():
    async with lab("hard-instance", (120, 30)) as user:

        def caption():
            return " ".join(" ".join(pane_text(user.app.screen.desk.now)).split())

        stuck = "Now: x1 and x2 still share r1–l12. No single swap raises D"
        assert caption() == f"{stuck}; 76 neutral swaps may open a way."
        await user.finish()
        assert caption() == "Now: Optimal. No two members share an edge."
        await user.press("t", "g")
        assert caption() == f"{stuck}, and under ties keep a swap that only ties is refused."


@pytest.mark.long
async def test_a_view_comes_from_a_preset_and_is_saved_with_one_and_with_the_lab():
    Path("p.toml").write_text('instance = "cycle:7"\ndrawing = "overlay"')
    async with lab("p.toml") as user:
        await user.sees("x1 to x4 overlaid")
        await user.press("v", "P")
        await user.answer("mine")
    assert resolve("mine").view == "map"
    assert "version = 2" in resolve("mine").path.read_text()
    async with lab(Opening.of_save(save_to_resume())) as user:
        await user.sees("Map of M")
    Path("p.toml").write_text('instance = "cycle:7"\nview = "grahp"')
    with pytest.raises(ValueError, match="did you mean 'graph'"):
        read_preset(Path("p.toml"))


@pytest.mark.long
async def test_keys_are_answered_while_a_layout_is_computed(monkeypatch):
    done, place = threading.Event(), computed.in_the_plane
    monkeypatch.setattr(computed, "in_the_plane", lambda *graph: done.wait() and place(*graph))
    networkx.write_edgelist(networkx.balanced_tree(2, 3), "tree.txt", data=False)
    async with lab("tree.txt", algorithm="walk") as user:
        await user.pilot.press("v", "n")
        await user.until(lambda: user.now.change == 1)
        assert "exposed" not in user.text
        done.set()
        await user.sees("exposed")


@pytest.mark.parametrize(
    "setup",
    [
        {"instance": "complete:61x58", "mu": 6},
        {"instance": "complete:212x200", "mu": 5, "algorithm": "2p"},
        {"instance": "path:150", "mu": 6},
        {"instance": "complete:26x24", "start": "hard"},
    ],
)
def test_the_measured_runtime_holds_at_sizes_that_it_was_not_fitted_on(setup):
    mean = sum(run(**setup, seed=seed).iterations for seed in range(60)) / 60
    assert 2 / 3 < measured(Config(**setup)).mean / mean < 3 / 2


def test_no_runtime_is_quoted_beyond_what_was_measured():
    assert measured(Config("complete:2001x2000")).mean is None
    assert measured(Config("complete:12x10", rate=2)) is measured(Config("grid:4x4")) is None


@pytest.mark.long
def test_the_measured_laws_are_those_that_the_study_gives():
    assert json.loads(regenerated.PATH.read_text()) == regenerated.laws()


@pytest.mark.long
async def test_theory_has_the_iterations_to_go_and_the_histogram_the_exact_distribution():
    async with lab("complete:4x3", mu=3) as user:
        await user.sees("expected 1,642.48 more")
        await user.press("t", "g", "space")
        await user.press("g")
        await user.sees("expected 1,637.64 more")
        await user.press("x", "up", "up", "enter")
        await user.sees("by hand", "expected")
        assert "1,637.64" not in user.text
        await user.finish()
        await user.sees("expected 0 more")
        await user.press("h")
        await user.sees("30 of 30", "mean 1,637.64, sd 865.118", "expected")
        (outside,) = re.findall(r"(\d+\.\d) runs expected outside", user.text)
        expected = user.app.screen.chart_pane.chart.curves[-1].points
        assert sum(runs for _, runs in expected) + float(outside) == pytest.approx(30, abs=0.06)


@pytest.mark.long
async def test_the_trapped_preset_says_why_and_trade_gets_out():
    async with lab("trapped", (100, 30)) as user:
        await user.sees("chance   0.609 to finish")
        await user.finish()
        await user.press("w")
        await user.sees("No single member can be improved", "trapped for ever")
        await user.press("escape", "a", "a")
        await user.finish()
        await user.sees("trade", "D 12 of 12", " with x")
