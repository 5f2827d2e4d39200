"""A user's compiled mutation. Every iteration is played.

The mutation is called by its address, so that this kernel is compiled once for all of them. It
changes a spare copy of its parent, from which the changed cells are then read and put back.
"""

from typing import Any, NamedTuple

import numpy as np
from numba import types
from numba.extending import intrinsic
from numpy.typing import NDArray

from ...base.arrays import FREE
from ...base.jit import INTERPRETED, kernel, rare_step, step
from ...base.types import Ints
from .clock import proposal_is_due, uniform_parent
from .offspring import adjacent, assign, discard, mate_in
from .state import State
from .state_pointer import by_reference
from .survival import survive
from .walk import plan

__all__ = ["BLOCK", "FAILED", "Bench", "advance", "plan"]

Words = NDArray[np.unsignedinteger[Any]]

BLOCK = 16  # vertices, which are compared at once as 8 words
FAILED = -1


class Bench(NamedTuple):
    """The arrays around a user's mutation. Rows are padded to whole blocks."""

    mutation: Any  # its address; while the kernel plays as Python, a function of ``mate``
    offsets: Ints
    neighbours: Ints
    generator: Words  # the addresses that make up the mutation's ``rng``
    random: Words  # the state of that ``rng``
    last_call: Words  # that state, then the engine's, then the parent: enough to repeat the call
    mates: Ints  # [genotype, vertex]: the partner, or FREE
    spares: Ints  # [genotype, vertex]: equal to ``mates`` between iterations
    mate_words: Ints  # [genotype, block, 8]: the memory of ``mates``
    spare_words: Ints


def _call_as_python(mutation: Any, mate: Ints, offsets: Ints, neighbours: Ints, rng: Ints) -> Any:
    return mutation(mate)


def _call_by_address(
    typing_context: Any, mutation: Any, mate: Any, offsets: Any, neighbours: Any, rng: Any
) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        kinds_and_values = zip(signature.args[1:], arguments[1:], strict=True)
        arrays = [context.make_array(kind)(context, builder, it) for kind, it in kinds_and_values]
        values = [*(array.data for array in arrays), arrays[0].nitems]
        pointers = (types.CPointer(kind.dtype) for kind in signature.args[1:])
        callee = types.ExternalFunctionPointer(types.int64(*pointers, types.int64), get_pointer=id)
        return builder.call(builder.inttoptr(arguments[0], context.get_value_type(callee)), values)

    return types.int64(mutation, mate, offsets, neighbours, rng), generate


_call: Any = _call_as_python
if not INTERPRETED:
    _call = intrinsic(_call_by_address)
    _call.py_func = _call_as_python  # what jit.as_python calls in its place


@step
def _list_changed(s: State, bench: Bench, parent: int) -> int:
    """Put the vertices that the mutation has changed in ``chosen``, and return their number."""
    old, new, count = bench.mate_words[parent], bench.spare_words[parent], 0
    for block in range(len(old)):
        a, b = old[block], new[block]
        low = (a[0] ^ b[0]) | (a[1] ^ b[1]) | (a[2] ^ b[2]) | (a[3] ^ b[3])
        if low | (a[4] ^ b[4]) | (a[5] ^ b[5]) | (a[6] ^ b[6]) | (a[7] ^ b[7]):
            for v in range(block * BLOCK, (block + 1) * BLOCK):
                if bench.mates[parent, v] != bench.spares[parent, v]:
                    s.chosen[count] = v
                    count += 1
    s.now.effort -= len(old) // 4
    return count


@step
def _is_maximum_matching(s: State, old: Ints, new: Ints, changed: int) -> bool:
    growth = 0
    for i in range(changed):
        v = int(s.chosen[i])
        w = int(new[v])
        if old[v] == FREE:
            growth += 1
        elif new[old[v]] == v:
            return False
        if w == FREE:
            growth -= 1
        elif w < 0 or w >= len(s.overlay) or new[w] != v or not adjacent(s, v, w):
            return False
    return growth == 0


@rare_step
def _copy_survivor(s: State, mates: Ints, spares: Ints, is_new_genotype: bool) -> None:
    """Bring the rows of the genotype that the offspring has become up to date."""
    genotype = 0
    while s.offspring_distance[genotype]:
        genotype += 1
    for i in range(len(s.overlay) if is_new_genotype else s.now.touched):
        v = i if is_new_genotype else int(s.touched[i])
        mates[genotype, v] = spares[genotype, v] = mate_in(s, genotype, v)


@kernel
def advance(state: State, bench: Bench, calls: int) -> int:
    """Call the mutation at most ``calls`` times. Return how often, or FAILED after its error."""
    s = by_reference(state)
    made = 0
    while made < calls and proposal_is_due(s):
        made += 1
        for i in range(len(bench.random)):
            bench.last_call[i] = bench.random[i]
        bench.last_call[-2] = s.now.random
        bench.last_call[-1] = parent = uniform_parent(s)
        old, new = bench.mates[parent], bench.spares[parent][: len(s.overlay)]
        if _call(bench.mutation, new, bench.offsets, bench.neighbours, bench.generator):
            return FAILED
        changed = _list_changed(s, bench, parent)
        is_valid = _is_maximum_matching(s, old, new, changed)
        for i in range(changed):
            v = int(s.chosen[i])
            if is_valid:
                assign(s, v, int(new[v]))
            new[v] = old[v]
        if is_valid:
            changes, genotypes = s.now.changes, s.now.genotypes
            survive(s, s.rules, parent)
            if s.now.changes > changes:
                _copy_survivor(s, bench.mates, bench.spares, s.now.genotypes > genotypes)
            discard(s)
    return made
