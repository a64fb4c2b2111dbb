"""The theme and the icons of the window."""
