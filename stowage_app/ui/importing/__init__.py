"""Importing load lists in the window."""
