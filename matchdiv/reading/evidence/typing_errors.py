"""Finding names that differ from others only by a slip of the keyboard."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from unicodedata import normalize

# In characters. Shorter names often differ by a letter: Jon and John, or Picking and Packing.
_SHORTEST_WITH_A_LETTER_MORE, _SHORTEST_WITH_A_WRONG_LETTER = 6, 9
# A last letter counts only if it is doubled, since it often makes another name, as in Daniela.
_INNER_LETTER = re.compile(r"(?<=[^\W\d])[a-z](?=[a-z])|([a-z])(?=\1)")
_ACCENT_OR_JOINT = re.compile(r"[\u0300-\u036f]|(?<=[a-z])['’ -](?=[a-z])")


def typing_errors(uses: Counter[str]) -> dict[str, str]:
    """Map each name that seems mistyped to the right one. ``uses`` counts each name in the sheet.

    "fork lift" is matched to "forklift", and "Cafe" to "Café". A name with a letter more, less or
    wrong must stand only once, and the right one more often.
    """
    found: dict[str, str] = {}
    alike = defaultdict(list)
    for name in uses:
        for key in _keys_for_letters(name, uses):
            alike[key].append(name)
    for names in alike.values():
        usual = max(names, key=uses.__getitem__)
        found |= {name: usual for name in names if uses[name] == 1 < uses[usual]}
    for name in uses:
        plain = normalize("NFC", _ACCENT_OR_JOINT.sub("", normalize("NFD", name)))
        if plain != name and plain in uses:
            rare, usual = sorted((plain, name), key=uses.__getitem__)
            found[rare] = usual
    return found


def _keys_for_letters(name: str, uses: Counter[str]) -> Iterator[str]:
    """Yield keys such that names which differ by one letter share one: "Potery" for "Pottery"."""
    yield name
    for letter in _INNER_LETTER.finditer(name):
        before, after = name[: letter.start()], name[letter.end() :]
        if len(name) >= _SHORTEST_WITH_A_LETTER_MORE and before + after in uses:
            yield before + after
        if len(name) >= _SHORTEST_WITH_A_WRONG_LETTER:
            yield f"{before}\0{after}"
