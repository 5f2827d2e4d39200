"""The chain's states: multisets of μ matchings, or with symmetry one multiset of each kind."""

from functools import cache
from math import comb

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.special import gammaln

from ..base.types import Floats, Ints
from .matchings import Matchings

_FIXING_MOVES = 4


def multisets(kinds: int, size: int) -> Ints:
    """List all multisets of ``size`` numbers below ``kinds``, as ascending rows, by ``rank``."""
    rows = np.zeros((1, 0), dtype=np.int16)
    for length in range(size):
        counts = [comb(last + length, length) for last in range(kinds)]
        lasts = np.repeat(np.arange(kinds, dtype=np.int16), counts)
        rows = np.column_stack((np.concatenate([rows[:count] for count in counts]), lasts))
    return rows


@cache
def _binomials(kinds: int, size: int) -> Ints:
    return np.array([[comb(x + i, i + 1) for x in range(kinds)] for i in range(size)], dtype=int)


def rank(rows: Ints, kinds: int) -> Ints:
    """Return each row's position in ``multisets``. The rows need not be sorted."""
    ordered, ranks = np.sort(rows, axis=1), np.zeros(len(rows), dtype=np.int64)
    for binomials, column in zip(_binomials(kinds, rows.shape[1]), ordered.T, strict=True):
        ranks += binomials[column]
    return ranks


def _chances(rows: Ints, kinds: int) -> Floats:
    """Return the chance of each multiset, if its members are drawn uniformly and independently."""
    size, run = rows.shape[1], np.ones(len(rows))
    logs = np.full(len(rows), gammaln(size + 1) - size * np.log(kinds))
    for before, column in zip(rows.T, rows.T[1:], strict=False):
        run = np.where(before == column, run + 1, 1)
        logs -= np.log(run)
    chances: Floats = np.exp(logs)
    return chances


class AllStates:
    carry = None

    def __init__(self, matchings: Matchings, mu: int) -> None:
        self._kinds = kinds = matchings.count
        self.members = multisets(kinds, mu)  # [state, i]
        rests = multisets(kinds, mu - 1)
        self._joined = np.empty((len(rests), kinds), dtype=np.int32)
        for newcomer in range(kinds):
            joined = np.column_stack((rests, np.full(len(rests), newcomer, dtype=np.int16)))
            self._joined[:, newcomer] = rank(joined, kinds)

    def joined(self, rests: Ints, which: Ints, newcomers: Ints) -> Ints:
        """Return the state of each of ``rests[which]``, μ−1 members, once its newcomer joins."""
        states: Ints = self._joined[rank(rests, self._kinds)[which], newcomers]
        return states

    def with_each(self, rests: Ints) -> Ints:
        """Return the states that μ−1 members form with any newcomer, by [rest, newcomer]."""
        states: Ints = self._joined[rank(rests, self._kinds)]
        return states

    def random_start(self) -> Floats:
        return _chances(self.members, self._kinds)


class SymmetricStates:
    """The states up to symmetry, for graphs whose symmetries map any matching to any other.

    One member can then be taken to be the first matching. Populations that a symmetry maps to each
    other have the same runtime. To miss such a pair would cost time, and not exactness.
    """

    def __init__(self, matchings: Matchings, mu: int) -> None:
        self._kinds = kinds = matchings.count
        moves = matchings.moves()
        self.carry = carry = _carrying(moves, kinds)
        self._rests = rests = multisets(kinds, mu - 1)
        self._labels = np.arange(len(rests))
        for move in _fixing(moves, carry):
            self._merge(move[rests])
        for place in range(mu - 1):
            others = rests.copy()
            others[:, place] = 0
            self._merge(carry[rests[:, place, None], others])
        chosen = rests[np.unique(self._labels, return_index=True)[1]]
        self.members = np.column_stack((np.zeros(len(chosen), dtype=np.int16), chosen))

    def _merge(self, images: Ints) -> None:
        labels, count = self._labels, int(self._labels.max()) + 1
        links = np.ones(len(labels), dtype=bool), (labels, labels[rank(images, self._kinds)])
        self._labels = connected_components(coo_array(links, (count, count)), False)[1][labels]

    def joined(self, rests: Ints, which: Ints, newcomers: Ints) -> Ints:
        states: Ints = self._labels[rank(self.carry[newcomers[:, None], rests[which]], self._kinds)]
        return states

    def random_start(self) -> Floats:
        return np.bincount(self._labels, _chances(self._rests, self._kinds)).astype(float)


def _carrying(moves: list[Ints], kinds: int) -> Ints:
    """Return, by [x, y], the image of y under a symmetry that takes x to the first matching."""
    carry = np.empty((kinds, kinds), dtype=np.int16)
    carry[0], found = np.arange(kinds), {0}
    for x in (queue := [0]):
        for move in moves:
            if (image := int(move[x])) not in found:
                carry[image, move] = carry[x]
                found.add(image)
                queue.append(image)
    assert len(found) == kinds
    return carry


def _fixing(moves: list[Ints], carry: Ints) -> list[Ints]:
    """Draw a few symmetries that fix the first matching. Most likely they generate all that do."""
    draws = iter(np.random.PCG64(0).random_raw(_FIXING_MOVES * 101).tolist())
    fixing = []
    for _ in range(_FIXING_MOVES):
        product = np.arange(len(carry))
        for _ in range(50 + next(draws) % 50):
            product = moves[next(draws) % len(moves)][product]
        fixing.append(carry[product[0]][product])
    return fixing


States = AllStates | SymmetricStates
