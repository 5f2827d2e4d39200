"""Text in and out: decoding what people save, and keeping their names inert where they show."""

import codecs
import re
import unicodedata
from collections.abc import Iterator

from .errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w-]+)""")
_PADDING = "\ufeff\u200b\x1a"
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


def decode(data: bytes, notes: list[str]) -> str:
    """The text with \\n line ends. A guess at the encoding goes into the notes."""
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("this is a workbook or an archive; save the sheet as CSV")
    text = _decode(data, notes).lstrip("\ufeff").replace("\r\r\n", "\n")
    if "\0" in text:
        raise InputError("this is not a text file")
    return text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\x1a")


def _decode(data: bytes, notes: list[str]) -> str:
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if not encoding and max(even, odd) > 4 * min(even, odd):
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        if encoding:
            raise InputError(f"line {line}: not valid {encoding.upper()}") from None
    if declared := _XML_ENCODING.match(data):
        try:
            return data.decode(declared[1].decode())
        except (LookupError, ValueError):
            pass
    notes.append(
        f"line {line} is not UTF-8, so the file was read as Windows-1252; "
        "if names look wrong, save it as UTF-8"
    )
    # Windows-1252 leaves five bytes undefined, which other code pages use.
    table = "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in range(256))
    return data.decode("latin-1").translate(table)


def numbered_lines(text: str) -> Iterator[tuple[int, str]]:
    """Lines with their ends, without a second copy of the whole text."""
    return enumerate((match[0] for match in re.finditer(r"[^\n]*\n|[^\n]+", text)), 1)


def tidy(name: str) -> str:
    """Without padding, and with accents in one spelling."""
    if name.isascii():
        return name.strip()
    return unicodedata.normalize("NFC", name.strip().strip(_PADDING).strip())


def printable(text: str) -> str:
    """With control characters spelt out, so that they cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(
        c if c.isprintable() or c in "\xa0\u3000" else c.encode("unicode_escape").decode()
        for c in text
    )


def spreadsheet_text(name: str) -> str:
    """With an apostrophe before what a spreadsheet would take for a formula."""
    return f"'{name}" if name.lstrip(" ").startswith(tuple("=+-@\t\r\n＝＋－＠")) else name


def latex_text(name: str) -> str:
    return "".join(_LATEX.get(character, character) for character in printable(name))


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
