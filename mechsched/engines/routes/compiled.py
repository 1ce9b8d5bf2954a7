"""How this package's inner loops are compiled.

Kernels never allocate: their callers own every array. That lets Numba drop its reference counting, which would
otherwise cost more than the work each time a tuple of arrays is passed on.
"""

import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np

Function = TypeVar("Function", bound=Callable[..., object])

_OPTIONS: dict[str, Any] = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}
_NOT_FROM_PYTHON: dict[str, Any] = {"no_cpython_wrapper": True}
_HERE = Path(__file__).parent
_SOURCES = (path.read_bytes() for path in sorted(_HERE.glob("*.py")))
_VERSION = hashlib.sha256(b"".join(source for source in _SOURCES if b"routes.compiled import" in source)).hexdigest()


def kernel(function: Function) -> Function:
    """Compile a function that Python calls. It is cached on disk and lets other threads run."""
    # Numba notices a change to a kernel's own file only, so the name of its cache covers the files that it inlines.
    function.__qualname__ += f"_{_VERSION[:8]}"
    return cast(Function, numba.njit(function, cache=True, nogil=True, **_OPTIONS))


def inlined(function: Function) -> Function:
    """Compile a function that only kernels call."""
    return cast(Function, numba.njit(function, forceinline=True, **_OPTIONS, **_NOT_FROM_PYTHON))


def dice(seed: int) -> np.ndarray:
    """The state of a random generator. Numba's own is shared within a thread, so it would not repeat."""
    return np.random.default_rng(seed).integers(1, 2**63, 1, np.uint64)


@inlined
def chance(state: np.ndarray) -> float:
    """Uniform in [0, 1), by a linear congruential step with Knuth's multiplier."""
    state[0] = state[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.int64(state[0] >> np.uint64(11)) * 2.0**-53


@inlined
def pick(state: np.ndarray, count: int) -> int:
    return int(chance(state) * count)
