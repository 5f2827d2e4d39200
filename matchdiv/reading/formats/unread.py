"""Refusing known but unsupported formats by name, so that none is misread as a list of pairs."""

import re

from ...base.errors import InputError

_BY_BYTES = {
    rb"\xd0\xcf\x11\xe0": "an old or locked Office file (.xls)",
    rb"%PDF-": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"PAR1\x15": "a Parquet file",
    rb"ARROW1\0": "an Arrow file",
    rb"SQLite format 3": "an SQLite database",
    rb"\x93NUMPY": "a NumPy array",
    rb"\x80[\x02-\x05]": "a Python pickle",
    rb"\x89HDF|MATLAB \d\.\d MAT": "an HDF5 or MATLAB file",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|Rar!\x1a": "packed with other than gzip",
    rb"\{\\rtf": "an RTF document",
}
_BY_MEMBER = {
    b"word/document.xml": "a Word document",
    b"ppt/presentation.xml": "a PowerPoint file",
    b"Index/Document.iwa": "a Numbers file",
    b"opendocument.text": "a text document",
    b"xl/workbook.bin": "a binary workbook (.xlsb)",
}
_BY_TEXT = {
    r"\s*(<\?xml[^>]*>\s*)?<(!DOCTYPE html|html|table)\b": "an HTML page",
    r"(?s)\s*<\?xml.{0,400}(urn:schemas-microsoft-com:office|<office:document)": "an XML workbook",
    r"(\W{0,2}[\d/.]{6,10},? \d\d?:[\d:]+(\s[ap]m)?(\]| -) [^\d\n].*\n){3}": "a chat log",
    r"nodedef>": "GDF",
    r"\s*dl[\s,]+n[rcm]? ?=": "UCINET's DL",
    r"(#.*\n)*LEDA\.GRAPH": "LEDA's format",
    r">>(graph6|sparse6|digraph6)<<": "graph6",
    r"(#.*\n)*# DATA TYPE: (soc|soi|toc|toi|cat|wmd)": "PrefLib's format",
    r"NAME ?:.*\n(.*\n){0,5}DIMENSION ?:": "TSPLIB's format",
    r"\s*\(tlp ": "Tulip's format",
    r"(\d+( .*)?\n){2,}?#\n\d+ \d+": "the Trivial Graph Format",
    r".*\n.*\n[RPCI][SUHZR][AE] +\d+ +\d+ +\d+": "a Harwell–Boeing matrix",
}


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def _refusal(name: str) -> InputError:
    return InputError(f"this is {name}, which is not read; save it as CSV or .xlsx")


def refuse_known_bytes(data: bytes) -> None:
    for start, name in _BY_BYTES.items():
        if re.match(start, data):
            raise _refusal(name)
    if is_zip(data):
        listing = data[:200] + data[-200_000:]
        for member, name in _BY_MEMBER.items():
            if member in listing:
                raise _refusal(name)
        if b"xl/workbook" not in listing and b"content.xml" not in listing:
            raise _refusal("a ZIP archive, or a workbook that is cut short")


def refuse_known_text(text: str) -> None:
    for start, name in _BY_TEXT.items():
        if re.match(start, text[:20_000], re.IGNORECASE):
            raise _refusal(name)
