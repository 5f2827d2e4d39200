"""Draws, places for a side, unranked pairs, rosters and the best member, against brute force."""

from collections import Counter
from itertools import combinations, permutations, product
from pathlib import Path
from random import Random

import pytest

from matchdiv import InputError, load_graph, solve

PEOPLE, POSTS = ("Ana", "Ben", "Cy", "Dee"), ("Gate", "Tea", "Grill")


@pytest.fixture(autouse=True)
def folder(own_folders):
    """Each test writes its sheets into a folder of its own."""


def sheet(text, name="s.csv"):
    Path(name).write_text(text)
    return name


def largest_sets(pairs, places):
    """Return the largest sets of pairs that keep to the places, by trying all sets."""
    for size in range(len(pairs), 0, -1):
        found = [
            frozenset(chosen)
            for chosen in combinations(pairs, size)
            if all(uses <= places(name) for name, uses in Counter(sum(chosen, ())).items())
        ]
        if found:
            return found
    return []


def check(solution, members):
    """Check that the alternatives are among the members, and that no others are more diverse."""

    def diversity(chosen):
        return sum(len(a ^ b) for a, b in combinations(chosen, 2))

    found, mu = [*map(frozenset, solution.population)], min(solution.mu, len(members))
    assert set(found) <= set(members)
    assert len(set(found)) == mu
    assert solution.diversity == diversity(found) == max(map(diversity, combinations(members, mu)))
    assert solution.proved_optimal


@pytest.mark.parametrize(
    "case", [*range(8), *(pytest.param(n, marks=pytest.mark.long) for n in range(8, 80))]
)
def test_ranks_with_places_blanks_refusals_and_a_draw(case):
    rng, cells = Random(case), {}
    for person in PEOPLE:
        first, second, third = rng.sample(POSTS, 3)
        cells[person] = {first: 1, second: rng.choice([2, "", "no"]), third: rng.choice(["", "no"])}
    cells["Ana"] |= dict(zip(POSTS, (1, 2, 3), strict=True))
    rows = [",".join([person, *(str(cells[person][post]) for post in POSTS)]) for person in PEOPLE]
    per_post, per_person, own = rng.choice([1, 2]), rng.choice([None, None, 2]), rng.randrange(3)
    unranked, within, mu = rng.choice([None, 5]), rng.choice([0, 1, 4]), rng.choice([2, 3])
    costs = {
        (person, post): cells[person][post] or unranked
        for person, post in product(PEOPLE, POSTS)
        if cells[person][post] != "no" and (cells[person][post] or unranked)
    }
    del costs["Ana", "Tea"]
    members = largest_sets(
        [*costs],
        lambda name: own if name == "Gate" else per_post if name in POSTS else per_person or 1,
    )
    total = {member: sum(costs[pair] for pair in member) for member in members}
    ascending = sorted(total.values())
    solution = solve(
        sheet("\n".join([f"student,{','.join(POSTS)}", *rows])),
        mu,
        values="cost",
        within=within,
        unranked=unranked,
        per_post=per_post,
        per_person=per_person,
        capacities={"Gate": own},
        forbid=[("Ana", "Tea")],
        seed=rng.choice([None, case]),
    )
    check(solution, [member for member in members if total[member] <= ascending[0] + within])
    assert total[frozenset(solution.best_member)] == ascending[0]
    for index, member in enumerate(solution.population):
        assert solution.worse_by[index] == total[frozenset(member)] - ascending[0]
        assert solution.unranked[index] == [(a, b) for a, b in member if cells[a][b] == ""]
        got = Counter(cells[a][b] for a, b in member)
        assert [*solution.choices[index].values()] == [got[1], got[2], got[3], 0, got[""]]
    could_give_mu = solution.fewer_than_mu and len(members) >= mu
    assert solution.within_for_mu == (ascending[mu - 1] - ascending[0] if could_give_mu else None)


@pytest.mark.parametrize("one_way", [True, False])
@pytest.mark.parametrize("teams", ["aabc ", "abab", "aAb  ", "aaabc"])
def test_a_roster_keeps_teams_apart(teams, one_way):
    team = dict(zip((*PEOPLE, "Eli"), teams, strict=False))
    path = sheet("Name,Team\n" + "".join(f"{name},{own}\n" for name, own in team.items()))
    pairs = [
        (a, b + ">" * one_way)
        for a, b in (permutations if one_way else combinations)(team, 2)
        if team[a] == " " or team[a].lower() != team[b].lower()
    ]
    if one_way:
        sets = ({*zip(team, (b + ">" for b in order), strict=True)} for order in permutations(team))
        members = [own & {*pairs} for own in sets]
        members = {frozenset(own) for own in members if len(own) == max(map(len, members))}
    else:
        members = largest_sets(pairs, lambda _: 1)
    solution = solve(path, 2, format="people", bipartite=one_way, apart="Team", seed=1)
    check(solution, [frozenset((a, b.rstrip(">")) for a, b in own) for own in members])


@pytest.mark.parametrize(("one_way", "pairs"), [(True, 12), (False, 6)])
def test_400_draws_give_each_pair_its_share(one_way, pairs):
    graph = load_graph(sheet("\n".join(["Name", *PEOPLE])), "people", one_way)
    drawn = Counter(
        pair for seed in range(400) for pair in solve(graph, 1, seed=seed).population[0]
    )
    assert len(drawn) == pairs
    # Each pair has the chance 1/3: 133 times on average, with a standard deviation of 9.4.
    assert all(100 <= count <= 166 for count in drawn.values()), drawn


def test_a_draw_decides_who_gets_the_one_good_post_in_the_best_assignment():
    costs = [(person, post, 1 + 4 * (post != "Tea")) for person in PEOPLE[:3] for post in POSTS]
    winners = Counter(
        next(a for a, b in solve(costs, 1, values="cost", seed=seed).best_member if b == "Tea")
        for seed in range(90)
    )
    assert all(15 <= winners[person] <= 45 for person in PEOPLE[:3]), winners


@pytest.mark.parametrize("instance", ["complete:5x4", "complete:7", "weighted:6x6"])
def test_a_draw_repeats_and_keeps_the_optimum_pins_and_history(instance):
    plain = solve(instance, 2)
    lists = {"pin": plain.population[0][:1], "history": plain.population[1:]}
    first, again = (solve(instance, 2, seed=5, **lists) for _ in range(2))
    assert first.population == again.population
    assert first.diversity == solve(instance, 2, **lists).diversity
    assert all(lists["pin"][0] in member for member in first.population)


def test_a_sheets_own_capacities_beat_those_of_a_side():
    path = sheet("Person,Gate,Tea\nAna,x,x\nBen,x,x\nCy,x,x\nDee,x,x\nPlaces,1,\n")
    assert solve(path, 1, per_post=3).graph.places.tolist() == [1, 1, 1, 1, 1, 3]


@pytest.mark.parametrize("second", ["\nBen,Hill", "Ben,hill.", "Ben,\uff28ill"])
def test_a_household_stays_whole_across_a_blank_line_or_another_spelling(second):
    path = sheet(f"Name,Household\nAna,Hill\n{second}\nCy,Mill\nDee,\n")
    graph = load_graph(path, "people", apart="Household")
    assert (graph.vertices, graph.edges, graph.neighbours(0)) == (4, 5, [2, 3])


def test_someone_can_be_away_from_mutual_pairs():
    solution = solve(sheet("\n".join(["Name", *PEOPLE])), 4, format="people", capacities={"Ana": 0})
    assert sorted(solution.population) == [[pair] for pair in combinations(PEOPLE[1:], 2)]


def test_a_column_of_minimums_gets_a_note():
    path = sheet("Person,Post,Min\nAna,A,1\nBen,A,1\nBen,B,2\n")
    assert (
        "Min is not used: minimums are not kept to"
        in load_graph(path, roles="person,post,skip").notes
    )


@pytest.mark.parametrize(
    ("option", "value"),
    [
        *(("per_post", value) for value in (0, "two", 1.5)),
        ("per_person", -1),
        *(("seed", value) for value in ("lucky", -1)),
        *(("unranked", value) for value in ("high", "nan", 1e30)),
        ("apart", "Team"),
    ],
)
def test_a_bad_value_names_its_option(option, value):
    with pytest.raises(InputError, match=f"--{option.replace('_', '-')}"):
        solve(sheet("student,A,B\nAna,1,2\nBen,1,\n"), values="cost", **{option: value})
