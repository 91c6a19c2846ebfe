"""Spares Numba work whose results it never uses.

This relies on Numba's inner classes, which is why pyproject.toml bounds its version.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from types import SimpleNamespace
from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.runtime import rtsys

_PYTHON_WRAPPER = "_ZN7cpython"


class _Library(JITCodeLibrary):  # type: ignore[misc]
    """Makes no machine code of a function that only kernels call, which halves compiling.

    Numba would optimise and generate it, then link its intermediate code into the kernel and do
    both again. Only the second result ever runs.
    """

    _is_only_linked = False

    def _optimize_functions(self, module: Any) -> None:
        module.data_layout = self._codegen._data_layout
        for function in module.functions:
            if not (function.is_declaration or function.name.startswith(_PYTHON_WRAPPER)):
                passes, builder = self._codegen._function_pass_manager()
                passes.run(function, builder)

    def _optimize_final_module(self) -> None:
        # Numba's own runtime has no wrapper either, but is never made ready for caching.
        self._is_only_linked = self._object_caching_enabled and not any(
            function.name.startswith(_PYTHON_WRAPPER) for function in self._final_module.functions
        )
        if not self._is_only_linked:
            super()._optimize_final_module()

    def _finalize_final_module(self) -> None:
        if self._is_only_linked:
            self._finalized = True
        else:
            super()._finalize_final_module()

    @property
    def codegen(self) -> Any:
        """Without machine code, there is no place for the address of a function's environment."""
        return SimpleNamespace(set_env=lambda *_: None) if self._is_only_linked else self._codegen


@contextmanager
def callees_only_linked(kernel: Any) -> Iterator[None]:
    """The caller holds Numba's compiler lock, so other programs' functions are not affected."""
    codegen = kernel.targetctx.codegen()
    usual, codegen._library_class = codegen._library_class, _Library
    try:
        yield
    finally:
        codegen._library_class = usual


def load_without_the_compiler(kernel: Any) -> None:
    """Numba would import all that it can compile, only to read a kernel from the cache."""
    cache = kernel._cache

    def load(signature: Any, context: Any) -> Any:
        rtsys.initialize(context)
        with suppress(Exception):  # A damaged file is as good as none.
            return cache._load_overload(signature, context)
        cache.flush()
        return None

    cache.load_overload = load
