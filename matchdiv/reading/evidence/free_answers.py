"""Finding freely typed answers, such as "gate please", that mean names which others wrote too."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping

from ..sheets.cells import is_date, is_number
from .headings import mentions_a_bar
from .typing_errors import typing_errors
from .words import CELLS

_RARE = 2  # a phrase that more people give is one of the form's own options
_LONGEST = 200  # characters; a longer item is no answer that names a post
_BETWEEN_NAMES = re.compile(r"(?:^| )\d[.)] |[,;/]| (?:and|or|then|und|oder|et|ou) ")
_ASIDE = re.compile(r"(\(| [-–] )[a-z]|\w[?!]|\w{3}\.$")  # "Gate (if need be)", "Gate?"

Words = tuple[str, ...]


def _words(text: str) -> Words:
    return tuple(re.findall(r"\w+(?:['’-]\w+)*|\S", text.casefold()))


def _has_an_aside(text: str) -> bool:
    """Tell whether a text has more than a name: a word such as "please", or a remark."""
    return bool(_ASIDE.search(text)) or not CELLS["aside"].isdisjoint(re.findall(r"\w+", text))


def meanings_of(uses: Counter[str]) -> dict[str, list[str]]:
    """Return the names that each free answer seems to mean. ``uses`` counts all listed items."""
    items = [i for i, _ in uses.most_common() if len(i) <= _LONGEST and not is_number(i)]
    free = {item for item in items if uses[item] <= _RARE and _is_a_phrase(item)}
    usual: dict[Words, str] = {}
    for item in sorted(items, key=lambda item: (-uses[item], item.islower())):
        if item not in free:
            usual.setdefault(_words(item), item)
    for _ in range(2):  # a name that one phrase brings in may explain another phrase
        meanings = {item: _meaning(item, usual) for item in items if item in free}
        named = (name for names in meanings.values() for name in names if name not in free)
        usual = {_words(name): name for name in named} | usual
    meanings |= {item: [usual[_words(item)]] for item in items if item not in free}
    meant = Counter(name for item in items for name in meanings[item] * uses[item])
    right = typing_errors(meant)
    meanings = {item: [right.get(name, name) for name in own] for item, own in meanings.items()}
    return {item: names for item, names in meanings.items() if names != [item]}


def _is_a_phrase(item: str) -> bool:
    has_several = bool(_BETWEEN_NAMES.search(item)) and not is_date(item)
    return has_several or _has_an_aside(item) or _allows_all(item)


def _allows_all(item: str) -> bool:
    """Tell whether a phrase starts like "Anywhere you need me", and unlike "All Saints"."""
    first, _, rest = item.partition(" ")
    return first.casefold() in CELLS["everything"] - {"all"} and rest[:1].islower()


def _meaning(phrase: str, usual: Mapping[Words, str]) -> list[str]:
    """Return the names that a phrase asks for, or the phrase itself if it has no usual name."""
    if (bare := re.sub(r" ?\(.*\)$", "", phrase)) != phrase and _words(bare) in usual:
        phrase = bare if mentions_a_bar(phrase) else phrase  # "Gate (not on Monday)"
    named = [*_names_in(phrase, usual)]
    if not named:
        return [*usual.values()] if _allows_all(phrase) and usual else [phrase]
    if mentions_a_bar(phrase) or "but" in _words(phrase):
        return [name for name in usual.values() if name not in named and _allows_all(phrase)]
    meant = []
    for part in filter(None, map(str.strip, _BETWEEN_NAMES.split(phrase))):
        is_cased_alike = part[0].isupper() or named[0].islower()
        is_a_new_name = is_cased_alike and not _has_an_aside(part)
        meant += [*_names_in(part, usual)] or ([part] if is_a_new_name else [])
    return list(dict.fromkeys(meant))


def _names_in(text: str, usual: Mapping[Words, str]) -> Iterator[str]:
    """Yield the usual names within a text from the left, the longest at each place."""
    words, start = _words(text), 0
    while start < len(words):
        end = next((e for e in range(len(words), start, -1) if words[start:e] in usual), None)
        if end:
            yield usual[words[start:end]]
        start = end or start + 1
