"""The project's own errors."""

from collections.abc import Sequence


class StowageError(Exception):
    """Bad input or an impossible request. The message names the cause and the place, for the user."""


class Cancelled(Exception):
    """The user stopped a long piece of work."""


def list_briefly(heading: str, lines: Sequence[str], most: int = 20) -> str:
    """A heading over an indented list that is cut short when it would flood the reader."""
    shown = list(lines[:most])
    if len(lines) > most:
        shown.append(f"... and {len(lines) - most:,} more")
    return "\n  ".join([heading, *shown])
