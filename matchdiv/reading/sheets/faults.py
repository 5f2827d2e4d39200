"""A workbook's faults: error cells, and formulas without a saved result.

calamine reads both as blanks, so they are rewritten as marked text before it sees the file.
"""

import re
from typing import Any

from ...graphs.origin import Origin
from ...model.roles import POST_ROLES, TABLE_ROLES, LineRole, Role, column_roles, line_roles
from ..evidence.answers import Answers
from ..evidence.headings import mentions_a_bar
from ..options import Options
from ..question import Unclear
from .frame import unframed
from .grid import Grid

Faults = dict[tuple[int, int], str]  # the text, by row and column

_MARK, _UNSAVED = "\U0010fffd", "#FORMULA"
# A cell's content stops at the next cell, so that a file without end tags is scanned only once.
_XLSX_CELL = re.compile(rb"(?s)<((?:\w+:)?)c(\s[^<>]*)?(?<!/)>((?:(?!<\1c\b).)*?)</\1c>")
_ODS_CELL = re.compile(rb"(?s)<table:table-cell(\s[^<>]*?)(?:/>|>((?:(?!<table:).)*?)</table:.*?>)")
_ODS_ERROR = re.compile(rb"<text:p>(#[A-Z/0]{3,20}[!?]|#N/A|Err:\d+)</text:p>")
# In these columns, a word for no can only take pairs away.
_SAFE_ROLES = (*TABLE_ROLES, *POST_ROLES, Role.VALUE, Role.ANSWER, Role.CONFLICT)


def with_faults_as_text(xml: bytes) -> bytes:
    if re.search(rb"""[<:]f[\s/>]|\st=["']e["']""", xml):
        xml = _XLSX_CELL.sub(_xlsx_cell, xml)
    return _ODS_CELL.sub(_ods_cell, xml) if re.search(rb""":formula=|=["']error""", xml) else xml


def _xlsx_cell(cell: re.Match[bytes]) -> bytes:
    prefix, attributes, content = cell.groups(b"")
    kind = re.search(rb"""\st=["'](\w+)["']|$""", attributes)
    saved = re.search(rb"<(?:\w+:)?(?:v|is)\b[^>]*>([^<]*)", content)
    assert kind
    is_saved = saved and (saved[1] or kind[1] in (b"str", b"inlineStr"))
    if kind[1] != b"e" and (is_saved or not re.search(rb"<(\w+:)?f\b", content)):
        return cell[0]
    text = _MARK.encode() + (saved[1] if saved else b"")
    template = b'<@c%b t="str"><@v>%b</@v></@c>'.replace(b"@", prefix)
    return template % (attributes.replace(kind[0], b""), text)


def _ods_cell(cell: re.Match[bytes]) -> bytes:
    attributes, content = cell.groups(b"")
    is_formula, error = b":formula=" in attributes, _ODS_ERROR.search(content)
    is_saved = b"<text:p" in content or re.search(rb"office:[a-z-]*value=", attributes)
    is_error = re.search(rb"""-type=["']error""", attributes)
    if not is_error and not (is_formula and (error or not is_saved)):
        return cell[0]
    counts = b"".join(re.findall(rb"\stable:number-[^\s/]+", attributes))
    text = _MARK.encode() + (error[1] if error else b"#ERROR!" if is_saved else b"")
    value = b'office:value-type="string" office:string-value="%b"' % text
    return b"<table:table-cell%b %b></table:table-cell>" % (counts, value)


def take_faults(rows: list[list[Any]]) -> Faults:
    """Return the faults among the cells, and remove their marks."""
    faults = {}
    for index, row in enumerate(rows):
        for column, cell in enumerate(row):
            if isinstance(cell, str) and cell.startswith(_MARK):
                row[column] = faults[index, column] = cell[1:] or _UNSAVED
    return faults


class FaultyCell(Unclear):
    """A doubt about faults. ``places`` has their rows and columns within the sheet's data."""

    places: list[tuple[int, int]]

    def is_harmless_in(self, origin: Origin) -> bool:
        """Tell whether every fault lies where reading it as "no" can only rule pairs out."""
        roles, headed = dict(enumerate(origin.roles)), origin.header_rows
        for index, heading in enumerate(origin.first_rows[0] if headed else ()):
            if roles.get(index) in POST_ROLES and mentions_a_bar(heading):
                roles[index] = Role.EXCEPT  # as its heading suggests
        return all(row >= headed and roles.get(i) in _SAFE_ROLES for row, i in self.places)


def check_faults(faults: Faults, start: tuple[int, int], grid: Grid, options: Options) -> None:
    """Refuse faults that the user has not skipped or explained. ``start`` is the top left cell."""
    if not faults:
        return
    data, told = unframed(grid, options, [])[0], Answers(options).told
    margin = int(grid.widths[grid.lines == data.lines[0]][0] - data.widths[0])
    stated_roles = column_roles(options.roles, grid.width) if options.roles else ()
    roles = dict(enumerate(stated_roles, margin))
    stated, left = line_roles(options.line_roles), {}
    for (row, column), text in faults.items():
        line = start[0] + row + 1
        is_skipped = [role for lines, role in stated if line in lines][-1:] == [LineRole.SKIP]
        if not is_skipped and roles.get(column) != Role.SKIP and told(text) is None:
            left[line, column] = text
    if not left:
        return
    (line, column), text = next(iter(left.items()))
    fault = f"the error {text}. Mend it"
    if text == _UNSAVED:
        fault = "a formula without a saved result. Save the file in a spreadsheet program"
    doubt = FaultyCell(
        f"cell {_letters(start[1] + column)}{line} has {fault}, or say that it does not matter: "
        f"give its column the role skip with --roles, skip its line with --line-roles {line}=skip, "
        f"or take it for no with --no '{text}'",
        [] if _UNSAVED in left.values() else [{"no": (*options.no, *dict.fromkeys(left.values()))}],
    )
    row_of = {line: row for row, line in enumerate(data.lines.tolist())}
    doubt.places = [(row_of.get(line, -1), column - margin) for line, column in left]
    raise doubt


def _letters(column: int) -> str:
    """Return a spreadsheet's name for a column that is counted from 0."""
    return "" if column < 0 else _letters(column // 26 - 1) + chr(ord("A") + column % 26)
