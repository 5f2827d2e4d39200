"""Telling a header from an edge."""

import re

from ...base.errors import InputError
from .delimited import Row, is_number

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("fromnodeid", "tonodeid"))
_WORDS = """
    actor agent applicant assignee author candidate category child class client col column
    company course customer day destination doctor donor driver duty employee end event film group
    head hospital host id item job left machine member mentee mentor movie name node nurse option
    origin paper parent partner patient people person plant player pollinator position product
    project recipient resource reviewer right role room row school shift side skill slot source
    species staff start station student subject supervisor tail target task teacher team topic
    tutor user vertex vertices volunteer what who worker
    aufgabe dienst mitarbeiter mitarbeiterin projekt quelle schicht ziel
    employé étudiant nom personne poste projet tâche empleado nombre persona puesto tarea turno
    nome naam taak medewerker imię osoba pracownik zadanie имя сотрудник задача
    姓名 员工 任务 岗位 名前 氏名 担当 仕事 業務 이름 업무
"""
_COLUMN_WORDS = frozenset(_WORDS.split())
_VALUE_WORDS = {"weight", "value", "score", "cost", "rating", "rank", "price", "preference", "bid"}
_WEIGHT_WORDS = {"weight", "value", "count", "score", "cost", "rating", "time", "timestamp"}


def _key(cell: str) -> str:
    return cell.lstrip("#% ").lower()


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """Where a header such as "id,source,target" puts the two ends."""
    keys = [_key(cell) for cell in cells]
    return next(((keys.index(a), keys.index(b)) for a, b in _ENDS if a in keys and b in keys), None)


def names_a_weight(cell: str) -> bool:
    return _key(cell).removesuffix("s") in _WEIGHT_WORDS


def value_column(header: list[str], ends: tuple[int, int], kind: str) -> int:
    """The one named for the kind, or for values at all; or else the next after the names."""
    others = [i for i, cell in enumerate(header) if cell and i not in ends and i > min(ends)]
    for words in ({kind}, _VALUE_WORDS):
        named = [i for i in others if _key(header[i]).removesuffix("s") in words]
        if len(named) > 1:
            choices = " or ".join(repr(header[i]) for i in named)
            raise InputError(f"the values may be in {choices}; name just one column {kind!r}")
        if named:
            return named[0]
    return max(ends) + 1


def names_a_value(cell: str) -> bool:
    return names_a_weight(cell) or _key(cell).removesuffix("s") in _VALUE_WORDS


def names_a_column(cell: str) -> bool:
    """Such as "Actors", "worker_id" or "node1"."""
    words = re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).lower())
    return bool(words) and all({word, word.removesuffix("s")} & _COLUMN_WORDS for word in words)


def counts_rows(cells: list[str]) -> bool:
    """0, 1, 2, … or 1, 2, 3, …, as pandas and R write them."""
    return any(cells == list(map(str, range(first, first + len(cells)))) for first in (0, 1))


def _shape(cell: str) -> str:
    if is_number(cell):
        return "number"
    if any(character.isdigit() for character in cell):
        return "code"
    return "lower" if cell.islower() else "upper" if cell.isupper() else "name"


def reads_as_header(first: list[str], below: list[Row]) -> bool:
    """For a first row whose names occur nowhere else."""
    if not below or all(map(is_number, first[:2])):
        return any(map(names_a_column, first[:2]))
    unlike = []
    for column, cell in enumerate(first):
        shapes = {_shape(row.cells[column]) for row in below if any(row.cells[column : column + 1])}
        if shapes == {"number"} and cell and not is_number(cell):
            return True
        unlike.append(_shape(cell) not in shapes)
    # "Driver" is as likely a job as a heading, so the second name alone must also look unlike.
    if any(
        names_a_column(cell) and (unlike[i] or (i == 0 and _shape(cell) != "code"))
        for i, cell in enumerate(first[:2])
    ):
        return True
    return all(unlike[:2]) or [_key(cell) for cell in first[:2]] in (["u", "v"], ["i", "j"])
