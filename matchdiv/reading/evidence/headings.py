"""What a column's heading or a row's label suggests about its cells. These are only hints."""

import re
from functools import lru_cache

from ...graphs.origin import PEOPLE, POSTS, VERTICES, Noun
from .words import CELLS, FOREIGN_ORDINALS, HEADINGS, ORDINALS

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"))
_OF_A_VERTEX = re.compile(r"^(node|vertex)[ _.-]|([ _.-]?(node|vertex|id))+$")
_KINDS = HEADINGS["kind"] | HEADINGS["post"] | HEADINGS["person"]
_DOER = re.compile(r"[^\W\d_]{2,}(er|or|[ae]nt|ee|ist)s?")
_LONGEST_BAR = 4  # words in a heading that rules pairs out
_NUMBER_AT_END = re.compile(r"(.*?\S) ?(?:[(\[](\d\d?)[)\]]|(?<!\d)(?:[:=/] ?|[-–] )([1-9]\d?))")


@lru_cache(maxsize=4096)
def _tokens(cell: str) -> tuple[str, ...]:
    """Return the words of a cell in lower case, with camelCase split."""
    return tuple(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", cell).casefold()))


def _key(cell: str) -> str:
    return cell.lstrip("#% ").lower()


def mentions(cell: str, kind: str) -> bool:
    """Tell whether a cell has a word of the list that ``words.toml`` calls ``kind``."""
    return not HEADINGS[kind].isdisjoint(_tokens(cell))


def _is_count_of(cell: str, kind: str) -> bool:
    """Tell whether a heading has a ``kind`` word and only what is counted, like "Max shifts"."""
    others = set(_tokens(cell)) - HEADINGS[kind] - HEADINGS["counting"] - {"grand", "yes", "row"}
    is_name = len(others) == 1 and cell.istitle() and not _is_plural_of_a_kind(*others)  # Max Evans
    return mentions(cell, kind) and not is_name and all(word.endswith("s") for word in others)


def _is_plural_of_a_kind(word: str) -> bool:
    return bool({word[:-1], word[:-2]} & _KINDS) or names_a_doer(word)


# Names.


def names_people(cell: str) -> bool:
    return mentions(cell, "person")


def names_posts(word: str) -> bool:
    return word.lower().removesuffix("s") in HEADINGS["post"]


def is_part_of_name(cell: str) -> bool:
    return "".join(_tokens(cell)) in HEADINGS["name_part"]


def names_a_column(cell: str) -> bool:
    """Tell whether a cell says what kind of thing a column holds: "Tasks", "node1", "userId"."""
    words = _tokens(cell)
    if len(words) > 1 and words[-1] in ("id", "name"):
        return True
    return bool(words) and all({word, word.removesuffix("s")} & _KINDS for word in words)


def names_a_doer(cell: str, letters: int = 5) -> bool:
    """Tell whether a word of ``letters`` or more ends like "Giver" or "Applicants" (or "Peter")."""
    return len(cell) >= letters and _DOER.fullmatch(cell.lower()) is not None


def stem_of(cell: str) -> str:
    """Return a heading without its number or closing letter: "Pick" for "Pick 2" or "Pick B"."""
    return re.sub(r"\d+|(?<=\w )[A-Za-z]$", "", cell).strip()


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """Return the columns in which a header such as "id,source,target" puts an edge's two ends."""
    for keys in ([*map(_key, cells)], [_OF_A_VERTEX.sub("", _key(cell)) for cell in cells]):
        for first, second in _ENDS:
            if first in keys and second in keys:
                return keys.index(first), keys.index(second)
    return None


def heads_a_pair(cells: list[str]) -> bool:
    """Tell whether a header is plainly an edge list's, such as "source,target" or "node1,node2"."""
    keys = [_key(cell) for cell in cells[:2]]
    found = re.fullmatch(r"([a-z_ ]{3,})1,(?:\1)2", ",".join(keys))
    is_numbered = bool(found and f"{found[1]}3" not in map(_key, cells))  # or else they are posts
    return bool(end_columns(cells)) or is_numbered or keys in (["u", "v"], ["i", "j"])


def names_two_kinds(first: str, second: str) -> bool:
    """Tell whether two headings name different kinds of thing, as "userId" and "itemId" do."""
    kinds = [set(_tokens(cell)) - {"id", "name"} for cell in (first, second)]
    known = all(names_a_column(cell) or names_a_doer(cell) for cell in (first, second))
    return known and not end_columns([first, second]) and all(kinds) and not kinds[0] & kinds[1]


def is_a_heading(cell: str) -> bool:
    """Tell whether a cell has a word that often heads a column."""
    kinds = (names_a_column, names_people, names_a_remark, names_a_capacity, is_clerical)
    is_asked = names_an_answer(cell) and cell.casefold() != "yes"
    return not cell[-1:].isdigit() and (is_asked or any(kind(cell) for kind in kinds))


def has_plain_headings(cells: list[str]) -> bool:
    """Tell whether a row has two or more usual headings, or starts like a form: "Timestamp"."""
    return sum(map(is_a_heading, cells)) > 1 or _key(cells[0]) in ("timestamp", "your name")


def nouns_for(first: str, second: str, numbered: bool) -> tuple[Noun, Noun]:
    """Return what to call the two sides, from their headings where those are plain English."""

    def noun(cell: str) -> Noun | None:
        word = re.sub(r"[ _](id|email)$", "", cell.lower()).removesuffix("s")
        if word in HEADINGS["post"] or word == "team" or (names_a_doer(word) and word.isascii()):
            return word, f"{word[:-1]}ies" if word == "duty" else f"{word}s"
        return PEOPLE if names_people(cell) else None

    if numbered and not (noun(first) or noun(second)):
        return VERTICES, VERTICES
    people_last = names_people(second.partition(" ")[0])  # as in "Stall,Who has offered"
    usual = POSTS if people_last else PEOPLE, PEOPLE if names_posts(first) else POSTS
    return noun(first) or usual[0], noun(second) or usual[1]


# Numbers.


def names_a_value(cell: str) -> bool:
    return _key(cell).removesuffix("s") in HEADINGS["value"] | HEADINGS["weight"]


def value_priority(cell: str, kind: str) -> int:
    """Rank a heading as the value column: ``kind`` ("cost") is 2, "bid" or "price" 1, others 0."""
    word = _key(cell).removesuffix("s")
    return 2 if word == kind else int(word in HEADINGS["value"])


def names_a_capacity(cell: str) -> bool:
    words = _tokens(cell)
    if {"how", "many"} <= set(words):
        counted = words[words.index("many") + 1 :][:1]
        is_of_pairs = any(word.endswith("s") and word not in ("hours", "years") for word in counted)
        return is_of_pairs or mentions(cell, "capacity") or set(words) <= HEADINGS["counting"]
    return _is_count_of(without_capacity(cell), "capacity")


def without_capacity(cell: str) -> str:
    """Return a heading without the capacity that it states: "Drinks" for "Drinks (3 places)"."""
    return stated[0] if (stated := stated_capacity(cell)) else cell


def may_be_a_person(cell: str) -> bool:
    """Tell whether a cell is just "Max", which may be a first name or head capacities."""
    return _tokens(cell) == ("max",)


def may_name_a_capacity(cell: str) -> bool:
    """Tell whether a heading of several words, such as "Max Reviews", might head capacities."""
    is_name = re.fullmatch(r"Max [A-Z]\w*[^s]", cell) is not None
    return mentions(without_capacity(cell), "capacity") and not (is_name or may_be_a_person(cell))


def names_a_minimum(cell: str) -> bool:
    return _is_count_of(cell, "minimum")


def names_a_total(cell: str) -> bool:
    return _is_count_of(cell, "total")


def stated_capacity(cell: str) -> tuple[str, str] | None:
    """Split a heading such as "Gate (2 needed)" or "Gate x2" into its post and its capacity."""
    if times := re.fullmatch(r"(.+?) (?:x|× ?)(\d\d?)", cell):
        return times[1], times[2]
    if not (found := re.fullmatch(r"(.+?) ?\((\D*)(\d{1,6})(\D*)\)", cell)):
        return None
    words = f"{found[2]} {found[4]}".strip()
    is_count = words.lower() in ("x", "×", "people", "persons") or names_a_doer(words, letters=7)
    return (found[1], found[3]) if is_count or names_a_capacity(words) else None


def states_a_need(name: str) -> bool:
    """Tell whether a name ends in what can only be its capacity: "(2 needed)" or "(x2)"."""
    brackets = name.rpartition("(")[2]
    is_certain = mentions(brackets, "need") or brackets.startswith(("x", "×"))
    return name.endswith(")") and is_certain and stated_capacity(name) is not None


def number_at_end(cell: str) -> tuple[str, str] | None:
    """Split a heading such as "Gate (2)" or "Gate:2" into its name and its number."""
    found = _NUMBER_AT_END.fullmatch(cell)
    return (found[1], found[2] or found[3]) if found else None


# Extra columns: contact details, remarks, timestamps.


def names_a_contact(cell: str) -> bool:
    """Tell whether a heading has a word for contact details, such as "Email" or "Mobile"."""
    return mentions(cell, "contact") and not mentions(cell, "remark")


def names_a_remark(cell: str) -> bool:
    return (mentions(cell, "remark") or mentions(cell, "contact")) and "[" not in cell


def is_clerical(cell: str) -> bool:
    """Tell whether a heading is one that a form adds by itself, such as "Timestamp" or "ID"."""
    words = _tokens(cell)
    timed = words in (("start", "time"), ("end", "time"), ("time", "stamp"))
    return cell == "#" or timed or not HEADINGS["clerical"].isdisjoint(words[:1] + words[-1:])


def describes_a_person(cell: str) -> bool:
    """Tell whether the whole heading is a person's attribute: "Year" is, but "Year 3" is not."""
    return _key(cell) in HEADINGS["attribute"]


def names_a_time(cell: str) -> bool:
    return _key(cell) in HEADINGS["time"]


# Answers and ranks.


def names_an_answer(cell: str) -> bool:
    return cell.endswith("?") or mentions(cell, "answer")


def names_a_bar(cell: str) -> bool:
    """Tell whether a heading, such as "Conflict" or "Not available", rules pairs out."""
    words = _tokens(re.sub(r"n['’]t\b", "n not", cell))
    is_negated = any(word in ("no", "not", "nicht", "kein") for word in words)
    if len(words) > _LONGEST_BAR:
        return False
    if mentions(cell, "barring"):
        return not is_negated
    return is_negated and not HEADINGS["answer"].isdisjoint(words)


def mentions_a_bar(cell: str) -> bool:
    """Tell whether a heading of any length has a negation or a word such as "avoid"."""
    is_negated = not (CELLS["negations"] - {"no"}).isdisjoint(_tokens(cell))
    return is_negated or mentions(cell, "barring") or bool(re.search(r"n['’]t\b", cell))


def rank_in(cell: str) -> int | None:
    """Return the rank that a cell names, if any: 2 for "Choice 2", "2nd" or "Zweitwunsch"."""
    words = _tokens(re.sub(r"(?i)(?<=\w)(wunsch|wahl)$", r" \1", cell))
    is_bare = len(words) == 1 and words[0] in ("st", "nd", "rd", "th", *ORDINALS)
    if not is_bare and HEADINGS["ranked"].isdisjoint(words):
        return None
    if digits := re.findall(r"\d{1,4}", cell):
        return int(digits[-1]) or None
    for patterns in ([f"{ordinal}$" for ordinal in ORDINALS], FOREIGN_ORDINALS):
        for rank, pattern in enumerate(patterns, 1):
            if any(re.match(pattern, word) for word in words):
                return rank
    return None


def is_rank(cell: str) -> bool:
    """Tell whether a short cell names a rank, such as "1st choice". "Option 2" does not count."""
    return len(cell) < 20 and "option" not in cell.lower() and rank_in(cell) is not None
