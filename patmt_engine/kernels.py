"""How the hot loops are compiled and cached.

A kernel is called from Python and may allocate. A step is called only by kernels and other steps;
it allocates nothing, so it is compiled without reference counting, which would dominate its cost.
"""

import hashlib
import os
import re
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import numpy.typing as npt
import platformdirs
from numba.core.compiler_lock import global_compiler_lock

from patmt_engine.compiling.ahead import compile_ahead
from patmt_engine.compiling.shortcuts import callees_only_linked, load_without_the_compiler
from patmt_engine.garbage import collector_off

Array = npt.NDArray[Any]
Record = Any
"""One element of a structured array. It is a reference: writing a field changes the array."""

FIRST_CALLED: dict[Any, None] = {}
"""The kernels that this process has needed, in order."""

_PATIENCE_SECONDS = 60
_F = TypeVar("_F", bound=Callable[..., Any])
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"reassoc", "contract", "nsz"}}
_ENGINE_IMPORT = re.compile(r"^from (patmt_engine[\w.]*) import (\w*)", re.MULTILINE)
_CACHE = Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("patmt"), "kernels")


def record(**fields: Any) -> np.dtype[np.void]:
    """A structured type laid out as a C struct.

    It is not flagged as aligned: a saved array loses the flag, and Numba would see another type.
    """
    layout = np.dtype(list(fields.items()), align=True)
    formats, offsets = zip(*(field[:2] for field in (layout.fields or {}).values()), strict=True)
    return np.dtype(
        {"names": list(fields), "formats": formats, "offsets": offsets, "itemsize": layout.itemsize}
    )


def concatenate(*records: Array) -> Array:
    """As plain bytes: NumPy would copy field by field, and drop the padding."""
    return np.concatenate([part.view(np.uint8) for part in records]).view(records[0].dtype)


def step(function: _F) -> _F:
    options = {
        "_nrt": False,
        "no_cpython_wrapper": True,
        "no_cfunc_wrapper": True,
        "forceinline": True,
    }
    compiled = numba.njit(**_OPTIONS, **options)(function)
    template = compiled.get_call_template
    compiled.get_call_template = lambda types, named: template(tuple(map(_widest, types)), named)
    return cast(_F, compiled)


def _widest(kind: Any) -> Any:
    """Numba would otherwise compile a step again for each constant and width of number."""
    if isinstance(kind, numba.types.Integer):
        return numba.types.int64
    return (
        numba.types.float64 if isinstance(kind, numba.types.Float) else numba.types.unliteral(kind)
    )


def view(function: _F) -> _F:
    """A step that returns a slice, which Numba allows only if it is inlined into its caller."""
    return cast(_F, numba.njit(inline="always")(function))


def kernel(function: _F) -> _F:
    compiled = numba.njit(**_OPTIONS, no_cfunc_wrapper=True)(function)
    usual_folder = numba.config.CACHE_DIR
    numba.config.CACHE_DIR = str(_CACHE / _fingerprint(function.__module__))
    try:
        compiled.enable_caching()
        load_without_the_compiler(compiled)
    except RuntimeError:
        pass  # No folder is writable: every start compiles anew.
    finally:
        numba.config.CACHE_DIR = usual_folder
    compiled.compile = partial(_load_or_compile, compiled, compiled.compile)
    return cast(_F, compiled)


def _load_or_compile(function: Any, usual_way: Callable[[Any], Any], signature: Any) -> Any:
    with global_compiler_lock, collector_off(), callees_only_linked(function), ExitStack() as stack:
        FIRST_CALLED.setdefault(function)
        if function.stats.cache_path and not is_compiled(function):
            compile_ahead()
            with suppress(OSError):  # At worst it is compiled twice.
                stack.enter_context(_lock(function).acquire(_PATIENCE_SECONDS))
        return usual_way(signature)


def _lock(function: Any) -> Any:
    from filelock import FileLock

    return FileLock(Path(function.stats.cache_path, f"{function.__name__}.lock"))


def is_taken(function: Any) -> bool:
    """Whether a kernel is compiled, or being compiled by another process, or cannot be shared."""
    with suppress(OSError, TypeError), _lock(function).acquire(0):
        return is_compiled(function)
    return True


def is_compiled(function: Any) -> bool:
    """Whether a kernel is ready in memory or on disk, so that its first call will be quick."""
    cached = Path(function.stats.cache_path or _CACHE).glob(f"*.{function.__name__}-*.nbi")
    return bool(function.signatures) or any(cached)


@cache
def _fingerprint(module: str) -> str:
    """Numba notices changes to a kernel's own file only; this covers what the file imports."""
    path = Path(__file__).parents[1].joinpath(*module.split(".")).with_suffix(".py")
    if not path.is_file():
        return ""
    parts = [path.read_text(encoding="utf-8")]
    if f"from {__name__} import" in parts[0]:
        for source, name in _ENGINE_IMPORT.findall(parts[0]):
            parts.append(_fingerprint(source) or _fingerprint(f"{source}.{name}"))
    return hashlib.sha256("".join(parts).encode()).hexdigest()[:16]
