"""The question that is asked when it is not clear how a file is to be read."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..base.errors import InputError
from ..base.text import shell_line
from ..graphs.origin import Origin
from ..model.roles import roles_setting

Settings = dict[str, Any]


def flags_for(settings: Settings) -> str:
    """Write settings as options that can be pasted into a shell."""
    words: list[str] = []
    for key, value in settings.items():
        flag = f"--{key.replace('_', '-')}"
        for own in value if isinstance(value, tuple) else [value]:
            words += [flag] if own is True else [flag, str(own)]
    return shell_line(words)


def stating(roles: Sequence[str], header_rows: int) -> Settings:
    """Return the settings that fix each column's role and the number of header rows."""
    return {"roles": roles_setting(roles), "header_rows": header_rows}


class Unclear(InputError):
    """A doubt about a file. ``suggestions`` are settings that might settle it, not yet tried.

    ``sheet`` has the first rows and the roles that were in doubt, if the file is a sheet.
    """

    def __init__(self, cause: str, suggestions: Sequence[Settings] = ()) -> None:
        super().__init__(cause)
        self.suggestions = list(suggestions)
        self.sheet: Origin | None = None


class Choice(NamedTuple):
    """An answer to a ``Question``: settings that were tried on the file and gave a result."""

    settings: Settings
    summary: str
    sample: str  # one pair of the result, as an example
    origin: Origin

    @property
    def flags(self) -> str:
        return flags_for(self.settings)


class Question(InputError):
    """An error that offers ways to read an unclear file, and for a sheet the roles to edit."""

    cause = ""
    choices: Sequence[Choice] = ()
    sheet: Origin | None = None

    @classmethod
    def of(cls, cause: str, choices: Sequence[Choice], sheet: Origin | None = None) -> "Question":
        ways = [f"{choice.flags} gives {choice.summary}" for choice in choices]
        if sheet:
            stated = flags_for(stating(sheet.roles, sheet.header_rows))
            ways.append(f"to say what each column is, edit {stated}")
        question = cls(f"{cause.removesuffix('.')}. {'; '.join(ways)}", "instance")
        question.cause, question.choices, question.sheet = cause, choices, sheet
        return question
