"""The question that is asked when it is not clear how a file is to be read."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..base.errors import InputError
from ..base.text import shell_line
from ..graphs.origin import Origin

Settings = dict[str, Any]


class Unclear(InputError):
    """The file is not explained in one way. These settings might settle it, and are yet untried."""

    def __init__(self, cause: str, suggestions: Sequence[Settings] = ()) -> None:
        super().__init__(cause)
        self.suggestions = list(suggestions)


class Choice(NamedTuple):
    """A reading that has been tried, and works."""

    settings: Settings
    summary: str
    sample: str
    origin: Origin

    @property
    def flags(self) -> str:
        words: list[str] = []
        for key, value in self.settings.items():
            flag = f"--{key.replace('_', '-')}"
            for own in value if isinstance(value, tuple) else [value]:
                words += [flag] if own is True else [flag, own]
        return shell_line(words)


class Question(InputError):
    """Its message has the cause and the choices."""

    cause = ""
    choices: Sequence[Choice] = ()

    @classmethod
    def of(cls, cause: str, choices: Sequence[Choice]) -> "Question":
        ways = "; ".join(f"{choice.flags} gives {choice.summary}" for choice in choices)
        question = cls(f"{cause}. {ways}", "instance")
        question.cause, question.choices = cause, choices
        return question
