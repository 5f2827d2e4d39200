"""Every public name explains itself in ``help``, with an example that works."""

import dataclasses
import doctest
import inspect
import re
from functools import cached_property

import pytest

import matchdiv

from .support import forget_plugins

# The library makes these, so their help describes attributes in place of a constructor.
RETURNED = ("Exact", "Graph", "Result", "Solution")
MEMBERS = {
    "Exact": "config mean sd probability digits states matchings optimum averaged record",
    "Graph": "vertices edges bipartite matching_size title format summary notes edge_list "
    "neighbours name",
    "Result": "config iterations diversity optimum optimum_is_exact status seconds population "
    "measure min_distance best_value threshold values record",
    "Run": "step next_change next_gain finish result iteration diversity deficit optimum "
    "optimum_is_exact population status config graph",
    "Solution": "graph mu population diversity upper_bound proved_optimal fewer_than_mu "
    "shared_by_all seconds measure min_distance best_value threshold values turns shortages "
    "notes record best_member worse_by choices best_choices unranked within_for_mu seed by",
}

each_public_name = pytest.mark.parametrize("name", matchdiv.__all__)


def section(thing, heading):
    """Return the text under a NumPy-style heading, or "" if the docstring has no such heading."""
    parts = re.split(r"^(\w[\w ]*)\n-{3,}\n", inspect.cleandoc(thing.__doc__), flags=re.MULTILINE)
    return dict(zip(parts[1::2], parts[2::2], strict=True)).get(heading, "")


def described(thing, heading):
    """Return the names that have an entry under the heading, with an indented text below it."""
    entries = re.findall(r"^([\w*, ]+?)(?: : .*)?\n +\S", section(thing, heading), re.MULTILINE)
    lines = (entry for entry in entries if not entry.startswith(" "))
    return {name.strip(" *") for line in lines for name in line.split(",")}


def check_examples(thing):
    text = section(thing, "Examples")
    examples = doctest.DocTestParser().get_doctest(text, {}, thing.__name__, None, None)
    assert any(example.want for example in examples.examples), "no example shows a result"
    report = []
    failed, _ = doctest.DocTestRunner(verbose=False).run(examples, out=report.append)
    assert not failed, "".join(report)


@pytest.fixture(autouse=True)
def forget_what_was_registered():
    yield
    forget_plugins()


@each_public_name
def test_the_examples_give_what_they_show(name):
    check_examples(getattr(matchdiv, name))


@each_public_name
def test_the_parameters_and_the_result_are_described(name):
    thing = getattr(matchdiv, name)
    if name in RETURNED:
        fields = dataclasses.fields(thing) if dataclasses.is_dataclass(thing) else ()
        public = {field.name for field in fields if not field.name.startswith("_")}
        attributes = described(thing, "Attributes")
        assert attributes and public <= attributes
    else:
        assert described(thing, "Parameters") == set(inspect.signature(thing).parameters)
    if inspect.isfunction(thing) and thing.__annotations__["return"] not in (None, "None"):
        assert section(thing, "Returns")


@pytest.mark.parametrize("name", MEMBERS)
def test_each_public_member_of_a_class_is_in_its_help(name):
    thing = getattr(matchdiv, name)
    for member in MEMBERS[name].split():
        found = getattr(thing, member, None)
        if inspect.isfunction(found) or isinstance(found, property | cached_property):
            assert found.__doc__, member
        else:
            assert member in described(thing, "Attributes")


def test_the_help_of_the_package_names_everything_and_has_an_example():
    assert [name for name in matchdiv.__all__ if f"``{name}``" not in matchdiv.__doc__] == []
    check_examples(matchdiv)
