"""Reading an outline: headings, each with a list of names below it."""

import re
from collections import Counter

from .prose import BULLET, LABEL, MOST_TYPED, RULE, Lines, skipped_as_prose, unmarked

_MARKED_HEADING = re.compile(r" *(#+ .*|\*\*.*\*\*|.*:) *")
_DELIMITER = re.compile(r"[\t|]|[,;]\S")


def as_outline(lines: Lines, notes: list[str]) -> Lines:
    """Rewrite each section of an outline as one line: its heading, a tab and its names.

    All other lines become blank. If the text is no outline, the result is empty.
    Names must recur under several headings, since otherwise the headings only group a list.
    """
    if len(lines) >= MOST_TYPED or any(map(_DELIMITER.search, lines.values())):
        return {}
    bulleted = {number for number, line in lines.items() if BULLET.match(line)}
    sections = _sections(lines, {n for n in bulleted if lines[n][0] == " "} or bulleted)
    names = {number: unmarked(line).strip("# ").rstrip(":") for number, line in lines.items()}
    uses = Counter(name for own in sections.values() for name in {names[n] for n in own})
    recurring = [name for name in uses if uses[name] > 1 and not re.fullmatch(r"[\d ]*", name)]
    are_lists = 2 * sum(bool(LABEL.match(name)) for name in uses) >= len(uses)
    if len(recurring) < (1 if bulleted else 2) or are_lists:
        return {}
    sections = {
        n: own for n, own in sections.items() if any(_is_like(names[i], recurring) for i in own)
    }
    items = {number: "" for own in sections.values() for number in own}
    rows = {n: f"{names[n]}\t{'; '.join(names[i] for i in own)}" for n, own in sections.items()}
    return skipped_as_prose(sorted(lines.keys() - rows - items.keys()), notes) | items | rows


def _is_like(item: str, names: list[str]) -> bool:
    """Tell whether an item is like one of these names in case and length, unlike "book a hall"."""
    words = len(re.split(r" \(| [-–] ", item)[0].split())
    return any(
        item[:1].islower() == name[0].islower() and words <= len(name.split()) + 2 for name in names
    )


def _sections(lines: Lines, bulleted: set[int]) -> dict[int, list[int]]:
    """Map each heading's line number to those of its items: bulleted lines, or all up to a gap."""
    sections: dict[int, list[int]] = {}
    heading, title = 0, ""
    for number, line in lines.items():
        if RULE.fullmatch(line) or unmarked(line).startswith("[ ]"):  # a box that is not ticked
            continue
        # Without bullets, a line that starts with # is a comment above a list of pairs.
        goes_on = number - 1 in lines and not (line.rstrip().endswith(":") or title.startswith("#"))
        describes = _MARKED_HEADING.fullmatch(title) and not _MARKED_HEADING.fullmatch(line)
        if heading and (number in bulleted if bulleted else goes_on):
            sections.setdefault(heading, []).append(number)
        elif heading in sections or not describes:
            heading, title = number, line
    return sections
