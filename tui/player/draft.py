"""A reading of a sheet while the user edits it, and what the file gives when it is read so."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from matchdiv.base import limits
from matchdiv.graphs.origin import Origin
from matchdiv.model.config import Config
from matchdiv.model.roles import Role
from matchdiv.model.settings import VALUES
from matchdiv.reading.question import Choice, Question, Settings, stating

from .background import explain_failure, in_background


class Outcome(NamedTuple):
    """What came of reading the file: a summary with its notes, or else a problem."""

    summary: str = ""
    sample: str = ""  # one of the pairs
    notes: tuple[str, ...] = ()
    problem: str = ""
    has_answers: bool = False  # the problem is a question with tried readings to choose from
    origin: Origin | None = None


def outcome_of(config: Config, settings: Settings) -> Outcome:
    """Read the file with these settings. That is slow, so call this in the background."""
    from matchdiv.reading.load import graph_for

    try:
        graph = graph_for(config.updated(settings))
    except Question as asked:
        return Outcome(problem=asked.cause, has_answers=bool(asked.choices), origin=asked.sheet)
    except Exception as error:
        return Outcome(problem=explain_failure("Reading", error))
    sample = graph.example
    return Outcome(graph.summary, sample, tuple(graph.notes), origin=graph.origin)


class Draft:
    """The roles on show, and the ``settings`` that would read the file with them."""

    def __init__(self, config: Config, sheet: Origin, settings: Settings) -> None:
        self.config, self.sheet, self.settings = config, sheet, settings
        self.column = 0
        self.is_sheet = True  # False while the chosen reading is a graph format, without columns
        self.outcome = Outcome()
        self._read_with: Settings | None = None

    @property
    def role(self) -> Role:
        return Role(self.sheet.roles[self.column])

    @property
    def values(self) -> str | None:
        kind: str | None = self.settings.get("values", self.config.values)
        return kind

    @property
    def is_read(self) -> bool:
        """True if ``outcome`` belongs to the present settings."""
        return self._read_with == self.settings

    async def read(self, done: Callable[[], object]) -> None:
        """Read until the outcome is up to date. Changes made meanwhile cost one more reading."""
        while not self.is_read:
            settings = self.settings
            outcome = await in_background(partial(outcome_of, self.config, settings))
            if settings == self.settings:
                self.outcome, self._read_with = outcome, settings
                if outcome.origin and len(outcome.origin.roles) == len(self.sheet.roles):
                    self.sheet = self.sheet._replace(first_rows=outcome.origin.first_rows)
        done()

    def choose(self, choice: Choice) -> None:
        self.settings, self.is_sheet = choice.settings, bool(choice.origin.roles)
        if self.is_sheet:
            self.sheet = choice.origin
            self.move(0)

    def move(self, step: int) -> None:
        self.column = max(0, min(self.column + step, len(self.sheet.roles) - 1))

    def turn_role(self, step: int) -> None:
        order, roles = list(Role), list(self.sheet.roles)
        roles[self.column] = order[(order.index(self.role) + step) % len(order)].value
        self._state(self.sheet._replace(roles=tuple(roles)))

    def repeat_role(self) -> None:
        """Give the present column's role to all columns to its right."""
        left, right = self.sheet.roles[: self.column], self.sheet.roles[self.column :]
        self._state(self.sheet._replace(roles=left + right[:1] * len(right)))

    def add_header_rows(self, step: int) -> None:
        count = max(0, min(self.sheet.header_rows + step, limits.MAX_HEADER_ROWS))
        self._state(self.sheet._replace(header_rows=count))

    def turn_values(self) -> None:
        """Take the numbers as costs, then as scores, and then as no values."""
        kinds = (None, *VALUES)
        kind = kinds[(kinds.index(self.values) + 1) % len(kinds)]
        self.settings = self.settings | {"values": kind}

    def _state(self, sheet: Origin) -> None:
        """State the roles outright. What else a chosen reading settled, such as --yes, stays."""
        kept = self.settings if self.is_sheet else {}
        self.settings = kept | {"columns": None} | stating(sheet.roles, sheet.header_rows)
        self.sheet, self.is_sheet = sheet, True
