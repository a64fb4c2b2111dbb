"""How kernels are compiled."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

_Function = TypeVar("_Function", bound=Callable[..., Any])


def kernel(function: _Function) -> _Function:
    """Compile for calls from Python: kept on disk, and run without the GIL so that threads are real."""
    return cast(_Function, numba.njit(cache=True, nogil=True)(function))
