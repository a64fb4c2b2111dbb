"""The base of every value that is stored in a voyage file."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class Extensible:
    """Carries the keys of a file that this release does not know, so that saving keeps them."""

    extra: Mapping[str, object] = field(default_factory=dict, hash=False, repr=False)
