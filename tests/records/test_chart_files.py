"""Charts and heat maps as CSV and SVG files."""

import csv
from math import inf
from xml.etree import ElementTree

import pytest

from matchdiv.base.errors import InputError
from matchdiv.pictures.chart import Axis, Chart, Curve, Map
from matchdiv.pictures.chart_figure import chart_figure, map_figure
from matchdiv.pictures.figure import FONT_SIZE, Word
from matchdiv.records.charts import export_chart

CHART = Chart(
    "Runtime <by> μ",
    Axis("ties", names=["first", "random"]),
    Axis("iterations", log=True),
    [
        Curve("=median", [(0, 10), (1, 1000)], 0, [(0, 5, 20), (1, 500, 2000)], "both"),
        Curve("paper", [(0, 30), (1, 1001)], None),
    ],
    "a & b",
)
MAP = Map("Map", "μ", "gap", "runtime", ["2", "4"], ["0", "1"], [[10, 1000], [None, inf]])


def rows_of(chart, folder):
    export_chart(folder / "chart.csv", chart)
    return list(csv.reader((folder / "chart.csv").read_text("utf-8-sig").splitlines()))


def words_of(chart, folder):
    export_chart(folder / "chart.svg", chart)
    return {element.text for element in ElementTree.parse(folder / "chart.svg").iter()}


def test_a_chart_is_written_as_tidy_rows_in_which_text_stays_text(tmp_path):
    assert rows_of(CHART, tmp_path) == [
        ["curve", "x", "y", "low", "high"],
        ["'=median", "first", "10", "5", "20"],
        ["'=median", "random", "1000", "500", "2000"],
        ["paper", "first", "30", "", ""],
        ["paper", "random", "1001", "", ""],
    ]


def test_a_band_keeps_the_places_where_its_curve_has_no_point(tmp_path):
    chart = Chart("", Axis("x"), Axis("y"), [Curve("a", [(1, 2)], 0, [(3, 4, 5)])])
    assert rows_of(chart, tmp_path)[1:] == [["a", "1", "2", "", ""], ["a", "3", "", "4", "5"]]


def test_a_map_is_written_cell_by_cell(tmp_path):
    cells = [["2", "0", "10"], ["4", "0", "1000"], ["2", "1", ""], ["4", "1", "inf"]]
    assert rows_of(MAP, tmp_path) == [["x", "y", "value"], *cells]


def test_an_svg_has_its_titles_ticks_and_labels(tmp_path):
    assert {"Runtime <by> μ", "a & b", "random", "1,000", "paper"} <= words_of(CHART, tmp_path)
    assert {"runtime (log)", "over budget", "100", "gap"} <= words_of(MAP, tmp_path)


def test_labels_of_curves_that_end_together_move_apart():
    words = {m.text: m.place for m in chart_figure(CHART).marks if isinstance(m, Word)}
    assert words["=median"][1] - words["paper"][1] >= FONT_SIZE


def test_a_map_has_its_first_row_at_the_bottom_and_its_border_between_cells():
    shapes = map_figure(MAP._replace(border=[1, 2])).shapes
    low, high, over, _, border = shapes[:5]
    assert over.colour == "idle" and over.points[0][1] < high.points[0][1]
    assert low.points[1][0] < border.points[0][0] < high.points[0][0]
    assert border.points[-1][0] > over.points[1][0]


def test_levels_run_from_the_least_to_the_greatest_finite_value():
    assert [MAP.level(value) for value in (10, 100, 1000)] == pytest.approx([0, 0.5, 1])
    assert MAP._replace(log=False).level(505) == pytest.approx(0.5)
    assert MAP._replace(values=[[0, 99], [9, 9]]).level(9) == pytest.approx(0.5)


@pytest.mark.parametrize("value", [None, inf, 0, 7])
def test_a_map_of_one_value_is_drawn(tmp_path, value):
    assert "Map" in words_of(MAP._replace(values=[[value] * 2] * 2), tmp_path)


def test_another_format_and_an_empty_chart_are_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.csv or \.svg"):
        export_chart(tmp_path / "chart.png", CHART)
    with pytest.raises(InputError, match="no points"):
        export_chart(tmp_path / "chart.svg", CHART._replace(curves=[]))
