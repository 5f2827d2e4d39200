"""In a list of pairs: which column says whether a pair is possible."""

from collections.abc import Sequence

from ..options import Options
from ..question import Unclear
from ..sheets.answers import ABSENT, Answers, folded, is_plainly_no
from ..sheets.cells import is_date, is_number
from ..sheets.grid import Column, Grid
from ..sheets.headings import (
    names_a_bar,
    names_a_remark,
    names_an_answer,
)
from .reading import columns_setting, heading_of, title_of

FEW_WORDS = 8


def holds_answers(column: Column, answers: Answers) -> bool:
    """Words alone, since F, T or Y may be names."""
    known = [word for word in column.words if answers.word(word) is not None]
    return len(known) == len(column.words) and any(len(word) > 1 or word in "xX" for word in known)


def answer_column(
    header: Sequence[str], ends: tuple[int, int], body: Grid, options: Options, valued: int | None
) -> int | None:
    """Any other is an attribute of the pair, which is not used."""
    answers = Answers(options)
    further = [
        i for i in range(body.width) if i not in ends and i != valued and body.column(i).words
    ]
    further = [i for i in further if not names_a_remark(heading_of(header, i))]
    likely = [index for index in further if _may_be_answers(body.column(index), answers)]
    asked = [
        index
        for index in further
        if names_an_answer(heading_of(header, index))
        and (index in likely or len(body.column(index).words) <= FEW_WORDS)
        and (
            not any(map(is_number, body.column(index).words))
            or {*body.column(index).words} <= {"0", "1"}
        )
    ]
    asked += [
        index
        for index in further
        if index not in asked
        and names_a_bar(heading_of(header, index))
        and (index in likely or {*body.column(index).words} <= {"0", "1"})
    ]
    if len(asked) == 1:
        return asked[0]
    beside = [i for i in further if i > max(ends) and not all(map(is_date, body.column(i).words))]
    if not likely or options.columns:
        return None
    # Programs write true and false for flags of any kind.
    flags = [i for i in likely if {*map(folded, body.column(i).words)} <= {"true", "false"}]
    rivals = [i for i in (further if flags else beside) if i not in likely]
    stands_alone = likely == beside[:1] and not any(body.column(i).is_full for i in rivals)
    if stands_alone and not (flags and rivals):
        return likely[0]
    refusing = [
        index
        for index in asked or likely
        if any(answers.word(cell) is not True for cell in body.column(index).words)
        and (asked or stands_alone or index not in flags)
    ]
    if not refusing or options.format:
        return None
    raise Unclear(
        f"{title_of(header, refusing[0])} may say whether a pair is possible, or something else",
        [
            *(columns_setting(header, *ends, i) for i in refusing[:3]),
            columns_setting(header, *ends),
        ],
    )


def _may_be_answers(column: Column, answers: Answers) -> bool:
    words = column.words
    if len(words) > 2 * FEW_WORDS:
        return False
    meanings = [answers.word(word) for word in words if folded(word) not in ABSENT]
    if any(map(is_plainly_no, words)) or any(answers.told(word) is not None for word in words):
        return True
    return True in meanings and (
        None not in meanings or any(folded(w) in ("yes", "y", "ok") for w in words)
    )
