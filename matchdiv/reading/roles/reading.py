"""A reading: a role for each column of a sheet, with any doubts about it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ...graphs.origin import Origin
from ...model.roles import LineRole, Role
from ..evidence.profile import Profile
from ..evidence.sheet import Sheet
from ..question import Settings, Unclear, stating, with_line_roles

_FIRST_ROWS = 10


@dataclass
class Reading:
    """One way to read a sheet. If it has doubts, the first is raised and no graph is built."""

    sheet: Sheet
    roles: list[Role] = field(default_factory=list)  # further columns are skipped
    notes: list[str] = field(default_factory=list)
    doubts: list[Unclear] = field(default_factory=list)
    rows_are_posts: bool = False  # the role person then names a post, and the role post its people

    def __post_init__(self) -> None:
        self.roles += [Role.SKIP] * (self.sheet.width - len(self.roles))

    def with_roles(self, roles: Mapping[int, Role]) -> "Reading":
        """Return a copy of this reading, with other roles for some columns."""
        width = max(len(self.roles), max(roles, default=0) + 1)
        known = dict(enumerate(self.roles)) | dict(roles)
        changed = [known.get(index, Role.SKIP) for index in range(width)]
        return Reading(self.sheet, changed, [*self.notes], [*self.doubts])

    def indices(self, *roles: Role) -> list[int]:
        return [index for index, role in enumerate(self.roles) if role in roles]

    def columns(self, *roles: Role) -> list[Profile]:
        return [column for column in self.sheet.columns if self.roles[column.index] in roles]

    def doubt(self, cause: str, suggestions: Sequence[Settings] = ()) -> None:
        self.doubts.append(Unclear(cause, suggestions))

    def stated(self, changes: Mapping[int, Role] = {}) -> Settings:
        """Return the settings that ask for this reading, with ``changes`` to some roles."""
        return stating(self._as_stated(self.with_roles(changes).roles), self.sheet.header_rows)

    def _as_stated(self, roles: list[Role]) -> tuple[str, ...]:
        """Return the words for --roles. If the rows are posts, person and post are swapped back."""
        turned = {Role.PERSON: Role.POST} if self.rows_are_posts else {}
        if turned and roles.count(Role.POST) == 1:
            turned[Role.POST] = Role.PERSON
        return tuple(str(turned.get(role, role)) for role in roles)

    def with_lines(self, lines: Sequence[int], role: LineRole) -> Settings:
        return with_line_roles(self.sheet.options.line_roles, lines, role)

    def origin(self) -> Origin:
        """Return the first rows with their roles, for the user to look at."""
        sheet = self.sheet
        rows = (*sheet.top, *(row.cells for row in sheet.grid[len(sheet.top) : _FIRST_ROWS]))
        roles = self._as_stated(self.roles)
        return Origin(roles=roles, first_rows=rows, header_rows=sheet.header_rows)
