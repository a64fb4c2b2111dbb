"""Random numbers for kernels (SplitMix64). The state lives in a record, so each worker repeats exactly."""

from typing import Any

import numpy as np

from stowage_app.solvers.jit import step

_STRIDE = np.uint64(0x9E3779B97F4A7C15)
_MIX_1 = np.uint64(0xBF58476D1CE4E5B9)
_MIX_2 = np.uint64(0x94D049BB133111EB)


@step
def uniform(holder: Any) -> float:
    """From 0 up to 1."""
    holder.random_state += _STRIDE
    bits = holder.random_state
    bits = (bits ^ bits >> np.uint64(30)) * _MIX_1
    bits = (bits ^ bits >> np.uint64(27)) * _MIX_2
    return float(np.int64(bits >> np.uint64(11)) * 2.0**-53)


@step
def below(holder: Any, count: int) -> int:
    return int(uniform(holder) * count)
