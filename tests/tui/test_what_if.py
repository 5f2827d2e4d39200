"""The what-if's screen, and the charts' exports."""

import csv
from pathlib import Path

import pytest

from matchdiv.pictures.chart import Axis, Chart, Curve, Map
from matchdiv.studies.store import read_results
from matchdiv.tui.drawing.heat import heat_map
from matchdiv.tui.drawing.lines import width_of
from matchdiv.tui.drawing.plots import plot
from matchdiv.tui.terminal.themes import palette

from ..pilot import lab


def text_of(lines):
    return ["".join(segment.text for segment in line) for line in lines]


@pytest.mark.parametrize("size", [(20, 3), (24, 6), (78, 18), (158, 44)])
@pytest.mark.parametrize("label", ["ea", "[b]名前" * 30])
@pytest.mark.parametrize("has_colour", [True, False])
def test_a_chart_keeps_to_its_room_and_names_its_curves(size, label, has_colour):
    curves = [
        Curve(label, [(1, 5), (1e20, -2.5)], band=[(1, 4, 6), (1e20, -3, 0)]),
        Curve("x", [(3, 3)], 1),
    ]
    chart = Chart("", Axis("iteration", log=True), Axis("value"), curves)
    lines = plot(chart, *size, palette("dark")._replace(has_colour=has_colour))
    assert len(lines) <= size[1] and all(len(line.rstrip()) <= size[0] for line in text_of(lines))
    assert label[:2] in "".join(text_of(lines))
    has_braille = any("\u2800" < character <= "\u28ff" for character in "".join(text_of(lines)))
    assert has_braille == (has_colour and size[0] >= 24)


def test_a_map_without_colour_shows_levels_the_border_and_cells_over_budget():
    values = [[1, 1e4, None], [1e8, float("inf"), 1]]
    heat = Map("", "μ", "gap", "iterations", ["2", "3", "4"], ["1", "2"], values, border=[1, 0])
    lines = heat_map(heat, 17, 10, palette("terminal"), (1, 2), (1, 2))
    assert [line.split() for line in text_of(lines[:3])] == [
        ["2", "9", "×", "[1]"],
        ["1", "1", "▎", "5", "·"],
        ["2", "3", "4"],
    ]
    assert max(map(width_of, lines[:3])) <= 17


@pytest.mark.long
async def test_from_the_key_to_an_answer_a_file_a_study_and_a_run():
    async with lab("complete:12x10") as user:
        await user.press("W", "tab", "tab", "tab", "right", "right")
        await user.sees(
            "800 runs\n", "rate 2: median", "Against mutation rate 1:", "% fewer iterations"
        )
        await user.press("E")
        await user.answer("rates.csv")
        await user.sees("Wrote rates.csv")
        with Path("rates.csv").open(encoding="utf-8-sig") as file:
            medians = {
                float(row[1]): float(row[2]) for row in csv.reader(file) if row[0] == "median"
            }
        await user.press("P")
        await user.answer("rates")
        await user.sees("Saved.")
        assert len(read_results(Path("rates")).rows) == 800
        await user.press("enter")
        await user.finish()
        assert (user.now.config.rate, user.now.iteration) == (2, medians[2])
        await user.sees("rate 2 against rate 1:")


@pytest.mark.long
async def test_a_preset_opens_on_the_map():
    async with lab("ridge") as user:
        await user.sees("versus gap", "the paper's border", "μ 4, gap 2: median")


@pytest.mark.long
async def test_each_view_exports_itself_and_a_new_subject_clears_the_chart():
    async with lab("complete:5x4", mu=3) as user:
        await user.finish()
        await user.press("t", "n", "c")
        await user.sees("30 other seeds", "ties keep against ties random")
        for key, word in (
            ("", "deficit"),
            ("h", "runs"),
            ("d", "gain"),
            ("H", "distance"),
            ("U", "members"),
        ):
            await user.press(*key, "E")
            await user.answer(f"{word}.svg")
            await user.until(Path(f"{word}.svg").exists)
            assert word in Path(f"{word}.svg").read_text()
        assert len(user.app.frame.earlier) == 1
        await user.press("p", "enter")
        assert not user.app.frame.earlier
