"""Lessons, played by the keys that their own text names, and the algorithm line by line."""

import re
from pathlib import Path

import pytest

from matchdiv import Config, InputError, diversity, fitness, load_graph
from matchdiv.model.definitions import contribution
from matchdiv.model.starts import start_population
from matchdiv.playback.walkthrough import Walkthrough
from matchdiv.records.conditions import condition_from
from matchdiv.records.lessons import all_lessons, find_lesson
from matchdiv.records.save_slots import save_to_resume
from matchdiv.records.ticks import is_ticked
from matchdiv.tui.player.explanation import outcome_of, pseudocode, stages_of
from matchdiv.tui.player.opening import Opening

from ..pilot import lab

# The right answers to the lessons' predictions, on which the texts after them rely.
ANSWERS = {
    "matchings": "1212",
    "iteration": "3",
    "gap": "123",
    "paths": "223",
    "two-phases": "232",
}
MINE = """
[[step]]
setup = { instance = "path:4", mu = 3 }
text = "[b]A path of {edges} edges."
predict = "How many?"
choices = [{ text = "two", when = "distinct = 2" }, { text = "all", when = "distinct = mu" }]
task = "Press `F`."
until = "finished = yes and deficit = 0"
after = "D is {diversity}."

[[step]]
view = "chart"
text = "The chart."
task = "Press `t`."
until = "ties = keep"
"""


async def do_the_task(user):
    tutor = user.app.lab.tutor
    *first, last = re.findall("`(.+?)`", tutor.step.task)
    assert tutor.phase == "do"
    await user.press(*first, last)
    if last == "space" and tutor.step.until[0].fact == "finished":
        user.app.lab.stepper.speed = 1000
    for _ in range(8):
        if tutor.phase == "do" and hasattr(user.app.screen, "tale"):
            await user.press(last)
    await user.until(lambda: tutor.phase == "done")


def test_five_lessons_are_shipped_in_their_order():
    assert ([lesson.path.stem for lesson in all_lessons()[0]], all_lessons()[1]) == ([*ANSWERS], [])


@pytest.mark.parametrize("name", ANSWERS)
@pytest.mark.one_in(6)
async def test_each_lesson_is_played_to_its_end(name):
    lesson, answers = find_lesson(name), list(ANSWERS[name])
    async with lab(Opening.of_lesson(lesson)) as user:
        tutor = user.app.lab.tutor
        for index, step in enumerate(lesson.steps):
            await user.until(lambda index=index: tutor.index == index and tutor.has_looked)
            if step.choices:
                await user.press(answers.pop(0))
            if step.task:
                await do_the_task(user)
            await user.sees(
                "✓ Right" if step.choices else "✓", tutor.filled(step.after).split()[-1]
            )
            await user.pilot.press("enter")
        await user.sees(f"✓ {lesson.title}", lesson.ending.split()[-1], "That was the last step")
        await user.press("enter")
        await user.sees("That lesson is done", f"✓ {name}")
        assert [own.path.stem for own in all_lessons()[0] if is_ticked(own)] == [name]
        assert (answers, tutor.lesson) == ([], None)


@pytest.mark.long
async def test_a_teachers_own_lesson_with_a_wrong_answer_a_skip_and_a_resume():
    Path("mine.toml").write_text(MINE)
    async with lab(Opening.of_lesson(find_lesson("mine.toml"))) as user:
        await user.sees("[b]A path of 4 edges.", "mine · 1 of 2")
        await user.press("3", "1")
        await user.sees("You say: two")
        await user.finish()
        await user.sees("✗ The answer: all. D is 8.")
        await user.press("backspace")
        await user.sees("press your answer's number", "iteration 0")
        await user.press("enter")
        await user.sees("enter again skips it")
        await user.press("enter")
        await user.sees("2 of 2", "c Deficit")
    async with lab(Opening.of_save(save_to_resume())) as user:
        await user.sees("2 of 2", "c Deficit")
        await user.press("t")
        await user.sees("enter finishes")
        await user.press("l", "end", "enter")
        assert "2 of 2" not in user.text


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("deficit = 0", "defecit = 0", "step 1: unknown fact 'defecit': did you mean 'deficit'"),
        ("{diversity}", "{__class__}", "unknown fact '__class__'"),
        ("ties = keep", "ties < keep", "step 2: ties is a word"),
        ("ties = keep", "ties = kept", "did you mean 'keep'"),
        ("ties = keep", "print(1)", "is no comparison"),
        ('task = "Press `t`."', "", "until needs a task"),
        ('predict = "How many?"', "", "a prediction needs predict"),
        (', when = "distinct = 2"', "", "a choice needs both"),
        ('setup = { instance = "path:4", mu = 3 }', "", "the first step needs a setup"),
        ("mu = 3", "mu = 0", "μ must be"),
        ('"chart"', '"chrat"', "did you mean 'chart'"),
        ("[[step]]", "[[steps]]", "a lesson needs steps"),
    ],
)
def test_a_faulty_lesson_is_refused_with_its_cause(old, new, cause):
    Path("mine.toml").write_text(MINE.replace(old, new))
    with pytest.raises(InputError, match=cause):
        find_lesson("mine.toml")


def test_a_comparison_with_an_unknown_fact_does_not_hold():
    facts = {"iteration": 5, "change": 5}
    texts = ("iteration >= change and change == 5", "iteration != rival_iteration", "change < 5e0")
    assert [condition_from(text).holds(facts) for text in texts] == [True, False, False]


@pytest.mark.parametrize(
    "setup",
    [
        {"instance": "complete:3x2"},
        {"instance": "complete:5x3", "algorithm": "2p", "ties": "keep"},
        {"instance": "cycle:7", "algorithm": "walk"},
    ],
)
def test_the_sentences_hold_the_values_of_the_definitions(setup):
    config, graph = Config(mu=3, **setup), load_graph(setup["instance"])
    walkthrough, outcomes = Walkthrough(graph, config, start_population(graph, config), 0), set()
    for _ in range(150):
        account = walkthrough.next_iteration()
        told = {stage.line: stage.sentence for stage in stages_of(walkthrough, account)}
        pool, removed = [*account.members, account.offspring], account.fate.removed
        outcomes.add(outcome_of(account))
        assert list(told) == list(pseudocode(config))[: len(told)]
        assert told["score"].endswith(f" {fitness(account.offspring)}.".replace("-", "−"))
        if removed is not None:
            values = re.findall(r"(?:x\d|s′) (\d+)", told["contribution"])
            assert list(map(int, values)) == [contribution(pool, row) for row in range(4)]
            assert told["removal"].endswith(f" {diversity(pool[:removed] + pool[removed + 1 :])}.")
    assert {"stays", "clone"} <= outcomes
    assert ("collides" in outcomes) == (config.algorithm == "ea")


@pytest.mark.long
async def test_a_step_says_when_its_view_or_race_is_gone_and_backspace_brings_it_back():
    async with lab(Opening.of_lesson(find_lesson("two-phases"))) as user:
        tutor = user.app.lab.tutor
        await user.press("space", "space", "enter", "2", "a", "space", "space")
        await user.sees("2 of 4", "about another run or view")
        await user.press("backspace")
        await user.sees("2 of 4", "Can that make a collision?", "2P-EA_D, line by line")
        await user.press("escape")
        await user.sees("about another run or view")
        await user.press("enter", "enter")
        await user.sees("3 of 4", "How much longer")
        await user.press("1", "escape")
        await user.finish()
        assert (tutor.phase, tutor.is_astray) == ("do", True)


@pytest.mark.long
async def test_backspace_goes_back_one_step_to_the_moment_at_which_it_began():
    async with lab(Opening.of_lesson(find_lesson("matchings"), 2)) as user:
        await user.press("2", "i")
        began = user.now.iteration
        await user.press("enter", "1")
        await user.finish()
        await user.press("enter")
        await user.sees("5 of 5", "grid 4×4")
        await user.press("backspace")
        await user.sees("4 of 5", "Members x1 to x3", f"iteration {began}")


async def test_line_by_line_draws_collisions_and_leaves_the_run_alone():
    async with lab("complete:4x3", mu=3, seed=17) as user:
        await user.press("L")
        await user.sees("▸1 s = a random member of P", "Iteration 1")
        await user.press("space", "space")
        await user.sees("▸3", "Edges meet at r3", "! collision")
        await user.press("n", *["space"] * 4)
        assert ("▸5" in user.text, "leaves" in user.text) == (True, False)
        await user.press("space")
        await user.sees("▸6", "Iteration 22", "leaves", "D goes")
        await user.press("a", "space", "space", "up")
        await user.sees("2P-EA_D, line by line", "▸2 S = each vertex")
        await user.press("escape")
        assert (user.now.iteration, user.now.config.engine) == (0, "fast")
