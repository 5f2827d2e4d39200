"""The plan's tables: which stages a problem gets, and that each gives what its row says."""

import networkx
import pytest

from matchdiv import Config, load_graph
from matchdiv.model.measures import MEASURES
from matchdiv.optimum import plan
from matchdiv.optimum.common.reduction import core_of
from matchdiv.optimum.incumbent import Incumbent
from matchdiv.optimum.search import Search
from matchdiv.reading.lists.history import problem_for


def stages_done(instance, **settings):
    """Follow GUESS and RUN, and check on the way that only the rows that say so move the bound."""
    problem = problem_for(Config("graph", **settings), load_graph(instance))
    search, names = Search(best := Incumbent(core_of(problem).problem)), []

    def watched(stage):
        def do(search):
            bound = best.bound
            stage.do(search)
            assert stage.gives is not plan.POPULATION or best.bound == bound
            assert stage.gives is not plan.PROOF or best.proved
            names.append(stage.name)

        return stage._replace(do=do)

    for table in (plan.GUESS, plan.RUN):
        plan.follow(map(watched, table), search)
    return names


@pytest.mark.parametrize("measure", MEASURES)
@pytest.mark.parametrize(
    ("instance", "settings", "first"),
    [
        ("random:7x6:0.6", {}, ["random matchings", "flow"]),
        ("weighted:6x5", {"within": "50%"}, ["best replies", "flow with a budget"]),
        (networkx.petersen_graph(), {}, ["random matchings", "odd cycles"]),
    ],
)
def test_each_kind_of_graph_gets_its_own_guess_and_one_relaxation(
    instance, settings, first, measure
):
    names = stages_done(instance, mu=2, measure=measure, **settings)
    assert [name for name in names if name != "short listing"][:2] == first
    assert len({"flow", "flow with a budget", "odd cycles"} & set(names)) == 1


def test_a_closed_form_ends_its_table():
    assert stages_done("path:14") == ["closed form", "closed form"]
