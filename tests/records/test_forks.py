"""A record tells a pure run from one that was forked or edited."""

from pathlib import Path

from matchdiv import Config, load_graph, run
from matchdiv.playback.timeline import Timeline
from matchdiv.records.audit import audit
from matchdiv.records.replays import read_replay, write_replay

from ..playback.test_timeline import begin, played
from ..support import DATA

SETUP = Config("complete:9x8", mu=6)


def stored(timeline):
    write_replay(Path("run.replay"), timeline)
    replay = read_replay(Path("run.replay"))
    audit(replay)
    return replay.result().record()["forks"]


def test_a_run_that_its_seed_reproduces_has_no_forks():
    same = played(begin(SETUP).fork(SETUP))
    record = run(SETUP.instance, mu=6).record()
    assert (stored(same), record["forks"], record["iterations"]) == ([], [], same.iteration)


def test_each_fork_and_edit_is_listed_until_it_is_rewound():
    first = played(begin(SETUP))
    first.seek_change(3)
    edited = first.fork(SETUP).edited(2, first.history.population_at(first.history.length)[0])
    last = edited.fork(SETUP.updated({"ties": "keep"}))
    at = {"iteration": first.iteration}
    assert stored(played(last)) == [
        at | {"change": 3, "kind": "fork", "settings": {}},
        at | {"change": 4, "kind": "edit", "row": 2},
        at | {"change": 4, "kind": "fork", "settings": {"ties": "keep"}},
    ]
    last.seek(0)
    assert last.fork(SETUP).forks == []


def test_an_edit_is_still_listed_once_the_history_has_folded_it_away():
    first = Timeline.begin(SETUP, load_graph(SETUP.instance), None, capacity=16)
    while first.position < 8:
        first.forward(1)
    edited = played(first.edited(0, first.history.start[0]))
    assert edited.history.edit_positions() == []
    assert [(fork["kind"], fork["change"]) for fork in stored(edited)] == [("edit", 9)]


def test_a_replay_of_the_first_release_tells_its_fork():
    assert "fork" in [fork["kind"] for fork in read_replay(DATA / "version-1.replay").forks]
