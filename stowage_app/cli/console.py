"""Exit statuses, and messages that stay out of the command's output."""

import sys

EXIT_DONE = 0
EXIT_NO_PLAN = 1
EXIT_BAD_INPUT = 2
EXIT_INTERRUPTED = 130


def tell(message: str) -> None:
    print(message, file=sys.stderr)
