"""How kernels are compiled, and where the machine code is kept between launches."""

import hashlib
import inspect
import os
import pickle
import sys
import uuid
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from types import CodeType, ModuleType, SimpleNamespace
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numba.core.caching import NullCache
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler, CompileResult
from numba.core.registry import CPUDispatcher
from numba.core.serialize import dumps
from numba.core.types import signed_domain
from numba.core.types.misc import unliteral

_Function = TypeVar("_Function", bound=Callable[..., Any])
_CHECKSUM_BYTES = hashlib.sha256().digest_size


def kernel(function: _Function) -> _Function:
    """Compile for calls from Python: kept on disk, and run without the GIL so that threads are real."""
    compiled = numba.njit(nogil=True)(function)
    compiled._cache = _KernelCache(function)
    return cast(_Function, compiled)


def step(function: _Function) -> _Function:
    """Compile a part of a kernel. It may not allocate, and so need not count references to its arrays."""
    no_wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    options = {"nopython": True, "_nrt": False, "error_model": "numpy", **no_wrappers}
    return cast(_Function, _Step(function, targetoptions=options, pipeline_class=_StepCompiler))


class _StepLibrary(JITCodeLibrary):  # type: ignore[misc]
    """A step only runs within a kernel, so optimising it and making machine code is left to that.

    Numba would do both again at every level of calls, which doubles the time to compile.
    """

    codegen = SimpleNamespace(set_env=lambda name, environment: None)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True


class _StepCompiler(Compiler):  # type: ignore[misc]
    def compile_extra(self, function: Callable[..., Any]) -> Any:
        self.state.library = _StepLibrary(self.state.targetctx.codegen(), function.__qualname__)
        return super().compile_extra(function)


class _Step(CPUDispatcher):  # type: ignore[misc]
    """Takes every signed integer as 64 bits. Numba would compile anew for each width and each constant."""

    def get_call_template(self, args: Any, kws: Any) -> Any:
        widened = [numba.int64 if unliteral(arg) in signed_domain else arg for arg in args]
        return super().get_call_template(tuple(widened), kws)


class _KernelCache(NullCache):  # type: ignore[misc]
    """One file for each compiled kernel, named after all that went into it. Any failure is only a miss.

    Numba's own cache notices changes to one source file only, and raises when it is damaged or read-only.
    """

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        context.refresh()
        with suppress(Exception):
            stored = self._path(signature, context.codegen()).read_bytes()
            checksum, code = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
            # Damaged machine code would not raise, but crash.
            if hashlib.sha256(code).digest() == checksum:
                return CompileResult._rebuild(context, *pickle.loads(code))
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:
            return  # It holds addresses that are good for this launch only.
        code = dumps(result._reduce())
        with suppress(OSError):
            path = self._path(signature, result.codegen)
            path.parent.mkdir(parents=True, exist_ok=True)
            scratch = path.with_name(f"{uuid.uuid4().hex}.tmp")
            try:
                scratch.write_bytes(hashlib.sha256(code).digest() + code)
                scratch.replace(path)
            finally:
                scratch.unlink(missing_ok=True)

    def _path(self, signature: Any, codegen: Any) -> Path:
        versions = (sys.implementation.cache_tag, numba.__version__, np.__version__)
        target = (self._function.__module__, signature, codegen.magic_tuple(), numba.config.BOUNDSCHECK)
        fingerprint = hashlib.sha256(repr((versions, target)).encode() + Path(__file__).read_bytes())
        for ingredient in _ingredients(self._function, set()):
            fingerprint.update(ingredient)
        home = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("Stowage", appauthor=False)
        return Path(home) / "kernels" / f"{self._function.__name__}-{fingerprint.hexdigest()[:24]}.bin"


def _ingredients(function: Callable[..., Any], seen: set[object]) -> Iterator[bytes]:
    """The source files of a function and of every step under it, and the constants that they name."""
    if function in seen:
        return
    source = Path(inspect.getfile(function))
    if source not in seen:
        yield source.read_bytes()
    seen |= {function, source}
    yield repr(function.__defaults__).encode()
    for value in _named_values(function):
        if isinstance(value, CPUDispatcher):
            yield from _ingredients(value.py_func, seen)
        elif isinstance(value, np.ndarray):
            yield value.tobytes()
        elif isinstance(value, int | float | str | tuple | np.generic | np.dtype):
            yield repr(value).encode()
        elif isinstance(value, type):
            yield repr(getattr(value, "_fields", None) or getattr(value, "__members__", value)).encode()


def _named_values(function: Callable[..., Any]) -> Iterator[object]:
    names = list(_names(function.__code__))
    yield from (cell.cell_contents for cell in function.__closure__ or ())
    for value in map(function.__globals__.get, names):
        yield value
        if isinstance(value, ModuleType) and value.__name__.startswith("stowage_app."):
            yield from map(vars(value).get, names)


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names(inner)
