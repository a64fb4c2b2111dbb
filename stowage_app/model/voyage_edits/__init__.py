"""Edits of a voyage, each a function from one voyage to the next.

They keep the arrival condition, the pins and the call numbers in step, and raise `StowageError` for
whatever a voyage file could not hold. A row is an index into `Voyage.containers`.
"""
