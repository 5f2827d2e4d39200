"""A sheet as the proposals see it: its header, its body, and a profile of each column."""

import re
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ...model.roles import LineRole, line_roles
from ..options import Options
from ..sheets.cells import is_number, is_time
from ..sheets.grid import Grid
from .answers import Answers
from .headings import heads_a_pair, is_clerical, names_people
from .profile import Profile, counts_up


class Sheet:
    """A grid split into its header, its body of data, and its rows of capacities and totals."""

    def __init__(
        self,
        grid: Grid,
        header_rows: int,
        options: Options,
        margins: Mapping[int, LineRole] | None = None,
    ) -> None:
        """Split a grid. ``margins`` proposes roles by line, which --line-roles overrules."""
        self.grid, self.header_rows, self.options = grid, header_rows, options
        self.answers = Answers(options)
        body = grid.below(header_rows)
        is_capacity, is_total = np.zeros((2, len(body)), dtype=bool)
        proposed = [(range(line, line + 1), role) for line, role in (margins or {}).items()]
        for lines, role in (*proposed, *line_roles(options.line_roles)):
            among = body.among(lines)
            is_capacity[among], is_total[among] = role == LineRole.CAPACITY, role == LineRole.SKIP
        self.capacity_rows, self.total_rows = list(body[is_capacity]), list(body[is_total])
        self.body = body[~(is_capacity | is_total)] if (is_capacity | is_total).any() else body
        self.top = [row.cells for row in grid[:header_rows]]
        if self.top and self._lacks_a_corner(self.top[0]):
            self.top[0] = ["", *self.top[0]]
        self.header = _joined(self.top) if self.top else []
        self.width = max(grid.width, len(self.header))

    def _lacks_a_corner(self, header: list[str]) -> bool:
        """Tell whether the header begins above the second column, as R writes it."""
        sample = self.body.sample
        if not header[0] or set(sample.widths.tolist()) != {len(header) + 1}:
            return False
        labels = sample.column(0).cells
        if counts_up(labels):
            return not is_number(header[0]) or len(header) > 2
        is_table = all(self.answers.mark(c) is not None for row in sample for c in row.cells[1:])
        heads_labels = heads_a_pair(header) or names_people(header[0])
        return is_table and not heads_labels and not all(map(is_number, labels))

    def heading(self, index: int) -> str:
        return self.header[index] if index < len(self.header) else ""

    def has_stated_role(self, line: int) -> bool:
        return any(line in lines for lines, _ in line_roles(self.options.line_roles))

    @property
    def sample(self) -> Grid:
        """The first rows of the body, each distinct row once."""
        return self.body.sample.without_repeats

    @cached_property
    def columns(self) -> list[Profile]:
        profiles = [
            Profile(i, self.heading(i), self.sample, self.answers) for i in range(self.width)
        ]
        for wanted in self.options.apart:
            for index in self.indices_of(wanted):
                profiles[index].is_bookkeeping = True  # its role is settled, so it is no evidence
        return profiles

    def indices_of(self, wanted: str) -> list[int]:
        """Return the columns that a user may mean by a heading, or by a number from 1."""
        if wanted.isdecimal() and len(wanted) < 9 and 0 < int(wanted) <= self.width:
            return [int(wanted) - 1]
        return [
            i for i, own in enumerate(self.header) if own.casefold() == wanted.strip().casefold()
        ]


def _joined(rows: list[list[str]]) -> list[str]:
    """Merge header rows from the bottom up until the headings are distinct, as in "Mon 9:00"."""
    if [row[0] for row in rows[-2:]] == ["From", "To"] and len(set(rows[-2])) == len(rows[-1]):
        rows = rows[:-1]  # a time slot is named by its start
    width = max(map(len, rows))
    *above, header = ([*row, *[""] * (width - len(row))] for row in rows)
    for index, heading in enumerate(above[0] if above else ()):
        if names_people(heading) or (is_clerical(heading) and not header[index]):
            header[index] = heading  # a heading such as "Name" replaces what stands below it
            for upper in above:
                upper[index] = ""
    for upper in reversed(above):
        names = [name for name in header[1:] if name]
        vague = any(re.fullmatch(r"\d\d?", name) or is_time(name) for name in names)
        if len(set(names)) == len(names) == width - 1 and not vague:
            break
        spanning = ""
        for index in range(1, width):
            # A blank above a heading continues a merged cell.
            spanning = upper[index] or (spanning if header[index] else "")
            header[index] = f"{spanning} {header[index]}".strip()
        header[0] = header[0] or upper[0]
    return header
