"""Users' names: tidied when they are read, and escaped wherever they are shown or written."""

import os
import re
import shlex
import unicodedata
from collections.abc import Iterable, Iterator, Sequence

_PADDING = "\ufeff\u200b"
# Two wide or unbreakable spaces, and the joiners that Persian and Hindi need for their spelling.
_HARMLESS = "\xa0\u3000\u200c\u200d"
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_LATEX = {
    **{character: f"\\{character}" for character in "&%$#_{}"},
    **{character: f"{{{character}}}" for character in "[]*"},  # special after a row's \\
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield (number, line) from 1, with the line ends kept, without copying the whole text."""
    return enumerate((match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text)), 1)


def tidy(name: str) -> str:
    """Return the name with single plain spaces, no padding, and its accents in Unicode's NFC."""
    if not name.isascii():
        name = unicodedata.normalize("NFC", name.strip().strip(_PADDING))
    return " ".join(name.split())


def printable(text: str) -> str:
    """Escape control and invisible characters, so that they cannot steer a terminal or hide."""
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() or c in _HARMLESS else c.encode("unicode_escape").decode()
        for c in text
    )


def spreadsheet_text(name: str) -> str:
    """Make a name safe as a cell: escape control characters, and put ' before a formula."""
    name = _CONTROL.sub(lambda found: printable(found[0]), name)
    return f"'{name}" if name.lstrip(" ").startswith(tuple("=+-@＝＋－＠")) else name


def latex_text(name: str) -> str:
    return "".join(_LATEX.get(character, character) for character in printable(name))


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Sequence[str], most: int = 8) -> str:
    """Join names as in "Gate, Tea and Grill", or past ``most`` as in "Gate, Tea and 9 more"."""
    *first, last = (
        [*names[: most - 1], f"{len(names) - most + 1:,} more"] if names[most:] else names
    )
    return f"{', '.join(first)} and {last}" if first else last


def shell_line(words: Iterable[str]) -> str:
    """Quote words as a command to paste into a shell, even if they hold unprintable characters."""
    return " ".join(
        shlex.quote(word)
        if printable(word) == word
        else "$'" + "".join(f"\\x{byte:02x}" for byte in os.fsencode(word)) + "'"
        for word in words
    )


def amount(value: float) -> str:
    """Write a cost or a score with all its digits."""
    return f"{value:,}".replace("-", "−")
