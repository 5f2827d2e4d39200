"""The lesson's present step, at the foot of whichever screen is open."""

from typing import cast

from rich.style import Style
from textual.binding import Binding

from matchdiv.records.lessons import MOST_CHOICES

from ..drawing.lines import Line, wrapped
from ..panes.base import Pane
from ..player.tutor import Tutor
from .host import Host

NEXT_STEP, STEP_BACK = "Next step", "This step again, or the last"
ANSWERS = {str(number): f"Choose answer {number}" for number in range(1, MOST_CHOICES + 1)}
# The lesson's keys for modal screens, which the app's own bindings do not reach.
LESSON_KEYS = [
    Binding(key, f"app.perform({title!r})")
    for key, title in {
        "l": "Lessons",
        "enter": NEXT_STEP,
        "backspace": STEP_BACK,
        **ANSWERS,
    }.items()
]
_FEWEST_LINES = 4
_READABLE_WIDTH = 110
_HELD_TOGETHER = "\N{NO-BREAK SPACE}"

Parts = list[tuple[str, Style | None]]


class LessonBar(Pane):
    def __init__(self, takes_keys: bool = True) -> None:
        super().__init__()
        self._takes_keys = takes_keys

    @property
    def _tutor(self) -> Tutor:
        return cast(Host, self.app).lab.tutor

    def on_mount(self) -> None:
        self.follow()

    def follow(self) -> None:
        self.display = bool(self._tutor.lesson)
        self.redraw()

    def _marked(self, text: str, style: Style | None = None) -> Parts:
        """Fill in the text's facts, and style whatever stands between backticks as a key."""
        key = self.palette.accent + self.palette.strong
        parts = self._tutor.filled(text).split("`")
        return [(part, key if index % 2 else style) for index, part in enumerate(parts)]

    def _verdict(self) -> Parts:
        tutor, colours = self._tutor, self.palette
        right, good = tutor.right_choice, colours.good + colours.strong
        if not tutor.guess:
            return [("✓ ", good)]
        if right == tutor.guess:
            return self._marked(f"✓ Right: {right.text}. ", good)
        found = f"The answer: {right.text}. " if right else "None of the answers fits this run. "
        return self._marked(f"✗ {found}", colours.shared + colours.strong)

    def _paragraphs(self) -> list[Parts]:
        tutor, colours = self._tutor, self.palette
        step = tutor.step
        text = self._marked(step.text)
        if tutor.is_astray:
            notice = "This step is about another run or view. `backspace` brings it back."
            return [text, self._marked(notice, colours.shared + colours.strong)]
        if tutor.phase == "predict":
            choices = "   ".join(
                f"`[{number}]` {choice.text}".replace(" ", _HELD_TOGETHER)
                for number, choice in enumerate(step.choices, 1)
            )
            return [text, self._marked(step.predict, colours.strong), self._marked(choices)]
        if tutor.phase == "do":
            if tutor.is_done_otherwise:
                notice = "The run got there in another way. `backspace` starts this step again."
                text = self._marked(notice, colours.shared + colours.strong)
            elif tutor.guess:
                text = self._marked(f"{step.predict} You say: {tutor.guess.text}.")
            return [text, self._marked(f"▸ {step.task}" if step.task else "", colours.strong)]
        if step.task or step.choices:
            outcome = [*self._verdict(), *self._marked(step.after)]
            return [outcome] if step.after else [text, outcome]
        return [text, self._marked(step.after)]

    def _keys(self) -> str:
        tutor = self._tutor
        assert tutor.lesson
        if tutor.phase == "done":
            now = "enter finishes" if tutor.step is tutor.lesson.steps[-1] else "enter goes on"
        elif tutor.may_skip:
            now = "not done yet: enter again skips it"
        elif tutor.phase == "predict":
            now = "press your answer's number"
        else:
            now = "running: + is faster" if cast(Host, self.app).lab.stepper.playing else ""
        back = "backspace goes back" if tutor.is_untouched else "backspace redoes it"
        return " · ".join(filter(None, ("l leaves", back, now)))

    def draw(self, width: int, height: int) -> list[Line]:
        tutor = self._tutor
        if not (lesson := tutor.lesson):
            return []
        width = min(width, _READABLE_WIDTH)
        lines = [line for parts in self._paragraphs() for line in wrapped(parts, width)]
        self.styles.height = max(_FEWEST_LINES, len(lines)) + 2
        self.set_class(tutor.phase == "done", "-done")
        title = f"{lesson.title} · {tutor.index + 1} of {len(lesson.steps)}"
        self.set_titles(title, self._keys() if self._takes_keys else "")
        return lines
