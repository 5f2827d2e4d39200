"""A user's mutation on an array of partners, compiled with Numba and called by its address."""

import ctypes
import re
import traceback
from collections.abc import Callable
from functools import cached_property, partial
from pathlib import Path
from random import Random
from types import CellType, CodeType, FunctionType
from typing import Any, NoReturn

import numba
import numpy as np
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from ...base.arrays import FREE, mate_from_edges
from ...base.jit import INTERPRETED
from ...base.types import Edge, EdgeSet, Ints
from ...graphs.graph import Graph
from ..definitions import collisions
from ..plugins import ErrorAtLine

_GENERATOR = numba.typeof(np.random.default_rng(0))
_GENERATOR_FIELDS = ("state", "next_uint64", "next_uint32", "next_double")
_GENERATOR_WORDS = 5  # SFC64's four, and one for the unused half of a draw
_READ_ONLY = types.Array(types.int32, 1, "C", readonly=True)
_ARGUMENTS = (types.int32[::1], _READ_ONLY, _READ_ONLY, _GENERATOR)
_NUMBERS = types.CPointer(types.int32)
# The kernel in engines/kernels/own_mutation.py calls with these types, and gets 1 for an error.
_CALLBACK = types.int64(_NUMBERS, _NUMBERS, _NUMBERS, types.CPointer(types.uintp), types.int64)
_BY_ADDRESS = ctypes.CFUNCTYPE(ctypes.c_int64, *[ctypes.c_void_p] * 4, ctypes.c_int64)
_LONGEST_REASON = 160


def _assemble_generator(typing_context: Any, *addresses: Any) -> Any:
    """Make Numba's form of a Generator from the addresses that ``_GENERATOR_FIELDS`` names."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        generator = cgutils.create_struct_proxy(_GENERATOR)(context, builder)
        bits_type = context.data_model_manager[_GENERATOR].get_type("bit_generator")
        bits = cgutils.create_struct_proxy(bits_type)(context, builder)
        values = cgutils.unpack_tuple(builder, arguments[0])
        bits.state, bits.fnptr_next_uint64, bits.fnptr_next_uint32, bits.fnptr_next_double = values
        generator.bit_generator = bits._getvalue()
        return generator._getvalue()

    return _GENERATOR(types.StarArgTuple.from_types(addresses)), generate


_generator_at = intrinsic(_assemble_generator)


def _names_in(code: CodeType) -> set[str]:
    inner = (_names_in(constant) for constant in code.co_consts if isinstance(constant, CodeType))
    return set(code.co_names).union(*inner)


def _with_helpers(function: Any, convert: Callable[[Any], Any], done: dict[Any, Any]) -> Any:
    """Convert a copy of a function, and likewise the functions of its file that it calls.

    A helper's own ``@njit`` is dropped, since it would check no bounds.
    """
    if function not in done:
        code, names = function.__code__, dict(function.__globals__)
        cells = [CellType(cell.cell_contents) for cell in function.__closure__ or ()]
        copied = FunctionType(code, names, None, function.__defaults__, tuple(cells))
        done[function] = convert(copied)

        def converted(value: Any) -> Any:
            plain = getattr(value, "py_func", value)
            is_helper = isinstance(plain, FunctionType) and (
                plain is not value or plain.__globals__ is function.__globals__
            )
            return _with_helpers(plain, convert, done) if is_helper else value

        names.update({name: converted(names[name]) for name in _names_in(code) & set(names)})
        for cell in cells:
            cell.cell_contents = converted(cell.cell_contents)
    return done[function]


def _callback_for(mutate: Any) -> Any:
    def call(mate: Any, offsets: Any, neighbours: Any, addresses: Any, vertices: int) -> int:
        starts = numba.carray(offsets, vertices + 1)
        around = numba.carray(neighbours, starts[vertices])
        rng = _generator_at(addresses[0], addresses[1], addresses[2], addresses[3])
        try:
            mutate(numba.carray(mate, vertices), starts, around, rng)
        except Exception:
            return 1
        return 0

    return numba.cfunc(_CALLBACK)(call)


def _reason(error: Exception) -> str:
    """Pick the cause from Numba's many lines."""
    text = re.sub(r"\x1b\[[\d;]*m", "", str(error))
    if re.search(r"setitem\(readonly|Cannot modify readonly", text):
        return "only mate and arrays of your own may be changed"
    lines = [line.strip().removeprefix(">>> ") for line in text.splitlines() if line.strip()]
    lines = [line for line in lines if not line.startswith("Failed in nopython mode")] or ["?"]
    reason = lines[0]
    if reason.startswith("No implementation of function") and len(lines) > 1:
        reason = f"nothing implements {lines[1]}"
    reason = re.split(r"[,.] (?:defined|[Rr]aised) (?:at|from) ", reason)[0].rstrip(".")
    return reason if len(reason) <= _LONGEST_REASON else reason[:_LONGEST_REASON] + "…"


class CompiledMutation:
    """``fail`` raises an error as one of the plug-in that registered the function."""

    def __init__(
        self, name: str, function: FunctionType, fail: Callable[[Exception], NoReturn]
    ) -> None:
        self._name, self._function, self._fail = name, function, fail
        self._path = function.__code__.co_filename
        self._as_python = _with_helpers(function, lambda plain: plain, {})

    @cached_property
    def callback(self) -> Any:
        """The compiled function, or else the error that tells why there is none."""
        if INTERPRETED:
            return None
        mutate = _with_helpers(self._function, partial(numba.njit, boundscheck=True), {})
        try:
            mutate.compile(_ARGUMENTS)
            mutate.disable_compile()
            return _callback_for(mutate)
        except Exception as error:  # Numba's errors have no common base
            what = f"Numba cannot compile the mutation {self._name!r}: {_reason(error)}"
            return self._at(self._line_in(error), what)

    def _line_in(self, error: Exception) -> int | None:
        """Return the first line of the function's file that Numba's error names."""
        place = re.escape(Path(self._path).name) + r'(?:", line | \(|:)(\d+)'
        if found := re.search(place, str(error)):
            return int(found[1])
        location = getattr(error, "loc", None)
        return location.line if location and location.filename == self._path else None

    def _at(self, line: int | None, what: str) -> ErrorAtLine:
        return ErrorAtLine(self._path, line or self._function.__code__.co_firstlineno, what)

    def prepare(self) -> None:
        """Compile the function now. An error waits for the first call, which can report it."""
        _ = self.callback

    def check(self) -> None:
        """Compile the function if need be, and raise the error if Numba cannot."""
        if isinstance(self.callback, Exception):
            self._fail(self.callback)

    def error_as_python(self, *arguments: object) -> ErrorAtLine | None:
        """Call the function as plain Python, in which an error has a line."""
        try:
            with np.errstate(all="ignore"):
                self._as_python(*arguments)
        except Exception as error:
            frames = traceback.walk_tb(error.__traceback__)
            lines = [line for frame, line in frames if frame.f_code.co_filename == self._path]
            what = f"{type(error).__name__}: {error}".removesuffix(": ")
            return self._at(lines[-1] if lines else None, what)
        return None

    def explain(self, *arguments: object) -> NoReturn:
        """Raise the error of a compiled call that has failed, by repeating it as Python."""
        what = f"the mutation {self._name!r} raised an error, but only when compiled"
        self._fail(self.error_as_python(*arguments) or self._at(None, what))

    def on(self, graph: Graph, seed: int = 0) -> "Caller":
        return Caller(self, graph, seed)


def _read_only(array: Ints) -> Ints:
    view = np.ascontiguousarray(array, dtype=np.int32).view()
    view.flags.writeable = False
    return view


class Arguments:
    """What a mutation gets beside ``mate``: the graph, and an ``rng`` whose state is ``words``."""

    def __init__(self, graph: Graph, seed: int) -> None:
        self.offsets, self.neighbours = _read_only(graph.offsets), _read_only(graph.adjacency)
        self._rng = np.random.Generator(np.random.SFC64(seed))
        interface = self._rng.bit_generator.ctypes
        pointers = (getattr(interface, field) for field in _GENERATOR_FIELDS)
        addresses = [ctypes.cast(pointer, ctypes.c_void_p).value for pointer in pointers]
        self.generator = np.array(addresses, dtype=np.uintp)
        state = (ctypes.c_uint64 * _GENERATOR_WORDS).from_address(interface.state_address)
        self.words: NDArray[np.uint64] = np.ctypeslib.as_array(state)


class Caller(Arguments):
    """A compiled mutation on one graph."""

    def __init__(self, mutation: CompiledMutation, graph: Graph, seed: int) -> None:
        super().__init__(graph, seed)
        self._mutation, self._graph = mutation, graph

    def check(self) -> None:
        self._mutation.check()

    @property
    def address(self) -> int:
        return int(self._mutation.callback.address)

    def __call__(self, mate: Ints) -> int:
        """Mutate ``mate`` in place. Return 1 if the function raised an error, or else 0."""
        if INTERPRETED:
            arguments = mate, self.offsets, self.neighbours, self._rng
            return int(self._mutation.error_as_python(*arguments) is not None)
        arrays = mate, self.offsets, self.neighbours, self.generator
        return int(_BY_ADDRESS(self.address)(*(array.ctypes.data for array in arrays), len(mate)))

    def explain(self, mate: Ints, words: NDArray[np.unsignedinteger[Any]]) -> NoReturn:
        """Raise the error of the call that began with this parent and this random state."""
        try:
            self.words[:] = words
            self._mutation.explain(mate.copy(), self.offsets, self.neighbours, self._rng)
        finally:
            self.words[:] = words

    def mutate_edges(self, parent: EdgeSet, rng: Random) -> tuple[EdgeSet, list[Edge]]:
        """Return an offspring and its flips, for the literal engine, whose ``rng`` seeds the call.

        An array that is no matching gives the edges that it names if they collide, or else none.
        """
        self.check()
        before = mate_from_edges(self._graph.vertices, parent)
        words = np.array([*(rng.getrandbits(64) for _ in range(4)), 0], dtype=np.uint64)
        self.words[:], mate = words, before.copy()
        if self(mate):
            self.explain(before, words)
        named = [(v, w) for v, w in enumerate(mate.tolist()) if w != FREE]
        pairs = frozenset((min(pair), max(pair)) for pair in named)
        edges = pairs - {(u, v) for u, v in pairs - parent if not self._is_edge(u, v)}
        if 2 * len(edges) != len(named) and not collisions(edges):
            edges = frozenset()
        return edges, sorted(edges ^ parent)

    def _is_edge(self, u: int, v: int) -> bool:
        return 0 <= u < self._graph.vertices and v in self._graph.neighbours(u)
