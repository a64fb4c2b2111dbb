"""The container list."""
