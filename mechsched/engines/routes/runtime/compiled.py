"""How this package's inner loops are compiled.

Kernels never allocate: their callers own every array. That lets Numba drop its reference counting, which would
otherwise cost more than the work each time a tuple of arrays is passed on. With `NUMBA_DISABLE_JIT=1` they run as
plain Python, for a debugger or for coverage. Small integers overflow there, so kernels read them through `int`.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba import types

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
    return _helper(function, forceinline=True)


def called(function: Function) -> Function:
    """The same, for one that is too large to copy into each caller and too slow for the call to matter."""
    return _helper(function, forceinline=False)


def _helper(function: Function, *, forceinline: bool) -> Function:
    """Numba would compile it anew for each width of integer and each constant that it is given, in twice the time."""
    compiled: Any = numba.njit(function, forceinline=forceinline, **_OPTIONS, **_NOT_FROM_PYTHON)
    if compile_for := getattr(compiled, "compile", None):
        compiled.compile = lambda arguments: compile_for(tuple(map(_widened, arguments)))
    return cast(Function, compiled)


def _widened(kind: Any) -> Any:
    if type(kind) in (types.Tuple, types.UniTuple):
        return types.Tuple(tuple(map(_widened, kind)))
    return types.int64 if isinstance(kind, types.Integer) else types.unliteral(kind)
