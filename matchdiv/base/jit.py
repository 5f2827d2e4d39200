"""Numba, set up once: how kernels are compiled and where they are cached."""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])

# Kernels allocate nothing, so they can do without reference counts, which would cost more than
# an iteration does.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def step(function: Function) -> Function:
    """Compile a function that only other kernels call, and inline it into them."""
    compiler = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return cast(Function, compiler(function))


def rare_step(function: Function) -> Function:
    """A step that is large and seldom taken. It compiles faster if it is not inlined."""
    return cast(Function, numba.njit(no_cpython_wrapper=True, **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It releases the GIL, and is cached on disk."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)
    folder = cache_folder()
    if folder and not numba.config.DISABLE_JIT:
        users_own, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            compiled.enable_caching()
        finally:
            numba.config.CACHE_DIR = users_own
    return cast(Function, compiled)


def is_compiled(function: Callable[..., Any]) -> bool:
    """Whether the first call will be quick: the kernel is in memory or on disk."""
    if getattr(function, "signatures", True):
        return True
    folder = getattr(function, "stats").cache_path  # noqa: B009 (a Numba dispatcher)
    tag = f"py{sys.version_info.major}{sys.version_info.minor}"
    return bool(folder) and any(Path(folder).glob(f"*.{function.__name__}-*.{tag}*.nbc"))


@cache
def cache_folder() -> Path | None:
    """The first folder that is ours and writable, or None to compile in each process."""
    user = os.getuid() if hasattr(os, "getuid") else 0
    roots = [user_cache_path("matchdiv"), Path(tempfile.gettempdir()) / f"matchdiv-{user}"]
    if numba.config.CACHE_DIR:
        roots.insert(0, Path(numba.config.CACHE_DIR) / "matchdiv")
    for root in roots:
        folder = root / f"kernels-{kernel_version()}-numba-{numba.__version__}"
        try:
            root.mkdir(mode=0o700, parents=True, exist_ok=True)
            # Cached kernels are code, so another user's folder must not be read.
            if root.lstat().st_uid == user:
                folder.mkdir(exist_ok=True)
                tempfile.TemporaryFile(dir=folder).close()
                return folder
        except OSError:
            continue
    return None


@cache
def kernel_version() -> str:
    """A digest of the engine's kernels: Numba itself only notices edits to the calling file."""
    here = Path(__file__)
    digest = hashlib.sha256(here.read_bytes())
    for source in sorted((here.parent.parent / "engines" / "kernels").glob("*.py")):
        digest.update(source.read_bytes())
    return digest.hexdigest()[:12]
