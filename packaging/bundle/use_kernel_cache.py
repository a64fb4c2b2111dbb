"""Runs before either of the bundle's programs. Numba imports the class when it first needs it."""

import os

os.environ["NUMBA_CACHE_LOCATOR_CLASSES"] = "kernel_cache.SourceStampedLocator"
