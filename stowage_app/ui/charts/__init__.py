"""Charts in the window's theme."""
