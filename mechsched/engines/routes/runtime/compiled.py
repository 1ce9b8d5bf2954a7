"""How this package's inner loops are compiled.

Kernels never allocate: their callers own every array. That lets Numba drop its reference counting, which would
otherwise cost more than the work each time a tuple of arrays is passed on. With `NUMBA_DISABLE_JIT=1` they run as
plain Python, for a debugger or for coverage. Small integers overflow there, so kernels read them through `int`.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

from mechsched.engines.routes.runtime.cache import KernelCache

Function = TypeVar("Function", bound=Callable[..., object])

_OPTIONS: dict[str, Any] = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}
_NOT_FROM_PYTHON: dict[str, Any] = {"no_cpython_wrapper": True}


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It is cached on disk and lets other threads run."""
    compiled: Any = numba.njit(function, nogil=True, **_OPTIONS)
    compiled._cache = KernelCache(function)
    return cast(Function, compiled)


def inlined(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(function, forceinline=True, **_OPTIONS, **_NOT_FROM_PYTHON))


def called(function: Function) -> Function:
    """The same, for one that is too large to copy into each caller and too slow for the call to matter."""
    return cast(Function, numba.njit(function, **_OPTIONS, **_NOT_FROM_PYTHON))
