"""What a lesson can ask of a run: comparisons of named facts. No code is ever run."""

import operator
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from ..base.errors import InputError
from ..base.parsing import one_of
from ..model.algorithms import ALGORITHMS
from ..model.measures import MEASURES
from ..model.settings import TIES
from .presets import VIEWS

Facts = Mapping[str, float | str]

SCREENS = ("algorithm", "chart", "runtimes", "drift", "distances", "edges")
NUMBERS = (
    *("mu", "vertices", "edges", "matched", "optimum"),
    *("iteration", "change", "diversity", "deficit", "distinct", "shared", "closest"),
    *("improving", "neutral", "rival_iteration", "rival_deficit", "ratio", "collisions", "fitness"),
    "forks",
)
WORDS: dict[str, Iterable[str]] = {
    "algorithm": ALGORITHMS,
    "ties": TIES,
    "measure": MEASURES,
    "view": (*VIEWS, *SCREENS),
    "cursor": ("yes", "no"),
    "finished": ("yes", "no"),
    "by_hand": ("yes", "no"),
    "moved_by": ("play", "step", "gain", "jump"),
    "line": (
        *("parent", "mutation", "unmatch", "rematch", "score"),
        *("criterion", "contribution", "removal"),
    ),
    "outcome": ("open", "collides", "fails", "clone", "leaves", "stays"),
}
FACTS = (*NUMBERS, *WORDS)
_RELATIONS: dict[str, Callable[[Any, Any], bool]] = {
    "<=": operator.le,
    ">=": operator.ge,
    "!=": operator.ne,
    "=": operator.eq,
    "<": operator.lt,
    ">": operator.gt,
}
_COMPARISON = re.compile(rf" *(\w+) *({'|'.join(_RELATIONS)})=? *([\w.+-]+) *")


class Comparison(NamedTuple):
    fact: str
    relation: str
    other: float | str  # a number, a word, or the name of another numeric fact

    def holds(self, facts: Facts) -> bool:
        """Evaluate the comparison. It is false if a fact is unknown, such as a missing rival's."""
        is_fact = self.fact in NUMBERS and isinstance(self.other, str)
        left, right = facts.get(self.fact), facts.get(str(self.other)) if is_fact else self.other
        return left is not None and right is not None and _RELATIONS[self.relation](left, right)


class Condition(tuple[Comparison, ...]):
    def holds(self, facts: Facts) -> bool:
        return all(comparison.holds(facts) for comparison in self)


def _comparison(text: str) -> Comparison:
    if not (match := _COMPARISON.fullmatch(text)):
        raise InputError(f'{text!r} is no comparison, such as "deficit = 0" or "iteration > 100"')
    fact, relation, other = match.groups()
    if one_of("fact", fact, FACTS) in WORDS:
        if relation not in ("=", "!="):
            raise InputError(f"{fact} is a word, so it takes = or !=")
        return Comparison(fact, relation, one_of(fact, other, WORDS[fact]))
    if re.fullmatch(r"[+-]?\d+(\.\d+)?(e\d{1,2})?", other):
        return Comparison(fact, relation, float(other))
    return Comparison(fact, relation, one_of("number", other, NUMBERS))


def condition_from(text: str) -> Condition:
    """Parse comparisons that are joined by "and". An empty text gives one that always holds."""
    return Condition(map(_comparison, text.split(" and ")) if text else ())
