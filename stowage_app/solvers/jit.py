"""How kernels are compiled, and where the machine code is kept between launches."""

import hashlib
import os
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs
from numba.core.registry import CPUDispatcher
from numba.core.types import signed_domain
from numba.core.types.misc import unliteral

_Function = TypeVar("_Function", bound=Callable[..., Any])
_cache_choice = threading.Lock()


def kernel(function: _Function) -> _Function:
    """Compile for calls from Python: kept on disk, and run without the GIL so that threads are real."""
    compiled = numba.njit(nogil=True)(function)
    package = Path(sys.modules[function.__module__].__file__ or "").parent
    # With nowhere to write, each launch compiles anew.
    with _cache_choice, suppress(RuntimeError, OSError):
        numba.config.CACHE_DIR = str(_cache_folder(package))
        compiled.enable_caching()
    return cast(_Function, compiled)


def step(function: _Function) -> _Function:
    """Compile a part of a kernel. It may not allocate, and so need not count references to its arrays."""
    options = {"nopython": True, "_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(_Function, _Step(function, targetoptions={**options, "error_model": "numpy"}))


class _Step(CPUDispatcher):  # type: ignore[misc]
    """Takes every signed integer as 64 bits. Numba would compile anew for each width and each constant."""

    def get_call_template(self, args: Any, kws: Any) -> Any:
        widened = [numba.int64 if unliteral(arg) in signed_domain else arg for arg in args]
        return super().get_call_template(tuple(widened), kws)


@cache
def _cache_folder(package: Path) -> Path:
    """Numba notices a change to a kernel's own file only, so the folder is named after all its steps."""
    fingerprint = hashlib.sha256()
    for source in [*sorted(package.glob("*.py")), Path(__file__), Path(__file__).with_name("chance.py")]:
        fingerprint.update(source.read_bytes())
    home = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("Stowage", appauthor=False)
    return Path(home) / f"{package.name}-{fingerprint.hexdigest()[:12]}"
