"""The question that is asked when it is not clear how a file is to be read."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeVar

from ..base.errors import InputError
from ..base.text import shell_line
from ..graphs.origin import Origin
from ..model.roles import LineRole, roles_setting

Settings = dict[str, Any]
Result = TypeVar("Result")

_MOST_CHOICES, _MOST_TRIALS, _FURTHER_QUESTIONS = 6, 40, 3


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


def with_line_roles(stated: str | None, lines: Sequence[int | str], role: LineRole) -> Settings:
    """Return the --line-roles that the user ``stated``, extended to give ``lines`` this role."""
    entries = [stated, *(f"{line}={role}" for line in lines)]
    return {"line_roles": ",".join(filter(None, entries))}


class Unclear(InputError):
    """A doubt about a file. ``suggestions`` are settings that might settle it, not yet tried.

    ``sheet`` has the first rows and the roles that were in doubt, if the file is a sheet.
    """

    def __init__(self, cause: str, suggestions: Sequence[Settings] = ()) -> None:
        super().__init__(cause)
        self.suggestions = list(suggestions)
        self.sheet: Origin | None = None


class SeveralTables(Unclear):
    """A doubt about a file with more than one table, of which another may hold the capacities."""


def tried(
    error: InputError,
    attempt: Callable[[Settings], Result],
    is_same: Callable[[Result, Result], bool],
) -> list[tuple[Settings, Result]]:
    """Try the settings that an error suggests, and those they lead to. Return each new result."""
    found: list[tuple[Settings, Result]] = []
    seen: list[Settings] = []
    suggestions = error.suggestions if isinstance(error, Unclear) else []
    waiting = [(settings, _FURTHER_QUESTIONS) for settings in suggestions if settings]
    while waiting and len(found) < _MOST_CHOICES and len(seen) < _MOST_TRIALS:
        settings, depth = waiting.pop(0)
        if settings in seen:
            continue
        seen.append(settings)
        try:
            result = attempt(settings)
        except Unclear as further:
            waiting[:0] = [(settings | own, depth - 1) for own in further.suggestions[:3] if depth]
        except InputError:
            continue
        else:
            if "sheet" in settings or not any(is_same(result, other) for _, other in found):
                found.append((settings, result))
    return found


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
    def of(
        cls,
        cause: str,
        choices: Sequence[Choice],
        sheet: Origin | None = None,
        field: str = "instance",
    ) -> "Question":
        ways = [f"{choice.flags} gives {choice.summary}" for choice in choices]
        if sheet:
            stated = flags_for(stating(sheet.roles, sheet.header_rows))
            ways.append(f"to say what each column is, edit {stated}")
        question = cls(f"{cause.removesuffix('.')}. {'; '.join(ways)}", field)
        question.cause, question.choices, question.sheet = cause, choices, sheet
        return question
