import csv
import hashlib
import json
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from matchdiv import Config, InputError, Run, load_graph
from matchdiv.base.files import atomic_writer
from matchdiv.reading.lists.history import problem_for
from matchdiv.records import presets
from matchdiv.records.audit import audit
from matchdiv.records.replays import read_replay, write_replay
from matchdiv.records.save_slots import KEPT_SAVES, Slot, save_to_resume, saved_labs
from matchdiv.records.saved_labs import capture, read_save, write_save
from matchdiv.records.tables import export_alternatives, export_matrix
from matchdiv.solving.solve import Solver

from ..playback.test_timeline import TRAP, begin, played, populations
from ..support import DATA

REPLAY = Path("run.replay")


@pytest.mark.parametrize(
    "config",
    [
        TRAP,
        Config("path:20", mu=5),
        Config("path:8", "2p", engine="literal"),
        Config("path:6", rate=1e-11),
        Config("random:8x6:0.5", "walk", start="random"),
        Config("weighted:5x4", "2p", within="30%", start="random"),
        Config("complete:6", "walk", measure="min", pin=[("v0", "v3")], mu=3),
        Config(
            "weighted:4x4:3", "walk", values="score", within=40, measure="min", engine="literal"
        ),
        Config("complete:9x8", mu=7, max_iterations=3000),
    ],
    ids=lambda config: config.instance,
)
@pytest.mark.one_in(4)
def test_a_replay_has_the_same_population_at_every_change(config):
    live = begin(config)
    seen = populations(live)
    write_replay(REPLAY, live)
    replay = read_replay(REPLAY)
    for number in [*seen, *reversed(seen)]:
        replay.seek_change(number)
        assert np.array_equal(replay.population(), seen[number])
    audit(replay)
    assert replay.result().record(population=True) == live.result().record(population=True)


def test_a_replay_outlives_its_graphs_file():
    Path("g.csv").write_text("from,to\nÅsa,a\nÅsa,b\nBo,b\nBo,c\n")
    live = played(begin(Config("g.csv", mu=3)))
    write_replay(REPLAY, live)
    Path("g.csv").unlink()
    assert read_replay(REPLAY).result().population == live.result().population


def test_version_1_files_still_open():
    replay = read_replay(DATA / "version-1.replay")
    audit(replay)
    (saved,), extras = read_save(DATA / "version-1.npz")
    for timeline in (replay, saved):
        result = timeline.result()
        assert (result.diversity, result.status, len(timeline.legs)) == (66, "optimal", 2)
        assert ("Elm", "First aid") in result.population[0]
    assert extras["speed"] == 2


def test_a_lab_saved_by_the_first_release_goes_on_as_it_would_have():
    (saved,), _ = read_save(DATA / "version-1-midway.npz")
    assert not saved.head.status
    result, expected = played(saved).result(), Run(saved.config).finish()
    assert (result.iterations, result.population) == (expected.iterations, expected.population)


def test_version_2_files_open():
    replay = read_replay(DATA / "version-2.replay")
    audit(replay)
    (saved,), extras = read_save(DATA / "version-2.npz")
    for result in (replay.result(), played(saved).result()):
        assert (result.measure, result.status) == ("min", "optimal")
        assert all(("Ash", "Bridges") in member for member in result.population)
        assert result.best_value <= min(result.values) <= max(result.values) <= result.threshold
    assert Config().updated(extras["solving"]).capacities == (("Bees", "2"),)


def test_version_3_files_open():
    audit(replay := read_replay(DATA / "version-3.replay"))
    (saved,), extras = read_save(DATA / "version-3.npz")
    (config,) = presets.read_preset(DATA / "version-3.toml").configs({}, Config())
    for result in (replay.result(), played(saved).result(), Run(config).finish()):
        assert (result.status, result.diversity) == ("optimal", 4)
        assert result.config.roles_of == ("version-3-bans.csv=skip,post,person",)
        assert {pair for member in result.population for pair in member} == {
            *(("Ash", "Gate"), ("Ash", "Tea"), ("Elm", "Tea"), ("Elm", "Grill"))
        }
    assert Config().updated(extras["solving"]).line_roles == "5=skip"


def test_a_history_that_names_its_sides_needs_version_3():
    config = Config("path:6", history="h.csv")
    for corner, version in (("name", 2), ("Giver (left)", 3)):
        Path("h.csv").write_text(f"{corner},alternative 1\n")
        presets.save_preset(Path("p.toml"), [config], "")
        assert f"version = {version}" in Path("p.toml").read_text()
        lab = capture([], {"solving": config.settings()})["lab"]
        assert json.loads(lab.tobytes())["version"] == version


def test_a_file_has_the_first_version_that_can_hold_it():
    for name, text in (("g.csv", "a,p,1\nb,q,2\nb,p,3\n"), ("a.csv", "a,q"), ("b.csv", "")):
        Path(name).write_text(text)
    newest = (
        {"roles": "person,post,value", "values": "cost"},
        {"header_rows": 0},
        {"line_roles": "1=data"},
        {"decimal": "comma"},
        {"replace": "gate=Gate"},
        {"forbid": "a.csv", "roles_of": "a.csv=person,post"},
        {"forbid": ["a.csv", "b.csv"]},
    )
    for config, version in (
        (TRAP, 1),
        (Config("path:6", measure="min"), 2),
        (Config("g.csv", forbid=["a.csv"], pin="b.csv"), 2),
        *((Config("g.csv", **settings), 3) for settings in newest),
    ):
        write_replay(REPLAY, timeline := begin(config))
        presets.save_preset(Path("p.toml"), [config], "")
        lab = json.loads(capture([timeline], {})["lab"].tobytes())
        first, header = map(json.loads, REPLAY.read_text().splitlines()[:2])
        assert (first["version"], lab["version"]) == (version, version)
        assert f"version = {version}" in Path("p.toml").read_text()
        assert ("measure" in header["legs"][0]["config"]) == (config.measure == "min")
        assert read_replay(REPLAY).config == config
        (saved,) = presets.read_preset(Path("p.toml")).configs({}, Config())
        assert saved == config.anchored(Path.cwd())


def test_a_member_past_the_threshold_is_found_out():
    timeline = played(begin(Config("weighted:5x4", "walk", within="50%")))
    timeline.legs[0] = timeline.legs[0]._replace(config=replace(timeline.config, within="1%"))
    with pytest.raises(InputError, match="misses the threshold"):
        audit(timeline)


def resealed(edit):
    write_replay(REPLAY, played(begin(TRAP)))
    lines = [json.loads(line) for line in REPLAY.read_text().splitlines()[:-1]]
    edit(lines)
    text = "".join(json.dumps(line) + "\n" for line in lines)
    REPLAY.write_text(text + json.dumps({"sha256": hashlib.sha256(text.encode()).hexdigest()}))


def removing_another_member(lines):
    start, change = lines[1]["start"], lines[2]
    row = change[2]
    offspring = dict(enumerate(start[row])) | {v: w for _, v, w in change[5]}
    change[2] = other = (row + 1) % 4
    change[5] = [[other, v, w] for v, w in offspring.items()]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (lambda lines: lines[0].update(version=4), "format version 4"),
        (lambda lines: lines[1].pop("start"), "damaged"),
        (lambda lines: lines[3][5].append([0, 99, 0]), "change 2 lies outside"),
        (lambda lines: lines[3][5].pop(), "change 2 .*no maximum matching"),
        (lambda lines: lines[3].__setitem__(4, 116), "D is 118, not 116"),
        (removing_another_member, "not of least contribution"),
        (lambda lines: lines[1]["legs"][0]["config"].update(ties="keep"), "ties keep"),
        (lambda lines: lines[1].update(iterations=10**9), "the optimum came at"),
        (lambda lines: lines[1].update(optimum=122, status="stopped"), "the optimum is 120"),
    ],
)
@pytest.mark.one_in(3)
def test_a_false_replay_is_found_out(edit, cause):
    resealed(edit)
    with pytest.raises(InputError, match=cause):
        audit(read_replay(REPLAY))


def test_every_cut_and_every_flipped_bit_is_noticed():
    write_replay(REPLAY, played(begin(Config("path:4", mu=2))))
    whole = REPLAY.read_bytes()
    for size in range(1, len(whole) - 1):
        REPLAY.write_bytes(whole[:size])
        with pytest.raises(InputError, match="cut short"):
            read_replay(REPLAY)
    for place in range(whole.rindex(b'{"changes"')):
        REPLAY.write_bytes(whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :])
        with pytest.raises(InputError):
            read_replay(REPLAY)


def test_a_failed_write_leaves_the_old_file():
    REPLAY.write_text("old")
    with pytest.raises(InputError, match="no space"), atomic_writer(REPLAY) as file:
        file.write(b"new")
        raise OSError(28, "No space left on device")
    assert [path.read_text() for path in Path().iterdir()] == ["old"]


@pytest.mark.parametrize("algorithm", ["ea", "2p", "walk"])
@pytest.mark.parametrize("engine", ["fast", "literal"])
@pytest.mark.parametrize(
    ("setup", "changes"),
    [
        (Config("complete:6x4", mu=5), 2),
        (Config("complete:6x4", mu=5), 12),
        (Config("weighted:6x3", within="150%", measure="min", max_iterations=20_000), 5),
    ],
)
@pytest.mark.one_in(5)
def test_a_saved_run_goes_on_as_it_would_have(algorithm, engine, setup, changes):
    config = replace(setup, algorithm=algorithm, engine=engine)
    timeline = begin(config)
    while timeline.position < changes:
        timeline.forward(1)
    timeline.forward_to_iteration(timeline.iteration + 1)
    timeline.back(1)
    write_save(Path("lab.npz"), capture([timeline], {}))
    (resumed,), _ = read_save(Path("lab.npz"))
    assert np.array_equal(resumed.population(), timeline.population())
    result, expected = played(resumed).result(), Run(config).finish()
    assert (result.iterations, result.population) == (expected.iterations, expected.population)
    audit(resumed)


def test_a_damaged_save_is_refused():
    Path("lab.npz").write_bytes((DATA / "version-1.npz").read_bytes()[:-200])
    with pytest.raises(InputError, match="damaged"):
        read_save(Path("lab.npz"))


def test_saves_pass_over_a_living_lab_and_stay_few():
    living = Slot()
    living.claim()
    for _ in range(KEPT_SAVES + 5):
        ended = Slot()
        ended.claim()
        ended.path.touch()
        ended.release()
        living.path.touch()
    assert len(saved_labs()) == KEPT_SAVES
    assert living.path in saved_labs()
    assert save_to_resume() != living.path
    living.release()


@pytest.mark.parametrize(
    "path", sorted(presets.shipped_folder().glob("*.toml")), ids=lambda p: p.stem
)
@pytest.mark.one_in(4)
def test_every_preset_runs_to_its_optimum(path):
    preset = presets.resolve(path.stem)
    assert preset.description.count(".") >= 2
    assert "#" in path.read_text()
    for config in preset.configs({}, Config()):
        if preset.solve:
            assert Solver(problem_for(config), 60).run().proved_optimal
        else:
            ending = "max-iterations" if path.stem == "trapped" else "optimal"
            assert Run(config).finish().status == ending


def test_a_saved_preset_opens_as_it_was():
    configs = [
        replace(TRAP, max_iterations=10**20),
        replace(TRAP, ties="keep", max_iterations=10**20),
    ]
    presets.save_preset(presets.user_preset_path("mine"), configs, 'A "title"')
    assert presets.resolve("mine").configs({}, Config()) == configs
    assert presets.resolve("mine").configs({"seed": "3"}, Config())[1].seed == 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            'instance = "path:6"\nalgoritm = "ea"',
            "unknown key 'algoritm': did you mean 'algorithm'",
        ),
        ('instance = "path:6"\n[rival]\ntie = "keep"', "did you mean 'ties'"),
        ('instance = "path:6"\nmu = [1]', "whole number"),
        ("instance = path:6", "not valid TOML"),
        ("version = 4", "upgrade"),
        ("", "needs an instance"),
    ],
)
def test_a_wrong_preset(text, cause):
    Path("p.toml").write_text(text)
    with pytest.raises(InputError, match=cause):
        presets.resolve("p.toml")


def test_names_stay_text_in_csv_and_latex():
    graph = load_graph([("=1+1", "@job"), ("50% & $x_1\\", "@job")])
    population = Run(Config("graph", mu=2), graph).finish()._mates
    members = np.array([graph.member_of(mate) for mate in population])
    for export, rows in ((export_matrix, population), (export_alternatives, members)):
        export(Path("t.csv"), graph, rows)
        cells = {cell for row in csv.reader(Path("t.csv").read_text().splitlines()) for cell in row}
        assert {"'=1+1", "'@job"} <= cells
        export(Path("t.tex"), graph, rows)
        assert r"50\% \& \$x\_1\textbackslash{}" in Path("t.tex").read_text()


def test_control_characters_are_spelt_out_in_csv():
    graph = load_graph([("\x1b[2Ja", "\x9bb"), ("\t=1", "می\u200cشود")])
    export_alternatives(Path("t.csv"), graph, graph.best_member[None])
    text = Path("t.csv").read_text()
    assert all(name in text for name in (r"\x1b[2Ja", r"\x9bb", r"\t=1", "می\u200cشود"))
    assert not set(text) & set("\x1b\x9b\t")


def test_the_latex_matrix_is_in_the_papers_style():
    timeline = begin(TRAP)
    export_matrix(Path("m.tex"), timeline.graph, timeline.population(), {(0, 12)})
    assert "\\begin{pmatrix}\n\\textcolor{red}{l_{12}} & l_{1} & l_{2}" in Path("m.tex").read_text()
