"""Telling a table or a list from the prose around it, as in an email or in someone's notes."""

import re
from collections.abc import Collection
from itertools import groupby

from ...base.text import listed, numbered_lines
from ...model.roles import LineRole, line_roles
from ..options import Options

Lines = dict[int, str]  # by their numbers in the file

MOST_TYPED = 1_000  # lines; a longer file was written by a program, and has no prose
RULE = re.compile(r"(?=.*(?:---|===|:-|-:))[-=+:| \t]+")  # drawn across a table or below a title
BULLET = re.compile(r"^[ \t]*(?:[-*+•–]|\d\d?[.)]) +(?:\[[xX]\] )?")
LABEL = re.compile(r'^([^\W\d][^\n,;:"|{]*?)(?::(?: |$)| [-–] )')  # as in "Ana: Gate, Tea"
_ROW_SIGNS = [*map(re.compile, (r"\t", r"^ *\|", r";\S", r",\S", r"[^\s.!?]  +\S"))]
_MAIL_HEADER = re.compile(r"(?:From|To|Cc|Date|Sent|Subject): .*")
_GREETING = re.compile(r"(?m)^[^,;]+, *\n.*[^,\n]$")  # "Hi Sam," or "Thanks," and a further line
_BARE_PAIR = re.compile(r" *\w+ +\w+(?: +[-\d.]+)? *")


def first_lines(text: str, options: Options) -> Lines:
    """Return the lines that are not blank or skipped, up to ``MOST_TYPED`` besides comments."""
    stated, lines, count = line_roles(options.line_roles)[::-1], Lines(), 0
    for number, line in numbered_lines(text):
        role = next((role for span, role in stated if number in span), None)
        if line.strip() and role != LineRole.SKIP:
            lines[number] = line.rstrip("\n")
            if (count := count + (not is_comment(line))) == MOST_TYPED:
                break
    return lines


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%"))


def runs(numbers: Collection[int]) -> list[list[int]]:
    """Group ascending line numbers into runs without a gap, which are a text's paragraphs."""
    by_offset = groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    return [[number for _, number in run] for _, run in by_offset]


def skipped_as_prose(numbers: Collection[int], notes: list[str]) -> Lines:
    """Return these lines as blank ones, and say so in a note."""
    if spans := [f"{run[0]}–{run[-1]}" if run[1:] else str(run[0]) for run in runs(numbers)]:
        notes.append(
            f"line{'s' * (len(numbers) > 1)} {listed(spans)} skipped as text around the data"
        )
    return dict.fromkeys(numbers, "")


def set_apart(lines: Lines, options: Options, notes: list[str]) -> tuple[Lines, Lines]:
    """Return the lines that hold the data, and as blanks those of an email or note around it.

    A mere title or closing remark is in neither result: ``frame.unframed`` finds it later.
    """
    if len(lines) >= MOST_TYPED or len(paragraphs := runs(lines)) < 2:
        return lines, {}
    mail = {n for own in paragraphs if _is_a_mail_header([lines[n] for n in own]) for n in own}
    text = {n: line for n, line in lines.items() if n not in mail and not is_comment(line)}
    kinds = [{n for n, line in text.items() if sign.search(line)} for sign in _ROW_SIGNS]
    labels = {n: found[0] for n, line in text.items() if (found := LABEL.match(unmarked(line)))}
    with_colon = {n for n, label in labels.items() if ":" in label}
    rows = max([*kinds, with_colon, labels.keys() - with_colon], key=len)
    rows |= {n for n, line in text.items() if RULE.fullmatch(line) and {n - 1, n + 1} & rows}
    full = [own for own in paragraphs if 2 * len(rows.intersection(own)) > len(own)]
    data = {n: line for n, line in lines.items() if full and full[0][0] <= n <= full[-1][-1]}
    around = {n: line for n, line in text.items() if n not in data}
    are_pairs = 2 * sum(bool(_BARE_PAIR.fullmatch(line)) for line in around.values()) > len(around)
    if len(rows & data.keys()) < 3 or are_pairs:
        return lines, {}
    greets = _GREETING.search("\n".join(around.values()))
    is_a_letter = mail or greets or len(runs(around)) > 2
    stated = [span for span, _ in line_roles(options.line_roles)]
    prose = [n for n in sorted({*mail, *around}) if not any(n in span for span in stated)]
    return data, skipped_as_prose(prose if is_a_letter else (), notes)


def _is_a_mail_header(lines: list[str]) -> bool:
    return sum(bool(_MAIL_HEADER.fullmatch(line)) for line in lines) >= max(2, len(lines) - 1)


def unmarked(line: str) -> str:
    """Return a line without its bullet and Markdown's bold."""
    return BULLET.sub("", line).replace("**", "")
