"""Passing the state by reference.

Numba spreads a tuple of arrays over some 200 arguments of every call, which is slow to
compile. ``by_reference(s)`` has the same attributes and is one pointer. It points into the calling
kernel's frame, so it must not be returned.
"""

from collections.abc import Callable
from typing import Any, cast

from numba import types
from numba.core import cgutils
from numba.core.typing.templates import AttributeTemplate
from numba.extending import infer_getattr, intrinsic, lower_getattr_generic, models, register_model

from ...base.jit import INTERPRETED
from .state import State


class _Reference(types.Type):  # type: ignore[misc]
    def __init__(self, target: Any) -> None:
        self.target = target
        super().__init__(f"Reference({target})")


class _Model(models.PrimitiveModel):  # type: ignore[misc]
    def __init__(self, manager: Any, reference: _Reference) -> None:
        pointer = manager.lookup(reference.target).get_value_type().as_pointer()
        super().__init__(manager, reference, pointer)


class _Attributes(AttributeTemplate):  # type: ignore[misc]
    key = _Reference

    def generic_resolve(self, reference: _Reference, name: str) -> Any:
        return reference.target[reference.target.fields.index(name)]


def _load(context: Any, builder: Any, reference: _Reference, pointer: Any, name: str) -> Any:
    index = reference.target.fields.index(name)
    return builder.load(cgutils.gep_inbounds(builder, pointer, 0, index))


def _store(typing_context: Any, target: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return cgutils.alloca_once_value(builder, arguments[0])

    return _Reference(target)(target), generate


register_model(_Reference)(_Model)
infer_getattr(_Attributes)
lower_getattr_generic(_Reference)(_load)


def _itself(state: State) -> State:
    return state


_compiled = intrinsic(_store)
_compiled.py_func = _itself  # what jit.as_python calls in its place
by_reference = cast(Callable[[State], State], _itself if INTERPRETED else _compiled)
