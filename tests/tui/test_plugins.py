"""The manual's operator, from its file to a race, a study and an exponent."""

import json
import re
import shlex
from pathlib import Path

import pytest

import matchdiv
from matchdiv import Config, InputError, Run, run
from matchdiv.model import plugins
from matchdiv.model.registration import load_plugin
from matchdiv.records.presets import read_preset, resolve
from matchdiv.records.save_slots import save_to_resume
from matchdiv.tui.player.opening import Opening

from ..pilot import lab
from ..support import cli, forget_plugins, records
from ..test_docs import blocks

SLIDE, *OTHER_EXAMPLES, COMPILED = blocks("docs/research.md", "python")


@pytest.fixture(autouse=True)
def slide(own_folders):
    (path := Path("slide.py")).write_text(SLIDE)
    yield path
    forget_plugins()


@pytest.mark.long
def test_the_manuals_commands_end_in_an_exponent(slide):
    Path("slide.toml").write_text(blocks("docs/research.md", "toml")[0])
    running, _, sweeping, reporting, drawing = (
        shlex.split(line)[1:]
        for block in blocks("docs/research.md", "sh")
        for line in block.splitlines()
    )
    load_plugin(slide)
    expected = [run("path:40", algorithm="slide", seed=seed).iterations for seed in range(1, 5)]
    assert [record["iterations"] for record in records(*running)] == expected
    cli(*sweeping)
    (report,) = records(*reporting)
    exponents = {fit["algorithm"]: round(fit["exponent"]) for fit in report["fits"]}
    assert exponents == {"slide": 1, "2p": 2}
    assert {test["better"] for test in report["comparisons"]} == {"slide"}
    cli(*drawing)
    assert Path("slide.png").read_bytes().startswith(b"\x89PNG")
    slide.write_text(SLIDE + "# edited\n")
    assert "another version of 'slide'" in cli(*sweeping, code=2).stderr


@pytest.mark.long
async def test_the_lab_races_a_new_version_against_the_old_and_outlives_its_errors(slide):
    load_plugin(slide)
    opening = Opening.of_preset(resolve("path:20"), {"algorithm": "slide"})
    opening.plugins = (slide,)
    async with lab(opening, (120, 30)) as user:
        await user.press("R", "enter")
        await user.sees("slide · path", "ea · path")
        await user.press("escape", "k")
        await user.sees("slide.py has not changed")
        slide.write_text(SLIDE.replace("):\n", ")\n"))
        await user.press("k")
        await user.sees("slide.py, line 4: SyntaxError")
        slide.write_text(SLIDE.replace("    u =", "    1 / (rng.random() < 0.9)\n    u ="))
        await user.press("k", "F")
        await user.sees("slide.py, line 6: ZeroDivisionError", "paused")
        old = user.app.frame.snapshots[1].config.plugin_digest  # the last that worked
        await user.press("escape")
        slide.write_text(SLIDE.replace("    u =", "    rng.random()\n    u ="))
        await user.press("k")
        await user.sees("Reloaded slide.py")
        assert [s.config.plugin_digest == old for s in user.app.frame.snapshots] == [False, True]
        await user.press("escape", "S")
        await user.answer("slide.replay")
        await user.finish()
        await user.sees("optimum reached")
    forget_plugins()
    async with lab(Opening.of_save(save_to_resume())) as user:
        assert (user.now.config.algorithm, user.now.live, user.now.deficit) == ("slide", False, 0)
        await user.press("r")
        await user.sees("needs its plug-in")
        await user.press("a")
        assert (user.now.config.algorithm, user.now.live) == ("ea", True)
    assert not plugins.installed


@pytest.mark.long
def test_the_manuals_compiled_mutation_is_swept_by_workers_as_it_runs_alone():
    Path("hop.py").write_text(COMPILED)
    Path("s.toml").write_text('instance = "path:40"\nalgorithm = "hop"\nruns = 4')
    cli("sweep", "s.toml", "--out", "s", "--plugin", "hop.py", "--jobs", 2)
    (report,) = records("report", "s")
    assert report["points"][0]["finished"] == 4
    runs = [records("run", "path:40", "--plugin", "hop.py", "--runs", 2, "--jobs", j) for j in "12"]
    assert [own["iterations"] for own in runs[0][:2]] == [own["iterations"] for own in runs[1][:2]]


@pytest.mark.long
async def test_the_lab_races_a_compiled_mutation_and_names_the_line_of_its_errors():
    (hop := Path("hop.py")).write_text(COMPILED)
    load_plugin(hop)
    opening = Opening.of_preset(resolve("path:20"), {"algorithm": "hop"})
    opening.plugins = (hop,)
    async with lab(opening, (120, 30)) as user:
        for wrong, message in (("mate[99]", "IndexError"), ("rng.choice(mate)", "Numba cannot")):
            hop.write_text(COMPILED.replace("    u =", f"    mate[0] = {wrong}\n    u ="))
            await user.press("k", "F")
            await user.sees(f"hop.py, line 8: {message}", "paused")
            await user.press("escape")
        hop.write_text(COMPILED.replace("    u =", "    rng.random()\n    u ="))
        await user.press("k")
        await user.sees("Reloaded hop.py")
        await user.press("escape")
        await user.finish()
        await user.sees("optimum reached")


@pytest.mark.long
def test_the_manuals_algorithm_reaches_the_optimum_of_its_measure():
    Path("both.py").write_text("".join(OTHER_EXAMPLES))
    (record,) = records("run", "complete:4x3", "--mu", 3, "--plugin", "both.py")
    assert [record[key] for key in ("algorithm", "measure", "diversity")] == [
        "crowding",
        "covered",
        9,
    ]


def test_a_replay_is_checked_without_the_plugin(slide):
    (made,) = records("run", "path:20", "--plugin", slide, "--record", "s.replay")
    slide.unlink()
    assert records("replay", "s.replay") == [made]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("import matchdiv", "import matchdvi", "slide.py, line 1: ModuleNotFoundError"),
        ("import matchdiv", "raise SystemExit", "slide.py, line 1: SystemExit"),
        ("    return", "    _ =", "line 4: the mutation 'slide' returned None"),
        (
            "{(u, v)}",
            "{(0, 5)}",
            r"line 4: the mutation 'slide' returned \(0, 5\), which is no edge",
        ),
        ("{(u, v)}", "{('v0', 'v1')}", "returned .'v0', 'v1'. as an edge; an edge is two vertex"),
        ("{(u, v)}", "{(0, 1, 2)}", "returned .0, 1, 2. as an edge"),
        ('"slide", slide', '"ea", slide', "line 11: 'ea' is a built-in"),
        ('matchdiv.register_mutation("slide", slide)', "", "adds no algorithm"),
    ],
)
@pytest.mark.one_in(3)
def test_a_faulty_plugin_is_named_with_its_line(slide, old, new, message):
    slide.write_text(SLIDE.replace(old, new))
    with pytest.raises(InputError, match=message):
        run("path:20", algorithm=load_plugin(slide).algorithms[0])


def test_an_error_in_an_old_version_says_so(slide):
    slide.write_text(SLIDE.replace("    u =", "    1 / 0\n    u ="))
    old = Config("path:6", algorithm=load_plugin(slide).algorithms[0]).updated({})
    slide.write_text(SLIDE)
    load_plugin(slide)
    with pytest.raises(InputError, match=r"the old version of slide\.py, line 6"):
        Run(old).finish()


def test_no_stored_file_runs_a_plugin():
    Path("p.toml").write_text('instance = "path:6"\nplugin = "slide.py"')
    with pytest.raises(InputError, match="only the flag --plugin runs code"):
        read_preset(Path("p.toml"))
    with pytest.raises(InputError, match="add your own with --plugin"):
        Config(algorithm="slide")
    assert not plugins.installed


NOISY = """
import os, matchdiv
print("loaded")
def covered(graph, population):
    print("measuring")
    return len(frozenset().union(*population))
os.system("echo from a shell")
matchdiv.register_measure("covered", covered)
"""


@pytest.mark.parametrize("command", [["run"], ["exact"], ["run", "--runs", "2", "--jobs", "2"]])
@pytest.mark.one_in(3)
def test_what_a_plugin_prints_goes_to_standard_error(command):
    Path("noisy.py").write_text(NOISY)
    done = cli(*command, "path:4", "--mu", "2", "--plugin", "noisy.py", "--json")
    assert {json.loads(line)["measure"] for line in done.stdout.splitlines()} == {"covered"}
    assert all(text in done.stderr for text in ("loaded", "measuring", "from a shell"))


@pytest.mark.long
async def test_without_an_optimum_the_lab_shows_the_value_and_what_the_plugin_prints():
    Path("noisy.py").write_text(NOISY.replace("os.system", "str"))
    load_plugin(Path("noisy.py"))
    opening = Opening.of_preset(resolve("grid:6x6"), {"measure": "covered", "algorithm": "walk"})
    opening.plugins = (Path("noisy.py"),)
    async with lab(opening) as user:
        await user.press("n")
        await user.sees(f"covered {user.now.diversity:g} ", "printed: measuring")
        assert user.now.diversity > 18 and "Deficit" not in user.text
        await user.press("w")
        await user.sees("search for exchanges")


@pytest.mark.parametrize(
    "name", ["entropy", "heavy-tail", "crossover", pytest.param("ripple", marks=pytest.mark.long)]
)
@pytest.mark.one_in(3)
def test_each_example_is_used_by_name_and_has_a_preset(name):
    (added,) = [own for names in load_plugin(Path(name)) for own in names]
    config = resolve(name).configs({}, Config())[0]
    assert added == name in (config.algorithm, config.measure)
    assert Run(config).finish().status == "optimal"
    source = plugins.examples()[name].read_text()
    assert set(re.findall(r"matchdiv\.(\w+)", source)) <= set(matchdiv.__all__)
    assert "from matchdiv" not in source


@pytest.mark.long
def test_two_examples_are_swept_together_and_replayed_without_the_option():
    Path("s.toml").write_text(
        'instance = "grid:6x6"\nalgorithm = ["crossover", "walk"]\nruns = 8\nmax_iterations = 90'
    )
    both = "--plugin", "entropy", "--plugin", "crossover"
    cli("sweep", "s.toml", "--out", "s", *both, "--measure", "entropy")
    (report,) = records("report", "s")
    assert [test["better"] for test in report["comparisons"]] == ["walk"]
    assert [point["trace"][-1]["iteration"] for point in report["points"]] == [90, 90]
    assert "entropy: median" in cli("report", "s").stdout
    cli("report", "s", "--csv", "s.csv", "--latex", "s.tex", "--figure", "s.png", "--ioh", "ioh")
    (made,) = records("run", "grid:6x6", *both, "--max-iterations", "300", "--record", "r.replay")
    assert (made["algorithm"], made["measure"], made["optimum"]) == ("crossover", "entropy", None)
    assert records("replay", "r.replay") == [made]
