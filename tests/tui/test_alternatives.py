"""Real assignments, on the command line and in the lab."""

import csv
import shutil
from itertools import count
from pathlib import Path

import pytest

from matchdiv import Config
from matchdiv.reading.lists.history import problem_for
from matchdiv.records.presets import resolve, shipped_folder
from matchdiv.records.save_slots import saved_labs
from matchdiv.solving.solver import Solver
from matchdiv.solving.tradeoff import slacks_around
from matchdiv.tui.console.tradeoff import solve_tradeoff
from matchdiv.tui.player.opening import Opening

from ..pilot import lab
from ..support import cli, records


@pytest.fixture(autouse=True)
def sheets(own_folders):
    Path("presets").mkdir()
    for name in ("ranks.csv", "ranks-places.csv", "rota.csv"):
        shutil.copy(shipped_folder() / name, "presets")


def columns(path):
    _, *rows = csv.reader(Path(path).read_text().splitlines())
    return [{frozenset((row[0], row[i])) for row in rows if row[i]} for i in range(1, len(rows[0]))]


@pytest.mark.long
def test_info_solve_and_run_agree_on_the_values():
    options = ("presets/ranks.csv", "--values", "cost", "--within", "50%", "--measure", "min")
    (info,), (solved,) = records("info", *options), records("solve", *options)
    (ran,) = records("run", *options, "--algorithm", "walk")
    for record in (info, solved, ran):
        assert [record[key] for key in ("measure", "best_value", "threshold")] == ["min", 7, 10]
    assert solved["min_distance"] == solved["diversity"] == ran["optimum"] >= ran["min_distance"]
    assert all(7 <= value <= 10 for value in solved["values"] + ran["values"])
    assert "within 50%" in cli("info", *options).stdout


def test_a_table_with_several_places_a_post_is_its_own_history():
    Path("places").write_text("Gate,2\nTea,2\n")
    options = ("solve", "presets/rota.csv", "--capacities", "places")
    text = cli(*options, "--mu", 2, "--out", "first.csv").stdout
    assert (text.count("\nGate "), "Nobody is left out" in text) == (2, True)
    (solved,) = records(*options, "--mu", 1, "--history", "first.csv", "--history", "first.csv")
    new = set(map(frozenset, solved["population"][0]))
    assert solved["diversity"] == 2 * sum(len(new ^ old) for old in columns("first.csv"))
    refused = cli(*options, "--history", "first.csv", "--out", "first.csv", code=2)
    assert "would replace the input" in refused.stderr


@pytest.mark.long
@pytest.mark.parametrize("has_members", [True, False])
def test_ctrl_c_keeps_the_tradeoff_so_far(has_members):
    problem, calls = problem_for(Config("weighted:8x8")), count(1)

    def run(solver):
        if (is_third := next(calls) == 3) and not has_members:
            raise KeyboardInterrupt
        return solver.run(), is_third

    whole = slacks_around(problem, "50%")
    solution, points, interrupted = solve_tradeoff(problem, "50%", 30, run)
    assert [point["within"] for point in points] == whole[: 2 + has_members] != whole
    assert (interrupted, solution.threshold) == (True, points[-1]["threshold"])


@pytest.mark.long
def test_the_tradeoff_rises_with_the_slack():
    (record,) = records("solve", "ranks", "--tradeoff")
    curve = {point["within"]: point["diversity"] for point in record["tradeoff"]}
    assert list(curve.values()) == sorted(curve.values())
    assert (curve["0"], curve["3"]) == (0, record["diversity"])
    assert "← the present slack" in cli("solve", "slack", "--tradeoff").stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("run presets/ranks.csv --capacities presets/ranks-places.csv", "need a plain matching"),
        ("run ranks", "need a plain matching"),
        ("solve presets/ranks.csv --within 3", "needs --values"),
        ("solve presets/rota.csv --tradeoff", "needs --values"),
        ("solve complete:5 --capacities presets/ranks-places.csv", "unknown name 'Bridges'"),
        ("solve ranks --capacities 2", "--per-post 2 or --per-person 2"),
        ("solve ranks --out ranks.pdf", "--out ranks.pdf"),
        ("info presets/ranks.csv --forbid missing.csv", "cannot read missing.csv"),
    ],
)
@pytest.mark.one_in(3)
def test_bad_input_gets_one_line(arguments, cause):
    done = cli(*arguments.split(), code=2)
    assert cause in done.stderr
    assert (done.stderr.count("\n"), done.stdout) == (1, "")


async def solved(user, *keys):
    await user.press(*keys)
    await user.until(lambda: not user.app.lab.alternatives.shown.running)
    await user.sees(" proved optimal ")
    return user.app.lab.alternatives.shown.solution


@pytest.mark.long
async def test_places_rows_and_a_draw():
    async with lab("ranks") as user:
        first = await solved(user)
        await user.sees("best · 8", "More than best: 3, 3, 3, 3, 0", "First choices: 5, 5, 5, 5, 8")
        assert await solved(user, "b") is first
        assert first.graph.name(user.app.screen.table.post) == "Bridges"
        fewer = await solved(user, "down", "minus")
        assert (fewer.best_value, fewer.graph.places[8:].tolist()) == (10, [1, 2, 2, 1, 1, 1])
        more = await solved(user, "plus", "plus")
        await user.sees("Bridges has 3 places")
        assert more.graph.places[8:].tolist() == [3, 2, 2, 1, 1, 1]
        drawn = await solved(user, "s")
        await user.sees(f"--seed {drawn.seed}")
        await user.press("P")
        await user.answer("mine")
        await user.press("E")
        await user.answer("out.xlsx")
        await user.sees("Wrote out.xlsx")
    again = Solver(problem_for(resolve("mine").problem({}, Config())), 30).run()
    assert (again.seed, again.population) == (drawn.seed, drawn.population)


async def test_pinning_banning_undoing_and_exporting():
    async with lab("ranks") as user:
        first = await solved(user)
        await user.sees("#1 · 11", "Turns", "The best cost is 8", "Diversity 56")
        await user.press("down", "down")
        pair = user.app.screen.table.pair
        pinned = await solved(user, "enter")
        assert all(pair in member for member in pinned.population)
        await user.sees(f"[{pair[1]}]", f"Pinned: {pair[0]}–{pair[1]}")
        banned = await solved(user, "x")
        assert not any(pair in member for member in banned.population)
        await user.press("E")
        await user.answer("out.csv")
        await user.sees("Wrote out.csv")
        assert columns("out.csv") == [set(map(frozenset, m)) for m in banned.population]
        await user.press("P")
        await user.answer("mine")
        assert (resolve("mine").solve, resolve("mine").settings["forbid"]) == (True, (pair,))
        assert (await solved(user, "X", "enter")).diversity == first.diversity
        assert await solved(user, "u", "u") is pinned
        assert await solved(user, "u") is first
        await user.press("u")
        await user.sees("no pin, ban or nudge to undo")
        assert (await solved(user, "greater_than_sign")).threshold == 13
        assert (await solved(user, "D", "M")).record().items() >= {("measure", "min"), ("mu", 3)}
        await user.press("r")
        await user.sees("need a plain matching")
    async with lab(Opening.of_save(saved_labs()[0])) as user:
        assert (await solved(user)).threshold == 13
        await user.press("escape")
        await user.sees("There is no run to go back to", "proved optimal")


@pytest.mark.long
async def test_from_a_run_to_its_alternatives_and_back():
    async with lab("slack") as user:
        await user.finish()
        await user.sees("cost", "at most  134", "Within    20%")
        assert all(f" {value} " in user.text for value in user.now.values)
        assert (await solved(user, "A")).diversity == user.now.diversity
        pair = user.app.screen.table.pair
        await solved(user, "enter")
        await user.press("escape")
        assert not user.now.config.pin
        await solved(user, "A")
        await user.press("r")
        assert user.now.config.pin == (pair,)
        await user.press("less_than_sign", "D")
        await user.sees("Within    10%", "near")
        await user.finish()
        assert user.now.diversity == min(user.now.contributions)


@pytest.mark.long
async def test_the_setup_pane_makes_a_files_numbers_count():
    async with lab("presets/ranks.csv", algorithm="walk") as user:
        await user.press("greater_than_sign")
        await user.sees("a slack needs costs or scores")
        await user.press("e", "up", "right", "enter")
        await user.sees("best     cost 7", "Within")
        await user.press("e")
        await user.answer("path:6")
        await user.sees("path of 6 edges")
        assert "Within" not in user.text


@pytest.mark.long
async def test_the_lab_asks_about_a_list_and_bans_on_top_of_several():
    files = {
        "g.csv": "name,Gate,Tea\nAna,x,x\nBen,x,x\nCy,x,x\n",
        "rooms.csv": "Post,Floor,Size\nGate,3,2\nParking,1,1\n",
        "a.csv": "Ana,Tea\n",
        "b.csv": "Ben,Tea\n",
    }
    for name, text in files.items():
        Path(name).write_text(text)
    async with lab("path:6") as user:
        lists = {"capacities": "rooms.csv", "forbid": ("a.csv", "b.csv")}
        user.app.launch(user.app.lab.open(Opening.of_preset(resolve("g.csv"), lists)), "Loading")
        await user.sees("--roles-of rooms.csv=post,skip,capacity")
        await user.pilot.press("down", "enter")
        await user.sees("proved optimal")
        alternatives = user.app.lab.alternatives
        assert alternatives.shown.problem.graph.places.tolist() == [1, 1, 1, 2, 1, 1]
        await user.press("x")
        await user.until(lambda: len(alternatives.shown.bans) == 3)
        assert alternatives.shown.problem.graph.edges == 3


@pytest.mark.long
async def test_a_rosters_table_says_that_its_rows_give():
    Path("santa.txt").write_text("Ana\nBen\nCy\nDee\n")
    async with lab("santa.txt", bipartite=True, mu=2) as user:
        await solved(user, "A")
        await user.sees("rows: giver")
