"""Where the learner is in a lesson, and whether the run has done what its step asks."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from matchdiv.records.conditions import Facts
from matchdiv.records.lessons import PLACEHOLDER, Choice, Lesson, Step

from ..wording import fitted, rounded
from .easel import Easel
from .snapshot import Frame

# A step's text assumes that these facts stay the same, unless its task is to change them.
_SETTING = ("algorithm", "ties", "measure", "mu", "edges", "runs")
_MANNER = {"forks", "by_hand", "moved_by"}  # the facts on how the run got where it is


def _facts_of(frame: Frame, with_swaps: bool) -> Facts:
    from .facts import facts_of

    return facts_of(frame, with_swaps)


class Tutor:
    def __init__(self, easel: Easel, changed: Callable[[], object]) -> None:
        self._easel, self._changed = easel, changed
        self.lesson: Lesson | None = None
        self.began_at: dict[int, int] = {}  # the run's iteration, by step
        self.turn_to(None)

    def turn_to(self, lesson: Lesson | None, index: int = 0) -> None:
        """Go to a step. Judging waits for ``listen``, since the previous run may still show."""
        if lesson is not self.lesson:
            self.began_at = {}
        self.lesson, self.index = lesson, index
        self._first: Facts = {}  # the facts when the step began
        self.guess: Choice | None = None
        self.may_skip = False  # the learner was told that the step is not done
        self._visit: object | None = None  # identifies this visit, so that late facts are dropped
        self._frame: Frame | None = None
        self._of_run: Facts = {}
        self._of_screen: dict[str, float | str] = {}
        self._final: Facts | None = None  # the facts when the task was done

    def listen(self) -> None:
        self._visit = object()

    @property
    def has_looked(self) -> bool:
        """Whether the facts of this step's run have arrived."""
        return bool(self._of_run)

    @property
    def step(self) -> Step:
        assert self.lesson
        return self.lesson.steps[self.index]

    @property
    def phase(self) -> Literal["predict", "do", "done"]:
        if self.step.choices and not self.guess:
            return "predict"
        return "do" if self._final is None else "done"

    @property
    def awaits_guess(self) -> bool:
        return bool(self.lesson) and self.phase == "predict"

    @property
    def has_questions_left(self) -> bool:
        """Whether this step or a later one still asks for a prediction."""
        later = self.lesson.steps[self.index + 1 :] if self.lesson else []
        return self.awaits_guess or any(step.choices for step in later)

    @property
    def is_done_otherwise(self) -> bool:
        """Whether the run has got where the task leads, but not in the way that it asks for."""
        unmet = {own.fact for own in self.step.until if not own.holds(self._facts)}
        return self.phase == "do" and bool(unmet) and unmet <= _MANNER

    @property
    def _facts(self) -> Facts:
        return {**self._of_run, **self._of_screen}

    @property
    def is_astray(self) -> bool:
        """Whether the learner has left the run or the view that the step is about."""
        facts, asked = self._facts, {comparison.fact for comparison in self.step.until}
        asked |= {"edges"} if "vertices" in asked else set()
        moved = any(
            facts[key] != self._first[key] for key in {*_SETTING} & self._first.keys() - asked
        )
        has_left = (
            self._first.get("view") == "algorithm" != facts.get("view") and "view" not in asked
        )
        return self.phase != "done" and (moved or has_left)

    @property
    def is_untouched(self) -> bool:
        marks = ("iteration", "change", "line")
        same = all(
            self._facts.get(key) == self._first.get(key, self._facts.get(key)) for key in marks
        )
        return same and not self.guess and not self.is_astray

    @property
    def right_choice(self) -> Choice | None:
        return next((c for c in self.step.choices if c.when.holds(self._final or {})), None)

    def choose(self, number: int) -> None:
        if self.awaits_guess and not self.is_astray and number <= len(self.step.choices):
            self.guess, self.may_skip = self.step.choices[number - 1], False
            self._judge()

    def watch(self, frame: Frame, fleeting: bool) -> None:
        if self._visit and frame is not self._frame and self._final is None:
            self._frame, work = frame, partial(_facts_of, frame, not fleeting)
            self._easel.request(self, work, partial(self._learn, self._visit), "Checking the step")

    def notice(self, **facts: float | str) -> None:
        """Record facts about the screen, such as the open view, and judge the step again."""
        if self._visit:
            self._of_screen |= facts
            self._judge()

    def _learn(self, visit: object, facts: Facts) -> None:
        if visit is self._visit:
            self._of_run = facts
            self._judge()
            self._changed()

    def _judge(self) -> None:
        if not self.has_looked:
            return
        facts = self._facts
        self._first = {**facts, **self._first}
        self.began_at.setdefault(self.index, int(facts["iteration"]))
        if self.phase == "do" and not self.is_astray and self.step.until.holds(facts):
            self._final = facts

    def filled(self, text: str) -> str:
        """Return the text with each placeholder replaced by the fact that it names."""
        facts = self._final or self._facts

        def written(value: float | str) -> str:
            if isinstance(value, str):
                return value
            return (fitted(value, 15) if isinstance(value, int) else rounded(value)).replace(
                "-", "−"
            )

        return PLACEHOLDER.sub(lambda name: written(facts.get(name[1], "…")), text)
