"""Random numbers for kernels. Numba's own generator is shared within a thread, so it would not repeat."""

import numpy as np

from mechsched.engines.routes.runtime.compiled import inlined

_MULTIPLIER, _INCREMENT = np.uint64(6364136223846793005), np.uint64(1442695040888963407)


def rng_state(seed: int) -> np.ndarray:
    return np.random.default_rng(seed).integers(1, 2**63, 1, np.uint64)


@inlined
def uniform(state: np.ndarray) -> float:
    """In [0, 1), by a linear congruential step with Knuth's multiplier."""
    state[0] = np.add(np.multiply(state[0], _MULTIPLIER), _INCREMENT)
    return np.int64(state[0] >> np.uint64(11)) * 2.0**-53


@inlined
def below(state: np.ndarray, count: int) -> int:
    return int(uniform(state) * count)
