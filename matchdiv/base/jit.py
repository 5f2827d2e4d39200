"""Numba, set up once: how kernels are compiled."""

from collections.abc import Callable
from functools import cache
from types import FunctionType
from typing import Any, TypeVar, cast

import numba
import numpy as np

from .kernel_cache import SealedCache, cache_folder

Function = TypeVar("Function", bound=Callable[..., Any])

INTERPRETED = bool(numba.config.DISABLE_JIT)  # for debuggers: kernels then run as plain Python

# Kernels allocate nothing, so they can do without reference counts, which would cost more than
# an iteration does.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def step(function: Function) -> Function:
    """Compile a function that only other kernels call, and inline it into them."""
    compiler = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return cast(Function, compiler(function))


def rare_step(function: Function) -> Function:
    """Compile a function that only other kernels call, without inlining it.

    This suits one that is large and seldom called, which then compiles faster.
    """
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL, and is cached on disk."""
    if INTERPRETED:  # random numbers wrap around on purpose
        return np.errstate(all="ignore")(function)
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    if folder := cache_folder():
        compiled._cache = SealedCache(function, folder)
    return cast(Function, compiled)


def as_python(compiled: Any) -> Any:
    """Return a kernel as plain Python, which calls the other kernels as plain Python too."""
    if INTERPRETED:
        return compiled
    return np.errstate(all="ignore")(_twin(compiled.py_func))  # random numbers wrap on purpose


_plain_globals: dict[str, dict[str, Any]] = {}  # by module


def _twin(function: Any) -> Any:
    module = function.__globals__
    if (names := _plain_globals.get(module["__name__"])) is None:
        names = _plain_globals[module["__name__"]] = dict(module)
        names.update({k: _twin(v.py_func) for k, v in module.items() if hasattr(v, "py_func")})
    return FunctionType(function.__code__, names, function.__name__, function.__defaults__)


def is_compiled(function: Any) -> bool:
    """Tell whether the kernel is in memory or on disk, so that its first call will be quick."""
    if INTERPRETED or function.signatures:
        return True
    return isinstance(function._cache, SealedCache) and function._cache.is_intact()


@cache
def variant(compiled: Any, name: str) -> Any:
    """Return the same kernel under another name, to be compiled for other argument types.

    The variant has a cache of its own, so that ``is_compiled`` can answer for it separately.
    """
    if INTERPRETED:
        return compiled
    source = compiled.py_func
    function = FunctionType(source.__code__, source.__globals__, f"{source.__name__}_{name}")
    function.__qualname__ = function.__name__
    return kernel(function)
