"""Changing a plan, the arrival condition and the pins by hand."""
