"""A cache for questions about whole voyages, which are too large to hash or compare quickly."""

from collections import deque
from collections.abc import Callable
from functools import wraps
from typing import TypeVar

_Subject = TypeVar("_Subject")
_Answer = TypeVar("_Answer")
_KEPT = 16


def remembered(ask: Callable[[_Subject], _Answer]) -> Callable[[_Subject], _Answer]:
    """Keeps the answers for the latest few objects by identity, so that undo and redo need not ask again."""
    latest: deque[tuple[_Subject, _Answer]] = deque(maxlen=_KEPT)

    @wraps(ask)
    def answer(subject: _Subject) -> _Answer:
        for known, found in tuple(latest):
            if known is subject:
                return found
        latest.append((subject, found := ask(subject)))
        return found

    return answer
