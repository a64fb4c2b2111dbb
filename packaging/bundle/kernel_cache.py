"""Lets the bundle's two programs share one store of compiled solver code."""

import hashlib
from pathlib import Path

from numba.core.caching import UserProvidedCacheLocator


class SourceStampedLocator(UserProvidedCacheLocator):
    """In a bundle Numba stamps code with the running program, so each would throw out the other's."""

    def get_source_stamp(self) -> str:
        return hashlib.sha256(Path(self._py_file).read_bytes()).hexdigest()
