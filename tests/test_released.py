"""A program written against a release keeps working, and its seeds keep their runs."""

import json

import pytest

from . import released
from .support import DATA, forget_plugins

RELEASES = [json.loads(path.read_text()) for path in sorted(DATA.glob("released-*.json"))]


def recorded(part):
    """Each entry that any release wrote for that part."""
    entries = [entry for release in RELEASES for entry in release.get(part.__name__, {}).items()]
    assert entries
    return entries


def still_takes(old, new):
    """Parameters may only be added, at the end and with a default."""
    return new[: len(old)] == old and all(default != "required" for *_, default in new[len(old) :])


def test_the_check_on_parameters_can_fail():
    a, b = ["a", "POSITIONAL_OR_KEYWORD", "required"], ["b", "POSITIONAL_OR_KEYWORD", "1"]
    assert still_takes([a], [a, b])
    assert not any(still_takes(*pair) for pair in (([a, b], [a]), ([b], [b, a]), ([a, b], [b, a])))


def test_public_names_and_signatures():
    now = released.signatures()
    for name, old in recorded(released.signatures):
        assert now[name] is None if old is None else still_takes(old, now[name]), name


@pytest.mark.parametrize("part", [released.flags, released.json_keys])
def test_flags_and_json_keys(part):
    now = part()
    for command, old in recorded(part):
        assert old
        assert set(old) <= set(now[command]), command


@pytest.mark.parametrize("part", [released.seeded_runs, released.seeded_runs_beyond_the_paper])
def test_a_seed_gives_the_run_that_it_gave(part):
    assert set(part().items()) == set(recorded(part))


def test_a_seed_gives_the_run_that_it_gave_with_a_plugin():
    try:
        found = released.seeded_runs_of_a_plugin()
    finally:
        forget_plugins()
    assert set(found.items()) == set(recorded(released.seeded_runs_of_a_plugin))
